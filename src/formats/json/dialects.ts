// Where the tools that write nodes and links differ in what they leave unsaid.
import type { Graph } from '../../model/graph';
import type { Conventions } from '../network/style';
import { plainLabel, toBoolean, toNumber } from '../values';
import type { EdgeEntry, Entry } from './node-link-entries';
import { isObject, textOf, type JsonObject } from './value';

function someHave(entries: readonly Entry[], fields: readonly string[]): boolean {
  return entries.some(({ value }) => isObject(value) && fields.some((field) => value.has(field)));
}

export function isDirectedByDefault(
  holder: JsonObject,
  nodes: readonly Entry[],
  edges: readonly EdgeEntry[],
): boolean {
  const options = holder.object('options');
  const stated = toBoolean(holder.get('directed') ?? options?.get('directed'));
  if (stated !== undefined) return stated;
  if (options?.has('type')) return options.text('type') !== 'undirected';
  if (options?.object('edges')?.has('arrows')) return true;
  const isVis = someHave(edges, ['arrows']) || someHave(nodes, ['mass', 'physics', 'allowedToMoveX']);
  if (isVis && someHave(edges, ['from'])) return false;
  // d3, WebCola and sigma draw plain lines, but two edges that differ only in direction show that it matters.
  const isSigma = ['x', 'size'].every((field) => someHave(nodes, [field])) && someHave(edges, ['id']);
  return holder.has('links') || isSigma ? hasOpposedEdges(edges) : true;
}

function hasOpposedEdges(edges: readonly EdgeEntry[]): boolean {
  const pairs = new Set<string>();
  return edges.some((edge) => {
    const [from, to] = [textOf(edge.from), textOf(edge.to)];
    pairs.add(`${from}\n${to}`);
    return from !== to && pairs.has(`${to}\n${from}`);
  });
}

export function isNetworkx(holder: JsonObject): boolean {
  return holder.has('multigraph');
}

function isGraphlib(holder: JsonObject): boolean {
  return holder.objects('nodes')[0]?.has('v') ?? false;
}

function isNeo4j(holder: JsonObject): boolean {
  return (
    holder.has('relationships') ||
    holder.has('rels') ||
    holder.objects('nodes')[0]?.list('labels') !== undefined
  );
}

/** NetworkX has no groups, so there a parent is data like any other. */
export function parentOf(node: JsonObject, holder: JsonObject): string | undefined {
  return isNetworkx(holder)
    ? undefined
    : (node.text('parent') ?? node.text('parentId') ?? node.text('parentNode'));
}

export function conventionsOf(holder: JsonObject): Conventions {
  if (isGraphlib(holder)) return { inPoints: true };
  if (isNeo4j(holder)) return { edgeLabel: 'type' };
  const isGraphology = holder.objects('nodes')[0]?.has('key');
  return isNetworkx(holder) || isGraphology ? { yUp: true } : {};
}

/** graphlib calls the value of a node or an edge its label, and that may be a bare string. */
export function applyGraphlibValues(graph: Graph, holder: JsonObject): void {
  if (!isGraphlib(holder)) return;
  for (const element of [...graph.nodes, ...graph.edges]) {
    const value = element.attributes.get('value');
    if (value && toNumber(value) === undefined && !element.attributes.has('label'))
      element.label = plainLabel(value);
  }
}

/** vis writes `"arrows": "to, from"` or `"arrows": {"to": {"enabled": true}}`. */
export function applyVisArrows(graph: Graph): void {
  for (const edge of graph.edges) {
    const { attributes } = edge;
    if (attributes.size === 0) continue;
    const has = (end: string): boolean =>
      attributes.get('arrows')?.includes(end) ??
      toBoolean(attributes.get(`arrows.${end}`) ?? attributes.get(`arrows.${end}.enabled`)) ??
      attributes.has(`arrows.${end}.type`);
    if (has('from'))
      Object.assign(edge.look, { sourceArrow: 'normal', targetArrow: has('to') ? 'normal' : 'none' });
    if (has('from') || has('to')) edge.directed = graph.directed = true;
  }
}
