import type { Axis } from './geometry';

/** The centres have the same coordinate on `axis`, after each is moved back by its offset. */
export interface Alignment {
  kind: 'align';
  axis: Axis;
  nodes: string[];
  offsets?: number[];
}

/** The centres follow each other on `axis`, exactly `gap` apart. */
export interface Distribution {
  kind: 'distribute';
  axis: Axis;
  nodes: string[];
  gap: number;
}

/** The first node is left of (x) or above (y) the second. */
export interface Ordering {
  kind: 'order';
  axis: Axis;
  nodes: [string, string];
  /** The least distance between the centres; when absent, what keeps the boxes clear of each other. */
  gap?: number;
  exact?: boolean;
}

/** A lasting rule between nodes, from a file or from the editor. */
export type Constraint = Alignment | Distribution | Ordering;
