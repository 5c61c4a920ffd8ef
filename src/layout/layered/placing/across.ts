import { Solver } from '../../../solver/solver';
import type { Grid } from '../grid';
import { columnOf, columnsOf, distanceBetween, separationsOf, type Columns } from './columns';
import { springsOf, type Spring } from './springs';
const P = (globalThis as any).P ?? {};

/** Below this stretch a spring's energy is a square, and above it a line. It falls from the first to the last. */
const FIRST_SOFTNESS = P.soft0 ?? 200;
const LAST_SOFTNESS = P.soft1 ?? 12;
const MOMENTUM = P.mom ?? 0.85;

/**
 * Gives each slot its x. The energy of a spring grows in proportion to its stretch, which keeps edges short and lets
 * most of them run straight, but is a square near zero, which centres a node between equals. Each round takes a step
 * down a quadratic bound of that energy, with momentum, and the solver projects the step onto the separations.
 */
export function placeAcross(grid: Grid, budget: number): void {
  const columns = columnsOf(grid);
  const springs = springsOf(grid, columns);
  const solver = new Solver();
  for (const x of packedAboutMiddle(grid, columns)) solver.addVariable(x);
  for (const { left, right, gap } of separationsOf(grid, columns)) solver.addConstraint(left, right, gap);
  solver.solve();
  relax(solver, springs, Math.max(2, Math.min(P.rounds ?? 80, Math.floor(budget / columns.count))));
  straighten(solver, springs);
  for (const { slots } of grid.rows)
    for (const slot of slots) slot.x = solver.position(columnOf(columns, slot));
}

function packedAboutMiddle(grid: Grid, columns: Columns): Float64Array {
  const sum = new Float64Array(columns.count);
  const count = new Int32Array(columns.count);
  for (const { slots } of grid.rows) {
    slots.forEach(
      (slot, i) => (slot.x = i === 0 ? 0 : slots[i - 1].x + distanceBetween(grid, slots[i - 1], slot)),
    );
    for (const slot of slots) {
      sum[columnOf(columns, slot)] += slot.x - slots[slots.length - 1].x / 2;
      count[columnOf(columns, slot)]++;
    }
  }
  return sum.map((total, column) => total / count[column]);
}

function positionsOf(solver: Solver): Float64Array {
  const x = new Float64Array(solver.variableCount);
  for (let v = 0; v < x.length; v++) x[v] = solver.position(v);
  return x;
}

function relax(solver: Solver, springs: readonly Spring[], rounds: number): void {
  const x = positionsOf(solver);
  const ahead = x.slice();
  const force = new Float64Array(x.length);
  const stiffness = new Float64Array(x.length);
  for (let round = 0; round < rounds; round++) {
    const progress = Math.min(1, round / (0.6 * rounds));
    addForces(
      springs,
      ahead,
      FIRST_SOFTNESS * (LAST_SOFTNESS / FIRST_SOFTNESS) ** progress,
      force.fill(0),
      stiffness.fill(1e-6),
    );
    for (let v = 0; v < x.length; v++) {
      solver.setWeight(v, stiffness[v]);
      solver.setDesired(v, ahead[v] + force[v] / stiffness[v]);
    }
    solver.solve();
    let furthest = 0;
    for (let v = 0; v < x.length; v++) {
      const step = solver.position(v) - x[v];
      furthest = Math.max(furthest, Math.abs(step));
      x[v] += step;
      ahead[v] = x[v] + MOMENTUM * step;
    }
    if (furthest < 0.02 && progress === 1) return;
  }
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

/** An edge that is nearly straight looks like a mistake, so it becomes straight if the separations allow. */
function straighten(solver: Solver, springs: readonly Spring[]): void {
  const x = positionsOf(solver);
  x.forEach((position, v) => {
    solver.setWeight(v, 1);
    solver.setDesired(v, position);
  });
  const slant = ({ a, b, offset, snap }: Spring): number => Math.abs(x[b] + offset - x[a]) / snap;
  const [hasBelow, hasAbove] = [new Uint8Array(x.length), new Uint8Array(x.length)];
  for (const { a, b, offset } of springs
    .filter((spring) => slant(spring) < 1)
    .sort((p, q) => slant(p) - slant(q))) {
    if (hasBelow[a] || hasAbove[b]) continue;
    hasBelow[a] = hasAbove[b] = 1;
    solver.addConstraint(b, a, offset, true);
  }
  solver.solve();
}
