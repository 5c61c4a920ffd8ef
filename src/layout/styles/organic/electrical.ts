// The spring-electrical model on points: links pull by the square of their length, and all nodes repel.
import { mean } from '../../../model/lists';
import { zeroPositions, type Positions } from '../../shared/forces/positions';
import type { Level } from './levels';
import { Repulsion } from './repulsion';

/** Repulsion fades beyond this many links. At full strength it draws bridges out long and crushes the rim. */
const REACH = 3;
const FAR_SHARE = 0.03;
const MOMENTUM = 0.85;
const RESPONSE = 0.6;
/** The longest move in the first and the last step, as a share of the node's links. */
const FIRST_HEAT = 0.6;
const LAST_HEAT = 0.04;

export function relax(level: Level, positions: Positions, steps: number, onStep: () => void): void {
  const { count, mass, first } = level;
  const { x, y } = positions;
  const repulsion = new Repulsion(mass);
  const [field, velocity] = [zeroPositions(count), zeroPositions(count)];
  const pulls = {
    ...zeroPositions(count),
    stiffness: new Float64Array(count),
    reach: new Float64Array(count),
  };
  for (let step = 0; step < steps; step++) {
    onStep();
    const pullingWork = pullAlongLinks(level, positions, pulls);
    const reach = (REACH * mean(pulls.reach) * count) / first[count];
    repulsion.evaluate(positions, { reach, floor: FAR_SHARE }, field);
    // This charge balances the pulls as a whole, so no steps are spent on growing or shrinking.
    const charge = pullingWork / (outwardWork(mass, positions, field) + 1e-9);
    const heat = FIRST_HEAT * (LAST_HEAT / FIRST_HEAT) ** (step / steps);
    for (let node = 0; node < count; node++) {
      const response = RESPONSE / (pulls.stiffness[node] + 1e-12);
      const vx =
        MOMENTUM * velocity.x[node] + response * (pulls.x[node] + charge * mass[node] * field.x[node]);
      const vy =
        MOMENTUM * velocity.y[node] + response * (pulls.y[node] + charge * mass[node] * field.y[node]);
      const limit = (heat * pulls.reach[node]) / (first[node + 1] - first[node]);
      const brake = Math.min(1, limit / Math.sqrt(vx * vx + vy * vy + 1e-18));
      x[node] += velocity.x[node] = vx * brake;
      y[node] += velocity.y[node] = vy * brake;
    }
  }
}

/** The sum of push times distance from the centre. The pushes cancel out, so any centre will do. */
function outwardWork(mass: Float64Array, { x, y }: Positions, field: Positions): number {
  let work = 0;
  for (let i = 0; i < mass.length; i++)
    work += mass[i] * ((x[i] - x[0]) * field.x[i] + (y[i] - y[0]) * field.y[i]);
  return work;
}

interface Pulls extends Positions {
  readonly stiffness: Float64Array;
  /** The sum of the lengths of the node's links. */
  readonly reach: Float64Array;
}

/** Returns the sum of pull times length. */
function pullAlongLinks({ from, to, strength, length }: Level, { x, y }: Positions, pulls: Pulls): number {
  const { x: pullX, y: pullY, stiffness, reach } = pulls;
  for (const values of [pullX, pullY, stiffness, reach]) values.fill(0);
  let work = 0;
  for (let link = 0; link < from.length; link++) {
    const a = from[link];
    const b = to[link];
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const distance = Math.sqrt(dx * dx + dy * dy);
    const pull = strength[link] * distance;
    // Keeps a node mobile when its links have shrunk to nothing.
    const padded = distance + 0.05 * length[link];
    pullX[a] += pull * dx;
    pullY[a] += pull * dy;
    pullX[b] -= pull * dx;
    pullY[b] -= pull * dy;
    stiffness[a] += 2 * strength[link] * padded;
    stiffness[b] += 2 * strength[link] * padded;
    reach[a] += padded;
    reach[b] += padded;
    work += pull * distance * distance;
  }
  return work;
}
