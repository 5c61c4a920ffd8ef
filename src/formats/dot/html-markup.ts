// The tags of an HTML-like label as a tree. This is laxer than XML: names in any case, a bare "&", an open <br>.
import { MAX_DEPTH } from '../limits';
import { AttributeMap } from './attribute-map';
import { mention } from './messages';
import { LabelError } from './record';
import { decodeEntities } from './text';

export interface Tag {
  /** In lower case, as are the names of its attributes. */
  name: string;
  attributes: AttributeMap;
  children: Markup[];
  offset: number;
}

/** Text still has its entities. */
export type Markup = Tag | string;

const EMPTY_TAGS = new Set(['br', 'hr', 'vr', 'img']);
const TAG_START = /<(\/?)([a-z][\w:-]*)/iy;
const ATTRIBUTE = /\s*([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>/]+))/y;
const TAG_END = /\s*(\/?)>/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Throws LabelError. */
export function parseMarkup(text: string): Markup[] {
  const open: Tag[] = [{ name: '', attributes: new AttributeMap(), children: [], offset: 0 }];
  for (let at = 0; at < text.length;) {
    const found = text.indexOf('<', at);
    const next = found < 0 ? text.length : found;
    if (next > at) open[open.length - 1].children.push(text.slice(at, next));
    if (found < 0) break;
    at = text.startsWith('<!--', next) ? commentEnd(text, next) : readTag(text, next, open);
  }
  if (open.length > 1) throw neverClosed(open[open.length - 1]);
  return open[0].children;
}

function commentEnd(text: string, start: number): number {
  const close = text.indexOf('-->', start + 4);
  if (close < 0) throw new LabelError('This comment is never closed: add "-->".', start);
  return close + 3;
}

/** Opens or closes an element, and returns the offset after the tag. */
function readTag(text: string, offset: number, open: Tag[]): number {
  const start = matchAt(TAG_START, text, offset);
  if (!start) throw new LabelError('This "<" starts no tag. Write "&lt;" for a plain one.', offset);
  const tag: Tag = { name: start[2].toLowerCase(), attributes: new AttributeMap(), children: [], offset };
  let at = offset + start[0].length;
  for (let match; text[at] !== '>' && (match = matchAt(ATTRIBUTE, text, at)); at += match[0].length) {
    tag.attributes.set(match[1].toLowerCase(), decodeEntities(match[2] ?? match[3] ?? match[4]));
  }
  const end = matchAt(TAG_END, text, at);
  if (!end) throw new LabelError(`Expected name="value" or ">" in the tag ${mention(tag.name)}.`, at);
  if (start[1]) closeTag(tag, open);
  else {
    open[open.length - 1].children.push(tag);
    if (!end[1] && !EMPTY_TAGS.has(tag.name)) open.push(tag);
    if (open.length > MAX_DEPTH) throw new LabelError(`Tags are nested more than ${MAX_DEPTH} deep.`, offset);
  }
  return at + end[0].length;
}

function closeTag({ name, offset }: Tag, open: Tag[]): void {
  if (EMPTY_TAGS.has(name)) return;
  const innermost = open[open.length - 1];
  if (innermost.name !== name && !open.some((tag) => tag.name === name))
    throw new LabelError(`The tag ${mention(name)} is closed, but was never opened.`, offset);
  if (innermost.name !== name) throw neverClosed(innermost);
  open.pop();
}

function neverClosed({ name, offset }: Tag): LabelError {
  return new LabelError(`The tag ${mention(name)} is never closed.`, offset);
}
