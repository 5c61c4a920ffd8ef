import type { Arrangement } from '../model/arrangement';
import type { Size } from '../model/geometry';
import { isPageSize } from '../model/page';
import type { PartOverride } from '../model/parts';
import type { LayoutContext } from '../model/phases';
import { EDGE_STYLES, isOneOf, STYLES, type EdgeStyle, type Style } from '../model/style';
import type { Selector } from './styles/auto/selector';

export interface Packing {
  /** By default rows for a layered drawing of a few components, else polyominoes. */
  packing?: 'rows' | 'polyomino';
  /** The width over the height to pack the components to. */
  aspectRatio?: number;
  /** Pack the components onto pages of this size. */
  page?: Size;
}

export interface LayoutOptions extends Packing, AutoOptions {
  style?: Style;
  edges?: EdgeStyle;
  seed?: number;
  /** The style starts from it and stays close to it; `keep` holds it. */
  previous?: Arrangement;
  /** With `keep`: draw together where nodes of `previous` have gone. */
  closeGaps?: boolean;
  /** All stays where `previous` has it, as with `keep`, but the drawing keeps the name of its style. */
  holds?: boolean;
  /** The style has its way again with these nodes of a hand arrangement, or with all of it but its order. */
  restyle?: { nodes: readonly string[] } | 'tidy';
  progress?: LayoutContext['progress'];
}

export function checkOptions({ style, edges, seed, aspectRatio, page }: LayoutOptions): void {
  if (style !== undefined && !isOneOf(STYLES, style)) {
    throw new RangeError(`Unknown style "${String(style)}": use ${STYLES.join(', ')}.`);
  }
  if (edges !== undefined && !isOneOf(EDGE_STYLES, edges)) {
    throw new RangeError(`Unknown edge style "${String(edges)}": use ${EDGE_STYLES.join(', ')}.`);
  }
  if (page && !isPageSize(page))
    throw new RangeError('Each side of a page must be from 72 to 14,400 points.');
  if (seed !== undefined && !Number.isFinite(seed)) throw new RangeError('The seed must be a number.');
  if (aspectRatio !== undefined && !(aspectRatio > 0 && aspectRatio < Infinity)) {
    throw new RangeError('The aspect ratio must be a positive number.');
  }
}

export interface AutoOptions {
  /** A model that the training wrote, in place of the built-in one. */
  selector?: Selector;
  overrides?: readonly PartOverride[];
  previous?: Arrangement;
  edges?: EdgeStyle;
}
