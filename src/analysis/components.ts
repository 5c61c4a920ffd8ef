import { DisjointSets } from '../graph/disjoint-sets';
import { indexById, NO_NODE, type Diagram } from '../model/diagram';

export interface Component {
  nodes: number[];
  edges: number[];
}

/** The pieces that can be drawn apart, in source order: edges, groups, rank sets, constraints and pins all join. */
export function components(diagram: Diagram): Component[] {
  const sets = new DisjointSets(diagram.nodes.length);
  const joinAll = (nodes: readonly number[]): void => nodes.forEach((node) => sets.join(nodes[0], node));
  diagram.nodes.forEach(({ parent }, index) => parent !== NO_NODE && sets.join(parent, index));
  for (const { source, target } of diagram.edges) sets.join(source, target);
  const nodeIndex = indexById(diagram.nodes);
  for (const { nodes } of [...(diagram.hints.ranks ?? []), ...diagram.constraints]) {
    joinAll(nodes.flatMap((id) => nodeIndex.get(id) ?? []));
  }
  joinAll(diagram.nodes.flatMap((node, index) => (node.pinned ? [index] : [])));

  const found = new Map<number, Component>();
  const componentOf = (node: number): Component => {
    const root = sets.find(node);
    const component = found.get(root) ?? { nodes: [], edges: [] };
    found.set(root, component);
    return component;
  };
  diagram.nodes.forEach((_, index) => componentOf(index).nodes.push(index));
  diagram.edges.forEach((edge, index) => componentOf(edge.source).edges.push(index));
  return [...found.values()];
}
