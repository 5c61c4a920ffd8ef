import { createScanner, type JSONScanner } from 'jsonc-parser';
import type { InputError, SourceRange, SourceText } from '../../model/source';
import { quoted } from '../builder';
import { checkLimit } from '../limits';
import { JsonLines, JsonList, JsonObject, type Json } from './value';

/** jsonc-parser declares its token kinds as a const enum, which separately compiled modules cannot import. */
const TOKEN = {
  openObject: 1,
  closeObject: 2,
  openList: 3,
  closeList: 4,
  comma: 5,
  colon: 6,
  null: 7,
  true: 8,
  false: 9,
  string: 10,
  number: 11,
  end: 17,
};

/** A file within the other limits stays below this; one made only of `{},` would fill the memory. */
const MAX_CONTAINERS = 8_000_000;

const SCAN_ERRORS = [
  '',
  'The comment is not closed.',
  'The string is not closed.',
  'The number is not complete.',
  'The \\u escape needs four hex digits.',
  'The string has an unknown escape. Write a backslash as \\\\.',
];

/** JSON with comments, trailing commas, and Python's NaN and Infinity; or JSON Lines. */
export function parseJson(source: SourceText): Json {
  return new Parser(source).document();
}

/** Builds compact values straight from the tokens; the library's own tree takes several times the memory. */
class Parser {
  private readonly scanner: JSONScanner;
  private token: number = 0;
  private containers: number = 0;
  private readonly pending: Json[] = [];
  private readonly keys: Map<string, string> = new Map();

  constructor(private readonly source: SourceText) {
    this.scanner = createScanner(source.text, false);
  }

  document(): Json {
    if (this.advance() === TOKEN.end) throw this.source.error('The file is empty.', { start: 0, end: 0 });
    const value = this.value('', 0, 0);
    if (this.token === TOKEN.end) return value;
    const lines = [value];
    for (let last = value; this.token !== TOKEN.end; lines.push((last = this.value('', 0, 0)))) {
      const opens = this.token === TOKEN.openObject || this.token === TOKEN.openList;
      const gap =
        last && typeof last === 'object' ? this.source.text.slice(last.end, this.range().start) : '';
      if (!opens || !/[\r\n]/.test(gap))
        throw this.expected(lines.length > 1 ? 'an object on a line of its own' : 'the end of the file');
    }
    return new JsonLines(0, this.source.text.length, lines);
  }

  private advance(): number {
    do {
      this.token = this.scanner.scan();
      const fault = SCAN_ERRORS[this.scanner.getTokenError()];
      if (fault) throw this.source.error(fault, this.range());
    } while (isTrivia(this.token));
    return this.token;
  }

  private range(): SourceRange {
    const start = this.scanner.getTokenOffset();
    return { start, end: Math.min(this.source.text.length, start + this.scanner.getTokenLength()) };
  }

  private expected(what: string): InputError {
    const range = this.range();
    const found = this.source.text.slice(range.start, range.end);
    const shown = this.token === TOKEN.string ? quoted(this.scanner.getTokenValue()) : quoted(found);
    return this.source.error(`Expected ${what}, but ${found ? `found ${shown}` : 'the file ends'}.`, range);
  }

  private value(key: string, objects: number, lists: number): Json {
    if (this.token === TOKEN.openObject) return this.object(objects, lists);
    if (this.token === TOKEN.openList) return this.list(key, objects, lists);
    const value = this.scalar();
    this.advance();
    return value;
  }

  private scalar(): Json {
    const text = this.scanner.getTokenValue();
    if (this.token === TOKEN.string) return text;
    // Ids of 64 bits would be rounded into each other.
    if (this.token === TOKEN.number) return text.length > 15 && /^-?\d+$/.test(text) ? text : Number(text);
    if (this.token === TOKEN.true || this.token === TOKEN.false) return this.token === TOKEN.true;
    if (this.token === TOKEN.null || text === 'NaN' || text === 'Infinity') return null;
    if (!this.source.text.startsWith('-Infinity', this.scanner.getTokenOffset()))
      throw this.expected('a value');
    this.advance();
    return null;
  }

  private object(objects: number, lists: number): JsonObject {
    const { start } = this.range();
    checkLimit('depth', objects, this.source, { start, end: start + 1 });
    const first = this.pending.length;
    this.advance();
    while (this.token !== TOKEN.closeObject) {
      if (this.token !== TOKEN.string) throw this.expected('a name in double quotes');
      const key = this.shared(this.scanner.getTokenValue());
      if (this.advance() !== TOKEN.colon) throw this.expected('":"');
      this.advance();
      const value = this.value(key, objects + 1, lists);
      this.pending.push(key, value);
      this.separator(TOKEN.closeObject, '"," or "}"');
    }
    return new JsonObject(start, this.close(), this.pending.splice(first));
  }

  private list(key: string, objects: number, lists: number): JsonList {
    const { start } = this.range();
    const range = { start, end: start + 1 };
    checkLimit('depth', lists, this.source, range);
    const limit = key === 'nodes' ? 'nodes' : key === 'edges' || key === 'links' ? 'edges' : undefined;
    const first = this.pending.length;
    this.advance();
    while (this.token !== TOKEN.closeList) {
      const value = this.value('', objects, lists + 1);
      const length = this.pending.push(value) - first;
      if (limit) checkLimit(limit, length, this.source, value instanceof JsonObject ? value : range);
      this.separator(TOKEN.closeList, '"," or "]"');
    }
    return new JsonList(start, this.close(), this.pending.splice(first));
  }

  private separator(closer: number, expectation: string): void {
    if (this.token === TOKEN.comma) this.advance();
    else if (this.token !== closer) throw this.expected(expectation);
  }

  private close(): number {
    if (++this.containers > MAX_CONTAINERS)
      throw this.source.error(
        'The file has more than 8,000,000 objects and lists, which is the limit.',
        this.range(),
      );
    const end = this.scanner.getPosition();
    this.advance();
    return end;
  }

  private shared(key: string): string {
    const known = this.keys.get(key);
    if (known === undefined && this.keys.size < 10_000) this.keys.set(key, key);
    return known ?? key;
  }
}

function isTrivia(token: number): boolean {
  return token >= 12 && token <= 15;
}

/** An item of a list or a field of an object, in the text. */
export interface Member extends SourceRange {
  valueStart: number;
  /** The offset of the comma after it. */
  comma?: number;
}

/** Scans the container's text again: only edits and a few shapes need to know where scalars stand. */
export function membersOf(text: string, container: JsonObject | JsonList): Member[] {
  const scanner = createScanner(text, true);
  scanner.setPosition(container.start + 1);
  const members: Member[] = [];
  let member: Member | undefined;
  let afterColon = false;
  for (let depth = 0; ;) {
    const token: number = scanner.scan();
    const start = scanner.getTokenOffset();
    if (token === TOKEN.end || start >= container.end - 1) return members;
    if (depth === 0 && token === TOKEN.comma && member) {
      member.comma = start;
      member = undefined;
      continue;
    }
    if (!member) members.push((member = { start, end: start, valueStart: start }));
    if (afterColon) member.valueStart = start;
    afterColon = depth === 0 && token === TOKEN.colon;
    member.end = scanner.getPosition();
    if (token === TOKEN.openObject || token === TOKEN.openList) depth++;
    if (token === TOKEN.closeObject || token === TOKEN.closeList) depth--;
  }
}
