// The order of siblings, where edges outside the tree have a say in it.
import { BUDGET } from '../../../model/budgets';
import { pulse } from '../../../model/pulse';
import type { LevelEdge } from '../../shared/levels';
import type { Forest } from './forest';

const ROUNDS = 12;

/**
 * Each round sorts the siblings of one depth after another by where the far ends of their subtrees' loose edges lie.
 * The order with the shortest loose edges is kept. In a `circle` the last leaf lies beside the first.
 */
export function shortenLooseEdges(forest: Forest, loose: readonly LevelEdge[], circle: boolean): void {
  const { top, parent, depth } = forest;
  const deepest = depth.reduce((a, b) => Math.max(a, b));
  const steps = Math.min(ROUNDS * deepest, BUDGET.siblingOrder / (top + loose.length));
  let best = { length: Infinity, children: forest.children };
  for (let step = 0; loose.length > 0 && step <= steps; step++) {
    pulse(top);
    const { middle, leaves } = spansOf(forest);
    const way = (from: number, to: number): number => {
      const straight = middle[to] - middle[from];
      return circle ? straight - leaves[top] * Math.round(straight / leaves[top]) : straight;
    };
    const length = loose.reduce((sum, { from, to }) => sum + Math.abs(way(from, to)), 0);
    if (length < best.length) best = { length, children: forest.children };

    // An edge within a subtree pulls it both ways alike.
    const pull = new Float64Array(top + 1);
    for (const { from, to } of loose) {
      pull[from] += Math.sign(way(from, to));
      pull[to] -= Math.sign(way(from, to));
    }
    for (const node of forest.order.slice(1).reverse()) pull[parent[node]] += pull[node];
    const sorted = (children: number[]): number[] =>
      children.toSorted((a, b) => pull[a] / leaves[a] - pull[b] / leaves[b]);
    const swapped = (children: number[], node: number): number[] =>
      depth[node] === step % deepest && children.length > 1 ? sorted(children) : children;
    forest.children = forest.children.map(swapped);
  }
  forest.children = best.children;
}

/** Measured in leaves, from the first. */
function spansOf({ top, parent, children, order }: Forest): { middle: Float64Array; leaves: Float64Array } {
  const [middle, leaves] = [new Float64Array(top + 1), new Float64Array(top + 1)];
  for (const node of order.slice(1).reverse()) leaves[parent[node]] += leaves[node] ||= 1;
  for (const node of order) {
    let start = middle[node] - leaves[node] / 2;
    for (const child of children[node]) {
      middle[child] = start + leaves[child] / 2;
      start += leaves[child];
    }
  }
  return { middle, leaves };
}
