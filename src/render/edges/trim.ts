import { between, distance, type Point } from '../../model/geometry';
import { bezierPoint, splitBezier, type Route } from '../../model/route';

const SAMPLES = 8;
const BISECTIONS = 14;

/**
 * Cuts off the start of a route, up to where it is first `length` away from its first point.
 * An arrowhead between the two points then meets the line, however that curves.
 */
export function trimStart(route: Route, length: number): Route {
  const { curve, points } = route;
  if (length <= 0) return route;
  const stride = curve === 'bezier' ? 3 : 1;
  for (let i = 0; i + stride < points.length; i += stride) {
    const [a, b, c, d] = points.slice(i, i + 4);
    const pointAt = (t: number): Point => (stride === 3 ? bezierPoint(a, b, c, d, t) : between(a, b, t));
    const t = firstWhere((at) => distance(points[0], pointAt(at)) >= length);
    if (t === undefined) continue;
    const rest = stride === 3 ? splitBezier(a, b, c, d, t).slice(3, 6) : [pointAt(t)];
    return { curve, points: [...rest, ...points.slice(i + stride)] };
  }
  return { curve, points: points.slice(-1) };
}

function firstWhere(holds: (t: number) => boolean): number | undefined {
  let sample = 1;
  while (sample <= SAMPLES && !holds(sample / SAMPLES)) sample++;
  if (sample > SAMPLES) return undefined;
  let [low, high] = [(sample - 1) / SAMPLES, sample / SAMPLES];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** The part of a line between two distances from its start. */
export function sliceLine(line: readonly Point[], from: number, to: number): Point[] {
  const slice: Point[] = [];
  let done = 0;
  for (let i = 1; i < line.length; i++) {
    const length = distance(line[i - 1], line[i]);
    if (length > 0 && done + length > from && done < to) {
      if (slice.length === 0) slice.push(between(line[i - 1], line[i], Math.max(0, from - done) / length));
      slice.push(between(line[i - 1], line[i], Math.min(1, (to - done) / length)));
    }
    done += length;
  }
  return slice;
}
