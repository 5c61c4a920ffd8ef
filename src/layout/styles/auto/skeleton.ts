import { adjacencyOf, degreeOf, type Adjacency, type Endpoints } from '../../../graph/adjacency';
import { pulse } from '../../../model/pulse';

/** A graph without its loops, parallel edges and directions. */
export interface Skeleton extends Adjacency {
  readonly count: number;
  readonly links: readonly Endpoints[];
}

export function skeletonOf(count: number, edges: Iterable<Endpoints>): Skeleton {
  const links: Endpoints[] = [];
  const seen = new Set<number>();
  for (const { source, target } of edges) {
    pulse();
    const key = Math.min(source, target) * count + Math.max(source, target);
    if (source === target || seen.has(key)) continue;
    seen.add(key);
    links.push({ source, target });
  }
  return {
    count,
    links,
    ...adjacencyOf(
      count,
      links.map(({ source }) => source),
      links.map(({ target }) => target),
    ),
  };
}

/** The first of the nodes with the most neighbours. */
export function hubOf(skeleton: Skeleton, nodes: Iterable<number>): number {
  let hub = -1;
  for (const node of nodes) if (hub < 0 || degreeOf(skeleton, node) > degreeOf(skeleton, hub)) hub = node;
  return hub;
}
