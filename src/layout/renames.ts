import type { Arrangement } from '../model/arrangement';
import type { Constraint } from '../model/constraint';
import type { Graph } from '../model/graph';
import { respelled } from '../model/respell';

interface EdgeEnds {
  source: string;
  target: string;
}

/** Beyond this many pairs the text was replaced rather than edited. */
const MAX_PAIRS = 250_000;
const MIN_LIKENESS = 0.5;

/** The arrangement under the graph's ids: a new node that has a vanished node's edges is that node, renamed. */
export function followRenames(stored: Arrangement, graph: Graph): Arrangement {
  const arrangement = respelled(stored, graph);
  const newIds = findRenames(arrangement, graph);
  if (newIds.size === 0) return arrangement;
  const renamed = (id: string): string => newIds.get(id) ?? id;
  const edgeIds = new Map<string, string[]>();
  const keyOf = ({ source, target }: EdgeEnds): string => JSON.stringify([source, target]);
  for (const edge of graph.edges) edgeIds.set(keyOf(edge), [...(edgeIds.get(keyOf(edge)) ?? []), edge.id]);
  return {
    ...arrangement,
    nodes: arrangement.nodes.map((node) => ({ ...node, id: renamed(node.id) })),
    edges: arrangement.edges.map((edge) => {
      if (!newIds.has(edge.source) && !newIds.has(edge.target)) return edge;
      const ends = { source: renamed(edge.source), target: renamed(edge.target) };
      return { ...edge, ...ends, id: edgeIds.get(keyOf(ends))?.shift() ?? edge.id };
    }),
    constraints: arrangement.constraints?.map(
      (rule) => ({ ...rule, nodes: rule.nodes.map(renamed) }) as Constraint,
    ),
  };
}

function findRenames(arrangement: Arrangement, graph: Graph): Map<string, string> {
  const arranged = new Set(arrangement.nodes.map((node) => node.id));
  const present = new Set(graph.nodes.map((node) => node.id));
  const vanished = arrangement.nodes.filter((node) => !present.has(node.id));
  const added = graph.nodes.filter((node) => !arranged.has(node.id) && !node.group);
  const renames = new Map<string, string>();
  const pairs = vanished.length * added.length;
  if (pairs === 0 || pairs > MAX_PAIRS) return renames;

  const isKept = (id: string): boolean => arranged.has(id) && present.has(id);
  const linksBefore = linksByNode(arrangement.edges, vanished, isKept);
  const linksNow = linksByNode(graph.edges, added, isKept);
  const candidates = vanished.flatMap((old, i) =>
    added.flatMap((node, j) => {
      const likeness = jaccard(linksBefore[i], linksNow[j]);
      // A node that went long ago is no likely match, unless its edges say so beyond doubt.
      const needed = old.absent ? (linksNow[j].size === 0 ? Infinity : 1) : MIN_LIKENESS;
      const merit = likeness + (old.absent ? 0 : 0.01) + 0.001 * commonPrefix(old.id, node.id);
      return likeness >= needed ? [{ from: old.id, to: node.id, merit }] : [];
    }),
  );
  const taken = new Set<string>();
  for (const { from, to } of candidates.sort((a, b) => b.merit - a.merit)) {
    if (renames.has(from) || taken.has(to)) continue;
    renames.set(from, to);
    taken.add(to);
  }
  return renames;
}

/** Each node's edges, by direction and far end. Far ends that came or went may be renamed too, so they all look alike. */
function linksByNode(
  edges: readonly EdgeEnds[],
  nodes: readonly { id: string }[],
  isKept: (id: string) => boolean,
): Set<string>[] {
  const links = new Map(nodes.map(({ id }) => [id, new Set<string>()]));
  for (const { source, target } of edges) {
    links.get(source)?.add(isKept(target) ? `>:${target}` : '>');
    links.get(target)?.add(isKept(source) ? `<:${source}` : '<');
  }
  return [...links.values()];
}

function jaccard(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const common = [...a].filter((item) => b.has(item)).length;
  return a.size + b.size === 0 ? 1 : common / (a.size + b.size - common);
}

function commonPrefix(a: string, b: string): number {
  let length = 0;
  while (length < 9 && length < a.length && a[length] === b[length]) length++;
  return length;
}
