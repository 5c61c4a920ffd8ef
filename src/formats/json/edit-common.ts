import { RefusedEdit } from '../../model/edit';
import type { Graph, GraphEdge, GraphNode, Port } from '../../model/graph';
import { SourceText, type TextEdit } from '../../model/source';
import { freshId, type Deletion, type Original } from '../editor';
import { Columns } from '../network/columns';
import { edgeLabelNames, nodeLabelNames } from '../network/labels';
import { graphsIn, type FoundGraph } from './read';
import { objectAt, type JsonSplicer } from './splice';
import { membersOf } from './syntax';
import { isObject, JsonList, wrappersOf, type Json, type JsonObject } from './value';

export interface EditContext {
  splicer: JsonSplicer;
  root: Json;
  shape: FoundGraph['shape'];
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

/** Sets or takes out an attribute where the object has it, under a dotted name too. A new one goes into `home`. */
export function setField(
  splicer: JsonSplicer,
  object: JsonObject,
  name: string,
  value: unknown,
  home?: string,
): TextEdit[] {
  const holders = [object, ...wrappersOf(object).flatMap((wrapper) => object.object(wrapper) ?? [])];
  const [outer, inner] = name.split('.');
  const nested = holders.map((holder) => holder.object(outer)).find((holder) => inner && holder?.has(inner));
  if (nested) return setField(splicer, nested, inner, value);
  const holder =
    holders.find((each) => each.has(name)) ?? (home === undefined ? object : object.object(home));
  if (value === undefined) return holder ? splicer.unset(holder, name) : [];
  return holder ? splicer.set(holder, name, value) : splicer.set(object, home ?? '', { [name]: value });
}

export function plain(value: Json | undefined): unknown {
  if (value instanceof JsonList) return value.items.map(plain);
  return isObject(value)
    ? Object.fromEntries(value.entries().map(([name, field]) => [name, plain(field)]))
    : value;
}

const pasted = new WeakMap<Graph, FoundGraph>();

function foundGraphOf(graph: Graph): FoundGraph {
  const found = pasted.get(graph) ?? graphsIn(new SourceText(graph.origin?.text ?? ''))[graph.graphIndex];
  pasted.set(graph, found);
  return found;
}

export function isSameShape({ shape }: EditContext, other: Graph): boolean {
  return other.format === 'json' && foundGraphOf(other).shape === shape;
}

/** The fields of a pasted element, or of the object of that name in it. */
export function copiedFields(
  original: Original | undefined,
  leftOut: readonly string[],
  inner?: string,
): Record<string, unknown> {
  if (!original) return {};
  const { root } = foundGraphOf(original.graph);
  const { range } = original.element;
  // In a file that keys its nodes by id, the range begins at the key.
  const object = objectAt(root, range.start) ?? objectAt(root, range.end, 'end');
  const fields = (inner === undefined ? object : object?.object(inner))?.entries() ?? [];
  return Object.fromEntries(
    fields.flatMap(([name, value]) => (leftOut.includes(name) ? [] : [[name, plain(value)]])),
  );
}

export function refusePort(port: Port | undefined): void {
  if (port) throw new RefusedEdit('This file cannot say at which side of a node an edge ends.');
}

export function deleter(context: EditContext): (deletion: Deletion) => TextEdit[] {
  return (deletion) => context.splicer.remove(context.root, startsOf(context, deletion));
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
