// Passes of single moves in the manner of Kernighan and Lin, which take a cut out of a shallow local minimum.
import { total, type WeightedGraph } from '../graph/weighted-graph';
import type { Cut } from './subgradient';

const MAX_PASSES = 8;

/** Quadratic in the nodes. Never returns a worse cut. */
export function improveByMoves(graph: WeightedGraph, start: Cut, minShare: number): Cut {
  let cut = start;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const next = bestOfPass(graph, cut, minShare);
    if (next === cut) break;
    cut = next;
  }
  return cut;
}

/** Moves every node once, always the one that leaves the least ratio, even if that is worse than before. */
function bestOfPass(graph: WeightedGraph, start: Cut, minShare: number): Cut {
  const { nodeCount, first, neighbours, edgeWeights, nodeWeights } = graph;
  const weight = total(nodeWeights);
  const lightest = Math.max(minShare, 1e-9) * weight;
  const [side, isMoved] = [new Uint8Array(nodeCount), new Uint8Array(nodeCount)];
  /** What moving a node adds to the weight of the cut edges. */
  const rise = nodeWeights.map((_, node) => total(edgeWeights.subarray(first[node], first[node + 1])));
  let [capacity, load] = [0, 0];
  const move = (node: number): void => {
    capacity += rise[node];
    load += side[node] ? -nodeWeights[node] : nodeWeights[node];
    side[node] ^= 1;
    rise[node] *= -1;
    for (let at = first[node]; at < first[node + 1]; at++)
      rise[neighbours[at]] += (side[neighbours[at]] === side[node] ? 2 : -2) * edgeWeights[at];
  };
  start.side.forEach((own, node) => own && move(node));

  for (let best = start; ;) {
    let chosen = -1;
    let least = Infinity;
    for (let node = 0; node < nodeCount; node++) {
      const after = load + (side[node] ? -nodeWeights[node] : nodeWeights[node]);
      if (isMoved[node] || after < lightest || weight - after < lightest) continue;
      const ratio = (capacity + rise[node]) / (after * (weight - after));
      if (ratio >= least) continue;
      chosen = node;
      least = ratio;
    }
    if (chosen < 0) return best;
    move(chosen);
    isMoved[chosen] = 1;
    if (least < (1 - 1e-9) * best.ratio) best = { side: side.slice(), ratio: least };
  }
}
