// Compares what we read from DOT text with what Graphviz reads.
import type { Graphviz } from '@hpcc-js/wasm-graphviz';
import { WRITTEN_BY_GRAPHVIZ } from '../../src/formats/dot/attributes';
import { findClusters, type Cluster } from '../../src/formats/dot/clusters';
import type { DotGraph, DotSubgraph } from '../../src/formats/dot/dot-graph';
import { resolveGraph } from '../../src/formats/dot/resolve';
import { SourceText } from '../../src/model/source';

type JsonObject = Record<string, unknown>;

interface JsonSubgraph extends JsonObject {
  name: string;
  nodes?: number[];
}

interface JsonGraph extends JsonObject {
  _subgraph_cnt: number;
  objects?: JsonSubgraph[];
  edges?: (JsonObject & { tail: number; head: number })[];
}

/** Fields of the JSON itself, and attributes that Graphviz's layout sets or its JSON leaves out. */
const UNCOMPARED = new Set([...WRITTEN_BY_GRAPHVIZ, ...'name _gvid bb key charset layout'.split(' ')]);

/** Facts that only one side reads; none if the two agree. Text that only one accepts is a difference too. */
export function differencesFromGraphviz(text: string, graphviz: Graphviz): string[] {
  const [ours, theirs] = [attempt(() => ourFacts(text)), attempt(() => graphvizFacts(text, graphviz))];
  if (ours instanceof Error && theirs instanceof Error) return [];
  if (ours instanceof Error) return [`only Graphviz reads it; we say: ${ours.message}`];
  if (theirs instanceof Error) return [`only we read it; Graphviz says: ${theirs.message}`];
  const balance = new Map<string, number>();
  for (const fact of ours) balance.set(fact, (balance.get(fact) ?? 0) + 1);
  for (const fact of theirs) balance.set(fact, (balance.get(fact) ?? 0) - 1);
  return [...balance]
    .filter(([, count]) => count !== 0)
    .map(([fact, count]) => `${count > 0 ? 'ours' : 'Graphviz'}: ${fact}`);
}

function attempt(read: () => string[]): string[] | Error {
  try {
    return read();
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

function fact(subject: unknown[], attributes: Iterable<[string, unknown]>): string {
  const isSet = ([name, value]: [string, unknown]): boolean =>
    typeof value === 'string' &&
    value !== '' &&
    !UNCOMPARED.has(name) &&
    !(name === 'label' && value === '\\N');
  return JSON.stringify([...subject, [...attributes].filter(isSet).sort(([a], [b]) => (a < b ? -1 : 1))]);
}

function ourFacts(text: string): string[] {
  const source = new SourceText(text);
  const graph = resolveGraph(source, 0);
  const subgraphs: DotSubgraph[] = [...graph.root.children];
  for (const { children } of subgraphs) subgraphs.push(...children);
  return [
    fact(['graph', graph.syntax.directed, graph.syntax.strict], graph.root.attributes),
    ...Array.from(graph.nodes.values(), ({ name, index, attributes }) =>
      fact(['node', index, name], attributes),
    ),
    ...graph.edges.map(({ tail, head, attributes }) => fact(['edge', tail.name, head.name], attributes)),
    ...subgraphs.map((subgraph) =>
      fact(
        ['subgraph', subgraph.name ?? '', subgraph.members.list().map(({ name }) => name)],
        subgraph.attributes,
      ),
    ),
    ...misplacedNodes(graph, source),
  ];
}

/** A node's groups must be among the clusters that name it, and take in all of those that are nested in them. */
function misplacedNodes(graph: DotGraph, source: SourceText): string[] {
  const { clusters, homes, standIns } = findClusters(graph, source);
  const members = new Map<Cluster | undefined, Set<unknown>>(
    clusters.map((cluster) => [cluster, new Set(cluster.subgraph.members.list())]),
  );
  return [...graph.nodes.values()]
    .filter((node) => {
      const home = homes[node.index];
      const couldGoDeeper = clusters.some(
        (cluster) => cluster.parent === home && members.get(cluster)?.has(node),
      );
      return !standIns.has(node) && (couldGoDeeper || (home !== undefined && !members.get(home)?.has(node)));
    })
    .map(({ name }) => `${name} is in the wrong group`);
}

/**
 * The engine `nop` places nothing, and so leaves the subgraphs as the parser made them. Now and then, on the very
 * same text, it fails for want of positions; `osage` also leaves them alone, but is slower.
 */
function graphvizJson(text: string, graphviz: Graphviz): string {
  try {
    return graphviz.layout(text, 'dot_json', 'nop');
  } catch (error) {
    if (!String(error).includes('-n flag')) throw error;
    return graphviz.layout(text, 'dot_json', 'osage');
  }
}

function graphvizFacts(text: string, graphviz: Graphviz): string[] {
  const json = JSON.parse(graphvizJson(text, graphviz)) as JsonGraph;
  const { objects = [], edges = [], _subgraph_cnt: subgraphCount } = json;
  const nameOf = (index: number): string => objects[index].name;
  return [
    fact(['graph', json.directed, json.strict], Object.entries(json)),
    ...objects
      .slice(subgraphCount)
      .map((node, index) => fact(['node', index, node.name], Object.entries(node))),
    ...edges.map((edge) => fact(['edge', nameOf(edge.tail), nameOf(edge.head)], Object.entries(edge))),
    ...objects.slice(0, subgraphCount).map((subgraph) => {
      const members = (subgraph.nodes ?? []).toSorted((a, b) => a - b).map(nameOf);
      return fact(['subgraph', subgraph.name.replace(/^%\d+$/, ''), members], Object.entries(subgraph));
    }),
  ];
}
