import { RefusedEdit, type SourceEdit } from '../../model/edit';
import type { Graph } from '../../model/graph';

/** An edit made in a view with groups or nodes for clusters, as one of the file's own graph. */
export function editOfFile(graph: Graph, edit: SourceEdit): SourceEdit {
  const nodeIds = new Set(graph.nodes.map(({ id }) => id));
  const edgeIds = new Set(graph.edges.map(({ id }) => id));
  if (edit.kind === 'addNode' || edit.kind === 'paste')
    return edit.parent === undefined || nodeIds.has(edit.parent) ? edit : { ...edit, parent: undefined };
  const { nodes = [], edges = [] } = subjectsOf(edit);
  if (!nodes.every((id) => nodeIds.has(id)))
    throw new RefusedEdit('A community is not in the file, so it cannot be edited. Edit its nodes instead.');
  if (!edges.every((id) => edgeIds.has(id)))
    throw new RefusedEdit('This edge stands for edges of a community. Open the community to edit them.');
  return edit;
}

export function subjectsOf(edit: SourceEdit): { nodes?: string[]; edges?: string[] } {
  switch (edit.kind) {
    case 'connect':
      return { nodes: [edit.source, edit.target] };
    case 'setNodeLabel':
      return { nodes: [edit.node] };
    case 'setEdgeLabel':
      return { edges: [edit.edge] };
    case 'setParent':
      return { nodes: edit.parent === undefined ? edit.nodes : [...edit.nodes, edit.parent] };
    case 'ungroup':
      return { nodes: edit.groups };
    case 'reconnect':
      return { nodes: [edit.node], edges: [edit.edge] };
    case 'delete':
    case 'group':
    case 'reverse':
    case 'setLook':
      return edit;
    case 'addNode':
    case 'paste':
    case 'setDirection':
      return {};
  }
}
