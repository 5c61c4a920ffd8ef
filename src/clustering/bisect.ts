import { degreeOf } from '../graph/adjacency';
import {
  clusterSubgraphs,
  condense,
  connectedClusters,
  firstNumbers,
  renumbered,
  total,
  type ClusterSubgraph,
  type WeightedGraph,
} from '../graph/weighted-graph';
import type { Random } from '../model/random';
import { ratioCut, type CutOptions } from './ratio-cut';

export interface BisectOptions {
  /** The share of the usual work to spend. */
  effort?: number;
  /** The share of a cluster's weight that the lighter side of its cut must have. */
  minShare?: number;
  /** Clusters that are not to be cut, however large. */
  isWhole?(cluster: WeightedGraph): boolean;
  progress?(fraction: number): void;
}

/** Of a single cut's full effort: a cluster that is a little off does no harm. */
const EFFORT = 0.1;
/** Without it, a graph with no narrow place is peeled node by node, in quadratic time. */
const MIN_SHARE = 0.1;
/** A cut across which pairs of nodes are joined this often, beside all pairs, parts nothing that was apart. */
const MAX_RELATIVE_DENSITY = 0.6;

/**
 * Cuts clusters in two until none weighs more than `maxSize`, but for those with no narrow place, such as a clique, or
 * a hub with its leaves. Returns each node's cluster. Clusters are connected, and numbered in the order of their first nodes.
 */
export function ratioCutClusters(
  graph: WeightedGraph,
  random: Random,
  maxSize: number = Math.ceil(Math.sqrt(graph.nodeCount)),
  { effort = 1, minShare = MIN_SHARE, isWhole, progress }: BisectOptions = {},
): Int32Array {
  const clusters = new Int32Array(graph.nodeCount);
  const open = clusterSubgraphs(graph, connectedClusters(graph));
  // Pieces shrink by a constant factor, so each node is cut about this often.
  const expected = graph.nodeCount * Math.max(1, 1.5 * Math.log2(graph.nodeCount / maxSize));
  let [count, done] = [0, 0];
  for (let piece = open.pop(); piece; piece = open.pop()) {
    const { nodes } = piece;
    const stays = total(piece.graph.nodeWeights) <= maxSize || isWhole?.(piece.graph);
    const parts = stays ? [] : split(piece.graph, random, { effort: EFFORT * effort, minShare });
    for (const part of parts) open.push({ graph: part.graph, nodes: part.nodes.map((node) => nodes[node]) });
    if (parts.length > 0) {
      progress?.(Math.min(1, (done += nodes.length) / expected));
    } else {
      for (const node of nodes) clusters[node] = count;
      count++;
    }
  }
  return renumbered(clusters);
}

/** The connected parts of the two sides; none if there is no cut worth making. */
function split(graph: WeightedGraph, random: Random, options: CutOptions): ClusterSubgraph[] {
  const owners = leavesWithTheirNodes(graph);
  const { side, ratio } = ratioCut(condense(graph, owners), random, options);
  const density = total(graph.edgeWeights) / total(graph.nodeWeights) ** 2;
  if (ratio > MAX_RELATIVE_DENSITY * density) return [];
  const sides = owners.map((owner) => side[owner]);
  return clusterSubgraphs(graph, connectedClusters(graph, sides));
}

function leavesWithTheirNodes(graph: WeightedGraph): Int32Array {
  const ownerOf = (node: number): number =>
    degreeOf(graph, node) === 1 && graph.nodeCount > 2 ? graph.neighbours[graph.first[node]] : node;
  return renumbered(firstNumbers(graph.nodeCount).map(ownerOf));
}
