import { incidenceOf } from '../../../../graph/adjacency';
import { PoolAdjacentViolators } from '../../../../solver/pool-adjacent-violators';
import { Solver } from '../../../../solver/solver';
import type { LayerGrid, Slot } from '../grid';
import { columnOf, distanceBetween, type Columns } from './columns';

/** What shows of a flat edge between its arrowheads. */
const FLAT_SHAFT = 14;

/** The least distances between columns. */
export class Separations {
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly gap: Float64Array;
  private count: number = 0;
  /** Two columns are often neighbours in many rows running, and need only one constraint. */
  private readonly latest: Int32Array;
  /** Without groups, runs of dummy nodes and arches, each row stands for itself. */
  private chain: PoolAdjacentViolators | undefined;
  private solver: Solver | undefined = undefined;

  constructor(
    grid: LayerGrid,
    private readonly columns: Columns,
    /** Where a slot may be nearer to the one before it than the style would have it. */
    private readonly distances?: ReadonlyMap<Slot, number>,
  ) {
    const most = grid.rows.reduce(
      (sum, row) => sum + row.slots.length,
      grid.sidesOf.size + grid.flats.length,
    );
    this.left = new Int32Array(most);
    this.right = new Int32Array(most);
    this.gap = new Float64Array(most);
    this.latest = new Int32Array(columns.count).fill(-1);
    for (const { slots } of grid.rows) this.addRow(grid, slots);
    for (const [group, { left, right }] of grid.sidesOf) {
      this.add(left[0], right[0], grid.frame.size(grid.diagram.nodes[group].minSize).width);
    }
    this.addFlats(grid);
    this.chain = this.asChain();
  }

  /** Replaces the desired positions in `x` by the nearest that keep the distances. */
  project(x: Float64Array, weights: Float64Array): void {
    if (this.chain) return this.chain.project(x, weights);
    const solver = this.solverAt(x, weights);
    solver.solve();
    for (let v = 0; v < x.length; v++) x[v] = solver.position(v);
  }

  /** Where the columns stand if all are pushed against a wall at 0: from the right (`low`), and from the left. */
  packed(): { low: Float64Array; high: Float64Array } {
    const { left, right, gap, columns } = this;
    const pairs = Array.from({ length: this.count }, (_, i) => ({ tail: left[i], head: right[i] }));
    const { first, linkAt } = incidenceOf(columns.count, pairs);
    const waiting = new Int32Array(columns.count);
    for (const { head } of pairs) waiting[head]++;
    const [low, high] = [new Float64Array(columns.count), new Float64Array(columns.count)];
    const ready = [...waiting.keys()].filter((column) => waiting[column] === 0);
    const fromLeft: number[] = [];
    for (const column of ready) {
      for (let k = first[column]; k < first[column + 1]; k++) {
        const i = linkAt[k];
        if (left[i] !== column) continue;
        fromLeft.push(i);
        low[right[i]] = Math.max(low[right[i]], low[column] + gap[i]);
        if (--waiting[right[i]] === 0) ready.push(right[i]);
      }
    }
    for (const i of fromLeft.reverse()) high[left[i]] = Math.min(high[left[i]], high[right[i]] - gap[i]);
    return { low, high };
  }

  /** Adds a distance later on, with the columns at `x`. */
  require(x: Float64Array, a: Slot, b: Slot, gap: number, exact: boolean = false): void {
    this.chain = undefined;
    (this.solver ??= this.newSolver(x)).addConstraint(
      columnOf(this.columns, a),
      columnOf(this.columns, b),
      gap,
      exact,
    );
  }

  /** It is the same solver each time, which starts warm. */
  solverAt(x: Float64Array, weights: Float64Array): Solver {
    const solver = (this.solver ??= this.newSolver(x));
    for (let v = 0; v < x.length; v++) {
      solver.setWeight(v, weights[v]);
      solver.setDesired(v, x[v]);
    }
    return solver;
  }

  private newSolver(x: Float64Array): Solver {
    const solver = new Solver();
    for (let v = 0; v < x.length; v++) solver.addVariable(x[v]);
    for (let i = 0; i < this.count; i++) solver.addConstraint(this.left[i], this.right[i], this.gap[i]);
    return solver;
  }

  private asChain(): PoolAdjacentViolators | undefined {
    const gaps = new Float64Array(this.columns.count).fill(-Infinity);
    for (let i = 0; i < this.count; i++) {
      if (this.right[i] !== this.left[i] + 1) return undefined;
      gaps[this.right[i]] = this.gap[i];
    }
    return new PoolAdjacentViolators(gaps);
  }

  private addRow(grid: LayerGrid, slots: readonly Slot[]): void {
    for (let i = 1; i < slots.length; i++)
      this.add(
        slots[i - 1],
        slots[i],
        this.distances?.get(slots[i]) ?? distanceBetween(grid, slots[i - 1], slots[i]),
      );
  }

  private addFlats(grid: LayerGrid): void {
    for (const { edge, tail, head, minLength } of grid.flats) {
      const [a, b] = [grid.slotOf[tail], grid.slotOf[head]].sort((p, q) => p.index - q.index);
      const { label, sourceArrowLength, targetArrowLength, spec } = grid.diagram.edges[edge];
      const shaft = label ? grid.frame.size(label).width + 8 : FLAT_SHAFT;
      const needed = spec.invisible ? 0 : sourceArrowLength + targetArrowLength + shaft;
      this.add(a, b, a.right + b.left + Math.max(needed, minLength * grid.spacing.node));
    }
  }

  private add(a: Slot, b: Slot, gap: number): void {
    const left = columnOf(this.columns, a);
    const right = columnOf(this.columns, b);
    const known = this.latest[left];
    if (known >= 0 && this.right[known] === right) {
      this.gap[known] = Math.max(this.gap[known], gap);
      return;
    }
    const index = (this.latest[left] = this.count++);
    this.left[index] = left;
    this.right[index] = right;
    this.gap[index] = gap;
  }
}
