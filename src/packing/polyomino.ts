// A component as the cells of a square grid that it covers (Freivalds, Dogrusoz and Kikusts).
import { boundsOf, boxOf, type Bounds, type Point, type Size } from '../model/geometry';
import { pulse } from '../model/pulse';
import { flatten } from '../model/route';
import type { Footprint } from './footprint';

/** Cells side by side in one row. */
export interface Run {
  row: number;
  column: number;
  length: number;
}

export interface Polyomino {
  columns: number;
  rows: number;
  cells: number;
  /** Longest first: those are the likeliest not to fit. */
  runs: Run[];
  /** The same for polyominoes of the same shape. */
  key: string;
  /** Where its top left corner lies among the component's own coordinates. */
  origin: Point;
}

const FREE = 0;
const COVERED = 1;
const OUTSIDE = 2;
/** Forgives rounding where a side lies on a grid line. */
const EPSILON = 1e-9;

/** The step at which the rectangles touch about `cells` cells in all. It solves Σ (w/l + 1)(h/l + 1) = cells. */
export function gridStep(sizes: readonly Size[], cells: number): number {
  const area = sizes.reduce((sum, size) => sum + size.width * size.height, 0);
  const sides = sizes.reduce((sum, size) => sum + size.width + size.height, 0);
  const spare = cells - sizes.length;
  return (sides + Math.sqrt(sides * sides + 4 * spare * area)) / (2 * spare) || 1;
}

/** The cells within `margin` of the component, and those it encloses: one placed there would seem a part of it. */
export function polyominoOf(footprint: Footprint, step: number, margin: number): Polyomino {
  pulse(footprint.boxes.length);
  const raster = new Raster(boundsOf(boxOf(footprint.bounds), margin), step);
  for (const box of footprint.boxes) raster.coverBounds(boundsOf(box, margin));
  for (const route of footprint.routes) {
    const line = flatten(route);
    pulse(line.length);
    for (let i = 1; i < line.length; i++) raster.coverSegment(line[i - 1], line[i], margin);
  }
  const runs = raster.enclosedRuns();
  const cells = runs.reduce((sum, run) => sum + run.length, 0);
  const key = runs.map(({ row, column, length }) => `${row} ${column} ${length}`).join();
  const { columns, rows, origin } = raster;
  return { columns, rows, cells, key, origin, runs: runs.sort((a, b) => b.length - a.length) };
}

class Raster {
  readonly columns: number;
  readonly rows: number;
  readonly origin: Point;
  /** With a border of one free cell, along which the outside is joined up. */
  private readonly cells: Uint8Array;

  constructor(
    bounds: Bounds,
    private readonly step: number,
  ) {
    const { x, y, width, height } = boxOf(bounds);
    this.columns = Math.max(1, Math.ceil(width / step - EPSILON));
    this.rows = Math.max(1, Math.ceil(height / step - EPSILON));
    this.origin = { x: x - (this.columns * step) / 2, y: y - (this.rows * step) / 2 };
    this.cells = new Uint8Array((this.columns + 2) * (this.rows + 2));
  }

  coverBounds({ left, top, right, bottom }: Bounds): void {
    const [first, last] = this.span(top - this.origin.y, bottom - this.origin.y, this.rows);
    for (let row = first; row <= last; row++) this.coverRow(row, left, right);
  }

  coverSegment(a: Point, b: Point, margin: number): void {
    const [upper, lower] = a.y <= b.y ? [a, b] : [b, a];
    const { origin, step } = this;
    const [first, last] = this.span(upper.y - margin - origin.y, lower.y + margin - origin.y, this.rows);
    const xAt = (y: number): number => upper.x + ((y - upper.y) / (lower.y - upper.y)) * (lower.x - upper.x);
    for (let row = first; row <= last; row++) {
      const [top, bottom] = [origin.y + row * step - margin, origin.y + (row + 1) * step + margin];
      const from = top <= upper.y ? upper.x : top >= lower.y ? lower.x : xAt(top);
      const to = bottom >= lower.y ? lower.x : bottom <= upper.y ? upper.x : xAt(bottom);
      this.coverRow(row, Math.min(from, to) - margin, Math.max(from, to) + margin);
    }
  }

  enclosedRuns(): Run[] {
    this.floodOutside();
    const runs: Run[] = [];
    for (let row = 0; row < this.rows; row++) {
      for (let column = 0; column < this.columns; column++) {
        const start = column;
        while (this.cells[this.index(row, column)] !== OUTSIDE) column++;
        if (column > start) runs.push({ row, column: start, length: column - start });
      }
    }
    return runs;
  }

  private index(row: number, column: number): number {
    return (row + 1) * (this.columns + 2) + column + 1;
  }

  /** The first and the last of `count` cells that a stretch touches. */
  private span(from: number, to: number, count: number): [number, number] {
    const first = Math.min(count - 1, Math.max(0, Math.floor(from / this.step + EPSILON)));
    return [first, Math.max(first, Math.min(count, Math.ceil(to / this.step - EPSILON)) - 1)];
  }

  private coverRow(row: number, left: number, right: number): void {
    const [first, last] = this.span(left - this.origin.x, right - this.origin.x, this.columns);
    this.cells.fill(COVERED, this.index(row, first), this.index(row, last) + 1);
  }

  private floodOutside(): void {
    const { cells } = this;
    const neighbours = [1, -1, this.columns + 2, -this.columns - 2];
    const pending = [0];
    cells[0] = OUTSIDE;
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      for (const offset of neighbours) {
        const next = at + offset;
        if (next < 0 || next >= cells.length || cells[next] !== FREE) continue;
        cells[next] = OUTSIDE;
        pending.push(next);
      }
    }
  }
}
