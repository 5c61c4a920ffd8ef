// Reading keeps only what can be drawn or looked up. An export finds the rest in the text, and adds it as attributes.
import type { Attributes, Graph, GraphEdge, GraphNode } from '../model/graph';

export type Entries = readonly (readonly [name: string, value: string])[];

export interface Unread {
  graph: Entries;
  node(node: GraphNode): Entries;
  edge(edge: GraphEdge): Entries;
}

export function withUnread(graph: Graph, unread: Unread): Graph {
  return {
    ...extended(graph, unread.graph),
    nodes: graph.nodes.map((node) => extended(node, unread.node(node))),
    edges: graph.edges.map((edge) => extended(edge, unread.edge(edge))),
    opened: graph.opened && withUnread(graph.opened, unread),
  };
}

/** A name that is taken gets `_` after it. */
function extended<Owner extends { attributes: Attributes }>(owner: Owner, entries: Entries): Owner {
  if (entries.length === 0) return owner;
  const attributes = new Map(owner.attributes);
  for (const [wanted, value] of entries) {
    let name = wanted;
    while ((attributes.get(name) ?? value) !== value) name += '_';
    attributes.set(name, value);
  }
  return { ...owner, attributes };
}
