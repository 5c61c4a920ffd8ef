import type { Drawing } from '../../model/drawing';
import { RefusedEdit, type SourceEdit } from '../../model/edit';
import type { Graph } from '../../model/graph';
import { regroups, type Viewpoint } from '../../model/lens';
import { editOfFile, subjectsOf } from '../clusters/edits';
import { idsOf, withMembers } from './derived';

/** An edit made in a picture, as one of the file's own graph. It is refused if it would not do what it seems to. */
export function editThroughLens(
  graph: Graph,
  edit: SourceEdit,
  drawing: Drawing,
  viewpoint: Viewpoint,
): SourceEdit {
  const reason = objection(graph, edit, drawing, viewpoint);
  if (reason !== undefined) throw new RefusedEdit(reason);
  return regroups(viewpoint) ? editOfFile(graph, edit) : edit;
}

function objection(
  graph: Graph,
  edit: SourceEdit,
  drawing: Drawing,
  viewpoint: Viewpoint,
): string | undefined {
  const { lens = {} } = viewpoint;
  const folded = idsOf(drawing.nodes.filter((node) => node.folded));
  const [inFile, edgesInFile] = [idsOf(graph.nodes), idsOf(graph.edges)];
  const isMerged = (id: string): boolean =>
    !edgesInFile.has(id) &&
    drawing.edges.some((edge) => edge.id === id && (folded.has(edge.source) || folded.has(edge.target)));
  const unlessOwn = (nodes: readonly string[], edges: readonly string[] = []): string | undefined => {
    if (edges.some(isMerged)) return 'This edge stands for several. Unfold its group to edit them.';
    const isMadeUp = lens.group !== undefined && nodes.some((id) => !inFile.has(id));
    return isMadeUp
      ? 'A group by attribute is not in the file, so it cannot be edited. Edit its nodes instead.'
      : undefined;
  };
  switch (edit.kind) {
    case 'addNode':
    case 'paste':
      return lens.focus && 'A new node would be out of focus. Leave the focus to add one.';
    case 'connect':
      if (folded.has(edit.source) || folded.has(edit.target))
        return 'Unfold the group to connect one of its nodes.';
      return unlessOwn([edit.source, edit.target]);
    case 'setEdgeLabel':
      return unlessOwn([], [edit.edge]);
    case 'setNodeLabel':
      if (folded.has(edit.node)) return 'Unfold the group to edit its label.';
      if (lens.label && graph.nodes.some(({ id, group }) => id === edit.node && !group))
        return 'Nodes are labelled by attribute now. Set Label back to Default to edit this one.';
      return unlessOwn([edit.node]);
    case 'delete':
      if (hasUnseenMembers(graph, edit.nodes, drawing, folded))
        return 'This group has members that the focus or the threshold hides. Show them before you delete it.';
      return unlessOwn(edit.nodes, edit.edges);
    case 'setParent':
    case 'group':
    case 'ungroup':
      return regroups(viewpoint)
        ? "This view has groups of its own. Go back to the file's groups to change them."
        : undefined;
    case 'reconnect':
      if (folded.has(edit.node)) return 'Unfold the group to connect one of its nodes.';
      return unlessOwn([edit.node], [edit.edge]);
    default:
      return unlessOwn(subjectsOf(edit).nodes ?? [], subjectsOf(edit).edges);
  }
}

/** A folded group says how many members it has, so those count as seen. */
function hasUnseenMembers(
  graph: Graph,
  ids: readonly string[],
  drawing: Drawing,
  folded: Set<string>,
): boolean {
  const [drawn, inFolds] = [idsOf(drawing.nodes), withMembers(graph, new Set(folded))];
  const chosen = new Set(ids);
  return [...withMembers(graph, new Set(ids))].some(
    (id) => !chosen.has(id) && !drawn.has(id) && !inFolds.has(id),
  );
}
