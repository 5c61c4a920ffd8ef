import { RefusedEdit, type SourceEdit } from '../../model/edit';
import type { Graph, GraphNode } from '../../model/graph';
import type { Label } from '../../model/label';
import type { TextEdit } from '../../model/source';
import type { AttributeMap } from './attribute-map';
import { isCluster, type Cluster } from './clusters';
import { mention } from './messages';
import { isQuotable, labelValue, quoted, spell } from './quote';
import type { DotEdge, DotNode, DotSubgraph, Scope } from './dot-graph';
import { rewriteGraph, type Change } from './rewrite';
import { forEachStatement, type Block, type ChainStatement, type NodeList } from './syntax';
import { spellingOf, traceGraph, type Trace } from './trace';

type EditOf<Kind> = Extract<SourceEdit, { kind: Kind }>;

const NO_CHANGE: Change = { deletedNodes: new Set(), deletedEdges: new Set(), deletedClusters: new Set() };

/** The least changes to `text`, in order, that make the edit in `graph`, which was read from it. Throws RefusedEdit. */
export function editDot(text: string, graph: Graph, edit: SourceEdit): TextEdit[] {
  const trace = traceGraph(text, graph.graphIndex);
  return editsFor(trace, graph, edit)
    .map((change) => trace.splicer.narrowed(change))
    .filter((change) => change.start < change.end || change.text !== '');
}

function editsFor(trace: Trace, graph: Graph, edit: SourceEdit): TextEdit[] {
  switch (edit.kind) {
    case 'addNode':
      return [addNode(trace, edit)];
    case 'connect':
      return [connect(trace, edit)];
    case 'setNodeLabel':
      return setNodeLabel(
        trace,
        graph.nodes.find(({ id }) => id === edit.node) ?? missing('node', edit.node),
        edit.label,
      );
    case 'setEdgeLabel':
      return setEdgeLabel(trace, edit, graph.edges.find(({ id }) => id === edit.edge)?.label);
    case 'delete':
      return deleteElements(trace, edit);
  }
}

function missing(what: string, id: string): never {
  throw new RefusedEdit(`The file has no ${what} ${mention(id)}.`);
}

function clusterNamed(trace: Trace, id: string): Cluster | undefined {
  return trace.clusters.find((cluster) => cluster.id === id);
}

function lastBlock({ blocks }: DotSubgraph): Block {
  return blocks[blocks.length - 1];
}

function defaultsAtEnd(trace: Trace, block: Block): Scope {
  return trace.scopes.get(block) as Scope;
}

function withList(statement: string, items: readonly string[]): string {
  return items.length === 0 ? statement : `${statement} [${items.join(', ')}]`;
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
  const home =
    parent === undefined ? graph.root : (clusterNamed(trace, parent) ?? missing('group', parent)).subgraph;
  const defaults = defaultsAtEnd(trace, lastBlock(home)).node;
  const value = labelValue(label ?? id, /^m?record$/i.test(defaults.get('shape') ?? ''));
  const showsName = value === id && (defaults.get('label') ?? '\\N') === '\\N';
  const items = [...(showsName ? [] : [`label=${quoted(value)}`]), ...visibleDespite(defaults)];
  const quotesAll =
    graph.nodes.size > 0 &&
    [...graph.nodes.values()].every((node) => spellingOf(trace, node).startsWith('"'));
  return addMember(trace, home, withList(quotesAll ? quoted(id) : spell(id), items));
}

/** A new member of a subgraph that is the end of an edge would get that edge, so such a one is opened again later. */
function addMember({ graph, splicer }: Trace, home: DotSubgraph, statement: string): TextEdit {
  const edgeEnds = new Set<unknown>();
  forEachStatement(graph.syntax, (other) => {
    if (other.kind === 'chain' && other.operands.length > 1)
      for (const operand of other.operands) edgeEnds.add(operand);
  });
  const path: DotSubgraph[] = [];
  for (let at: DotSubgraph | undefined = home; at; at = at.parent) path.push(at);
  const reopened = path.slice(
    0,
    path.findLastIndex(({ blocks }) => blocks.some((block) => edgeEnds.has(block))) + 1,
  );
  const nested = reopened.reduce((inner, { name }) => {
    if (name === undefined)
      throw new RefusedEdit(
        'This cluster lies in the end of an edge, so a new node in it would get that edge too.',
      );
    return `subgraph ${spell(name)} { ${inner} }`;
  }, statement);
  return splicer.append(lastBlock(path[reopened.length]), nested);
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
  if (spec.group)
    return [
      setClusterLabel(trace, (clusterNamed(trace, spec.id) ?? missing('group', spec.id)).subgraph, value),
    ];
  const node = trace.graph.nodes.get(spec.id) ?? missing('node', spec.id);
  const statement = labelStatement(trace, node);
  if (statement) return [trace.splicer.setAttribute(statement, 'label', value)];
  return [trace.splicer.append(trace.graph.syntax, `${spellingOf(trace, node)} [label=${value}]`)];
}

/** A statement about this node alone, after which none sets its label. */
function labelStatement(trace: Trace, node: DotNode): ChainStatement | undefined {
  let best: ChainStatement | undefined;
  forEachStatement(trace.graph.syntax, (statement) => {
    if (statement.kind !== 'chain' || statement.operands.length > 1 || statement.operands[0].kind !== 'nodes')
      return;
    const { nodes }: NodeList = statement.operands[0];
    if (!nodes.some(({ id }) => id.text === node.name)) return;
    const setsLabel = statement.attributes?.items.some(({ name }) => name === 'label');
    if (setsLabel) best = undefined;
    if (nodes.length === 1 && (!best || (statement.attributes && !best.attributes))) best = statement;
  });
  return best;
}

/** Clusters inherit the label that holds where they start, so those inside must not see the new one. */
function setClusterLabel({ splicer }: Trace, cluster: DotSubgraph, value: string): TextEdit {
  const present = cluster.blocks
    .flatMap(({ statements }) =>
      statements.flatMap((statement) => (statement.kind === 'graph' ? statement.attributes.items : [])),
    )
    .findLast(({ name }) => name === 'label');
  const inherits = (inner: DotSubgraph): boolean =>
    inner.attributes.get('label') === cluster.attributes.get('label') &&
    (isCluster(inner) || inner.children.some(inherits));
  const hasHeirs = cluster.children.some(
    (child) => child.blocks[0].start > (present?.start ?? 0) && inherits(child),
  );
  const [first] = cluster.blocks;
  if (!hasHeirs && present) return splicer.replace(present.value, value);
  if (!hasHeirs && first.statements.length > 0) return splicer.prepend(first, `label=${value}`);
  return splicer.append(lastBlock(cluster), `label=${value}`);
}

function setEdgeLabel(
  trace: Trace,
  { edge: id, label }: EditOf<'setEdgeLabel'>,
  old: Label | undefined,
): TextEdit[] {
  const edge = trace.edgesById.get(id) ?? missing('edge', id);
  if ((old?.text ?? '') === label) return [];
  const last =
    [...trace.edgeMentions.values()].flat().findLast((candidate) => candidate.edge === edge) ??
    missing('edge', id);
  const { statement } = last;
  const edit = trace.splicer.setAttribute(statement, 'label', newLabel(old, label));
  if (trace.edgeMentions.get(statement)?.length === 1) return [edit];
  const start = statement.operands[statement.operands.length - 1].end;
  const attributes = trace.splicer.edited({ start, end: statement.attributes?.end ?? start }, [edit]);
  return rewriteGraph(trace, { ...NO_CHANGE, singled: { mention: last, attributes } });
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
