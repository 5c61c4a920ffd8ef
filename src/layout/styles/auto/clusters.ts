// The clusters that a person would see. MajorClust finds their cores, but leaves a sparse graph in crumbs and a dense
// one in a lump; so nodes, and then whole clusters, go on moving for as long as modularity rises (the Louvain method).
import { majorClust } from '../../../clustering/majorclust';
import { degreeOf } from '../../../graph/adjacency';
import {
  clusterCount,
  condense,
  connectedClusters,
  firstNumbers,
  renumbered,
  total,
  weightedGraph,
  type WeightedGraph,
} from '../../../graph/weighted-graph';
import { pulse } from '../../../model/pulse';
import { Random } from '../../../model/random';
import type { Skeleton } from './skeleton';

export interface Clustering {
  count: number;
  /** Clusters are connected, and numbered in the order of their first nodes. */
  clusterOf: Int32Array;
  modularity: number;
  /** How many clusters MajorClust found by itself. */
  cores: number;
}

const MAX_SWEEPS = 12;
const MAX_LEVELS = 12;

/** It takes no seed: which clusters a graph has is not to change with the seed of its layout. */
export function findClusters(skeleton: Skeleton): Clustering {
  const degrees = new Float64Array(skeleton.count).map((_, node) => degreeOf(skeleton, node));
  const graph = weightedGraph(skeleton.count, skeleton.links, degrees);
  const cores = majorClust(graph, new Random(1));
  const [fromCores, fromNodes] = [cores.slice(), firstNumbers(skeleton.count)].map((start): Clustering => {
    const clusterOf = connectedClusters(graph, climb(graph, start));
    const modularity = modularityOf(condense(graph, clusterOf));
    return { count: clusterCount(clusterOf), clusterOf, modularity, cores: clusterCount(cores) };
  });
  return fromNodes.modularity > fromCores.modularity ? fromNodes : fromCores;
}

/** A node's weight is its degree. */
function climb(graph: WeightedGraph, start: Int32Array): Int32Array {
  let clusterOf = start;
  for (let level = 0; level < MAX_LEVELS; level++) {
    moveNodes(graph, clusterOf);
    clusterOf = renumbered(clusterOf);
    const merged = firstNumbers(clusterCount(clusterOf));
    if (!moveNodes(condense(graph, clusterOf), merged)) break;
    clusterOf = clusterOf.map((cluster) => merged[cluster]);
  }
  return clusterOf;
}

/** Moves each node to the neighbouring cluster where it adds most to modularity. Returns whether any moved. */
function moveNodes(graph: WeightedGraph, clusterOf: Int32Array): boolean {
  const { nodeCount, first, neighbours, edgeWeights, nodeWeights } = graph;
  const whole = total(nodeWeights);
  const [volume, pull] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  clusterOf.forEach((cluster, node) => (volume[cluster] += nodeWeights[node]));
  const gain = (node: number, cluster: number): number =>
    pull[cluster] * whole - volume[cluster] * nodeWeights[node];
  const move = (node: number): boolean => {
    const own = clusterOf[node];
    volume[own] -= nodeWeights[node];
    for (let at = first[node]; at < first[node + 1]; at++) pull[clusterOf[neighbours[at]]] += edgeWeights[at];
    for (let at = first[node]; at < first[node + 1]; at++) {
      const cluster = clusterOf[neighbours[at]];
      if (gain(node, cluster) > gain(node, clusterOf[node])) clusterOf[node] = cluster;
    }
    volume[clusterOf[node]] += nodeWeights[node];
    pull[own] = 0;
    for (let at = first[node]; at < first[node + 1]; at++) pull[clusterOf[neighbours[at]]] = 0;
    return clusterOf[node] !== own;
  };
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    pulse(nodeCount);
    let moves = 0;
    for (let node = 0; node < nodeCount; node++) if (move(node)) moves++;
    if (moves === 0) return sweep > 0;
  }
  return true;
}

/** The share of edges within clusters, less the share that chance would put there. */
function modularityOf({ nodeWeights, edgeWeights }: WeightedGraph): number {
  const whole = total(nodeWeights);
  if (whole === 0) return 0;
  return nodeWeights.reduce((rest, volume) => rest - (volume / whole) ** 2, 1 - total(edgeWeights) / whole);
}
