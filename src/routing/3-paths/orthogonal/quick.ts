// An orthogonal line round the nodes that takes no notice of other edges, for when there are too many to weigh.
// It is the search of the polyline router, with legs in the shape of an L.
import { boxContains, type Box, type Point } from '../../../model/geometry';
import { exitPoint } from '../../../model/outline';
import { advance } from '../../../model/vector';
import { NO_OBSTACLE, type Avoidance, type Obstacles } from '../../1-obstacles/obstacles';
import { endNode, ENDS, type End } from '../../2-ends/ends';
import { OUTWARDS, sideFacing } from '../../2-ends/sides';
import { EdgeTerminals } from '../../2-ends/terminals';
import { aStar, type CornerSource, type SearchLimits } from '../a-star';
import { cornersOf, stubLength } from './gates';

type Attempt = SearchLimits & Pick<Avoidance, 'clearance' | 'square'>;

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
  const terminals = new EdgeTerminals(obstacles, index);
  for (const attempt of attempts) {
    const avoidance = { ...terminals.avoidance(attempt.clearance, false), square: attempt.square };
    const [start, goal] = ENDS.map((end) => freeEnd(terminals, end, avoidance, obstacles));
    const blockerVia = (a: Point, elbow: Point, b: Point): number => {
      const first = terminals.blocker(a, elbow, avoidance);
      return first === NO_OBSTACLE ? terminals.blocker(elbow, b, avoidance) : first;
    };
    const blocker = (a: Point, b: Point): number => {
      const [likely, other] = elbowsOf(a, b, Math.abs(a.x - b.x) > Math.abs(a.y - b.y));
      const obstacle = blockerVia(a, likely, b);
      return obstacle === NO_OBSTACLE || blockerVia(a, other, b) === NO_OBSTACLE ? NO_OBSTACLE : obstacle;
    };
    const path = aStar(
      { start, goal, blocker, avoidance, length: manhattan },
      boxCorners(obstacles),
      attempt,
    );
    if (!path) continue;
    const line = [terminals.source.point, start];
    for (const point of path.points.slice(1)) {
      const [before, from] = line.slice(-2);
      const [onwards, aside] = elbowsOf(from, point, before.y === from.y && before.x !== from.x);
      line.push(blockerVia(from, onwards, point) === NO_OBSTACLE ? onwards : aside, point);
    }
    return betweenBoxes(obstacles, terminals, cornersOf([...line, terminals.target.point]));
  }
  return undefined;
}

/** A line that ignores everything, for an edge that cannot be seen or has no way out. */
export function plainLine(obstacles: Obstacles, index: number): Point[] {
  const terminals = new EdgeTerminals(obstacles, index);
  const [a, b] = [terminals.source.point, terminals.target.point];
  const line = cornersOf([a, { x: a.x, y: b.y }, b]);
  return betweenBoxes(obstacles, terminals, line) ?? line;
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
function freeEnd(terminals: EdgeTerminals, end: End, avoidance: Avoidance, obstacles: Obstacles): Point {
  const { point, heading } = terminals[end];
  if (!heading) return point;
  const node = obstacles.diagram.nodes[endNode(terminals.edge, end)];
  const square = OUTWARDS[sideFacing(heading)];
  if (node.children.length > 0) return advance(point, square, 1);
  const rim = exitPoint(asBox(node), point, advance(point, square, 1));
  const stubs = [stubLength(terminals.edge, end), 4, 1.5].map((length) => advance(rim, square, length));
  return (
    stubs.find((stub) => terminals.blocker(advance(rim, square, 1.2), stub, avoidance) === NO_OBSTACLE) ?? rim
  );
}

function boxCorners(obstacles: Obstacles): CornerSource {
  return {
    tangents: (_, obstacle) => [0, 1, 2, 3].map((corner) => 4 * obstacle + corner),
    pointAt(corner: number, avoidance: Avoidance): Point {
      const { x, y, width, height } = obstacles.shapes[corner >> 2];
      const at = (margin: number): Point => ({
        x: x + (corner & 1 ? 1 : -1) * (width / 2 + margin),
        y: y + (corner & 2 ? 1 : -1) * (height / 2 + margin),
      });
      const base = at(avoidance.clearance + 0.1);
      const margin = CORNER_MARGINS.find((tried) =>
        obstacles.hasRoomToTurn(corner >> 2, base, at(1.5 * tried), avoidance),
      );
      return margin === undefined ? base : at(margin);
    },
  };
}

/** Cuts off what lies within the boxes of the ends; undefined if that leaves nothing. */
function betweenBoxes(
  obstacles: Obstacles,
  terminals: EdgeTerminals,
  whole: readonly Point[],
): Point[] | undefined {
  let line = [...whole];
  for (const end of ENDS) {
    const box = asBox(obstacles.diagram.nodes[endNode(terminals.edge, end)]);
    if (!terminals[end].heading) {
      const last = line.findLastIndex((point) => boxContains(box, point));
      if (last === line.length - 1) return undefined;
      if (last >= 0) line = [exitPoint(box, line[last], line[last + 1]), ...line.slice(last + 1)];
    }
    line.reverse();
  }
  return line;
}
