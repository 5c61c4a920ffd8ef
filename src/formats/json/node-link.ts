// A list of nodes and a list of edges, under the names that d3, NetworkX, graphology, sigma, vis and JGF give them.
import type { Graph, GraphEdge } from '../../model/graph';
import { append } from '../../model/lists';
import type { SourceRange, SourceText } from '../../model/source';
import { GraphBuilder, NO_ATTRIBUTES, plainEdge, plainNode } from '../builder';
import { styleFromAttributes } from '../network/style';
import { toBoolean } from '../values';
import { addWebcolaGroups, readWebcolaConstraints } from './cola-groups';
import {
  applyGraphlibValues,
  applyVisArrows,
  conventionsOf,
  isDirectedByDefault,
  isNetworkx,
  parentOf,
} from './dialects';
import { addHyperedges } from './jgf';
import {
  EDGE_LISTS,
  edgeEntries,
  END_FIELDS,
  endFieldsOf,
  ID_FIELDS,
  NODE_LISTS,
  nodeEntries,
  NodeNames,
  type EdgeEntry,
  type NodeEntry,
} from './node-link-entries';
import { isReactFlow, placeReactFlowNodes } from './react-flow';
import type { JsonGraph } from './shape';
import { attributesOf, isObject, JsonLines, JsonList, JsonObject, textOf, type Json } from './value';

export function nodeLinkGraph(root: Json): JsonGraph | undefined {
  const holder = nodeLinkHolder(root);
  return holder ? { name: nameOf(holder), read: (source) => readNodeLink(holder, source) } : undefined;
}

/** The object with the lists. A bare list of edges, or of nodes and edges, counts as one. */
export function nodeLinkHolder(root: Json): JsonObject | undefined {
  if (root === null || typeof root !== 'object') return undefined;
  const holder = isObject(root) ? root : holderOfList(root);
  const hasNodes = NODE_LISTS.some((name) => holder.list(name) ?? holder.object(name));
  const first = EDGE_LISTS.map((name) => holder.items(name)[0]).find((item) => item !== undefined);
  const holdsPairs = holder === root ? holder.list('edges') : root instanceof JsonLines;
  return hasNodes || endFieldsOf(first) || (holdsPairs && !isObject(first)) ? holder : undefined;
}

function holderOfList(list: JsonList): JsonObject {
  const { start, end, items } = list;
  const isNode = (item: Json): boolean =>
    isObject(item) && item.has('id') && !END_FIELDS.flat().some((name) => item.has(name));
  const nodes = items.some(endFieldsOf) ? items.filter(isNode) : [];
  if (nodes.length === 0 || !items.every(isObject)) return new JsonObject(start, end, ['edges', list]);
  const edges = items.filter((item) => !isNode(item));
  return new JsonObject(start, end, [
    'nodes',
    new JsonList(start, end, nodes),
    'edges',
    new JsonList(start, end, edges),
  ]);
}

function nameOf(holder: JsonObject): string {
  const inner = holder.object('graph') ?? holder.object('attributes');
  return holder.text('label') ?? holder.text('name') ?? inner?.text('name') ?? holder.text('id') ?? '';
}

export function readNodeLink(holder: JsonObject, source: SourceText): Graph {
  const builder = new GraphBuilder(source, 'json', isNetworkx(holder) ? 'ends' : 'graph');
  const nodes = nodeEntries(holder, source.text);
  const edges = edgeEntries(holder, nodes, source.text);
  const names = new NodeNames(nodes, edges);
  for (const node of nodes) addNode(builder, node, holder);
  const directed = isDirectedByDefault(holder, nodes, edges);
  const declaresNodes = NODE_LISTS.some((name) => holder.has(name));
  const isAdjacency = holder.has('adjacency');
  const mirrors = new Set(isAdjacency && !directed ? mirrorsOf(edges).values() : []);
  for (const entry of edges.filter((edge) => !mirrors.has(edge))) {
    const edge = edgeOf(entry, names, directed);
    if (!edge) {
      builder.warn('An edge needs a source and a target. This one is not drawn.', entry.range);
      continue;
    }
    if (isAdjacency) edge.id = '';
    builder.addEdge(edge);
    if (!declaresNodes) for (const id of [edge.source, edge.target]) declare(builder, id, entry.range);
  }
  addHyperedges(builder, holder);
  const groups = addWebcolaGroups(builder, holder, nodes);
  const inner = holder.object('graph');
  const graph = builder.finish(directed, attributesOf(inner ?? holder, [...NODE_LISTS, ...EDGE_LISTS]));
  styleFromAttributes(graph, conventionsOf(holder));
  for (const group of groups) if (group.attributes.size === 0) group.label = { text: '' };
  applyVisArrows(graph);
  applyGraphlibValues(graph, holder);
  if (isReactFlow(holder)) placeReactFlowNodes(graph);
  readWebcolaConstraints(graph, holder, nodes, source);
  return graph;
}

function declare(builder: GraphBuilder, id: string, range: SourceRange): void {
  if (!builder.node(id)) builder.addNode(plainNode(id, NO_ATTRIBUTES, range));
}

function addNode(builder: GraphBuilder, { id, value, range }: NodeEntry, holder: JsonObject): void {
  if (value === null) return builder.warn('This is not a node.', range);
  const idField = isObject(value) ? ID_FIELDS.slice(0, 2).filter((name) => value.text(name) === id) : [];
  const node = plainNode(id, isObject(value) ? attributesOf(value, idField) : NO_ATTRIBUTES, range);
  const parent = isObject(value) ? parentOf(value, holder) : undefined;
  if (parent) node.parent = parent;
  builder.addNode(node);
}

function edgeOf(
  { from, to, value, range }: EdgeEntry,
  names: NodeNames,
  byDefault: boolean,
): GraphEdge | undefined {
  const [source, target] = [names.idOf(from), names.idOf(to)];
  if (source === undefined || target === undefined) return undefined;
  if (!isObject(value))
    return plainEdge({ id: '', source, target, directed: byDefault, attributes: NO_ATTRIBUTES, range });
  const directed = toBoolean(value.get('directed')) ?? !(toBoolean(value.get('undirected')) ?? !byDefault);
  // NetworkX numbers parallel edges by "key"; graphology's keys are strings, and are ids.
  const key = value.get('key');
  const id = value.text('id') ?? (typeof key === 'string' ? key : '');
  return plainEdge({
    id,
    source,
    target,
    directed,
    attributes: attributesOf(value, ['id', ...(endFieldsOf(value) ?? [])]),
    range,
  });
}

/** An undirected adjacency list has each edge under both its ends. Gives the second entry for each first. */
export function mirrorsOf(edges: readonly EdgeEntry[]): Map<EdgeEntry, EdgeEntry> {
  const unmatched = new Map<string, EdgeEntry[]>();
  const mirrors = new Map<EdgeEntry, EdgeEntry>();
  for (const edge of edges) {
    const ends = [textOf(edge.from), textOf(edge.to)];
    const pair = JSON.stringify(ends);
    const first = ends[0] === ends[1] ? undefined : unmatched.get(JSON.stringify(ends.reverse()))?.shift();
    if (first) mirrors.set(first, edge);
    else append(unmatched, pair, edge);
  }
  return mirrors;
}
