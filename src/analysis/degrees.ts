import type { GraphEdge } from '../model/graph';

/** By visible edges, of which an undirected one leads both ways. A node without any is absent. */
export function degreesOf(
  { edges }: { edges: readonly Pick<GraphEdge, 'source' | 'target' | 'directed' | 'invisible'>[] },
  kind: 'total' | 'in' | 'out' = 'total',
): Map<string, number> {
  const degrees = new Map<string, number>();
  const count = (id: string): unknown => degrees.set(id, (degrees.get(id) ?? 0) + 1);
  for (const { source, target, directed, invisible } of edges) {
    if (invisible) continue;
    if (kind !== 'in' || !directed) count(source);
    if (kind !== 'out' || !directed) count(target);
  }
  return degrees;
}
