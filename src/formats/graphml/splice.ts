import type { TextEdit } from '../../model/source';
import { indentBefore, indentOfLine, indentUnitOf, insertion, lineEndOf, replacement } from '../splice';
import { markup, type Tag } from './markup';
import { childOf, childrenOf, escapeAttribute, escapeXml, startTagOf, type XmlElement } from './xml';

const ATTRIBUTE = /\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

/** Changes to XML text that indent new elements like their neighbours. */
export class XmlSplicer {
  private readonly lineEnd: string;
  private readonly step: string;

  constructor(readonly text: string) {
    this.lineEnd = lineEndOf(text);
    this.step = indentUnitOf(text);
  }

  /** Adds a child after `after`, or else as the first. An element of the file is copied as it is written. */
  insert(parent: XmlElement, after: XmlElement | undefined, child: Tag | XmlElement): TextEdit {
    const neighbour = after ?? childOf(parent);
    const outer = indentBefore(this.text, parent.start);
    const indent = neighbour
      ? indentBefore(this.text, neighbour.start)
      : outer === undefined
        ? undefined
        : outer + this.step;
    const newLine = indent === undefined ? '' : this.lineEnd + indent;
    const written =
      newLine +
      ('start' in child ? this.copyOf(child, indent) : markup(child, newLine, newLine && this.step));
    if (after) return insertion(newLine ? this.pastComment(after.end) : after.end, written);
    const { end } = startTagOf(this.text, parent);
    if (end < parent.end) return insertion(end, written);
    return this.opened(parent, written + (newLine && this.lineEnd + outer));
  }

  append(parent: XmlElement, child: Tag): TextEdit {
    return this.insert(parent, childrenOf(parent).at(-1), child);
  }

  /** Replaces the text before the element's first child. */
  setText(element: XmlElement, text: string): TextEdit {
    const written = escapeXml(text).replaceAll('\n', this.lineEnd);
    const start = startTagOf(this.text, element).end;
    if (start === element.end) return this.opened(element, written);
    return replacement(
      { start, end: childOf(element)?.start ?? this.text.lastIndexOf('</', element.end - 1) },
      written,
    );
  }

  /** Changes an attribute that the element has; nothing if it has not. */
  setAttribute(element: XmlElement, name: string, value: string): TextEdit[] {
    const { start, end } = startTagOf(this.text, element);
    const attributes = this.text.slice(start, end).matchAll(ATTRIBUTE);
    const match = [...attributes].find(([, found]) => found === name);
    if (!match) return [];
    const valueEnd = start + match.index + match[0].length - 1;
    return [replacement({ start: valueEnd - match[2].length + 2, end: valueEnd }, escapeAttribute(value))];
  }

  /** Changes, adds or, without a value, takes out an attribute. */
  putAttribute(element: XmlElement, name: string, value: string | undefined): TextEdit[] {
    if (element.attributes[name] === value) return [];
    const { start, end } = startTagOf(this.text, element);
    const startTag = this.text.slice(start, end);
    if (value === undefined) {
      const match = [...startTag.matchAll(ATTRIBUTE)].find(([, found]) => found === name);
      return match
        ? [replacement({ start: start + match.index, end: start + match.index + match[0].length }, '')]
        : [];
    }
    if (name in element.attributes) return this.setAttribute(element, name, value);
    return [insertion(start + startTag.search(/\s*\/?>$/), ` ${name}="${escapeAttribute(value)}"`)];
  }

  /** Appends a new child that holds a copy of `inner`. */
  appendAround(parent: XmlElement, wrapper: Tag, inner: XmlElement): TextEdit {
    const outer = indentBefore(this.text, parent.start);
    const [first, second] = [1, 2].map((depth) =>
      outer === undefined ? '' : this.lineEnd + outer + this.step.repeat(depth),
    );
    const copy = this.copyOf(inner, outer === undefined ? undefined : outer + this.step.repeat(2));
    return this.append(parent, { ...wrapper, content: { markup: second + copy + first } });
  }

  /** Only the blanks between tags change. */
  private copyOf(element: XmlElement, indent: string | undefined): string {
    const written = this.text.slice(element.start, element.end);
    if (indent === undefined) return written;
    const margins = new RegExp(
      `<!\\[CDATA\\[[^]*?\\]\\]>|(?<=>[ \\t\\r]*\\n)${indentOfLine(this.text, element.start)}(?=[ \\t]*<)`,
      'g',
    );
    return written.replace(margins, (match) => (match.startsWith('<') ? match : indent));
  }

  private opened(empty: XmlElement, content: string): TextEdit {
    const start = empty.start + this.text.slice(empty.start, empty.end - 2).trimEnd().length;
    return replacement({ start, end: empty.end }, `>${content}</${empty.name}>`);
  }

  /** A comment at the end of a line stays with that line. */
  private pastComment(offset: number): number {
    return (
      offset + (/^[ \t]*<!--((?!-->).)*-->/.exec(this.text.slice(offset, offset + 500))?.[0].length ?? 0)
    );
  }
}
