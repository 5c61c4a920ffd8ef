import { extendByPoint, type Bounds, type Point } from './geometry';
import { pulse } from './pulse';
import { flatten, type Route } from './route';

/** A curve stays among its control points, so one that cannot reach beyond the bounds is not flattened. */
export function extendByRoute(bounds: Bounds, route: Route, tolerance?: number): void {
  pulse();
  const isWithin = ({ x, y }: Point): boolean =>
    x >= bounds.left && x <= bounds.right && y >= bounds.top && y <= bounds.bottom;
  if (route.points.every(isWithin)) return;
  for (const { x, y } of flatten(route, tolerance)) extendByPoint(bounds, x, y);
}
