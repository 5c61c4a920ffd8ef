// Measures of a drawing's quality. They look at geometry alone, so they judge any engine's drawing alike.
import { incidenceOf } from '../graph/adjacency';
import { hopsFrom } from '../graph/breadth-first';
import { crossingFraction, segmentsCross } from '../model/crossing';
import { routeOf, type Drawing, type DrawnEdge, type Pair } from '../model/drawing';
import {
  between,
  distance,
  emptyBounds,
  extendByBox,
  extendByPoint,
  turn,
  type Point,
} from '../model/geometry';
import { flatten, polylineLength } from '../model/route';
import { forNearbySegments, segmentsOf, shareANode } from './segments';

export type Picture = Pick<Drawing, 'nodes' | 'edges'>;

/** Edges of one node that meet within an arrowhead's length of their end converge there; they do not cross. */
const AT_THE_END = 12;

export interface Crossings {
  count: number;
  /** Degrees, at most 90; 90 when nothing crosses. */
  meanAngle: number;
}

export function crossings({ edges }: Picture): Crossings {
  let count = 0;
  let angles = 0;
  forNearbySegments(edges, 0, (a, b) => {
    if (!segmentsCross(a, b)) return;
    const fraction = crossingFraction(a.from, a.to, b.from, b.to);
    if (fraction === undefined) return;
    const at = between(a.from, a.to, fraction);
    if (shareANode(a.edge, b.edge) && (isAtAnEnd(a.edge, at) || isAtAnEnd(b.edge, at))) return;
    count++;
    const sine = turn(a.from, a.to, { x: a.from.x + b.to.x - b.from.x, y: a.from.y + b.to.y - b.from.y });
    angles += Math.asin(Math.min(1, Math.abs(sine) / distance(a.from, a.to) / distance(b.from, b.to)));
  });
  return { count, meanAngle: count === 0 ? 90 : (angles / count) * (180 / Math.PI) };
}

function isAtAnEnd({ points }: DrawnEdge, point: Point): boolean {
  return [points[0], points[points.length - 1]].some(([x, y]) => distance({ x, y }, point) < AT_THE_END);
}

/** The same nodes, joined from centre to centre. */
export function withCentreLines({ nodes, edges }: Picture): Picture {
  const centres = new Map(nodes.map(({ id, x, y }): [string, Pair] => [id, [x, y]]));
  const line = ({ source, target }: DrawnEdge): Pair[] =>
    [source, target].map((id) => centres.get(id) ?? [0, 0]);
  return { nodes, edges: edges.map((edge) => ({ ...edge, curve: 'polyline', points: line(edge) })) };
}

export function totalLength({ edges }: Picture): number {
  return edges.reduce((sum, edge) => sum + (edge.invisible ? 0 : polylineLength(flatten(routeOf(edge)))), 0);
}

/** Corners of polylines; curves have none. */
export function bends({ edges }: Picture): number {
  let count = 0;
  for (const edge of edges) {
    if (edge.curve !== 'polyline' || edge.invisible) continue;
    const { points } = routeOf(edge);
    for (let i = 2; i < points.length; i++) {
      const [a, b, c] = [points[i - 2], points[i - 1], points[i]];
      if (Math.abs(turn(a, b, c)) > 0.01 * distance(a, b) * distance(b, c)) count++;
    }
  }
  return count;
}

/** Of the box round all nodes and edges. */
export function area({ nodes, edges }: Picture): number {
  const bounds = emptyBounds();
  for (const node of nodes) extendByBox(bounds, node);
  for (const { to } of segmentsOf(edges)) extendByPoint(bounds, to.x, to.y);
  return nodes.length === 0 ? 0 : (bounds.right - bounds.left) * (bounds.bottom - bounds.top);
}

/** Directed edges that point against `flow`, a unit vector that is downwards by default. */
export function upwardEdges({ nodes, edges }: Picture, flow: Point = { x: 0, y: 1 }): number {
  const depth = new Map(nodes.map((node) => [node.id, node.x * flow.x + node.y * flow.y]));
  return edges.filter(
    (edge) => edge.directed && (depth.get(edge.target) ?? 0) < (depth.get(edge.source) ?? 0) - 1,
  ).length;
}

/** Pairs of edges that run on top of each other for some way. `excused` pairs, such as those of a fork, are left out. */
export function sharedSegments(
  { edges }: Picture,
  excused?: (a: DrawnEdge, b: DrawnEdge) => boolean,
): [DrawnEdge, DrawnEdge][] {
  const [sameLine, someWay] = [0.2, 4];
  const pairs = new Map<string, [DrawnEdge, DrawnEdge]>();
  forNearbySegments(edges, sameLine, (a, b) => {
    const length = distance(a.from, a.to);
    if (
      length < someWay ||
      [b.from, b.to].some((end) => Math.abs(turn(a.from, a.to, end)) > sameLine * length)
    )
      return;
    const along = ({ x, y }: Point): number =>
      ((x - a.from.x) * (a.to.x - a.from.x) + (y - a.from.y) * (a.to.y - a.from.y)) / length;
    const [start, end] = [along(b.from), along(b.to)].sort((p, q) => p - q);
    if (Math.min(end, length) - Math.max(start, 0) < someWay || excused?.(a.edge, b.edge)) return;
    pairs.set(JSON.stringify([a.edge.id, b.edge.id]), [a.edge, b.edge]);
  });
  return [...pairs.values()];
}

/** Over connected pairs, the sum of ((drawn - graph distance) / graph distance)^2 at the best uniform scale. */
export function stress(picture: Picture): number {
  const nodes = picture.nodes.filter((node) => !node.group);
  const indexOf = new Map(nodes.map((node, index) => [node.id, index]));
  const arcs = picture.edges
    .map(({ source, target }) => ({ tail: indexOf.get(source) ?? -1, head: indexOf.get(target) ?? -1 }))
    .filter(({ tail, head }) => tail >= 0 && head >= 0);
  const graph = incidenceOf(nodes.length, arcs);
  let [pairs, sum, sumOfSquares] = [0, 0, 0];
  nodes.forEach((source, start) => {
    hopsFrom(graph, start).forEach((hops, other) => {
      if (other <= start || hops === Infinity) return;
      const ratio = distance(source, nodes[other]) / hops;
      pairs++;
      sum += ratio;
      sumOfSquares += ratio * ratio;
    });
  });
  return sumOfSquares === 0 ? pairs : pairs - (sum * sum) / sumOfSquares;
}

/** How far the plain nodes that both pictures have are from each other, on average. */
export function meanMovement(before: Pick<Picture, 'nodes'>, after: Pick<Picture, 'nodes'>): number {
  const earlier = new Map(before.nodes.map((node) => [node.id, node]));
  const moves = after.nodes.flatMap((node) => {
    const old = earlier.get(node.id);
    return old && !node.group ? [distance(old, node)] : [];
  });
  return moves.reduce((sum, move) => sum + move, 0) / Math.max(1, moves.length);
}
