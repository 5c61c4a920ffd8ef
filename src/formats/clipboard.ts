// Copying from and pasting into the formats that list their nodes and edges.
import { edgeAppearance, nodeAppearance, type Appearance, type LookProperty } from '../model/appearance';
import { RefusedEdit } from '../model/edit';
import type { Graph, GraphEdge } from '../model/graph';
import type { Steps } from './editor';
import { outermost, pastedIds, withContents } from './selection';

/** What is left of the file without all else. `ids` includes the members of groups. */
export function copyByDeleting(steps: Steps, ids: ReadonlySet<string>): string {
  const { draft } = steps;
  const byPlace = steps.editor.groupsByPlace;
  const roots = outermost(draft.graph, [...ids]).map(({ id }) => id);
  if (!byPlace) steps.setParent(roots, undefined);
  const others = draft.graph.nodes.filter(({ id, support }) => !ids.has(id) && !support);
  const edges = draft.graph.edges.filter(({ source, target }) => !ids.has(source) || !ids.has(target));
  if (byPlace) steps.take((editor) => editor.delete({ nodes: others, edges }));
  else steps.make({ kind: 'delete', nodes: others.map(({ id }) => id), edges: [] });
  return draft.text.trimStart();
}

export function pasteByAdding(steps: Steps, graph: Graph, parentId: string | undefined): void {
  const { draft } = steps;
  if (graph.nodes.some((node) => node.support))
    throw new RefusedEdit('A hyperedge cannot be pasted into this file. Copy it in the text.');
  const ids = pastedIds(draft.graph, graph);
  const idOf = (id: string): string => ids.get(id) ?? id;
  const isSameKind = steps.editor.copiesFrom(graph);
  const membersOf = (id: string): string[] =>
    graph.nodes.filter(({ parent }) => parent === id).map((node) => idOf(node.id));
  for (const element of graph.nodes) {
    if (element.group && withContents(graph, [element.id]).size > 1) continue;
    const [id, text] = [idOf(element.id), element.label.text || (element.outsideLabel?.text ?? '')];
    const label = text === element.id ? undefined : text;
    const original = isSameKind ? { graph, element } : undefined;
    steps.take((editor) => editor.addNode({ id, label, parent: steps.optionalNode(parentId), original }));
  }
  const groups = (steps.editor.lacksGroups ? [] : graph.nodes).filter(
    ({ id, group }) => group && membersOf(id).length > 0,
  );
  for (const { id, label } of groups.toReversed()) steps.group(membersOf(id), idOf(id), label.text);
  for (const { id, label, ...node } of isSameKind
    ? groups
    : graph.nodes.filter((node) => !node.group || groups.includes(node)))
    copyLook(
      steps,
      { nodes: [idOf(id)], edges: [] },
      withoutDefaults(nodeAppearance({ ...node, shape: withoutFields(node.shape) }, label.font), graph),
    );
  for (const element of graph.edges) {
    const [source, target] = [idOf(element.source), idOf(element.target)];
    const original = isSameKind ? { graph, element } : undefined;
    steps.take((editor) => editor.connect(steps.node(source), steps.node(target), original));
    if (!isSameKind) completeEdge(steps, { ...element, source, target }, graph);
  }
}

function completeEdge(steps: Steps, edge: GraphEdge, graph: Graph): void {
  const added = steps.draft.graph.edges.findLast(
    ({ source, target }) => source === edge.source && target === edge.target,
  );
  if (!added) return;
  if (edge.label?.text) steps.make({ kind: 'setEdgeLabel', edge: added.id, label: edge.label.text });
  const look = withoutDefaults(edgeAppearance(edge), graph);
  copyLook(steps, { nodes: [], edges: [added.id] }, { ...look, targetArrow: edge.look.targetArrow });
}

/** Only DOT has records. Their fields arrive as the lines of a box's label. */
function withoutFields(shape: string): string {
  return shape === 'record' ? 'box' : shape === 'Mrecord' ? 'rounded' : shape;
}

/** What the pasted file left unsaid is for this one to decide. */
function withoutDefaults(look: Appearance, { format }: Graph): Appearance {
  const defaults = ['solid', 'none', format === 'dot' ? 'ellipse' : 'rounded'];
  return Object.fromEntries(Object.entries(look).filter(([, value]) => !defaults.includes(value ?? 'none')));
}

/** A file that has no place for a part of the look still takes the nodes and edges. */
function copyLook(steps: Steps, subjects: { nodes: string[]; edges: string[] }, look: Appearance): void {
  for (const [property, value] of Object.entries(look) as [LookProperty, string | undefined][]) {
    try {
      if (value !== undefined) steps.make({ kind: 'setLook', ...subjects, property, value });
    } catch (error) {
      if (!(error instanceof RefusedEdit)) throw error;
    }
  }
}
