// The edges of a tree in layers. They turn only in the band between two layers, where nothing stands.
import type { DiagramEdge, DiagramNode } from '../../../model/diagram';
import { between, extent, otherAxis, type Axis, type Point } from '../../../model/geometry';
import { exitPoint } from '../../../model/outline';
import { pulse } from '../../../model/pulse';
import type { Route } from '../../../model/route';
import type { EdgeStyle } from '../../../model/style';

export interface Fork {
  edge: DiagramEdge;
  parent: DiagramNode;
  child: DiagramNode;
  along: Axis;
  sign: number;
  /** How far from the parent's centre the band begins, and how far from the child's it ends. */
  leaves: number;
  arrives: number;
  /** How far beside the parent's centre a curve starts, so that siblings' curves are apart from the outset. */
  offset: number;
  /** How far from the child's centre the room for the label begins. */
  labelAt: number;
}

const LABEL_GAP = 4;

/** Returns the guide of the edge, and places its label. `isReversed` says that it runs from the child to the parent. */
export function drawFork(fork: Fork, style: EdgeStyle, isReversed: boolean): Route {
  pulse();
  const { edge, parent, child, along, sign } = fork;
  const ahead = ({ x, y }: Point, length: number): Point =>
    along === 'x' ? { x: x + sign * length, y } : { x, y: y + sign * length };
  const across = otherAxis(along);
  const foot = { x: parent.x, y: parent.y };
  if (style !== 'orthogonal') foot[across] += fork.offset;
  const [top, bottom] = [ahead(foot, fork.leaves), ahead(child, -fork.arrives)];
  const [start, end] = [exitPoint(parent, foot, top), exitPoint(child, child, bottom)];
  const half = Math.abs(bottom[along] - top[along]) / 2;
  const turns = [ahead(top, half), ahead(bottom, -half)];
  const route: Route =
    Math.abs(parent[across] - child[across]) < 0.01
      ? { curve: 'polyline', points: [start, end] }
      : style === 'orthogonal'
        ? { curve: 'polyline', points: [start, ...turns, end] }
        : {
            curve: 'bezier',
            points: [...straight(start, top), top, ...turns, bottom, ...straight(end, bottom).reverse()],
          };
  if (isReversed) route.points.reverse();

  const { label } = edge;
  if (!label) return route;
  Object.assign(label, ahead(child, -fork.labelAt - (extent(label, along) + LABEL_GAP) / 2), {
    placed: true,
  });
  label[across] += (across === 'x' ? 1 : -1) * (extent(label, across) / 2 + LABEL_GAP);
  return route;
}

/** The first three control points of a straight piece; none if it has no length. */
function straight(from: Point, to: Point): Point[] {
  if (Math.abs(from.x - to.x) + Math.abs(from.y - to.y) < 0.01) return [];
  return [from, between(from, to, 1 / 3), between(from, to, 2 / 3)];
}
