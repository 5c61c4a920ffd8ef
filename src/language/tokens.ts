import { Lexer, type TokenKind } from '../formats/dot/lexer';
import { parseDot } from '../formats/dot/parser';
import { IDLE_LISTENER } from '../formats/dot/syntax';
import { InputError, SourceText } from '../model/source';

/** Each repair may have cost a pass over the rest of the text. */
const MAX_REPAIRS = 50;
const LINE_END = /[\r\n]|$/g;
/** The end of an attribute list, or a line that holds an edge or closes a block. */
const AFTER_MARKUP = /\][ \t;]*$|^.{0,500}?(?:[^-\n]->| -- )|^[ \t]*\}|(?![^])/gm;

/** The lexer's tokens, except that a string whose end is not typed yet does not take the rest of the text with it. */
export class Tokens extends Lexer {
  isOpen: boolean = false;
  private repairs = 0;
  private isValid?: boolean;

  constructor(private readonly whole: string) {
    super(new SourceText(whole), () => undefined);
  }

  override advance(): void {
    super.advance();
    this.isOpen = this.repairs < MAX_REPAIRS && this.hasRunOn();
    this.cutShort = false;
    if (this.isOpen) this.repair();
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  private hasRunOn(): boolean {
    if (this.cutShort) return this.start < this.whole.length;
    return this.endsOddly() && !(this.isValid ??= parses(this.whole));
  }

  /** Whether a string seems to end in an edge, or at the opening quote of one in a later line. */
  private endsOddly(): boolean {
    const { kind, value, whole, end } = this;
    if (kind === 'html') return value.endsWith('-');
    if (kind !== 'quoted' || !value.includes('\n')) return false;
    return /[^\s,;:\]}+]/.test(whole.charAt(end)) || /=\s*$/.test(value.slice(-20));
  }

  private repair(): void {
    const { whole, start } = this;
    this.repairs++;
    this.kind = whole[start] === '"' ? 'quoted' : 'html';
    const stop = this.kind === 'quoted' ? LINE_END : AFTER_MARKUP;
    stop.lastIndex = start + 1;
    this.end = stop.exec(whole)?.index ?? whole.length;
    this.value = whole.slice(start + 1, this.end);
  }
}

function parses(text: string): boolean {
  try {
    parseDot(new SourceText(text), 0, IDLE_LISTENER);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
