// New geometry for an orthogonal route: its segments slide along their normals, and its bends stay.
import type { Diagram, DiagramEdge } from '../../model/diagram';
import {
  clamp,
  extent,
  otherAxis,
  segmentHitsBox,
  type Axis,
  type Box,
  type Point,
} from '../../model/geometry';
import type { Route } from '../../model/route';
import { dot, headingOf, pointOf } from '../../model/vector';
import { normalsOf } from '../../normalise/edge-parts';
import { anchorOf, endNode, ENDS } from '../2-ends/ends';
import { cornersOf, reachOutlines, stubLength, usableLength } from '../3-paths/orthogonal/gates';

const LEAST_SEGMENT = 2;
const CLEARANCE = 4;

/** The ends go with their nodes, by these shifts. A straight edge gets a step where its nodes no longer face each other. */
export function slideEnds(
  diagram: Diagram,
  edge: DiagramEdge,
  route: Route,
  shifts: readonly Point[],
): Route | undefined {
  const normals = normalsOf(route);
  if (!normals) return undefined;
  const points = route.points.map(pointOf);
  const last = points.length - 1;
  if (last === 1) return slideStraight(diagram, edge, points, normals[0], shifts);
  ENDS.forEach((end, i) => {
    const [tip, corner, beyond] = i === 0 ? points : points.toReversed();
    const normal = normals[i === 0 ? 0 : last - 1];
    const along = otherAxis(normal);
    const [way, stub] = [Math.sign(corner[along] - tip[along]), Math.abs(corner[along] - tip[along])];
    tip[along] += shifts[i][along];
    corner[normal] = tip[normal] += shifts[i][normal];
    const lack = Math.min(stub, stubLength(edge, end) - CLEARANCE) - way * (corner[along] - tip[along]);
    if (lack > 0 && last > 2) beyond[along] = corner[along] += way * lack;
  });
  const line = cornersOf(points);
  const keepsEnds = [0, -2].every((at) => {
    const [now, before] = [line, route.points].map((each) =>
      headingOf(each.at(at) ?? each[0], each.at(at + 1) ?? each[0]),
    );
    return dot(now, before) > 0.99;
  });
  return keepsEnds ? { curve: 'polyline', points: line } : undefined;
}

function slideStraight(
  diagram: Diagram,
  edge: DiagramEdge,
  points: readonly Point[],
  normal: Axis,
  shifts: readonly Point[],
): Route | undefined {
  const along = otherAxis(normal);
  const [a, b] = points.map(({ x, y }, i) => ({ x: x + shifts[i].x, y: y + shifts[i].y }));
  if ((b[along] - a[along]) * Math.sign(points[1][along] - points[0][along]) < LEAST_SEGMENT)
    return undefined;
  const ranges = ENDS.map((end, i) => {
    const [node, at] = [diagram.nodes[endNode(edge, end)], [a, b][i][normal]];
    const reach = anchorOf(edge, end) ? -Infinity : usableLength(node, normal) / 2 + CLEARANCE / 2;
    return { low: Math.min(at, node[normal] - reach), high: Math.max(at, node[normal] + reach) };
  });
  const [low, high] = [Math.max(ranges[0].low, ranges[1].low), Math.min(ranges[0].high, ranges[1].high)];
  if (low <= high) {
    a[normal] = b[normal] = clamp(points[0][normal], low, high);
    return { curve: 'polyline', points: reachOutlines(diagram, edge, [a, b]) };
  }
  const middle = (a[along] + b[along]) / 2;
  return { curve: 'polyline', points: [a, { ...a, [along]: middle }, { ...b, [along]: middle }, b] };
}

/** Slides the first segment that is in the box towards the side on which `home` passed it, by `most` at most. */
export function slideOff(
  route: Route,
  box: Box,
  home: Route,
  boxHome: Point,
  most: number,
): Route | undefined {
  const normals = normalsOf(route);
  const points = route.points.map(pointOf);
  const hit =
    normals?.findIndex((_, i) => segmentHitsBox(points[i], points[i + 1], box, CLEARANCE / 2)) ?? -1;
  if (!normals || hit < 0) return undefined;
  const normal = normals[hit];
  const before = home.points.length === points.length ? home.points[hit] : points[hit];
  const side = Math.sign(before[normal] - boxHome[normal]) || 1;
  const depth = extent(box, normal) / 2 + CLEARANCE - side * (points[hit][normal] - box[normal]);
  points[hit + 1][normal] = points[hit][normal] += side * Math.min(depth, most);
  return { curve: 'polyline', points };
}

/** The ends slide along the sides of their nodes, as far as those reach, back to where `home` has them. */
export function withEndsAsBefore(diagram: Diagram, edge: DiagramEdge, route: Route, home: Route): Route {
  const normals = normalsOf(route);
  if (!normals || normals.length < 2 || home.points.length !== route.points.length) return route;
  const points = route.points.map(pointOf);
  ENDS.forEach((end, i) => {
    const [at, next] = i === 0 ? [0, 1] : [points.length - 1, points.length - 2];
    const [node, normal] = [diagram.nodes[endNode(edge, end)], normals[Math.min(at, next)]];
    const isOnSide =
      Math.abs(home.points[at][normal] - node[normal]) <= (usableLength(node, normal) + CLEARANCE) / 2;
    if (isOnSide && !anchorOf(edge, end)) points[at][normal] = points[next][normal] = home.points[at][normal];
  });
  return { curve: 'polyline', points: reachOutlines(diagram, edge, points) };
}
