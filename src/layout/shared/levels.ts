import { hasMembers, NO_NODE, type Diagram, type DiagramEdge } from '../../model/diagram';
import { clamp, type Bounds, type Point } from '../../model/geometry';
import { pulse } from '../../model/pulse';

/** An edge between two items of a level. An item that is a group stands in for the member at which the edge ends. */
export interface LevelEdge {
  edge: DiagramEdge;
  from: number;
  to: number;
}

/** The members of one group, or the top level: what is placed together. */
export interface Level {
  /** The group, or `NO_NODE`. */
  owner: number;
  /** The diagram's nodes; an item is an index into this. */
  nodes: readonly number[];
  links: LevelEdge[];
  /** Items with edges that leave the group, and where their far ends are in the start. */
  exits: { item: number; towards: Point }[];
}

/** Innermost first, so that a group's size is known when its own level is placed. */
export function levelsOf(diagram: Diagram): Level[] {
  const { nodes } = diagram;
  const roots = nodes.flatMap((node, index) => (node.parent === NO_NODE ? [index] : []));
  const levels = new Map<number, Level>([[NO_NODE, { owner: NO_NODE, nodes: roots, links: [], exits: [] }]]);
  nodes.forEach(
    (node, owner) =>
      hasMembers(node) && levels.set(owner, { owner, nodes: node.children, links: [], exits: [] }),
  );
  const itemOf = new Int32Array(nodes.length);
  for (const level of levels.values()) level.nodes.forEach((node, item) => (itemOf[node] = item));

  for (const edge of diagram.edges) {
    pulse();
    const ends = [edge.source, edge.target];
    // A group comes before its members, so the end with the later parent cannot be at the common level yet.
    while (nodes[ends[0]].parent !== nodes[ends[1]].parent) {
      const inner = nodes[ends[0]].parent > nodes[ends[1]].parent ? 0 : 1;
      const { x, y } = nodes[inner === 0 ? edge.target : edge.source];
      levels.get(nodes[ends[inner]].parent)?.exits.push({ item: itemOf[ends[inner]], towards: { x, y } });
      ends[inner] = nodes[ends[inner]].parent;
    }
    if (ends[0] !== ends[1])
      levels.get(nodes[ends[0]].parent)?.links.push({ edge, from: itemOf[ends[0]], to: itemOf[ends[1]] });
  }
  return [...levels.values()].reverse();
}

/** The point nearest to `point` of the bounds, from 0 to 1 on each axis. */
export function placeWithin({ left, top, right, bottom }: Bounds, point: Point): Point {
  const share = (at: number, low: number, high: number): number =>
    clamp(0.5 + (at - (low + high) / 2) / (high - low + 1), 0, 1);
  return { x: share(point.x, left, right), y: share(point.y, top, bottom) };
}
