// What all graphs need that are made from the file's for the sake of a view.
import { placingStyle } from '../../layout/placer';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';

const MAX_NAME_LENGTH = 24;

/** For a node or an edge that stands nowhere in the file. */
export const NO_SOURCE = { attributes: new Map<string, string>(), range: { start: 0, end: 0 } };

export function idsOf(items: readonly { id: string }[]): Set<string> {
  return new Set(items.map(({ id }) => id));
}

/** Gives ids that none of the items has, and none twice. */
export function idMaker(items: readonly { id: string }[]): (wanted: string) => string {
  const taken = idsOf(items);
  return (wanted) => {
    let id = wanted;
    while (taken.has(id)) id += "'";
    taken.add(id);
    return id;
  };
}

/** The first line of the text, cut to a length that a title can have. */
export function shortened(text: string, most: number = MAX_NAME_LENGTH): string {
  const letters = [...text.slice(0, 4 * most).split('\n')[0]];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

export function nameOf({ label, outsideLabel, id }: GraphNode): string {
  return shortened(label.text.trim() || outsideLabel?.text.trim() || id);
}

/** A node that the user thinks of as one. */
export function isPlain({ group, support, invisible }: GraphNode): boolean {
  return !group && !support && !invisible;
}

/** The graph with these nodes, and with the edges and rules that concern no others. */
export function withNodes(
  graph: Graph,
  nodes: GraphNode[],
  edges: readonly GraphEdge[] = graph.edges,
): Graph {
  const ids = idsOf(nodes);
  const has = (id: string): boolean => ids.has(id);
  const { ranks, constraints, root } = graph.hints;
  return {
    ...graph,
    nodes,
    edges: edges.filter(({ source, target }) => has(source) && has(target)),
    hints: {
      ...graph.hints,
      ranks: ranks
        ?.map((set) => ({ ...set, nodes: set.nodes.filter(has) }))
        .filter((set) => set.nodes.length > 0),
      constraints: constraints?.filter((rule) => rule.nodes.every(has)),
      root: root !== undefined && has(root) ? root : undefined,
    },
  };
}

/** Adds to the ids those of the groups round them. */
export function withAncestors(graph: Graph, ids: Set<string>): Set<string> {
  for (const { id, parent } of graph.nodes.toReversed())
    if (parent !== undefined && ids.has(id)) ids.add(parent);
  return ids;
}

/** Adds to the ids those of all that lies in them. */
export function withMembers(graph: Graph, ids: Set<string>): Set<string> {
  for (const { id, parent } of graph.nodes) if (parent !== undefined && ids.has(parent)) ids.add(id);
  return ids;
}

/** The file's positions are for its own graph. */
export function withoutGeometry(graph: Graph): Graph {
  const unplaced = { position: undefined, outsideLabelPosition: undefined, pinned: undefined };
  const unsized = { width: undefined, height: undefined };
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({ ...node, ...unplaced, ...(node.group && unsized) })),
    edges: graph.edges.map((edge) => ({ ...edge, route: undefined, labelPosition: undefined })),
    arrangement: undefined,
    hints: { ...graph.hints, style: placingStyle(graph), positions: undefined },
  };
}
