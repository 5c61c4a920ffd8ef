import { edgeAppearance, nodeAppearance, type Appearance } from '../model/appearance';
import { RefusedEdit, type EditFacts, type EditOf, type SourceEdit } from '../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../model/graph';
import { InputError, type TextEdit } from '../model/source';
import { quoted } from './builder';
import { READERS } from './codecs';
import { Draft } from './draft';
import { readGraphText } from './read';
import { findAll, outermost, withContents } from './selection';

function draftOf(text: string, graph: Graph): Draft {
  return new Draft(text.replace(/^\uFEFF/, ' '), graph, READERS[graph.format].read);
}

/** The least changes to `text`, in order and apart, that make the edit in `graph`, which was read from it. */
export function editSource(text: string, graph: Graph, edit: SourceEdit): TextEdit[] {
  const draft = draftOf(text, graph);
  const codec = READERS[graph.format];
  try {
    if (edit.kind === 'paste') codec.paste(draft, readClipboard(edit.text), edit.parent);
    else if (edit.kind === 'setLook') setLook(draft, edit);
    else if (edit.kind === 'setParent' || edit.kind === 'group') regroup(draft, edit);
    else codec.edit(draft, edit);
  } catch (error) {
    throw error instanceof InputError ? new RefusedEdit(`Fix the error on line ${error.line} first.`) : error;
  }
  return draft.edits;
}

/** The nodes with their members and the edges among them, as a file of the same format. */
export function copySource(text: string, graph: Graph, nodes: readonly string[]): string {
  findAll(graph.nodes, nodes);
  return READERS[graph.format].copy(draftOf(text, graph), withContents(graph, nodes));
}

/** A whole file of any format, or bare DOT statements with an edge among them. */
export function readClipboard(text: string): Graph {
  const keyword = text.includes('->') ? 'digraph' : text.includes('--') ? 'graph' : undefined;
  for (const candidate of keyword ? [text, `${keyword} {\n${text}\n}`] : [text]) {
    try {
      const graph = readGraphText(candidate, 'clipboard');
      if (graph.nodes.length > 0) return graph;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  throw new RefusedEdit('The clipboard holds no graph in DOT, GraphML or JSON.');
}

function regroup(draft: Draft, edit: EditOf<'setParent' | 'group'>): void {
  const { graph } = draft;
  const members = outermost(graph, edit.nodes);
  if (edit.kind === 'setParent' && edit.parent !== undefined) {
    if (!findAll(graph.nodes, [edit.parent])[0].group)
      throw new RefusedEdit(`${quoted(edit.parent)} is not a group.`);
    if (withContents(graph, edit.nodes).has(edit.parent))
      throw new RefusedEdit('A group cannot go into itself.');
  }
  const moved = members.filter(({ parent }) => edit.kind === 'group' || parent !== edit.parent);
  const nodes = moved.map(({ id }) => id);
  if (nodes.length === 0) return;
  READERS[graph.format].edit(draft, { ...edit, nodes });
  // Some files decide on members by an attribute, or by where the boxes lie.
  const parents = new Map(draft.graph.nodes.map(({ id, parent }) => [id, parent]));
  const home = edit.kind === 'group' ? parents.get(nodes[0]) : edit.parent;
  const wanted = new Set(nodes);
  const stray = graph.nodes.find(
    ({ id, parent, support }) =>
      !support && parents.has(id) && parents.get(id) !== (wanted.has(id) ? home : parent),
  );
  if (stray)
    throw new RefusedEdit(
      `The file cannot say this without putting ${quoted(stray.id)} in a wrong group. Change it in the text.`,
    );
}

function setLook(draft: Draft, edit: EditOf<'setLook'>): void {
  const { property, value } = edit;
  const differing = <T extends GraphNode | GraphEdge>(
    all: T[],
    ids: string[],
    of: (element: T) => Appearance,
  ): string[] =>
    findAll(all, ids)
      .filter(
        (element) => property in of(element) && (value === undefined || of(element)[property] !== value),
      )
      .map(({ id }) => id);
  const { graph } = draft;
  const nodes = differing(graph.nodes, edit.nodes, (node) => nodeAppearance(node, node.label.font));
  const edges = differing(graph.edges, edit.edges, edgeAppearance);
  READERS[graph.format].edit(draft, { ...edit, nodes, edges });
}

export function editFactsOf({ format, hints }: Graph, text: string): EditFacts {
  // Of the JSON shapes only JSON Canvas names a side, and yEd's ports are points that we do not hold edges to.
  const hasSidePorts =
    format === 'dot' || (format === 'graphml' ? !text.includes('yworks.com') : text.includes('"fromNode"'));
  return { direction: hints.radial ? 'radial' : hints.direction, hasSidePorts };
}
