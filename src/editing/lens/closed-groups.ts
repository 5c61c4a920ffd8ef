// Groups that the file itself has closed, as yEd does. It is read with each as one node, until the user unfolds one.
import { layout } from '../../layout/layout';
import type { ArrangedNode, Arrangement } from '../../model/arrangement';
import {
  boxOf,
  clamp,
  emptyBounds,
  extendByBox,
  extent,
  type Axis,
  type Bounds,
  type Point,
} from '../../model/geometry';
import type { Graph } from '../../model/graph';
import { measureNode } from '../../render/measure';
import { arrangementOf, mappedEdge, mappedNode } from '../arrangement';

/** For the border and the title of a group, on each side. */
const GROUP_ROOM = 20;

export function closedGroupsOf({ opened }: Graph): string[] {
  return opened?.nodes.filter((node) => node.folded).map(({ id }) => id) ?? [];
}

/** The file's graph, with its closed groups marked as ones that can be unfolded. */
export function withClosedMarked(graph: Graph): Graph {
  const closed = new Set(closedGroupsOf(graph));
  if (closed.size === 0) return graph;
  return {
    ...graph,
    nodes: graph.nodes.map((node) => (closed.has(node.id) ? { ...node, folded: true } : node)),
  };
}

export function withClosedOpened(graph: Graph): Graph {
  const { opened } = graph;
  return opened ? { ...opened, nodes: opened.nodes.map((node) => ({ ...node, folded: undefined })) } : graph;
}

/** The arrangement of the graph with all groups open: members stand as the file has them, round their group's place. */
export function openedArrangement(graph: Graph, arrangement: Arrangement): Arrangement {
  const opened = withClosedOpened(graph);
  const closed = new Set(closedGroupsOf(graph));
  let spread = arrangement;
  // Outer groups come first, so each has a place by the time that it is opened.
  for (const id of closed) spread = withMembersAt(spread, id, membersOf(opened, id, closed));
  const parents = new Set(opened.nodes.map(({ parent }) => parent));
  const previous = { ...spread, nodes: spread.nodes.filter(({ id }) => !parents.has(id)) };
  return arrangementOf(layout(opened, { style: 'keep', previous }), previous);
}

/** The row and the column of the closed group widen to hold its members. */
function withMembersAt(
  arrangement: Arrangement,
  group: string,
  members: readonly ArrangedNode[],
): Arrangement {
  const place = arrangement.nodes.find(({ id }) => id === group);
  if (!place || members.length === 0) return arrangement;
  const box = boxOf(boundsOfNodes(members));
  const along = (at: number, axis: Axis): number => {
    const growth = Math.max(0, (extent(box, axis) - extent(place, axis)) / 2 + GROUP_ROOM);
    return at + growth * clamp((2 * (at - place[axis])) / (extent(place, axis) || 1), -1, 1);
  };
  const aside = ({ x, y }: Point): Point => ({ x: along(x, 'x'), y: along(y, 'y') });
  const centred = ({ x, y }: Point): Point => ({ x: x - box.x + place.x, y: y - box.y + place.y });
  return {
    ...arrangement,
    nodes: [
      ...arrangement.nodes
        .filter((node) => node !== place)
        .map((node) => ({ ...mappedNode(node, aside), fixed: false })),
      ...members.map((node) => mappedNode(node, centred)),
    ],
    edges: arrangement.edges.map((edge) => ({ ...mappedEdge(edge, aside), fixed: false })),
  };
}

/** The members that the file places, short of those in further closed groups. */
function membersOf(opened: Graph, group: string, closed: ReadonlySet<string>): ArrangedNode[] {
  const inside = new Set([group]);
  return opened.nodes.flatMap((node) => {
    if (node.parent === undefined || !inside.has(node.parent)) return [];
    if (node.group && !closed.has(node.id)) inside.add(node.id);
    const isLeaf = !node.group || closed.has(node.id);
    return isLeaf && node.position ? [{ id: node.id, ...node.position, ...measureNode(node) }] : [];
  });
}

function boundsOfNodes(nodes: readonly ArrangedNode[]): Bounds {
  const bounds = emptyBounds();
  for (const node of nodes) extendByBox(bounds, node);
  return bounds;
}
