import type { Axis } from '../../../model/geometry';
import { pulse } from '../../../model/pulse';

export const FREE = -1;
/** Empty cells round the items, for them to move into. */
const MARGIN = 4;

/** Items on a grid, each covering a block of cells from its top left one. */
export class CellGrid {
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly span: Record<Axis, Int32Array>;
  /** The cells that items may cover; `right` and `bottom` are the first outside. */
  left: number = 0;
  top: number = 0;
  right: number = 0;
  bottom: number = 0;
  private cells: Int32Array = new Int32Array(0);

  constructor(readonly count: number) {
    this.x = new Int32Array(count);
    this.y = new Int32Array(count);
    this.span = { x: new Int32Array(count).fill(1), y: new Int32Array(count).fill(1) };
  }

  /** The first and one past the last cell that any item covers. */
  range(axis: Axis): [number, number] {
    let [low, high] = [Infinity, -Infinity];
    for (let item = 0; item < this.count; item++) {
      low = Math.min(low, this[axis][item]);
      high = Math.max(high, this[axis][item] + this.span[axis][item]);
    }
    return [low, high];
  }

  /** Empties all cells, and makes the grid fit the items' present places. */
  clear(margin: number = MARGIN): void {
    const [[left, right], [top, bottom]] = [this.range('x'), this.range('y')];
    [this.left, this.top, this.right, this.bottom] = [
      left - margin,
      top - margin,
      right + margin,
      bottom + margin,
    ];
    this.cells = new Int32Array((this.right - this.left) * (this.bottom - this.top)).fill(FREE);
  }

  /** Call it after changing places or spans directly. */
  refill(): void {
    this.clear();
    for (let item = 0; item < this.count; item++) this.put(item, this.x[item], this.y[item]);
  }

  itemAt(x: number, y: number): number {
    const isInside = x >= this.left && x < this.right && y >= this.top && y < this.bottom;
    return isInside ? this.cells[(y - this.top) * (this.right - this.left) + x - this.left] : FREE;
  }

  fits(item: number, x: number, y: number): boolean {
    const [right, bottom] = [x + this.span.x[item], y + this.span.y[item]];
    if (x < this.left || y < this.top || right > this.right || bottom > this.bottom) return false;
    for (let row = y; row < bottom; row++) {
      for (let column = x; column < right; column++) if (this.itemAt(column, row) !== FREE) return false;
    }
    return true;
  }

  put(item: number, x: number, y: number): void {
    this.x[item] = x;
    this.y[item] = y;
    this.cover(item, item);
  }

  lift(item: number): void {
    this.cover(item, FREE);
  }

  /** Puts the item on the nearest free place to where it wants to be. The grid must have one. */
  putNear(item: number, x: number, y: number): void {
    pulse();
    for (let reach = 0; ; reach++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const dy = reach - Math.abs(dx);
        if (this.fits(item, x + dx, y + dy)) return this.put(item, x + dx, y + dy);
        if (this.fits(item, x + dx, y - dy)) return this.put(item, x + dx, y - dy);
      }
    }
  }

  private cover(item: number, value: number): void {
    const columns = this.right - this.left;
    for (let row = 0; row < this.span.y[item]; row++) {
      const first = (this.y[item] + row - this.top) * columns + this.x[item] - this.left;
      for (let column = 0; column < this.span.x[item]; column++) this.cells[first + column] = value;
    }
  }
}
