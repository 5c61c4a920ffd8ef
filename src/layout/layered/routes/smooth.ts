// A smooth curve that stays close to a polyline. Each corner becomes a parabola between points of its two legs,
// so the curve turns only where and how the polyline does: it cannot wobble.
import { between, distance, turn, type Point } from '../../../model/geometry';
import { advance, headingOf } from '../../../routing/vector';

/** A corner of the control polygon, and the points on its inner side that the curve must go round. */
interface Corner extends Point {
  guards: Point[];
}

const BISECTIONS = 7;

/** The control points of cubic pieces. The curve strays by at most `give`, and runs straight for `heads` at its ends. */
export function smooth(line: readonly Point[], give: number, heads: readonly [number, number]): Point[] {
  const corners = cornersOf(line, give);
  const last = corners.length - 1;
  const points: Point[] = [line[0]];
  const legs = corners.slice(1).map((corner, i) => distance(corners[i], corner));
  const free = legs.map((length, i) => {
    const straight = (i === 0 ? heads[0] : 0) + (i === last - 1 ? heads[1] : 0);
    return Math.max(length - straight, 0.4 * length);
  });
  let used = 0;
  for (let i = 1; i < last; i++) {
    const ahead =
      i + 1 === last
        ? free[i]
        : Math.max(free[i] / 2, free[i] - reachOf(corners, i + 1, free[i], free[i + 1]));
    const behind = free[i - 1] - used;
    const reach = reachOf(corners, i, behind, ahead);
    const enter = between(corners[i], corners[i - 1], Math.min(reach, behind) / legs[i - 1]);
    const leave = between(corners[i], corners[i + 1], (used = Math.min(reach, ahead)) / legs[i]);
    addLine(points, enter);
    points.push(between(enter, corners[i], 2 / 3), between(leave, corners[i], 2 / 3), leave);
  }
  addLine(points, line[line.length - 1]);
  return points;
}

/** The polyline with fewer corners, no further than `give` from it. */
export function simplified(line: readonly Point[], give: number): Point[] {
  return cornersOf(line, give).map(({ x, y }) => ({ x, y }));
}

function addLine(points: Point[], to: Point): void {
  const from = points[points.length - 1];
  if (points.length > 1 && distance(from, to) < 1e-6) points[points.length - 1] = to;
  else if (distance(from, to) >= 1e-6) points.push(between(from, to, 1 / 3), between(from, to, 2 / 3), to);
}

/** Corners that follow closely and turn the same way become one, which can be rounded more widely. */
function cornersOf(line: readonly Point[], give: number): Corner[] {
  const corners: Corner[] = [{ x: line[0].x, y: line[0].y, guards: [] }];
  for (let i = 1; i + 1 < line.length; i++) {
    const corner = { x: line[i].x, y: line[i].y, guards: [guardOf(line[i - 1], line[i], line[i + 1], give)] };
    const joint =
      corners.length > 1 &&
      joined(corners[corners.length - 2], corners[corners.length - 1], corner, line[i + 1], give);
    if (joint) corners.pop();
    corners.push(joint || corner);
  }
  corners.push({ x: line[line.length - 1].x, y: line[line.length - 1].y, guards: [] });
  return corners;
}

function guardOf(before: Point, corner: Point, after: Point, give: number): Point {
  const [back, on] = [headingOf(corner, before), headingOf(corner, after)];
  return advance(corner, headingOf({ x: 0, y: 0 }, { x: back.x + on.x, y: back.y + on.y }), give);
}

function joined(
  before: Point,
  first: Corner,
  second: Corner,
  after: Point,
  give: number,
): Corner | undefined {
  const [into, outOf] = [headingOf(before, first), headingOf(second, after)];
  const sine = into.x * outOf.y - into.y * outOf.x;
  if (turn(before, first, second) * sine <= 0 || turn(first, second, after) * sine <= 0) return undefined;
  const apex = advance(first, into, ((second.x - first.x) * outOf.y - (second.y - first.y) * outOf.x) / sine);
  const guards = [...first.guards, ...second.guards];
  const nearest = Math.min(...guards.map((guard) => distance(guard, apex)));
  const height = Math.abs(turn(first, second, apex)) / distance(first, second);
  if (height > give || (guards.length > 2 && depthOf(apex, guards) > 2 * give && nearest > 2 * give))
    return undefined;
  return { x: apex.x, y: apex.y, guards };
}

/** How far the apex lies beyond the line that the guards follow. */
function depthOf(apex: Point, guards: readonly Point[]): number {
  return guards
    .slice(1)
    .reduce(
      (most, guard, i) =>
        Math.max(most, Math.abs(turn(guards[i], guard, apex)) / (distance(guards[i], guard) || 1)),
      0,
    );
}

/** How far along its legs the rounding of a corner may reach and still go round its guards. */
function reachOf(corners: readonly Corner[], index: number, behind: number, ahead: number): number {
  const corner = corners[index];
  const [back, on] = [headingOf(corner, corners[index - 1]), headingOf(corner, corners[index + 1])];
  const sine = back.x * on.y - back.y * on.x;
  let [low, high] = [0, Math.max(behind, ahead)];
  if (Math.abs(sine) < 1e-6) return high;
  // In steps along the two legs, the parabola is where the square roots of the two shares add up to 1.
  const steps = corner.guards.map(({ x, y }) => ({
    back: Math.max(0, ((x - corner.x) * on.y - (y - corner.y) * on.x) / sine),
    on: Math.max(0, ((y - corner.y) * back.x - (x - corner.x) * back.y) / sine),
  }));
  const fits = (reach: number): boolean =>
    steps.every(
      (step) =>
        Math.sqrt(step.back / Math.min(reach, behind)) + Math.sqrt(step.on / Math.min(reach, ahead)) >= 1,
    );
  if (fits(high)) return high;
  for (let i = 0; i < BISECTIONS || (high - low > 1 && i < 3 * BISECTIONS); i++) {
    if (fits((low + high) / 2)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}
