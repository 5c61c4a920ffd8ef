import { pulse } from '../../model/pulse';

export interface Link {
  source: number;
  target: number;
}

/** A graph without its loops, parallel edges and directions. */
export interface Skeleton {
  readonly count: number;
  readonly links: readonly Link[];
  readonly neighbours: readonly (readonly number[])[];
}

export function skeletonOf(count: number, edges: Iterable<Link>): Skeleton {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  const links: Link[] = [];
  const seen = new Set<number>();
  for (const { source, target } of edges) {
    pulse();
    const key = Math.min(source, target) * count + Math.max(source, target);
    if (source === target || seen.has(key)) continue;
    seen.add(key);
    links.push({ source, target });
    neighbours[source].push(target);
    neighbours[target].push(source);
  }
  return { count, links, neighbours };
}

/** The number of links from `start` to each node, or -1 where there is no way. */
export function hopsFrom({ count, neighbours }: Skeleton, start: number): Int32Array {
  const hops = new Int32Array(count).fill(-1);
  hops[start] = 0;
  const queue = [start];
  for (const node of queue) {
    pulse();
    for (const next of neighbours[node]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** The first of the nodes with the most neighbours. */
export function hubOf({ neighbours }: Skeleton, nodes: Iterable<number>): number {
  let hub = -1;
  for (const node of nodes) if (hub < 0 || neighbours[node].length > neighbours[hub].length) hub = node;
  return hub;
}
