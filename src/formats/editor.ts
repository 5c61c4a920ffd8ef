import type { GraphEdge, GraphNode } from '../model/graph';
import type { TextEdit } from '../model/source';

export interface NewNode {
  id: string;
  label?: string;
  parent?: GraphNode;
}

/** All that goes: the members of groups, the edges of nodes, and forks that would be left without meaning. */
export interface Deletion {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

/** Makes edits in the text of one format. What they refer to has been checked. Each may throw RefusedEdit. */
export interface SourceEditor {
  addNode(node: NewNode): TextEdit[];
  connect(source: GraphNode, target: GraphNode): TextEdit[];
  setNodeLabel(node: GraphNode, label: string): TextEdit[];
  setEdgeLabel(edge: GraphEdge, label: string): TextEdit[];
  delete(deletion: Deletion): TextEdit[];
}

/** `e0`, `e1`…: the first that is free, counting from the number of those taken. */
export function freshId(prefix: string, taken: ReadonlySet<string | undefined>): string {
  let number = taken.size;
  while (taken.has(prefix + number)) number++;
  return prefix + number;
}
