import { NO_NODE } from '../../../model/diagram';
import type { Point } from '../../../model/geometry';
import { exitPoint, isInsideOutline } from '../../../model/outline';
import { pulse } from '../../../model/pulse';
import { withoutStraightPoints } from '../../../model/vector';
import { cutRoute } from '../../../routing/ends';
import type { Effort } from '../effort';
import { fromSource, type Grid, type Wire, type WireEnd } from '../grid';
import { aimOf, approachOf, type Approach } from './approach';
import { Corridors } from './corridors';
import { curveOf, widenTurns, type Bow } from './fair';
import { addGates, gatesOfOwnLabel, type Gate } from './gates';
import { partGrazes } from './grazes';
import { makeWayForWires } from './labels';
import { endOf, forEachSide, nextOf, type Which } from './sides';
import { joinCorners } from './smooth';
import { Spreading, type LooseEnd } from './spread';
import { slipsThrough, tautLine } from './taut';

/** How far beyond the slots of its wire a curve may stray: by joining corners, and by moving them. */
const PLAIN_HORIZON = 12;
const WIDE_HORIZON = 100;

interface Course {
  wire: Wire;
  upper: Approach;
  lower: Approach;
}

/** Pulls each wire taut in its corridor, spreads the ends that crowd, and pulls it taut again from there. */
export function routeWires(grid: Grid, curve: 'spline' | 'polyline', effort: Effort): void {
  const { wires, diagram } = grid;
  const isThorough = effort.routing === 'thorough';
  const isFaired = curve === 'spline' && !diagram.hints.concentrate && (isThorough || effort.partsGrazes);
  const corridors = new Corridors(grid, isThorough || isFaired ? WIDE_HORIZON : PLAIN_HORIZON);
  const labelled = wires.filter(({ connection }) => diagram.edges[connection.edge].label);
  makeWayForWires(
    grid,
    new Map(
      labelled.map((wire) => [wire.connection.edge, lineOf(courseOf(grid, wire), corridors, false).line]),
    ),
  );
  const aims = spreadEnds(grid, isThorough ? corridors : undefined);
  const bow = (wire: Wire): Bow => bowOf(grid, wire, lineOf(courseOf(grid, wire, aims), corridors));
  if (!isFaired) {
    for (const wire of wires) setRoute(grid, wire, bow(wire), curve);
    return;
  }
  const bows = wires.map(bow);
  const isVisible = (_: unknown, i: number): boolean =>
    !diagram.edges[wires[i].connection.edge].spec.invisible;
  if (isThorough) widenTurns(grid.rows, bows.filter(isVisible));
  partGrazes(grid, wires.filter(isVisible), bows.filter(isVisible));
  wires.forEach((wire, i) => setRoute(grid, wire, bows[i], curve));
}

function courseOf(grid: Grid, wire: Wire, aims?: ReadonlyMap<WireEnd, Point>): Course {
  return {
    wire,
    upper: approachOf(grid, wire.upper, nextOf(wire, 'upper'), aims?.get(wire.upper)),
    lower: approachOf(grid, wire.lower, nextOf(wire, 'lower'), aims?.get(wire.lower)),
  };
}

/** Where the ends that had to move now aim. Without corridors, each is taken to head straight for its next slot. */
function spreadEnds(grid: Grid, corridors?: Corridors): ReadonlyMap<WireEnd, Point> {
  const spreading = new Spreading(grid);
  const lines = new Map<Wire, Point[]>();
  const looseEnd = (wire: Wire, which: Which): LooseEnd => {
    if (!corridors) return roughEnd(grid, wire, which);
    const line = lines.get(wire) ?? lineOf(courseOf(grid, wire), corridors).line;
    lines.set(wire, line);
    const [aim, towards] = which === 'upper' ? line : line.slice(-2).reverse();
    return { end: endOf(wire, which), aim, towards };
  };
  for (const which of ['upper', 'lower'] as const) {
    forEachSide(grid, which, (side) => {
      pulse(side.length);
      if (side.length < 2) return;
      spreading.spread(
        side.filter((wire) => isLoose(grid, wire, which)).map((wire) => looseEnd(wire, which)),
      );
    });
  }
  return spreading.aims;
}

/** With `concentrate`, short parallel edges are drawn as one. */
function isLoose({ diagram }: Grid, wire: Wire, which: Which): boolean {
  const isDoubled = diagram.hints.concentrate === true && wire.slots.length === 2;
  return !isDoubled && !endOf(wire, which).exit && !nextOf(wire, which).isShared;
}

function roughEnd(grid: Grid, wire: Wire, which: Which): LooseEnd {
  const end = endOf(wire, which);
  const next = nextOf(wire, which);
  const towards =
    next.kind === 'node'
      ? approachOf(grid, which === 'upper' ? wire.lower : wire.upper, end.slot).points[0]
      : { x: next.x, y: next.row.y + (which === 'upper' ? -next.row.above : next.row.below) };
  return { end, aim: aimOf(grid, end, next), towards };
}

interface Line {
  line: Point[];
  gates: Gate[];
}

function lineOf({ wire, upper, lower }: Course, corridors: Corridors, mindsOwnLabel: boolean = true): Line {
  const from = upper.points[upper.points.length - 1];
  const to = lower.points[lower.points.length - 1];
  const gates = corridors.of(wire, from.x, to.x);
  addGates(gates, upper.gates);
  addGates(gates, lower.gates);
  const labelled = mindsOwnLabel ? wire.slots.find((slot) => slot.label) : undefined;
  if (labelled) addGates(gates, gatesOfOwnLabel(labelled));
  const taut = tautLine(from, to, gates);
  const line =
    taut.length > 2 && wire.slots.length === 2 && slipsThrough(from, to, gates) ? [from, to] : taut;
  for (let i = upper.points.length - 2; i >= 0; i--) line.unshift(upper.points[i]);
  for (let i = lower.points.length - 2; i >= 0; i--) line.push(lower.points[i]);
  return { line, gates };
}

/** Cuts the line at the outlines of its nodes, or of their groups. */
function cutLine(grid: Grid, wire: Wire, line: Point[]): Point[] {
  const { diagram, frame } = grid;
  const edge = diagram.edges[wire.connection.edge];
  const last = line.length - 1;
  const endsAtNodes =
    edge.sourceGroup === NO_NODE &&
    edge.targetGroup === NO_NODE &&
    edge.source === wire.connection.tail &&
    edge.target === wire.connection.head;
  if (endsAtNodes && !edge.sourceAnchor && !edge.targetAnchor) {
    const start = exitOnLeg(grid, wire.upper, line[0], line[1]);
    const end = exitOnLeg(grid, wire.lower, line[last], line[last - 1]);
    if (start && end) return line.map((point, i) => (i === 0 ? start : i === last ? end : point));
  }
  const route = cutRoute(diagram, edge, { curve: 'polyline', points: fromSource(grid, wire, line) });
  const cut = route.points.map((point) => frame.pointIn(point));
  return wire.isReversed ? cut.reverse() : cut;
}

/** The usual case, which needs no search: the first leg leaves a convex node. */
function exitOnLeg({ diagram, frame }: Grid, { slot }: WireEnd, from: Point, to: Point): Point | undefined {
  const node = diagram.nodes[slot.item];
  const towards = frame.pointOut(to);
  if (node.outline.kind === 'polygon' || isInsideOutline(node, towards)) return undefined;
  return frame.pointIn(exitPoint(node, frame.pointOut(from), towards));
}

function bowOf(grid: Grid, wire: Wire, { line, gates }: Line): Bow {
  pulse(line.length);
  const cut = cutLine(grid, wire, line);
  return {
    corners: cut.length === 2 ? cut : joinCorners(withoutStraightPoints(cut), gates),
    gates,
    heads: [wire.upper.arrowLength, wire.lower.arrowLength],
    atPorts: [wire.upper.exit !== undefined, wire.lower.exit !== undefined],
  };
}

function setRoute(grid: Grid, wire: Wire, bow: Bow, curve: 'spline' | 'polyline'): void {
  const points = fromSource(grid, wire, curve === 'polyline' ? bow.corners : curveOf(bow));
  grid.guides.set(grid.diagram.edges[wire.connection.edge], {
    curve: curve === 'polyline' ? curve : 'bezier',
    points,
  });
}
