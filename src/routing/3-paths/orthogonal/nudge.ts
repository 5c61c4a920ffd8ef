// Evens out orthogonal lines without changing which cross which: ends are spread along their sides, steps are
// centred in their channels, and parallel runs are set apart.
import {
  boundsOf,
  boundsOfPoints,
  boxOf,
  otherAxis,
  type Axis,
  type Box,
  type Point,
} from '../../../model/geometry';
import { pulse } from '../../../model/pulse';
import { separateFacing } from '../../../solver/overlap';
import type { Obstacles } from '../../1-obstacles/obstacles';
import type { Segment, SegmentIndex } from '../../1-obstacles/segment-index';
import { mayShareSegments } from './gates';
import { normalAxisOf, spanOf } from './lattice';
import { inOrder, runsOf, wallAt, type Run } from './runs';
import { fitGaps, space, type Separation } from './spacing';

const RUN_GAP = 10;
const WALL_GAP = 11;
/** Runs that end this near each other count as side by side. */
const END_REACH = 5;
/** No run slides farther in one pass, so that nothing beyond has to be looked at. */
const MAX_SLIDE = 70;
/** For more lines than this share of all edges, it is quicker to take every obstacle than to look for them. */
const MOST = 0.5;

/** Moves the points of these lines, which must not be among the indexed ones: those stay, like the nodes. */
export function nudge(
  obstacles: Obstacles,
  indexed: SegmentIndex,
  lines: ReadonlyMap<number, Point[]>,
): void {
  for (const axis of ['x', 'y', 'x'] as const) {
    const movable = runsOf(obstacles.diagram, lines, axis);
    for (const run of movable) {
      run.low = Math.max(run.low, run.at - MAX_SLIDE);
      run.high = Math.min(run.high, run.at + MAX_SLIDE);
    }
    const walls = wallsNear(obstacles, indexed, lines, movable, axis);
    const runs = [...movable, ...walls].sort(inOrder);
    const { all, separations } = separationsOf(runs);
    const leeway = fitGaps(all, separations);
    const wishes = all.map(({ at, wishes: ofEnds, step }, run) => {
      if (ofEnds.length > 0) return ofEnds.reduce((sum, wish) => sum + wish) / ofEnds.length;
      if (!step) return at;
      return (Math.max(step[0], leeway.earliest[run]) + Math.min(step[1], leeway.latest[run])) / 2;
    });
    space(all, separations, wishes, leeway).forEach((at, run) => {
      for (const point of all[run].points) point[axis] = at;
    });
  }
}

function wallsNear(
  obstacles: Obstacles,
  indexed: SegmentIndex,
  lines: ReadonlyMap<number, Point[]>,
  movable: readonly Run[],
  axis: Axis,
): Run[] {
  const { diagram } = obstacles;
  const along = otherAxis(axis);
  const [shapes, segments] = [new Set<number>(), new Set<Segment>()];
  const takesAll = lines.size > MOST * diagram.edges.length;
  if (takesAll) for (const shape of obstacles.all()) shapes.add(shape);
  for (const run of movable) {
    const zone = boxOf(boundsOfPoints(run.points));
    pulse();
    zone[axis === 'x' ? 'width' : 'height'] = 2 * (MAX_SLIDE + WALL_GAP);
    if (!takesAll) for (const shape of obstacles.within(boundsOf(zone, END_REACH))) shapes.add(shape);
    indexed.someThrough(zone, END_REACH, (segment) => {
      if (normalAxisOf(segment) !== axis) return false;
      const runsWithKin =
        Math.abs(segment.a[axis] - run.at) < 0.01 &&
        mayShareSegments(diagram, diagram.edges[run.edge ?? 0], diagram.edges[segment.edge]);
      if (runsWithKin) run.low = run.high = run.at;
      segments.add(segment);
      return false;
    });
  }
  const ofShapes = [...shapes].flatMap((shape) => {
    const bounds = boundsOf(obstacles.shapes[shape]);
    const [from, to] = spanOf(bounds, along);
    // Shortened, so that a wall does not reach the edges that start at its own node.
    const inset = Math.min(END_REACH + 0.01, (to - from) / 2);
    return spanOf(bounds, axis).map((at, side): Run => {
      const rank = obstacles.isSolid(shape) ? (side === 0 ? 3 : -3) : 0;
      return { ...wallAt(at, from + inset, to - inset), rank: [rank, 0] };
    });
  });
  const ofSegments = [...segments].map(({ a, b, edge }) => ({
    ...wallAt(a[axis], Math.min(a[along], b[along]), Math.max(a[along], b[along])),
    edge,
  }));
  return [...ofShapes, ...ofSegments];
}

/** Stubs become walls too: those before all runs are put first in the list, and the others last. */
function separationsOf(runs: readonly Run[]): { all: Run[]; separations: Separation[] } {
  const stubs = runs.flatMap((run, index) => run.stubs.map((stub) => ({ ...stub, index })));
  const [before, after] = [1, -1].map((sign) =>
    stubs.filter((stub) => stub.sign === sign && sign * (runs[stub.index].at - stub.border) >= 0),
  );
  const offset = before.length;
  const separations: Separation[] = [
    ...before.map(({ index, length }, i) => ({
      first: i,
      second: offset + index,
      gap: length,
      isFirm: true,
    })),
    ...after.map(({ index, length }, i) => ({
      first: offset + index,
      second: offset + runs.length + i,
      gap: length,
      isFirm: true,
    })),
  ];
  const boxes = runs.map(({ from, to }, place): Box => ({
    x: place,
    y: (from + to) / 2,
    width: 0,
    height: to - from,
  }));
  separateFacing(boxes, 'x', END_REACH, (first, second) => {
    const [a, b] = [runs[first], runs[second]];
    if (a.low === a.high && b.low === b.high) return;
    const gap = a.edge === undefined || b.edge === undefined ? WALL_GAP : RUN_GAP;
    separations.push({ first: offset + first, second: offset + second, gap });
  });
  const [first, last] = [before, after].map((some) => some.map(({ border }) => wallAt(border, 0, 0)));
  return { all: [...first, ...runs, ...last], separations };
}
