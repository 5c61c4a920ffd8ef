// A list of nodes and a list of edges, under the names that d3, NetworkX, graphology, sigma, vis and JGF give them.
import type { Graph, GraphEdge } from '../../model/graph';
import type { SourceRange, SourceText } from '../../model/source';
import { GraphBuilder, NO_ATTRIBUTES, plainEdge, plainNode } from '../builder';
import { styleFromAttributes } from '../network/style';
import { toBoolean } from '../values';
import { applyVisArrows, conventionsOf, isDirectedByDefault } from './dialects';
import { addHyperedges } from './jgf';
import {
  edgeEntries,
  nodeEntries,
  NodeNames,
  EDGE_LISTS,
  NODE_LISTS,
  ID_FIELDS,
  END_FIELDS,
  type EdgeEntry,
  type NodeEntry,
} from './node-link-entries';
import type { JsonGraph } from './shape';
import { attributesOf, isObject, JsonObject, textOf, type Json } from './value';
import { addWebcolaGroups, readWebcolaConstraints } from './webcola';

const EDGE_FIELDS = ['id', ...END_FIELDS.flat()];

export function nodeLinkGraphs(root: Json): JsonGraph[] {
  const holder = nodeLinkHolder(root);
  return holder ? [{ name: nameOf(holder), read: (source) => readNodeLink(holder, source) }] : [];
}

/** The object with the lists. A bare list of edges counts as one. */
export function nodeLinkHolder(root: Json): JsonObject | undefined {
  if (root === null || typeof root !== 'object') return undefined;
  const holder = isObject(root) ? root : new JsonObject(root.start, root.end, ['edges', root]);
  const hasNodes = NODE_LISTS.some((name) => holder.list(name) ?? holder.object(name));
  const first = EDGE_LISTS.map((name) => holder.items(name)[0]).find((item) => item !== undefined);
  const hasEnds = isObject(first) ? END_FIELDS.some((ends) => ends.every((end) => first.has(end))) : false;
  return hasNodes || hasEnds || (holder === root && holder.list('edges') && !isObject(first))
    ? holder
    : undefined;
}

export function nameOf(holder: JsonObject): string {
  const inner = holder.object('graph') ?? holder.object('attributes');
  return holder.text('label') ?? holder.text('name') ?? inner?.text('name') ?? holder.text('id') ?? '';
}

export function readNodeLink(holder: JsonObject, source: SourceText): Graph {
  const builder = new GraphBuilder(source, 'json');
  const nodes = nodeEntries(holder, source.text);
  const edges = edgeEntries(holder, nodes, source.text);
  const names = new NodeNames(nodes, edges);
  for (const node of nodes) addNode(builder, node);
  const directed = isDirectedByDefault(holder, nodes, edges);
  const declaresNodes = NODE_LISTS.some((name) => holder.has(name));
  const isAdjacency = holder.has('adjacency');
  for (const entry of isAdjacency && !directed ? withoutMirrors(edges) : edges) {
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
  readWebcolaConstraints(graph, holder, nodes, source);
  return graph;
}

function declare(builder: GraphBuilder, id: string, range: SourceRange): void {
  if (!builder.node(id)) builder.addNode(plainNode(id, NO_ATTRIBUTES, range));
}

function addNode(builder: GraphBuilder, { id, value, range }: NodeEntry): void {
  if (value === null) return builder.warn('This is not a node.', range);
  const idField = isObject(value) ? ID_FIELDS.slice(0, 2).filter((name) => value.text(name) === id) : [];
  const node = plainNode(id, isObject(value) ? attributesOf(value, idField) : NO_ATTRIBUTES, range);
  const parent = isObject(value) ? (value.text('parent') ?? value.text('parentId')) : undefined;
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
  const id =
    value.text('id') ?? (typeof key === 'string' && !value.has('weight') && key.length > 1 ? key : '');
  return plainEdge({ id, source, target, directed, attributes: attributesOf(value, EDGE_FIELDS), range });
}

/** An undirected adjacency list has each edge under both its ends. */
function withoutMirrors(edges: readonly EdgeEntry[]): EdgeEntry[] {
  const unmatched = new Map<string, number>();
  const nameOfPair = (a: Json | undefined, b: Json | undefined): string =>
    JSON.stringify([textOf(a), textOf(b)]);
  return edges.filter(({ from, to }) => {
    const [pair, mirror] = [nameOfPair(from, to), nameOfPair(to, from)];
    const waiting = pair === mirror ? 0 : (unmatched.get(mirror) ?? 0);
    if (waiting > 0) unmatched.set(mirror, waiting - 1);
    else unmatched.set(pair, (unmatched.get(pair) ?? 0) + 1);
    return waiting === 0;
  });
}
