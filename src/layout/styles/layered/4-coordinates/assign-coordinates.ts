// Coordinate assignment: first across the flow, and then along it, as the gaps between layers depend on the first.
import { boxOf } from '../../../../model/geometry';
import type { LayoutContext } from '../../../../model/phases';
import { planTracks, type Tracks } from '../5-routing/tracks/route-on-tracks';
import type { LayeredEffort } from '../effort';
import type { LayerGrid } from '../grid';
import { keepHandPitches } from '../hand/along';
import type { PreviousLayers } from '../previous-layers';
import { assignX } from './assign-x';
import { assignY } from './assign-y';

/** Needs ordered layers. Gives every slot, node and group its place, and returns the tracks of orthogonal edges. */
export function assignCoordinates(
  grid: LayerGrid,
  effort: LayeredEffort,
  context: LayoutContext,
  previous?: PreviousLayers,
): Tracks | undefined {
  assignX(grid, { budget: effort.placing, maySqueeze: effort.squeezes }, context, previous);
  const tracks = context.edgeStyle === 'orthogonal' ? planTracks(grid) : undefined;
  assignY(grid, tracks?.heights, previous);
  if (previous?.offset) keepHandPitches(grid, previous);
  setBoxes(grid);
  return tracks;
}

function setBoxes({ diagram, frame, slotOf, sidesOf }: LayerGrid): void {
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
