import { RefusedEdit, type SourceEdit } from '../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../model/graph';
import { InputError, type SourceText, type TextEdit } from '../model/source';
import { quoted } from './builder';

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

/** Checks each edit against the graph, and hands it to the format's editor. */
export function editingWith(
  editorOf: (source: SourceText, graph: Graph) => SourceEditor,
): (source: SourceText, graph: Graph, edit: SourceEdit) => TextEdit[] {
  return (source, graph, edit) => {
    try {
      return editsFor(editorOf(source, graph), graph, edit).sort((a, b) => a.start - b.start);
    } catch (error) {
      throw error instanceof InputError
        ? new RefusedEdit(`Fix the error on line ${error.line} first.`)
        : error;
    }
  };
}

function editsFor(editor: SourceEditor, graph: Graph, edit: SourceEdit): TextEdit[] {
  const plainNode = (id: string): GraphNode => {
    const node = find(graph.nodes, id);
    if (node.support)
      throw new RefusedEdit('This is the meeting point of a hyperedge, not a node of the file.');
    return node;
  };
  switch (edit.kind) {
    case 'addNode': {
      const parent = edit.parent === undefined ? undefined : find(graph.nodes, edit.parent);
      if (edit.id === '') throw new RefusedEdit('A node needs an id.');
      if (graph.nodes.some((node) => node.id === edit.id))
        throw new RefusedEdit(`The id ${quoted(edit.id)} is taken.`);
      if (parent && !parent.group) throw new RefusedEdit(`${quoted(parent.id)} is not a group.`);
      return editor.addNode({ id: edit.id, label: edit.label, parent });
    }
    case 'connect':
      return editor.connect(plainNode(edit.source), plainNode(edit.target));
    case 'setNodeLabel':
      return editor.setNodeLabel(plainNode(edit.node), edit.label);
    case 'setEdgeLabel':
      return editor.setEdgeLabel(find(graph.edges, edit.edge), edit.label);
    case 'delete':
      return editor.delete(deletionOf(graph, edit.nodes, edit.edges));
  }
}

function find<T extends GraphNode | GraphEdge>(elements: readonly T[], id: string): T {
  const element = elements.find((each) => each.id === id);
  if (!element) throw new RefusedEdit(`${quoted(id)} is no longer in the file.`);
  return element;
}

function deletionOf(graph: Graph, nodeIds: readonly string[], edgeIds: readonly string[]): Deletion {
  const [nodes, edges] = [new Set(nodeIds), new Set(edgeIds)];
  for (const { id, parent } of graph.nodes) if (parent !== undefined && nodes.has(parent)) nodes.add(id);
  const goes = (edge: GraphEdge): boolean =>
    edges.has(edge.id) || nodes.has(edge.source) || nodes.has(edge.target);
  const forks = new Map(
    graph.nodes.filter((node) => node.support).map(({ id }): [string, GraphEdge[]] => [id, []]),
  );
  for (const edge of graph.edges) (forks.get(edge.source) ?? forks.get(edge.target))?.push(edge);
  for (const [id, arms] of forks) {
    const sides = [arms.filter((arm) => arm.source === id), arms.filter((arm) => arm.target === id)];
    const losesSide = sides.some((side) => side.length > 0 && side.every(goes));
    if (losesSide || (arms.some(goes) && arms.filter((arm) => !goes(arm)).length < 2)) nodes.add(id);
  }
  return { nodes: graph.nodes.filter((node) => nodes.has(node.id)), edges: graph.edges.filter(goes) };
}
