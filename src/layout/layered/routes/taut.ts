import type { Point } from '../../../model/geometry';
import type { Gate } from './gates';

const LEVEL = 1e-6;

/** The shortest line from one point down to another that passes each gate on its free side. Gates come top first. */
export function tautLine(from: Point, to: Point, gates: readonly Gate[]): Point[] {
  const line = [from];
  for (
    let at = nextCorner(from, to, gates, 0);
    at < gates.length;
    at = nextCorner(gates[at], to, gates, at + 1)
  )
    line.push({ x: gates[at].x, y: gates[at].y });
  line.push(to);
  return line;
}

/** Whether the straight line keeps at least the least clearance, which is better than a slight wiggle that keeps all. */
export function slipsThrough(from: Point, to: Point, gates: readonly Gate[]): boolean {
  const slope = (to.x - from.x) / (to.y - from.y);
  return gates.every(
    ({ guardX, guardY, side }) =>
      guardY <= from.y || guardY >= to.y || side * (guardX - from.x - slope * (guardY - from.y)) >= 0,
  );
}

/** Narrows the view from `apex` gate by gate, until one falls wholly to a side of it. Past the last if the goal is in view. */
function nextCorner(apex: Point, goal: Point, gates: readonly Gate[], first: number): number {
  let leftmost = -Infinity;
  let rightmost = Infinity;
  let leftGate = first;
  let rightGate = first;
  for (let i = first; i < gates.length && gates[i].y < goal.y - LEVEL; i++) {
    const { x, y, side } = gates[i];
    if (y - apex.y < LEVEL) continue;
    const slope = (x - apex.x) / (y - apex.y);
    if (side < 0 && slope > rightmost + LEVEL) return rightGate;
    if (side > 0 && slope < leftmost - LEVEL) return leftGate;
    if (side < 0 && slope >= leftmost) {
      leftmost = slope;
      leftGate = i;
    } else if (side > 0 && slope <= rightmost) {
      rightmost = slope;
      rightGate = i;
    }
  }
  const slope = (goal.x - apex.x) / (goal.y - apex.y);
  return slope > rightmost + LEVEL ? rightGate : slope < leftmost - LEVEL ? leftGate : gates.length;
}
