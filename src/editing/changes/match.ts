// Pairs the nodes and edges of two versions of a graph, and tells how each pair differs.
import { WRITTEN_BY_GRAPHVIZ } from '../../formats/dot/attributes';
import { equal } from '../../model/equal';
import type { Attributes, Graph, GraphEdge, GraphNode } from '../../model/graph';
import { append } from '../../model/lists';
import { shortened } from '../lens/derived';

const LONGEST_VALUE = 60;
/** Where a thing stands is no part of what it is, and tools renumber the ids of edges. */
const IGNORED = new Set([...WRITTEN_BY_GRAPHVIZ, ...'bb lp pos xlp x y id source target'.split(' ')]);

/** It lacks `old` if it was added, and `now` if it was removed. */
export interface Match<T> {
  old?: T;
  now?: T;
  /** `now`, or else `old`. */
  shown: T;
  details: string[];
}

export function matchNodes(old: Graph, now: Graph): Match<GraphNode>[] {
  const detailsOf = old.format === now.format ? nodeDetails : withoutAttributes(nodeDetails);
  const rest = new Map(old.nodes.map((node) => [node.id, node]));
  const matches = now.nodes.map((node) => {
    const before = rest.get(node.id);
    rest.delete(node.id);
    return { old: before, now: node, shown: node, details: before ? detailsOf(before, node) : [] };
  });
  return [...matches, ...[...rest.values()].map(removed)];
}

/** Edges are known by their ends. Among parallel ones, those that are alike pair first. */
export function matchEdges(old: Graph, now: Graph): Match<GraphEdge>[] {
  const detailsOf = old.format === now.format ? edgeDetails : withoutAttributes(edgeDetails);
  const partners = new Map<GraphEdge, GraphEdge>();
  const rest = new Set(old.edges);
  const likeness = (edge: GraphEdge): unknown[] => [edge.label?.text, ...comparedOf(edge.attributes).sort()];
  for (const traitsOf of [likeness, (edge: GraphEdge) => [edge.label?.text], () => []]) {
    const keyOf = (edge: GraphEdge): string => JSON.stringify([endsOf(edge), traitsOf(edge)]);
    const waiting = new Map<string, GraphEdge[]>();
    for (const edge of [...rest].reverse()) append(waiting, keyOf(edge), edge);
    for (const edge of now.edges) {
      const partner = partners.has(edge) ? undefined : waiting.get(keyOf(edge))?.pop();
      if (partner && rest.delete(partner)) partners.set(edge, partner);
    }
  }
  const matches = now.edges.map((edge) => {
    const before = partners.get(edge);
    return { old: before, now: edge, shown: edge, details: before ? detailsOf(before, edge) : [] };
  });
  return [...matches, ...[...rest].map(removed)];
}

export function graphDetails(old: Graph, now: Graph): string[] {
  return old.format === now.format ? attributeDetails(old.attributes, now.attributes) : [];
}

function removed<T>(old: T): Match<T> {
  return { old, shown: old, details: [] };
}

/** Two formats say the same in different attributes. */
function withoutAttributes<T>(detailsOf: (old: T, now: T) => string[]): (old: T, now: T) => string[] {
  const attributes = new Map();
  return (old, now) => detailsOf({ ...old, attributes }, { ...now, attributes });
}

function endsOf({ source, target, directed }: GraphEdge): string[] {
  return directed ? [source, target] : [source, target].sort();
}

function nodeDetails(old: GraphNode, now: GraphNode): string[] {
  return [
    ...detail('group', old.parent, now.parent),
    ...elementDetails(old, now, ['group', 'shape', 'label', 'outsideLabel', 'look', 'invisible']),
  ];
}

function edgeDetails(old: GraphEdge, now: GraphEdge): string[] {
  const portsOf = ({ sourcePort, targetPort }: GraphEdge): string =>
    [sourcePort, targetPort]
      .map((port) => [port?.name, port?.compass].filter(Boolean).join(':'))
      .join(' ')
      .trim();
  const details = elementDetails(old, now, ['directed', 'label', 'sourceLabel', 'targetLabel', 'look']);
  return details.length > 0 ? details : detail('ports', portsOf(old), portsOf(now));
}

/** Some formats have no attributes for the `looks`. */
function elementDetails<T extends GraphNode | GraphEdge>(old: T, now: T, looks: (keyof T)[]): string[] {
  const label = detail('label', old.label?.text, now.label?.text);
  const others = attributeDetails(old.attributes, now.attributes);
  const details = [...label, ...others.filter((text) => label.length === 0 || !text.startsWith('label: '))];
  const looksAlike = looks.every((field) => equal(old[field], now[field]));
  return details.length > 0 || looksAlike ? details : ['appearance'];
}

function comparedOf(attributes: Attributes): [string, string][] {
  return [...attributes].filter(([name]) => !IGNORED.has(name));
}

function attributeDetails(old: Attributes, now: Attributes): string[] {
  const names = new Map([...comparedOf(now), ...comparedOf(old)]).keys();
  return [...names].flatMap((name) => detail(name, old.get(name), now.get(name)));
}

function detail(name: string, old: string = '', now: string = ''): string[] {
  const shown = (value: string): string => shortened(value.replace(/\s+/g, ' '), LONGEST_VALUE) || '(none)';
  return old === now ? [] : [`${name}: ${shown(old)} → ${shown(now)}`];
}
