import { RefusedEdit, type EditOf, type SourceEdit } from '../../model/edit';
import type { Graph, GraphNode } from '../../model/graph';
import type { Label } from '../../model/label';
import type { TextEdit } from '../../model/source';
import type { Draft } from '../draft';
import { directionField } from '../network/look-fields';
import type { AttributeMap } from './attribute-map';
import type { Cluster } from './clusters';
import type { DotEdge, DotNode, Scope } from './dot-graph';
import {
  missing,
  setEdgeAttributes,
  setGraphAttribute,
  setNodeAttributes,
  traceOf,
  withList,
} from './edit-attributes';
import { addMember, clusterNamed, group, lastBlock, setParent, subgraphOf, ungroup } from './edit-clusters';
import { reconnect, reverse } from './edit-ends';
import { setLook } from './edit-look';
import { mention } from './messages';
import { isQuotable, labelValue, quoted, spell } from './quote';
import { rewriteGraph } from './rewrite';
import type { Block } from './syntax';
import { spellingOf, type Trace } from './trace';

/** Makes the edit with the least changes to the text. Throws RefusedEdit. */
export function editDot(draft: Draft, edit: Exclude<SourceEdit, { kind: 'paste' }>): void {
  const { graph } = draft;
  const inOneStep = (editsOf: (trace: Trace) => TextEdit[]): void => {
    const trace = traceOf(draft);
    const edits = editsOf(trace).map((change) => trace.splicer.narrowed(change));
    draft.apply(edits.filter((change) => change.start < change.end || change.text !== ''));
  };
  switch (edit.kind) {
    case 'addNode':
      return inOneStep((trace) => [addNode(trace, edit)]);
    case 'connect':
      return inOneStep((trace) => [connect(trace, edit)]);
    case 'setNodeLabel':
      return inOneStep((trace) =>
        setNodeLabel(
          trace,
          graph.nodes.find(({ id }) => id === edit.node) ?? missing('node', edit.node),
          edit.label,
        ),
      );
    case 'setEdgeLabel':
      return setEdgeLabel(draft, graph, edit);
    case 'delete':
      return inOneStep((trace) => deleteElements(trace, edit));
    case 'setParent':
      return setParent(draft, edit);
    case 'group':
      return group(draft, edit);
    case 'ungroup':
      return edit.groups.forEach((id) => ungroup(draft, id));
    case 'reconnect':
      return reconnect(draft, edit);
    case 'reverse':
      return reverse(draft, edit.edges);
    case 'setLook':
      return setLook(draft, edit);
    case 'setDirection':
      return inOneStep((trace) =>
        setGraphAttribute(trace, trace.graph.root, ...directionField(graph, edit.direction), false),
      );
  }
}

function defaultsAtEnd(trace: Trace, block: Block): Scope {
  return trace.scopes.get(block) as Scope;
}

/** A file often ends with invisible helpers for its layout, and what is added after them must be seen. */
function visibleDespite(defaults: AttributeMap): string[] {
  return /invis/i.test(defaults.get('style') ?? '') ? ['style=solid'] : [];
}

function addNode(trace: Trace, { id, label, parent }: EditOf<'addNode'>): TextEdit {
  const { graph } = trace;
  if (graph.nodes.has(id) || clusterNamed(trace, id))
    throw new RefusedEdit(`The name ${mention(id)} is taken.`);
  if (!isQuotable(id)) throw new RefusedEdit(`DOT cannot spell the name ${mention(id)}.`);
  const home = subgraphOf(trace, parent);
  const defaults = defaultsAtEnd(trace, lastBlock(home)).node;
  const value = labelValue(label ?? id, /^m?record$/i.test(defaults.get('shape') ?? ''));
  const showsName = value === id && (defaults.get('label') ?? '\\N') === '\\N';
  const items = [...(showsName ? [] : [`label=${quoted(value)}`]), ...visibleDespite(defaults)];
  const quotesAll =
    graph.nodes.size > 0 &&
    [...graph.nodes.values()].every((node) => spellingOf(trace, node).startsWith('"'));
  return addMember(trace, home, withList(quotesAll ? quoted(id) : spell(id), items));
}

function connect(trace: Trace, { source, target }: EditOf<'connect'>): TextEdit {
  const { syntax, edges, nodes } = trace.graph;
  const [tail, head] = [source, target].map((id): DotNode => {
    const node = nodes.get(id);
    if (!node && clusterNamed(trace, id))
      throw new RefusedEdit('In DOT an edge joins nodes, not clusters. Connect a node inside it.');
    return node ?? missing('node', id);
  });
  const joins = (edge: DotEdge): boolean =>
    (edge.tail === tail && edge.head === head) ||
    (!syntax.directed && edge.tail === head && edge.head === tail);
  if (syntax.strict && edges.some(joins))
    throw new RefusedEdit('These nodes are joined already, and a strict graph allows no second edge.');
  const statement = `${spellingOf(trace, tail)} ${syntax.directed ? '->' : '--'} ${spellingOf(trace, head)}`;
  return trace.splicer.append(syntax, withList(statement, visibleDespite(defaultsAtEnd(trace, syntax).edge)));
}

/** The new label as DOT spells it, aligned as all lines of the old one were. */
function newLabel(old: Label | undefined, text: string, isRecord: boolean = false): string {
  const { content } = old ?? {};
  const only = content?.kind === 'record' && content.fields.length === 1 ? content.fields[0] : undefined;
  const lines = only?.kind === 'field' && only.port === undefined ? only.text : content;
  if (lines && lines.kind !== 'text') {
    throw new RefusedEdit(
      'This label has fields, cells or an image, which plain text would lose. Change it in the file.',
    );
  }
  const aligns = new Set(lines?.lines.map((line) => line.align));
  return quoted(labelValue(text, isRecord, aligns.size === 1 ? [...aligns][0] : undefined));
}

function setNodeLabel(trace: Trace, spec: GraphNode, text: string): TextEdit[] {
  if (spec.label.text === text) return [];
  if (spec.shape === 'point') throw new RefusedEdit('A node with shape=point shows no label.');
  const value = newLabel(spec.label, text, spec.shape === 'record' || spec.shape === 'Mrecord');
  if (spec.group) return setGraphAttribute(trace, subgraphOf(trace, spec.id), 'label', value);
  const node = trace.graph.nodes.get(spec.id) ?? missing('node', spec.id);
  return setNodeAttributes(trace, new Map([[node, new Map([['label', value]])]]));
}

function setEdgeLabel(draft: Draft, { edges }: Graph, { edge: id, label }: EditOf<'setEdgeLabel'>): void {
  const old = (edges.find((edge) => edge.id === id) ?? missing('edge', id)).label;
  if ((old?.text ?? '') !== label)
    setEdgeAttributes(draft, new Map([[id, new Map([['label', newLabel(old, label)]])]]));
}

function deleteElements(trace: Trace, edit: EditOf<'delete'>): TextEdit[] {
  const { graph, clusters, homes, standIns, edgesById } = trace;
  const chosen = new Set(edit.nodes);
  const groups = new Set<Cluster | undefined>();
  for (const cluster of clusters)
    if (chosen.delete(cluster.id) || groups.has(cluster.parent)) groups.add(cluster);
  for (const id of chosen) if (!graph.nodes.has(id)) missing('node', id);
  for (const node of graph.nodes.values())
    if (groups.has(standIns.get(node) ?? homes[node.index])) chosen.add(node.name);
  return rewriteGraph(trace, {
    deletedNodes: chosen,
    deletedEdges: new Set(edit.edges.map((id) => edgesById.get(id) ?? missing('edge', id))),
    deletedClusters: new Set(
      clusters.filter((cluster) => groups.has(cluster)).map(({ subgraph }) => subgraph),
    ),
  });
}
