import { between, type Point } from '../model/geometry';
import type { Route } from '../model/route';

/** A smooth curve through the points (Catmull-Rom). */
export function curveThrough(points: readonly Point[]): Route {
  const last = points.length - 1;
  const handle = (i: number, sign: number): Point => {
    const [before, after] = [points[Math.max(0, i - 1)], points[Math.min(last, i + 1)]];
    const reach = sign / (last === 2 && i === 1 ? 4.5 : 6);
    return { x: points[i].x + (after.x - before.x) * reach, y: points[i].y + (after.y - before.y) * reach };
  };
  const pieces = points.slice(1).flatMap((point, i) => [handle(i, 1), handle(i + 1, -1), point]);
  return { curve: 'bezier', points: [points[0], ...pieces] };
}

/** A smooth curve that the inner points only pull at: a parabola at each, from one side's middle to the next's. */
export function curveNear(points: readonly Point[]): Route {
  const last = points.length - 1;
  if (last < 2) return { curve: 'polyline', points: [...points] };
  const joint = (i: number): Point =>
    i === 0 ? points[0] : i === last - 1 ? points[last] : between(points[i], points[i + 1], 0.5);
  const pieces = points
    .slice(1, -1)
    .flatMap((corner, i) => [
      between(joint(i), corner, 2 / 3),
      between(joint(i + 1), corner, 2 / 3),
      joint(i + 1),
    ]);
  return { curve: 'bezier', points: [points[0], ...pieces] };
}

/** Takes the points as cubic control points if their number allows it. */
export function curveControlledBy(points: readonly Point[]): Route {
  return points.length % 3 === 1 ? { curve: 'bezier', points: [...points] } : curveNear(points);
}

/** Whether the routes have bends and run along the axes, but for a few. */
export function areOrthogonal(routes: readonly Route[]): boolean {
  const isUpright = ({ curve, points }: Route): boolean =>
    curve === 'polyline' &&
    points
      .slice(1)
      .every(({ x, y }, i) => Math.min(Math.abs(x - points[i].x), Math.abs(y - points[i].y)) < 1);
  const upright = routes.filter(isUpright);
  return upright.some((route) => route.points.length > 2) && upright.length >= 0.8 * routes.length;
}
