// Whether and where two segments cross.
import { turn, type Point } from './geometry';

export interface LineSegment {
  readonly from: Point;
  readonly to: Point;
}

/** Half open, so that a crossing at a joint of two segments counts once. */
export function segmentsCross(a: LineSegment, b: LineSegment): boolean {
  return (
    turn(a.from, a.to, b.from) > 0 !== turn(a.from, a.to, b.to) > 0 &&
    turn(b.from, b.to, a.from) > 0 !== turn(b.from, b.to, a.to) > 0
  );
}

/** Whether ab and cd cross away from their ends. It takes bare numbers, for loops over typed arrays. */
// prettier-ignore
export function crossesProperly(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number,
): boolean {
  if (((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * ((bx - ax) * (dy - ay) - (by - ay) * (dx - ax)) >= 0)
    return false;
  return ((dx - cx) * (ay - cy) - (dy - cy) * (ax - cx)) * ((dx - cx) * (by - cy) - (dy - cy) * (bx - cx)) < 0;
}

/** Where ab meets cd, as a fraction of ab; undefined when they are parallel or do not meet. */
export function crossingFraction(a: Point, b: Point, c: Point, d: Point): number | undefined {
  const denominator = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  if (Math.abs(denominator) < 1e-12) return undefined;
  const alongAb = turn(a, c, d) / denominator;
  const alongCd = turn(a, c, b) / denominator;
  return alongAb >= 0 && alongAb <= 1 && alongCd >= 0 && alongCd <= 1 ? alongAb : undefined;
}
