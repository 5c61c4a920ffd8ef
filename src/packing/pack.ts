import { shiftDiagram, type Diagram } from '../model/diagram';
import { boxOf, type Box, type Point, type Size } from '../model/geometry';
import { footprintOf, type Footprint } from './footprint';
import { interlock, interlockOnPages } from './interlock';
import { packRows } from './rows';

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
  const arrange = method === 'rows' || filled.length === 1 ? inRows : interlock;
  const { shifts, pages } = page
    ? interlockOnPages(footprints, page, aspectRatio, gap)
    : { shifts: arrange(footprints, aspectRatio, gap), pages: [] };
  filled.forEach((part, i) => shiftDiagram(part, shifts[i].x, shifts[i].y));
  return pages;
}

function inRows(footprints: readonly Footprint[], aspectRatio: number, gap: number): Point[] {
  const bounds = footprints.map((footprint) => footprint.bounds);
  const corners = packRows(bounds.map(boxOf), aspectRatio, gap);
  return corners.map(({ x, y }, i) => ({ x: x - bounds[i].left, y: y - bounds[i].top }));
}
