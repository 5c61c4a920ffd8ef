// Slides the ends of edges apart along a node's outline where their arrowheads would crowd.
import type { Diagram } from '../../model/diagram';
import { between, clamp, distance, type Point } from '../../model/geometry';
import { exitPoint, isInsideOutline, type Outlined } from '../../model/outline';
import type { Route } from '../../model/route';
import { advance, headingOf } from '../../model/vector';
import { Solver } from '../../solver/solver';
import { anchorOf, arrowLengthOf, endNode, ENDS, endsFromWithin, type End } from '../2-ends/ends';

interface EdgeEnd {
  edge: number;
  end: End;
  point: Point;
  /** The length of outline that it wants on each side. */
  reach: number;
  isMovable: boolean;
}

const ARROW_REACH = 0.45;
const LINE_REACH = 1.5;
const MAX_SLIDE = 16;
/** Round a hub with more ends than this, no sliding would help. */
const MAX_TIPS = 60;
const RIM_SAMPLES = 64;
const HEAVY = 1e4;

/** Moves only the ends of `movable` edges, and only where `admits` takes the new route. */
export function spreadEnds(
  diagram: Diagram,
  node: number,
  incident: readonly number[],
  movable: ReadonlySet<number>,
  admits: (edge: number, route: Route) => boolean,
): void {
  if (incident.length > MAX_TIPS || diagram.nodes[node].spec.support) return;
  const tips = tipsAt(diagram, node, incident, movable);
  const crowds = (a: EdgeEnd, b: EdgeEnd): boolean =>
    a !== b && a.isMovable && distance(a.point, b.point) < a.reach + b.reach;
  if (!tips.some((a) => tips.some((b) => crowds(a, b)))) return;
  const rim = new Rim(diagram.nodes[node]);
  const placed = tips.map((tip) => ({ tip, at: rim.placeOf(tip.point) })).sort((a, b) => a.at - b.at);
  const row = unrolled(placed, rim.length);
  const squeeze = Math.min(1, (0.4 * rim.length) / tips.reduce((sum, { reach }) => sum + reach, 0));
  const solver = new Solver();
  row.forEach(({ tip, at }, i) => {
    solver.addVariable(at, tip.isMovable ? 1 : HEAVY);
    const before = row[i - 1];
    if (!before) return;
    const gap = squeeze * (tip.reach + before.tip.reach);
    solver.addConstraint(i - 1, i, tip.isMovable || before.tip.isMovable ? gap : 0);
  });
  solver.solve();
  row.forEach(({ tip, at }, i) => {
    const slide = clamp(solver.position(i) - at, -MAX_SLIDE, MAX_SLIDE);
    const edge = diagram.edges[tip.edge];
    if (!tip.isMovable || !edge.route || Math.abs(slide) < 0.1) return;
    const route = withTipAt(edge.route, tip.end, rim.pointAt(at + slide), diagram.nodes[node]);
    if (route && admits(tip.edge, route)) edge.route = route;
  });
}

function tipsAt(
  diagram: Diagram,
  node: number,
  incident: readonly number[],
  movable: ReadonlySet<number>,
): EdgeEnd[] {
  return incident.flatMap((index) => {
    const edge = diagram.edges[index];
    return ENDS.flatMap((end): EdgeEnd[] => {
      const point = edge.route?.points.at(end === 'source' ? 0 : -1);
      if (!point || edge.spec.invisible || endNode(edge, end) !== node || endsFromWithin(diagram, edge, end))
        return [];
      const reach = Math.max(LINE_REACH, ARROW_REACH * Math.min(12, arrowLengthOf(edge, end)));
      return [{ edge: index, end, point, reach, isMovable: movable.has(index) && !anchorOf(edge, end) }];
    });
  });
}

/** Cuts a sorted ring open at its widest gap. */
function unrolled<T extends { at: number }>(ring: readonly T[], length: number): T[] {
  const gaps = ring.map(({ at }, i) => at - (i === 0 ? ring[ring.length - 1].at - length : ring[i - 1].at));
  const first = gaps.indexOf(Math.max(...gaps));
  return [...ring.slice(first), ...ring.slice(0, first).map((item) => ({ ...item, at: item.at + length }))];
}

/** Undefined if the route would then set out into its own node. */
function withTipAt(route: Route, end: End, tip: Point, node: Outlined): Route | undefined {
  const points = end === 'source' ? [...route.points] : route.points.toReversed();
  if (route.curve === 'bezier') {
    points[1] = {
      x: points[1].x + 0.7 * (tip.x - points[0].x),
      y: points[1].y + 0.7 * (tip.y - points[0].y),
    };
  }
  points[0] = tip;
  if (isInsideOutline(node, advance(tip, headingOf(tip, points[1]), 1))) return undefined;
  return { curve: route.curve, points: end === 'source' ? points : points.reverse() };
}

/** An outline measured by length, clockwise from the right. */
class Rim {
  readonly length: number;

  private readonly points: Point[];
  private readonly places: number[];

  constructor(private readonly node: Outlined) {
    this.points = Array.from({ length: RIM_SAMPLES + 1 }, (_, i) => {
      const angle = (2 * Math.PI * i) / RIM_SAMPLES;
      return exitPoint(node, node, {
        x: node.x + Math.cos(angle) * node.width,
        y: node.y + Math.sin(angle) * node.height,
      });
    });
    let length = 0;
    this.places = this.points.map((point, i) => (length += i > 0 ? distance(this.points[i - 1], point) : 0));
    this.length = length || 1;
  }

  placeOf({ x, y }: Point): number {
    const { node } = this;
    const turns = Math.atan2((y - node.y) * node.width, (x - node.x) * node.height) / (2 * Math.PI);
    const sample = Math.floor((turns + 1) * RIM_SAMPLES) % RIM_SAMPLES;
    return this.places[sample] + distance(this.points[sample], { x, y });
  }

  pointAt(place: number): Point {
    const { places, points } = this;
    const at = ((place % this.length) + this.length) % this.length;
    const i = Math.min(
      RIM_SAMPLES - 1,
      places.findLastIndex((start) => start <= at),
    );
    const near = between(points[i], points[i + 1], (at - places[i]) / (places[i + 1] - places[i] || 1));
    return exitPoint(this.node, this.node, near);
  }
}
