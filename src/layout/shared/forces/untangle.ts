// Forces know nothing of crossings, or of edges that run over nodes. This search moves single nodes to undo both.
import { degreeOf } from '../../../graph/adjacency';
import { BUDGET } from '../../../model/budgets';
import { crossesProperly } from '../../../model/crossing';
import { NO_NODE } from '../../../model/diagram';
import { clamp, distance } from '../../../model/geometry';
import { mean } from '../../../model/lists';
import type { LayoutContext } from '../../../model/phases';
import type { Random } from '../../../model/random';
import { fitBodies, visibleLength, type Bodies } from './bodies';
import { FeasibleRange } from './feasible-range';
import { roomAlong, type Network } from './network';
import { copyPositions, type Positions } from './positions';
import type { Projector } from './projector';

/** Costs, beside a crossing's 1. */
const GRAZE = 0.8;
const STRETCH = 0.5;
const CROWDING = 0.4;
const SHARP_ANGLE = 0.6;
const MIN_GAIN = 0.03;
/** A node whose faults cost less stays where the forces put it. */
const TOLERATED = 0.25;
const TRIES = 14;
const MAX_ROUNDS = 8;
const MIN_EFFORT = 0.1;
const MAX_SPRINGS = 3000;

export interface Search {
  /** For each spring, the best distance between the borders. */
  rest: Float64Array;
  /** How far a node is tried from where it is, in ordinary edges. */
  reach: number;
  /** The cost of ending an ordinary edge away from where the search found it; it grows with the square. */
  tether: number;
}

export class Untangler {
  /** The springs and the leaves that the node in hand can come to touch. */
  private nearSprings: number[] = [];
  private nearNodes: number[] = [];
  private work: number = 0;
  private readonly margin: number;
  private readonly origin: Positions;

  constructor(
    private readonly network: Network,
    private readonly bodies: Bodies,
    private readonly search: Search,
  ) {
    this.origin = copyPositions(bodies);
    this.margin = 0.7 * network.gap + 1;
  }

  run(
    movable: readonly number[],
    projector: Projector,
    { random, effort = 1 }: LayoutContext,
    report: (done: number) => void,
  ): void {
    if (this.network.springs.length > MAX_SPRINGS || isRegular(this.network)) return;
    const budget = BUDGET.untangling * Math.max(effort, MIN_EFFORT);
    const leeway = new FeasibleRange(this.network, projector, this.bodies);
    fitBodies(this.network, this.bodies);
    const order = [...movable];
    for (let round = 0, moves = 1; round < MAX_ROUNDS && moves > 0; round++) {
      random.shuffle(order);
      moves = 0;
      for (const node of order) {
        if (this.work > budget) break;
        if (this.improve(node, leeway, random)) moves++;
      }
      fitBodies(this.network, this.bodies);
      report(Math.min(1, this.work / budget));
    }
  }

  /** The cost of all crossings, grazes and stretched edges. */
  totalCost(): number {
    const { springs, leaves } = this.network;
    let cost = 0;
    springs.forEach(({ from, to }, spring) => {
      for (let other = 0; other < spring; other++) if (this.crosses(from, to, other)) cost++;
      for (const leaf of leaves) if (leaf !== from && leaf !== to) cost += this.graze(from, to, leaf);
      cost += this.stretch(spring);
    });
    return cost;
  }

  private improve(node: number, leeway: FeasibleRange, random: Random): boolean {
    const { x, y } = this.bodies;
    const { unit, first, neighbours } = this.network;
    const { least, most } = leeway.of(node);
    if (least.x === most.x && least.y === most.y) return false;
    this.gather(node, 0);
    const faults = this.faults(node, Infinity);
    if (faults < TOLERATED) return false;
    const reach = this.search.reach * unit;
    this.gather(node, reach);
    const home = { x: x[node], y: y[node] };
    const around = Array.from(neighbours.subarray(first[node], first[node + 1]));
    const middle = { x: mean(around.map((other) => x[other])), y: mean(around.map((other) => y[other])) };
    let best = { ...home, cost: faults + this.discomfort(node) - MIN_GAIN };
    let moved = false;
    for (let attempt = 0; attempt < TRIES; attempt++) {
      // Far leaps first, then small steps from the best place so far.
      const leaps = attempt < TRIES * 0.6;
      const centre = !leaps ? best : attempt % 2 === 0 && distance(middle, home) < reach ? middle : home;
      const angle = 2 * Math.PI * random.next();
      const radius = reach * (leaps ? 0.2 + 0.6 * random.next() : 0.05 + 0.15 * random.next());
      x[node] = clamp(centre.x + radius * Math.cos(angle), least.x, most.x);
      y[node] = clamp(centre.y + radius * Math.sin(angle), least.y, most.y);
      if (Math.max(Math.abs(x[node] - home.x), Math.abs(y[node] - home.y)) > reach) continue;
      if (!this.isInsideGroup(node)) continue;
      let cost = this.discomfort(node);
      if (cost < best.cost) cost += this.faults(node, best.cost - cost);
      if (cost >= best.cost) continue;
      best = { x: x[node], y: y[node], cost };
      moved = true;
    }
    [x[node], y[node]] = [best.x, best.y];
    return moved;
  }

  private gather(node: number, reach: number): void {
    const { x, y, halfWidth, halfHeight } = this.bodies;
    const { first, neighbours, springs, from, to, count, span } = this.network;
    let left = x[node] - halfWidth[node] - reach - span;
    let right = x[node] + halfWidth[node] + reach + span;
    let top = y[node] - halfHeight[node] - reach - span;
    let bottom = y[node] + halfHeight[node] + reach + span;
    for (let at = first[node]; at < first[node + 1]; at++) {
      left = Math.min(left, x[neighbours[at]]);
      right = Math.max(right, x[neighbours[at]]);
      top = Math.min(top, y[neighbours[at]]);
      bottom = Math.max(bottom, y[neighbours[at]]);
    }
    this.nearSprings = [];
    for (let spring = 0; spring < springs.length; spring++) {
      const a = from[spring];
      const b = to[spring];
      if ((x[a] < left && x[b] < left) || (x[a] > right && x[b] > right)) continue;
      if ((y[a] < top && y[b] < top) || (y[a] > bottom && y[b] > bottom)) continue;
      if (a !== node && b !== node) this.nearSprings.push(spring);
    }
    this.nearNodes = [];
    for (let other = 0; other < count; other++) {
      if (x[other] + halfWidth[other] < left || x[other] - halfWidth[other] > right || other === node)
        continue;
      if (y[other] + halfHeight[other] >= top && y[other] - halfHeight[other] <= bottom)
        this.nearNodes.push(other);
    }
    this.work += (springs.length + count) / 2;
  }

  /** The crossings and grazes that the node and its edges take part in, counted no further than `enough`. */
  private faults(node: number, enough: number): number {
    const { first, neighbours, linkAt, springs, from, to, halfWidth } = this.network;
    const { nearSprings, nearNodes } = this;
    let cost = 0;
    for (const spring of nearSprings) cost += this.graze(from[spring], to[spring], node);
    for (let at = first[node]; at < first[node + 1] && cost < enough; at++) {
      if (linkAt[at] >= springs.length) continue;
      const end = neighbours[at];
      for (const spring of nearSprings) if (this.crosses(node, end, spring)) cost++;
      for (const other of nearNodes)
        if (other !== end && halfWidth[other] > 0) cost += this.graze(node, end, other);
      this.work += nearSprings.length + nearNodes.length;
    }
    this.work += nearSprings.length;
    return cost;
  }

  /** What a place costs in evenness. */
  private discomfort(node: number): number {
    const { x, y, halfWidth, halfHeight } = this.bodies;
    const { first, neighbours, linkAt, springs, diagram, gap, span, unit } = this.network;
    const strayed = (x[node] - this.origin.x[node]) ** 2 + (y[node] - this.origin.y[node]) ** 2;
    let cost = (this.search.tether * strayed) / (unit * unit);
    for (const other of this.nearNodes) {
      const apart = Math.max(
        Math.abs(x[node] - x[other]) - halfWidth[node] - halfWidth[other],
        Math.abs(y[node] - y[other]) - halfHeight[node] - halfHeight[other],
      );
      if (apart >= span || diagram.nodes[other].parent !== diagram.nodes[node].parent) continue;
      if (apart <= gap / 3) return Infinity;
      cost += CROWDING * (1 - apart / span) ** 2 + 2 * Math.max(0, 1 - apart / gap);
    }
    for (let at = first[node]; at < first[node + 1]; at++) {
      if (linkAt[at] < springs.length)
        cost += this.stretch(linkAt[at]) + this.sharpness(node, neighbours[at]);
    }
    this.work += this.nearNodes.length;
    return cost;
  }

  private stretch(index: number): number {
    const { x, y } = this.bodies;
    const spring = this.network.springs[index];
    const { from, to } = spring;
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    const length = Math.sqrt(dx * dx + dy * dy) + 1e-9;
    const visible = visibleLength(this.bodies, from, to);
    const shortfall = Math.max(0, roomAlong(spring, dx / length, dy / length) - visible);
    const excess = (visible - this.search.rest[index]) / this.network.unit;
    return (STRETCH * excess * excess) / (1 + 2 * spring.nesting) + shortfall / 5;
  }

  /** How narrow the angles are between the edge and the others at its two ends. */
  private sharpness(node: number, end: number): number {
    return this.narrowness(end, node) + this.narrowness(node, end) / 2;
  }

  private narrowness(apex: number, end: number): number {
    const { x, y } = this.bodies;
    const { first, neighbours, linkAt, springs } = this.network;
    const [dx, dy] = [x[end] - x[apex], y[end] - y[apex]];
    let closest = 0;
    for (let at = first[apex]; at < first[apex + 1]; at++) {
      if (neighbours[at] === end || linkAt[at] >= springs.length) continue;
      const ox = x[neighbours[at]] - x[apex];
      const oy = y[neighbours[at]] - y[apex];
      const along = dx * ox + dy * oy;
      if (along > 0)
        closest = Math.max(closest, (along * along) / ((dx * dx + dy * dy) * (ox * ox + oy * oy)));
    }
    this.work += first[apex + 1] - first[apex];
    return SHARP_ANGLE * closest * closest * closest;
  }

  private isInsideGroup(node: number): boolean {
    const { x, y, halfWidth, halfHeight } = this.bodies;
    const { nodes } = this.network.diagram;
    const group = nodes[node].parent;
    if (group === NO_NODE) return true;
    const { padding } = nodes[group];
    const [slackX, slackY] = [halfWidth[group] - halfWidth[node], halfHeight[group] - halfHeight[node]];
    const [dx, dy] = [x[node] - x[group], y[node] - y[group]];
    return (
      dx >= padding.left - slackX &&
      dx <= slackX - padding.right &&
      dy >= padding.top - slackY &&
      dy <= slackY - padding.bottom
    );
  }

  private crosses(a: number, b: number, spring: number): boolean {
    const { x, y } = this.bodies;
    const c = this.network.from[spring];
    const d = this.network.to[spring];
    return crossesProperly(x[a], y[a], x[b], y[b], x[c], y[c], x[d], y[d]);
  }

  /** Rises from nothing, at the margin round the node, as the segment cuts deeper. */
  private graze(a: number, b: number, node: number): number {
    const { x, y, halfWidth, halfHeight } = this.bodies;
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const px = x[node] - x[a];
    const py = y[node] - y[a];
    const along = px * dx + py * dy;
    const squared = dx * dx + dy * dy;
    if (along <= 0 || along >= squared) return 0;
    const outside =
      Math.abs(px * dy - py * dx) - halfWidth[node] * Math.abs(dy) - halfHeight[node] * Math.abs(dx);
    if (outside > 0 && outside * outside > this.margin * this.margin * squared) return 0;
    return GRAZE * Math.min(1.5, 0.5 - (0.5 * outside) / Math.sqrt(squared) / this.margin);
  }
}

/** Such graphs are mostly symmetric, and the symmetry says more than a crossing less would. */
function isRegular(network: Network): boolean {
  return network.leaves.every((leaf) => degreeOf(network, leaf) === degreeOf(network, network.leaves[0]));
}
