// HTML-like labels as content.
import type {
  Align,
  Font,
  Frame,
  ImageContent,
  TableCell,
  TableContent,
  TextContent,
  TextLine,
  VerticalAlign,
} from '../../model/label';
import { withoutGaps } from '../values';
import { parseMarkup, type Markup, type Tag } from './html-markup';
import { mention } from './messages';
import { dashOf, fillOf, IMAGE_SCALES, stylesOf } from './paint';
import { LabelError } from './record';
import { decodeEntities, substituteNames, tooltipText, withoutControls, type Names } from './text';
import { compact, MAX_FONT_SIZE, put, Values } from './values';

const FONT_TAGS = new Map<string, Font>([
  ['b', { bold: true }],
  ['i', { italic: true }],
  ['u', { underline: true }],
  ['o', { overline: true }],
  ['s', { strike: true }],
  ['sub', { script: 'sub' }],
  ['sup', { script: 'super' }],
]);
const ALIGNS: Record<string, Align> = { left: 'left', center: 'center', right: 'right' };
const CELL_ALIGNS: Record<string, Align | undefined> = { ...ALIGNS, text: undefined };
const VERTICAL_ALIGNS: Record<string, VerticalAlign> = { top: 'top', middle: 'middle', bottom: 'bottom' };
const MAX_SPAN = 1000;
const MAX_BORDER = 255;

/** A tag other than those that set the font, or a piece of text, with the font that holds for it. */
interface Styled {
  markup: Markup;
  font: Font | undefined;
}

/** Reads the attribute `name` of `owner`. Throws LabelError. */
export function parseHtmlLabel(owner: Values, name: string, names: Names): TableCell['content'] {
  return new HtmlLabel(owner, name, names).content(parseMarkup(owner.text(name) ?? ''), undefined);
}

class HtmlLabel {
  constructor(
    private readonly owner: Values,
    private readonly attribute: string,
    private readonly names: Names,
  ) {}

  content(children: Markup[], font: Font | undefined, lineAlign?: Align): TableCell['content'] {
    const pieces = this.styled(children, font, []);
    const solid = pieces.filter(({ markup }) => typeof markup !== 'string' || markup.trim() !== '');
    const only = solid.length === 1 ? solid[0].markup : '';
    if (typeof only !== 'string' && only.name === 'table') return this.table(only, solid[0].font);
    if (typeof only !== 'string' && only.name === 'img') return this.image(only);
    return this.text(pieces, lineAlign);
  }

  private styled(children: Markup[], font: Font | undefined, pieces: Styled[]): Styled[] {
    for (const markup of children) {
      const change = typeof markup === 'string' ? undefined : this.fontChange(markup);
      if (typeof markup === 'string' || !change) pieces.push({ markup, font });
      else this.styled(markup.children, font ? { ...font, ...change } : change, pieces);
    }
    return pieces;
  }

  private fontChange(tag: Tag): Font | undefined {
    if (tag.name !== 'font') return FONT_TAGS.get(tag.name);
    const values = this.valuesOf(tag);
    const size = values.number('point-size', 1, MAX_FONT_SIZE);
    return withoutGaps({ family: values.text('face'), size, color: values.color('color') });
  }

  private text(pieces: Styled[], lineAlign: Align | undefined): TextContent {
    const lines: TextLine[] = [];
    let line: TextLine = { runs: [] };
    const endLine = (align: Align | undefined): void => {
      const runs = compact(line.runs);
      lines.push(align && align !== 'center' ? { runs, align } : { runs });
      line = { runs: [] };
    };
    for (const { markup, font } of pieces) {
      if (typeof markup === 'string') {
        const text = this.plain(markup);
        if (text !== '') line.runs.push(font ? { text, font } : { text });
      } else if (markup.name === 'br') {
        if (line.runs.length === 0) line.runs.push(font ? { text: '', font } : { text: '' });
        endLine(this.valuesOf(markup).choice('align', ALIGNS) ?? lineAlign);
      } else throw misplaced(markup);
    }
    if (line.runs.length > 0) endLine(lineAlign);
    return { kind: 'text', lines: compact(lines) };
  }

  /** Line ends and tabs in the markup count for nothing. */
  private plain(markup: string): string {
    const text = withoutControls(decodeEntities(markup));
    return text.includes('\\') ? substituteNames(text, this.names).replaceAll('\\\\', '\\') : text;
  }

  private image(tag: Tag): ImageContent {
    const values = this.valuesOf(tag);

    const scale = values.choice('scale', IMAGE_SCALES) ?? this.owner.choice('imagescale', IMAGE_SCALES);
    const image = values.image('src', scale);
    if (!image) throw new LabelError('An <img> needs src="file".', tag.offset);
    return image;
  }

  private table(tag: Tag, font: Font | undefined): TableContent {
    const values = this.valuesOf(tag);
    const table: TableContent = { kind: 'table', rows: [] };
    this.readFrame(table, values);
    put(table, 'spacing', values.integer('cellspacing', 0, MAX_BORDER));
    const cellBorder = values.integer('cellborder', 0, MAX_BORDER) ?? table.border;
    const inherited: Frame = { border: cellBorder, padding: table.padding, stroke: table.stroke };
    const { rows } = table;
    for (const child of childTags(tag, 'tr', 'hr')) {
      if (child.name === 'tr') rows.push(this.row(child, font, inherited));
      else for (const cell of rows.at(-1) ?? []) cell.ruleBelow = true;
    }
    if (values.text('rows') === '*') for (const cell of rows.slice(0, -1).flat()) cell.ruleBelow = true;
    if (values.text('columns') === '*') for (const cell of rows.flat()) cell.ruleRight = true;
    return table;
  }

  private row(tag: Tag, font: Font | undefined, inherited: Frame): TableCell[] {
    const cells: TableCell[] = [];
    for (const child of childTags(tag, 'td', 'vr')) {
      if (child.name === 'td') cells.push(this.cell(child, font, inherited));
      else if (cells.length > 0) cells[cells.length - 1].ruleRight = true;
    }
    return compact(cells);
  }

  private cell(tag: Tag, font: Font | undefined, inherited: Frame): TableCell {
    const values = this.valuesOf(tag);
    const cell: TableCell = { content: this.content(tag.children, font, values.choice('balign', ALIGNS)) };
    put(cell, 'border', inherited.border);
    put(cell, 'padding', inherited.padding);
    put(cell, 'stroke', inherited.stroke);
    this.readFrame(cell, values);
    put(cell, 'columnSpan', values.integer('colspan', 1, MAX_SPAN));
    put(cell, 'rowSpan', values.integer('rowspan', 1, MAX_SPAN));
    put(cell, 'alignLinesInCell', values.text('align')?.toLowerCase() === 'text' || undefined);
    return cell;
  }

  private readFrame(frame: Frame, values: Values): void {
    const styles = stylesOf(values);
    const tooltip = values.text('tooltip') ?? values.text('title');
    const link = values.text('href');
    put(frame, 'port', values.text('port'));
    put(frame, 'fill', fillOf(values.colors('bgcolor'), styles, values));
    put(frame, 'stroke', values.color('color'));
    put(frame, 'border', values.integer('border', 0, MAX_BORDER));
    put(
      frame,
      'sides',
      values
        .text('sides')
        ?.toLowerCase()
        .replace(/[^ltrb]/g, '') || undefined,
    );
    put(frame, 'dash', dashOf(styles));
    put(frame, 'rounded', styles.has('rounded') || undefined);
    put(frame, 'invisible', styles.has('invis') || undefined);
    put(frame, 'padding', values.integer('cellpadding', 0, MAX_BORDER));
    put(frame, 'width', values.number('width') || undefined);
    put(frame, 'height', values.number('height') || undefined);
    put(frame, 'fixedSize', values.flag('fixedsize') || undefined);
    put(frame, 'align', values.choice('align', CELL_ALIGNS));
    put(frame, 'verticalAlign', values.choice('valign', VERTICAL_ALIGNS));
    put(frame, 'tooltip', tooltip && tooltipText(tooltip, this.names));
    put(frame, 'link', link && substituteNames(link, this.names));
    put(frame, 'linkTarget', link && values.text('target'));
  }

  /** A tag's attributes are read like an element's, with warnings at the tag. */
  private valuesOf({ attributes, offset }: Tag): Values {
    const { owner, attribute } = this;
    const scheme = owner.text('colorscheme');
    return new Values(scheme === undefined ? attributes : attributes.set('colorscheme', scheme), {
      ...owner.reading,
      warn: (_name, _value, message) => owner.warn(attribute, message, offset),
      place: () => owner.reading.place(attribute, owner.text(attribute) ?? '', offset),
    });
  }
}

function childTags(parent: Tag, item: string, rule: string): Tag[] {
  return parent.children.filter((child): child is Tag => {
    if (typeof child === 'string' && child.trim() === '') return false;
    if (typeof child !== 'string' && (child.name === item || child.name === rule)) return true;
    const { offset } = typeof child === 'string' ? parent : child;
    throw new LabelError(`A <${parent.name}> holds only <${item}> and <${rule}/>.`, offset);
  });
}

function misplaced({ name, offset }: Tag): LabelError {
  if (name === 'table' || name === 'img')
    return new LabelError(`A <${name}> must be alone in its label or cell.`, offset);
  if (['tr', 'td', 'hr', 'vr'].includes(name))
    return new LabelError(`A <${name}> cannot stand here: a table is <table><tr><td>….`, offset);
  return new LabelError(`HTML-like labels have no tag ${mention(name)}.`, offset);
}
