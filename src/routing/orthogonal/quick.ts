// An orthogonal line round the nodes that takes no notice of other edges, for when there are too many to weigh.
// It is the search of the polyline router, with legs in the shape of an L.
import { boxContains, type Box, type Point } from '../../model/geometry';
import { exitPoint } from '../../model/outline';
import { advance } from '../../model/vector';
import { Course } from '../course';
import { endNode, ENDS, type End } from '../ends';
import { NO_OBSTACLE, type Obstacles, type Passage } from '../obstacles';
import { findPath, type CornerSource, type Effort } from '../path-search';
import { OUTWARDS, sideFacing } from '../sides';
import { cornersOf, stubLength } from './gates';

type Attempt = Effort & Pick<Passage, 'clearance' | 'square'>;

const ROOMY: Attempt = { clearance: 1, square: true, greed: 2, legs: 1500 };
const TIGHT: Attempt = { clearance: -0.1, square: true, greed: 3, legs: 20_000 };
const CORNER_MARGINS = [9, 4, 1.5];

export function quickLine(obstacles: Obstacles, index: number): Point[] | undefined {
  return firstLine(obstacles, index, [ROOMY, TIGHT]);
}

/** A file may fix round nodes so close that their boxes wall an end in. This line keeps out of their outlines only. */
export function narrowLine(obstacles: Obstacles, index: number): Point[] | undefined {
  return firstLine(obstacles, index, [{ ...TIGHT, square: false }]);
}

function firstLine(obstacles: Obstacles, index: number, attempts: readonly Attempt[]): Point[] | undefined {
  const course = new Course(obstacles, index);
  for (const attempt of attempts) {
    const passage = { ...course.passage(attempt.clearance, false), square: attempt.square };
    const [start, goal] = ENDS.map((end) => freeEnd(course, end, passage, obstacles));
    const blockerVia = (a: Point, elbow: Point, b: Point): number => {
      const first = course.blocker(a, elbow, passage);
      return first === NO_OBSTACLE ? course.blocker(elbow, b, passage) : first;
    };
    const blocker = (a: Point, b: Point): number => {
      const [likely, other] = elbowsOf(a, b, Math.abs(a.x - b.x) > Math.abs(a.y - b.y));
      const obstacle = blockerVia(a, likely, b);
      return obstacle === NO_OBSTACLE || blockerVia(a, other, b) === NO_OBSTACLE ? NO_OBSTACLE : obstacle;
    };
    const path = findPath(
      { start, goal, blocker, passage, length: manhattan },
      boxCorners(obstacles),
      attempt,
    );
    if (!path) continue;
    const line = [course.source.point, start];
    for (const point of path.points.slice(1)) {
      const [before, from] = line.slice(-2);
      const [onwards, aside] = elbowsOf(from, point, before.y === from.y && before.x !== from.x);
      line.push(blockerVia(from, onwards, point) === NO_OBSTACLE ? onwards : aside, point);
    }
    return betweenBoxes(obstacles, course, cornersOf([...line, course.target.point]));
  }
  return undefined;
}

/** A line that ignores everything, for an edge that cannot be seen or has no way out. */
export function plainLine(obstacles: Obstacles, index: number): Point[] {
  const course = new Course(obstacles, index);
  const [a, b] = [course.source.point, course.target.point];
  const line = cornersOf([a, { x: a.x, y: b.y }, b]);
  return betweenBoxes(obstacles, course, line) ?? line;
}

function manhattan(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

function elbowsOf(a: Point, b: Point, levelFirst: boolean): Point[] {
  const elbows = [
    { x: b.x, y: a.y },
    { x: a.x, y: b.y },
  ];
  return levelFirst ? elbows : elbows.reverse();
}

function asBox({ x, y, width, height }: Box): Box & { outline: { kind: 'box' } } {
  return { x, y, width, height, outline: { kind: 'box' } };
}

/** The end of the stub that leaves a port squarely. */
function freeEnd(course: Course, end: End, passage: Passage, obstacles: Obstacles): Point {
  const { point, heading } = course[end];
  if (!heading) return point;
  const node = obstacles.diagram.nodes[endNode(course.edge, end)];
  const square = OUTWARDS[sideFacing(heading)];
  if (node.children.length > 0) return advance(point, square, 1);
  const rim = exitPoint(asBox(node), point, advance(point, square, 1));
  const stubs = [stubLength(course.edge, end), 4, 1.5].map((length) => advance(rim, square, length));
  return (
    stubs.find((stub) => course.blocker(advance(rim, square, 1.2), stub, passage) === NO_OBSTACLE) ?? rim
  );
}

function boxCorners(obstacles: Obstacles): CornerSource {
  return {
    tangents: (_, obstacle) => [0, 1, 2, 3].map((corner) => 4 * obstacle + corner),
    pointAt(corner: number, passage: Passage): Point {
      const { x, y, width, height } = obstacles.shapes[corner >> 2];
      const at = (margin: number): Point => ({
        x: x + (corner & 1 ? 1 : -1) * (width / 2 + margin),
        y: y + (corner & 2 ? 1 : -1) * (height / 2 + margin),
      });
      const base = at(passage.clearance + 0.1);
      const margin = CORNER_MARGINS.find((tried) =>
        obstacles.hasRoomToTurn(corner >> 2, base, at(1.5 * tried), passage),
      );
      return margin === undefined ? base : at(margin);
    },
  };
}

/** Cuts off what lies within the boxes of the ends; undefined if that leaves nothing. */
function betweenBoxes(obstacles: Obstacles, course: Course, whole: readonly Point[]): Point[] | undefined {
  let line = [...whole];
  for (const end of ENDS) {
    const box = asBox(obstacles.diagram.nodes[endNode(course.edge, end)]);
    if (!course[end].heading) {
      const last = line.findLastIndex((point) => boxContains(box, point));
      if (last === line.length - 1) return undefined;
      if (last >= 0) line = [exitPoint(box, line[last], line[last + 1]), ...line.slice(last + 1)];
    }
    line.reverse();
  }
  return line;
}
