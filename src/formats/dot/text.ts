// Escapes and entities in labels.
import { characterEntitiesHtml4 } from 'character-entities-html4';
import type { Align, Content, Label, TextContent, TextLine } from '../../model/label';

/** What `\G`, `\N`, `\E`, `\T`, `\H` and `\L` stand for in one element. */
export type Names = Partial<Record<'G' | 'N' | 'E' | 'T' | 'H' | 'L', string>>;

const ENTITIES = new Map([...Object.entries(characterEntitiesHtml4), ['apos', "'"]]);
const LINE_ENDS: Partial<Record<string, Align>> = { n: 'center', l: 'left', r: 'right' };

/** A long name, repeated by a long label on many nodes, would multiply a small file past any memory. */
const MAX_GROWTH = 4096;

export function substituteNames(text: string, names: Names): string {
  if (!text.includes('\\')) return text;
  let growth = 0;
  return text.replace(/\\([\\GNETHL])/g, (escape, letter: keyof Names) => {
    const name = names[letter] ?? (letter === 'E' ? '' : escape);
    if (growth > MAX_GROWTH) return name === escape ? escape : '';
    growth += name.length - escape.length;
    return name;
  });
}

export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z][a-z\d]{1,8}));/gi,
    (entity, decimal?: string, hex?: string, name?: string) => {
      if (name !== undefined) return ENTITIES.get(name) ?? entity;
      const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
      const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
      return isCharacter ? String.fromCodePoint(code) : entity;
    },
  );
}

/** Splits at `\n`, `\l`, `\r` and real line ends; any other backslash just guards the next character. */
export function textContent(escaped: string): TextContent {
  const lines: TextLine[] = [];
  let line = '';
  const endLine = (align: Align): void => {
    const runs = [{ text: decodeEntities(line) }];
    lines.push(align === 'center' ? { runs } : { runs, align });
    line = '';
  };
  for (const [piece] of escaped.replace(/&#(?:10|xa);/gi, '\n').matchAll(/[^\\\n]+|\\[^]?|\n/g)) {
    const align = piece === '\n' ? 'center' : piece[0] === '\\' ? LINE_ENDS[piece[1]] : undefined;
    if (align) endLine(align);
    else line += piece[0] === '\\' ? piece.slice(1) : piece;
  }
  if (line !== '') endLine('center');
  return { kind: 'text', lines };
}

export function textLabel(escaped: string): Label {
  if (!/[\\\n&]/.test(escaped)) return { text: escaped };
  const content = textContent(escaped);
  const text = plainText(content);
  return content.lines.some((line) => line.align) ? { text, content } : { text };
}

/** The words alone, a line for each line, field or row. */
export function plainText(content: Content): string {
  const joined = (parts: string[], separator: string): string =>
    parts.filter((part) => part !== '').join(separator);
  switch (content.kind) {
    case 'text':
      return content.lines.map((line) => line.runs.map((run) => run.text).join('')).join('\n');
    case 'record':
      return joined(
        content.fields.map((field) => plainText(field.kind === 'field' ? field.text : field)),
        '\n',
      );
    case 'table':
      return joined(
        content.rows.map((row) =>
          joined(
            row.map((cell) => plainText(cell.content)),
            ' ',
          ),
        ),
        '\n',
      );
    case 'image':
      return '';
  }
}

/** A tooltip knows line ends, and leaves other backslashes as they are. */
export function tooltipText(escaped: string, names: Names): string {
  const text = substituteNames(escaped, names);
  return decodeEntities(text.replace(/\\[nlr\\]/g, (escape) => (escape[1] === '\\' ? '\\' : '\n')));
}
