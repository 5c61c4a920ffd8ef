// Records, tables and styled text as the HTML that draw.io shows in a label. All of the user's text is escaped.
import type { DrawnLabel } from '../../model/drawing';
import type { Content, Font, RecordContent, TableCell, TextContent } from '../../model/label';
import { measureLabel } from '../../render/measure';
import { bandsOf } from '../../render/paint';
import { escapeXml } from '../../render/svg';

const TAGS = { bold: 'b', italic: 'i', underline: 'u', strike: 's' } as const;

/** Nothing, where plain text says it all. */
export function htmlOf({
  content,
  font,
  height,
}: Pick<DrawnLabel, 'content' | 'font' | 'height'>): string | undefined {
  const isPlain =
    content?.kind === 'text' && content.lines.every(({ runs }) => runs.every(({ font }) => !font));
  if (!content || isPlain) return undefined;
  if (content.kind === 'record') return recordHtml(content, `${height}px`);
  const size = measureLabel({ text: '', content, font });
  return contentHtml(content, `width:${size.width}px;height:${size.height}px`);
}

function contentHtml(content: Content, size: string = 'width:100%;height:100%'): string {
  if (content.kind === 'text') return textHtml(content);
  if (content.kind === 'image') return content.data ? `<img src="${escapeXml(content.data)}">` : '';
  if (content.kind === 'record') return recordHtml(content, '100%');
  const rows = content.rows.map((cells) => `<tr>${cells.map(cellHtml).join('')}</tr>`);
  return `<table${css(`${size};font:inherit;border-spacing:${content.spacing ?? 2}px;${frameCss(content)}`)}>${rows.join('')}</table>`;
}

function textHtml({ lines }: TextContent): string {
  return lines.map(({ runs }) => runs.map(({ text, font }) => runHtml(text, font)).join('')).join('<br>');
}

function runHtml(text: string, font: Font = {}): string {
  const tags = [...Object.entries(TAGS).flatMap(([name, tag]) => (font[name as keyof Font] ? tag : []))];
  const marked = [...tags, ...(font.script ? [font.script === 'sub' ? 'sub' : 'sup'] : [])].reduce(
    (inner, tag) => `<${tag}>${inner}</${tag}>`,
    escapeXml(text),
  );
  const style = (font.color ? `color:${font.color};` : '') + (font.size ? `font-size:${font.size}px;` : '');
  return style ? `<span${css(style)}>${marked}</span>` : marked;
}

function recordHtml({ direction, fields }: RecordContent, height: string): string {
  const cells = fields.map((field, index) => {
    const rule = index > 0 ? `border-${direction === 'row' ? 'left' : 'top'}:1px solid;` : '';
    const inner = field.kind === 'field' ? textHtml(field.text) : recordHtml(field, '100%');
    return `<td${css(`padding:0;text-align:center;${rule}`)}>${inner}</td>`;
  });
  const rows = direction === 'row' ? [cells.join('')] : cells;
  return `<table${css(`width:100%;height:${height};font:inherit;border-spacing:0;`)}>${rows.map((row) => `<tr>${row}</tr>`).join('')}</table>`;
}

function cellHtml(cell: TableCell): string {
  const { columnSpan = 1, rowSpan = 1, align = 'center', content } = cell;
  const spans = ` colspan="${Number(columnSpan)}" rowspan="${Number(rowSpan)}"`;
  return `<td${spans}${css(`text-align:${align};${frameCss(cell)}`)}>${contentHtml(content)}</td>`;
}

function frameCss({ border = 1, stroke = '', fill }: Omit<TableCell, 'content'>): string {
  const [band] = bandsOf(fill);
  return `border:${border}px solid ${stroke};${band ? `background:${band.color};` : ''}`;
}

function css(style: string): string {
  return ` style="${escapeXml(style)}"`;
}
