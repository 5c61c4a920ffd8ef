// Draws the pieces of a split together. The condensed graph knows only their centres, and leaves long edges between them.
import { BUDGET } from '../../../model/budgets';
import { shiftDiagram, type Diagram } from '../../../model/diagram';
import { boxesOverlap, type Box, type Point } from '../../../model/geometry';
import type { Exit } from './turn';

export interface Body {
  piece: Diagram;
  box: Box;
  exits: readonly Exit[];
}

const MAX_ROUNDS = 12;
/** Shares of the way to where a piece's edges would be shortest, on each axis. */
const STEPS = [0.5, 0.25, 0.1, 0.04].flatMap((share) => [
  { x: share, y: share },
  { x: share, y: 0 },
  { x: 0, y: share },
]);

export function gather(bodies: readonly Body[], gap: number): void {
  const rounds = Math.min(MAX_ROUNDS, Math.floor(BUDGET.gathering / bodies.length ** 2));
  for (let round = 0; round < rounds; round++) {
    for (const { piece, box, exits } of bodies) {
      const pull = meanWay(exits);
      const isFree = ({ x, y }: Point): boolean => {
        const moved = { ...box, x: box.x + x, y: box.y + y };
        return bodies.every((other) => other.box === box || !boxesOverlap(moved, other.box, gap));
      };
      const step = STEPS.map(({ x, y }) => ({ x: x * pull.x, y: y * pull.y }))
        .sort((a, b) => Math.hypot(b.x, b.y) - Math.hypot(a.x, a.y))
        .find(isFree);
      if (!step) continue;
      shiftDiagram(piece, step.x, step.y);
      box.x += step.x;
      box.y += step.y;
    }
  }
}

function meanWay(exits: readonly Exit[]): Point {
  const way = { x: 0, y: 0 };
  for (const { from, to } of exits) {
    way.x += (to.x - from.x) / exits.length;
    way.y += (to.y - from.y) / exits.length;
  }
  return way;
}
