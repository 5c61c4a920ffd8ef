import type { Endpoints } from '../../../graph/adjacency';
import { membersOf } from '../../../graph/weighted-graph';
import type { Diagram } from '../../../model/diagram';
import type { Size } from '../../../model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../../../model/graph';
import { subdiagram, type Subdiagram } from '../../../model/subdiagram';
import { skeletonOf } from './skeleton';

/** A diagram taken apart into clusters. */
export interface Split {
  whole: Diagram;
  /** The whole's nodes in each piece, ascending. */
  clusters: readonly (readonly number[])[];
  clusterOf: Int32Array;
  pieces: Subdiagram[];
  /** The whole's edges that join two pieces. */
  between: Endpoints[];
}

export function splitInto(whole: Diagram, clusterOf: Int32Array): Split {
  const clusters = membersOf(clusterOf);
  const inner = clusters.map((): number[] => []);
  const between: Endpoints[] = [];
  whole.edges.forEach((edge, index) => {
    if (clusterOf[edge.source] === clusterOf[edge.target]) inner[clusterOf[edge.source]].push(index);
    else between.push(edge);
  });
  const pieces = clusters.map((nodes, i) => subdiagram(whole, nodes, inner[i]));
  return { whole, clusters, clusterOf, pieces, between };
}

const NOWHERE = { attributes: new Map<string, string>(), range: { start: 0, end: 0 }, look: {} };

/** One box for each piece, and one edge for each pair of pieces that edges join. */
export function condensedGraph(
  { clusterOf, between, pieces }: Split,
  sizes: readonly Size[] = pieces.map(expectedSize),
): Graph {
  const nodes = sizes.map(({ width, height }, i): GraphNode => {
    return { ...NOWHERE, id: String(i), shape: 'box', label: { text: '' }, width, height, fixedSize: true };
  });
  const links = between.map(({ source, target }) => ({
    source: clusterOf[source],
    target: clusterOf[target],
  }));
  const edges = skeletonOf(nodes.length, links).links.map(({ source, target }, i): GraphEdge => {
    return { ...NOWHERE, id: String(i), source: String(source), target: String(target), directed: false };
  });
  const file = { name: '', format: 'json', directed: false, graphIndex: 0 } as const;
  return { ...NOWHERE, ...file, graphNames: [''], nodes, edges, hints: {}, problems: [] };
}

/** About the room that a piece will take, before it is drawn. */
function expectedSize({ nodes }: Diagram): Size {
  const side = 2 * Math.sqrt(nodes.reduce((area, { width, height }) => area + width * height, 0));
  return { width: side, height: side };
}
