import { AXES, extent, type Axis } from '../../../model/geometry';
import { mean } from '../../../model/lists';
import type { LayoutContext } from '../../../model/phases';
import { separateFacing, separateWhereCheaper } from '../../../solver/overlap';
import { Solver } from '../../../solver/solver';
import { bodiesAt, boxAt, fitBodies, hasOverlaps, type Bodies } from './bodies';
import { clearByFamilies } from './families';
import type { Network } from './network';
import { isCompartment } from './options';
import type { Positions } from './positions';
import type { Rules } from './rules';

/** Beside a node's 1. Borders follow their members, and the origin stays. */
export const BORDER_WEIGHT = 1e-5;
export const ORIGIN_WEIGHT = 1e8;

const MAX_CLEARING_ROUNDS = 4;
const MAX_NODES_AMONG_GROUPS = 5000;
const MAX_NODES_UNDER_RULES = 5000;

/** Whether rules bind more nodes than the solver can place exactly in good time. */
export function hasManyRuledNodes({ count }: Network, rules: Rules): boolean {
  return count > MAX_NODES_UNDER_RULES && rules.bind;
}

/** Whether no rule binds them, and they are too many to be kept apart by one solver. */
export function hasManyLooseGroups({ count, groups, stacks }: Network, rules: Rules): boolean {
  return count > MAX_NODES_AMONG_GROUPS && groups.length > 0 && stacks.length === 0 && !rules.bind;
}

/** One axis: a solver that holds the rules and the groups' containment, and non-overlap as the boxes now stand. */
export class AxisSystem {
  readonly solver: Solver = new Solver();
  /** One entry for each variable of the rules. */
  readonly values: Float64Array;
  private readonly paddings: { constraint: number; group: number; gap: number }[] = [];
  /** By pair of nodes. Constraints that outlast a step stay in the solver, with the blocks that they form. */
  private contacts: Map<number, number> = new Map();

  constructor(
    private readonly network: Network,
    private readonly rules: Rules,
    readonly axis: Axis,
  ) {
    this.values = new Float64Array(rules.variableCount);
    for (let i = 0; i < rules.variableCount; i++) this.solver.addVariable(0);
    for (const group of network.groups) this.contain(group);
    for (const { left, right, gap, exact } of rules.separations[axis]) {
      this.solver.addConstraint(left, right, gap, exact);
    }
  }

  /** Fills `values` from the bodies. */
  load(bodies: Bodies): void {
    const { values, rules, axis } = this;
    const half = axis === 'x' ? bodies.halfWidth : bodies.halfHeight;
    values.set(bodies[axis]);
    for (const group of this.network.groups) {
      values[rules.side(axis, group, -1).variable] = bodies[axis][group] - half[group];
      values[rules.side(axis, group, 1).variable] = bodies[axis][group] + half[group];
    }
    values.fill(mean(bodies[axis]), rules.origin + 1);
  }

  /** Moves the nodes to the nearest feasible place, and returns the sum of the squared moves. */
  project(bodies: Bodies): number {
    const { solver, values } = this;
    this.load(bodies);
    for (let i = 0; i < values.length; i++) {
      solver.setDesired(i, values[i]);
      solver.setWeight(
        i,
        i === this.rules.origin ? ORIGIN_WEIGHT : i < this.network.count ? 1 : BORDER_WEIGHT,
      );
    }
    const positionOf = this.solve();
    let moved = 0;
    for (const leaf of this.network.leaves) {
      bodies[this.axis][leaf] = positionOf(leaf);
      moved += (positionOf(leaf) - values[leaf]) ** 2;
    }
    return moved;
  }

  /** Keeps siblings from running into each other along the axis. `partly` leaves overlaps that the other axis clears more cheaply. */
  keepApart(bodies: Bodies, partly: boolean): void {
    const { network, rules, axis, solver } = this;
    const { nodes } = network.diagram;
    this.padToLeastSizes(bodies);
    const earlier = this.contacts;
    this.contacts = new Map();
    for (const family of network.families) {
      const boxes = family.map((node) => boxAt(bodies, node));
      (partly ? separateWhereCheaper : separateFacing)(boxes, axis, network.gap, (i, j) => {
        const [first, second] = [family[i], family[j]];
        const key = first * network.count + second;
        if (this.contacts.has(key) || (isCompartment(nodes[first]) && isCompartment(nodes[second]))) return;
        let constraint = earlier.get(key);
        if (constraint === undefined) {
          const [before, after] = [rules.side(axis, first, 1), rules.side(axis, second, -1)];
          const gap = before.offset + network.gap - after.offset;
          constraint = solver.addConstraint(before.variable, after.variable, gap);
        }
        this.contacts.set(key, constraint);
      });
    }
    for (const [key, constraint] of earlier) if (!this.contacts.has(key)) solver.removeConstraint(constraint);
  }

  private solve(): (variable: number) => number {
    const { solver, rules } = this;
    if (hasManyRuledNodes(this.network, rules)) {
      const positions = solver.estimate();
      // An estimate pushes the origin like any variable, and the pins with it.
      return (variable) => positions[variable] - positions[rules.origin];
    }
    solver.solve();
    return (variable) => solver.position(variable);
  }

  private contain(group: number): void {
    const { rules, axis, solver } = this;
    const { children, padding, minSize } = this.network.diagram.nodes[group];
    const [low, high] = [rules.side(axis, group, -1).variable, rules.side(axis, group, 1).variable];
    const pad = (left: number, right: number, gap: number): void => {
      this.paddings.push({ constraint: solver.addConstraint(left, right, gap), group, gap });
    };
    solver.addConstraint(low, high, extent(minSize, axis));
    for (const child of children) {
      const [before, after] = [rules.side(axis, child, -1), rules.side(axis, child, 1)];
      pad(low, before.variable, (axis === 'x' ? padding.left : padding.top) - before.offset);
      pad(after.variable, high, (axis === 'x' ? padding.right : padding.bottom) + after.offset);
    }
  }

  /** A group that is larger than its members need is centred on them. */
  private padToLeastSizes({ spare }: Bodies): void {
    for (const { constraint, group, gap } of this.paddings) {
      this.solver.setGap(constraint, gap + spare[this.axis][group] / 2);
    }
  }
}

/** Holds positions to a diagram's rules. */
export class Projector {
  private readonly built: Partial<Record<Axis, AxisSystem>> = {};

  constructor(
    private readonly network: Network,
    readonly rules: Rules,
  ) {}

  /** Built on demand: most graphs have no rules, and many no overlaps. */
  system(axis: Axis): AxisSystem {
    return (this.built[axis] ??= new AxisSystem(this.network, this.rules, axis));
  }

  /** Of the axes that have rules. */
  ruledSystems(): AxisSystem[] {
    return AXES.filter((axis) => this.rules.separations[axis].length > 0).map((axis) => this.system(axis));
  }

  /** Returns the sum of the squared moves. */
  project(positions: Positions): number {
    const ruled = this.ruledSystems();
    if (ruled.length === 0) return 0;
    const bodies = bodiesAt(this.network, positions);
    return ruled.reduce((moved, system) => moved + system.project(bodies), 0);
  }

  /** Also clears overlaps. A pair that the rules hold together on one axis is parted on the other. */
  clear(bodies: Bodies, { note }: Pick<LayoutContext, 'note'>): void {
    const { network } = this;
    if (hasManyLooseGroups(network, this.rules)) {
      note?.('There are so many groups that each was tidied on its own, so the picture is less compact.');
      return clearByFamilies(network, bodies);
    }
    if (hasManyRuledNodes(network, this.rules))
      note?.(
        'There are so many nodes that the constraints are met by a quicker method, and a few may give way.',
      );
    for (let round = 0; round < MAX_CLEARING_ROUNDS; round++) {
      fitBodies(network, bodies);
      if (!hasOverlaps(network, bodies, network.gap / 3)) return;
      for (const axis of AXES) {
        const system = this.system(axis);
        system.keepApart(bodies, round === 0 && axis === 'x');
        system.project(bodies);
        fitBodies(network, bodies);
      }
    }
  }
}
