// Dijkstra's shortest paths.
import FlatQueue from 'flatqueue';
import { pulse } from '../model/pulse';
import type { Incidence } from './adjacency';

/** Lowers the distances, which are infinite at first, to those from the source. */
export function dijkstra(
  { first, neighbours, linkAt }: Incidence,
  lengths: Float64Array,
  distances: Float64Array,
  source: number,
): void {
  pulse(distances.length);
  const queue = new FlatQueue<number>();
  queue.push(source, (distances[source] = 0));
  while (queue.length > 0) {
    const reached = queue.peekValue() ?? 0;
    const node = queue.pop() ?? source;
    if (reached > distances[node]) continue;
    for (let at = first[node]; at < first[node + 1]; at++) {
      const onward = reached + lengths[linkAt[at]];
      if (onward < distances[neighbours[at]])
        queue.push(neighbours[at], (distances[neighbours[at]] = onward));
    }
  }
}
