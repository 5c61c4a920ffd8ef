import { escapeAttribute, escapeXml } from './xml';

/** An element to be written. */
export interface Tag {
  name: string;
  attributes?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** Text, elements, or markup that is written as it is. */
  content?: string | readonly Tag[] | { markup: string };
}

export function tag(name: string, attributes?: Tag['attributes'], content?: Tag['content']): Tag {
  return { name, attributes, content };
}

/** `newLine` goes before the closing tag, and with one more `step` before each child. */
export function markup({ name, attributes = {}, content }: Tag, newLine: string, step: string): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined
      ? []
      : ` ${key}="${escapeAttribute(typeof value === 'number' ? String(+value.toFixed(3)) : String(value))}"`,
  );
  const start = `<${name}${written.join('')}`;
  if (typeof content === 'object' && 'markup' in content) return `${start}>${content.markup}</${name}>`;
  if (content === undefined || content.length === 0) return `${start}/>`;
  if (typeof content === 'string') return `${start}>${escapeXml(content)}</${name}>`;
  const children = content.map((child) => newLine + step + markup(child, newLine + step, step));
  return `${start}>${children.join('')}${newLine}</${name}>`;
}
