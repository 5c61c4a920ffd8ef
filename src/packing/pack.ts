import { shiftDiagram, type Diagram } from '../model/diagram';
import { boxOf, type Box, type Point, type Size } from '../model/geometry';
import type { Direction } from '../model/style';
import { footprintOf, type Footprint } from './footprint';
import { interlock, interlockOnPages } from './interlock';
import { packColumns, packRows } from './rows';

export interface PackOptions {
  /** `rows` keeps the order of the source; `polyomino` fits the components into each other's bays. */
  method: 'rows' | 'polyomino';
  /** Width over height. */
  aspectRatio: number;
  gap: number;
  /** Pack as polyominoes onto pages of this size, whatever the method. Only a part too large for one crosses a fold. */
  page?: Size;
}

/** Shifts the parts so that they lie at least `gap` apart, right of and below the origin. Returns the pages, if any. */
export function pack(parts: readonly Diagram[], { method, aspectRatio, gap, page }: PackOptions): Box[] {
  const filled = parts.filter((part) => part.nodes.length > 0);
  if (filled.length === 0) return [];
  const footprints = filled.map(footprintOf);
  const paged = page && interlockOnPages(footprints, page, aspectRatio, gap);
  const shifts =
    paged?.shifts ??
    (method === 'rows' || filled.length === 1
      ? inRows(footprints, filled[0].hints.direction, aspectRatio, gap)
      : interlock(footprints, aspectRatio, gap));
  filled.forEach((part, i) => shiftDiagram(part, shifts[i].x, shifts[i].y));
  return paged?.pages ?? [];
}

/** Rows run across the direction of the edges, so that the components' first layers line up. */
function inRows(
  footprints: readonly Footprint[],
  direction: Direction | undefined,
  aspectRatio: number,
  gap: number,
): Point[] {
  const bounds = footprints.map((footprint) => footprint.bounds);
  const tile = direction === 'right' || direction === 'left' ? packColumns : packRows;
  const corners = tile(bounds.map(boxOf), aspectRatio, gap);
  return corners.map(({ x, y }, i) => ({ x: x - bounds[i].left, y: y - bounds[i].top }));
}
