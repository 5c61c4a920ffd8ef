// What a change to one ring costs the drawing, with all edges taken as straight.
import { edgesOf, type WeightedGraph } from '../../../graph/weighted-graph';
import { boundsOf, extendByPoint, type Box } from '../../../model/geometry';
import type { Seats } from './ring';

/** In crossings: an edge that runs over a node, and an edge as long as a node's disc is wide. */
const NODE_HIT = 0.7;
const LENGTH = 0.1;
/** The part of a disc that an edge should keep out of. */
const CORE = 0.62;

export class RingCost {
  /** Tests made so far. */
  work = 0;

  private readonly from: number[];
  private readonly to: number[];
  /** The accepted positions. */
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly isMoved: Uint8Array;
  private readonly perPoint: number;
  private members: readonly number[] = [];
  /** Those that the members' edges may meet. */
  private nearEdges: number[] = [];
  private nearNodes: number[] = [];

  constructor(
    graph: WeightedGraph,
    private readonly nodes: readonly number[],
    private readonly seats: Seats,
  ) {
    const edges = edgesOf(graph);
    this.from = edges.map(({ source }) => source);
    this.to = edges.map(({ target }) => target);
    this.x = seats.x.slice();
    this.y = seats.y.slice();
    this.isMoved = new Uint8Array(graph.nodeCount);
    this.perPoint = (LENGTH * nodes.length) / nodes.reduce((sum, node) => sum + 2 * seats.size[node], 0);
  }

  /** Until the next call, only these nodes move, and only in or near the box. */
  focus(members: readonly number[], box: Box): void {
    const { x, y, from, to } = this;
    const own = new Set(members);
    const bounds = boundsOf(box, Math.min(box.width / 4, 60));
    from.forEach((a, edge) => {
      if (!own.has(a) && !own.has(to[edge])) return;
      extendByPoint(bounds, x[a], y[a]);
      extendByPoint(bounds, x[to[edge]], y[to[edge]]);
    });
    const isNear = (a: number, b: number): boolean =>
      Math.max(x[a], x[b]) >= bounds.left &&
      Math.min(x[a], x[b]) <= bounds.right &&
      Math.max(y[a], y[b]) >= bounds.top &&
      Math.min(y[a], y[b]) <= bounds.bottom;
    this.members = members;
    this.nearEdges = [...from.keys()].filter((edge) => isNear(from[edge], to[edge]));
    this.nearNodes = this.nodes.filter((node) => isNear(node, node));
    this.work += 3 * from.length;
  }

  /** Takes over the seats' positions if they cost less than `allowance` more than the accepted ones. */
  accept(allowance: number): boolean {
    const { x, y, seats, isMoved, from, to } = this;
    const moved = this.members.filter(
      (node) => Math.abs(x[node] - seats.x[node]) + Math.abs(y[node] - seats.y[node]) > 0.01,
    );
    for (const node of moved) isMoved[node] = 1;
    const changed: number[] = [];
    const still: number[] = [];
    for (const edge of this.nearEdges)
      (isMoved[from[edge]] || isMoved[to[edge]] ? changed : still).push(edge);
    for (const node of moved) isMoved[node] = 0;
    this.work += 100 + this.nearEdges.length + 10 * this.members.length;
    const scene = { moved, edges: [...changed, ...still], changed: changed.length };
    const limit = this.cost(scene, x, y, Infinity) + allowance - 1e-6;
    if (this.cost(scene, seats.x, seats.y, limit) >= limit) return false;
    for (const node of moved) {
      x[node] = seats.x[node];
      y[node] = seats.y[node];
    }
    return true;
  }

  /** The cost of all that involves a moved node. It stops counting at `limit`. */
  private cost({ moved, edges, changed }: Scene, x: Float64Array, y: Float64Array, limit: number): number {
    let cost = 0;
    for (let at = 0; at < edges.length && cost < limit; at++) {
      const a = this.from[edges[at]];
      const b = this.to[edges[at]];
      cost += NODE_HIT * this.hits(a, b, at < changed ? this.nearNodes : moved, x, y);
      if (at >= changed) continue;
      cost += this.perPoint * Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2);
      cost += this.crossings(edges, at, x, y);
    }
    return cost;
  }

  /** Of one edge with those after it. */
  private crossings(edges: readonly number[], at: number, x: Float64Array, y: Float64Array): number {
    const { from, to } = this;
    const a = from[edges[at]];
    const b = to[edges[at]];
    const ax = x[a];
    const ay = y[a];
    const dx = x[b] - ax;
    const dy = y[b] - ay;
    let count = 0;
    for (let other = at + 1; other < edges.length; other++) {
      const c = from[edges[other]];
      const d = to[edges[other]];
      const sideOfC = dx * (y[c] - ay) - dy * (x[c] - ax);
      const sideOfD = dx * (y[d] - ay) - dy * (x[d] - ax);
      if (sideOfC * sideOfD >= 0) continue;
      const sideOfA = (x[d] - x[c]) * (ay - y[c]) - (y[d] - y[c]) * (ax - x[c]);
      if (sideOfA * (sideOfA + sideOfC - sideOfD) < 0) count++;
    }
    this.work += edges.length - at;
    return count;
  }

  private hits(a: number, b: number, nodes: readonly number[], x: Float64Array, y: Float64Array): number {
    const { size } = this.seats;
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const squared = dx * dx + dy * dy;
    let count = 0;
    for (const node of nodes) {
      const px = x[node] - x[a];
      const py = y[node] - y[a];
      const aside = dx * py - dy * px;
      if (aside * aside >= squared * (CORE * size[node]) ** 2) continue;
      const along = dx * px + dy * py;
      if (along > 0 && along < squared) count++;
    }
    this.work += nodes.length;
    return count;
  }
}

/** The first `changed` of the edges end at a moved node. */
interface Scene {
  moved: readonly number[];
  edges: readonly number[];
  changed: number;
}
