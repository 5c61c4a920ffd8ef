import { shiftDiagram, type Diagram } from '../model/diagram';
import { boxOf } from '../model/geometry';
import { footprintOf } from './footprint';
import { packRows } from './rows';

export interface PackOptions {
  method: 'rows' | 'polyomino';
  /** Width over height. */
  aspectRatio: number;
  gap: number;
}

/** Shifts the parts so that they lie side by side, `gap` apart, with the top left corner of all at the origin. */
export function pack(parts: readonly Diagram[], options: PackOptions): void {
  const filled = parts.filter((part) => part.nodes.length > 0);
  const bounds = filled.map((part) => footprintOf(part).bounds);
  const corners = packRows(bounds.map(boxOf), options.aspectRatio, options.gap);
  filled.forEach((part, i) =>
    shiftDiagram(part, corners[i].x - bounds[i].left, corners[i].y - bounds[i].top),
  );
}
