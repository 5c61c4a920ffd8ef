// The funnel algorithm: the shortest path through a corridor.
import type { Point } from '../../../../../model/geometry';
import type { Portal } from './portals';

const LEVEL = 1e-6;

/** The shortest line from one point down to another that passes each portal on its free side. Portals come top first. */
export function funnel(from: Point, to: Point, portals: readonly Portal[]): Point[] {
  const line = [from];
  for (
    let at = nextCorner(from, to, portals, 0);
    at < portals.length;
    at = nextCorner(portals[at], to, portals, at + 1)
  )
    line.push({ x: portals[at].x, y: portals[at].y });
  line.push(to);
  return line;
}

/** Whether the straight line keeps at least the least clearance, which is better than a slight wiggle that keeps all. */
export function isStraightLineClear(from: Point, to: Point, portals: readonly Portal[]): boolean {
  const slope = (to.x - from.x) / (to.y - from.y);
  return portals.every(
    ({ guardX, guardY, side }) =>
      guardY <= from.y || guardY >= to.y || side * (guardX - from.x - slope * (guardY - from.y)) >= 0,
  );
}

/** Narrows the view from `apex` portal by portal, until one falls wholly to a side of it. Past the last if the goal is in view. */
function nextCorner(apex: Point, goal: Point, portals: readonly Portal[], first: number): number {
  let leftmost = -Infinity;
  let rightmost = Infinity;
  let leftPortal = first;
  let rightPortal = first;
  for (let i = first; i < portals.length && portals[i].y < goal.y - LEVEL; i++) {
    const { x, y, side } = portals[i];
    if (y - apex.y < LEVEL) continue;
    const slope = (x - apex.x) / (y - apex.y);
    if (side < 0 && slope > rightmost + LEVEL) return rightPortal;
    if (side > 0 && slope < leftmost - LEVEL) return leftPortal;
    if (side < 0 && slope >= leftmost) {
      leftmost = slope;
      leftPortal = i;
    } else if (side > 0 && slope <= rightmost) {
      rightmost = slope;
      rightPortal = i;
    }
  }
  const slope = (goal.x - apex.x) / (goal.y - apex.y);
  return slope > rightmost + LEVEL ? rightPortal : slope < leftmost - LEVEL ? leftPortal : portals.length;
}
