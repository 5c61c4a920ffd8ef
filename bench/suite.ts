import type { SparseKind } from './generators';

export interface Figure {
  what: string;
  ours: number;
  /** What it is measured against in the same run. With it, the target is for the ratio of ours to this. */
  peer?: { name: string; value: number };
  atMost?: number;
  atLeast?: number;
}

export interface BenchContext {
  /** A folder of real files; generated graphs stand in when there is none. */
  corpus?: string;
  /** Fewer and smaller graphs. */
  quick: boolean;
  /** The kinds of generated graph on which growth is measured. */
  kinds: readonly SparseKind[];
  report(figure: Figure): void;
  /** A row of plain text among the figures. */
  remark(text: string): void;
}

export type Suite = (context: BenchContext) => void | Promise<void>;

export interface Timed<T> {
  result: T;
  ms: number;
}

export function timed<T>(work: () => T): Timed<T> {
  const started = performance.now();
  const result = work();
  return { result, ms: performance.now() - started };
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
