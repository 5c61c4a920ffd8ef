import { layout } from '../layout/layout';
import type { Arrangement } from '../model/arrangement';
import type { Graph } from '../model/graph';
import { arrangementOf } from './arrangement';
import { idsOf, withAncestors, withNodes } from './lens/derived';

/**
 * A merge leaves gaps where the two sides did not fit together. They are filled with all nodes held in place, because
 * the style would take a missing route for a new edge, and move nodes for it.
 */
export function completedMerge(graph: Graph, merged: Arrangement): Arrangement {
  const known = withAncestors(graph, idsOf(merged.nodes));
  const nodes = graph.nodes.filter(({ id }) => known.has(id));
  const drawing = layout(withNodes(graph, nodes), { previous: merged, holds: true });
  return { ...arrangementOf(drawing, merged), arranged: merged.arranged };
}
