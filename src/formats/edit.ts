import { RefusedEdit, type SourceEdit } from '../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../model/graph';
import { InputError, SourceText, type TextEdit } from '../model/source';
import { quoted } from './builder';
import { editDot } from './dot/edit';
import type { Deletion, SourceEditor } from './editor';
import { GraphmlEditor } from './graphml/edit';
import { jsonEditor } from './json/edit';

/** The least changes to `text`, in order and apart, that make the edit in `graph`, which was read from it. */
export function editSource(text: string, graph: Graph, edit: SourceEdit): TextEdit[] {
  const source = new SourceText(text.replace(/^\uFEFF/, ' '));
  if (graph.format === 'dot') return editDot(source.text, graph, edit);
  try {
    const editor = graph.format === 'graphml' ? new GraphmlEditor(source, graph) : jsonEditor(source, graph);
    return editsFor(editor, graph, edit).sort((a, b) => a.start - b.start);
  } catch (error) {
    throw error instanceof InputError ? new RefusedEdit(`Fix the error on line ${error.line} first.`) : error;
  }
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
