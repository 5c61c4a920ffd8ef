// Labels from other formats, or from the drawing, as DOT values.
import type {
  Content,
  Font,
  Frame,
  Label,
  Paint,
  RecordContent,
  TableCell,
  TableContent,
  TextContent,
  TextRun,
} from '../../model/label';
import { escapeFieldLine, escapeLine, joinLines, labelValue } from './quote';

export interface Written {
  text: string;
  html: boolean;
}

const STYLE_TAGS = { bold: 'b', italic: 'i', underline: 'u', overline: 'o', strike: 's' } as const;

export function writeLabel({ text, content, font }: Label, isRecord: boolean = false): Written {
  if (content?.kind === 'record') return { text: writeFields(content), html: false };
  const emphasis = emphasisOf(font);
  const plainLines =
    !content ||
    (content.kind === 'text' && content.lines.every((line) => line.runs.every((run) => !run.font)));
  if (plainLines && (!emphasis || text === '')) {
    return {
      text:
        content?.kind === 'text'
          ? writeLines(content, isRecord ? escapeFieldLine : escapeLine)
          : labelValue(text, isRecord),
      html: false,
    };
  }
  const lines = text.split('\n').map((line) => ({ runs: [{ text: line }] }));
  const markup = content?.kind === 'image' ? '' : writeContent(content ?? { kind: 'text', lines }, emphasis);
  return { text: markup, html: markup !== '' };
}

export function writePaint(paint: Paint): string {
  if (typeof paint === 'string') return paint;
  return paint.colors.map(({ color, share }) => (share ? `${color};${share}` : color)).join(':');
}

/** The part of a font that DOT can give only through tags. */
function emphasisOf(font: Font | undefined): Font | undefined {
  const { bold, italic, underline, overline, strike } = font ?? {};
  return bold || italic || underline || overline || strike
    ? { bold, italic, underline, overline, strike }
    : undefined;
}

function writeLines({ lines }: TextContent, escape: (line: string) => string): string {
  return joinLines(
    lines.map(({ runs, align }) => ({ text: escape(runs.map((run) => run.text).join('')), align })),
  );
}

function writeFields({ fields }: RecordContent): string {
  const written = fields.map((field) => {
    if (field.kind === 'record') return `{${writeFields(field)}}`;
    return (
      (field.port === undefined ? '' : `<${escapeFieldLine(field.port)}>`) +
      writeLines(field.text, escapeFieldLine)
    );
  });
  return written.join('|');
}

function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, ' ');
}

function tag(name: string, attributes: Record<string, string | number | undefined>, inner?: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeMarkup(String(value))}"`,
  );
  return `<${name}${written.join('')}${inner === undefined ? '/>' : `>${inner}</${name}>`}`;
}

function writeContent(content: Exclude<Content, RecordContent>, emphasis: Font | undefined): string {
  if (content.kind === 'table') return writeTable(content, emphasis);
  if (content.kind === 'image') return content.source === '' ? '' : tag('img', { src: content.source });
  const written = content.lines.map(({ runs, align }, index) => {
    const text = runs.map((run) => writeRun(run, emphasis)).join('');
    return index === content.lines.length - 1 && !align && text !== '' ? text : text + tag('br', { align });
  });
  return written.join('');
}

function writeRun(run: TextRun, emphasis: Font | undefined): string {
  const font = { ...emphasis, ...run.font };
  let text = escapeMarkup(run.text.replaceAll('\\', '\\\\'));
  if (text === '') return text;
  for (const [style, name] of Object.entries(STYLE_TAGS))
    if (font[style as keyof Font]) text = tag(name, {}, text);
  if (font.script) text = tag(font.script === 'sub' ? 'sub' : 'sup', {}, text);
  const { family: face, size, color } = font;
  return face || size || color ? tag('font', { face, 'point-size': size, color }, text) : text;
}

function frameAttributes(frame: Frame): Record<string, string | number | undefined> {
  const whole = (length: number | undefined): number | undefined => length && Math.round(length);
  const styles = [frame.dash, frame.rounded && 'rounded', frame.invisible && 'invis'].filter(Boolean);
  return {
    port: frame.port,
    bgcolor: frame.fill && writePaint(frame.fill),
    color: frame.stroke,
    border: whole(frame.border),
    sides: frame.sides,
    style: styles.join(',') || undefined,
    cellpadding: whole(frame.padding),
    width: whole(frame.width),
    height: whole(frame.height),
    fixedsize: frame.fixedSize ? 'true' : undefined,
    align: frame.align,
    valign: frame.verticalAlign,
    tooltip: frame.tooltip,
    href: frame.link,
    target: frame.linkTarget,
  };
}

function writeTable(table: TableContent, emphasis: Font | undefined): string {
  const rows = table.rows.filter((row) => row.length > 0);
  const written = rows.map((row, index) => {
    // Graphviz does not stretch cells to their table's width.
    const width =
      row.length === 1 && table.width
        ? table.width - 2 * ((table.border ?? 1) + (table.spacing ?? 2))
        : undefined;
    const cells = row.map(
      (cell, at) =>
        writeCell({ width: width && Math.max(0, width), ...cell }, emphasis) +
        (cell.ruleRight && at + 1 < row.length ? '<vr/>' : ''),
    );
    return (
      tag('tr', {}, cells.join('')) +
      (index + 1 < rows.length && row.some((cell) => cell.ruleBelow) ? '<hr/>' : '')
    );
  });
  return rows.length === 0
    ? ''
    : tag('table', { ...frameAttributes(table), cellspacing: table.spacing }, written.join(''));
}

function writeCell(cell: TableCell, emphasis: Font | undefined): string {
  const align = cell.alignLinesInCell ? 'text' : cell.align;
  const attributes = { ...frameAttributes(cell), align, colspan: cell.columnSpan, rowspan: cell.rowSpan };
  return tag('td', attributes, writeContent(cell.content, emphasis));
}
