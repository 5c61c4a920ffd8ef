// Coordinate assignment: first across the flow, and then along it, as the gaps between layers depend on the first.
import { boxOf } from '../../../model/geometry';
import type { LayoutContext } from '../../../model/phases';
import type { Earlier } from '../earlier';
import type { Effort } from '../effort';
import type { Grid } from '../grid';
import { planTracks, type Tracks } from '../routes/orthogonal';
import { placeAcross } from './across';
import { placeAlong } from './along';

/** Needs ordered layers. Gives every slot, node and group its place, and returns the tracks of orthogonal edges. */
export function assignCoordinates(
  grid: Grid,
  effort: Effort,
  context: LayoutContext,
  earlier?: Earlier,
): Tracks | undefined {
  placeAcross(grid, { budget: effort.placing, maySqueeze: effort.squeezes }, context, earlier);
  const tracks = context.edgeStyle === 'orthogonal' ? planTracks(grid) : undefined;
  placeAlong(grid, tracks?.heights, earlier);
  setBoxes(grid);
  return tracks;
}

function setBoxes({ diagram, frame, slotOf, sidesOf }: Grid): void {
  slotOf.forEach(({ x, row }, v) => Object.assign(diagram.nodes[v], frame.pointOut({ x, y: row.y })));
  for (const [group, { left, right }] of sidesOf) {
    const [first, last] = [left[0], left[left.length - 1]];
    const bounds = {
      left: first.x,
      right: right[0].x,
      top: first.row.y - first.above,
      bottom: last.row.y + last.below,
    };
    Object.assign(diagram.nodes[group], frame.boxOut(boxOf(bounds)));
  }
}
