import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import type { SourceRange, SourceText } from '../../model/source';
import { checkLimit } from '../limits';

export { XmlElement };

/** A file within the other limits stays far below this; one made only of `<a/>` would fill the memory. */
const MAX_ELEMENTS = 4_000_000;

// eslint-disable-next-line no-control-regex
const FORBIDDEN_IN_XML = /[\0-\x08\v\f\x0e-\x1f\uFFFE\uFFFF]|\p{Surrogate}/gu;

/** The root element, with offsets. A DTD is skipped, and entities other than XML's own stay as they are written. */
export function parseDocument(source: SourceText): XmlElement {
  if (!/\S/.test(source.text)) throw source.error('The file is empty.', { start: 0, end: 0 });
  checkLimits(source);
  const text = tolerated(source.text);
  const undefinedEntities = new Set<string>();
  const resolveUndefinedEntity = (entity: string): string => {
    if (undefinedEntities.size < 20) undefinedEntities.add(entity);
    return entity;
  };
  try {
    const { root } = parseXml(text, { includeOffsets: true, resolveUndefinedEntity });
    if (!root) throw source.error('The file has no root element.', { start: 0, end: 0 });
    for (const entity of undefinedEntities) {
      const start = text.indexOf(entity, root.start);
      source.report('warning', `The entity ${entity} is not expanded.`, {
        start,
        end: start + entity.length,
      });
    }
    return root;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const start = offsetOfCodePoint(text, error.pos);
    const cause = error.message.replace(/ \(line \d+, column \d+\)\n[^]*/, '').slice(0, 200);
    throw source.error(`${cause}.`, { start, end: Math.min(text.length, start + 1) });
  }
}

/** Blanks what tools write although XML forbids it: control characters, and a declaration that is not first. */
function tolerated(text: string): string {
  return text
    .replace(FORBIDDEN_IN_XML, ' ')
    .replace(/<\?xml\s[^<>]{0,200}\?>/, (declaration, at: number) =>
      /<\w/.test(text.slice(0, at)) ? declaration : ' '.repeat(declaration.length),
    );
}

function offsetOfCodePoint(text: string, index: number): number {
  let offset = 0;
  for (let i = 0; i < index && offset < text.length; i++)
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}

const CLOSERS: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' };

/** One cheap pass before the parser, which is recursive and builds the whole tree. */
function checkLimits(source: SourceText): void {
  const { text } = source;
  const markup = /<!--|<!\[CDATA\[|<\?|<(\/?)(?:[^\s<>/:!]+:)?([^\s<>/!]+)/g;
  const counts = { elements: 0, nodes: 0, edges: 0 };
  const depths = { node: 0, graph: 0, other: 0 };
  for (let match = markup.exec(text); match; match = markup.exec(text)) {
    const [opener, slash, name] = match;
    const end =
      name === undefined ? text.indexOf(CLOSERS[opener], markup.lastIndex) : endOfTag(text, markup.lastIndex);
    if (end < 0) return;
    markup.lastIndex = end;
    if (name === undefined) continue;
    const kind = name === 'node' || name === 'graph' ? name : 'other';
    const range = { start: match.index, end };
    if (slash) depths[kind] = Math.max(0, depths[kind] - 1);
    else {
      if (name === 'node') checkLimit('nodes', ++counts.nodes, source, range);
      if (name === 'edge' || name === 'endpoint') checkLimit('edges', ++counts.edges, source, range);
      if (++counts.elements > MAX_ELEMENTS)
        throw source.error('The file has more than 4,000,000 elements, which is the limit.', range);
      checkLimit('depth', depths[kind], source, range);
      if (text[end - 2] !== '/') depths[kind]++;
    }
  }
}

/** The offset after the `>`, which may also stand in a quoted value. A `<` may not, so it ends a broken tag. */
function endOfTag(text: string, from: number): number {
  let quote = '';
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    if (char === '<') return at;
    if (quote) quote = char === quote ? '' : quote;
    else if (char === '"' || char === "'") quote = char;
    else if (char === '>') return at + 1;
  }
  return -1;
}

export function startTagOf(text: string, element: XmlElement): SourceRange {
  return { start: element.start, end: endOfTag(text, element.start + 1) };
}

/** All between its tags, as it is written. */
export function innerMarkupOf(text: string, element: XmlElement): string {
  const { end } = startTagOf(text, element);
  return end === element.end ? '' : text.slice(end, text.lastIndexOf('</', element.end - 1));
}

/** Markup as reading took it, for a document that has no DTD and a parser that forgives nothing. */
export function wellFormed(markup: string): string {
  return markup
    .replace(FORBIDDEN_IN_XML, ' ')
    .replace(/<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|&(?!(?:amp|lt|gt|quot|apos|#\w+);)/g, (match) =>
      match === '&' ? '&amp;' : match,
    );
}

/** Files bind the same namespaces to any prefix, or to none, so only local names are compared. */
export function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement =>
      child instanceof XmlElement && (name === undefined || localName(child) === name),
  );
}

export function childOf(parent: XmlElement | undefined, name?: string): XmlElement | undefined {
  return childrenOf(parent, name)[0];
}

/** In the order of the document, the element itself included. */
export function descendantsOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  const found: XmlElement[] = [];
  for (const stack = element ? [element] : []; stack.length > 0;) {
    const next = stack.pop() as XmlElement;
    if (name === undefined || localName(next) === name) found.push(next);
    for (const child of childrenOf(next).reverse()) stack.push(child);
  }
  return found;
}

export function attributesOf(element: XmlElement | undefined): Readonly<Record<string, string | undefined>> {
  return element?.attributes ?? {};
}

/** The text before the first child element. yEd puts a label's settings after its text. */
export function leadingText(element: XmlElement | undefined): string {
  const first = element?.children[0];
  return first && !(first instanceof XmlElement) && 'text' in first ? String(first.text) : '';
}

export function fitsInXml(text: string): boolean {
  return text.search(FORBIDDEN_IN_XML) < 0;
}

export function escapeXml(text: string): string {
  return text.replace(FORBIDDEN_IN_XML, '\uFFFD').replace(/[&<>"\r]/g, (char) => ESCAPES[char]);
}

/** In an attribute, a parser would turn line ends and tabs into spaces. */
export function escapeAttribute(text: string): string {
  return escapeXml(text).replace(/[\n\t']/g, (char) => `&#${char.charCodeAt(0)};`);
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};
