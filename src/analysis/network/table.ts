// The one form in which the panel, its exports and the command get their figures.

export const TABLE_NAMES = ['degrees', 'categories', 'distribution', 'hubs', 'overlap'] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** `null` where a figure does not exist, such as the median of nothing. */
export type Cell = string | number | null;

export interface Table {
  columns: string[];
  rows: Cell[][];
  /** For each row the nodes that it stands for, as indices into the network's ids. */
  members: number[][];
}

export interface Line {
  cells: Cell[];
  members: number[];
}

export function tableOf(columns: string[], lines: readonly Line[]): Table {
  return { columns, rows: lines.map(({ cells }) => cells), members: lines.map(({ members }) => members) };
}

/** By code unit, so that the order is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
