// What becomes of a route when its nodes move: it is carried along if it can be, and else left to the router.
import { BoxIndex } from '../model/box-index';
import {
  endsOf,
  hasMembers,
  labelsOf,
  NO_NODE,
  type Anchor,
  type Diagram,
  type DiagramEdge,
  type DiagramNode,
} from '../model/diagram';
import {
  between,
  boundsOf,
  boxContains,
  carried,
  distance,
  isSameBox,
  type Box,
  type Point,
} from '../model/geometry';
import { isInsideOutline, segmentEntersOutline } from '../model/outline';
import { pulse } from '../model/pulse';
import { flatten, polylineLength, sharesAlong } from '../model/route';
import type { EdgeStyle } from '../model/style';

/** How far an end may be from where it belongs. */
const END_TOLERANCE = 2.5;
const PROBES = Array.from({ length: 16 }, (_, i) => ({
  x: END_TOLERANCE * Math.cos((i * Math.PI) / 8),
  y: END_TOLERANCE * Math.sin((i * Math.PI) / 8),
}));
const GRAZE = 0.5;
/** A route may be stretched by this share of its length and still look like itself. */
const MAX_STRETCH = 0.2;

export function copyBoxes(diagram: Diagram): Box[] {
  return diagram.nodes.map(({ x, y, width, height }) => ({ x, y, width, height }));
}

export interface CarryOptions {
  /** Edges that are in step with their nodes already. */
  isCarried?: (edge: number) => boolean;
  /** Off when Normalise follows, which may clear the way. */
  checkObstacles?: boolean;
}

/** Makes the routes that were drawn for the boxes `before` fit the present ones, and takes away those that cannot. */
export function carryRoutes(
  diagram: Diagram,
  before: readonly Box[],
  edgeStyle: EdgeStyle,
  { isCarried, checkObstacles = true }: CarryOptions = {},
): void {
  const obstacles = new BoxIndex(diagram.nodes.filter(isObstacle), (node) => boundsOf(node));
  diagram.edges.forEach((edge, index) => {
    pulse();
    if (!edge.route) return;
    const endsMoved = endsOf(edge).some((end) => !isSameBox(before[end], diagram.nodes[end]));
    if (endsMoved) edge.fixed = false;
    const follows = !endsMoved || isCarried?.(index) || carryRoute(diagram, edge, before, edgeStyle);
    const fits = follows && (edge.fixed || endsFit(diagram, edge));
    if (
      !fits ||
      (checkObstacles &&
        edgeStyle !== 'straight' &&
        isBlocked(diagram, edge, (a, b) => obstacles.along(a, b)))
    )
      forgetRoute(edge);
  });
}

export function forgetRoute(edge: DiagramEdge): void {
  edge.route = undefined;
  edge.shaped = edge.fixed = edge.labelMoved = false;
  for (const label of labelsOf(edge)) label.placed = false;
}

export function isObstacle(node: DiagramNode): boolean {
  return !hasMembers(node) && !node.spec.invisible && !node.spec.support;
}

/** Whether the route runs through a node other than its ends, as found by `near`. */
function isBlocked(
  diagram: Diagram,
  edge: DiagramEdge,
  near: (a: Point, b: Point) => readonly DiagramNode[],
): boolean {
  if (!edge.route || edge.spec.invisible) return false;
  const [source, target] = [diagram.nodes[edge.source], diagram.nodes[edge.target]];
  const blocks = (node: DiagramNode): boolean =>
    node !== source && node !== target && !(node.fixed && edge.fixed);
  const line = flatten(edge.route);
  return line.some(
    (b, i) =>
      i > 0 &&
      near(line[i - 1], b).some((node) => blocks(node) && segmentEntersOutline(line[i - 1], b, node, GRAZE)),
  );
}

/** Moves the ends with their nodes, and what lies between in proportion. Returns false, changing nothing, if that would look wrong. */
function carryRoute(
  diagram: Diagram,
  edge: DiagramEdge,
  before: readonly Box[],
  edgeStyle: EdgeStyle,
): boolean {
  const { route } = edge;
  if (!route) return false;
  const { points } = route;
  const [source, target] = [drawnEnd(edge.source, edge.sourceGroup), drawnEnd(edge.target, edge.targetGroup)];
  const first = carried(points[0], before[source], diagram.nodes[source]);
  const last = carried(points[points.length - 1], before[target], diagram.nodes[target]);
  const length = polylineLength(points);
  const stretch = distance(first, last);
  const isRigid = stretch < 0.02;
  const mayBend =
    edgeStyle !== 'orthogonal' && (edge.shaped || (points.length > 2 && stretch < MAX_STRETCH * length));
  if (!isRigid && !mayBend) return false;
  const shifts = sharesAlong(points).map((fraction) => between(first, last, fraction));
  for (const label of labelsOf(edge)) {
    const [toFirst, toLast] = [distance(label, points[0]), distance(label, points[points.length - 1])];
    const shift = between(first, last, toFirst / (toFirst + toLast || 1));
    label.x += shift.x;
    label.y += shift.y;
  }
  edge.route = {
    curve: route.curve,
    points: points.map(({ x, y }, i) => ({ x: x + shifts[i].x, y: y + shifts[i].y })),
  };
  return true;
}

function drawnEnd(node: number, group: number): number {
  return group === NO_NODE ? node : group;
}

/** Whether the route starts and ends where the edge's nodes, ports and groups now are. */
export function endsFit(diagram: Diagram, edge: DiagramEdge): boolean {
  const points = edge.route?.points ?? [];
  if (points.length < 2) return false;
  const fits = (point: Point, node: number, group: number, anchor?: Anchor): boolean =>
    group === NO_NODE ? endFits(point, diagram.nodes[node], anchor) : endFits(point, diagram.nodes[group]);
  return (
    fits(points[0], edge.source, edge.sourceGroup, edge.sourceAnchor) &&
    fits(points[points.length - 1], edge.target, edge.targetGroup, edge.targetAnchor)
  );
}

function endFits(point: Point, node: DiagramNode, anchor?: Anchor): boolean {
  if (!anchor) {
    // On the outline, some of the points round the end are inside and some outside.
    const inside = PROBES.filter(({ x, y }) =>
      isInsideOutline(node, { x: point.x + x, y: point.y + y }),
    ).length;
    const isSmall = Math.min(node.width, node.height) < 2 * END_TOLERANCE || node.spec.support === true;
    return isSmall ? boxContains(node, point, END_TOLERANCE) : inside > 0 && inside < PROBES.length;
  }
  // An edge to an inner field stops at the node's border, in line with the field.
  const { x, y, width, height } = anchor.box;
  const inLine =
    Math.abs(point.x - node.x - x) <= width / 2 + END_TOLERANCE ||
    Math.abs(point.y - node.y - y) <= height / 2 + END_TOLERANCE;
  return inLine && boxContains(node, point, END_TOLERANCE);
}
