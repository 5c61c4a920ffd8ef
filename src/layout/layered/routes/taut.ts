import type { Point } from '../../../model/geometry';
import type { Gate } from './corridors';

type Post = Pick<Gate, 'x' | 'y' | 'side'>;

const LEVEL = 1e-6;

/** The shortest line from one point down to another that passes each gate on its free side. Gates come top first. */
export function tautLine(from: Point, to: Point, allGates: readonly Post[]): Point[] {
  const gates = allGates.filter(({ y }) => y > from.y + LEVEL && y < to.y - LEVEL);
  gates.push({ x: to.x, y: to.y, side: 0 });
  const line = [from];
  for (
    let at = nextCorner(from, gates, 0);
    at < gates.length - 1;
    at = nextCorner(gates[at], gates, at + 1)
  ) {
    line.push({ x: gates[at].x, y: gates[at].y });
  }
  line.push(to);
  return line;
}

/** Narrows the view from `apex` gate by gate, until one falls wholly to a side of it. */
function nextCorner(apex: Point, gates: readonly Post[], first: number): number {
  let [leftmost, rightmost] = [-Infinity, Infinity];
  let [leftGate, rightGate] = [first, first];
  for (let i = first; i < gates.length; i++) {
    const { x, y, side } = gates[i];
    if (y - apex.y < LEVEL) continue;
    const slope = (x - apex.x) / (y - apex.y);
    if (side <= 0 && slope > rightmost + LEVEL) return rightGate;
    if (side >= 0 && slope < leftmost - LEVEL) return leftGate;
    if (side < 0 && slope >= leftmost) {
      leftmost = slope;
      leftGate = i;
    } else if (side > 0 && slope <= rightmost) {
      rightmost = slope;
      rightGate = i;
    }
  }
  return gates.length - 1;
}
