import type { Drawing, DrawnEdge, DrawnNode } from './drawing';

/** How one drawing differs from another. Its nodes and edges replace those with the same id, or are added. */
export interface Revision extends Pick<Drawing, 'left' | 'top' | 'width' | 'height'> {
  nodes: DrawnNode[];
  edges: DrawnEdge[];
  goneNodes: string[];
  goneEdges: string[];
}

/** All that stays is shared with the drawing. */
export function revised(drawing: Drawing, { goneNodes, goneEdges, ...revision }: Revision): Drawing {
  return {
    ...drawing,
    ...revision,
    nodes: revisedList(drawing.nodes, revision.nodes, goneNodes),
    edges: revisedList(drawing.edges, revision.edges, goneEdges),
  };
}

function revisedList<T extends { id: string }>(list: readonly T[], fresh: readonly T[], gone: string[]): T[] {
  const changes = new Map<string, T | undefined>(gone.map((id) => [id, undefined]));
  for (const item of fresh) changes.set(item.id, item);
  const result: T[] = [];
  for (const item of list) {
    const now = changes.has(item.id) ? changes.get(item.id) : item;
    changes.delete(item.id);
    if (now) result.push(now);
  }
  return result.concat(fresh.filter(({ id }) => changes.has(id)));
}
