import { shiftDiagram, type Diagram } from '../model/diagram';
import { boxOf, type Box, type Point, type Size } from '../model/geometry';
import type { ArrayPacking } from '../model/packing';
import type { Direction } from '../model/style';
import { packArray } from './array';
import { footprintOf, type Footprint } from './footprint';
import { interlock, interlockOnPages } from './interlock';
import { packColumns, packRows } from './rows';

export interface PackOptions {
  /** `rows` keeps the order of the source; `polyomino` fits the components into each other's bays. */
  method: 'rows' | 'polyomino' | ArrayPacking;
  /** Width over height. */
  aspectRatio: number;
  gap: number;
  /** Pack as polyominoes onto pages of this size, whatever the method. Only a part too large for one crosses a fold. */
  page?: Size;
  /** Without pages, this part stays where it is, and the others go round it wherever the origin may be. */
  anchor?: Diagram;
}

/** Shifts the parts so that they lie at least `gap` apart, right of and below the origin. Returns the pages, if any. */
export function pack(parts: readonly Diagram[], options: PackOptions): Box[] {
  const { method, aspectRatio, gap, page, anchor } = options;
  const filled = parts.filter((part) => part.nodes.length > 0);
  if (filled.length === 0) return [];
  const footprints = filled.map(footprintOf);
  const paged = page && interlockOnPages(footprints, page, aspectRatio, gap);
  const shifts =
    paged?.shifts ??
    (typeof method === 'object' ? inArray(filled, footprints, method, gap) : undefined) ??
    (method === 'rows' || filled.length === 1
      ? inRows(footprints, filled[0].hints.direction, aspectRatio, gap)
      : interlock(footprints, aspectRatio, gap));
  const still = anchor && !page ? filled.indexOf(anchor) : -1;
  const { x, y } = shifts[still] ?? { x: 0, y: 0 };
  filled.forEach((part, i) => i !== still && shiftDiagram(part, shifts[i].x - x, shifts[i].y - y));
  return paged?.pages ?? [];
}

/** A component's key is the first that any of its groups or nodes has. */
function inArray(
  parts: readonly Diagram[],
  footprints: readonly Footprint[],
  packing: ArrayPacking,
  gap: number,
): Point[] {
  const items = footprints.map(({ bounds }, i) => ({
    ...boxOf(bounds),
    sortKey: parts[i].nodes.find(({ spec }) => spec.sortKey !== undefined)?.spec.sortKey,
  }));
  return packArray(items, packing, gap).map(({ x, y }, i) => ({
    x: x - footprints[i].bounds.left,
    y: y - footprints[i].bounds.top,
  }));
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
