import { between, clamp, distance, nearestOnSegment, type Point } from './geometry';
import { dot, headingOf, normalOf } from './vector';

/** A polyline lists its corners; a bezier lists the 3k+1 control points of k cubic pieces. */
export type Curve = 'polyline' | 'bezier';

/** Runs from the source's outline to the target's. Arrowheads are cut from its ends when it is drawn. */
export interface Route {
  curve: Curve;
  points: Point[];
}

export function bezierPoint(a: Point, b: Point, c: Point, d: Point, t: number): Point {
  const s = 1 - t;
  const [wa, wb, wc, wd] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return { x: wa * a.x + wb * b.x + wc * c.x + wd * d.x, y: wa * a.y + wb * b.y + wc * c.y + wd * d.y };
}

/** The control points of the two halves, seven in all: the middle one is shared. */
export function splitBezier(a: Point, b: Point, c: Point, d: Point, t: number): Point[] {
  const [ab, bc, cd] = [between(a, b, t), between(b, c, t), between(c, d, t)];
  const [abc, bcd] = [between(ab, bc, t), between(bc, cd, t)];
  return [a, ab, abc, between(abc, bcd, t), bcd, cd, d];
}

/** A polyline that stays within `tolerance` of the route. */
export function flatten(route: Route, tolerance: number = 0.25): Point[] {
  if (route.curve === 'polyline') return route.points;
  const line = route.points.slice(0, 1);
  for (let i = 0; i + 3 < route.points.length; i += 3) {
    const [a, b, c, d] = route.points.slice(i, i + 4);
    const bulge = Math.max(distance(b, nearestOnSegment(b, a, d)), distance(c, nearestOnSegment(c, a, d)));
    // A chord's error falls with the square of the number of steps; this bound is Wang's.
    const bend = Math.max(distance(b, between(a, c, 0.5)), distance(c, between(b, d, 0.5)));
    const steps = bulge <= tolerance ? 1 : Math.min(200, Math.ceil(Math.sqrt((1.5 * bend) / tolerance)));
    for (let step = 1; step < steps; step++) line.push(bezierPoint(a, b, c, d, step / steps));
    line.push(d);
  }
  return line;
}

export function polylineLength(line: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < line.length; i++) length += distance(line[i - 1], line[i]);
  return length;
}

export function reversed({ curve, points }: Route): Route {
  return { curve, points: points.toReversed() };
}

/** How much of the last end's move each point follows. As it grows with length, smooth joints stay smooth. */
export function sharesAlong(points: readonly Point[]): number[] {
  const total = polylineLength(points) || 1;
  let along = 0;
  return points.map((point, i) => (along += i > 0 ? distance(points[i - 1], point) : 0) / total);
}

/** A place on a line, and the way that the line runs there. */
export interface Station {
  point: Point;
  heading: Point;
  /** How far it is along the line. */
  along: number;
}

export function stationAt(line: readonly Point[], along: number): Station {
  let [i, rest] = [1, along];
  for (; i < line.length - 1 && rest > distance(line[i - 1], line[i]); i++)
    rest -= distance(line[i - 1], line[i]);
  const [a, b] = [line[i - 1], line[i]];
  return { point: between(a, b, clamp(rest / (distance(a, b) || 1), 0, 1)), heading: headingOf(a, b), along };
}

export function nearestStation(line: readonly Point[], to: Point): Station {
  let [least, along, passed] = [Infinity, 0, 0];
  for (let i = 1; i < line.length; i++) {
    const foot = nearestOnSegment(to, line[i - 1], line[i]);
    if (distance(foot, to) < least)
      [least, along] = [distance(foot, to), passed + distance(line[i - 1], foot)];
    passed += distance(line[i - 1], line[i]);
  }
  return stationAt(line, along);
}

/** The angles by which a line turns, summed for as long as it turns the same way. */
export function turnsOf(line: readonly Point[]): number[] {
  const headings = line.flatMap((point, i) =>
    i > 0 && distance(line[i - 1], point) > 0.05 ? headingOf(line[i - 1], point) : [],
  );
  const turns: number[] = [];
  for (let i = 1; i < headings.length; i++) {
    const angle = Math.atan2(dot(normalOf(headings[i - 1]), headings[i]), dot(headings[i - 1], headings[i]));
    if (turns.length > 0 && turns[turns.length - 1] * angle >= 0) turns[turns.length - 1] += angle;
    else turns.push(angle);
  }
  return turns;
}
