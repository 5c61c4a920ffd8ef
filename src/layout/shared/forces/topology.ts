import { adjacencyOf, type Incidence } from '../../../graph/adjacency';
import { fillDistances } from '../../../graph/breadth-first';
import { dijkstra } from '../../../graph/dijkstra';

/** A simple undirected graph with lengths. */
export interface Topology extends Incidence {
  readonly count: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The ideal distance between the centres. */
  readonly length: Float64Array;
}

export interface IdealEdge {
  from: number;
  to: number;
  length: number;
}

export function topologyOf(count: number, links: readonly IdealEdge[]): Topology {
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
  private readonly queue: Int32Array;

  constructor(private readonly topology: Topology) {
    this.count = topology.count;
    this.uniform = topology.length.every((value) => value === topology.length[0]);
    this.queue = new Int32Array(topology.count);
  }

  fill(source: number, distances: Float64Array): void {
    const { topology, queue } = this;
    distances.fill(Infinity);
    if (this.uniform) fillDistances(topology, distances, source, { step: topology.length[0], queue });
    else dijkstra(topology, topology.length, distances, source);
  }
}
