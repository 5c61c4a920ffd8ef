// The spanning forest that the tree style draws, and the choice of its roots.
import { neighboursOf, reversedArcs, successorLists } from '../../../graph/adjacency';
import { breadthFirstTree } from '../../../graph/breadth-first';
import {
  connectedClusters,
  membersOf,
  weightedGraph,
  type WeightedGraph,
} from '../../../graph/weighted-graph';
import { pulse } from '../../../model/pulse';
import type { LevelEdge } from '../../shared/levels';

/** The trees hang from one more node, `top`, which is numbered after the items and is not drawn. */
export interface Forest {
  top: number;
  parent: Int32Array;
  children: number[][];
  /** 0 for the roots, and -1 for `top`. */
  depth: Int32Array;
  /** Parents before children, `top` first. */
  order: number[];
  /** The edges point towards the roots. */
  isInwards: boolean;
}

export interface RootChoice {
  /** The root that the file names, if it is in the component. */
  named(component: readonly number[]): number | undefined;
  /** The root of an earlier drawing. It counts where the edges leave the choice open. */
  earlier(component: readonly number[], graph: WeightedGraph): number | undefined;
  /** The order in which an undirected edge names its ends says which is the parent. */
  trustsOrder: boolean;
}

const MAX_CANDIDATES = 8;

/** Breadth first, so that the edges left out are short. Children are in the order of their edges. */
export function spanningForest(count: number, links: readonly LevelEdge[], choice: RootChoice): Forest {
  const graph = weightedGraph(
    count,
    links.map(({ from, to }) => ({ source: from, target: to })),
  );
  const arcs = links.flatMap(({ from, to, edge }) => (edge.spec.free ? [] : { tail: from, head: to }));
  const [forwards, backwards] = [successorLists(count, arcs), successorLists(count, reversedArcs(arcs))];
  const forest: Forest = {
    top: count,
    parent: new Int32Array(count + 1).fill(-1),
    children: Array.from({ length: count + 1 }, () => []),
    depth: new Int32Array(count + 1).fill(-1),
    order: [count],
    isInwards: false,
  };
  const isDirected = links.some(({ edge }) => edge.spec.directed);
  let inwards = 0;
  for (const component of membersOf(connectedClusters(graph))) {
    const isTree = component.reduce((sum, item) => sum + forwards[item].length, 1) === component.length;
    const hasFlow = isDirected || (choice.trustsOrder && isTree);
    const sources = hasFlow ? component.filter((item) => backwards[item].length === 0) : [];
    const sinks = hasFlow ? component.filter((item) => forwards[item].length === 0) : [];
    const root =
      choice.named(component) ??
      (sources.length === 1 ? sources[0] : undefined) ??
      (isTree && sinks.length === 1 ? sinks[0] : undefined) ??
      (isDirected ? mainSource([...sources, component[0]], forwards, component.length) : undefined) ??
      (sinks.length === 1 ? sinks[0] : undefined) ??
      choice.earlier(component, graph) ??
      centreOf(graph, component);
    const isSink = sinks.includes(root) && component.length > 1;
    inwards += isSink ? component.length : -component.length;
    grow(forest, root, graph, isDirected ? (isSink ? backwards : forwards) : undefined);
  }
  return { ...forest, isInwards: isDirected && inwards > 0 };
}

/** Of the first few candidates, the one from which the arcs reach most, if that is over half of the component. */
function mainSource(
  candidates: readonly number[],
  arcs: readonly number[][],
  size: number,
): number | undefined {
  let [best, most]: [number | undefined, number] = [undefined, size / 2];
  for (const candidate of candidates.slice(0, MAX_CANDIDATES)) {
    const reached = breadthFirstTree([candidate], (node) => arcs[node]);
    if (reached.size > most) [best, most] = [candidate, reached.size];
  }
  return best;
}

/** Takes all that it can reach along the arcs, and then the rest by any edge. */
function grow(forest: Forest, root: number, graph: WeightedGraph, arcs: number[][] | undefined): void {
  const { parent, children, depth, order } = forest;
  const adopt = (node: number, child: number): void => {
    pulse();
    if (parent[child] >= 0) return;
    parent[child] = node;
    depth[child] = depth[node] + 1;
    children[node].push(child);
    order.push(child);
  };
  const start = order.length;
  adopt(forest.top, root);
  for (let at = start; arcs && at < order.length; at++)
    for (const next of arcs[order[at]]) adopt(order[at], next);
  for (let at = start; at < order.length; at++)
    for (const next of neighboursOf(graph, order[at])) adopt(order[at], next);
}

/** The middle of a long shortest path: the exact centre of a tree. Of two middles, the one with more edges. */
function centreOf(graph: WeightedGraph, component: readonly number[]): number {
  const path = pathToFarthest(graph, pathToFarthest(graph, component[0])[0]);
  const [a, b] = [path[(path.length - 1) >> 1], path[path.length >> 1]];
  return neighboursOf(graph, b).length > neighboursOf(graph, a).length ? b : a;
}

/** From the farthest node back to `from`. */
function pathToFarthest(graph: WeightedGraph, from: number): number[] {
  const cameFrom = breadthFirstTree([from], (node) => neighboursOf(graph, node));
  let last = [...cameFrom.keys()][cameFrom.size - 1];
  const path = [last];
  while (last !== from) path.push((last = cameFrom.get(last) ?? from));
  return path;
}

export function isBranch({ parent }: Forest, { from, to }: LevelEdge): boolean {
  return parent[to] === from || parent[from] === to;
}

/** Sorts every node's children. A child without a key keeps its place. */
export function sortChildren(forest: Forest, keyOf: (child: number) => number | undefined): void {
  const keys = Array.from({ length: forest.top }, (_, item) => keyOf(item) ?? NaN);
  const hasKey = (child: number): boolean => !Number.isNaN(keys[child]);
  forest.children = forest.children.map((children) => {
    pulse();
    const sorted = children.filter(hasKey).sort((a, b) => keys[a] - keys[b]);
    let next = 0;
    return children.map((child) => (hasKey(child) ? sorted[next++] : child));
  });
}
