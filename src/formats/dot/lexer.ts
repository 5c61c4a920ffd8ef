import type { SourceRange, SourceText } from '../../model/source';

export const KEYWORDS = ['graph', 'digraph', 'subgraph', 'node', 'edge', 'strict'] as const;
const PUNCTUATION = ['{', '}', '[', ']', '=', ';', ',', ':', '+'] as const;

export type TokenKind =
  | (typeof KEYWORDS)[number]
  | (typeof PUNCTUATION)[number]
  | ('->' | '--' | 'word' | 'quoted' | 'html' | 'stray' | 'end');

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, HASH, STAR, MINUS, DOT, SLASH, LESS, GREATER, BACKSLASH] =
  Array.from('\t\n\r "#*-./<>\\', (character) => character.charCodeAt(0));
const BYTE_ORDER_MARK = 0xfeff;
const LOWER_CASE_BIT = 0x20;

const PUNCTUATION_BY_CODE = Array.from({ length: 128 }, (_, code) =>
  PUNCTUATION.find((mark) => mark.charCodeAt(0) === code),
);
const KEYWORDS_BY_INITIAL = Array.from({ length: 128 }, (_, code) =>
  KEYWORDS.filter((keyword) => keyword.charCodeAt(0) === code),
);

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code >= 128;
}

function keywordOf(word: string): TokenKind | undefined {
  const initial = word.charCodeAt(0);
  if (word.length < 4 || word.length > 8 || initial >= 128) return undefined;
  for (const keyword of KEYWORDS_BY_INITIAL[initial | LOWER_CASE_BIT]) {
    if (keyword.length === word.length && keyword === word.toLowerCase()) return keyword;
  }
  return undefined;
}

function unescapeQuoted(raw: string): string {
  return raw.replace(/\\(?:\r\n?|["\\\n])|\r\n?/g, (match) => {
    if (match[0] === '\r') return '\n';
    if (match[1] === '"') return '"';
    return match[1] === '\\' ? match : '';
  });
}

/** Holds one token at a time in its own fields, so that scanning allocates nothing but names. */
export class Lexer {
  kind: TokenKind = 'end';
  start = 0;
  end = 0;
  /** The value of a word or a string. */
  value = '';
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** A string or comment was left open and took the rest of the text with it. */
  cutShort = false;
  /** The last string that ran over a line end and into a word: the mark of a missing quote. */
  runawayString: SourceRange | undefined;
  private readonly text: string;

  constructor(
    private readonly source: SourceText,
    private readonly fail: (message: string, range: SourceRange) => void,
  ) {
    this.text = source.text;
  }

  advance(): void {
    this.previousEnd = this.end;
    this.start = this.skipBlanks(this.end);
    this.kind = this.scan();
  }

  /** Whether the token is the first on its line. */
  startsLine(): boolean {
    return /[\r\n]/.test(this.text.slice(this.previousEnd, this.start));
  }

  range(): SourceRange {
    return { start: this.start, end: this.end };
  }

  private scan(): TokenKind {
    const { text, start } = this;
    this.end = Math.min(start + 1, text.length);
    if (start >= text.length) return 'end';
    const code = text.charCodeAt(start);
    if (isLetter(code)) return this.scanWord();
    const mark = PUNCTUATION_BY_CODE[code];
    if (mark !== undefined) return mark;
    if (code === QUOTE) return this.scanQuoted();
    if (code === LESS) return this.scanHtml();
    const next = text.charCodeAt(start + 1);
    if (code !== MINUS || (next !== GREATER && next !== MINUS)) return this.scanNumber();
    this.end++;
    return next === GREATER ? '->' : '--';
  }

  private skipBlanks(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === SPACE || (code >= TAB && code <= RETURN) || code === BYTE_ORDER_MARK) at++;
      else if (code === HASH || (code === SLASH && text.charCodeAt(at + 1) === SLASH)) at = this.lineEnd(at);
      else if (code === SLASH && text.charCodeAt(at + 1) === STAR) at = this.commentEnd(at);
      else break;
    }
    return at;
  }

  private lineEnd(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length && text.charCodeAt(at) !== LINE_FEED && text.charCodeAt(at) !== RETURN) at++;
    return at;
  }

  private commentEnd(start: number): number {
    const close = this.text.indexOf('*/', start + 2);
    if (close >= 0) return close + 2;
    this.leftOpen('This comment is never closed: add "*/".', start);
    return this.text.length;
  }

  private scanWord(): TokenKind {
    const { text } = this;
    let at = this.end;
    while (at < text.length && (isLetter(text.charCodeAt(at)) || isDigit(text.charCodeAt(at)))) at++;
    this.end = at;
    this.value = text.slice(this.start, at);
    return keywordOf(this.value) ?? 'word';
  }

  private scanNumber(): TokenKind {
    const { text, start } = this;
    const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
    let at = this.digitsEnd(first);
    if (text.charCodeAt(at) === DOT && (at > first || isDigit(text.charCodeAt(at + 1)))) {
      at = this.digitsEnd(at + 1);
    }
    if (at === first) return 'stray';
    this.end = at;
    this.value = text.slice(start, at);
    if (isLetter(text.charCodeAt(at)) || text.charCodeAt(at) === DOT) {
      const message =
        'The number ends here, and what follows is read as another name. Quote both to join them.';
      this.source.report('warning', message, { start, end: at + 1 });
    }
    return 'word';
  }

  private digitsEnd(from: number): number {
    let at = from;
    while (isDigit(this.text.charCodeAt(at))) at++;
    return at;
  }

  private scanQuoted(): TokenKind {
    const { text, start } = this;
    let [plain, broken] = [true, false];
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        const raw = text.slice(start + 1, at);
        this.value = plain ? raw : unescapeQuoted(raw);
        this.end = at + 1;
        const next = text.charCodeAt(at + 1);
        if (broken && (isLetter(next) || isDigit(next) || next === QUOTE || next === HASH)) {
          this.runawayString ??= { start, end: this.lineEnd(start) };
        }
        return 'quoted';
      }
      if (code === BACKSLASH) {
        const escaped = text.charCodeAt(++at);
        if (escaped === QUOTE || escaped === LINE_FEED || escaped === RETURN) plain = false;
      } else if (code === LINE_FEED || code === RETURN) {
        broken = true;
        if (code === RETURN) plain = false;
      }
    }
    return this.leftOpen('This string is never closed: add the missing quote.', start);
  }

  private scanHtml(): TokenKind {
    const { text, start } = this;
    for (let at = start + 1, depth = 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LESS) depth++;
      else if (code === GREATER && --depth === 0) {
        this.value = text.slice(start + 1, at).replace(/\r\n?/g, '\n');
        this.end = at + 1;
        return 'html';
      }
    }
    if (text.charCodeAt(start + 1) === MINUS) {
      return this.leftOpen('DOT has no "<-": swap the ends, or write "->" with [dir=back].', start);
    }
    return this.leftOpen(
      'This "<" is never closed. In an HTML-like label, write a plain "<" as "&lt;".',
      start,
    );
  }

  private leftOpen(message: string, start: number): TokenKind {
    this.fail(message, { start, end: this.lineEnd(start) });
    this.cutShort = true;
    this.end = this.text.length;
    return 'end';
  }
}
