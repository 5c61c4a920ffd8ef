import { pulse } from '../model/pulse';
import { adjacencyOf, degreeOf, type Adjacency } from './adjacency';
import { DisjointSets } from './disjoint-sets';

/** It has no loops and no parallel edges. */
export interface WeightedGraph extends Adjacency {
  readonly nodeCount: number;
  /** Of the edge to each entry of `neighbours`; above 0. */
  readonly edgeWeights: Float64Array;
  /** At least 0. */
  readonly nodeWeights: Float64Array;
}

export interface WeightedEdge {
  source: number;
  target: number;
  /** 1 when absent. */
  weight?: number;
}

/** Parallel edges add up; loops and edges without weight are left out. Neighbours keep the order of the edges. */
export function weightedGraph(
  nodeCount: number,
  edges: readonly WeightedEdge[],
  nodeWeights: Float64Array = new Float64Array(nodeCount).fill(1),
): WeightedGraph {
  const real = edges.filter(({ source, target, weight = 1 }) => source !== target && weight > 0);
  const [sources, targets] = [real.map(({ source }) => source), real.map(({ target }) => target)];
  const { first, neighbours, linkAt } = adjacencyOf(nodeCount, sources, targets);
  const edgeWeights = new Float64Array(linkAt).map((edge) => real[edge].weight ?? 1);
  return condense({ nodeCount, first, neighbours, edgeWeights, nodeWeights }, firstNumbers(nodeCount));
}

/** 0, 1, 2, … */
export function firstNumbers(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

export function total(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** Each edge once, from its lower end. */
export function edgesOf({ nodeCount, first, neighbours, edgeWeights }: WeightedGraph): WeightedEdge[] {
  const edges: WeightedEdge[] = [];
  for (let source = 0; source < nodeCount; source++) {
    for (let at = first[source]; at < first[source + 1]; at++)
      if (source < neighbours[at]) edges.push({ source, target: neighbours[at], weight: edgeWeights[at] });
  }
  return edges;
}

/** Clusters are numbered from 0 without gaps. */
export function clusterCount(clusters: Int32Array): number {
  return clusters.reduce((count, cluster) => Math.max(count, cluster + 1), 0);
}

/** The nodes of each cluster, ascending. */
export function membersOf(clusters: Int32Array): number[][] {
  const members = Array.from({ length: clusterCount(clusters) }, (): number[] => []);
  clusters.forEach((cluster, node) => members[cluster].push(node));
  return members;
}

/** The same clusters, numbered in the order of their first nodes. */
export function renumbered(clusters: Int32Array): Int32Array {
  const numbers = new Int32Array(clusterCount(clusters)).fill(-1);
  let count = 0;
  return clusters.map((cluster) => (numbers[cluster] < 0 ? (numbers[cluster] = count++) : numbers[cluster]));
}

/** The graph with one node for each cluster, in which the weights add up. */
export function condense(graph: WeightedGraph, clusters: Int32Array): WeightedGraph {
  pulse(graph.nodeCount);
  const nodeCount = clusterCount(clusters);
  const [head, nextMember] = [new Int32Array(nodeCount).fill(-1), new Int32Array(graph.nodeCount)];
  for (let node = graph.nodeCount - 1; node >= 0; node--) {
    nextMember[node] = head[clusters[node]];
    head[clusters[node]] = node;
  }
  const first = new Int32Array(nodeCount + 1);
  const neighbours = new Int32Array(graph.neighbours.length);
  const edgeWeights = new Float64Array(graph.neighbours.length);
  const nodeWeights = new Float64Array(nodeCount);
  const slotOf = new Int32Array(nodeCount).fill(-1);
  let size = 0;
  for (let cluster = 0; cluster < nodeCount; cluster++) {
    for (let node = head[cluster]; node >= 0; node = nextMember[node]) {
      nodeWeights[cluster] += graph.nodeWeights[node];
      for (let at = graph.first[node]; at < graph.first[node + 1]; at++) {
        const other = clusters[graph.neighbours[at]];
        if (other === cluster) continue;
        if (slotOf[other] < first[cluster]) neighbours[(slotOf[other] = size++)] = other;
        edgeWeights[slotOf[other]] += graph.edgeWeights[at];
      }
    }
    first[cluster + 1] = size;
  }
  return {
    nodeCount,
    first,
    neighbours: neighbours.slice(0, size),
    edgeWeights: edgeWeights.slice(0, size),
    nodeWeights,
  };
}

/** A cluster on its own. Its node i is `nodes[i]` of the whole. */
export interface ClusterSubgraph {
  graph: WeightedGraph;
  nodes: number[];
}

/** The subgraph of each cluster. */
export function clusterSubgraphs(graph: WeightedGraph, clusters: Int32Array): ClusterSubgraph[] {
  const local = new Int32Array(graph.nodeCount);
  return membersOf(clusters).map((nodes, cluster) => {
    pulse(nodes.length);
    nodes.forEach((node, index) => (local[node] = index));
    const room = nodes.reduce((sum, node) => sum + degreeOf(graph, node), 0);
    const [first, neighbours] = [new Int32Array(nodes.length + 1), new Int32Array(room)];
    const [nodeWeights, edgeWeights] = [new Float64Array(nodes.length), new Float64Array(room)];
    let size = 0;
    nodes.forEach((node, index) => {
      for (let at = graph.first[node]; at < graph.first[node + 1]; at++) {
        if (clusters[graph.neighbours[at]] !== cluster) continue;
        neighbours[size] = local[graph.neighbours[at]];
        edgeWeights[size++] = graph.edgeWeights[at];
      }
      first[index + 1] = size;
      nodeWeights[index] = graph.nodeWeights[node];
    });
    const edges = { neighbours: neighbours.slice(0, size), edgeWeights: edgeWeights.slice(0, size) };
    return { nodes, graph: { nodeCount: nodes.length, first, nodeWeights, ...edges } };
  });
}

/** A cluster for each connected component, or for each connected part of the given clusters. */
export function connectedClusters(graph: WeightedGraph, within?: ArrayLike<number>): Int32Array {
  const { nodeCount, first, neighbours } = graph;
  const sets = new DisjointSets(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    for (let at = first[node]; at < first[node + 1]; at++)
      if (!within || within[neighbours[at]] === within[node]) sets.join(node, neighbours[at]);
  }
  return renumbered(firstNumbers(nodeCount).map((node) => sets.find(node)));
}
