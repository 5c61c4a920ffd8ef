import { adjacencyOf, type Adjacency } from '../../clustering/graph';
import { pulse } from '../../model/pulse';

/** A simple undirected graph with lengths. */
export interface Topology extends Adjacency {
  readonly count: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The ideal distance between the centres. */
  readonly length: Float64Array;
  /** The link of each entry of `neighbours`. */
  readonly linkAt: Int32Array;
}

export interface Link {
  from: number;
  to: number;
  length: number;
}

export function topologyOf(count: number, links: readonly Link[]): Topology {
  const from = new Int32Array(links.length);
  const to = new Int32Array(links.length);
  const length = new Float64Array(links.length);
  links.forEach((link, i) => {
    from[i] = link.from;
    to[i] = link.to;
    length[i] = link.length;
  });
  return { count, from, to, length, ...adjacencyOf(count, from, to) };
}

/** Ideal distances between nodes. */
export interface Metric {
  readonly count: number;
  /** Writes the distance from `source` to every node. */
  fill(source: number, distances: Float64Array): void;
}

/** Lengths of shortest paths in a connected topology. */
export class PathMetric implements Metric {
  readonly count: number;
  private readonly uniform: boolean;
  private readonly nodes: Int32Array;
  private readonly keys: Float64Array;
  private size: number = 0;

  constructor(private readonly topology: Topology) {
    const { count, length, neighbours } = topology;
    this.count = count;
    this.uniform = length.every((value) => value === length[0]);
    this.nodes = new Int32Array(neighbours.length + 1);
    this.keys = new Float64Array(this.uniform ? 0 : neighbours.length + 1);
  }

  fill(source: number, distances: Float64Array): void {
    pulse(distances.length);
    distances.fill(Infinity);
    distances[source] = 0;
    if (this.uniform) this.searchBreadthFirst(source, distances);
    else this.searchNearestFirst(source, distances);
  }

  private searchBreadthFirst(source: number, distances: Float64Array): void {
    const { first, neighbours, length } = this.topology;
    const queue = this.nodes;
    queue[0] = source;
    for (let head = 0, tail = 1; head < tail; head++) {
      const node = queue[head];
      for (let at = first[node]; at < first[node + 1]; at++) {
        if (distances[neighbours[at]] !== Infinity) continue;
        distances[neighbours[at]] = distances[node] + length[0];
        queue[tail++] = neighbours[at];
      }
    }
  }

  private searchNearestFirst(source: number, distances: Float64Array): void {
    const { first, neighbours, linkAt, length } = this.topology;
    this.push(source, 0);
    while (this.size > 0) {
      const node = this.nodes[0];
      const reached = this.keys[0];
      this.pop();
      if (reached > distances[node]) continue;
      for (let at = first[node]; at < first[node + 1]; at++) {
        const onward = reached + length[linkAt[at]];
        if (onward >= distances[neighbours[at]]) continue;
        distances[neighbours[at]] = onward;
        this.push(neighbours[at], onward);
      }
    }
  }

  private push(node: number, key: number): void {
    const { nodes, keys } = this;
    let at = this.size++;
    for (let above = (at - 1) >> 1; at > 0 && keys[above] > key; at = above, above = (at - 1) >> 1) {
      nodes[at] = nodes[above];
      keys[at] = keys[above];
    }
    nodes[at] = node;
    keys[at] = key;
  }

  private pop(): void {
    const { nodes, keys } = this;
    const last = --this.size;
    let at = 0;
    for (let below = 1; below < last; at = below, below = 2 * at + 1) {
      if (below + 1 < last && keys[below + 1] < keys[below]) below++;
      if (keys[below] >= keys[last]) break;
      nodes[at] = nodes[below];
      keys[at] = keys[below];
    }
    nodes[at] = nodes[last];
    keys[at] = keys[last];
  }
}
