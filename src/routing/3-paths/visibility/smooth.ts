// Turns a polyline into a spline through its corners. Such a curve swings wide of what the corners turn round,
// and where it swings into something else it is tightened, in the limit to the polyline itself.
import { between, distance, type Point } from '../../../model/geometry';
import { flatten, type Route } from '../../../model/route';
import { advance, dot, headingOf, opposite } from '../../../model/vector';

export interface Smoothing {
  /** The unit vectors along which the curve must leave its first point and its last. */
  startHeading?: Point;
  endHeading?: Point;
  isClear(line: readonly Point[]): boolean;
}

/** A piece leaves its chord by about a half of this at most, however long it is. */
const MAX_SWING = 45;
const TIGHTENINGS = [1, 0.6, 0.3, 0.12, 0.04];
/** A curve that leaves a port holds its heading for about this long, if it has the room. */
const PORT_HANDLE = 30;

/** `strict` gives up rather than tighten a piece much. */
export function smooth(line: readonly Point[], smoothing: Smoothing, strict: true): Route | undefined;
export function smooth(line: readonly Point[], smoothing: Smoothing): Route;
export function smooth(
  line: readonly Point[],
  smoothing: Smoothing,
  strict: boolean = false,
): Route | undefined {
  const last = line.length - 1;
  const tangents = line.map((_, i) => {
    if (i === 0) return smoothing.startHeading;
    return i === last ? smoothing.endHeading && opposite(smoothing.endHeading) : tangentAt(line, i);
  });
  const points = [line[0]];
  for (let i = 0; i < last; i++) {
    const [a, d] = [line[i], line[i + 1]];
    const [leaving, arriving] = [tangents[i], tangents[i + 1]];
    const pieceWith = (slack: number): Point[] => {
      const b = leaving && advance(a, leaving, slack * handleLength(a, d, leaving, i === 0));
      const back = arriving && opposite(arriving);
      const c = back && advance(d, back, slack * handleLength(d, a, back, i + 1 === last));
      // A free end has no curvature, so its arrowhead sits on a straight stretch.
      return [a, b ?? between(a, c ?? d, c ? 0.5 : 1 / 3), c ?? between(d, b ?? a, b ? 0.5 : 1 / 3), d];
    };
    const slack = TIGHTENINGS.slice(0, strict ? 2 : undefined).find((tried) =>
      smoothing.isClear(flatten({ curve: 'bezier', points: pieceWith(tried) }, 0.4)),
    );
    if (slack === undefined && strict) return undefined;
    points.push(...(slack ? pieceWith(slack).slice(1) : [between(a, d, 1 / 3), between(a, d, 2 / 3), d]));
  }
  return { curve: 'bezier', points };
}

/** Between the two legs, and nearer the shorter, which has less room to swing. */
function tangentAt(line: readonly Point[], i: number): Point {
  const [before, after] = [headingOf(line[i - 1], line[i]), headingOf(line[i], line[i + 1])];
  const [weightAfter, weightBefore] = [i - 1, i + 1].map((j) => Math.sqrt(distance(line[i], line[j])));
  const origin = { x: 0, y: 0 };
  return headingOf(origin, advance(advance(origin, before, weightBefore), after, weightAfter));
}

function handleLength(from: Point, to: Point, heading: Point, atPort: boolean): number {
  const length = distance(from, to);
  const cosine = dot(heading, headingOf(from, to));
  const sine = cosine < 0 ? 1 : Math.sqrt(Math.max(1e-6, 1 - cosine * cosine));
  // This is the handle of a circular arc.
  const round = Math.min((2 * length) / (3 * (1 + Math.max(0, cosine))), MAX_SWING / sine);
  return atPort ? Math.max(round, Math.min(PORT_HANDLE, length * (cosine > 0.5 ? 0.5 : 1))) : round;
}
