// Adjacency in compressed sparse rows, and as plain lists where a graph is small or changes.
/** An undirected graph on typed arrays. The neighbours of node v are `neighbours[first[v]]` up to `first[v + 1]`. */
export interface Adjacency {
  readonly first: Int32Array;
  readonly neighbours: Int32Array;
}

/** It also knows the link of each entry of `neighbours`. */
export interface Incidence extends Adjacency {
  readonly linkAt: Int32Array;
}

export interface Endpoints {
  source: number;
  target: number;
}

export interface Arc {
  tail: number;
  head: number;
}

/** Of the links from `from[i]` to `to[i]`, in their order. */
export function adjacencyOf(count: number, from: ArrayLike<number>, to: ArrayLike<number>): Incidence {
  const first = new Int32Array(count + 1);
  for (let link = 0; link < from.length; link++) {
    first[from[link] + 1]++;
    first[to[link] + 1]++;
  }
  for (let node = 0; node < count; node++) first[node + 1] += first[node];
  const next = first.slice();
  const [neighbours, linkAt] = [new Int32Array(2 * from.length), new Int32Array(2 * from.length)];
  for (let link = 0; link < from.length; link++) {
    neighbours[next[from[link]]] = to[link];
    linkAt[next[from[link]]++] = link;
    neighbours[next[to[link]]] = from[link];
    linkAt[next[to[link]]++] = link;
  }
  return { first, neighbours, linkAt };
}

export function incidenceOf(count: number, arcs: readonly Arc[]): Incidence {
  return adjacencyOf(
    count,
    arcs.map(({ tail }) => tail),
    arcs.map(({ head }) => head),
  );
}

export function degreeOf({ first }: Adjacency, node: number): number {
  return first[node + 1] - first[node];
}

export function neighboursOf({ first, neighbours }: Adjacency, node: number): Int32Array {
  return neighbours.subarray(first[node], first[node + 1]);
}

/** For each node, the heads of the arcs that leave it. */
export function successorLists(count: number, arcs: readonly Arc[]): number[][] {
  const lists = Array.from({ length: count }, (): number[] => []);
  for (const { tail, head } of arcs) lists[tail].push(head);
  return lists;
}

export function reversedArcs(arcs: readonly Arc[]): Arc[] {
  return arcs.map(({ tail, head }) => ({ tail: head, head: tail }));
}

/** Asks that `head` be at least `length` layers below `tail`, and with force `weight` that it be no further. */
export interface WeightedArc extends Arc {
  length: number;
  weight: number;
}
