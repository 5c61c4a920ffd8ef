// Everything that a diagram asks of positions, as separation constraints on each axis.
import { finiteNumber } from '../../../formats/layout-attributes';
import { withoutCycles } from '../../../graph/acyclic-subgraph';
import type { Constraint } from '../../../model/constraint';
import { hasMembers, indexById, isWithin } from '../../../model/diagram';
import { AXES, extent, otherAxis, type Axis } from '../../../model/geometry';
import type { RankSet } from '../../../model/graph';
import { ORDER_CLEARANCE } from '../../../normalise/rules';
import type { Network } from './network';
import { carriesFlow, flowAxisOf } from './options';

export interface Separation {
  left: number;
  right: number;
  gap: number;
  exact: boolean;
}

/** A coordinate at a fixed offset from a variable. */
export interface Side {
  variable: number;
  offset: number;
}

/**
 * The variables of an axis are the nodes' centres, two borders for each group, the origin, and then the borders of
 * bands and of the page. The rules that matter most come first, since the later of two contradicting ones gives way.
 */
export class Rules {
  readonly separations: Record<Axis, Separation[]> = { x: [], y: [] };
  readonly origin: number;
  variableCount: number;
  /** Whether they bear on the drawing's shape. A single pin does not. */
  readonly bind: boolean;
  private readonly firstBorder: Int32Array;

  constructor(
    private readonly network: Network,
    ranks: readonly RankSet[] = [],
  ) {
    const { count, groups, diagram } = network;
    const { hints } = diagram;
    this.firstBorder = new Int32Array(count).fill(-1);
    groups.forEach((group, i) => (this.firstBorder[group] = count + 2 * i));
    this.origin = count + 2 * groups.length;
    this.variableCount = this.origin + 1;
    const pins = this.addPins();
    if (diagram.constraints.length + ranks.length > 0) {
      const index = indexById(diagram.nodes);
      for (const constraint of diagram.constraints) this.addConstraint(constraint, index);
      for (const rank of ranks) this.addRank(rank, index);
    }
    for (const stack of network.stacks) this.addCompartments(stack);
    if (hints.bands) this.addBands(hints.bands);
    if (hints.xOrder) this.addOrder('x', this.classesBy(hints.xOrder));
    if (hints.yOrder) this.addOrder('y', this.classesBy(hints.yOrder));
    if (hints.keepOrder) for (const axis of AXES) this.addOrder(axis, this.classesByStart(axis));
    if (hints.flow) this.addFlow();
    if (hints.maxWidth) this.addPage('x', hints.maxWidth);
    if (hints.maxHeight) this.addPage('y', hints.maxHeight);
    this.bind = this.separations.x.length + this.separations.y.length > (pins > 0 ? 2 : 0);
  }

  /** The low (-1) or high (1) border of a node or group. */
  side(axis: Axis, node: number, which: -1 | 1): Side {
    const border = this.firstBorder[node];
    if (border >= 0) return { variable: which < 0 ? border : border + 1, offset: 0 };
    const { halfWidth, halfHeight } = this.network;
    return { variable: node, offset: which * (axis === 'x' ? halfWidth : halfHeight)[node] };
  }

  private add(axis: Axis, before: Side, after: Side, gap: number, exact: boolean = false): void {
    if (before.variable === after.variable) return;
    const separation = { left: before.variable, right: after.variable, exact };
    this.separations[axis].push({ ...separation, gap: before.offset + gap - after.offset });
  }

  /** Like `add`, along the diagram's heading. */
  private addAlong(before: Side, after: Side, gap: number, exact: boolean = false): void {
    const { axis, sign } = flowAxisOf(this.network.diagram.hints);
    if (sign > 0) this.add(axis, before, after, gap, exact);
    else this.add(axis, after, before, gap, exact);
  }

  private front(node: number): Side {
    const { axis, sign } = flowAxisOf(this.network.diagram.hints);
    return this.side(axis, node, sign);
  }

  private back(node: number): Side {
    const { axis, sign } = flowAxisOf(this.network.diagram.hints);
    return this.side(axis, node, sign > 0 ? -1 : 1);
  }

  private newLine(): Side {
    return at(this.variableCount++);
  }

  private addPins(): number {
    const { diagram, leaves } = this.network;
    let pins = 0;
    for (const leaf of leaves) {
      const { pinned, start } = diagram.nodes[leaf];
      if (!pinned || !start) continue;
      for (const axis of AXES) this.add(axis, at(this.origin), at(leaf), start[axis], true);
      pins++;
    }
    return pins;
  }

  private addConstraint(constraint: Constraint, index: ReadonlyMap<string, number>): void {
    const { nodes } = this.network.diagram;
    const { axis } = constraint;
    const members = constraint.nodes.flatMap((id, place) => {
      const node = index.get(id);
      return node === undefined ? [] : [{ node, place }];
    });
    if (constraint.kind === 'order') {
      if (members.length < 2) return;
      const [first, second] = members.map(({ node }) => node);
      if (constraint.gap !== undefined && !hasMembers(nodes[first]) && !hasMembers(nodes[second])) {
        this.add(axis, at(first), at(second), constraint.gap, constraint.exact);
      } else {
        this.add(axis, this.side(axis, first, 1), this.side(axis, second, -1), ORDER_CLEARANCE);
      }
      return;
    }
    const tied = members
      .filter(({ node }) => !hasMembers(nodes[node]))
      .map(({ node, place }) => ({
        variable: node,
        offset: constraint.kind === 'align' ? -(constraint.offsets?.[place] ?? 0) : -place * constraint.gap,
      }));
    for (let i = 1; i < tied.length; i++) this.add(axis, tied[i - 1], tied[i], 0, true);
  }

  private addRank({ kind, nodes: ids }: RankSet, index: ReadonlyMap<string, number>): void {
    const { diagram, leaves, unit } = this.network;
    const members = ids.flatMap((id) => index.get(id) ?? []).filter((i) => !hasMembers(diagram.nodes[i]));
    for (let i = 1; i < members.length; i++) this.addAlong(at(members[i - 1]), at(members[i]), 0, true);
    if (kind === 'same' || members.length === 0) return;
    const inRank = new Set(members);
    const gap = kind === 'source' || kind === 'sink' ? unit / 2 : 0;
    for (const other of leaves) {
      if (inRank.has(other)) continue;
      if (kind === 'min' || kind === 'source') this.addAlong(at(members[0]), at(other), gap);
      else this.addAlong(at(other), at(members[0]), gap);
    }
  }

  private addCompartments(stack: readonly number[]): void {
    const across = otherAxis(flowAxisOf(this.network.diagram.hints).axis);
    for (let i = 1; i < stack.length; i++) {
      this.addAlong(this.front(stack[i - 1]), this.back(stack[i]), 0, true);
      for (const which of [-1, 1] as const) {
        this.add(across, this.side(across, stack[i - 1], which), this.side(across, stack[i], which), 0, true);
      }
    }
  }

  private addBands(attribute: string): void {
    const bands = this.classesBy(attribute);
    const half = 0.3 * this.network.span;
    for (let i = 1; i < bands.length; i++) {
      const line = this.newLine();
      for (const node of bands[i - 1]) this.addAlong(this.front(node), line, half);
      for (const node of bands[i]) this.addAlong(line, this.back(node), half);
    }
  }

  private addOrder(axis: Axis, classes: readonly number[][]): void {
    for (let i = 1; i < classes.length; i++) {
      const line = classes[i].length === 1 ? at(classes[i][0]) : this.newLine();
      for (const node of classes[i - 1]) this.add(axis, at(node), line, ORDER_STEP);
      for (const node of classes[i]) this.add(axis, line, at(node), 0);
    }
  }

  /** The nodes that have the attribute, by rising value, or with a minus sign before its name by falling value. */
  private classesBy(order: string): number[][] {
    const name = order.replace(/^-/, '');
    const { nodes } = this.network.diagram;
    const classes = this.classesOf((leaf) => {
      const value = nodes[leaf].spec.attributes.get(name);
      return finiteNumber(value) ?? (value || undefined);
    });
    return name === order ? classes : classes.reverse();
  }

  private classesByStart(axis: Axis): number[][] {
    return this.classesOf((leaf) => {
      const { start } = this.network.diagram.nodes[leaf];
      return start && Math.round(start[axis]);
    });
  }

  /** Numbers come before texts. */
  private classesOf(keyOf: (leaf: number) => number | string | undefined): number[][] {
    const classes = new Map<number | string, number[]>();
    for (const leaf of this.network.leaves) {
      const key = keyOf(leaf);
      if (key === undefined) continue;
      if (!classes.has(key)) classes.set(key, []);
      classes.get(key)?.push(leaf);
    }
    return [...classes]
      .sort(([a], [b]) => ((typeof a === typeof b ? a < b : typeof a === 'number') ? -1 : 1))
      .map(([, members]) => members);
  }

  private addFlow(): void {
    const { diagram, count, gap } = this.network;
    const arcs = diagram.edges
      .filter(carriesFlow)
      .map(({ source, target }) => ({ tail: source, head: target }))
      .filter(({ tail, head }) => !isWithin(diagram, Math.max(tail, head), Math.min(tail, head)));
    for (const { tail, head } of withoutCycles(count, arcs))
      this.addAlong(this.front(tail), this.back(head), gap);
  }

  private addPage(axis: Axis, size: number): void {
    const { diagram, families } = this.network;
    const [low, high] = [this.newLine(), this.newLine()];
    const largest = families[0].reduce((most, node) => {
      const box = diagram.nodes[node];
      return Math.max(most, extent(hasMembers(box) ? box.minSize : box, axis));
    }, 0);
    this.add(axis, high, low, -Math.max(size, largest));
    for (const node of families[0]) {
      this.add(axis, low, this.side(axis, node, -1), 0);
      this.add(axis, this.side(axis, node, 1), high, 0);
    }
  }
}

/** Keeps an order strict, so that overlaps between ordered nodes are never cleared against it. */
const ORDER_STEP = 0.5;

function at(variable: number): Side {
  return { variable, offset: 0 };
}
