// HTML-like tables, with the box model and the defaults of DOT.
import { boundsOf, boxOf, clamp, type Bounds, type Box, type Size } from '../../model/geometry';
import type { Frame, TableCell, TableContent } from '../../model/label';
import { setText, type BaseFont } from '../text/block';
import { imageSize } from './image';
import { alignedBox, insetBox, shareOut, type ContentBlock, type FramePiece } from './piece';

const DEFAULT_BORDER = 1;
const DEFAULT_PADDING = 2;
const DEFAULT_SPACING = 2;
const MAX_SPAN = 1000;

/** The rows or the columns that a cell covers, and the length it needs of them. */
interface Span {
  first: number;
  count: number;
  length: number;
}

interface Slot {
  cell: TableCell;
  border: number;
  inset: number;
  size: Size;
  columns: Span;
  rows: Span;
}

interface Grid extends Size {
  slots: Slot[];
  widths: number[];
  heights: number[];
  border: number;
  spacing: number;
}

export function tableSize(table: TableContent, font: BaseFont): Size {
  const { width, height } = gridOf(table, font);
  return { width, height };
}

/** A table that is too high loses the blank rows at its foot, such as the empty compartments of a UML class. */
export function withinHeight(table: TableContent, font: BaseFont, height: number): TableContent {
  const kept = Math.max(1, table.rows.findLastIndex((row) => !row.every(isBlank)) + 1);
  if (kept >= table.rows.length || tableSize(table, font).height <= height + 0.5) return table;
  return { ...table, rows: table.rows.slice(0, kept) };
}

function isBlank({ content, port, fill }: TableCell): boolean {
  if (content.kind !== 'text' || port !== undefined || fill !== undefined) return false;
  return content.lines.every((line) => line.runs.every((run) => run.text.trim() === ''));
}

function contentSize(content: TableCell['content'], font: BaseFont): Size {
  if (content.kind === 'table') return tableSize(content, font);
  return content.kind === 'text' ? setText(content, font) : imageSize(content);
}

function framedSize(frame: Frame, width: number, height: number): Size {
  if (frame.fixedSize && frame.width && frame.height) return { width: frame.width, height: frame.height };
  return { width: Math.max(width, frame.width ?? 0), height: Math.max(height, frame.height ?? 0) };
}

function gridOf(table: TableContent, font: BaseFont): Grid {
  const border = table.border ?? DEFAULT_BORDER;
  const spacing = table.spacing ?? DEFAULT_SPACING;
  const slots = slotsOf(table, font);
  const [widths, heights] = (['columns', 'rows'] as const).map((axis) =>
    trackLengths(
      slots.map((slot) => slot[axis]),
      spacing,
    ),
  );
  const total = (lengths: number[]): number =>
    lengths.reduce((sum, length) => sum + length + spacing, spacing + 2 * border);
  return { slots, widths, heights, border, spacing, ...framedSize(table, total(widths), total(heights)) };
}

/** Puts each cell in the first columns of its row that no cell from above reaches into. */
function slotsOf(table: TableContent, font: BaseFont): Slot[] {
  const freeFromRow: number[] = [];
  return table.rows.flatMap((cells, row) => {
    let column = 0;
    return cells.map((cell) => {
      const across = clamp(Math.floor(cell.columnSpan ?? 1), 1, MAX_SPAN);
      const down = clamp(Math.floor(cell.rowSpan ?? 1), 1, table.rows.length - row);
      for (let i = column; i < column + across; i++) if (freeFromRow[i] > row) column = i + 1;
      const first = column;
      while (column < first + across) freeFromRow[column++] = row + down;
      const border = cell.border ?? table.border ?? DEFAULT_BORDER;
      const inset = border + (cell.padding ?? table.padding ?? DEFAULT_PADDING);
      const content = contentSize(cell.content, font);
      const size = framedSize(cell, content.width + 2 * inset, content.height + 2 * inset);
      const columns = { first, count: across, length: size.width };
      return { cell, border, inset, size, columns, rows: { first: row, count: down, length: size.height } };
    });
  });
}

/** Short spans first, so that a long one adds only what is still lacking. */
function trackLengths(spans: Span[], spacing: number): number[] {
  const count = spans.reduce((most, span) => Math.max(most, span.first + span.count), 0);
  const lengths = new Array<number>(count).fill(0);
  for (const { first, count, length } of spans.sort((a, b) => a.count - b.count)) {
    let lack = length - (count - 1) * spacing;
    for (let i = first; i < first + count; i++) lack -= lengths[i];
    for (let i = first; i < first + count && lack > 0; i++) lengths[i] += lack / count;
  }
  return lengths;
}

/** Where each track starts, and one entry more for where a further one would. */
function trackStarts(lengths: number[], from: number, to: number, spacing: number): number[] {
  const starts = [from + spacing];
  for (const length of shareOut(lengths, to - from - spacing * (lengths.length + 1))) {
    starts.push(starts[starts.length - 1] + length + spacing);
  }
  return starts;
}

/** The table fills the room, unless its size is fixed. */
export function placeTable(table: TableContent, font: BaseFont, room: Box): FramePiece {
  const grid = gridOf(table, font);
  const { border, spacing } = grid;
  const box = table.fixedSize ? alignedBox(grid, room, table.align, table.verticalAlign) : room;
  const inner = boundsOf(box, -border);
  const xs = trackStarts(grid.widths, inner.left, inner.right, spacing);
  const ys = trackStarts(grid.heights, inner.top, inner.bottom, spacing);
  const cells: ContentBlock[] = [];
  const rules: ContentBlock[] = [];
  for (const slot of grid.slots) {
    const { columns, rows } = slot;
    const area = boxOf({
      left: xs[columns.first],
      top: ys[rows.first],
      right: xs[columns.first + columns.count] - spacing,
      bottom: ys[rows.first + rows.count] - spacing,
    });
    cells.push(placeCell(slot, font, area));
    rules.push(...rulesOf(slot.cell, boundsOf(area, spacing / 2), inner, spacing));
  }
  return { kind: 'frame', frame: table, border, box, pieces: [...cells, ...rules] };
}

/** Rules run through the middle of the spacing, and on to the table's border. None lies along that border. */
function rulesOf(cell: TableCell, area: Bounds, table: Bounds, spacing: number): ContentBlock[] {
  const reaches = (side: keyof Bounds): boolean => Math.abs(area[side] - table[side]) <= spacing / 2 + 1e-6;
  const end = (side: keyof Bounds): number => (reaches(side) ? table[side] : area[side]);
  const rules: ContentBlock[] = [];
  if (cell.ruleRight && !reaches('right')) {
    rules.push({
      kind: 'rule',
      from: { x: area.right, y: end('top') },
      to: { x: area.right, y: end('bottom') },
    });
  }
  if (cell.ruleBelow && !reaches('bottom')) {
    rules.push({
      kind: 'rule',
      from: { x: end('left'), y: area.bottom },
      to: { x: end('right'), y: area.bottom },
    });
  }
  return rules;
}

function placeCell({ cell, border, inset, size }: Slot, font: BaseFont, area: Box): FramePiece {
  const box = cell.fixedSize ? alignedBox(size, area, cell.align, cell.verticalAlign) : area;
  return { kind: 'frame', frame: cell, border, box, pieces: [placeInCell(cell, font, insetBox(box, inset))] };
}

function placeInCell(cell: TableCell, font: BaseFont, room: Box): ContentBlock {
  const { content, align, verticalAlign } = cell;
  if (content.kind === 'table') return placeTable(content, font, room);
  if (content.kind === 'image') {
    const { width, height } = imageSize(content);
    const size = { width: Math.min(width, room.width), height: Math.min(height, room.height) };
    const fills = content.scale !== undefined || width === 0;
    return {
      kind: 'image',
      image: content,
      room: fills ? room : alignedBox(size, room, align, verticalAlign),
    };
  }
  const block = setText(content, font);
  const width = cell.alignLinesInCell ? Math.max(block.width, room.width) : block.width;
  return {
    kind: 'text',
    block,
    box: alignedBox({ width, height: block.height }, room, align, verticalAlign),
  };
}
