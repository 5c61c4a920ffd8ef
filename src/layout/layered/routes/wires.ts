import type { Point } from '../../../model/geometry';
import { cutRoute } from '../../../routing/ends';
import { withoutStraightPoints } from '../../../routing/vector';
import type { Grid, Wire } from '../grid';
import { approachOf, type Approach } from './approach';
import { Corridors, type Gate } from './corridors';
import { joinCorners, roundCorners } from './smooth';
import { spreadEnds, type LooseEnd } from './spread';
import { tautLine } from './taut';

interface Course {
  wire: Wire;
  upper: Approach;
  lower: Approach;
}

/** Pulls each wire taut in its corridor, spreads the ends that crowd, and pulls it taut again from there. */
export function routeWires(grid: Grid, curve: 'spline' | 'polyline'): void {
  const corridors = new Corridors(grid);
  const courses = grid.wires.map((wire): Course => ({
    wire,
    upper: approachOf(grid, wire.upper, wire.slots[1]),
    lower: approachOf(grid, wire.lower, wire.slots[wire.slots.length - 2]),
  }));
  const loose = courses.flatMap((course) => looseEndsOf(grid, course, corridors));
  spreadEnds(grid, loose);
  for (const { approach, aim } of loose) approach.points = [aim];
  for (const course of courses) setRoute(grid, course.wire, lineOf(course, corridors), curve);
}

function looseEndsOf(
  grid: Grid,
  course: Course,
  corridors: Corridors,
): (LooseEnd & { approach: Approach })[] {
  const { wire, upper, lower } = course;
  if (grid.diagram.edges[wire.connection.edge].spec.invisible) return [];
  const { line } = lineOf(course, corridors);
  return [
    { end: wire.upper, approach: upper, aim: line[0], towards: line[1] },
    { end: wire.lower, approach: lower, aim: line[line.length - 1], towards: line[line.length - 2] },
  ].filter(({ end }) => !end.exit);
}

interface Line {
  line: Point[];
  gates: Gate[];
}

function lineOf({ wire, upper, lower }: Course, corridors: Corridors): Line {
  const [from, to] = [upper.points[upper.points.length - 1], lower.points[lower.points.length - 1]];
  const gates = corridors.of(wire, from.x, to.x);
  if (upper.gates.length + lower.gates.length > 0) {
    gates.push(...upper.gates, ...lower.gates);
    gates.sort((a, b) => a.y - b.y);
  }
  return {
    gates,
    line: [
      ...upper.points.slice(0, -1),
      ...tautLine(from, to, gates),
      ...lower.points.slice(0, -1).reverse(),
    ],
  };
}

function setRoute(
  { diagram, frame }: Grid,
  wire: Wire,
  { line, gates }: Line,
  curve: 'spline' | 'polyline',
): void {
  const edge = diagram.edges[wire.connection.edge];
  const flip = (points: Point[]): Point[] => (wire.isReversed ? points.reverse() : points);
  const out = (points: readonly Point[]): Point[] => flip(points.map((point) => frame.pointOut(point)));
  const cut = withoutStraightPoints(cutRoute(diagram, edge, { curve: 'polyline', points: out(line) }).points);
  const corners = joinCorners(flip(cut.map((point) => frame.pointIn(point))), gates);
  edge.route =
    curve === 'polyline'
      ? { curve, points: out(corners) }
      : {
          curve: 'bezier',
          points: out(roundCorners(corners, gates, [wire.upper.arrowLength, wire.lower.arrowLength])),
        };
}
