// A graph reduced to what its statistics need.
import type { Graph, GraphNode } from '../../model/graph';

export interface Network {
  nodes: GraphNode[];
  sources: Int32Array;
  targets: Int32Array;
  /** Some edge has a direction, or every edge has. */
  hasArcs: boolean;
  isDirected: boolean;
  /** Parallel edges each count, and a loop counts twice. An undirected edge is neither in nor out. */
  degrees: Record<'total' | 'in' | 'out', Int32Array>;
}

/** A group counts as a node only where an edge ends at it. */
export function networkOf({ nodes: all, edges }: Graph): Network {
  const ends = new Set<string>();
  if (all.some(({ group }) => group)) for (const { source, target } of edges) ends.add(source).add(target);
  const nodes = all.filter(({ id, group }) => !group || ends.has(id));
  const indexOf = new Map(nodes.map(({ id }, i) => [id, i]));
  const sources = Int32Array.from(edges, ({ source }) => indexOf.get(source) as number);
  const targets = Int32Array.from(edges, ({ target }) => indexOf.get(target) as number);
  const [total, incoming, out] = [0, 1, 2].map(() => new Int32Array(nodes.length));
  edges.forEach(({ directed }, i) => {
    total[sources[i]]++;
    total[targets[i]]++;
    out[sources[i]] += Number(directed);
    incoming[targets[i]] += Number(directed);
  });
  const hasArcs = edges.some(({ directed }) => directed);
  const isDirected = hasArcs && edges.every(({ directed }) => directed);
  return { nodes, sources, targets, hasArcs, isDirected, degrees: { total, in: incoming, out } };
}

/** The nodes from the highest degree down. Equals keep the order of the file. */
export function ranked(degrees: Int32Array): number[] {
  return Array.from(degrees.keys()).sort((a, b) => degrees[b] - degrees[a]);
}
