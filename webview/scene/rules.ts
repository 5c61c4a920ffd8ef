// How the lasting rules between nodes are named and drawn.
import type { Constraint } from '../../src/model/constraint';
import { between, extent, otherAxis, type Axis, type Box, type Point } from '../../src/model/geometry';
import { nameOf } from './item';
import type { Scene } from './scene';

const MOST_NAMES = 3;
/** Pixels between the nodes and what is drawn beside them. */
const CLEARANCE = 14;
const TICK = 4;

export function iconOfRule({ kind, axis }: Pick<Constraint, 'kind' | 'axis'>): string {
  return `${kind}-${axis}`;
}

export function describeRule({ kind, axis, nodes }: Constraint, scene: Scene): string {
  const names = nodes.slice(0, MOST_NAMES).map((id) => {
    const node = scene.nodes.get(id);
    return node ? nameOf(node.data) : id;
  });
  if (kind === 'order') return names.join(axis === 'x' ? ' left of ' : ' above ');
  const list = names.join(', ') + (nodes.length > MOST_NAMES ? ` and ${nodes.length - MOST_NAMES} more` : '');
  if (kind === 'align') return `${list} in a ${axis === 'x' ? 'column' : 'row'}`;
  return `${list} evenly spaced ${axis === 'x' ? 'across' : 'down'}`;
}

export interface RuleShape {
  lines: Point[][];
  badge: Point;
}

/** The boxes are those of the rule's nodes on screen, at least two. */
export function shapeOfRule({ kind, axis }: Constraint, boxes: Box[]): RuleShape {
  if (kind === 'align') return alignmentShape(axis, boxes);
  return kind === 'distribute' ? distributionShape(axis, boxes) : orderShape(axis, boxes);
}

function pointAt(axis: Axis, on: number, across: number): Point {
  return axis === 'x' ? { x: on, y: across } : { x: across, y: on };
}

function side(box: Box, axis: Axis, sign: number): number {
  return box[axis] + (sign * extent(box, axis)) / 2;
}

/** A thread through the nodes, left out where it would strike through a label. */
function alignmentShape(axis: Axis, boxes: Box[]): RuleShape {
  const along = otherAxis(axis);
  const sorted = boxes.toSorted((a, b) => a[along] - b[along]);
  const at = (box: Box, sign: number, beyond: number = 0): Point =>
    pointAt(axis, box[axis], side(box, along, sign) + sign * beyond);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const badge = at(first, -1, CLEARANCE + 8);
  const gaps = sorted.slice(1).map((box, i) => [at(sorted[i], 1), at(box, -1)]);
  return { lines: [[badge, at(first, -1)], ...gaps, [at(last, 1), at(last, 1, CLEARANCE)]], badge };
}

/** A ruler beside the nodes, with a tick for each. */
function distributionShape(axis: Axis, boxes: Box[]): RuleShape {
  const level =
    boxes.reduce((most, box) => Math.max(most, side(box, otherAxis(axis), 1)), -Infinity) + CLEARANCE;
  const stops = boxes.map((box) => box[axis]).sort((a, b) => a - b);
  const ruler = [pointAt(axis, stops[0], level), pointAt(axis, stops[stops.length - 1], level)];
  const ticks = stops.map((stop) => [pointAt(axis, stop, level - TICK), pointAt(axis, stop, level + TICK)]);
  return { lines: [ruler, ...ticks], badge: pointAt(axis, (stops[0] + stops[1]) / 2, level) };
}

/** A step from the one node to the other, across the line that neither may pass. */
function orderShape(axis: Axis, [first, second]: Box[]): RuleShape {
  const across = otherAxis(axis);
  const [from, to] = [side(first, axis, 1), side(second, axis, -1)];
  const middle = (from + to) / 2;
  const line = [
    pointAt(axis, from, first[across]),
    pointAt(axis, middle, first[across]),
    pointAt(axis, middle, second[across]),
    pointAt(axis, to, second[across]),
  ];
  return { lines: [line], badge: between(line[1], line[2], 0.5) };
}
