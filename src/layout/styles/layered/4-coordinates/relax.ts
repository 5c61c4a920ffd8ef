// Accelerated gradient projection on the springs, under the separation constraints.
import type { Separations } from './separations';
import type { Springs } from './springs';

/** Below this stretch a spring's energy is a square, and above it a line. */
export const SOFTNESS = 12;
const MOST_MOMENTUM = 0.9;
const SETTLED = 0.05;
/** The share of the rounds over which the springs harden. */
const HARDENING = 0.6;

/** The least and the greatest x of each column. Both keep the separations, so clamping to them breaks none. */
export interface Walls {
  low: Float64Array;
  high: Float64Array;
}

export interface Relaxation {
  separations: Separations;
  springs: Springs;
  rounds: number;
  /** Soft springs carry a pull far, which helps when the start is poor. */
  firstSoftness: number;
  /** Columns that are held at an x, with the force that it takes to move each. */
  anchors: readonly { column: number; x: number; grip: number }[];
  walls: Walls | undefined;
  onRound(): void;
}

/** For a start that is good already. */
export function gently(relaxation: Relaxation): Relaxation {
  return { ...relaxation, firstSoftness: SOFTNESS, rounds: Math.ceil(relaxation.rounds / 2) };
}

export function energyOf({ count, a, b, c, offset, strength }: Springs, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const stretch = Math.abs((x[b[i]] + x[c[i]]) / 2 + offset[i] - x[a[i]]);
    sum += strength[i] * (stretch > SOFTNESS ? stretch - SOFTNESS / 2 : stretch ** 2 / (2 * SOFTNESS));
  }
  return sum;
}

/**
 * The energy of a spring grows in proportion to its stretch, which keeps edges short and lets most of them run
 * straight, but is a square near zero, which centres a node between equals. Each round takes a step down a quadratic
 * bound of that energy, with momentum, and the solver projects the step onto the separations.
 */
export function relax(
  x: Float64Array,
  { separations, springs, rounds, firstSoftness, anchors, walls, onRound }: Relaxation,
): void {
  const ahead = x.slice();
  const next = new Float64Array(x.length);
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
    descend(ahead, force, stiffness, next);
    separations.project(next, stiffness);
    if (walls) confine(next, walls);
    run = overshoots(next, x, ahead, stiffness) ? 0 : run + 1;
    const momentum = Math.min(MOST_MOMENTUM, run / (run + 2));
    if (step(next, x, ahead, momentum) < SETTLED && softness <= SOFTNESS + 1e-9) return;
  }
}

function descend(x: Float64Array, force: Float64Array, stiffness: Float64Array, next: Float64Array): void {
  for (let v = 0; v < x.length; v++) next[v] = x[v] + force[v] / stiffness[v];
}

function confine(x: Float64Array, { low, high }: Walls): void {
  for (let v = 0; v < x.length; v++) x[v] = Math.min(Math.max(x[v], low[v]), high[v]);
}

/** Whether the forces now work against the motion; then momentum starts again from nothing. */
function overshoots(
  next: Float64Array,
  x: Float64Array,
  ahead: Float64Array,
  stiffness: Float64Array,
): boolean {
  let power = 0;
  for (let v = 0; v < x.length; v++) power += stiffness[v] * (next[v] - ahead[v]) * (next[v] - x[v]);
  return power < 0;
}

/** Returns the furthest move. */
function step(next: Float64Array, x: Float64Array, ahead: Float64Array, momentum: number): number {
  let furthest = 0;
  for (let v = 0; v < x.length; v++) {
    const move = next[v] - x[v];
    furthest = Math.max(furthest, Math.abs(move));
    x[v] += move;
    ahead[v] = x[v] + momentum * move;
  }
  return furthest;
}

function addForces(
  { count, a, b, c, offset, strength }: Springs,
  x: Float64Array,
  softness: number,
  force: Float64Array,
  stiffness: Float64Array,
): void {
  for (let i = 0; i < count; i++) {
    const own = a[i];
    const first = b[i];
    const second = c[i];
    const stretch = (x[first] + x[second]) / 2 + offset[i] - x[own];
    const rate = strength[i] / (stretch > softness ? stretch : stretch < -softness ? -stretch : softness);
    const pull = rate * stretch;
    force[own] += pull;
    stiffness[own] += 2 * rate;
    if (first === second) {
      force[first] -= pull;
      stiffness[first] += 2 * rate;
      continue;
    }
    force[first] -= pull / 2;
    force[second] -= pull / 2;
    stiffness[first] += rate;
    stiffness[second] += rate;
  }
}
