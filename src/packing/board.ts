import { pulse } from '../model/pulse';
import type { Polyomino } from './polyomino';

export interface Cell {
  row: number;
  column: number;
}

/** A grid of fixed width on which each polyomino takes the first place that it fits, in reading order. */
export class Board {
  usedColumns = 0;
  usedRows = 0;
  /** For each cell, the length of the stretch from it rightwards: positive if free, negative if taken. */
  private readonly stretches: Int32Array[] = [];
  private readonly longestFree: number[] = [];
  /** Cells are never freed, so a shape cannot fit before where the same shape went last. */
  private readonly resumeAt = new Map<string, Cell>();
  private lastRow = 0;

  /** A search starts at most `lookBack` rows above the last place found, which bounds its cost. */
  constructor(
    private readonly columns: number,
    private readonly rows: number = Infinity,
    private readonly lookBack: number = Infinity,
  ) {}

  place(shape: Polyomino): Cell | undefined {
    pulse(shape.cells);
    const resume = this.resumeAt.get(shape.key) ?? { row: 0, column: 0 };
    for (let row = Math.max(resume.row, this.lastRow - this.lookBack); row + shape.rows <= this.rows; row++) {
      const column = this.firstFit(shape, row, row === resume.row ? resume.column : 0);
      if (column === undefined) continue;
      this.take(shape, row, column);
      this.resumeAt.set(shape.key, { row, column });
      return { row, column };
    }
    this.resumeAt.set(shape.key, { row: this.rows, column: 0 });
    return undefined;
  }

  private firstFit({ runs, columns }: Polyomino, row: number, from: number): number | undefined {
    let column = from;
    for (let i = 0; i < runs.length && column + columns <= this.columns; i++) {
      const run = runs[i];
      if (row + run.row >= this.stretches.length) continue;
      if (this.longestFree[row + run.row] < run.length) return undefined;
      const stretch = this.stretches[row + run.row][column + run.column];
      if (stretch >= run.length) continue;
      // The run can start nowhere in this stretch.
      column += Math.abs(stretch);
      i = -1;
    }
    return column + columns <= this.columns ? column : undefined;
  }

  private take(shape: Polyomino, row: number, column: number): void {
    this.lastRow = row;
    this.usedColumns = Math.max(this.usedColumns, column + shape.columns);
    this.usedRows = Math.max(this.usedRows, row + shape.rows);
    while (this.stretches.length < this.usedRows) {
      this.stretches.push(new Int32Array(this.columns).map((_, at) => this.columns - at));
      this.longestFree.push(this.columns);
    }
    for (const run of shape.runs) this.takeRun(row + run.row, column + run.column, run.length);
  }

  /** Taken stretches are not joined to the one before, which would cost the width of the board each time. */
  private takeRun(row: number, start: number, length: number): void {
    const cells = this.stretches[row];
    const end = start + length;
    const beyond = end < cells.length ? Math.min(0, cells[end]) : 0;
    for (let at = start; at < end; at++) cells[at] = beyond - (end - at);
    for (let at = start - 1; at >= 0 && cells[at] > 0; at--) cells[at] = start - at;
    let longest = 0;
    for (let at = 0; at < cells.length; at += Math.abs(cells[at])) longest = Math.max(longest, cells[at]);
    this.longestFree[row] = longest;
  }
}
