// New geometry for an old topology, as in the topology-preserving layout of Dwyer, Marriott and Wybrow:
// a route follows its nodes, and stays on its side of what comes near it.
import { hasMembers, type Diagram, type DiagramEdge } from '../../model/diagram';
import {
  between,
  carried,
  clamp,
  distance,
  isSameBox,
  nearestOnSegment,
  turn,
  type Box,
  type Point,
} from '../../model/geometry';
import { exitPoint, isInsideOutline, segmentEntersOutline, type Outlined } from '../../model/outline';
import {
  flatten,
  nearestStation,
  polylineLength,
  sharesAlong,
  type Route,
  type Station,
} from '../../model/route';
import type { EdgeStyle } from '../../model/style';
import { advance, dot, headingOf, normalOf, opposite, widthAlong } from '../../model/vector';
import { anchorOf, cutRoute, endNode, ENDS, isLoop } from '../2-ends/ends';
import { slideEnds, slideOff } from './slide';

/** How far each try may push a route, so that it moves no further than it must. */
const PUSHES = [1.5, 2, 3, 5, 8, 12, 18, 27, 40];
const PUSH_CLEARANCE = 6;
/** While its ends move this little against each other, a straight edge keeps its places on their outlines. */
const SLIGHT = { points: 8, share: 0.1 };
/** A polyline moves a corner that is this near to the obstacle, and else gets a new one. */
const CORNER_REACH = 25;

/** Something in a route's way, and where it was when the route passed it. */
export interface Blocker {
  shape: Outlined;
  home: Point;
}

/** The route with its ends on the edge's nodes as they are now. `ends` are the boxes that it was drawn for. */
export function followEnds(
  diagram: Diagram,
  edge: DiagramEdge,
  route: Route,
  ends: readonly Box[],
  edgeStyle: EdgeStyle,
): Route | undefined {
  const nodes = ENDS.map((end) => diagram.nodes[endNode(edge, end)]);
  if (nodes.every((node, i) => isSameBox(node, ends[i]))) return route;
  const tips = [route.points[0], route.points[route.points.length - 1]];
  const [first, last] = nodes.map((node, i) => carried(tips[i], ends[i], node));
  if (distance(first, last) < 0.02 || isLoop(edge)) return stretched(route, first, last);
  if (edgeStyle === 'orthogonal') return slideEnds(diagram, edge, route, [first, last]);
  const line = flatten(route);
  const followed = stretched(route, first, last);
  if (route.curve === 'bezier' && line.length > 2) return followed;
  const turnsLittle = distance(first, last) < Math.max(SLIGHT.points, SLIGHT.share * polylineLength(line));
  if (turnsLittle && leavesItsEnds(diagram, edge, flatten(followed))) return followed;
  // A straight piece turns about the point inside the node that it aims at, so its end slides round the outline.
  const points = [...line];
  const shifts = ENDS.map((end, i) => {
    const [at, next] = i === 0 ? [0, 1] : [line.length - 1, line.length - 2];
    if (!anchorOf(edge, end) && !hasMembers(nodes[i]))
      points[at] = aimOf(line[at], line[next], ends[i], nodes[i]);
    return carried(points[at], ends[i], nodes[i]);
  });
  return cutRoute(diagram, edge, stretched({ curve: 'polyline', points }, shifts[0], shifts[1]));
}

function aimOf(tip: Point, next: Point, box: Box, { outline }: Outlined): Point {
  const aim = nearestOnSegment(box, tip, advance(tip, headingOf(next, tip), box.width + box.height));
  return isInsideOutline({ ...box, outline }, aim) ? aim : between(aim, box, 0.1);
}

/** Each end moves by its shift, and what lies between in proportion. */
export function stretched({ curve, points }: Route, first: Point, last: Point): Route {
  const shifts = sharesAlong(points).map((share) => between(first, last, share));
  return { curve, points: points.map(({ x, y }, i) => ({ x: x + shifts[i].x, y: y + shifts[i].y })) };
}

/** Pushes the route off each blocker, to the side on which `home` passed it. Undefined if that does not clear it. */
export function pushClear(
  route: Route,
  home: Route,
  blockerOf: (line: readonly Point[]) => Blocker | undefined,
  edgeStyle: EdgeStyle,
): Route | undefined {
  let pushed: Route | undefined = route;
  for (const most of PUSHES) {
    const line = flatten(pushed);
    const blocker = blockerOf(line);
    if (!blocker) return pushed;
    const [now, before] = [nearestStation(line, blocker.shape), nearestStation(flatten(home), blocker.home)];
    const side = Math.sign(turn(blocker.home, advance(blocker.home, before.heading, 1), before.point)) || 1;
    const normal = normalOf(side > 0 ? now.heading : opposite(now.heading));
    const depth = widthAlong(blocker.shape, normal) / 2 - dot(normal, now.point) + dot(normal, blocker.shape);
    const push = clamp(depth + PUSH_CLEARANCE, PUSHES[0], most);
    pushed =
      edgeStyle === 'orthogonal'
        ? slideOff(pushed, blocker.shape, home, blocker.home, most)
        : bulged(pushed, now, advance({ x: 0, y: 0 }, normal, push), edgeStyle);
    if (!pushed) return undefined;
  }
  return blockerOf(flatten(pushed)) ? undefined : pushed;
}

/** The station moves by the shift, and the ends stay. A curve moves all along its length, so that it stays fair. */
export function bulged(route: Route, { point, along }: Station, shift: Point, edgeStyle: EdgeStyle): Route {
  const moved = ({ x, y }: Point, share: number): Point => ({
    x: x + share * shift.x,
    y: y + share * shift.y,
  });
  if (edgeStyle === 'polyline' || (route.curve === 'polyline' && route.points.length > 2)) {
    const line = flatten(route);
    const [length, shares] = [polylineLength(line), sharesAlong(line)];
    const near = line.findIndex(
      (corner, i) => i > 0 && i < line.length - 1 && distance(corner, point) < CORNER_REACH,
    );
    const after = Math.max(
      1,
      shares.findIndex((share) => share * length >= along),
    );
    return {
      curve: 'polyline',
      points: near > 0 ? line.with(near, moved(line[near], 1)) : line.toSpliced(after, 0, moved(point, 1)),
    };
  }
  const [a, b] = route.points;
  const points = route.curve === 'bezier' ? route.points : [a, between(a, b, 1 / 3), between(a, b, 2 / 3), b];
  const peak = clamp(along / (polylineLength(flatten(route)) || 1), 0.05, 0.95);
  const humps = sharesAlong(points).map((share) =>
    Math.sin((Math.PI / 2) * Math.min(share / peak, (1 - share) / (1 - peak))),
  );
  return { curve: 'bezier', points: points.map((control, i) => moved(control, humps[i])) };
}

/** A route must not turn back into its own nodes. */
export function leavesItsEnds(diagram: Diagram, edge: DiagramEdge, line: readonly Point[]): boolean {
  return ENDS.every((end) => {
    const node = diagram.nodes[endNode(edge, end)];
    const tip = line[end === 'source' ? 0 : line.length - 1];
    if (hasMembers(node) || distance(tip, exitPoint(node, node, tip)) > 1) return true;
    const crosses = (point: Point, i: number): boolean =>
      i > 0 && segmentEntersOutline(line[i - 1], point, node, 1.5);
    return isLoop(edge) || !line.some(crosses);
  });
}
