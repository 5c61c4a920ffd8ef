import { distance, type Point } from '../../../model/geometry';
import { cutRoute } from '../../../routing/ends';
import { withoutStraightPoints } from '../../../routing/vector';
import type { Grid, Wire } from '../grid';
import { approachOf, type Approach } from './approach';
import { Corridors, type Gate } from './corridors';
import { simplified, smooth } from './smooth';
import { spreadEnds, type LooseEnd } from './spread';
import { tautLine } from './taut';

/** What smoothing leaves of the clearance. */
const LEAST_CLEARANCE = 2.5;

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
  for (const course of courses) {
    const { line, clearance } = lineOf(course, corridors);
    setRoute(grid, course.wire, line, Math.max(0, clearance - LEAST_CLEARANCE), curve);
  }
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

function lineOf({ wire, upper, lower }: Course, corridors: Corridors): { line: Point[]; clearance: number } {
  const [from, to] = [upper.points[upper.points.length - 1], lower.points[lower.points.length - 1]];
  const corridor = corridors.of(wire, from.x, to.x);
  const own = [...upper.gates, ...lower.gates];
  const gates =
    own.length === 0 ? corridor.gates : [...corridor.gates, ...own].sort((a: Gate, b: Gate) => a.y - b.y);
  const line = [
    ...upper.points.slice(0, -1),
    ...tautLine(from, to, gates),
    ...lower.points.slice(0, -1).reverse(),
  ];
  return { line, clearance: corridor.clearance };
}

function setRoute(
  { diagram, frame }: Grid,
  wire: Wire,
  line: Point[],
  give: number,
  curve: 'spline' | 'polyline',
): void {
  const edge = diagram.edges[wire.connection.edge];
  const points = line.map((point) => frame.pointOut(point));
  if (wire.isReversed) points.reverse();
  const cut = withoutStraightPoints(cutRoute(diagram, edge, { curve: 'polyline', points }).points);
  edge.route =
    curve === 'polyline' || cut.length < 2 || distance(cut[0], cut[1]) < 1e-6
      ? { curve: 'polyline', points: simplified(cut, give / 2) }
      : { curve: 'bezier', points: smooth(cut, give, [edge.sourceArrowLength, edge.targetArrowLength]) };
}
