// Characters that web pages and word processors put in place of plain ones. In DOT they become parts of names.
import { SourceText, type Fix, type Problem, type SourceRange, type TextEdit } from '../../model/source';
import { Lexer } from '../dot/lexer';
import type { GraphFormat } from '../formats';

const SPACES = '\u00a0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000';
const INVISIBLE = '\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff';
const QUOTES = '‘’‚“”„';
const DASHES = '\u2010-\u2015\u2212→⟶';
/** Joiners are part of the spelling in Persian and in emoji, so they count only after ASCII. */
const PASTED = new RegExp(
  `([${SPACES}]+)|([${INVISIBLE}]+|(?<!\\P{ASCII})[\\u200c\\u200d])|([${QUOTES}])|[${DASHES}]`,
  'u',
);
const QUOTED = /[“”„][^"“”\r\n]{0,2000}["“”]|[‘‚][^"‘’\r\n]{0,2000}[‘’]/y;
/** The strings, comments and content of JSON and XML, or else a run of other characters than ASCII's. */
const TOKENS = {
  json: /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|(\P{ASCII}+)/gu,
  graphml: /"[^"<]*"?|'[^'<]*'?|<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|>[^<]*|(\P{ASCII}+)/gu,
};
const NAMES: readonly (readonly [RegExp, string])[] = [
  [/[\u00a0\u2007\u202f]/, 'a non-breaking space'],
  [/\u3000/, 'an ideographic space'],
  [/[\u2028\u2029]/, 'a line separator'],
  [/[\u2000-\u200a\u205f]/, 'a typographic space'],
  [/\u00ad/, 'a soft hyphen'],
  [/[\u200b\u2060\ufeff]/, 'a zero-width space'],
  [/\u200c|\u200d/, 'a zero-width joiner'],
  [/[\u200e\u200f\u202a-\u202e\u2066-\u2069]/, 'an invisible direction mark'],
  [/[‘’‚“”„]/, 'a curly quote'],
  [/\u2013/, 'a long dash, the en dash'],
  [/\u2014/, 'a long dash, the em dash'],
  [/\u2212/, 'a minus sign'],
  [/[→⟶]/, 'an arrow sign'],
];
const MAX_FINDINGS = 20_000;

/** A warning with a fix for each such character outside strings and comments. */
export function pastedCharacters(source: SourceText, format: GraphFormat): Problem[] {
  const { text } = source;
  if (!PASTED.test(text)) return [];
  const words = format === 'dot' ? new DotWords(text) : new OtherWords(text, TOKENS[format]);
  const effect =
    format === 'dot' ? 'Outside quotes, DOT reads it as part of a name.' : 'It cannot stand here.';
  const problems: Problem[] = [];
  for (let word = words.next(0); word && problems.length < MAX_FINDINGS;) {
    const match = PASTED.exec(text.slice(word.start, word.end));
    if (!match) {
      word = words.next(word.end);
      continue;
    }
    const start = word.start + match.index;
    const range = { start, end: start + match[0].length };
    const fix = fixFor(match, range, word, { text, edgeOperator: words.edgeOperator });
    const message = `This is ${describe(text[start])}, as in pasted text. ${effect}`;
    problems.push({ severity: 'warning', message, ...range, ...source.locate(start), fix });
    const { end } = fix.edits[0];
    word = end < word.end ? { start: end, end: word.end } : words.next(end);
  }
  return problems;
}

function describe(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `${NAMES.find(([pattern]) => pattern.test(character))?.[1] ?? 'a typographic dash'} (U+${code})`;
}

function fixFor(
  [, space, invisible, quote]: RegExpExecArray,
  { start, end }: SourceRange,
  word: SourceRange,
  { text, edgeOperator }: { text: string; edgeOperator?: string },
): Fix {
  const fix = (title: string, edit: TextEdit): Fix => ({ title, edits: [edit] });
  if (space) return fix('Replace with a plain space', { start, end, text: ' '.repeat(space.length) });
  if (invisible) return fix('Remove the invisible character', { start, end, text: '' });
  const inQuotes = fix('Put the name in quotes', { ...word, text: `"${text.slice(word.start, word.end)}"` });
  if (quote) {
    QUOTED.lastIndex = start;
    const pair = QUOTED.exec(text)?.[0];
    if (pair)
      return fix('Replace with straight quotes', {
        start,
        end: start + pair.length,
        text: `"${pair.slice(1, -1)}"`,
      });
    return edgeOperator ? inQuotes : fix('Replace with a straight quote', { start, end, text: '"' });
  }
  const before = text.slice(Math.max(0, word.start - 40), word.start);
  const isValue = /=[\s\d.]*$/.test(before);
  const isSign = isValue && /=\s*$/.test(before) && start === word.start && /[\d.]/.test(text[end]);
  if (!edgeOperator || isSign) return fix('Replace with "-"', { start, end, text: '-' });
  const isHyphen = /[\u2010\u2011]/.test(text[start]) && start > word.start && end < word.end;
  if (isValue || isHyphen) {
    const first = word.start - (/[\d.]*$/.exec(before)?.[0].length ?? 0);
    return fix(inQuotes.title, { start: first, end: word.end, text: `"${text.slice(first, word.end)}"` });
  }
  const rest = /^[-\u2010-\u2015\u2212]?>?/.exec(text.slice(end, end + 2))?.[0] ?? '';
  return fix(`Replace with "${edgeOperator}"`, { start, end: end + rest.length, text: edgeOperator });
}

/** Finds the stretches of text in which such characters are out of place. */
interface Words {
  edgeOperator?: string;
  next(from: number): SourceRange | undefined;
}

class DotWords implements Words {
  edgeOperator = '->';
  private readonly lexer: Lexer;
  private depth = 0;

  constructor(text: string) {
    this.lexer = new Lexer(new SourceText(text), () => undefined);
  }

  next(from: number): SourceRange | undefined {
    const { lexer } = this;
    lexer.end = from;
    for (lexer.advance(); lexer.kind !== 'end'; lexer.advance()) {
      if (lexer.kind === '{' || lexer.kind === '}') this.depth += lexer.kind === '{' ? 1 : -1;
      if (this.depth === 0 && /^\P{L}*(di)?graph(?!\w)/iu.test(lexer.value))
        this.edgeOperator = /digraph/i.test(lexer.value) ? '->' : '--';
      if (lexer.kind === 'word') return lexer.range();
    }
    return undefined;
  }
}

class OtherWords implements Words {
  readonly edgeOperator = undefined;

  constructor(
    private readonly text: string,
    private readonly tokens: RegExp,
  ) {}

  next(from: number): SourceRange | undefined {
    this.tokens.lastIndex = from;
    for (let match; (match = this.tokens.exec(this.text));)
      if (match[1]) return { start: match.index, end: match.index + match[1].length };
    return undefined;
  }
}
