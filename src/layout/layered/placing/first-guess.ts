import { Solver } from '../../../solver/solver';
import type { Grid, Row, Slot } from '../grid';
import { distanceBetween } from './columns';

/** The weight of a slot that has no neighbour to follow. */
const DRIFTER_WEIGHT = 1e-3;

/**
 * Packs the widest row, and from there outwards puts each slot near its neighbours in the row before.
 * Relaxing alone would take very long to carry a hub to the middle of its many edges. Returns that row's width.
 */
export function guessAcross(grid: Grid): number {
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
  for (const slots of [
    ...grid.wires.map((wire) => wire.slots),
    ...[...grid.sidesOf.values()].flatMap(({ left, right }) => [left, right]),
  ]) {
    for (let i = 1; i < slots.length; i++) segments[slots[i - 1].row.index].push(slots[i - 1], slots[i]);
  }
  for (let row = widest - 1; row >= 0; row--) follow(grid, rows[row], segments[row], 0);
  for (let row = widest + 1; row < rows.length; row++) follow(grid, rows[row], segments[row - 1], 1);
  return widths[widest];
}

function follow(grid: Grid, { slots }: Row, ends: readonly Slot[], own: 0 | 1): void {
  const [sum, count] = [new Float64Array(slots.length), new Int32Array(slots.length)];
  for (let i = own; i < ends.length; i += 2) {
    sum[ends[i].index] += ends[i ^ 1].x;
    count[ends[i].index]++;
  }
  const solver = new Solver();
  const first = count.findIndex((each) => each > 0);
  let desired = first < 0 ? 0 : sum[first] / count[first];
  slots.forEach((slot, i) => {
    if (count[i] > 0) desired = sum[i] / count[i];
    solver.addVariable(desired, count[i] || DRIFTER_WEIGHT);
    if (i > 0) solver.addConstraint(i - 1, i, distanceBetween(grid, slots[i - 1], slot));
  });
  solver.solve();
  slots.forEach((slot, i) => (slot.x = solver.position(i)));
}
