// Escapes and entities in labels.
import { characterEntitiesHtml4 } from 'character-entities-html4';
import type { Align, Content, Label, RecordField, TextContent, TextLine } from '../../model/label';
import { withoutFiller } from './blank-lines';
import { compact } from './values';

/** What `\G`, `\N`, `\E`, `\T`, `\H` and `\L` stand for in one element. */
export type Names = Partial<Record<'G' | 'N' | 'E' | 'T' | 'H' | 'L', string>>;

const ENTITIES = new Map([...Object.entries(characterEntitiesHtml4), ['apos', "'"]]);
const LINE_ENDS = new Map<string, Align>([
  ['n', 'center'],
  ['l', 'left'],
  ['r', 'right'],
]);

/** A long name, repeated by a long label on many nodes, would multiply a small file past any memory. */
const MAX_GROWTH = 4096;

export function substituteNames(text: string, names: Names): string {
  if (!/\\[GNETHL]/.test(text)) return text;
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

export function withoutControls(text: string): string {
  return text.replace(/[^ -\uffff]/g, '');
}

/** Splits at `\n`, `\l`, `\r` and real line ends; any other backslash just guards the next character. */
export function textContent(escaped: string): TextContent {
  const text = escaped.includes('&#') ? withoutFiller(escaped).replace(/&#(?:10|xa);/gi, '\n') : escaped;
  const lines: TextLine[] = [];
  let [line, from] = ['', 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character !== '\\' && character !== '\n') continue;
    line += text.slice(from, at);
    const align = character === '\n' ? 'center' : LINE_ENDS.get(text[++at]);
    from = align ? at + 1 : at;
    if (!align) continue;
    lines.push(lineOf(line, align));
    line = '';
  }
  line += text.slice(from);
  if (line !== '') lines.push(lineOf(line, 'center'));
  return { kind: 'text', lines: compact(lines) };
}

function lineOf(text: string, align: Align): TextLine {
  const runs = [{ text: decodeEntities(text) }];
  return align === 'center' ? { runs } : { runs, align };
}

export function textLabel(escaped: string): Label {
  if (!/\\[^n]|\n$|\\n?$|&/.test(escaped)) return { text: escaped.replaceAll('\\n', '\n') };
  const content = textContent(escaped);
  const text = plainText(content);
  return content.lines.some((line) => line.align) ? { text, content } : { text };
}

/** The words alone, a line for each line, field or row. */
export function plainText(content: Content | RecordField): string {
  switch (content.kind) {
    case 'text':
      return content.lines.reduce(
        (text, line, index) => (index === 0 ? '' : `${text}\n`) + joined(line.runs, (run) => run.text, ''),
        '',
      );
    case 'field':
      return plainText(content.text);
    case 'record':
      return joined(content.fields, plainText, '\n');
    case 'table':
      return joined(content.rows, (row) => joined(row, (cell) => plainText(cell.content), ' '), '\n');
    case 'image':
      return '';
  }
}

/** Leaves out the parts that have no text. */
function joined<T>(parts: readonly T[], textOf: (part: T) => string, separator: string): string {
  let result = '';
  for (const part of parts) {
    const text = textOf(part);
    result += result === '' || text === '' ? text : separator + text;
  }
  return result;
}

/** A tooltip knows line ends, and leaves other backslashes as they are. */
export function tooltipText(escaped: string, names: Names): string {
  const text = substituteNames(escaped, names);
  return decodeEntities(text.replace(/\\[nlr\\]/g, (escape) => (escape[1] === '\\' ? '\\' : '\n')));
}
