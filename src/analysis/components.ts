import { indexById, NO_NODE, type Diagram } from '../model/diagram';

export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = Int32Array.from({ length: count }, (_, index) => index);
  }

  /** The least member of the set. */
  find(member: number): number {
    const { parent } = this;
    let at = member;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  }

  /** Returns whether they were apart. */
  join(first: number, second: number): boolean {
    const [a, b] = [this.find(first), this.find(second)];
    this.parent[Math.max(a, b)] = Math.min(a, b);
    return a !== b;
  }
}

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
