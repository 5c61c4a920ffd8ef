import { filtered } from '../../formats/dot/attribute-map';
import { finiteNumber, isSwitchedOn } from '../../formats/layout-attributes';
import type { Graph, GraphEdge } from '../../model/graph';
import type { Lens, Threshold } from '../../model/lens';
import { withAncestors, withNodes } from './derived';

const FILE_ATTRIBUTES = new Set(['threshold', 'thresholdby', 'hideisolated']);

/** The threshold that the graph's own attributes start it with. */
export function fileThreshold({ attributes }: Graph): Threshold | undefined {
  const by = attributes.get('thresholdby')?.trim();
  if (!by) return undefined;
  const value = Math.abs(finiteNumber(attributes.get('threshold')) ?? 0);
  return { by, value, hideIsolated: isSwitchedOn(attributes.get('hideisolated')) };
}

export function thresholdOf(graph: Graph, choice: Lens['threshold']): Threshold | undefined {
  return choice === 'off' ? undefined : (choice ?? fileThreshold(graph));
}

export function strengthOf({ attributes }: GraphEdge, name: string): number | undefined {
  const value = finiteNumber(attributes.get(name));
  return value === undefined ? undefined : Math.abs(value);
}

/** The graph without the edges that fall short of the chosen threshold, or else of the file's. One with no number stays. */
export function thresholded(graph: Graph, choice?: Lens['threshold']): Graph {
  const threshold = thresholdOf(graph, choice);
  // An export holds what is shown, and must not be thinned again when it is opened.
  const spent = fileThreshold(graph)
    ? { ...graph, attributes: filtered(graph.attributes, (name) => !FILE_ATTRIBUTES.has(name)) }
    : graph;
  if (!threshold) return spent;
  const edges = graph.edges.filter((edge) => (strengthOf(edge, threshold.by) ?? Infinity) >= threshold.value);
  if (edges.length === graph.edges.length) return spent;

  const [linked, stillLinked] = [endsOf(graph.edges), endsOf(edges)];
  const parents = new Set(graph.nodes.map(({ parent }) => parent));
  const staying = graph.nodes.filter(({ id, support }) => {
    if (stillLinked.has(id) || !(threshold.hideIsolated || support)) return true;
    return !linked.has(id) && !parents.has(id);
  });
  const ids = withAncestors(graph, new Set(staying.map(({ id }) => id)));
  return withNodes(
    spent,
    graph.nodes.filter(({ id }) => ids.has(id)),
    edges,
  );
}

function endsOf(edges: readonly GraphEdge[]): Set<string> {
  const ends = new Set<string>();
  for (const { source, target } of edges) ends.add(source).add(target);
  return ends;
}
