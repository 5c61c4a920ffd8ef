// Insertion into an orthogonal drawing, as in Freivalds's thesis: a node goes to the crossing of a row and a column
// where its edges are shortest and straightest, and if that is taken, a row or column opens for it.
import { breadthFirstTree } from '../../../graph/breadth-first';
import { BUDGET } from '../../../model/budgets';
import { crossesProperly } from '../../../model/crossing';
import {
  hasMembers,
  incidentEdges,
  isHeld,
  isWithin,
  shiftAlong,
  shiftNode,
  subtreeOf,
  type Diagram,
  type DiagramNode,
} from '../../../model/diagram';
import {
  AXES,
  boundsOf,
  boxesOverlap,
  boxOf,
  emptyBounds,
  extendByBox,
  extent,
  segmentHitsBox,
  type Axis,
  type Box,
  type Point,
} from '../../../model/geometry';
import type { LayoutContext } from '../../../model/phases';
import { pointOf } from '../../../model/vector';
import { fitWithChannel, GRID_GAP } from './table';

/** In points of length. */
const COST = { bend: 70, crossing: 300, obstruction: 240, opening: 90, foreignGroup: 600, groupGrowth: 1.5 };
/** What a node that has a place must save to leave it. */
const LEAST_GAIN = 100;
const SNAP_REACH = 0.8;
const MAX_NEIGHBOURS = 6;

interface Spot extends Point {
  /** All beyond `from` on that axis, in the direction of `by`, moves by it. */
  opening?: { axis: Axis; from: number; by: number };
}

export function insertOrthogonally(diagram: Diagram, context: LayoutContext): undefined {
  const { nodes } = diagram;
  const drawing = new Insertion(diagram);
  const plain = [...nodes.keys()].filter((v) => !hasMembers(nodes[v]));
  const known = plain.filter((v) => nodes[v].start);
  const order = [...breadthFirstTree(known, (v) => drawing.relatives(v)).keys(), ...plain];
  for (const v of new Set(order.filter((each) => !nodes[each].start && !hasMembers(nodes[each])))) {
    context.progress('Placing nodes', 0);
    drawing.insert(v);
  }
  const open = new Set(context.arranged?.haveRulesChanged ? [] : plain.filter((v) => nodes[v].touched));
  // A node that moves may take its neighbours along.
  for (const v of open)
    if (!isHeld(nodes[v]) && !hasMembers(nodes[v]) && drawing.improve(v))
      for (const other of drawing.neighbours(v)) open.add(other);
  drawing.fitGroups();
}

class Insertion {
  private readonly incident: number[][];
  private readonly present: Set<number>;
  private readonly moved: Set<number> = new Set();
  private readonly gap: number;
  private work: number = 0;

  constructor(private readonly diagram: Diagram) {
    const { nodes, hints } = diagram;
    this.incident = incidentEdges(diagram);
    this.present = new Set([...nodes.keys()].filter((v) => nodes[v].start && !hasMembers(nodes[v])));
    this.gap = Math.max(GRID_GAP, hints.nodeGap ?? 0);
  }

  neighbours(v: number): number[] {
    const { edges } = this.diagram;
    return this.incident[v].map((edge) => edges[edge].source + edges[edge].target - v);
  }

  /** Its neighbours, and the other members of its group. */
  relatives(v: number): number[] {
    const { nodes } = this.diagram;
    return [...this.neighbours(v), ...(nodes[nodes[v].parent]?.children ?? []), ...nodes[v].children].filter(
      (other) => other !== v,
    );
  }

  insert(v: number): void {
    this.put(v, this.bestSpot(v)?.spot ?? this.beyondAll(v));
  }

  /** Returns whether it moved. */
  improve(v: number): boolean {
    if (this.work > BUDGET.insertion) return false;
    this.present.delete(v);
    const best = this.bestSpot(v);
    const node = this.diagram.nodes[v];
    const gain = best ? this.costAt(v, pointOf(node)) - best.cost : 0;
    const moves = best !== undefined && gain > (node.start ? LEAST_GAIN : COST.bend / 2);
    if (moves) this.put(v, best.spot);
    this.present.add(v);
    return moves;
  }

  /** Those that the change has touched, from the inside out. */
  fitGroups(): void {
    const { nodes } = this.diagram;
    for (let v = nodes.length - 1; v >= 0; v--) {
      if (!nodes[v].touched && !this.moved.has(v)) continue;
      if (hasMembers(nodes[v])) fitWithChannel(this.diagram, nodes[v]);
      this.moved.add(nodes[v].parent);
    }
  }

  private put(v: number, { x, y, opening }: Spot): void {
    const { nodes } = this.diagram;
    for (const other of opening ? this.present : []) {
      if (!opening || Math.sign(nodes[other][opening.axis] - opening.from) !== Math.sign(opening.by))
        continue;
      shiftAlong(nodes[other], opening.axis, opening.by);
      this.moved.add(other);
    }
    shiftNode(nodes[v], x - nodes[v].x, y - nodes[v].y);
    this.present.add(v);
    this.moved.add(v);
  }

  private beyondAll(v: number): Point {
    const { nodes } = this.diagram;
    const last = [...this.present]
      .map((other) => nodes[other])
      .reduce((a, b) => (boundsOf(b).right > boundsOf(a).right ? b : a));
    return { x: boundsOf(last).right + this.gap + nodes[v].width / 2, y: last.y };
  }

  private bestSpot(v: number): { spot: Spot; cost: number } | undefined {
    let best: { spot: Spot; cost: number } | undefined;
    for (const spot of this.spotsFor(v)) {
      const cost = this.costAt(v, spot) + (spot.opening ? COST.opening + Math.abs(spot.opening.by) / 4 : 0);
      if (!best || cost < best.cost) best = { spot, cost };
      if (this.work > BUDGET.insertion) break;
    }
    return best;
  }

  /** Beside each relative on all four sides, and where the row of one meets the column of another. */
  private *spotsFor(v: number): Generator<Spot> {
    const { nodes } = this.diagram;
    const node = nodes[v];
    const relatives = [...new Set(this.relatives(v))]
      .filter((other) => this.present.has(other))
      .slice(0, MAX_NEIGHBOURS);
    const lines: Record<Axis, number[]> = { x: [], y: [] };
    for (const other of relatives) {
      for (const axis of AXES) {
        lines[axis].push(nodes[other][axis]);
        for (const sign of [1, -1]) {
          const step = (extent(node, axis) + extent(nodes[other], axis)) / 2 + this.gapTo(v, other, axis);
          const beside = { ...pointOf(nodes[other]), [axis]: nodes[other][axis] + sign * step };
          lines[axis].push(this.nearestLine(axis, beside[axis], sign * step), beside[axis] + sign * step);
          const opening = this.openingFor(v, beside, axis, nodes[other][axis] + sign * 0.5, sign);
          if (opening) yield { ...beside, opening };
        }
      }
    }
    for (const x of new Set(lines.x))
      for (const y of new Set(lines.y)) if (this.inTheWay(v, { x, y }).length === 0) yield { x, y };
  }

  private gapTo(v: number, other: number, axis: Axis): number {
    const between = this.incident[v]
      .map((edge) => this.diagram.edges[edge])
      .filter(({ source, target }) => source + target - v === other);
    const border = this.diagram.nodes[v].parent === this.diagram.nodes[other].parent ? 0 : this.gap;
    return Math.max(
      this.gap + border,
      ...between.map(({ label }) => (label ? extent(label, axis) + this.gap : 0)),
    );
  }

  /** A row or column that is there already, a little further on. */
  private nearestLine(axis: Axis, at: number, step: number): number {
    const ways = [...this.present]
      .map((other) => (this.diagram.nodes[other][axis] - at) / step)
      .filter((way) => way > -0.1 && way < SNAP_REACH);
    return ways.length > 0 ? at + step * ways.reduce((a, b) => Math.min(a, b)) : at;
  }

  private inTheWay(v: number, at: Point): DiagramNode[] {
    const { nodes } = this.diagram;
    const box = { ...at, width: nodes[v].width, height: nodes[v].height };
    this.work += this.present.size;
    return [...this.present]
      .map((other) => nodes[other])
      .filter((other) => boxesOverlap(box, other, 0.7 * this.gap));
  }

  private openingFor(v: number, at: Point, axis: Axis, from: number, sign: number): Spot['opening'] {
    const blockers = this.inTheWay(v, at);
    if (blockers.length === 0 || blockers.some((other) => sign * (other[axis] - from) < 0)) return undefined;
    const lacks = blockers.map(
      (other) =>
        (extent(this.diagram.nodes[v], axis) + extent(other, axis)) / 2 +
        this.gap -
        sign * (other[axis] - at[axis]),
    );
    return { axis, from, by: sign * Math.max(...lacks) };
  }

  /** Edges are taken as straight lines, which cross where the router's will. */
  private costAt(v: number, spot: Spot): number {
    const { nodes, edges } = this.diagram;
    const at = (other: number): Point => {
      const { opening } = spot;
      const node = nodes[other];
      const isMoved = opening && Math.sign(node[opening.axis] - opening.from) === Math.sign(opening.by);
      return isMoved ? { ...pointOf(node), [opening.axis]: node[opening.axis] + opening.by } : node;
    };
    const others = edges.filter(({ source, target }) => this.present.has(source) && this.present.has(target));
    const box = { ...pointOf(spot), width: nodes[v].width, height: nodes[v].height };
    let cost =
      this.groupCost(v, box) +
      COST.obstruction *
        others.filter(({ source, target }) => segmentHitsBox(at(source), at(target), box)).length;
    for (const other of new Set(this.neighbours(v))) {
      if (!this.present.has(other)) continue;
      const end = at(other);
      const [dx, dy] = [Math.abs(end.x - spot.x), Math.abs(end.y - spot.y)];
      cost += dx + dy + (Math.min(dx, dy) > 0.5 ? COST.bend : 0);
      for (const { source, target } of others) {
        const [a, b] = [at(source), at(target)];
        if (crossesProperly(spot.x, spot.y, end.x, end.y, a.x, a.y, b.x, b.y)) cost += COST.crossing;
      }
      for (const third of this.present)
        if (third !== other && segmentHitsBox(spot, end, { ...nodes[third], ...at(third) }))
          cost += COST.obstruction;
      this.work += others.length + this.present.size;
    }
    return cost;
  }

  private groupCost(v: number, box: Box): number {
    const { diagram } = this;
    let cost = 0;
    diagram.nodes.forEach((group, index) => {
      const members = hasMembers(group)
        ? subtreeOf(diagram, index).filter((member) => this.present.has(member))
        : [];
      if (members.length === 0) return;
      const bounds = emptyBounds();
      for (const member of members) extendByBox(bounds, diagram.nodes[member]);
      const before = boxOf(bounds);
      extendByBox(bounds, box);
      if (!isWithin(diagram, v, index)) cost += boxesOverlap(box, before, this.gap) ? COST.foreignGroup : 0;
      else {
        const after = boxOf(bounds);
        const engulfed = [...this.present].filter(
          (other) =>
            !isWithin(diagram, other, index) &&
            boxesOverlap(diagram.nodes[other], after) &&
            !boxesOverlap(diagram.nodes[other], before),
        );
        cost +=
          COST.groupGrowth * (after.width + after.height - before.width - before.height) +
          COST.obstruction * engulfed.length;
      }
    });
    return cost;
  }
}
