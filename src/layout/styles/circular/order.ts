// The order of nodes round one circle, for few crossings of its chords.
import { degreeOf, neighboursOf } from '../../../graph/adjacency';
import type { WeightedGraph } from '../../../graph/weighted-graph';

const MAX_ROUNDS = 8;

/** `work` is counted in pairs of edges. */
export function circularOrder(graph: WeightedGraph, work: number): number[] {
  const order = outerOrder(graph);
  // Taking one node round the circle compares each of its edges with all others.
  const rounds = Math.min(MAX_ROUNDS, Math.floor(work / graph.neighbours.length ** 2));
  for (let round = 0; round < rounds && order.length > 3; round++) if (sift(graph, order) === 0) break;
  return order;
}

/**
 * After Six and Tollis: takes away the node of least degree until a triangle is left, joining its neighbours in its
 * stead, then puts each back between them. A graph that can be drawn on a circle without crossings comes out so.
 */
function outerOrder(graph: WeightedGraph): number[] {
  const { nodeCount } = graph;
  const near = Array.from({ length: nodeCount }, (_, node) => new Set(neighboursOf(graph, node)));
  const byDegree: number[][] = [];
  const enqueue = (node: number): unknown => (byDegree[near[node].size] ??= []).push(node);
  for (let node = nodeCount - 1; node >= 0; node--) enqueue(node);
  const removed = new Set<number>();
  for (let degree = 0; removed.size < nodeCount;) {
    const node = byDegree[degree]?.pop();
    if (node === undefined) degree++;
    if (node === undefined || removed.has(node) || near[node].size !== degree) continue;
    removed.add(node);
    const [a, b] = near[node];
    if (degree === 2) [near[a], near[b]] = [near[a].add(b), near[b].add(a)];
    for (const other of near[node]) {
      near[other].delete(node);
      enqueue(other);
    }
    degree = Math.max(0, degree - 1);
  }
  return putBack([...removed].reverse(), near);
}

function putBack(nodes: readonly number[], near: readonly Set<number>[]): number[] {
  const next = new Int32Array(nodes.length).fill(nodes[0]);
  for (const node of nodes.slice(1)) {
    const neighbours = [...near[node]];
    const before = neighbours.find((other) => near[node].has(next[other])) ?? neighbours[0] ?? nodes[0];
    next[node] = next[before];
    next[before] = node;
  }
  const order = [0];
  while (order.length < nodes.length) order.push(next[order[order.length - 1]]);
  // Of the two mirror images, the one that reads clockwise in the order of the source.
  return order[1] > order[order.length - 1] ? [0, ...order.slice(1).reverse()] : order;
}

/** Baur and Brandes's circular sifting: moves each node to its best place. Returns the crossings saved. */
function sift(graph: WeightedGraph, order: number[]): number {
  const place = new Int32Array(order.length);
  let saved = 0;
  for (const node of [...order]) {
    if (degreeOf(graph, node) === 0) continue;
    const at = order.indexOf(node);
    const others = [...order.slice(at + 1), ...order.slice(0, at)];
    others.forEach((other, index) => (place[other] = index));
    let [change, least, passed] = [0, 0, 0];
    others.forEach((other, index) => {
      change += changeInPassing(graph, node, other, place);
      if (change < least) [least, passed] = [change, index + 1];
    });
    if (least === 0) continue;
    others.splice(passed, 0, node);
    others.forEach((other, index) => (order[index] = other));
    saved -= least;
  }
  return saved;
}

/** How many more crossings there are when `node`, which stands just before `other`, goes just behind it. */
function changeInPassing(graph: WeightedGraph, node: number, other: number, place: Int32Array): number {
  const { first, neighbours, nodeCount } = graph;
  const shift = nodeCount - place[other];
  let change = 0;
  for (let i = first[node]; i < first[node + 1]; i++) {
    if (neighbours[i] === other) continue;
    const own = (place[neighbours[i]] + shift) % nodeCount;
    for (let j = first[other]; j < first[other + 1]; j++)
      if (neighbours[j] !== node) change += Math.sign(own - ((place[neighbours[j]] + shift) % nodeCount));
  }
  return change;
}

/** Whether some order has no crossings. */
export function isOuterplanar(graph: WeightedGraph): boolean {
  if (graph.neighbours.length > 4 * graph.nodeCount) return false;
  const order = outerOrder(graph);
  const place = new Int32Array(order.length);
  order.forEach((node, index) => (place[node] = index));
  const open: number[] = [];
  return order.every((node, index) => {
    while (open.at(-1) === index) open.pop();
    const ends = neighboursOf(graph, node)
      .map((other) => place[other])
      .filter((end) => end > index);
    return ends
      .sort()
      .reverse()
      .every((end) => end <= (open.at(-1) ?? end) && open.push(end));
  });
}
