// MajorClust, after Stein and Niggemann.
import { connectedClusters, firstNumbers, type WeightedGraph } from '../graph/weighted-graph';
import { pulse } from '../model/pulse';
import type { Random } from '../model/random';

/** It settles within about ten; the limit only bounds the work. */
const MAX_ROUNDS = 50;
/** At first a tie may take a node out of its own cluster, which lets chance pairs dissolve. Later it stays, so that moves end. */
const DRIFTING_ROUNDS = 4;

/**
 * Each node joins the cluster that holds the largest weight of its neighbours, until none moves.
 * Returns each node's cluster. Clusters are connected, and numbered in the order of their first nodes.
 */
export function majorClust(graph: WeightedGraph, random: Random): Int32Array {
  const { nodeCount, first, neighbours, edgeWeights } = graph;
  const clusters = firstNumbers(nodeCount);
  const order = firstNumbers(nodeCount);
  const pull = new Float64Array(nodeCount);

  const strongest = (node: number, mayDrift: boolean): number => {
    for (let at = first[node]; at < first[node + 1]; at++) pull[clusters[neighbours[at]]] += edgeWeights[at];
    const own = pull[clusters[node]];
    let [best, most, ties] = [clusters[node], 0, 0];
    for (let at = first[node]; at < first[node + 1]; at++) {
      const cluster = clusters[neighbours[at]];
      if (pull[cluster] > most) [best, most, ties] = [cluster, pull[cluster], 1];
      else if (pull[cluster] === most && random.below(++ties) === 0) best = cluster;
      pull[cluster] = 0;
    }
    return mayDrift || most > own ? best : clusters[node];
  };

  for (let round = 0, moved = true; moved && round < MAX_ROUNDS; round++) {
    pulse(nodeCount);
    random.shuffle(order);
    moved = round < DRIFTING_ROUNDS;
    for (const node of order) {
      const cluster = strongest(node, round < DRIFTING_ROUNDS);
      moved ||= cluster !== clusters[node];
      clusters[node] = cluster;
    }
  }
  return connectedClusters(graph, clusters);
}
