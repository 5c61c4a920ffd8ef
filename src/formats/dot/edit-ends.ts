// Gives edges other ends: in place where that changes nothing else, and otherwise in a statement of their own.
import { RefusedEdit, type EditOf } from '../../model/edit';
import type { Attributes } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import type { Draft } from '../draft';
import { withEdits } from '../edit-sequence';
import { AttributeMap, filtered } from './attribute-map';
import type { DotEdge, DotNode, Scope } from './dot-graph';
import {
  difference,
  itemsOf,
  lastMentions,
  missing,
  restoreComments,
  traceOf,
  withList,
} from './edit-attributes';
import { spell } from './quote';
import { NO_CHANGE, rewriteGraph } from './rewrite';
import { spellingOf, traceGraph, type Trace } from './trace';

type Course = Pick<DotEdge, 'tail' | 'head' | 'attributes'>;

/** Attributes that belong to the node at an end, and not to the direction. */
const END_PAIRS = [
  ['tailport', 'headport'],
  ['ltail', 'lhead'],
  ['taillabel', 'headlabel'],
  ['sametail', 'samehead'],
  ['tailclip', 'headclip'],
];

export function reverse(draft: Draft, ids: readonly string[]): void {
  const { edgesById, graph } = traceOf(draft);
  const places = new Map(graph.edges.map((edge, index) => [edge, index]));
  const indexes = ids.map((id) => places.get(edgesById.get(id) ?? missing('edge', id)) ?? 0);
  // From the last, since an edge may go to the end of the file.
  for (const index of indexes.sort((a, b) => b - a)) {
    const trace = traceOf(draft);
    const { tail, head, attributes } = trace.graph.edges[index];
    const swapped = new AttributeMap();
    for (const [name, value] of attributes) {
      const other = END_PAIRS.find((pair) => pair.includes(name))?.find((each) => each !== name);
      if (name !== 'pos') swapped.set(other ?? name, value, attributes.isHtml(name));
    }
    setCourse(draft, trace, index, { tail: head, head: tail, attributes: swapped });
  }
}

export function reconnect(draft: Draft, { edge: id, end, node: name, port }: EditOf<'reconnect'>): void {
  const trace = traceOf(draft);
  const edge = trace.edgesById.get(id) ?? missing('edge', id);
  if (!trace.graph.nodes.has(name) && trace.clusters.some((cluster) => cluster.id === name))
    throw new RefusedEdit('In DOT an edge joins nodes, not clusters. Move its end to a node inside.');
  const side = end === 'source' ? 'tail' : 'head';
  const attributes = filtered(edge.attributes, (key) => ![`${side}port`, `l${side}`, 'pos'].includes(key));
  const spot = [port?.name, port?.compass].filter(Boolean).join(':');
  if (spot) attributes.set(`${side}port`, spot);
  const node = trace.graph.nodes.get(name) ?? missing('node', name);
  if (node === edge[side] && spot === (edge.attributes.get(`${side}port`) ?? '')) return;
  setCourse(draft, trace, trace.graph.edges.indexOf(edge), { ...edge, [side]: node, attributes });
}

function setCourse(draft: Draft, trace: Trace, index: number, course: Course): void {
  const { splicer, graph } = trace;
  const inPlace = editsInPlace(trace, graph.edges[index], course).find((edits) => {
    const after = traceGraph(withEdits(draft.text, edits), graph.graphIndex);
    const edge = after.graph.edges[index];
    return (
      after.graph.edges.length === graph.edges.length &&
      hasSameNodes(trace, after) &&
      difference(course.attributes, edge.attributes).size === 0
    );
  });
  if (inPlace) return draft.apply(inPlace.map((edit) => splicer.narrowed(edit)));
  // The new statement comes first, so that the old one need not leave a bare mention of its nodes behind.
  draft.apply([splicer.append(graph.syntax, edgeStatement(trace, course))]);
  const next = traceOf(draft);
  if (next.graph.edges.length === graph.edges.length)
    throw new RefusedEdit('These nodes are joined already, and this graph allows no second edge.');
  const edits = rewriteGraph(next, { ...NO_CHANGE, deletedEdges: new Set([next.graph.edges[index]]) });
  draft.apply(edits.map((edit) => next.splicer.narrowed(edit)));
  restoreComments(draft, trace);
}

/** Other names in the statement; and the same with a mention of the node that would be left without one. */
function editsInPlace(trace: Trace, edge: DotEdge, course: Course): TextEdit[][] {
  const { splicer } = trace;
  const { statement, tail, head } = lastMentions(trace).get(edge) ?? {};
  if (!statement || trace.edgeMentions.get(statement)?.length !== 1 || !tail?.reference || !head?.reference)
    return [];
  const [from, to] = endsOf(trace, course);
  const edits = [splicer.replace(tail.reference, from), splicer.replace(head.reference, to)];
  const left = [edge.tail, edge.head].find((node) => node !== course.tail && node !== course.head);
  if (!left) return [edits];
  const text = splicer.edited(
    { start: statement.start, end: (statement.attributes ?? statement.operands.at(-1) ?? statement).end },
    edits,
  );
  return [edits, [splicer.replaceStatement(statement, [text, spellingOf(trace, left)])]];
}

function hasSameNodes(before: Trace, after: Trace): boolean {
  return [...before.graph.nodes.values()].every(({ name, index, attributes }) => {
    const node = after.graph.nodes.get(name);
    return (
      node &&
      before.homes[index]?.id === after.homes[node.index]?.id &&
      difference(attributes, node.attributes).size === 0
    );
  });
}

function withPort(name: string, port: string | undefined): string {
  return [name, ...(port ? port.split(/:(?=[^:]*$)/).map(spell) : [])].join(':');
}

function endsOf(trace: Trace, { tail, head, attributes }: Course): [string, string] {
  const nameOf = ({ name }: DotNode): string => {
    const node = trace.graph.nodes.get(name);
    return node ? spellingOf(trace, node) : spell(name);
  };
  return [
    withPort(nameOf(tail), attributes.get('tailport')),
    withPort(nameOf(head), attributes.get('headport')),
  ];
}

/** For the end of the graph. */
export function edgeStatement(trace: Trace, course: Course): string {
  const { syntax } = trace.graph;
  const defaults: Attributes = (trace.scopes.get(syntax) as Scope).edge;
  const settings = difference(course.attributes, defaults);
  for (const port of END_PAIRS[0]) if (course.attributes.get(port)) settings.delete(port);
  return withList(endsOf(trace, course).join(syntax.directed ? ' -> ' : ' -- '), itemsOf(settings));
}
