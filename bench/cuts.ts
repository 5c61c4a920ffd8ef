// The graphs of the ratio-cut paper, and the least ratio by brute force.
import {
  clusterCount,
  connectedClusters,
  weightedGraph,
  type WeightedEdge,
  type WeightedGraph,
} from '../src/graph/weighted-graph';
import type { Random } from '../src/model/random';
import { sparseLinks } from './generators';

export function ratioOf(graph: WeightedGraph, sideOf: (node: number) => number): number {
  const weights = [0, 0];
  let capacity = 0;
  for (let node = 0; node < graph.nodeCount; node++) {
    weights[sideOf(node)] += graph.nodeWeights[node];
    for (let at = graph.first[node]; at < graph.first[node + 1]; at++)
      if (sideOf(node) < sideOf(graph.neighbours[at])) capacity += graph.edgeWeights[at];
  }
  return weights[0] * weights[1] > 0 ? capacity / (weights[0] * weights[1]) : Infinity;
}

export function leastRatio(graph: WeightedGraph): number {
  let least = Infinity;
  for (let set = 1; set < 2 ** (graph.nodeCount - 1); set++)
    least = Math.min(
      least,
      ratioOf(graph, (node) => (set >> node) & 1),
    );
  return least;
}

/** Connected, from a tree to about three edges a node. Every other one has weights on its nodes and edges. */
export function smallGraph(nodeCount: number, random: Random): WeightedGraph {
  const heaviest = random.below(2) === 0 ? 1 : 9;
  const weight = (): number => 1 + random.below(heaviest);
  const links = sparseLinks(nodeCount, nodeCount - 1 + random.below(2 * nodeCount), random);
  const edges = links.map(([source, target]) => ({ source, target, weight: weight() }));
  return weightedGraph(nodeCount, edges, Float64Array.from({ length: nodeCount }, weight));
}

/** Three ends a node are paired at random, until there is no loop and no parallel edge. The count must be even. */
export function cubicGraph(nodeCount: number, random: Random): WeightedGraph {
  const ends = Int32Array.from({ length: 3 * nodeCount }, (_, end) => end % nodeCount);
  for (;;) {
    random.shuffle(ends);
    const pair = (_: unknown, edge: number): WeightedEdge => ({
      source: ends[2 * edge],
      target: ends[2 * edge + 1],
    });
    const graph = weightedGraph(nodeCount, Array.from({ length: ends.length / 2 }, pair));
    if (graph.neighbours.length === ends.length) return graph;
  }
}

/** Random points in the unit square, joined up to the least distance (to within 2%) that connects them all. */
export function geometricGraph(nodeCount: number, random: Random): WeightedGraph {
  const points = Array.from({ length: nodeCount }, () => ({ x: random.next(), y: random.next() }));
  points.sort((a, b) => a.x - b.x);
  const names = Int32Array.from(points.keys());
  random.shuffle(names);
  for (let reach = Math.sqrt((0.8 * Math.log(nodeCount)) / (Math.PI * nodeCount)); ; reach *= 1.02) {
    const edges: WeightedEdge[] = [];
    points.forEach(({ x, y }, a) => {
      for (let b = a + 1; b < nodeCount && points[b].x - x <= reach; b++)
        if ((points[b].x - x) ** 2 + (points[b].y - y) ** 2 <= reach ** 2)
          edges.push({ source: names[a], target: names[b] });
    });
    const graph = weightedGraph(nodeCount, edges);
    if (clusterCount(connectedClusters(graph)) === 1) return graph;
  }
}
