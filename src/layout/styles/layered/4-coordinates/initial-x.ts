import { projectOntoChain } from '../../../../solver/pool-adjacent-violators';
import type { LayerGrid, Row, Slot } from '../grid';
import { distanceBetween } from './columns';

/** The weight of a slot that has no neighbour to follow. */
const UNCONNECTED_WEIGHT = 1e-3;

/**
 * Packs the widest row, and from there outwards puts each slot near its neighbours in the row before.
 * Relaxing alone would take very long to carry a hub to the middle of its many edges. Returns that row's width.
 */
export function initialX(grid: LayerGrid): number {
  const { rows } = grid;
  const widths = rows.map(({ slots }) => {
    slots.forEach(
      (slot, i) => (slot.x = i === 0 ? 0 : slots[i - 1].x + distanceBetween(grid, slots[i - 1], slot)),
    );
    return slots.at(-1)?.x ?? 0;
  });
  const widest = widths.reduce((best, width, row) => (width > widths[best] ? row : best), 0);
  // For each gap, the two ends of each of its segments in turn.
  const segments = rows.map((): Slot[] => []);
  const addSegments = (slots: readonly Slot[]): void => {
    for (let i = 1; i < slots.length; i++) segments[slots[i - 1].row.index].push(slots[i - 1], slots[i]);
  };
  for (const path of grid.paths) addSegments(path.slots);
  for (const { left, right } of grid.sidesOf.values()) [left, right].forEach(addSegments);
  for (let row = widest - 1; row >= 0; row--) follow(grid, rows[row], segments[row], 0);
  for (let row = widest + 1; row < rows.length; row++) follow(grid, rows[row], segments[row - 1], 1);
  return widths[widest];
}

function follow(grid: LayerGrid, { slots }: Row, ends: readonly Slot[], own: 0 | 1): void {
  const desired = new Float64Array(slots.length);
  const weights = new Float64Array(slots.length);
  const gaps = new Float64Array(slots.length);
  for (let i = own; i < ends.length; i += 2) {
    desired[ends[i].index] += ends[i ^ 1].x;
    weights[ends[i].index]++;
  }
  const first = weights.findIndex((each) => each > 0);
  let last = first < 0 ? 0 : desired[first] / weights[first];
  for (let i = 0; i < slots.length; i++) {
    desired[i] = last = weights[i] > 0 ? desired[i] / weights[i] : last;
    weights[i] ||= UNCONNECTED_WEIGHT;
    if (i > 0) gaps[i] = distanceBetween(grid, slots[i - 1], slots[i]);
  }
  projectOntoChain(desired, weights, gaps).forEach((x, i) => (slots[i].x = x));
}
