import { Heap } from '../../routing/heap';

export type Arc = readonly [from: number, to: number];

/** The arcs that remain when cycles are broken: as many as a greedy choice keeps, and all that lie on no cycle. */
export function withoutCycles(count: number, arcs: readonly Arc[]): Arc[] {
  const place = greedyOrder(count, arcs);
  const kept = arcs.filter(([from, to]) => place[from] < place[to]);
  const successors = listsOf(count, kept);
  let budget = SEARCH_BUDGET;
  const reaches = (start: number, goal: number): boolean => {
    const seen = new Set([start]);
    for (const node of seen) {
      if (node === goal || (budget -= 1 + successors[node].length) < 0) return true;
      for (const next of successors[node]) seen.add(next);
    }
    return false;
  };
  // The order turns some arcs back that close no cycle.
  for (const [from, to] of arcs) {
    if (place[from] < place[to] || reaches(to, from)) continue;
    kept.push([from, to]);
    successors[from].push(to);
  }
  return kept;
}

const SEARCH_BUDGET = 1e6;

function listsOf(count: number, arcs: readonly Arc[]): number[][] {
  const lists = Array.from({ length: count }, (): number[] => []);
  for (const [from, to] of arcs) lists[from].push(to);
  return lists;
}

/** Peels off sinks and sources, and failing those the node with most arcs out over in (Eades, Lin and Smyth). */
function greedyOrder(count: number, arcs: readonly Arc[]): Int32Array {
  const successors = listsOf(count, arcs);
  const predecessors = listsOf(
    count,
    arcs.map(([from, to]) => [to, from]),
  );
  const outs = successors.map((list) => list.length);
  const ins = predecessors.map((list) => list.length);
  const place = new Int32Array(count).fill(-1);
  const ready = outs.flatMap((out, node) => (out === 0 || ins[node] === 0 ? [node] : []));
  const keyOf = (node: number): number => (ins[node] - outs[node]) * count + node;
  const rest = new Heap();
  for (let node = 0; node < count; node++) rest.push(node, keyOf(node));
  const loseArc = (node: number, degrees: number[]): void => {
    if (--degrees[node] === 0) ready.push(node);
    rest.push(node, keyOf(node));
  };
  for (let front = 0, back = count - 1; front <= back;) {
    let node = ready.pop();
    if (node === undefined) {
      const key = rest.least;
      node = rest.pop();
      if (key !== keyOf(node)) continue;
    }
    if (place[node] >= 0) continue;
    place[node] = outs[node] === 0 ? back-- : front++;
    for (const next of successors[node]) loseArc(next, ins);
    for (const previous of predecessors[node]) loseArc(previous, outs);
  }
  return place;
}
