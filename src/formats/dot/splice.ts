// Small changes to DOT text that follow its indentation, semicolons and line ends.
import { SourceText, type SourceRange, type TextEdit } from '../../model/source';
import { withEdits } from '../edit-sequence';
import { blanksAfter, blanksBefore, indentOfLine, insertion, lineEndOf } from '../splice';
import { Lexer } from './lexer';
import type { AttributeList, Block, ChainStatement } from './syntax';

const DEFAULT_INDENT = '  ';

function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}

/** A space, where two words would otherwise become one. */
function joint(left: string = '', right: string = ''): string {
  return /^[\w.\x80-\uffff]{2}$/.test(left + right) ? ' ' : '';
}

/** The comments in a run of whole tokens. */
function commentsIn(text: string): string[] {
  if (!/[#/]/.test(text)) return [];
  const lexer = new Lexer(new SourceText(text), () => undefined);
  const comments: string[] = [];
  do {
    lexer.advance();
    for (const [comment] of text
      .slice(lexer.previousEnd, lexer.start)
      .matchAll(/\/\*[^]*?\*\/|[#/][^\r\n]*/g))
      comments.push(comment);
  } while (lexer.kind !== 'end');
  return comments;
}

export class Splicer {
  private readonly lineEnd: string;

  constructor(private readonly text: string) {
    this.lineEnd = lineEndOf(text);
  }

  slice({ start, end }: SourceRange): string {
    return this.text.slice(start, end);
  }

  /** The text of a range after edits, which are in order and lie inside it. */
  edited(range: SourceRange, edits: readonly TextEdit[]): string {
    return withEdits(this.text, edits, range.start, range.end);
  }

  /** The same change, without the text that it leaves as it was. */
  narrowed({ start, end, text }: TextEdit): TextEdit {
    const old = this.text.slice(start, end);
    const shorter = Math.min(old.length, text.length);
    // An editor cannot cut between the halves of a surrogate pair or of a line end.
    const isJoint = (at: number): boolean =>
      at > 0 && /^(?:\r\n|[\ud800-\udbff].)/s.test(old.slice(at - 1, at + 1));
    let [head, tail] = [0, 0];
    while (head < shorter && old[head] === text[head]) head++;
    if (isJoint(head)) head--;
    while (head + tail < shorter && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
    if (tail > 0 && isJoint(old.length - tail)) tail--;
    return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
  }

  /** Replaces whole tokens. Comments among them that the new text lacks are put before it. */
  replace(range: SourceRange, replacement: string): TextEdit {
    const kept = new Set(commentsIn(replacement));
    const lost = commentsIn(this.slice(range)).filter((comment) => !kept.has(comment));
    const after = (comment: string): string => (comment.startsWith('/*') ? ' ' : this.newLineAt(range.start));
    return this.keptApart(range, lost.map((comment) => comment + after(comment)).join('') + replacement);
  }

  /** Puts several statements in the place of one: a line each, if it began a line. */
  replaceStatement(statement: ChainStatement, statements: readonly string[]): TextEdit {
    const semicolon = this.semicolonOf(statement);
    const separator = this.startsLine(statement.start) ? semicolon + this.newLineAt(statement.start) : '; ';
    return this.replace(statement, statements.join(separator) + semicolon);
  }

  /** Removes statements, which are in order, with the lines that they leave blank. */
  remove(statements: readonly SourceRange[]): TextEdit[] {
    const runs: SourceRange[] = [];
    for (const { start, end } of statements) {
      const last = runs.at(-1);
      if (last && blanksAfter(this.text, last.end) === start) last.end = end;
      else runs.push({ start, end });
    }
    return runs.map((run) => this.keptApart(this.withBlanks(run), ''));
  }

  /** Sorts edits, and makes one of those that touch. */
  merged(edits: readonly TextEdit[]): TextEdit[] {
    const result: TextEdit[] = [];
    for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
      const last = result.at(-1);
      if (last?.end !== edit.start) result.push(edit);
      else
        result[result.length - 1] = this.keptApart(
          { start: last.start, end: edit.end },
          last.text + joint(last.text.at(-1), edit.text[0]) + edit.text,
        );
    }
    return result;
  }

  /** Adds a statement at the end of a block. */
  append(block: Block, statement: string): TextEdit {
    const [last, close] = [block.statements.at(-1), block.end - 1];
    if (this.startsLine(close))
      return insertion(blanksBefore(this.text, close), this.lineIn(block, statement) + this.lineEnd);
    if (!last) return insertion(close, this.lineEnd + this.lineIn(block, statement) + this.newLineAt(close));
    const semicolon = this.semicolonOf(last);
    const separator = this.startsLine(last.start) ? this.newLineAt(last.start) : semicolon ? ' ' : '; ';
    return this.keptApart({ start: last.end, end: last.end }, separator + statement + semicolon);
  }

  /** Adds a statement before the first of a block, which has one. */
  prepend(block: Block, statement: string): TextEdit {
    const [first] = block.statements;
    const separator = this.startsLine(first.start)
      ? this.semicolonOf(first) + this.newLineAt(first.start)
      : '; ';
    return insertion(first.start, statement + separator);
  }

  /** Changes or adds one attribute of a statement; `value` is as DOT spells it. */
  setAttribute({ attributes, operands }: ChainStatement, name: string, value: string): TextEdit {
    if (!attributes) return insertion(operands[operands.length - 1].end, ` [${name}=${value}]`);
    const present = attributes.items.findLast((item) => item.name === name);
    if (present) return this.replace(present.value, value);
    const last = attributes.items.at(-1);
    if (!last) return insertion(attributes.end - 1, `${name}=${value}`);
    const equals = /\s=\s$/.test(this.text.slice(last.start, last.value.start)) ? ' = ' : '=';
    return insertion(last.end, this.itemSeparator(attributes) + name + equals + value);
  }

  /** Puts the comments that an earlier text had, and this one lacks, at the end of the block. */
  restoreComments(earlier: Splicer, block: Block): TextEdit[] {
    const kept = new Set(commentsIn(this.text));
    const lost = commentsIn(earlier.text).filter((comment) => !kept.has(comment));
    const lines = lost.map(
      (comment) => (comment.startsWith('#') ? '' : this.indentIn(block)) + comment + this.lineEnd,
    );
    const close = block.end - 1;
    if (lost.length === 0) return [];
    return [
      insertion(
        blanksBefore(this.text, close),
        (this.startsLine(close) ? '' : this.lineEnd) + lines.join(''),
      ),
    ];
  }

  /** Statements in braces, a line each, as they would stand at the left margin. */
  braced(head: string, statements: readonly string[]): string {
    const step = /^([ \t]+)\S/m.exec(this.text)?.[1] ?? DEFAULT_INDENT;
    const semicolon = this.usualSemicolon();
    const lines = statements.map(
      (statement) => this.lineEnd + statement + (statement.endsWith('}') ? '' : semicolon),
    );
    return `${head} {${this.reindented(lines.join(''), '', step)}${this.lineEnd}}`;
  }

  /** A statement as it would stand at the left margin, without its semicolon. */
  unindented(statement: SourceRange): string {
    return this.reindented(
      this.slice(statement).replace(/;$/, ''),
      indentOfLine(this.text, statement.start),
      '',
    );
  }

  /** A statement from the left margin, with its further lines as they stand in the block. */
  indented(statement: string, block: Block): string {
    return this.reindented(statement, '', this.indentIn(block));
  }

  /** Changes the indentation of the lines after the first, but not inside a string. */
  reindented(text: string, from: string, to: string): string {
    const lexer = new Lexer(new SourceText(text), () => undefined);
    let result = '';
    do {
      lexer.advance();
      const gap = text.slice(lexer.previousEnd, lexer.start);
      result +=
        gap.replace(new RegExp(`\\n${from}(?![\\r\\n#])`, 'g'), `\n${to}`) +
        text.slice(lexer.start, lexer.end);
    } while (lexer.kind !== 'end');
    return result;
  }

  private itemSeparator({ items }: AttributeList): string {
    const last = items[items.length - 1];
    const used = items.length > 1 ? this.text.slice(items[items.length - 2].end, last.start) : '';
    if (/^[\s,;]+$/.test(used)) return used;
    return this.startsLine(last.start) ? `,${this.newLineAt(last.start)}` : ', ';
  }

  private indentIn(block: Block): string {
    const model = block.statements.findLast(({ start }) => this.startsLine(start));
    return model
      ? indentOfLine(this.text, model.start)
      : indentOfLine(this.text, block.end - 1) + DEFAULT_INDENT;
  }

  private lineIn(block: Block, statement: string): string {
    const indent = this.indentIn(block);
    if (statement.endsWith('}')) return indent + statement;
    // A subgraph seldom has a semicolon, even where all else has.
    const simple = block.statements.findLast(({ end }) => this.text[end - 1] !== '}');
    return (
      indent +
      statement +
      (simple ? this.semicolonOf(simple) : block.statements.length > 0 ? this.usualSemicolon() : ';')
    );
  }

  private withBlanks({ start, end }: SourceRange): SourceRange {
    const [before, after] = [blanksBefore(this.text, start), blanksAfter(this.text, end)];
    const endsLine = isLineBreak(this.text[after]);
    if (endsLine && this.startsLine(start))
      return { start: before, end: after + (this.text.startsWith('\r\n', after) ? 2 : 1) };
    if (endsLine) return { start: before, end: after };
    return this.text[after] === '}' && !this.startsLine(start)
      ? { start: before, end }
      : { start, end: after };
  }

  private keptApart({ start, end }: SourceRange, replacement: string): TextEdit {
    const [before, after] = [this.text[start - 1], this.text[end]];
    if (replacement === '') return { start, end, text: joint(before, after) };
    return {
      start,
      end,
      text: joint(before, replacement[0]) + replacement + joint(replacement.at(-1), after),
    };
  }

  private usualSemicolon(): string {
    return /;[ \t]*[\r\n]/.test(this.text) ? ';' : '';
  }

  private semicolonOf({ end }: SourceRange): string {
    return this.text[end - 1] === ';' ? ';' : '';
  }

  private startsLine(offset: number): boolean {
    return isLineBreak(this.text[blanksBefore(this.text, offset) - 1]);
  }

  private newLineAt(offset: number): string {
    return this.lineEnd + indentOfLine(this.text, offset);
  }
}
