import { AXES, type Axis, type Point } from '../../../model/geometry';
import type { Network } from './network';
import type { Positions } from './positions';
import type { Projector } from './projector';
import type { Separation } from './rules';

/** How far a single node can move, while all others stand still, without breaking a rule or a stated length. */
export class FeasibleRange {
  private readonly rulesOf: Record<Axis, Map<number, Separation[]>> = { x: new Map(), y: new Map() };
  /** The variables that are no nodes stay where they are now. */
  private readonly lines: Record<Axis, Float64Array> = { x: new Float64Array(), y: new Float64Array() };
  private readonly hasStatedLength: Set<number>;

  constructor(
    private readonly network: Network,
    projector: Projector,
    private readonly positions: Positions,
  ) {
    this.hasStatedLength = new Set(
      network.springs.flatMap(({ from, to, exact }) => (exact ? [from, to] : [])),
    );
    projector.project(positions);
    for (const { axis, solver, values } of projector.ruledSystems()) {
      this.lines[axis] = values.map((_, variable) => solver.position(variable));
      const rulesOf = this.rulesOf[axis];
      for (const separation of projector.rules.separations[axis]) {
        for (const variable of [separation.left, separation.right]) {
          if (!rulesOf.has(variable)) rulesOf.set(variable, []);
          rulesOf.get(variable)?.push(separation);
        }
      }
    }
  }

  /** The corners of the box that the node's centre may move in. */
  of(node: number): { least: Point; most: Point } {
    const [[left, right], [top, bottom]] = AXES.map((axis) => this.rangeOn(axis, node));
    return { least: { x: left, y: top }, most: { x: right, y: bottom } };
  }

  private rangeOn(axis: Axis, node: number): [number, number] {
    const at = (variable: number): number =>
      (variable < this.network.count ? this.positions[axis] : this.lines[axis])[variable];
    const now = at(node);
    if (this.hasStatedLength.has(node)) return [now, now];
    let [low, high] = [-Infinity, Infinity];
    for (const { left, right, gap, exact } of this.rulesOf[axis].get(node) ?? []) {
      if (exact) return [now, now];
      if (right === node) low = Math.max(low, at(left) + gap);
      else high = Math.min(high, at(right) - gap);
    }
    return [Math.min(low, now), Math.max(high, now)];
  }
}
