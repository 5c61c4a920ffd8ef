// Other topologies for an edge that may run at any angle. They need not be clear: the caller checks and prices them.
import { between, distance, nearestOnSegment, type Point } from '../../model/geometry';
import { exitPoint } from '../../model/outline';
import { flatten, polylineLength, stationAt, type Route } from '../../model/route';
import type { EdgeStyle } from '../../model/style';
import { advance, headingOf, normalOf, withoutStraightPoints } from '../../model/vector';
import { anchorOf, ENDS } from '../2-ends/ends';
import type { EdgeTerminals } from '../2-ends/terminals';
import { withHeadings } from '../3-paths/curved/curved';
import { cheapestCurve } from '../3-paths/curved/fast-marching';
import { Field } from '../3-paths/curved/field';
import { fitSpline } from '../3-paths/curved/fit';
import { smooth } from '../3-paths/visibility/smooth';
import { bulged } from './deform';
import type { RouteSurroundings } from './route-cost';

/** Where an end may aim beside its node's centre, as shares of the node's size. */
const AIMS = [0, -0.3, 0.3];
const ARC_PEAKS = [0.5, 0.25, 0.75];
const ARC_HEIGHTS = [8, 18, 32, 50, 75, 110, 160];
const FIELD_MARGIN = 150;
const FIELD_CELLS = 6000;
const FIT_PIECES = [2, 3, 4, 6, 9, 14];
const CORNER_TOLERANCES = [20, 10, 5, 2.5];

/** Straight lines, and curves with one bend. */
export function* simpleRoutes(terminals: EdgeTerminals, edgeStyle: EdgeStyle): Generator<Route> {
  const { diagram, edge, start, end } = terminals;
  const normal = normalOf(headingOf(start, end));
  const [starts, ends] = ENDS.map((at) => {
    const node = diagram.nodes[edge[at]];
    const from = at === 'source' ? start : end;
    if (anchorOf(edge, at) || terminals[at].heading) return [from];
    const reach = 2 * distance(node, exitPoint(node, node, advance(node, normal, 1)));
    return AIMS.map((share) => advance(from, normal, share * reach));
  });
  for (const from of starts) for (const to of ends) yield through(terminals, [from, to], edgeStyle);
  for (const height of ARC_HEIGHTS.filter((each) => each < 0.6 * distance(start, end) + 20)) {
    for (const peak of ARC_PEAKS)
      for (const side of [-1, 1])
        yield through(
          terminals,
          [start, advance(between(start, end, peak), normal, side * height), end],
          edgeStyle,
        );
  }
}

/** Routes near the cheapest curve through the field of all other edges, from the simplest on. */
export function* fieldRoutes(
  terminals: EdgeTerminals,
  { obstacles, lines }: RouteSurroundings,
  edgeStyle: EdgeStyle,
): Generator<Route> {
  const { start, end } = terminals;
  if (distance(start, end) < 12) return;
  const field = new Field(terminals, FIELD_MARGIN + distance(start, end) / 8, FIELD_CELLS);
  field.charge(obstacles, lines);
  lines.grid.work += field.costs.length;
  const inner = cheapestCurve(field)
    ?.slice(1, -1)
    .map((point) => field.toDrawing(point));
  if (!inner) return;
  const whole = [start, ...inner, end];
  for (const tolerance of CORNER_TOLERANCES)
    yield through(terminals, simplified(whole, tolerance), edgeStyle);
  if (edgeStyle === 'polyline') return;
  const line = terminals.cut({
    curve: 'polyline',
    points: [terminals.source.point, ...whole, terminals.target.point],
  }).points;
  for (const pieces of FIT_PIECES.filter((count) => 12 * count <= polylineLength(line)))
    yield withHeadings(fitSpline(line, pieces).route, terminals);
}

/** The route with a part of it moved aside. */
export function* bulges(route: Route, edgeStyle: EdgeStyle): Generator<Route> {
  const line = flatten(route);
  for (const peak of [0.5, 0.15, 0.85]) {
    const station = stationAt(line, peak * polylineLength(line));
    for (const height of [4, -4, 10, -10, 22, -22, 45, -45])
      yield bulged(route, station, advance({ x: 0, y: 0 }, normalOf(station.heading), height), edgeStyle);
  }
}

function through(terminals: EdgeTerminals, points: readonly Point[], edgeStyle: EdgeStyle): Route {
  const { source, target } = terminals;
  const line = withoutStraightPoints([
    ...(source.heading ? [source.point] : []),
    ...points,
    ...(target.heading ? [target.point] : []),
  ]);
  if (line.length === 2 || edgeStyle === 'polyline')
    return terminals.cut({ curve: 'polyline', points: line });
  const bare = [line[0], ...points.slice(1, -1), line[line.length - 1]];
  return terminals.cut(
    smooth(bare, { startHeading: source.heading, endHeading: target.heading, isClear: () => true }),
  );
}

/** The line with fewer corners, after Douglas and Peucker. */
function simplified(line: readonly Point[], tolerance: number): Point[] {
  const kept = [0, line.length - 1];
  for (let at = 0; at + 1 < kept.length;) {
    let [farthest, most] = [-1, tolerance];
    for (let i = kept[at] + 1; i < kept[at + 1]; i++) {
      const off = distance(line[i], nearestOnSegment(line[i], line[kept[at]], line[kept[at + 1]]));
      if (off > most) [farthest, most] = [i, off];
    }
    if (farthest < 0) at++;
    else kept.splice(at + 1, 0, farthest);
  }
  return kept.map((i) => line[i]);
}
