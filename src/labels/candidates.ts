// The spots that a label could take beside its owner, best first. Costs are in points, as if of distance from it.
import type { Diagram, DiagramEdge, DiagramNode } from '../model/diagram';
import { between, clamp, distance, type Point, type Size } from '../model/geometry';
import { exitPoint } from '../model/outline';
import { pulse } from '../model/pulse';
import { flatten, polylineLength, stationAt } from '../model/route';
import { dot, headingOf, normalOf, opposite, widthAlong } from '../model/vector';
import { arrowLengthOf, type End } from '../routing/2-ends/ends';
import { beside } from '../routing/5-editing/carry-labels';
import type { LabelItem } from './items';
import { atStatedPlace } from './stated-place';

export interface Candidate extends Point {
  cost: number;
}

const GAPS = [3, 8, 15];
const NODE_GAPS = [3, 8, 15, 24];
/** Stations on each side of an edge's middle. */
const MAX_STATIONS = 14;
const LEAST_STEP = 5;
const END_STEPS = [0, 4, 9, 15, 22, 30, 40, 52];
const OFF_CENTRE_COST = 12;
const WORSE_SIDE_COST = 1.5;
/** A label that its own edge runs through is hard to read. */
const ON_THE_LINE_COST = 45;

/** Clockwise from the right, in sixteenths of a turn, with the cost of each. */
const NODE_DIRECTIONS: readonly (readonly [number, number])[] = [
  [14, 0],
  [0, 0.2],
  [4, 0.4],
  [12, 0.6],
  [2, 0.8],
  [10, 1],
  [8, 1.2],
  [6, 1.4],
  ...[1, 3, 5, 7, 9, 11, 13, 15].map((sixteenth) => [sixteenth, 2.5] as const),
];

export function candidatesFor(diagram: Diagram, { box, slot, owner }: LabelItem): Candidate[] {
  pulse(20);
  if (slot === 'node') return roundNode(diagram.nodes[owner], box).sort(byCost);
  const edge = diagram.edges[owner];
  const line = lineOf(diagram, edge);
  if (slot === 'sourceLabel') return nearEnd(edge, 'source', line, box).sort(byCost);
  if (slot === 'targetLabel') return nearEnd(edge, 'target', line.toReversed(), box).sort(byCost);
  return alongEdge(line, box).sort(byCost);
}

export function lineOf(diagram: Diagram, edge: DiagramEdge): Point[] {
  return edge.route ? flatten(edge.route) : [diagram.nodes[edge.source], diagram.nodes[edge.target]];
}

function byCost(a: Candidate, b: Candidate): number {
  return a.cost - b.cost;
}

function besideStation(
  line: readonly Point[],
  along: number,
  size: Size,
  cost: number,
  liked?: Point,
): Candidate[] {
  const { point, heading } = stationAt(line, along);
  const normal = normalOf(heading);
  const better = dot(normal, liked ?? { x: 1, y: -1.01 }) >= 0 ? normal : opposite(normal);
  const spot = (side: Point, gap: number, extra: number): Candidate => {
    const { x, y } = beside(point, side, size, gap);
    return { x, y, cost: cost + gap + extra };
  };
  const spots: Candidate[] = [];
  for (const gap of GAPS) spots.push(spot(better, gap, 0), spot(opposite(better), gap, WORSE_SIDE_COST));
  return spots;
}

function alongEdge(line: readonly Point[], size: Size): Candidate[] {
  const length = polylineLength(line);
  const step = Math.max(LEAST_STEP, length / 2 / (MAX_STATIONS + 0.5));
  const middle = stationAt(line, length / 2).point;
  const chordMiddle = between(line[0], line[line.length - 1], 0.5);
  // The outside of a bow has more room, and in a fan it is the label's own lane.
  const outside = distance(middle, chordMiddle) > 1 ? headingOf(chordMiddle, middle) : undefined;
  const candidates: Candidate[] = [];
  const stations = Math.max(0, Math.floor((length / 2 - 2) / step));
  for (let i = -stations; i <= stations; i++) {
    const along = length / 2 + i * step;
    const offCentre = Math.abs(i * step) / (length / 2 || 1);
    const cost = OFF_CENTRE_COST * (0.4 * offCentre + offCentre ** 3);
    candidates.push(...besideStation(line, along, size, cost, outside));
    if (i % 2 === 0) candidates.push({ ...stationAt(line, along).point, cost: cost + ON_THE_LINE_COST });
  }
  return candidates;
}

/** `line` starts at that end. */
function nearEnd(edge: DiagramEdge, end: End, line: readonly Point[], size: Size): Candidate[] {
  const limit = 0.45 * polylineLength(line);
  const first = Math.min(limit, widthAlong(size, stationAt(line, 0).heading) / 2 + 2);
  // Beside an arrowhead, the label stands off by its half width.
  const padding = Math.min(4, 0.4 * arrowLengthOf(edge, end));
  const padded = { width: size.width + padding, height: size.height + padding };
  const usual = END_STEPS.filter((step) => step === 0 || first + step <= limit).flatMap((step) =>
    besideStation(line, first + step, padded, 0.4 * step),
  );
  return atStatedPlace(edge.spec.endLabelPlace, line, usual);
}

function roundNode(node: DiagramNode, size: Size): Candidate[] {
  return NODE_DIRECTIONS.flatMap(([sixteenth, cost]) => {
    const angle = (sixteenth * Math.PI) / 8;
    const normal = { x: Math.cos(angle), y: Math.sin(angle) };
    const towards = { x: node.x + normal.x * (node.width + 1), y: node.y + normal.y * (node.height + 1) };
    const rim = exitPoint({ ...node, outline: { kind: 'box' } }, node, towards);
    const away = { x: clamp(1.5 * normal.x, -1, 1), y: clamp(1.5 * normal.y, -1, 1) };
    return NODE_GAPS.map((gap) => ({
      x: rim.x + away.x * (size.width / 2) + normal.x * gap,
      y: rim.y + away.y * (size.height / 2) + normal.y * gap,
      cost: cost + gap,
    }));
  });
}
