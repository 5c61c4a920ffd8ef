// One edge's way between its two ends, for the styles in which a route may run at any angle.
import { hasMembers, type Diagram, type DiagramEdge } from '../../model/diagram';
import { boundsOf, boxContains, clamp, distance, type Box, type Point } from '../../model/geometry';
import { exitPoint, isInsideOutline, type Outlined } from '../../model/outline';
import type { Route } from '../../model/route';
import { advance, opposite, pointOf } from '../../model/vector';
import { NO_OBSTACLE, type Avoidance, type Obstacles } from '../1-obstacles/obstacles';
import {
  anchorOf,
  arrowLengthOf,
  cutRoute,
  endNode,
  ENDS,
  endsFromWithin,
  otherEnd,
  terminalOf,
  type End,
  type Terminal,
} from './ends';
import { OUTWARDS, SIDES } from './sides';

const LEAST_STUB = 12;
/** An edge aims at least this far from the corners of a group. */
const GROUP_INSET = 24;

export class EdgeTerminals {
  readonly diagram: Diagram;
  readonly edge: DiagramEdge;
  readonly source: Terminal;
  readonly target: Terminal;
  /** Where the route is free to turn: at a terminal, or a straight stub away from one that has a heading. */
  readonly start: Point;
  readonly end: Point;

  /** Groups that the edge stops at. What lies inside them is beyond its ends. */
  private readonly stops: Outlined[];

  /** Each end faces the nearest of the waypoints, or else the other end. */
  constructor(
    private readonly obstacles: Obstacles,
    readonly index: number,
    waypoints: readonly Point[] = [],
  ) {
    const diagram = (this.diagram = obstacles.diagram);
    const edge = (this.edge = diagram.edges[index]);
    const far = roughEnd(diagram, edge, 'target');
    this.source = this.terminal('source', waypoints.at(0) ?? far);
    this.target = this.terminal('target', waypoints.at(-1) ?? this.source.point);
    this.stops = ENDS.filter((end) => !this[end].heading)
      .map((end) => diagram.nodes[endNode(edge, end)])
      .filter(hasMembers);
    this.start = this.stub('source');
    this.end = this.stub('target');
  }

  cut(route: Route): Route {
    return cutRoute(this.diagram, this.edge, route);
  }

  /** Nodes that cover an end cannot be avoided. */
  avoidance(clearance: number, avoidsGroups: boolean): Avoidance {
    const { obstacles } = this;
    const avoidance = obstacles.avoidance(this.index, clearance, avoidsGroups);
    const covering = [this.start, this.end]
      .filter((point) => !this.stops.some((group) => boxContains(group, point)))
      .flatMap((point) => obstacles.covering(point));
    return { ...avoidance, ignored: [...avoidance.ignored, ...covering] };
  }

  blocker(a: Point, b: Point, avoidance: Avoidance): number {
    let [from, to] = [a, b];
    for (const group of this.stops) {
      const [fromInside, toInside] = [boxContains(group, from), boxContains(group, to)];
      if (fromInside && toInside) return NO_OBSTACLE;
      if (fromInside) from = exitPoint(group, from, to);
      if (toInside) to = exitPoint(group, to, from);
    }
    return this.obstacles.blocker(from, to, avoidance);
  }

  isClear(line: readonly Point[], avoidance: Avoidance): boolean {
    return line.every((point, i) => i === 0 || this.blocker(line[i - 1], point, avoidance) === NO_OBSTACLE);
  }

  /** Whether a line from terminal to terminal, or a part of one, is clear. It may leave the nodes that have its ports. */
  isClearToPorts(line: readonly Point[], avoidance: Avoidance): boolean {
    const ported = ENDS.filter((end) => anchorOf(this.edge, end));
    if (ported.length === 0) return this.isClear(line, avoidance);
    const ignored = [...avoidance.ignored, ...ported.map((end) => this.edge[end])];
    return this.isClear(line, { ...avoidance, ignored }) && !ported.some((end) => this.reenters(line, end));
  }

  private reenters(line: readonly Point[], end: End): boolean {
    const node = this.obstacles.diagram.nodes[this.edge[end]];
    const { point, heading } = this[end];
    if (!heading) return false;
    const depth = distance(point, exitPoint(node, point, advance(point, heading, 1)));
    const core = { ...pointOf(node), outline: node.outline, width: node.width - 1, height: node.height - 1 };
    const isLost = (at: Point): boolean => isInsideOutline(core, at) && distance(at, point) > 1.5 * depth + 1;
    return line.some((at, i) => isLost(at) || (i > 0 && samplesNear(node, line[i - 1], at).some(isLost)));
  }

  private terminal(end: End, towards: Point): Terminal {
    const { diagram } = this.obstacles;
    const node = diagram.nodes[endNode(this.edge, end)];
    if (endsFromWithin(diagram, this.edge, end)) return this.borderFromWithin(node, end, towards);
    if (hasMembers(diagram.nodes[this.edge[end]]) && !anchorOf(this.edge, end)) {
      return { point: nearestWithin(node, towards) };
    }
    const avoidance = { edge: this.index, clearance: 2, avoidsGroups: false, ignored: [this.edge[end]] };
    const isOpen = ({ point, heading }: Required<Terminal>): boolean =>
      this.obstacles.isClear([point, advance(point, heading, LEAST_STUB)], avoidance);
    return terminalOf(diagram, this.edge, end, towards, isOpen);
  }

  /** The nearest side that is in sight and leaves room for an arrow, if there is one. */
  private borderFromWithin(group: Box, end: End, towards: Point): Terminal {
    const { obstacles } = this;
    const member = obstacles.diagram.nodes[endNode(this.edge, otherEnd(end))];
    const [outer, inner] = [boundsOf(group), boundsOf(member)];
    const from = end === 'source' ? towards : roughEnd(obstacles.diagram, this.edge, 'source');
    const avoidance = obstacles.avoidance(this.index, 2, false);
    const choices = SIDES.map((side) => {
      const heading = opposite(OUTWARDS[side]);
      const point = heading.x === 0 ? { x: from.x, y: outer[side] } : { x: outer[side], y: from.y };
      const gap = Math.abs(outer[side] - inner[side]);
      const blocked = obstacles.blocker(from, point, avoidance) !== NO_OBSTACLE;
      // The group's own label is usually at the top.
      const cost = gap + (gap < 16 ? 400 : 0) + (blocked ? 150 : 0) + (side === 'top' ? 300 : 0);
      return { point, heading, cost };
    });
    return choices.reduce((best, choice) => (choice.cost < best.cost ? choice : best));
  }

  private stub(end: End): Point {
    const { obstacles, edge } = this;
    const { point, heading } = this[end];
    if (!heading) return point;
    if (endsFromWithin(obstacles.diagram, edge, end)) return advance(point, heading, 1);
    const node = obstacles.diagram.nodes[edge[end]];
    const box: Outlined = {
      ...pointOf(node),
      width: node.width,
      height: node.height,
      outline: { kind: 'box' },
    };
    const rim = exitPoint(box, point, advance(point, heading, 1));
    const avoidance = { ...obstacles.avoidance(this.index, 2, false), ignored: [edge[end]] };
    const other = this[otherEnd(end)].point;
    let length = Math.min(Math.max(LEAST_STUB, arrowLengthOf(edge, end) + 4), 4 + distance(point, other) / 3);
    while (length > 0 && obstacles.blocker(rim, advance(rim, heading, length), avoidance) !== NO_OBSTACLE) {
      length = length > 1 ? length / 2 : 0;
    }
    return advance(rim, heading, length);
  }
}

/** The middle of the port, or else of the node. */
function roughEnd(diagram: Diagram, edge: DiagramEdge, end: End): Point {
  const node = diagram.nodes[edge[end]];
  const box = anchorOf(edge, end)?.box;
  return { x: node.x + (box?.x ?? 0), y: node.y + (box?.y ?? 0) };
}

function nearestWithin(group: Box, point: Point): Point {
  const reachX = Math.max(0, group.width / 2 - GROUP_INSET);
  const reachY = Math.max(0, group.height / 2 - GROUP_INSET);
  return {
    x: clamp(point.x, group.x - reachX, group.x + reachX),
    y: clamp(point.y, group.y - reachY, group.y + reachY),
  };
}

/** Points of the segment that would show if it crossed the box: a few along its stretch nearest the centre. */
function samplesNear(box: Box, a: Point, b: Point): Point[] {
  const length = distance(a, b);
  if (length < 4) return [];
  const heading = { x: (b.x - a.x) / length, y: (b.y - a.y) / length };
  const nearest = (box.x - a.x) * heading.x + (box.y - a.y) * heading.y;
  const reach = Math.hypot(box.width, box.height) / 2;
  const [from, to] = [Math.max(0, nearest - reach), Math.min(length, nearest + reach)];
  return from >= to
    ? []
    : Array.from({ length: 12 }, (_, i) => advance(a, heading, from + ((to - from) * (i + 0.5)) / 12));
}
