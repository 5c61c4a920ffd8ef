import { RefusedEdit } from '../../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import { freshId, type Deletion } from '../editor';
import { Columns } from '../network/columns';
import { edgeLabelNames, nodeLabelNames } from '../network/labels';
import { objectAt, type JsonSplicer } from './splice';
import { membersOf } from './syntax';
import { wrappersOf, type Json, type JsonObject } from './value';

export interface EditContext {
  splicer: JsonSplicer;
  root: Json;
  graph: Graph;
}

export function objectOf({ root }: EditContext, element: GraphNode | GraphEdge): JsonObject {
  const object = objectAt(root, element.range.start);
  if (!object) throw new RefusedEdit('This is not written out in the file.');
  return object;
}

export function freshEdgeId({ edges, nodes }: Graph): string {
  const taken = new Set(edges.map((edge) => edge.id));
  const nodeIds = new Set(nodes.map((node) => node.id));
  let id = freshId('e', taken);
  while (nodeIds.has(id)) id = freshId('e', taken.add(id));
  return id;
}

/** The fields that give labels in this file, best first. The last resort is "label". */
export function labelFields(graph: Graph, of: 'nodes' | 'edges'): string[] {
  const names = (of === 'nodes' ? nodeLabelNames : edgeLabelNames)(new Columns(graph[of]));
  return names.length > 0 ? names : ['label'];
}

/** Sets the field that gives the label now, or else the best, in `home` if it is new. */
export function setLabelField(
  splicer: JsonSplicer,
  object: JsonObject,
  fields: readonly string[],
  label: string,
  home?: string,
): TextEdit[] {
  const holders = [object, ...wrappersOf(object).flatMap((name) => object.object(name) ?? [])];
  const field = fields.find((name) => holders.some((holder) => holder.text(name))) ?? fields[0];
  const holder =
    holders.find((each) => each.has(field)) ?? (home === undefined ? object : object.object(home));
  return holder ? splicer.set(holder, field, label) : splicer.set(object, home ?? '', { [field]: label });
}

const END_LISTS = ['sources', 'source', 'targets', 'target', 'nodes'];

/** Where the things to delete begin. An arm of a fork that stays is one item in a list of the hyperedge's ends. */
export function startsOf(context: EditContext, { nodes, edges }: Deletion): number[] {
  const starts = new Set([...nodes, ...edges].map((element) => element.range.start));
  const gone = new Set<GraphNode | GraphEdge>([...nodes, ...edges]);
  for (const support of context.graph.nodes) {
    if (!support.support || gone.has(support) || !starts.delete(support.range.start)) continue;
    const object = objectOf(context, support);
    const ends = END_LISTS.flatMap((name) => object.list(name) ?? []).flatMap((list) =>
      membersOf(context.splicer.text, list),
    );
    const arms = context.graph.edges.filter((edge) => edge.range.start === support.range.start);
    if (arms.length !== ends.length)
      throw new RefusedEdit('A hyperedge here names a missing node. Fix that first.');
    arms.forEach((arm, index) => gone.has(arm) && starts.add(ends[index].start));
  }
  return [...starts];
}
