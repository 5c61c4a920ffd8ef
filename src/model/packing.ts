import type { Align, VerticalAlign } from './label';

/** Boxes in the cells of a table. */
export interface ArrayPacking {
  /** The cells are filled column by column. */
  byColumns?: boolean;
  /** The cells in a row, or with `byColumns` in a column. About the square root of all when absent. */
  count?: number;
  /** The largest come first when absent. */
  order?: 'source' | 'key';
  align?: Align;
  verticalAlign?: VerticalAlign;
}

/** How a file wants its components put together. */
export interface PackingHint {
  /** With `none` they are drawn as one. */
  method?: 'none' | 'rows' | 'polyomino' | ArrayPacking;
  gap?: number;
}
