// Overlap removal by sweep line, after Dwyer, Marriott and Stuckey's "Fast node overlap removal".
import { BUDGET } from '../model/budgets';
import { extent, otherAxis, type Axis, type Box } from '../model/geometry';
import { pulse } from '../model/pulse';
import { Solver } from './solver';

/** Takes the indexes of two boxes and the least distance between their centres. */
export type Separate = (first: number, second: number, distance: number) => void;

/** Boxes that a solve has left just touching must not count as facing each other. */
const TOUCHING = 1e-4;
/** In a heap of boxes every pair overlaps; looking only this far keeps the constraints linear in number. */
const MAX_NEIGHBOURS = 12;

/** Calls `meet` as each box enters a line swept across `axis`, with the boxes then on the line in order along it. */
function sweep(
  boxes: readonly Box[],
  axis: Axis,
  gap: number,
  meet: (line: readonly number[], at: number) => void,
): void {
  const across = otherAxis(axis);
  const reach = (box: Box): number => Math.max(0, (extent(box, across) + gap - TOUCHING) / 2);
  const centres = Float64Array.from(boxes, (box) => box[axis]);
  const starts = Float64Array.from(boxes, (box) => box[across] - reach(box));
  const ends = Float64Array.from(boxes, (box) => box[across] + reach(box));
  const sortedBy = (keys: Float64Array): number[] => boxes.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
  const line: number[] = [];
  const placeOf = (box: number): number => {
    let low = 0;
    for (let high = line.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((centres[line[middle]] - centres[box] || line[middle] - box) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const leaving = sortedBy(ends);
  let gone = 0;
  for (const box of sortedBy(starts)) {
    while (ends[leaving[gone]] < starts[box]) line.splice(placeOf(leaving[gone++]), 1);
    const at = placeOf(box);
    line.splice(at, 0, box);
    meet(line, at);
    pulse();
  }
}

function distanceNeeded(a: Box, b: Box, axis: Axis, gap: number): number {
  return (extent(a, axis) + extent(b, axis)) / 2 + gap;
}

/** At most 2n constraints on `axis` that keep apart, in their present order, all boxes that face each other along it. */
export function separateFacing(boxes: readonly Box[], axis: Axis, gap: number, separate: Separate): void {
  const emit = (a: number, b: number): void => separate(a, b, distanceNeeded(boxes[a], boxes[b], axis, gap));
  sweep(boxes, axis, gap, (line, at) => {
    if (at > 0) emit(line[at - 1], line[at]);
    if (at + 1 < line.length) emit(line[at], line[at + 1]);
  });
}

/** Like `separateFacing`, but leaves out the overlaps that are cheaper to clear on the other axis. */
export function separateWhereCheaper(
  boxes: readonly Box[],
  axis: Axis,
  gap: number,
  separate: Separate,
): void {
  const overlap = (a: Box, b: Box, on: Axis): number =>
    distanceNeeded(a, b, on, gap) - Math.abs(a[on] - b[on]);
  sweep(boxes, axis, gap, (line, at) => {
    const box = boxes[line[at]];
    for (const step of [-1, 1]) {
      for (let i = at + step; i >= 0 && i < line.length && Math.abs(i - at) <= MAX_NEIGHBOURS; i += step) {
        const other = boxes[line[i]];
        const along = overlap(box, other, axis);
        if (along <= overlap(box, other, otherAxis(axis))) {
          separate(line[Math.min(i, at)], line[Math.max(i, at)], distanceNeeded(box, other, axis, gap));
        }
        if (along <= 0) break;
      }
    }
  });
}

/** Moves the boxes, as little as it can in good time, until all are `gap` apart. Heavier boxes move less. */
export function removeOverlaps(boxes: readonly Box[], gap: number, weights?: ArrayLike<number>): void {
  const homes = boxes.map(({ x, y }) => ({ x, y }));
  const pass = (axis: Axis, generate: typeof separateFacing): void => {
    const solver = new Solver();
    homes.forEach((home, i) => solver.addVariable(home[axis], weights?.[i] ?? 1));
    generate(boxes, axis, gap, (first, second, distance) => solver.addConstraint(first, second, distance));
    const positions = solver.estimate(BUDGET.exactOverlapRemoval);
    boxes.forEach((box, i) => (box[axis] = positions[i]));
  };
  pass('x', separateWhereCheaper);
  pass('y', separateFacing);
  // The second pass has made some of the first one's moves needless.
  pass('x', separateFacing);
}
