import type { Graph, GraphNode } from '../../model/graph';
import type { Focus } from '../../model/lens';
import { append } from '../../model/lists';
import { withAncestors, withMembers, withNodes, withoutGeometry } from './derived';
import { withDotAttributes } from './dot-attributes';

const FOCUS_PEN = 2.5;

/** The nodes in focus, their neighbours, the groups round them and all edges among them. A group stands for its members. */
export function focused(graph: Graph, focus: Focus): Graph {
  const chosen = new Set(focus.nodes);
  const ids = withAncestors(graph, neighbourhood(graph, withMembers(graph, new Set(chosen)), focus));
  const nodes = graph.nodes
    .filter(({ id }) => ids.has(id))
    .map((node) => (chosen.has(node.id) ? stressed(node) : node));
  return withoutGeometry(withNodes(graph, nodes));
}

function neighbourhood(graph: Graph, reached: Set<string>, { depth, direction }: Focus): Set<string> {
  const next = new Map<string, string[]>();
  for (const { source, target, directed, invisible } of graph.edges) {
    if (invisible) continue;
    if (!directed || direction !== 'upstream') append(next, source, target);
    if (!directed || direction !== 'downstream') append(next, target, source);
  }
  const forks = new Set(graph.nodes.filter((node) => node.support).map(({ id }) => id));
  let frontier = [...reached];
  for (let step = 0; step < depth && frontier.length > 0; step++) {
    const found: string[] = [];
    for (const id of frontier) {
      for (const neighbour of next.get(id) ?? []) {
        if (reached.has(neighbour)) continue;
        reached.add(neighbour);
        // A hyperedge is one step, so its fork is passed within this one.
        (forks.has(neighbour) ? frontier : found).push(neighbour);
      }
    }
    frontier = found;
  }
  return reached;
}

function stressed(node: GraphNode): GraphNode {
  const strokeWidth = Math.max(FOCUS_PEN, node.look.strokeWidth ?? 0);
  return withDotAttributes({ ...node, look: { ...node.look, strokeWidth } }, ['penwidth']);
}
