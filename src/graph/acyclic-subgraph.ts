// A maximal acyclic subgraph, from the greedy feedback arc set of Eades, Lin and Smyth.
import FlatQueue from 'flatqueue';
import { BUDGET } from '../model/budgets';
import { reversedArcs, successorLists, type Arc } from './adjacency';

/** The arcs that remain when cycles are broken: as many as a greedy choice keeps, and all that lie on no cycle. */
export function withoutCycles(count: number, arcs: readonly Arc[]): Arc[] {
  const place = greedyOrder(count, arcs);
  const kept = arcs.filter(({ tail, head }) => place[tail] < place[head]);
  const successors = successorLists(count, kept);
  let budget = BUDGET.cycleSearch;
  const reaches = (start: number, goal: number): boolean => {
    const seen = new Set([start]);
    for (const node of seen) {
      if (node === goal || (budget -= 1 + successors[node].length) < 0) return true;
      for (const next of successors[node]) seen.add(next);
    }
    return false;
  };
  // The order turns some arcs back that close no cycle.
  for (const { tail, head } of arcs) {
    if (place[tail] < place[head] || reaches(head, tail)) continue;
    kept.push({ tail, head });
    successors[tail].push(head);
  }
  return kept;
}

/** Peels off sinks and sources, and failing those the node with most arcs out over in (Eades, Lin and Smyth). */
function greedyOrder(count: number, arcs: readonly Arc[]): Int32Array {
  const successors = successorLists(count, arcs);
  const predecessors = successorLists(count, reversedArcs(arcs));
  const outs = successors.map((list) => list.length);
  const ins = predecessors.map((list) => list.length);
  const place = new Int32Array(count).fill(-1);
  const ready = outs.flatMap((out, node) => (out === 0 || ins[node] === 0 ? [node] : []));
  const keyOf = (node: number): number => (ins[node] - outs[node]) * count + node;
  const rest = new FlatQueue<number>();
  for (let node = 0; node < count; node++) rest.push(node, keyOf(node));
  const loseArc = (node: number, degrees: number[]): void => {
    if (--degrees[node] === 0) ready.push(node);
    rest.push(node, keyOf(node));
  };
  for (let front = 0, back = count - 1; front <= back;) {
    let node = ready.pop();
    if (node === undefined) {
      const key = rest.peekValue();
      node = rest.pop() ?? 0;
      if (key !== keyOf(node)) continue;
    }
    if (place[node] >= 0) continue;
    place[node] = outs[node] === 0 ? back-- : front++;
    for (const next of successors[node]) loseArc(next, ins);
    for (const previous of predecessors[node]) loseArc(previous, outs);
  }
  return place;
}
