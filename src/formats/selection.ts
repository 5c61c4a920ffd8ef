// What an edit of several nodes works on.
import { RefusedEdit } from '../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../model/graph';
import { quoted } from './builder';

export function find<T extends GraphNode | GraphEdge>(elements: readonly T[], id: string): T {
  return findAll(elements, [id])[0];
}

/** In the order of the file. */
export function findAll<T extends GraphNode | GraphEdge>(
  elements: readonly T[],
  ids: readonly string[],
): T[] {
  const missing = new Set(ids);
  const found = elements.filter(({ id }) => missing.delete(id));
  for (const id of missing) throw new RefusedEdit(`${quoted(id)} is no longer in the file.`);
  return found;
}

/** The ids, and those of all that lies in them. */
export function withContents({ nodes }: Graph, ids: Iterable<string>): Set<string> {
  const all = new Set(ids);
  for (const { id, parent } of nodes) if (parent !== undefined && all.has(parent)) all.add(id);
  return all;
}

/** Those of the nodes that lie in none of the others. */
export function outermost(graph: Graph, ids: readonly string[]): GraphNode[] {
  const all = withContents(graph, ids);
  return findAll(graph.nodes, ids).filter(
    ({ parent, support }) => !support && (parent === undefined || !all.has(parent)),
  );
}

/** The innermost group that holds all of them. */
export function commonParent(graph: Graph, nodes: readonly GraphNode[]): string | undefined {
  const parents = new Map(graph.nodes.map(({ id, parent }) => [id, parent]));
  const [first = [], ...others] = nodes.map(({ parent }) => {
    const path: string[] = [];
    for (let at = parent; at !== undefined; at = parents.get(at)) path.push(at);
    return path;
  });
  return first.find((id) => others.every((path) => path.includes(id)));
}

/** The name itself if it is free, or else with `_2`, `_3`… It is added to those that are taken. */
export function claimName(name: string, taken: Set<string>): string {
  const stem = name.replace(/(?<=.)_\d+$/, '');
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${stem}_${count}`;
  taken.add(free);
  return free;
}

/** The ids that the nodes of a pasted graph get. */
export function pastedIds(graph: Graph, pasted: Graph): Map<string, string> {
  const taken = new Set((graph.opened ?? graph).nodes.map(({ id }) => id));
  const keeps = pasted.nodes.map(({ id }) => taken.size < taken.add(id).size);
  return new Map(pasted.nodes.map(({ id }, index) => [id, keeps[index] ? id : claimName(id, taken)]));
}
