import type { Solver } from './solver';

/** f(x) = x'Ax/2 - b'x, with A symmetric and positive semidefinite. */
export interface Quadratic {
  /** Writes Ax to `result`. */
  multiply(x: Float64Array, result: Float64Array): void;
  /** b */
  linear: Float64Array;
  /** Of A, or any positive scaling that suits it. */
  diagonal: Float64Array;
}

export interface DescentLimits {
  maxSteps: number;
  /** Stop once no variable moves farther than this in a step. */
  tolerance: number;
}

/**
 * Gradient projection (IPSep-CoLa, Fig. 8), scaled by the diagonal, with Barzilai-Borwein step lengths.
 * Moves `x`, which need not be feasible, towards the minimum under the solver's constraints; it is feasible
 * afterwards however few steps were allowed. The solver must have one variable for each entry of `x`; their
 * weights and desired positions are overwritten. Returns the number of steps taken.
 */
export function minimiseQuadratic(
  solver: Solver,
  f: Quadratic,
  x: Float64Array,
  limits: DescentLimits,
): number {
  const count = x.length;
  const scale = f.diagonal.map((entry) => Math.max(entry, 1e-9));
  const gradient = new Float64Array(count);
  const direction = new Float64Array(count);
  const curved = new Float64Array(count);

  for (let i = 0; i < count; i++) {
    solver.setWeight(i, scale[i]);
    solver.setDesired(i, x[i]);
  }
  solver.solve();
  for (let i = 0; i < count; i++) x[i] = solver.position(i);
  f.multiply(x, gradient);
  for (let i = 0; i < count; i++) gradient[i] -= f.linear[i];

  let stepLength = 1;
  for (let step = 0; step < limits.maxSteps; step++) {
    for (let i = 0; i < count; i++) solver.setDesired(i, x[i] - (stepLength * gradient[i]) / scale[i]);
    solver.solve();
    for (let i = 0; i < count; i++) direction[i] = solver.position(i) - x[i];
    f.multiply(direction, curved);

    let slope = 0;
    let curvature = 0;
    let scaledLength = 0;
    let longest = 0;
    for (let i = 0; i < count; i++) {
      slope += gradient[i] * direction[i];
      curvature += direction[i] * curved[i];
      scaledLength += scale[i] * direction[i] * direction[i];
      longest = Math.max(longest, Math.abs(direction[i]));
    }
    if (slope >= 0) return step;
    // Both ends of the direction are feasible, so every point between them is.
    const fraction = curvature > 0 ? Math.min(1, -slope / curvature) : 1;
    for (let i = 0; i < count; i++) {
      x[i] += fraction * direction[i];
      gradient[i] += fraction * curved[i];
    }
    if (longest < limits.tolerance) return step + 1;
    stepLength = curvature > 0 ? Math.min(MAX_STEP_LENGTH, scaledLength / curvature) : MAX_STEP_LENGTH;
  }
  return limits.maxSteps;
}

const MAX_STEP_LENGTH = 1000;
