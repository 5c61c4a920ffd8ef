import {
  clusterCount,
  condense,
  connectedClusters,
  firstNumbers,
  renumbered,
  total,
  type WeightedGraph,
} from '../graph/weighted-graph';
import type { Random } from '../model/random';
import { improveByMoves } from './moves';
import { descend, type Cut } from './subgradient';

export interface CutOptions {
  /** The share of the full work to spend, up to 1. */
  effort?: number;
  /** The share of the node weight that the lighter side must have, unless the graph is in pieces already. */
  minShare?: number;
}

const FIRST_STEP = 1 / 14;
/** A cut taken over from a coarser graph is only to be refined. */
const REFINING_STEP = 1 / 60;
const COARSEST = 150;
const STARTS = 10;
const ITERATIONS = 600;
const REFINING_ITERATIONS = 200;
const MIN_ITERATIONS = 40;

/** A cut of small ratio: the least on a tree, and on a graph in pieces. */
export function ratioCut(graph: WeightedGraph, random: Random, options: CutOptions = {}): Cut {
  const { effort = 1, minShare = 0 } = options;
  const none = { side: new Uint8Array(graph.nodeCount), ratio: Infinity };
  if (graph.nodeWeights.filter((weight) => weight > 0).length < 2) return none;
  const exact = cutBetweenComponents(graph) ?? cutOfTree(graph, minShare);
  if (exact) return exact;

  // From a random start the descent needs more iterations the larger the graph is, so it starts on a contracted one.
  const levels = contractions(graph, random);
  const coarsest = levels.at(-1)?.coarse ?? graph;
  const maxIterations = Math.max(MIN_ITERATIONS, ITERATIONS * effort);
  let best: Cut = { side: new Uint8Array(coarsest.nodeCount), ratio: Infinity };
  for (let start = 0; start < STARTS * effort; start++) {
    const x = coarsest.nodeWeights.map(() => random.next());
    const found = descend(coarsest, x, { step: FIRST_STEP, maxIterations, minShare });
    const cut = coarsest.nodeCount > COARSEST ? found : improveByMoves(coarsest, found, minShare);
    if (cut.ratio < best.ratio) best = cut;
  }
  const refining = { step: REFINING_STEP, maxIterations: REFINING_ITERATIONS * effort, minShare };
  for (const { fine, clusters } of levels.toReversed()) {
    const { side } = best;
    // The noise breaks the ties within a side, where the subgradient would be 0.
    const x = fine.nodeWeights.map((_, node) => side[clusters[node]] + 0.01 * random.next());
    best = descend(fine, x, refining);
  }
  return best;
}

/** The heaviest components go first, each to the lighter side. */
function cutBetweenComponents(graph: WeightedGraph): Cut | undefined {
  const components = connectedClusters(graph);
  if (clusterCount(components) < 2) return undefined;
  const { nodeWeights } = condense(graph, components);
  const sideOf = new Uint8Array(nodeWeights.length);
  const loads = [0, 0];
  for (const component of [...nodeWeights.keys()].sort((a, b) => nodeWeights[b] - nodeWeights[a])) {
    sideOf[component] = Number(loads[1] < loads[0]);
    loads[sideOf[component]] += nodeWeights[component];
  }
  return loads[1] > 0 ? { side: Uint8Array.from(components, (at) => sideOf[at]), ratio: 0 } : undefined;
}

/** Some least cut has two connected sides, so in a tree it is a single edge. */
function cutOfTree(graph: WeightedGraph, minShare: number): Cut | undefined {
  const { nodeCount, first, neighbours, edgeWeights, nodeWeights } = graph;
  if (neighbours.length !== 2 * (nodeCount - 1)) return undefined;
  const parent = new Int32Array(nodeCount).fill(-1);
  const capacity = new Float64Array(nodeCount);
  const order = [0];
  for (const node of order) {
    for (let at = first[node]; at < first[node + 1]; at++) {
      const child = neighbours[at];
      if (child === 0 || parent[child] >= 0) continue;
      [parent[child], capacity[child]] = [node, edgeWeights[at]];
      order.push(child);
    }
  }
  if (order.length < nodeCount) return undefined;
  const [below, weight] = [nodeWeights.slice(), total(nodeWeights)];
  let [ratio, top] = [Infinity, 0];
  for (const node of order.slice(1).reverse()) {
    below[parent[node]] += below[node];
    const own = capacity[node] / (below[node] * (weight - below[node]));
    const isBalanced = Math.min(below[node], weight - below[node]) >= Math.max(minShare, 1e-9) * weight;
    if (isBalanced && own < ratio) [ratio, top] = [own, node];
  }
  if (top === 0) return undefined;
  const side = new Uint8Array(nodeCount);
  for (const node of order.slice(1)) side[node] = node === top ? 1 : side[parent[node]];
  return { side, ratio };
}

interface Contraction {
  fine: WeightedGraph;
  clusters: Int32Array;
  coarse: WeightedGraph;
}

function contractions(graph: WeightedGraph, random: Random): Contraction[] {
  const levels: Contraction[] = [];
  for (let fine = graph; fine.nodeCount > COARSEST;) {
    const clusters = heavyEdgeClusters(fine, random);
    const coarse = condense(fine, clusters);
    if (coarse.nodeCount > 0.9 * fine.nodeCount) break;
    levels.push({ fine, clusters, coarse });
    fine = coarse;
  }
  return levels;
}

/** Each node that is still alone joins the neighbouring cluster to which it is tied most for that cluster's weight. */
function heavyEdgeClusters(graph: WeightedGraph, random: Random): Int32Array {
  const { nodeCount, first, neighbours, edgeWeights, nodeWeights } = graph;
  const [clusters, order] = [firstNumbers(nodeCount), firstNumbers(nodeCount)];
  const [weights, isJoined] = [nodeWeights.slice(), new Uint8Array(nodeCount)];
  const heaviest = (4 * total(nodeWeights)) / COARSEST;
  random.shuffle(order);
  for (const node of order) {
    if (isJoined[node]) continue;
    let best = node;
    let strongest = 0;
    for (let at = first[node]; at < first[node + 1]; at++) {
      const cluster = clusters[neighbours[at]];
      const tie = edgeWeights[at] / weights[cluster];
      if (tie <= strongest || weights[cluster] + weights[node] > heaviest) continue;
      best = cluster;
      strongest = tie;
    }
    if (best === node) continue;
    clusters[node] = best;
    weights[best] += weights[node];
    isJoined[node] = isJoined[best] = 1;
  }
  return renumbered(clusters);
}
