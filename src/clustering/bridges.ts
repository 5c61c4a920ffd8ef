// The structure that bridges give a graph. A bridge is an edge that lies on no cycle.
import { degreeOf, neighboursOf } from '../graph/adjacency';
import { breadthFirstTree } from '../graph/breadth-first';
import {
  condense,
  connectedClusters,
  firstNumbers,
  renumbered,
  type WeightedGraph,
} from '../graph/weighted-graph';

/** A cluster for each part that hangs together without bridges, by Tarjan's test on a spanning forest. */
export function bridgelessClusters(graph: WeightedGraph): Int32Array {
  const { order, parent } = breadthFirstForest(graph);
  const size = new Int32Array(graph.nodeCount).fill(1);
  for (const node of order.toReversed()) if (parent[node] !== node) size[parent[node]] += size[node];
  // Each subtree gets a run of numbers. The edge above it is a bridge if no other edge leaves the run.
  const [number, taken] = [new Int32Array(graph.nodeCount), new Int32Array(graph.nodeCount).fill(1)];
  for (const node of order) {
    if (parent[node] === node) continue;
    number[node] = number[parent[node]] + taken[parent[node]];
    taken[parent[node]] += size[node];
  }
  const [low, high] = [number.slice(), number.slice()];
  for (const node of order.toReversed()) {
    for (const other of neighboursOf(graph, node)) {
      if (other === parent[node]) continue;
      const isChild = parent[other] === node;
      low[node] = Math.min(low[node], isChild ? low[other] : number[other]);
      high[node] = Math.max(high[node], isChild ? high[other] : number[other]);
    }
  }
  const clusters = firstNumbers(graph.nodeCount);
  for (const node of order)
    if (low[node] < number[node] || high[node] >= number[node] + size[node])
      clusters[node] = clusters[parent[node]];
  return renumbered(clusters);
}

/** Parents come before children in `order`, and a root is its own parent. */
function breadthFirstForest(graph: WeightedGraph): { order: number[]; parent: Int32Array } {
  const parent = new Int32Array(graph.nodeCount).fill(-1);
  const order: number[] = [];
  for (let root = 0; root < graph.nodeCount; root++) {
    if (parent[root] >= 0) continue;
    for (const [node, above] of breadthFirstTree([root], (from) => neighboursOf(graph, from))) {
      parent[node] = above;
      order.push(node);
    }
  }
  return { order, parent };
}

/** The bridgeless parts, each with the trees of fewer than `minTree` nodes that hang from it. A larger tree is a cluster. */
export function cyclesWithTheirTrees(graph: WeightedGraph, minTree: number): Int32Array {
  const blocks = bridgelessClusters(graph);
  const forest = condense({ ...graph, nodeWeights: graph.nodeWeights.map(() => 1) }, blocks);
  const sizes = forest.nodeWeights.slice();
  const degrees = firstNumbers(forest.nodeCount).map((block) => degreeOf(forest, block));
  const isLeaf = (block: number): boolean => degrees[block] === 1 && forest.nodeWeights[block] === 1;
  const hangsFrom = new Map<number, number>();
  const leaves = [...degrees.keys()].filter(isLeaf);
  for (const leaf of leaves) {
    const holder = neighboursOf(forest, leaf).find((other) => !hangsFrom.has(other));
    hangsFrom.set(leaf, holder ?? leaf);
    if (holder === undefined) continue;
    sizes[holder] += sizes[leaf];
    degrees[holder]--;
    if (isLeaf(holder)) leaves.push(holder);
  }
  const owners = firstNumbers(forest.nodeCount);
  for (const [block, holder] of [...hangsFrom].reverse())
    if (hangsFrom.has(holder) || sizes[block] < minTree) owners[block] = owners[holder];
  return connectedClusters(
    graph,
    blocks.map((block) => owners[block]),
  );
}
