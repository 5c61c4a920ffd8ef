// What a route costs a reader, among all else in the drawing, in points of length.
import type { BoxIndex } from '../../model/box-index';
import { crossingFraction, segmentsCross } from '../../model/crossing';
import { commonGroup } from '../../model/diagram';
import {
  between,
  boundsOf,
  boundsOfPoints,
  boxContains,
  boxEncloses,
  boxOf,
  clamp,
  distance,
  segmentHitsBox,
  turn,
  type Axis,
  type Box,
  type Point,
} from '../../model/geometry';
import type { Outlined } from '../../model/outline';
import { flatten, polylineLength, turnsOf, type Route } from '../../model/route';
import { dot, headingOf } from '../../model/vector';
import { segmentHitsShape, type Obstacles } from '../1-obstacles/obstacles';
import type { SegmentIndex } from '../1-obstacles/segment-index';
import { anchorOf, arrowLengthOf, endNode, ENDS } from '../2-ends/ends';
import { mayShareSegments } from '../3-paths/orthogonal/gates';
import { normalAxisOf } from '../3-paths/orthogonal/lattice';

import { leavesTitleRoom, slidingTitleOf } from './title-cost';

const COST = {
  bend: 35,
  radianOfTurning: 22,
  /** A curve that turns one way and then the other, and one that does so again. */
  inflection: 20,
  snake: 700,
  knownSnake: 80,
  foreignGroup: 700,
  titleOrLoop: 90,
  slidingTitle: 10,
  nearNode: 25,
  touchingNode: 110,
  /** The corners of a polygon's box are free, but an edge there looks as if it touched. */
  polygonBox: 60,
  label: 70,
  crowdedArrowheads: 350,
  crowdedEnds: 20,
  crampedEnd: 120,
  /** For each point that it runs right on another edge. */
  overlap: 3,
  /** For each point beyond an ordinary detour. */
  detour: 1.2,
  /** For each point that it runs away from its target, or against the flow. */
  backtracking: 3,
  /** In layers, an edge that turns back against the flow reads as a loop. No crossings that it saves make up for that. */
  uTurn: 6000,
  uTurnRoundGroup: 150,
  outsideOwnGroup: 250,
};
/** In layers, orthogonal edges leave and arrive with the flow: two bends are better than one with such an end. */
export const SIDEWAYS_END_COST = 50;
const NEAR_NODE = 4;
const NEAR_EDGE = 4;
const ARROWHEAD_GAP = 5;
const SAME_ROW = 20;
/** How far against the flow an edge begins to turn back, and has clearly done so. */
const U_TURN = { least: 3, full: 10 };

const MOST_BUNDLE_COST = 150;
const ORDINARY_DETOUR = { factor: 1.5, points: 50 };
/** A lesser turn reads as no turn. */
const LEAST_TURN = Math.PI / 14;

export interface RouteSurroundings {
  obstacles: Obstacles;
  /** The edge in hand must not be among them. */
  lines: SegmentIndex;
  labels: BoxIndex<{ box: Box; owner: number }>;
  incident: readonly (readonly number[])[];
  crossingCost: number;
  /** The axis along which the style has edges run. */
  flow?: Axis;
}

/** The flaws that an edge has already. They are mended where that is cheap, but are worth no crossing and no detour. */
export interface KnownFlaws {
  isSnake: boolean;
  /** How far it runs against the flow. */
  uTurn: number;
  /** It runs through a foreign group, which is worse than to turn back round that. */
  trespasses: boolean;
}

export function knownFlaws(
  around: RouteSurroundings,
  index: number,
  home: Route | undefined,
  present: Route,
): KnownFlaws {
  const { flow } = around;
  return {
    trespasses: obstacleCost(around, index, flatten(present)) >= COST.foreignGroup,
    isSnake: home !== undefined && isSnake(home),
    uTurn: home ? Math.max(...[home, present].map((route) => againstFlow(flatten(route), flow))) : 0,
  };
}

/** It stops counting at `limit`. */
export function routeCost(
  around: RouteSurroundings,
  index: number,
  route: Route,
  known: KnownFlaws,
  limit: number = Infinity,
): number {
  const line = flatten(route);
  let cost = shapeCost(route, line, known) + backtrackingCost(line, known, around.flow);
  if (route.curve === 'polyline' && around.flow) cost += SIDEWAYS_END_COST * sidewaysEnds(line, around.flow);
  if (cost < limit) cost += endCost(around, index, line);
  if (cost < limit) cost += edgeCost(around, index, line, limit - cost);
  return cost < limit ? cost + obstacleCost(around, index, line) : cost;
}

function backtrackingCost(line: readonly Point[], known: KnownFlaws, flow?: Axis): number {
  const ofFlow = againstFlow(line, flow);
  const most = Math.max(ofFlow, lengthAgainst(line, headingOf(line[0], line[line.length - 1])));
  const uTurn = clamp((ofFlow - known.uTurn - U_TURN.least) / (U_TURN.full - U_TURN.least), 0, 1);
  return COST.backtracking * most + (known.trespasses ? COST.uTurnRoundGroup : COST.uTurn) * uTurn;
}

/** An edge within a row has no flow to follow. */
function againstFlow(line: readonly Point[], flow?: Axis): number {
  const along = flow ? line[line.length - 1][flow] - line[0][flow] : 0;
  return flow && Math.abs(along) > SAME_ROW
    ? lengthAgainst(line, { x: 0, y: 0, [flow]: Math.sign(along) })
    : 0;
}

function lengthAgainst(line: readonly Point[], way: Point): number {
  return line.reduce(
    (sum, point, i) => sum + (i > 0 ? Math.max(0, dot(way, line[i - 1]) - dot(way, point)) : 0),
    0,
  );
}

function sidewaysEnds(line: readonly Point[], flow: Axis): number {
  const ends = [line.slice(0, 2), line.slice(-2)];
  return Math.abs(ends[0][0][flow] - ends[1][1][flow]) > SAME_ROW
    ? ends.filter(([a, b]) => a[flow] === b[flow]).length
    : 0;
}

function shapeCost({ curve, points }: Route, line: readonly Point[], known: KnownFlaws): number {
  const snake = known.isSnake ? COST.knownSnake : COST.snake;
  const length = polylineLength(line);
  const ordinary = ORDINARY_DETOUR.factor * distance(line[0], line[line.length - 1]) + ORDINARY_DETOUR.points;
  const cost = length + COST.detour * Math.max(0, length - ordinary);
  if (curve === 'polyline') return cost + COST.bend * (points.length - 2);
  const turns = turnsOf(flatten({ curve, points }, 0.03));
  const inflections = inflectionsOf(turns);
  const turning = turns.reduce((sum, angle) => sum + Math.abs(angle), 0);
  return cost + COST.radianOfTurning * turning + (inflections > 1 ? snake : COST.inflection * inflections);
}

function inflectionsOf(turns: readonly number[]): number {
  const marked = turns.filter((angle) => Math.abs(angle) > LEAST_TURN);
  return marked.filter((angle, i) => i > 0 && angle * marked[i - 1] < 0).length;
}

export function isSnake(route: Route): boolean {
  return route.curve === 'bezier' && inflectionsOf(turnsOf(flatten(route, 0.03))) > 1;
}

export function endCost(
  { obstacles: { diagram }, incident }: RouteSurroundings,
  index: number,
  line: readonly Point[],
): number {
  const edge = diagram.edges[index];
  let cost = 0;
  for (const end of ENDS) {
    const [tip, next] = end === 'source' ? line : line.slice(-2).reverse();
    const arrow = arrowLengthOf(edge, end);
    const isCorner =
      line.length > 2 && normalAxisOf({ a: tip, b: next }) !== undefined && edge.route?.curve === 'polyline';
    if ((isCorner ? distance(tip, next) : polylineLength(line)) < arrow) cost += COST.crampedEnd;
    if (anchorOf(edge, end) || diagram.nodes[edge[end]].spec.support) continue;
    for (const other of incident[endNode(edge, end)].map((each) => diagram.edges[each])) {
      for (const otherEnd of other === edge || other.spec.invisible ? [] : ENDS) {
        const point = other.route?.points.at(otherEnd === 'source' ? 0 : -1);
        if (!point || distance(point, tip) >= ARROWHEAD_GAP) continue;
        const isHub = incident[endNode(edge, end)].length > 12;
        cost +=
          arrow > 0 && arrowLengthOf(other, otherEnd) > 0 && !isHub
            ? COST.crowdedArrowheads
            : COST.crowdedEnds;
      }
    }
  }
  return cost;
}

function edgeCost(
  { obstacles: { diagram }, lines, crossingCost }: RouteSurroundings,
  index: number,
  line: readonly Point[],
  limit: number,
): number {
  let [cost, overlap] = [0, 0];
  for (let i = 1; i < line.length && cost < limit; i++) {
    const [from, to] = [line[i - 1], line[i]];
    const [heading, length] = [headingOf(from, to), distance(from, to)];
    lines.grid.someAlong(from, to, (found) => {
      const { a, b, edge } = lines.segments[found];
      if (segmentsCross({ from, to }, { from: a, to: b }) && !isAtTip(line, from, to, a, b))
        cost += crossingCost;
      const apart = Math.max(Math.abs(turn(from, to, a)), Math.abs(turn(from, to, b))) / (length || 1);
      if (apart >= NEAR_EDGE || mayShareSegments(diagram, diagram.edges[index], diagram.edges[edge]))
        return false;
      const [start, stop] = [a, b].map((end) => clamp(dot(heading, end) - dot(heading, from), 0, length));
      overlap += COST.overlap * Math.abs(stop - start) * (1 - apart / NEAR_EDGE) ** 2;
      return false;
    });
  }
  // Curves that gather at a hub run close by nature, and to leave the bundle is no remedy.
  const isOrthogonal = line.every((point, i) => i === 0 || normalAxisOf({ a: line[i - 1], b: point }));
  return cost + (isOrthogonal ? overlap : Math.min(overlap, MOST_BUNDLE_COST));
}

/** Edges that meet in one port do not cross there. */
function isAtTip(line: readonly Point[], from: Point, to: Point, a: Point, b: Point): boolean {
  const at = between(from, to, crossingFraction(from, to, a, b) ?? 0);
  return Math.min(distance(at, line[0]), distance(at, line[line.length - 1])) < 1;
}

export function obstacleCost(
  { obstacles, labels, lines }: RouteSurroundings,
  index: number,
  line: readonly Point[],
): number {
  const { source, target } = obstacles.diagram.edges[index];
  const avoidance = { edge: index, clearance: 0, avoidsGroups: true, ignored: [source, target] };
  const bounds = boundsOf(boxOf(boundsOfPoints(line)), NEAR_NODE);
  const hits = (box: Box, margin: number): boolean =>
    line.some((point, i) => i > 0 && segmentHitsBox(line[i - 1], point, box, margin));
  const grazes = (shape: Outlined, margin: number): boolean =>
    line.some((point, i) => i > 0 && segmentHitsShape(line[i - 1], point, shape, margin));
  const group = obstacles.diagram.nodes[commonGroup(obstacles.diagram, source, target)];
  let cost = group && !line.every((point) => boxContains(group, point)) ? COST.outsideOwnGroup : 0;
  const near = obstacles.within(bounds);
  const sliding = new Set<number>();
  for (const each of near.filter((obstacle) => obstacles.isGroup(obstacle))) {
    const title = slidingTitleOf(obstacles, each);
    if (title === undefined) continue;
    sliding.add(title);
    if (!leavesTitleRoom(obstacles, lines, each, title, line)) cost += COST.titleOrLoop;
  }
  for (const obstacle of near) {
    const shape = obstacles.shapes[obstacle];
    if (!hits(shape, NEAR_NODE) || !obstacles.counts(obstacle, avoidance)) continue;
    if (obstacles.isGroup(obstacle)) cost += hits(shape, 0) ? COST.foreignGroup : COST.nearNode;
    else if (!obstacles.isSolid(obstacle))
      cost += !hits(shape, 0) ? 0 : sliding.has(obstacle) ? COST.slidingTitle : COST.titleOrLoop;
    else if (grazes(shape, NEAR_NODE))
      cost += grazes(shape, NEAR_NODE / 2) ? COST.touchingNode : COST.nearNode;
    if (
      shape.outline.kind === 'polygon' &&
      hits({ ...shape, width: 0.7 * shape.width, height: 0.7 * shape.height }, 0)
    )
      cost += COST.polygonBox;
  }
  for (const { box, owner } of labels.within(bounds)) if (owner !== index && hits(box, 2)) cost += COST.label;
  return cost;
}

/** Whether it is a staircase, or strays from the box between its ends. */
export function isDetour(route: Route): boolean {
  if (route.curve === 'polyline' && route.points.length > 4) return true;
  const line = flatten(route);
  const span = boxOf(boundsOfPoints([line[0], line[line.length - 1]]));
  return !line.every((point) => boxContains(span, point, 2 * NEAR_NODE));
}

export function ownLabelCost(
  { lines, labels, obstacles }: RouteSurroundings,
  index: number,
  label: Box & { placed: boolean },
): number {
  const bounds = boundsOf(label);

  const isLost =
    !label.placed ||
    lines.someThrough(label, 1, ({ edge }) => edge !== index) ||
    labels.within(bounds).some(({ owner }) => owner !== index) ||
    obstacles
      .within(bounds)
      .some(
        (node) =>
          obstacles.isSolid(node) || (obstacles.isGroup(node) && !boxEncloses(obstacles.shapes[node], label)),
      );
  return isLost ? COST.label : 0;
}
