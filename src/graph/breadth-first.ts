// Breadth-first search: one for any kind of node, and one on typed arrays for distances.
import { pulse } from '../model/pulse';
import type { Adjacency } from './adjacency';

/** All that the roots reach, in the order of the search, each with the node that it was reached from. A root is its own. */
export function breadthFirstTree<T>(roots: Iterable<T>, next: (node: T) => Iterable<T>): Map<T, T> {
  const parentOf = new Map<T, T>();
  for (const root of roots) parentOf.set(root, root);
  for (const node of parentOf.keys()) {
    pulse();
    for (const other of next(node)) if (!parentOf.has(other)) parentOf.set(other, node);
  }
  return parentOf;
}

/**
 * Gives the source and all that it reaches a distance, which grows by `step` with each link. It passes only nodes that
 * are infinitely far so far, and returns the last of them.
 */
export function fillDistances(
  { first, neighbours }: Adjacency,
  distances: Float64Array,
  source: number,
  {
    start = 0,
    step = 1,
    queue = new Int32Array(distances.length),
  }: { start?: number; step?: number; queue?: Int32Array } = {},
): number {
  distances[(queue[0] = source)] = start;
  let size = 1;
  for (let head = 0; head < size; head++) {
    const node = queue[head];
    for (let at = first[node]; at < first[node + 1]; at++) {
      if (distances[neighbours[at]] === Infinity)
        distances[(queue[size++] = neighbours[at])] = distances[node] + step;
    }
  }
  pulse(size);
  return queue[size - 1];
}

/** The number of links from the source to each node; infinite where there is no way. */
export function hopsFrom(graph: Adjacency, source: number): Float64Array {
  const hops = new Float64Array(graph.first.length - 1).fill(Infinity);
  fillDistances(graph, hops, source);
  return hops;
}
