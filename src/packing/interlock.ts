// Polyomino packing: largest first, each component takes the first place where its cells are free.
import { BUDGET } from '../model/budgets';
import { boundsOf, boxOf, clamp, type Box, type Point, type Size } from '../model/geometry';
import { Board, type Cell } from './board';
import type { Footprint } from './footprint';
import { gridStep, polyominoOf, type Polyomino } from './polyomino';
import { packRows } from './rows';

/** The grid has this many cells for each component, within the limits. Finer grids pack tighter, but slower. */
const CELLS_EACH = 1200;
const LEAST_CELLS = 12_000;
const MOST_CELLS = 400_000;
const LEAST_CELLS_EACH = 16;
const MOST_WIDTHS = 8;
/** Bounds the pages tried for all components together. Among very many, only the last pages are. */
const PAGE_EFFORT = 200_000;

interface Pieces {
  shapes: Polyomino[];
  /** Indexes, largest first. Equal ones keep the order of the source. */
  order: number[];
}

export interface Paged {
  shifts: Point[];
  pages: Box[];
}

function stepFor(footprints: readonly Footprint[], gap: number): number {
  const sizes = footprints.map(({ bounds }) => boxOf(boundsOf(boxOf(bounds), gap / 2)));
  const cells = clamp(CELLS_EACH * sizes.length, LEAST_CELLS, MOST_CELLS);
  // Cells much finer than the gap gain nothing that shows.
  return Math.max(gap / 5, gridStep(sizes, Math.max(cells, LEAST_CELLS_EACH * sizes.length)));
}

function piecesOf(footprints: readonly Footprint[], step: number, gap: number): Pieces {
  const shapes = footprints.map((footprint) => polyominoOf(footprint, step, gap / 2));
  const size = (i: number): number => shapes[i].columns + shapes[i].rows;
  return { shapes, order: shapes.map((_, i) => i).sort((a, b) => size(b) - size(a) || a - b) };
}

function shiftTo({ origin }: Polyomino, { row, column }: Cell, step: number): Point {
  return { x: column * step - origin.x, y: row * step - origin.y };
}

/** How to shift each component so that all fit the smallest frame of that aspect ratio that is found. */
export function interlock(footprints: readonly Footprint[], aspectRatio: number, gap: number): Point[] {
  const step = stepFor(footprints, gap);
  const pieces = piecesOf(footprints, step, gap);
  const cells = pieces.shapes.reduce((sum, shape) => sum + shape.cells, 0);
  const widest = pieces.shapes.reduce((most, shape) => Math.max(most, shape.columns), 1);
  const tried = new Set<number>();
  let columns = Math.max(widest, Math.round(Math.sqrt(1.2 * cells * aspectRatio)));
  let best = { places: [] as Cell[], frame: Infinity };
  while (
    tried.size < clamp(Math.floor(BUDGET.packingWidths / cells), 2, MOST_WIDTHS) &&
    !tried.has(columns)
  ) {
    tried.add(columns);
    const board = new Board(
      columns,
      Infinity,
      Math.ceil(BUDGET.packingSearch / (columns * footprints.length)),
    );
    const places: Cell[] = [];
    for (const i of pieces.order) places[i] = board.place(pieces.shapes[i]) as Cell;
    const frame = Math.max(board.usedColumns, board.usedRows * aspectRatio);
    if (frame < best.frame) best = { places, frame };
    // The width at which the area just used would have the ratio, but narrower than the best frame so far.
    const balanced = Math.round(Math.sqrt(columns * board.usedRows * aspectRatio));
    columns = Math.max(widest, Math.min(balanced, Math.ceil(best.frame) - 1));
  }
  return pieces.shapes.map((shape, i) => shiftTo(shape, best.places[i], step));
}

/** A page, or for a component too large for one, the block of whole pages that holds it. */
interface Sheet {
  across: number;
  down: number;
  board: Board;
}

/** Each component goes on the first page that has room. The pages tile the plane from the origin. */
export function interlockOnPages(
  footprints: readonly Footprint[],
  page: Size,
  aspectRatio: number,
  gap: number,
): Paged {
  const usual = stepFor(footprints, gap);
  // A finer grid wastes less along the sides of the pages.
  const step = clamp(Math.min(page.width, page.height) / 64, usual / 3, usual);
  const { shapes, order } = piecesOf(footprints, step, gap);
  const lookBack = Math.max(2, Math.ceil(PAGE_EFFORT / shapes.length));
  const sheets: Sheet[] = [];
  const places: { sheet: number; cell: Cell }[] = [];
  for (const i of order) {
    for (let sheet = Math.max(0, sheets.length - lookBack); !places[i]; sheet++) {
      sheets[sheet] ??= sheetFor(shapes[i], page, step);
      const isBlock = sheets[sheet].across * sheets[sheet].down > 1;
      // What fits one page is never put across the fold of a block.
      if (isBlock && sheets[sheet].board.usedRows > 0) continue;
      const cell = sheets[sheet].board.place(shapes[i]);
      if (cell) places[i] = { sheet, cell };
    }
  }
  const sizes = sheets.map(({ across, down }) => ({
    width: across * page.width,
    height: down * page.height,
  }));
  const corners = packRows(sizes, aspectRatio, 0);
  const shifts = places.map(({ sheet, cell }, i) => {
    const { x, y } = shiftTo(shapes[i], cell, step);
    return { x: corners[sheet].x + x, y: corners[sheet].y + y };
  });
  return { shifts, pages: sheets.flatMap((sheet, i) => pagesOf(sheet, corners[i], page)) };
}

function sheetFor(shape: Polyomino, page: Size, step: number): Sheet {
  const across = Math.ceil((shape.columns * step) / page.width);
  const down = Math.ceil((shape.rows * step) / page.height);
  const columns = Math.max(shape.columns, Math.floor((across * page.width) / step));
  return {
    across,
    down,
    board: new Board(columns, Math.max(shape.rows, Math.floor((down * page.height) / step))),
  };
}

function pagesOf({ across, down }: Sheet, corner: Point, { width, height }: Size): Box[] {
  return Array.from({ length: across * down }, (_, i) => ({
    x: corner.x + ((i % across) + 0.5) * width,
    y: corner.y + (Math.floor(i / across) + 0.5) * height,
    width,
    height,
  }));
}
