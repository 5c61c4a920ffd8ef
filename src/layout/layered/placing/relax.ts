import type { Solver } from '../../../solver/solver';
import type { Spring } from './springs';

/** Below this stretch a spring's energy is a square, and above it a line. */
export const SOFTNESS = 12;
const MOST_MOMENTUM = 0.9;
const SETTLED = 0.05;
/** The share of the rounds over which the springs harden. */
const HARDENING = 0.6;

export interface Relaxation {
  springs: readonly Spring[];
  rounds: number;
  /** Soft springs carry a pull far, which helps when the start is poor. */
  firstSoftness: number;
  /** Columns that are held at an x, with the force that it takes to move each. */
  anchors: readonly { column: number; x: number; grip: number }[];
  onRound(): void;
}

export function positionsOf(solver: Solver): Float64Array {
  const x = new Float64Array(solver.variableCount);
  for (let v = 0; v < x.length; v++) x[v] = solver.position(v);
  return x;
}

export function energyOf(springs: readonly Spring[], x: Float64Array): number {
  return springs.reduce((sum, { a, b, c, offset, strength }) => {
    const stretch = Math.abs((x[b] + x[c]) / 2 + offset - x[a]);
    return sum + strength * (stretch > SOFTNESS ? stretch - SOFTNESS / 2 : stretch ** 2 / (2 * SOFTNESS));
  }, 0);
}

/**
 * The energy of a spring grows in proportion to its stretch, which keeps edges short and lets most of them run
 * straight, but is a square near zero, which centres a node between equals. Each round takes a step down a quadratic
 * bound of that energy, with momentum, and the solver projects the step onto the separations.
 */
export function relax(
  solver: Solver,
  { springs, rounds, firstSoftness, anchors, onRound }: Relaxation,
): void {
  const x = positionsOf(solver);
  const ahead = x.slice();
  const force = new Float64Array(x.length);
  const stiffness = new Float64Array(x.length);
  for (let round = 0, run = 0; round < rounds; round++) {
    onRound();
    const softness = firstSoftness * (SOFTNESS / firstSoftness) ** Math.min(1, round / (HARDENING * rounds));
    addForces(springs, ahead, softness, force.fill(0), stiffness.fill(1e-6));
    for (const anchor of anchors) {
      const rate = anchor.grip / Math.max(2, Math.abs(anchor.x - ahead[anchor.column]));
      force[anchor.column] += rate * (anchor.x - ahead[anchor.column]);
      stiffness[anchor.column] += rate;
    }
    for (let v = 0; v < x.length; v++) {
      solver.setWeight(v, stiffness[v]);
      solver.setDesired(v, ahead[v] + force[v] / stiffness[v]);
    }
    solver.solve();
    run = overshoots(solver, x, ahead, stiffness) ? 0 : run + 1;
    const momentum = Math.min(MOST_MOMENTUM, run / (run + 2));
    if (step(solver, x, ahead, momentum) < SETTLED && softness <= SOFTNESS + 1e-9) return;
  }
}

/** Whether the forces now work against the motion; then momentum starts again from nothing. */
function overshoots(solver: Solver, x: Float64Array, ahead: Float64Array, stiffness: Float64Array): boolean {
  let power = 0;
  for (let v = 0; v < x.length; v++)
    power += stiffness[v] * (solver.position(v) - ahead[v]) * (solver.position(v) - x[v]);
  return power < 0;
}

/** Returns the furthest move. */
function step(solver: Solver, x: Float64Array, ahead: Float64Array, momentum: number): number {
  let furthest = 0;
  for (let v = 0; v < x.length; v++) {
    const move = solver.position(v) - x[v];
    furthest = Math.max(furthest, Math.abs(move));
    x[v] += move;
    ahead[v] = x[v] + momentum * move;
  }
  return furthest;
}

function addForces(
  springs: readonly Spring[],
  x: Float64Array,
  softness: number,
  force: Float64Array,
  stiffness: Float64Array,
): void {
  for (const { a, b, c, offset, strength } of springs) {
    const stretch = (x[b] + x[c]) / 2 + offset - x[a];
    const rate = strength / Math.max(softness, Math.abs(stretch));
    force[a] += rate * stretch;
    force[b] -= (rate * stretch) / 2;
    force[c] -= (rate * stretch) / 2;
    stiffness[a] += 2 * rate;
    stiffness[b] += rate;
    stiffness[c] += rate;
  }
}
