// Orders that the author asked for. Vertices trade places only within one group; the local search sees to the rest.
import type { Hierarchy } from './hierarchy';
import { NONE, opposite, stepOf, type Heading } from './problem';

/** Puts the neighbours of each strict node of the layer before in the order of its ports. */
export function enforcePortOrder(hierarchy: Hierarchy, layer: number, back: Heading): void {
  const { problem, firstEnd, nextEnd, far, port, layers } = hierarchy;
  const before = layer + stepOf(back);
  if (before < 0 || before >= layers.length) return;
  for (const v of layers[before]) {
    const list = 2 * v + opposite(back);
    if (list >= problem.isStrict.length || problem.isStrict[list] === 0) continue;
    const ends: number[] = [];
    for (let end = firstEnd[list]; end !== NONE; end = nextEnd[end])
      if (!Number.isNaN(port[end])) ends.push(end);
    permute(hierarchy, layer, [...new Set(ends.sort((a, b) => port[a] - port[b]).map((end) => far[end]))]);
  }
}

/** Makes flat edges point right, changing the order as little as it can. */
export function enforceFlatEdgeOrder(hierarchy: Hierarchy, layer: number): void {
  const { problem, position } = hierarchy;
  if (
    !problem.flatsIn[layer].some(
      ({ first, second, ordered }) => ordered && position[first] > position[second],
    )
  )
    return;
  const previous = new Map<number, number[]>();
  for (const { first, second, ordered } of problem.flatsIn[layer]) {
    if (!ordered) continue;
    for (const v of [first, second]) if (!previous.has(v)) previous.set(v, []);
    previous.get(second)?.push(first);
  }
  const sorted = new Set<number>();
  const pending = [...previous.keys()].sort((a, b) => position[b] - position[a]);
  while (pending.length > 0) {
    const v = pending[pending.length - 1];
    const first = previous.get(v)?.pop();
    if (first !== undefined) pending.push(first);
    else {
      sorted.add(v);
      pending.pop();
    }
  }
  permute(hierarchy, layer, [...sorted]);
}

/** Hands the places that these vertices hold back to them in this order. */
export function permute(hierarchy: Hierarchy, layer: number, vertices: readonly number[]): void {
  const { position, inside } = hierarchy;
  const places = new Map<number, number[]>(vertices.map((v) => [inside[v], []]));
  for (const v of vertices.toSorted((a, b) => position[b] - position[a]))
    places.get(inside[v])?.push(position[v]);
  for (const v of vertices) {
    position[v] = places.get(inside[v])?.pop() ?? position[v];
    hierarchy.layers[layer][position[v]] = v;
  }
  hierarchy.work += 10 * vertices.length;
}
