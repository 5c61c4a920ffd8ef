// A smooth curve along a taut line. Each corner becomes a parabola between points of its two legs, as wide as the
// obstacles allow, so the curve turns only where and how the line does: it cannot wobble.
import { between, distance, turn, type Point } from '../../../../../model/geometry';
import { advance, headingOf } from '../../../../../model/vector';
import type { Portal } from './portals';

/** How far outside the line a joint corner may lie. */
const MOST_BULGE = 9;
/** Flat paths lie close above each other, and a long rounding would sag through the next. */
const MOST_SIDEWAYS_REACH = 90;
/** A rounding that reaches much further on one leg than on the other does nearly all its turning at the short end. */
const MOST_LOPSIDED = 3;
const REACH_PRECISION = 1;

/** The line with fewer corners: those that follow closely and turn the same way become one. Portals come top first. */
export function joinCorners(line: readonly Point[], portals: readonly Portal[]): Point[] {
  const corners = [line[0]];
  let bulge = 0;
  for (let i = 1; i + 1 < line.length; i++) {
    const last = corners.length - 1;
    const apex = last > 0 ? apexOf(corners[last - 1], corners[last], line[i], line[i + 1]) : undefined;
    const height = apex
      ? Math.abs(turn(corners[last], line[i], apex)) / distance(corners[last], line[i])
      : Infinity;
    if (apex && bulge + height <= MOST_BULGE && isEmpty(corners[last], apex, line[i], portals)) {
      corners[last] = apex;
      bulge += height;
    } else {
      corners.push(line[i]);
      bulge = 0;
    }
  }
  corners.push(line[line.length - 1]);
  return corners;
}

/** Where the legs before and after two corners meet, if both turn the same way. */
function apexOf(before: Point, first: Point, second: Point, after: Point): Point | undefined {
  const into = headingOf(before, first);
  const outOf = headingOf(second, after);
  const sine = into.x * outOf.y - into.y * outOf.x;
  if (turn(before, first, second) * sine <= 0 || turn(first, second, after) * sine <= 0) return undefined;
  return advance(first, into, ((second.x - first.x) * outOf.y - (second.y - first.y) * outOf.x) / sine);
}

/** Whether nothing on the outer side reaches into the triangle. */
function isEmpty(first: Point, apex: Point, second: Point, portals: readonly Portal[]): boolean {
  const outer = Math.sign(turn(first, apex, second));
  return portalsBetween(portals, first.y, second.y).every(({ guardX, guardY, side }) => {
    const guard = { x: guardX, y: guardY };
    return side !== outer || outer * turn(first, apex, guard) < 0 || outer * turn(apex, second, guard) < 0;
  });
}

/** A guard lies at most this far above or below its portal. */
const GUARD_RANGE = 24;

export function portalsBetween(portals: readonly Portal[], from: number, to: number): readonly Portal[] {
  return portals.slice(
    firstBelow(portals, Math.min(from, to) - GUARD_RANGE),
    firstBelow(portals, Math.max(from, to) + GUARD_RANGE),
  );
}

function firstBelow(portals: readonly Portal[], y: number): number {
  let low = 0;
  for (let high = portals.length; low < high;) {
    const middle = (low + high) >> 1;
    if (portals[middle].y < y) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The control points of cubic pieces, which run straight for the length of `heads` at the two ends. */
export function roundCorners(
  corners: readonly Point[],
  portals: readonly Portal[],
  heads: readonly [number, number],
): Point[] {
  const last = corners.length - 1;
  const points: Point[] = [corners[0]];
  const legAt = (i: number): Leg =>
    legOf(corners[i], corners[i + 1], (i === 0 ? heads[0] : 0) + (i === last - 1 ? heads[1] : 0));
  const guardsOf = (i: number): Guard[] =>
    i < last ? guardsAt(corners[i - 1], corners[i], corners[i + 1], portals) : [];
  let back = legAt(0);
  let guards = guardsOf(1);
  let used = 0;
  for (let i = 1; i < last; i++) {
    const on = legAt(i);
    const nextGuards = guardsOf(i + 1);
    // The next corner gets half of the leg between them, or less if it cannot use that much.
    const left =
      i + 1 === last ? 0 : Math.min(on.free / 2, reachOf(nextGuards, on.free / 2, legAt(i + 1).free));
    const before = Math.min(back.most, Math.max(1e-9, back.free - used));
    const ahead = Math.min(on.most, on.free - left, MOST_LOPSIDED * before);
    const behind = Math.min(before, MOST_LOPSIDED * ahead);
    const reach = reachOf(guards, behind, ahead);
    used = Math.min(reach, ahead);
    const enter = between(corners[i], corners[i - 1], Math.min(reach, behind) / back.length);
    const leave = between(corners[i], corners[i + 1], used / on.length);
    back = on;
    guards = nextGuards;
    addLine(points, enter);
    if (reach > 0) points.push(between(enter, corners[i], 2 / 3), between(leave, corners[i], 2 / 3), leave);
  }
  addLine(points, corners[last]);
  return points.length > 1 ? points : [corners[0], corners[0], corners[last], corners[last]];
}

/** Of its length, what is free to be rounded, and the most that one rounding may take. */
interface Leg {
  length: number;
  free: number;
  most: number;
}

function legOf(from: Point, to: Point, straight: number): Leg {
  const length = distance(from, to);
  const free = Math.max(length - straight, 0.4 * length);
  return { length, free, most: (MOST_SIDEWAYS_REACH * length) / Math.abs(to.x - from.x) };
}

function addLine(points: Point[], to: Point): void {
  const from = points[points.length - 1];
  if (distance(from, to) >= 1e-6) points.push(between(from, to, 1 / 3), between(from, to, 2 / 3), to);
}

/** A point inside a corner, as steps along its two legs. */
interface Guard {
  back: number;
  on: number;
}

function guardsAt(before: Point, corner: Point, after: Point, portals: readonly Portal[]): Guard[] {
  const back = headingOf(corner, before);
  const on = headingOf(corner, after);
  const sine = back.x * on.y - back.y * on.x;
  const guards: Guard[] = [];
  if (Math.abs(sine) < 1e-6) return guards;
  const bottom = Math.max(before.y, corner.y, after.y) + GUARD_RANGE;
  let i = firstBelow(portals, Math.min(before.y, corner.y, after.y) - GUARD_RANGE);
  for (; i < portals.length && portals[i].y < bottom; i++) {
    const x = portals[i].guardX - corner.x;
    const y = portals[i].guardY - corner.y;
    const steps = { back: (x * on.y - y * on.x) / sine, on: (y * back.x - x * back.y) / sine };
    if (steps.back > -1e-3 && steps.on > -1e-3)
      guards.push({ back: Math.max(0, steps.back), on: Math.max(0, steps.on) });
  }
  return guards;
}

export function reachAt(
  before: Point,
  corner: Point,
  after: Point,
  portals: readonly Portal[],
  behind: number,
  ahead: number,
): number {
  return reachOf(guardsAt(before, corner, after, portals), behind, ahead);
}

/** How far along its legs the rounding of a corner may reach and still go round its guards. */
function reachOf(guards: readonly Guard[], behind: number, ahead: number): number {
  let low = 0;
  let high = Math.max(behind, ahead);
  if (goesRound(guards, behind, ahead)) return high;
  while (high - low > REACH_PRECISION) {
    const reach = (low + high) / 2;
    if (goesRound(guards, Math.min(reach, behind), Math.min(reach, ahead))) low = reach;
    else high = reach;
  }
  return low;
}

/** The parabola is where the square roots of the shares of the two reaches add up to 1. */
function goesRound(guards: readonly Guard[], behind: number, ahead: number): boolean {
  for (let i = 0; i < guards.length; i++) {
    if (!(Math.sqrt(guards[i].back / behind) + Math.sqrt(guards[i].on / ahead) >= 1)) return false;
  }
  return true;
}
