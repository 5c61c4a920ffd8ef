import { between, clamp, distance, type Point } from '../../../model/geometry';
import { exitPoint } from '../../../model/outline';
import { dot, headingOf } from '../../../routing/vector';
import { Solver } from '../../../solver/solver';
import type { Grid, WireEnd } from '../grid';

/** Between the lines of two ends: with an arrowhead on both, on one, and on neither. */
const SPACING = [5, 8, 11];
const TWIN_SPACING = 11;
const SAMPLES = 16;
const FIXED_WEIGHT = 1e6;

/** An end without a port, which may slide along the outline. */
export interface LooseEnd {
  end: WireEnd;
  /** The point within the node that the wire aims at. Spreading moves it. */
  aim: Point;
  /** The wire's next corner, or its other end. */
  towards: Point;
}

/** Half of a node's outline, from its left to its right. */
interface Rim {
  points: Point[];
  lengths: number[];
}

/** Moves the aims of ends that would crowd each other apart along the outline, as little as the solver can. */
export function spreadEnds(grid: Grid, ends: readonly LooseEnd[]): void {
  const sides = new Map<number, LooseEnd[]>();
  for (const loose of ends) {
    const key = 2 * loose.end.slot.item + (loose.end.way > 0 ? 1 : 0);
    const side = sides.get(key);
    if (side) side.push(loose);
    else sides.set(key, [loose]);
  }
  const solver = new Solver();
  const finishers = [...sides.values()]
    .filter((side) => side.length > 1)
    .map((side) => addSide(grid, solver, side));
  solver.solve();
  for (const finish of finishers) finish();
}

function addSide(grid: Grid, solver: Solver, side: readonly LooseEnd[]): () => void {
  const { slot, way } = side[0].end;
  const hits = side.map((loose) => ({
    loose,
    point: leavingPoint(grid, loose.end, loose.aim, loose.towards),
  }));
  if (hits.length === 2 && distance(hits[0].point, hits[1].point) > 2 * TWIN_SPACING) return () => undefined;
  const centre = { x: slot.x, y: slot.row.y };
  const rim = rimOf(grid, side[0].end, centre);
  const placed = hits
    .map(({ loose, point }) => ({
      loose,
      ...locate(rim, point, centre, way, headingOf(point, loose.towards)),
    }))
    .sort((a, b) => Math.round(100 * a.at) - Math.round(100 * b.at));
  const gaps = placed
    .slice(1)
    .map(
      (next, i) =>
        spacingOf(placed[i].loose, next.loose) / Math.max(0.45, (placed[i].steepness + next.steepness) / 2),
    );
  const length = rim.lengths[SAMPLES];
  const scale = Math.min(1, (0.98 * length) / gaps.reduce((a, b) => a + b));
  const variables = placed.map(({ at }) => solver.addVariable(at));
  gaps.forEach((gap, i) => solver.addConstraint(variables[i], variables[i + 1], scale * gap));
  solver.addConstraint(solver.addVariable(0, FIXED_WEIGHT), variables[0], 0);
  solver.addConstraint(variables[variables.length - 1], solver.addVariable(length, FIXED_WEIGHT), 0);
  return () =>
    placed.forEach(({ loose, at }, i) => {
      const to = solver.position(variables[i]);
      if (Math.abs(to - at) > 0.01) loose.aim = between(pointAlong(rim, to), centre, 0.02);
    });
}

function spacingOf(a: LooseEnd, b: LooseEnd): number {
  const arrows = [a, b].filter(({ end }) => end.arrowLength > 0);
  const size = Math.max(1, ...arrows.map(({ end }) => Math.min(2, end.arrowLength / 11)));
  return Math.max(size * SPACING[arrows.length], distance(a.towards, b.towards) < 1e-6 ? TWIN_SPACING : 0);
}

function leavingPoint({ diagram, frame }: Grid, { slot }: WireEnd, from: Point, towards: Point): Point {
  return frame.pointIn(exitPoint(diagram.nodes[slot.item], frame.pointOut(from), frame.pointOut(towards)));
}

/** Sampled by even angles in the node's unit box, so that the corners of a box are samples. */
function rimOf(grid: Grid, end: WireEnd, centre: Point): Rim {
  const { width, height } = grid.frame.size(grid.diagram.nodes[end.slot.item]);
  const rim: Rim = { points: [], lengths: [] };
  for (let i = 0; i <= SAMPLES; i++) {
    const angle = (Math.PI * i) / SAMPLES;
    const towards = {
      x: centre.x - width * Math.cos(angle),
      y: centre.y + end.way * height * Math.sin(angle),
    };
    rim.points.push(leavingPoint(grid, end, centre, towards));
    rim.lengths.push(i === 0 ? 0 : rim.lengths[i - 1] + distance(rim.points[i - 1], rim.points[i]));
  }
  return rim;
}

/** How far along the rim a point lies, and the sine of the angle at which a line with this heading meets it there. */
function locate(
  rim: Rim,
  point: Point,
  centre: Point,
  way: number,
  heading: Point,
): { at: number; steepness: number } {
  const isPast = ({ x, y }: Point): boolean =>
    way * ((x - centre.x) * (point.y - centre.y) - (y - centre.y) * (point.x - centre.x)) < 0;
  let i = 0;
  while (i + 1 < SAMPLES && isPast(rim.points[i + 1])) i++;
  const along = dot(headingOf(rim.points[i], rim.points[i + 1]), heading);
  return {
    at: rim.lengths[i] + distance(rim.points[i], point),
    steepness: Math.sqrt(Math.max(0, 1 - along * along)),
  };
}

function pointAlong({ points, lengths }: Rim, at: number): Point {
  let i = 0;
  while (i + 1 < SAMPLES && lengths[i + 1] < at) i++;
  return between(
    points[i],
    points[i + 1],
    clamp((at - lengths[i]) / (lengths[i + 1] - lengths[i] || 1), 0, 1),
  );
}
