// Edits of the formats that list their nodes and edges, as steps that each format's editor makes.
import type { LookProperty } from '../model/appearance';
import { RefusedEdit, type EdgeEnd, type EditOf, type Orientation, type SourceEdit } from '../model/edit';
import type { Graph, GraphEdge, GraphNode, Port } from '../model/graph';
import { SourceText, type TextEdit } from '../model/source';
import { quoted } from './builder';
import type { Draft } from './draft';
import { claimName, commonParent, find, findAll, withContents } from './selection';

/** An element of a pasted graph. Its data comes along where both files are of one kind. */
export interface Original {
  graph: Graph;
  element: GraphNode | GraphEdge;
}

export interface NewNode {
  id: string;
  label?: string;
  parent?: GraphNode;
  /** It is to be a group, and these are about to be moved into it. */
  members?: readonly GraphNode[];
  original?: Original;
}

/** All that goes: the members of groups, the edges of nodes, and forks that would be left without meaning. */
export interface Deletion {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

/** Makes edits in the text of one format. What they refer to has been checked. Each may throw RefusedEdit. */
export interface SourceEditor {
  addNode(node: NewNode): TextEdit[];
  connect(source: GraphNode, target: GraphNode, original?: Original): TextEdit[];
  setNodeLabel(node: GraphNode, label: string): TextEdit[];
  setEdgeLabel(edge: GraphEdge, label: string): TextEdit[];
  delete(deletion: Deletion): TextEdit[];
  setParent(node: GraphNode, parent: GraphNode | undefined): TextEdit[];
  reconnect(edge: GraphEdge, end: EdgeEnd, node: GraphNode, port?: Port): TextEdit[];
  reverse(edge: GraphEdge): TextEdit[];
  /** Without a value, what the element itself says of the property is taken out. */
  setLook(elements: readonly (GraphNode | GraphEdge)[], property: LookProperty, value?: string): TextEdit[];
  setDirection(direction: Orientation): TextEdit[];
  /** Whether `addNode` and `connect` take over the data of that graph's elements. */
  copiesFrom(graph: Graph): boolean;
  /** A group holds what lies inside its box, so it goes without its members being moved. */
  groupsByPlace?: boolean;
  /** Edges stand in adjacency lists, where one can be reversed at a time. */
  listsNeighbours?: boolean;
  lacksGroups?: boolean;
}

export type EditorOf = (source: SourceText, graph: Graph) => SourceEditor;

/** `e0`, `e1`…: the first that is free, counting from the number of those taken. */
export function freshId(prefix: string, taken: ReadonlySet<string | undefined>): string {
  let number = taken.size;
  while (taken.has(prefix + number)) number++;
  return prefix + number;
}

export function isEdge(element: GraphNode | GraphEdge): element is GraphEdge {
  return 'source' in element;
}

/** Checks each edit against the graph, and hands its steps to the format's editor. */
export class Steps {
  constructor(
    readonly draft: Draft,
    private readonly editorOf: EditorOf,
  ) {}

  get editor(): SourceEditor {
    return this.editorOf(new SourceText(this.draft.text), this.draft.graph);
  }

  take(step: (editor: SourceEditor) => TextEdit[]): void {
    this.draft.apply(step(this.editor));
  }

  make(edit: Exclude<SourceEdit, { kind: 'paste' }>): void {
    switch (edit.kind) {
      case 'addNode':
        return this.addNode(edit);
      case 'connect':
        return this.take((editor) => editor.connect(this.node(edit.source), this.node(edit.target)));
      case 'setNodeLabel':
        return this.take((editor) => editor.setNodeLabel(this.node(edit.node), edit.label));
      case 'setEdgeLabel':
        return this.take((editor) =>
          editor.setEdgeLabel(find(this.draft.graph.edges, edit.edge), edit.label),
        );
      case 'delete':
        return this.take((editor) => editor.delete(deletionOf(this.draft.graph, edit.nodes, edit.edges)));
      case 'setParent':
        return this.setParent(edit.nodes, edit.parent);
      case 'group':
        return this.group(edit.nodes, claimName('group', this.takenIds()), edit.label);
      case 'ungroup':
        return edit.groups.forEach((id) => this.ungroup(id));
      case 'reconnect':
        return this.take((editor) =>
          editor.reconnect(this.plainEdge(edit.edge), edit.end, this.node(edit.node), edit.port),
        );
      case 'reverse':
        return this.reverse(edit.edges);
      case 'setLook':
        return this.setLook(edit);
      case 'setDirection':
        return this.take((editor) => editor.setDirection(edit.direction));
    }
  }

  node(id: string): GraphNode {
    const node = find(this.draft.graph.nodes, id);
    if (node.support)
      throw new RefusedEdit('This is the meeting point of a hyperedge, not a node of the file.');
    return node;
  }

  group(ids: readonly string[], id: string, label: string): void {
    if (this.editor.lacksGroups) throw new RefusedEdit('This kind of file has no place for groups.');
    const members = findAll(this.draft.graph.nodes, ids);
    const parent = this.optionalNode(commonParent(this.draft.graph, members));
    this.take((editor) => editor.addNode({ id, label, parent, members }));
    this.setParent(ids, id);
  }

  setParent(ids: readonly string[], parent: string | undefined): void {
    for (const id of ids)
      if (this.node(id).parent !== parent)
        this.take((editor) => editor.setParent(this.node(id), this.optionalNode(parent)));
  }

  optionalNode(id: string | undefined): GraphNode | undefined {
    return id === undefined ? undefined : this.node(id);
  }

  private takenIds(): Set<string> {
    const { graph } = this.draft;
    return new Set((graph.opened ?? graph).nodes.map(({ id }) => id));
  }

  private addNode({ id, label, parent: parentId }: EditOf<'addNode'>): void {
    const parent = this.optionalNode(parentId);
    if (id === '') throw new RefusedEdit('A node needs an id.');
    if (this.draft.graph.nodes.some((node) => node.id === id))
      throw new RefusedEdit(`The id ${quoted(id)} is taken.`);
    if (parent && !parent.group) throw new RefusedEdit(`${quoted(parent.id)} is not a group.`);
    this.take((editor) => editor.addNode({ id, label, parent }));
  }

  private ungroup(id: string): void {
    const { nodes, edges } = this.draft.graph;
    const group = this.node(id);
    if (!group.group) throw new RefusedEdit(`${quoted(id)} is not a group.`);
    if (edges.some(({ source, target }) => source === id || target === id))
      throw new RefusedEdit('An edge ends at this group, and would be lost. Move or delete that edge first.');
    const members = nodes.filter(({ parent, support }) => parent === id && !support).map((node) => node.id);
    if (!this.editor.groupsByPlace) this.setParent(members, group.parent);
    const left = this.draft.graph.nodes.find((node) => node.id === id);
    if (left) this.take((editor) => editor.delete({ nodes: [left], edges: [] }));
  }

  private reverse(ids: readonly string[]): void {
    const reversal = (editor: SourceEditor): TextEdit[] =>
      ids.flatMap((id) => editor.reverse(this.plainEdge(id)));
    if (!this.editor.listsNeighbours) return this.take(reversal);
    // Each moves to another list, so it is found again by its ends.
    for (const { source, target } of ids.map((id) => this.plainEdge(id))) {
      const edge = this.draft.graph.edges.find((each) => each.source === source && each.target === target);
      if (edge) this.take((editor) => editor.reverse(edge));
    }
  }

  private setLook({ nodes, edges, property, value }: EditOf<'setLook'>): void {
    if (nodes.length > 0)
      this.take((editor) => editor.setLook(findAll(this.draft.graph.nodes, nodes), property, value));
    // The arms of a hyperedge may all be one element of the file.
    const once = new Map(findAll(this.draft.graph.edges, edges).map((edge) => [edge.range.start, edge]));
    if (once.size > 0) this.take((editor) => editor.setLook([...once.values()], property, value));
  }

  private plainEdge(id: string): GraphEdge {
    const { nodes, edges } = this.draft.graph;
    const edge = find(edges, id);
    if (findAll(nodes, [edge.source, edge.target]).some((node) => node.support))
      throw new RefusedEdit('This is an arm of a hyperedge. Change its ends in the text.');
    return edge;
  }
}

function deletionOf(graph: Graph, nodeIds: readonly string[], edgeIds: readonly string[]): Deletion {
  const [nodes, edges] = [withContents(graph, nodeIds), new Set(edgeIds)];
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
