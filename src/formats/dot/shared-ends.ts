// `samehead` and `sametail`. The edges get one port, so their end stays shared however the nodes are moved.
import { feedbackArcOrder } from '../../graph/feedback-arc-set';
import type { Point } from '../../model/geometry';
import type { Graph, GraphEdge } from '../../model/graph';
import { append } from '../../model/lists';
import type { Direction } from '../../model/style';

const ENDS = [
  { end: 'source', other: 'target', attribute: 'sametail' },
  { end: 'target', other: 'source', attribute: 'samehead' },
] as const;

/** Of a node, as seen along the flow. */
type Side = 'back' | 'front' | 'left' | 'right';

interface SharedEnd {
  end: 'source' | 'target';
  node: string;
  edges: GraphEdge[];
  farEnds: string[];
}

/** For a layered drawing. A shared end lies on the side that most of its edges will come from. */
export function shareEnds(graph: Graph): void {
  const shared = sharedEndsOf(graph.edges);
  if (shared.length === 0) return;
  const sideTowards = sideChooser(graph);
  const bySide = new Map<string, { side: Side; each: SharedEnd }[]>();
  for (const each of shared) {
    const side = commonest(each.farEnds.map((far) => sideTowards(each.node, far)));
    append(bySide, `${side} ${each.node}`, { side, each });
  }
  for (const row of bySide.values()) {
    row.forEach(({ side, each: { end, edges } }, place) => {
      const offset = offsetOn(side, (place + 1) / (row.length + 1) - 0.5, graph.hints.direction ?? 'down');
      for (const edge of edges) edge[`${end}Port`] = { offset };
    });
  }
}

function sharedEndsOf(edges: readonly GraphEdge[]): SharedEnd[] {
  const found = new Map<string, SharedEnd>();
  for (const edge of edges) {
    for (const { end, other, attribute } of ENDS) {
      const name = edge.attributes.get(attribute);
      if (!name || edge.source === edge.target || edge[`${end}Port`] || edge[`${end}Group`]) continue;
      const key = JSON.stringify([end, edge[end], name]);
      const each = found.get(key) ?? { end, node: edge[end], edges: [], farEnds: [] };
      each.edges.push(edge);
      each.farEnds.push(edge[other]);
      found.set(key, each);
    }
  }
  return [...found.values()].filter((each) => each.edges.length > 1);
}

/** Foresees the layers by breaking the cycles as the layered style does. */
function sideChooser({ nodes, edges, hints }: Graph): (node: string, far: string) => Side {
  const indexes = new Map(nodes.map(({ id }, index) => [id, index]));
  const leaders = new Map(hints.ranks?.flatMap((set) => set.nodes.map((id) => [id, set.nodes[0]] as const)));
  const indexOf = (id: string): number => indexes.get(id) ?? 0;
  const leaderOf = (id: string): number => indexOf(leaders.get(id) ?? id);
  const arcs = edges
    .filter(({ source, target, free }) => !free && leaderOf(source) !== leaderOf(target))
    .map(({ source, target, weight = 1 }) => ({
      tail: leaderOf(source),
      head: leaderOf(target),
      length: 1,
      weight,
    }));
  const place = feedbackArcOrder(nodes.length, arcs);
  const links = new Set(edges.map(({ source, target }) => `${indexOf(source)} ${indexOf(target)}`));
  return (node, far) => {
    if (leaderOf(node) !== leaderOf(far))
      return place[leaderOf(far)] < place[leaderOf(node)] ? 'back' : 'front';
    return links.has(`${indexOf(far)} ${indexOf(node)}`) ? 'left' : 'right';
  };
}

function commonest(sides: readonly Side[]): Side {
  const countOf = (side: Side): number => sides.filter((each) => each === side).length;
  return [...new Set(sides)].reduce((best, side) => (countOf(side) > countOf(best) ? side : best));
}

function offsetOn(side: Side, at: number, direction: Direction): Point {
  const [across, along] = { back: [at, -0.5], front: [at, 0.5], left: [-0.5, at], right: [0.5, at] }[side];
  const signed = direction === 'up' || direction === 'left' ? -along : along;
  return direction === 'down' || direction === 'up' ? { x: across, y: signed } : { x: signed, y: across };
}
