// Orthogonal edges as obstacles: each segment slides along its normal, and its neighbours stretch to follow.
import {
  hasMembers,
  labelsOf,
  NO_NODE,
  type Diagram,
  type DiagramEdge,
  type LabelBox,
} from '../model/diagram';
import {
  AXES,
  distance,
  extent,
  nearestOnSegment,
  otherAxis,
  type Axis,
  type Point,
} from '../model/geometry';
import { exitPoint } from '../model/outline';
import type { Route } from '../model/route';
import { centreOf, rigidSpan, WEIGHT, type Obstacle, type Side, type System } from './system';

const MIN_SEGMENT_LENGTH = 8;
const CORNER_CLEARANCE = 3;
/** How far from the middle of a side, as a share of the side, an edge may meet a shape that is no box. */
const ROUND_SHAPE_REACH = 0.3;

type Corner = Record<Axis, Side>;

export interface EdgeParts {
  readonly home: Route;
  readonly corners: readonly Corner[];
  readonly segments: readonly Obstacle[];
  readonly labels: readonly { box: LabelBox; part: Obstacle }[];
}

/** The axis across each segment, if the route turns by a right angle at every corner. */
export function normalsOf(route: Route): Axis[] | undefined {
  if (route.curve !== 'polyline' || route.points.length < 2) return undefined;
  const normals: Axis[] = [];
  for (let i = 1; i < route.points.length; i++) {
    const level = AXES.filter((axis) => Math.abs(route.points[i][axis] - route.points[i - 1][axis]) < 0.02);
    if (level.length !== 1 || level[0] === normals.at(-1)) return undefined;
    normals.push(level[0]);
  }
  return normals;
}

/** Undefined for an edge that cannot be modelled, and has to be routed again when it is touched. */
export function addEdgeParts(
  system: System,
  diagram: Diagram,
  index: number,
  nodeParts: readonly Obstacle[],
): EdgeParts | undefined {
  const edge = diagram.edges[index];
  const normals = edge.route && normalsOf(edge.route);
  if (!edge.route || !normals || !joinsPlainNodes(diagram, edge)) return undefined;
  const { points } = edge.route;
  const slides = normals.map((axis) => system.addVariable(axis, WEIGHT.edge));
  const corners = points.map((point, i): Corner => {
    const sideOn = (axis: Axis): Side => {
      const segment = normals[i] === axis ? i : normals[i - 1] === axis ? i - 1 : undefined;
      const node = nodeParts[i === 0 ? edge.source : edge.target];
      return {
        variable: segment === undefined ? node[axis].low.variable : slides[segment],
        home: point[axis],
      };
    };
    return { x: sideOn('x'), y: sideOn('y') };
  });
  const segments = normals.map((normal, i) => {
    const [x, y] = AXES.map((axis) => {
      const [low, high] = [corners[i][axis], corners[i + 1][axis]].sort((a, b) => a.home - b.home);
      return { low, high };
    });
    const part = system.addPart(normal === 'x' ? 'vertical' : 'horizontal', index, x, y);
    const along = otherAxis(normal);
    const arrows =
      (i === 0 ? edge.sourceArrowLength : 0) + (i === normals.length - 1 ? edge.targetArrowLength : 0);
    system.preserve(along, part[along].low, part[along].high, MIN_SEGMENT_LENGTH + arrows);
    return part;
  });
  const last = normals.length - 1;
  attach(system, diagram, nodeParts[edge.source], normals[0], corners[0], edge.sourceAnchor !== undefined);
  attach(
    system,
    diagram,
    nodeParts[edge.target],
    normals[last],
    corners[last + 1],
    edge.targetAnchor !== undefined,
  );
  const labels = labelsOf(edge)
    .filter((box) => box.placed)
    .map((box) => {
      const nearest = nearestSegment(points, box);
      return { box, part: addLabel(system, box, segments[nearest], normals[nearest]) };
    });
  return { home: edge.route, corners, segments, labels };
}

function joinsPlainNodes(diagram: Diagram, edge: DiagramEdge): boolean {
  return (
    edge.sourceGroup === NO_NODE &&
    edge.targetGroup === NO_NODE &&
    !edge.spec.invisible &&
    !hasMembers(diagram.nodes[edge.source]) &&
    !hasMembers(diagram.nodes[edge.target])
  );
}

/** Lets an end slide along its node's side, unless it belongs to a port or a fork. */
function attach(
  system: System,
  diagram: Diagram,
  part: Obstacle,
  axis: Axis,
  end: Corner,
  anchored: boolean,
): void {
  const node = diagram.nodes[part.owner];
  const size = extent(node, axis);
  if (anchored || node.spec.support) {
    system.separate(axis, part[axis].low, end[axis], end[axis].home - part[axis].low.home, true);
    return;
  }
  const margin = node.outline.kind === 'box' ? CORNER_CLEARANCE : size * (0.5 - ROUND_SHAPE_REACH);
  system.preserve(axis, part[axis].low, end[axis], margin);
  system.preserve(axis, end[axis], part[axis].high, margin);
}

function nearestSegment(points: readonly Point[], point: Point): number {
  const distances = points.slice(1).map((end, i) => distance(point, nearestOnSegment(point, points[i], end)));
  return distances.indexOf(Math.min(...distances));
}

/** A label keeps its distance from its segment, and stays beside it. */
function addLabel(system: System, box: LabelBox, segment: Obstacle, normal: Axis): Obstacle {
  const along = otherAxis(normal);
  const [x, y] = AXES.map((axis) => {
    const variable = axis === normal ? segment[axis].low.variable : system.addVariable(axis, WEIGHT.edge);
    return rigidSpan(variable, box[axis], extent(box, axis));
  });
  const part = system.addPart('label', segment.owner, x, y);
  system.preserve(along, segment[along].low, part[along].low, 2);
  system.preserve(along, part[along].high, segment[along].high, 2);
  return part;
}

/** Gives the edge its solved course. Its nodes must have their solved places already. */
export function writeEdge(system: System, diagram: Diagram, edge: DiagramEdge, parts: EdgeParts): void {
  const solved = (axis: Axis, side: Side): number => side.home + system.displacement(axis, side.variable);
  for (const { box, part } of parts.labels)
    for (const axis of AXES) box[axis] = solved(axis, centreOf(part[axis]));
  const points = parts.corners.map(({ x, y }) => ({ x: solved('x', x), y: solved('y', y) }));
  if (points.every((point, i) => distance(point, parts.home.points[i]) === 0)) {
    edge.route = parts.home;
    return;
  }
  const meetOutline = (index: number, end: number, next: number): void => {
    const node = diagram.nodes[index];
    if (node.outline.kind === 'box' || node.spec.support) return;
    const along =
      Math.abs(points[end].x - points[next].x) > Math.abs(points[end].y - points[next].y) ? 'x' : 'y';
    points[end] = exitPoint(node, { ...points[end], [along]: node[along] }, points[next]);
  };
  if (!edge.sourceAnchor) meetOutline(edge.source, 0, 1);
  if (!edge.targetAnchor) meetOutline(edge.target, points.length - 1, points.length - 2);
  edge.route = { curve: 'polyline', points };
}
