import type { Constraint } from '../model/constraint';
import { hasMembers, NO_NODE, shiftNode, subtreeOf, type Diagram } from '../model/diagram';
import type { NormaliseOrdering } from '../model/edit';
import { AXES, boundsOf, boxOf, type Axis, type Bounds, type Point } from '../model/geometry';
import { Contacts } from './contacts';
import { addEdgeParts, writeEdge, type EdgeParts } from './edge-parts';
import { keepLines, tieTogether, type NodeLines } from './lines';
import { addNodeParts, containMembers, keepOrthogonalOrder } from './node-parts';
import { addRules, type RuleIndex } from './rules';
import { clearance } from './separations';
import { EDGE_GAP, gapBetween, LINKED_GAP, MAX_LINKED_GAP, NODE_GAP, ROUNDING } from './spacing';
import { centreOf, homeOf, placeOf, System, WEIGHT, type Obstacle, type Side } from './system';

export interface NormaliseOptions {
  /** Between nodes. Pairs that are closer at home, but clear, are left so unless `strict`. */
  gap?: number;
  strict?: boolean;
  ordering?: NormaliseOrdering;
  /** Whether to look for faults everywhere, and not only round what moves. */
  repair: boolean;
  /** Nodes that the user holds: the rest gives way to them. A group is held by its members. */
  held?: ReadonlySet<number>;
  /** Which orthogonal edges take part as obstacles; none when absent. */
  edges?: (edge: number) => boolean;
  /** Nodes that stand as they did in a finished drawing. What is only crowded round such nodes is not repaired. */
  isSound?: (node: number) => boolean;
  /** An edge that the user holds. */
  heldEdge?: number;
  /** Rows and columns that stay whole. */
  lines?: readonly NodeLines[];
  /** A group that holds no held node moves as a whole. */
  rigidGroups?: boolean;
  /** Sets of plain nodes that each move as a whole. */
  rigid?: readonly (readonly number[])[];
  /** Nodes that give way only where nothing else can. */
  heavy?: ReadonlySet<number>;
}

export interface Changes {
  nodes: number[];
  edges: number[];
}

const MAX_RELIEF_ROUNDS = 8;

/**
 * Normalise, of Freivalds and Ķikusts: the least drift from home, the diagram as it was given, that keeps all parts
 * apart, members in their groups, pins in place and constraints true. It may be settled again and again, warm.
 */
export class Normaliser {
  private readonly system: System = new System();
  private readonly nodeParts: Obstacle[];
  private readonly edgeParts: Map<number, EdgeParts> = new Map();
  private readonly rules: RuleIndex;
  private readonly contacts: Contacts;
  private readonly held: ReadonlySet<number>;
  private readonly roundHeld: Set<number>;
  private readonly pinned: number[];
  private readonly fixedAtHome: boolean[];
  private readonly wishes: Map<number, Point> = new Map();
  private linkedGaps: Map<number, number> | undefined;

  constructor(
    private readonly diagram: Diagram,
    private readonly options: NormaliseOptions,
  ) {
    const { system } = this;
    const { nodes } = diagram;
    const held = (this.held = options.held ?? new Set());
    this.roundHeld = this.withAncestors(held);
    this.pinned = nodes.flatMap((node, i) => (node.pinned && !held.has(i) && !hasMembers(node) ? [i] : []));
    this.fixedAtHome = nodes.map((node) => node.fixed);
    this.nodeParts = addNodeParts(system, diagram, (i) =>
      held.has(i)
        ? WEIGHT.held
        : nodes[i].pinned
          ? WEIGHT.pinned
          : options.heavy?.has(i)
            ? WEIGHT.heavy
            : WEIGHT.node,
    );
    containMembers(system, diagram, this.nodeParts, options.repair);
    this.rules = addRules(system, diagram, this.nodeParts);
    if (options.rigidGroups) this.stiffenGroups();
    for (const set of options.rigid ?? [])
      for (const axis of AXES)
        tieTogether(
          system,
          axis,
          set.map((node) => this.nodeParts[node]),
        );
    for (const lines of options.lines ?? []) keepLines(system, lines, this.nodeParts);
    if (options.ordering === 'orthogonal') {
      keepOrthogonalOrder(
        system,
        this.nodeParts.filter((part) => part.kind === 'node' && !held.has(part.owner)),
      );
    }
    if (options.edges) this.addEdges(options.edges);
    this.contacts = new Contacts(system, {
      reach: Math.max(options.gap ?? MAX_LINKED_GAP, EDGE_GAP),
      gap: (a, b) => this.gapBetween(a, b),
      core: (part) => this.coreOf(part),
      wanted: (part) => this.wantedPlace(part),
    });
    if (options.repair) this.contacts.check(system.parts);
  }

  /** Whether Normalise looks after this edge's course and labels. */
  movesEdge(edge: number): boolean {
    return this.edgeParts.has(edge);
  }

  /** Asks for a plain node to stand this far from home. */
  wish(node: number, offset: Point): void {
    this.wishes.set(node, offset);
    for (const axis of AXES)
      this.system.solvers[axis].setDesired(this.nodeParts[node][axis].low.variable, offset[axis]);
  }

  /** Asks for all that is free to stand nearer to `centre`, at `factor` times its distance. */
  drawTowards(centre: Point, factor: number): void {
    for (const part of this.system.parts) {
      if (part.kind === 'group' || (part.kind === 'node' && this.diagram.nodes[part.owner].pinned)) continue;
      const axes =
        part.kind === 'vertical' ? (['x'] as const) : part.kind === 'horizontal' ? (['y'] as const) : AXES;
      for (const axis of axes) {
        const { variable, home } = centreOf(part[axis]);
        this.system.solvers[axis].setDesired(variable, (centre[axis] - home) * (1 - factor));
      }
    }
  }

  /** Moves the diagram to the optimum, and returns what may have changed since the last call. */
  settle(): Changes {
    this.contacts.release();
    this.contacts.resolve();
    for (let round = 0; round < MAX_RELIEF_ROUNDS && this.relieveStrain(); round++) this.contacts.resolve();
    const moved = this.contacts.takeMoved();
    const nodes = moved.filter(isNodePart).map((part) => part.owner);
    const edges = [...new Set(moved.filter((part) => !isNodePart(part)).map((part) => part.owner))];
    for (const node of nodes) this.writeNode(node);
    for (const edge of edges) {
      const parts = this.edgeParts.get(edge);
      if (parts) writeEdge(this.system, this.diagram, this.diagram.edges[edge], parts);
    }
    return { nodes, edges };
  }

  /** After settling: the sets of constraints that cannot hold together. */
  contradictions(): Constraint[][] {
    return AXES.flatMap((axis) =>
      this.system.solvers[axis].contradictions
        .filter(({ dropped }) => this.rules[axis].has(dropped))
        .map(({ cycle }) => [
          ...new Set(cycle.flatMap((constraint) => this.rules[axis].get(constraint) ?? [])),
        ]),
    );
  }

  /** After settling: pairs of nodes that nothing could take apart. */
  overlaps(): [number, number][] {
    return this.contacts
      .all()
      .filter(({ first, second, ways }) => ways.length === 0 && isNodePart(first) && isNodePart(second))
      .filter(({ first, second }) => clearance(placeOf(first), placeOf(second)) < -ROUNDING)
      .map(({ first, second }) => [first.owner, second.owner]);
  }

  /** After settling: pinned nodes that had to move. */
  uprooted(): number[] {
    return this.pinned.filter((node) => AXES.some((axis) => this.isStrained(node, axis)));
  }

  private addEdges(takesPart: (edge: number) => boolean): void {
    for (let edge = 0; edge < this.diagram.edges.length; edge++) {
      const parts = takesPart(edge)
        ? addEdgeParts(this.system, this.diagram, edge, this.nodeParts)
        : undefined;
      if (!parts) continue;
      this.edgeParts.set(edge, parts);
      if (edge !== this.options.heldEdge) continue;
      for (const segment of parts.segments) {
        const axis = segment.kind === 'vertical' ? 'x' : 'y';
        this.system.solvers[axis].setWeight(segment[axis].low.variable, WEIGHT.held);
      }
    }
  }

  /** Along an axis with lines, a group stretches with the lines that it spans. */
  private stiffenGroups(): void {
    const { diagram, options, nodeParts, roundHeld } = this;
    const axes = AXES.filter((axis) => !options.lines?.some((lines) => lines.axis === axis));
    diagram.nodes.forEach((node, index) => {
      if (!hasMembers(node) || roundHeld.has(index)) return;
      const members = subtreeOf(diagram, index).filter((member) => !hasMembers(diagram.nodes[member]));
      for (const axis of axes)
        tieTogether(
          this.system,
          axis,
          members.map((member) => nodeParts[member]),
        );
    });
  }

  private withAncestors(nodes: Iterable<number>): Set<number> {
    const all = new Set(nodes);
    for (const node of all)
      if (this.diagram.nodes[node].parent !== NO_NODE) all.add(this.diagram.nodes[node].parent);
    return all;
  }

  private gapBetween(a: Obstacle, b: Obstacle): number | undefined {
    const gap = gapBetween(this.diagram, a, b, this.options.gap ?? this.linkedGap(a, b) ?? NODE_GAP);
    if (gap === undefined || (this.standsAsInFile(a) && this.standsAsInFile(b))) return undefined;
    const atHome = clearance(homeOf(a), homeOf(b));
    const touchesAtHome = atHome < (isNodePart(a) && isNodePart(b) ? -ROUNDING : ROUNDING);
    if (touchesAtHome && !this.mayMend(a, b)) return undefined;
    return this.options.strict || touchesAtHome ? gap : Math.min(gap, atHome);
  }

  /** The two ends of an edge leave room for its arrowhead and its label. */
  private linkedGap(a: Obstacle, b: Obstacle): number | undefined {
    const keyOf = (first: number, second: number): number =>
      Math.min(first, second) * this.nodeParts.length + Math.max(first, second);
    if (!this.linkedGaps) {
      this.linkedGaps = new Map();
      for (const { source, target, label } of this.diagram.edges) {
        const gap = Math.min(MAX_LINKED_GAP, LINKED_GAP + (label?.height ?? 0));
        this.linkedGaps.set(
          keyOf(source, target),
          Math.max(gap, this.linkedGaps.get(keyOf(source, target)) ?? 0),
        );
      }
    }
    return isNodePart(a) && isNodePart(b) ? this.linkedGaps.get(keyOf(a.owner, b.owner)) : undefined;
  }

  /** An edge may pass the corner of an ellipse's box, or touch another edge, and be none the worse for it. */
  private mayMend(a: Obstacle, b: Obstacle): boolean {
    const { repair, isSound } = this.options;
    if (isNodePart(a) && isNodePart(b)) return true;
    return repair && !(isSound && [a, b].every((part) => !isNodePart(part) || isSound(part.owner)));
  }

  private standsAsInFile(part: Obstacle): boolean {
    if (!(isNodePart(part) ? this.fixedAtHome[part.owner] : this.diagram.edges[part.owner].fixed))
      return false;
    return AXES.every((axis) =>
      [part[axis].low, part[axis].high].every((side) => this.system.displacement(axis, side.variable) === 0),
    );
  }

  private coreOf(part: Obstacle): Bounds {
    const size = part.kind === 'node' ? this.diagram.nodes[part.owner].startSize : undefined;
    return size ? boundsOf({ ...boxOf(homeOf(part)), ...size }) : homeOf(part);
  }

  private wantedPlace(part: Obstacle): Bounds | undefined {
    if (!isNodePart(part) || !this.roundHeld.has(part.owner)) return undefined;
    if (part.kind === 'group') return placeOf(part);
    const { left, top, right, bottom } = homeOf(part);
    const { x, y } = this.wishes.get(part.owner) ?? { x: 0, y: 0 };
    return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
  }

  private isStrained(node: number, axis: Axis): boolean {
    const wish = this.held.has(node) ? (this.wishes.get(node)?.[axis] ?? 0) : 0;
    return Math.abs(this.system.solvers[axis].position(this.nodeParts[node][axis].low.variable) - wish) > 0.5;
  }

  /** What is squeezed between a pin and the pointer, or two pins, slips out sideways. Returns whether any does. */
  private relieveStrain(): boolean {
    const isFirm = (part: Obstacle): boolean =>
      part.kind === 'node' && (this.held.has(part.owner) || this.diagram.nodes[part.owner].pinned);
    const firm = [...this.held, ...this.pinned].filter((node) => this.nodeParts[node].kind === 'node');
    let relieved = false;
    for (const axis of AXES) {
      const strained = this.withAncestors(firm.filter((node) => this.isStrained(node, axis)));
      if (strained.size === 0) continue;
      const presses = (part: Obstacle, other: Obstacle): boolean =>
        isNodePart(part) && strained.has(part.owner) && !isFirm(other);
      for (const contact of this.contacts.all()) {
        if (!presses(contact.first, contact.second) && !presses(contact.second, contact.first)) continue;
        if (this.contacts.isPressing(contact, axis) && this.contacts.turn(contact)) relieved = true;
      }
    }
    return relieved;
  }

  private writeNode(index: number): void {
    const node = this.diagram.nodes[index];
    const part = this.nodeParts[index];
    const solved = (axis: Axis, side: Side): number =>
      side.home + this.system.displacement(axis, side.variable);
    node.fixed = this.standsAsInFile(part);
    if (part.kind === 'group') {
      const [left, right] = [solved('x', part.x.low), solved('x', part.x.high)];
      const box = boxOf({ left, right, top: solved('y', part.y.low), bottom: solved('y', part.y.high) });
      shiftNode(node, box.x - node.x, box.y - node.y);
      Object.assign(node, box);
      return;
    }
    const isFirm = node.pinned || this.held.has(index);
    const [x, y] = AXES.map((axis) => {
      const centre = centreOf(part[axis]);
      const wish = this.held.has(index) ? (this.wishes.get(index)?.[axis] ?? 0) : 0;
      const isExact = isFirm && Math.abs(this.system.at(axis, centre) - centre.home - wish) < ROUNDING;
      return isExact ? centre.home + wish : solved(axis, centre);
    });
    shiftNode(node, x - node.x, y - node.y);
  }
}

function isNodePart(part: Obstacle): boolean {
  return part.kind === 'node' || part.kind === 'group';
}
