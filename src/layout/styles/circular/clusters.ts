// Which nodes share a ring.
import { ratioCutClusters } from '../../../clustering/bisect';
import { bridgelessClusters, cyclesWithTheirTrees } from '../../../clustering/bridges';
import { degreeOf, neighboursOf } from '../../../graph/adjacency';
import {
  clusterCount,
  connectedClusters,
  edgesOf,
  firstNumbers,
  membersOf,
  renumbered,
  weightedGraph,
  type WeightedGraph,
} from '../../../graph/weighted-graph';
import { BoxIndex } from '../../../model/box-index';
import { boundsOf, distance, type Bounds, type Point } from '../../../model/geometry';
import type { LayoutContext } from '../../../model/phases';
import { isOuterplanar } from './order';

/** Fewer nodes than half this many hardly look like a circle, so the square root is too few in a small graph. */
const SMALLEST_LIMIT = 22;
/** Rings of like size are told apart more easily than a large one with small ones round it. */
const MIN_SHARE = 0.3;
/** A group's members share one ring up to this many. */
const GROUP_LIMIT = 40;
/** A cycle stays whole up to this many times the limit. */
const WHOLE_FACTOR = 3;
/** A tree of this many nodes that hangs from a cycle gets rings of its own. */
const MIN_TREE = 7;
/** Stored positions are rounded. */
const ROUNDING = 0.5;
const MIN_HUB_DEGREE = 5;
/** Discs of one ring touch, or nearly so where they differ in size; the gap between rings is wider. */
const TOUCHING = 1.12;

export function ringLimit(nodeCount: number): number {
  return Math.max(SMALLEST_LIMIT, Math.sqrt(nodeCount));
}

export function findClusters(graph: WeightedGraph, isGroup: boolean, context: LayoutContext): Int32Array {
  const { nodeCount } = graph;
  if (isGroup && nodeCount <= GROUP_LIMIT) return new Int32Array(nodeCount);
  const limit = ringLimit(nodeCount);
  const clusters = ratioCutClusters(withoutMainBridges(graph), context.random, limit, {
    effort: context.effort,
    minShare: MIN_SHARE,
    isWhole: (cluster) => cluster.nodeCount <= WHOLE_FACTOR * limit && isCycleWithChords(cluster),
    progress: (fraction) => context.progress('Finding clusters', fraction),
  });
  return isGroup ? withLonersTogether(graph, clusters) : clusters;
}

function isCycleWithChords(graph: WeightedGraph): boolean {
  return clusterCount(bridgelessClusters(graph)) === 1 && isOuterplanar(graph);
}

/** Cycles that only a bridge joins are told apart at a glance, however small they are. */
function withoutMainBridges(graph: WeightedGraph): WeightedGraph {
  const parts = cyclesWithTheirTrees(graph, MIN_TREE);
  return weightedGraph(
    graph.nodeCount,
    edgesOf(graph).filter(({ source, target }) => parts[source] === parts[target]),
  );
}

function withLonersTogether(graph: WeightedGraph, clusters: Int32Array): Int32Array {
  const shared = clusters.find((_, node) => degreeOf(graph, node) === 0) ?? 0;
  return renumbered(clusters.map((cluster, node) => (degreeOf(graph, node) === 0 ? shared : cluster)));
}

export interface Disc {
  start?: Point;
  size: number;
}

/** The rings of an earlier circular drawing, known by their touching discs. New nodes join a neighbour's ring. */
export function clustersAtStart(graph: WeightedGraph, discs: readonly Disc[]): Int32Array {
  const known = discs.flatMap(({ start, size }, node) => (start ? [{ ...start, size, node }] : []));
  const reach = ({ x, y, size }: (typeof known)[number]): Bounds =>
    boundsOf({ x, y, width: 0, height: 0 }, TOUCHING * size);
  const index = new BoxIndex(known, reach);
  const contacts = known.flatMap((a) =>
    index
      .within(reach(a))
      .filter((b) => a.node < b.node && distance(a, b) <= TOUCHING * (a.size + b.size))
      .map((b) => ({ source: a.node, target: b.node })),
  );
  const touching = weightedGraph(graph.nodeCount, contacts);
  const clusters = connectedClusters(touching);
  const seated = new Set(known.map(({ node }) => node));
  const members = membersOf(clusters);
  // A hub touches no disc, nor do the few nodes round a hub.
  for (const [node] of members.filter((cluster) => cluster.length === 1 && seated.has(cluster[0]))) {
    const neighbours = [...neighboursOf(graph, node)].filter((other) => seated.has(other));
    for (const other of aroundHub(discs, node, neighbours)) clusters[other] = clusters[node];
  }
  for (const node of seated) {
    for (const other of neighboursOf(graph, node)) {
      if (!seated.has(other)) clusters[other] = clusters[node];
      seated.add(other);
    }
  }
  return renumbered(clusters);
}

/** The neighbours that stood on one circle round the node, if they are enough to make it a hub. */
function aroundHub(discs: readonly Disc[], node: number, neighbours: readonly number[]): number[] {
  const way = (other: number): number => {
    const [from, to] = [discs[node].start, discs[other].start];
    return from && to ? distance(from, to) : Infinity;
  };
  const nearest = neighbours.reduce((least, other) => Math.min(least, way(other)), Infinity);
  const circle = neighbours.filter((other) => way(other) < nearest + ROUNDING);
  return circle.length >= MIN_HUB_DEGREE ? circle : [];
}

/** The node that is joined to nearly all others of a sparse cluster, and so belongs in its middle. */
export function hubOf(cluster: WeightedGraph): number | undefined {
  const { nodeCount, neighbours } = cluster;
  const busiest = firstNumbers(nodeCount).reduce((a, b) =>
    degreeOf(cluster, b) > degreeOf(cluster, a) ? b : a,
  );
  const degree = degreeOf(cluster, busiest);
  const isHub =
    degree >= Math.max(MIN_HUB_DEGREE, 0.6 * nodeCount) && neighbours.length / 2 - degree < nodeCount;
  return isHub ? busiest : undefined;
}
