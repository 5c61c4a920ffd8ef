import { emptyBounds, extendByBox, type Bounds, type Box, type Point } from '../../model/geometry';
import { pulse } from '../../model/pulse';

const LEAST_CELL = 32;

type CellVisitor = (cell: number) => boolean;
/** Returns true to end the search. */
type ItemVisitor = (item: number) => boolean;

/**
 * A uniform grid of whole numbers, which can follow a segment cell by cell and stop at the first hit; the R-tree
 * libraries answer only for boxes. It wraps round at its ends, so items may move anywhere.
 */
export class SpatialGrid {
  /** Cells and items visited so far, by which callers bound their effort. */
  work: number = 0;

  private readonly cellSize: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: (number[] | undefined)[];
  /** For each item, the last search that met it. */
  private readonly metBy: number[] = [];
  private search: number = 0;

  /** Spans the boxes with about `cellCount` cells, or fewer if they would be smaller than `leastCell`. */
  constructor(boxes: readonly Box[], cellCount: number, leastCell: number = 0) {
    const all = emptyBounds();
    for (const box of boxes) extendByBox(all, box);
    const [width, height] = [all.right - all.left, all.bottom - all.top].map((span) =>
      Number.isFinite(span) ? span : 0,
    );
    const count = Math.max(16, cellCount);
    this.cellSize = Math.max(
      LEAST_CELL,
      leastCell,
      Math.sqrt((width * height) / count),
      Math.max(width, height) / count,
    );
    [this.columns, this.rows] = [width, height].map(
      (span) => 2 ** Math.ceil(Math.log2(span / this.cellSize + 4)),
    );
    this.cells = new Array<number[] | undefined>(this.columns * this.rows).fill(undefined);
  }

  addBox(item: number, bounds: Bounds): void {
    pulse();
    this.cellsWithin(bounds, (cell) => this.add(cell, item));
  }

  removeBox(item: number, bounds: Bounds): void {
    this.cellsWithin(bounds, (cell) => this.remove(cell, item));
  }

  addSegment(item: number, a: Point, b: Point): void {
    pulse();
    this.cellsAlong(a, b, (cell) => this.add(cell, item));
  }

  removeSegment(item: number, a: Point, b: Point): void {
    this.cellsAlong(a, b, (cell) => this.remove(cell, item));
  }

  /** Visits, once each, all items that may reach into the bounds. A visitor must not start another search. */
  someWithin(bounds: Bounds, visit: ItemVisitor): boolean {
    this.search++;
    return this.cellsWithin(bounds, (cell) => this.someIn(cell, visit));
  }

  /** Likewise for the items that may touch a segment, roughly in order from `a`. */
  someAlong(a: Point, b: Point, visit: ItemVisitor): boolean {
    this.search++;
    return this.cellsAlong(a, b, (cell) => this.someIn(cell, visit));
  }

  private add(cell: number, item: number): boolean {
    while (this.metBy.length <= item) this.metBy.push(0);
    // An array that is pushed to when empty takes room for 16 more.
    if (!this.cells[cell]?.push(item)) this.cells[cell] = [item];
    return false;
  }

  private remove(cell: number, item: number): boolean {
    const items = this.cells[cell] ?? [];
    const at = items.lastIndexOf(item);
    if (at >= 0) {
      items[at] = items[items.length - 1];
      items.pop();
    }
    return false;
  }

  private someIn(cell: number, visit: ItemVisitor): boolean {
    const items = this.cells[cell];
    this.work++;
    if (items === undefined) return false;
    const { metBy, search } = this;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (metBy[item] === search) continue;
      metBy[item] = search;
      this.work++;
      if (visit(item)) return true;
    }
    return false;
  }

  private cellAt(column: number, row: number): number {
    return (row & (this.rows - 1)) * this.columns + (column & (this.columns - 1));
  }

  private cellsWithin(bounds: Bounds, visit: CellVisitor): boolean {
    const left = Math.floor(bounds.left / this.cellSize);
    const top = Math.floor(bounds.top / this.cellSize);
    const columns = Math.min(this.columns, Math.floor(bounds.right / this.cellSize) - left + 1);
    const rows = Math.min(this.rows, Math.floor(bounds.bottom / this.cellSize) - top + 1);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        if (visit(this.cellAt(left + column, top + row))) return true;
      }
    }
    return false;
  }

  private cellsAlong(a: Point, b: Point, visit: CellVisitor): boolean {
    const size = this.cellSize;
    let column = Math.floor(a.x / size);
    let row = Math.floor(a.y / size);
    let columnsLeft = Math.abs(Math.floor(b.x / size) - column);
    let rowsLeft = Math.abs(Math.floor(b.y / size) - row);
    if (!(columnsLeft + rowsLeft < this.cells.length)) return this.cells.some((_, cell) => visit(cell));
    const stepX = b.x > a.x ? 1 : -1;
    const stepY = b.y > a.y ? 1 : -1;
    // The fractions of the segment at which it next crosses into another column and another row.
    let nextX = ((column + (stepX + 1) / 2) * size - a.x) / (b.x - a.x);
    let nextY = ((row + (stepY + 1) / 2) * size - a.y) / (b.y - a.y);
    const perColumn = size / Math.abs(b.x - a.x);
    const perRow = size / Math.abs(b.y - a.y);
    while (!visit(this.cellAt(column, row))) {
      if (columnsLeft + rowsLeft === 0) return false;
      if (rowsLeft === 0 || (columnsLeft > 0 && nextX < nextY)) {
        column += stepX;
        nextX += perColumn;
        columnsLeft--;
      } else {
        row += stepY;
        nextY += perRow;
        rowsLeft--;
      }
    }
    return true;
  }
}
