// The library's way of doing what the editor does: a drawing carries the history that the editor keeps beside it.
import { keptVersions, nearestVersion } from '../layout/arranged/history';
import { layout } from '../layout/layout';
import type { LayoutOptions } from '../layout/options';
import { isArranged, type Arrangement } from '../model/arrangement';
import { EDGE_LABEL_SLOTS, type Drawing } from '../model/drawing';
import { equal } from '../model/equal';
import type { Graph } from '../model/graph';
import { arrangementOf } from './arrangement';

/** In nodes and edges, over all versions. */
const HISTORY_SIZE = 4000;

export function layoutWithHistory(graph: Graph, options: LayoutOptions & { previous?: Drawing }): Drawing {
  const { previous, style, edges } = options;
  const isRestyled =
    (style !== undefined && style !== previous?.style && style !== 'keep') ||
    (edges !== undefined && edges !== previous?.edgeStyle);
  if (!previous || !isArranged(previous) || isRestyled) return layout(graph, options);
  const earlier = (previous.history ?? []) as readonly Arrangement[];
  const last = arrangementOf(previous);
  // The caller may have changed the drawing, and then it stands in for the version that it was made from.
  const versions = earlier.some((version) => equal(version, last))
    ? earlier
    : [...earlier.filter((version) => !isOfSameGraph(version, last)), last];
  const start = nearestVersion(graph, versions);
  const drawing = layout(graph, { ...options, previous: { ...versions[start.index], page: previous.page } });
  const history = keptVersions(versions, start, HISTORY_SIZE / (graph.nodes.length + graph.edges.length));
  return start.isExact && history.length === 1 ? drawing : { ...drawing, history };
}

function isOfSameGraph(a: Arrangement, b: Arrangement): boolean {
  const [first, second] = [a, b].map(({ nodes, edges, arranged }) => ({
    arranged,
    nodes: nodes.map(({ id, parent, width, height }) => [id, parent, width, height]),
    edges: edges.map((edge) => [edge.id, EDGE_LABEL_SLOTS.map((slot) => edge[slot]?.width)]),
  }));
  return equal(first, second);
}
