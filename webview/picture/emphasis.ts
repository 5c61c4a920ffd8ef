import { boundsOf, boxOf } from '../../src/model/geometry';
import type { Mark } from '../../src/render/marks';
import { linePath, roundedPath } from '../../src/render/path';
import { BOX_CORNERS, cornersIn } from '../../src/render/shapes/polygon';
import { lineOf, type Drawn, type Item } from '../scene/item';

/** What stands out of the picture, after a search or a trace. */
export interface Emphasis {
  /** These keep their strength. */
  lit: ReadonlySet<Item>;
  /** Those of them that have a halo. */
  found: ReadonlySet<Item>;
  /** The opacity of the rest. A group keeps its fill, against which its members' colours were chosen. */
  dim: number;
}

/** The orange of the editor's matches, which shows on light and dark alike. */
export const FOUND_COLOR = '#ee7a10';
const HALO_POINTS = 5;

export function isSameEmphasis(a: Emphasis | undefined, b: Emphasis | undefined): boolean {
  if (!a || !b) return a === b;
  return a.dim === b.dim && isSameSet(a.lit, b.lit) && isSameSet(a.found, b.found);
}

function isSameSet(a: ReadonlySet<Item>, b: ReadonlySet<Item>): boolean {
  return a === b || (a.size === b.size && [...a].every((item) => b.has(item)));
}

/** It goes behind the item. */
export function haloOf(drawn: Drawn): Mark {
  if ('points' in drawn)
    return { kind: 'path', path: linePath(lineOf(drawn)), stroke: `${FOUND_COLOR}80`, strokeWidth: 7 };
  const corners = cornersIn(boxOf(boundsOf(drawn, HALO_POINTS)), BOX_CORNERS);
  const fill = drawn.group ? undefined : `${FOUND_COLOR}38`;
  return {
    kind: 'path',
    path: roundedPath(corners, HALO_POINTS, true),
    fill,
    stroke: FOUND_COLOR,
    strokeWidth: 1.5,
  };
}
