import type { Point } from '../../../model/geometry';
import { cutRoute } from '../../../routing/ends';
import { withoutStraightPoints } from '../../../routing/vector';
import { fromSource, type Grid, type Wire } from '../grid';
import { approachOf, type Approach } from './approach';
import { Corridors, gatesOfOwnLabel, type Gate } from './corridors';
import { makeWayForWires } from './labels';
import { curveOf, widenTurns, type Bow } from './fair';
import { joinCorners } from './smooth';
import { spreadEnds, type LooseEnd } from './spread';
import { tautLine } from './taut';

interface Course {
  wire: Wire;
  upper: Approach;
  lower: Approach;
}

/** Pulls each wire taut in its corridor, spreads the ends that crowd, and pulls it taut again from there. */
export function routeWires(grid: Grid, curve: 'spline' | 'polyline', isThorough: boolean): void {
  const corridors = new Corridors(grid);
  const courses = grid.wires.map((wire): Course => ({
    wire,
    upper: approachOf(grid, wire.upper, wire.slots[1]),
    lower: approachOf(grid, wire.lower, wire.slots[wire.slots.length - 2]),
  }));
  const labelled = courses.filter(({ wire }) => wire.slots.some((slot) => slot.label));
  makeWayForWires(
    grid,
    new Map(labelled.map((course) => [course.wire.connection.edge, lineOf(course, corridors, false).line])),
  );
  const loose = courses.flatMap((course) =>
    looseEndsOf(grid, course, isThorough ? lineOf(course, corridors).line : roughLine(course)),
  );
  spreadEnds(grid, loose);
  for (const { approach, aim } of loose) approach.points = [aim];
  const bow = (course: Course): Bow => bowOf(grid, course.wire, lineOf(course, corridors));
  if (curve === 'polyline' || !isThorough || grid.diagram.hints.concentrate) {
    for (const course of courses) setRoute(grid, course.wire, bow(course), curve);
    return;
  }
  const bows = courses.map(bow);
  widenTurns(
    grid.rows,
    bows.filter((_, i) => !grid.diagram.edges[courses[i].wire.connection.edge].spec.invisible),
  );
  courses.forEach(({ wire }, i) => setRoute(grid, wire, bows[i], curve));
}

/** For a first picture: straight from bend to bend, whatever lies between. */
export function sketchWires(grid: Grid): void {
  for (const wire of grid.wires) {
    const edge = grid.diagram.edges[wire.connection.edge];
    const line = wire.slots.map(({ x, row }) => ({ x, y: row.y }));
    edge.route = cutRoute(grid.diagram, edge, { curve: 'polyline', points: fromSource(grid, wire, line) });
  }
}

function looseEndsOf(
  grid: Grid,
  course: Course,
  line: readonly Point[],
): (LooseEnd & { approach: Approach })[] {
  const { wire, upper, lower } = course;
  if (grid.diagram.edges[wire.connection.edge].spec.invisible || isDoubled(grid, wire)) return [];

  return [
    { end: wire.upper, approach: upper, aim: line[0], towards: line[1] },
    { end: wire.lower, approach: lower, aim: line[line.length - 1], towards: line[line.length - 2] },
  ].filter(({ end }, i) => !end.exit && !wire.slots[i === 0 ? 1 : wire.slots.length - 2].isShared);
}

/** With `concentrate`, short parallel edges are drawn as one. */
function isDoubled({ diagram }: Grid, { slots }: Wire): boolean {
  return diagram.hints.concentrate === true && slots.length === 2;
}

/** Only its first and last legs mean anything: they head for the edge of the next row. */
function roughLine({ wire: { slots }, upper, lower }: Course): Point[] {
  const [from, to] = [upper.points[0], lower.points[0]];
  if (slots.length === 2) return [from, to];
  const [first, last] = [slots[1], slots[slots.length - 2]];
  return [
    from,
    { x: first.x, y: first.row.y - first.row.above },
    { x: last.x, y: last.row.y + last.row.below },
    to,
  ];
}

interface Line {
  line: Point[];
  gates: Gate[];
}

function lineOf({ wire, upper, lower }: Course, corridors: Corridors, mindsOwnLabel: boolean = true): Line {
  const [from, to] = [upper.points[upper.points.length - 1], lower.points[lower.points.length - 1]];
  const gates = corridors.of(wire, from.x, to.x);
  const own = [
    ...upper.gates,
    ...lower.gates,
    ...(mindsOwnLabel ? wire.slots.filter((slot) => slot.label).flatMap(gatesOfOwnLabel) : []),
  ];
  if (own.length > 0) {
    gates.push(...own);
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

/** Cuts the line at the outlines of its nodes, or of their groups. */
function bowOf(grid: Grid, wire: Wire, { line, gates }: Line): Bow {
  const { diagram, frame } = grid;
  const route = cutRoute(diagram, diagram.edges[wire.connection.edge], {
    curve: 'polyline',
    points: fromSource(grid, wire, line),
  });
  const cut = withoutStraightPoints(route.points).map((point) => frame.pointIn(point));
  return {
    corners: joinCorners(wire.isReversed ? cut.reverse() : cut, gates),
    gates,
    heads: [wire.upper.arrowLength, wire.lower.arrowLength],
    atPorts: [wire.upper.exit !== undefined, wire.lower.exit !== undefined],
  };
}

function setRoute(grid: Grid, wire: Wire, bow: Bow, curve: 'spline' | 'polyline'): void {
  const points = fromSource(grid, wire, curve === 'polyline' ? bow.corners : curveOf(bow));
  grid.diagram.edges[wire.connection.edge].route = { curve: curve === 'polyline' ? curve : 'bezier', points };
}
