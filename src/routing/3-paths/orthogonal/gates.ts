// The stretches of a node's border through which an orthogonal edge may leave it.
import {
  hasMembers,
  type Anchor,
  type Diagram,
  type DiagramEdge,
  type DiagramNode,
} from '../../../model/diagram';
import { boundsOf, clamp, extent, otherAxis, type Axis, type Point } from '../../../model/geometry';
import { exitPoint, isInsideOutline } from '../../../model/outline';
import { advance, headingOf, opposite } from '../../../model/vector';
import {
  anchorOf,
  arrowLengthOf,
  endNode,
  ENDS,
  endsFromWithin,
  exitsOf,
  type End,
  type Terminal,
} from '../../2-ends/ends';
import { OUTWARDS, sideFacing, SIDES, type Side } from '../../2-ends/sides';

export interface Gate {
  /** The way that the edge leaves. */
  heading: Side;
  /** Where the border of the node's box lies, on the axis of the heading. */
  border: number;
  /** On the other axis: how far the end may slide, and where it looks best. */
  low: number;
  high: number;
  middle: number;
  /** The point of a port. */
  tip?: Point;
}

const CORNER_CLEARANCE = 4;
const ROUNDED_CORNER_CLEARANCE = 10;
/** The share of a round shape's side on which an edge meets it squarely enough. */
const ROUND_SHARE = 0.64;
const LEAST_STUB = 9;

export function axisOf(side: Side): Axis {
  return side === 'left' || side === 'right' ? 'x' : 'y';
}

/** How far the edge should run straight from that end. */
export function stubLength(edge: DiagramEdge, end: End): number {
  return Math.max(LEAST_STUB, arrowLengthOf(edge, end) + 5);
}

/** The length of a side that ends may take. */
export function usableLength(node: DiagramNode, across: Axis): number {
  const length = extent(node.spec.look.shapeSize ?? node, across);
  if (node.spec.support) return 0;
  const isRounded = node.spec.look.rounded || node.spec.shape === 'Mrecord';
  const clearance = isRounded ? ROUNDED_CORNER_CLEARANCE : CORNER_CLEARANCE;
  return node.outline.kind === 'box' ? Math.max(length / 2, length - 2 * clearance) : ROUND_SHARE * length;
}

export function gatesOf(diagram: Diagram, edge: DiagramEdge, end: End): Gate[] {
  const node = diagram.nodes[endNode(edge, end)];
  const bounds = boundsOf(node);
  const anchor = anchorOf(edge, end);
  const exits = anchor?.unclipped ? waysFrom(node, anchor) : anchor ? exitsOf(node, anchor) : [];
  if (exits.length > 0) {
    return exits.map(({ point, heading: way }) => {
      const heading = sideFacing(way);
      const at = point[otherAxis(axisOf(heading))];
      return { heading, border: bounds[heading], low: at, high: at, middle: at, tip: point };
    });
  }
  const inwards = endsFromWithin(diagram, edge, end);
  return SIDES.map((side) => {
    const across = otherAxis(axisOf(side));
    const reach = usableLength(node, across) / 2;
    const [low, high] = [node[across] - reach, node[across] + reach];
    const heading = inwards ? sideFacing(opposite(OUTWARDS[side])) : side;
    return {
      heading,
      border: bounds[side],
      low,
      high,
      middle: clamp(diagram.nodes[edge[end]][across], low, high),
    };
  });
}

/** An end that is not clipped may be reached from any side. */
function waysFrom(node: DiagramNode, { box }: Anchor): Required<Terminal>[] {
  return SIDES.map((side) => ({ point: { x: node.x + box.x, y: node.y + box.y }, heading: OUTWARDS[side] }));
}

/** The gate that a route uses, if any. */
export function gateTaken(
  diagram: Diagram,
  edge: DiagramEdge,
  end: End,
  line: readonly Point[],
): Gate | undefined {
  const [tip, next] = end === 'source' ? line : [line[line.length - 1], line[line.length - 2]];
  const heading = sideFacing(headingOf(tip, next));
  const miss = (gate: Gate): number => Math.abs(gate.middle - tip[otherAxis(axisOf(heading))]);
  return gatesOf(diagram, edge, end)
    .filter((gate) => gate.heading === heading)
    .sort((a, b) => miss(a) - miss(b))
    .at(0);
}

/** Takes both ends of a line from the borders of the boxes on to the outlines and ports. */
export function reachOutlines(diagram: Diagram, edge: DiagramEdge, line: readonly Point[]): Point[] {
  const points = [...line];
  for (const end of ENDS) {
    const node = diagram.nodes[endNode(edge, end)];
    const gate = gateTaken(diagram, edge, end, line);
    if (!gate || hasMembers(node)) continue;
    const at = end === 'source' ? 0 : line.length - 1;
    const axis = axisOf(gate.heading);
    const out = OUTWARDS[gate.heading];
    const middle = { ...line[at], [axis]: node[axis] };
    // The middle of a triangle's box may lie beside the triangle.
    const from = isInsideOutline(node, middle) ? middle : advance(middle, out, -extent(node, axis) / 2);
    const onOutline = exitPoint(node, from, advance(from, out, 1));
    points[at] = { ...line[at], [axis]: (gate.tip ?? onOutline)[axis] };
  }
  return points;
}

/** Edges of one fork, or of one port, may run together. */
export function mayShareSegments(diagram: Diagram, a: DiagramEdge, b: DiagramEdge): boolean {
  return ENDS.some((end) => {
    if (a[end] !== b[end]) return false;
    const [first, second] = [anchorOf(a, end)?.box, anchorOf(b, end)?.box];
    return first && second
      ? first.x === second.x && first.y === second.y
      : diagram.nodes[a[end]].spec.support;
  });
}

/** Leaves only the corners of a line whose segments are all level or upright, and cuts off spurs. */
export function cornersOf(line: readonly Point[]): Point[] {
  const same = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;
  const kept: Point[] = [];
  for (const point of line) {
    for (let last = kept.length - 1; last > 0; last--) {
      const [a, b] = [kept[last - 1], kept[last]];
      if (!(same(a.x, b.x) && same(b.x, point.x)) && !(same(a.y, b.y) && same(b.y, point.y))) break;
      kept.pop();
    }
    const last = kept.at(-1);
    if (!last || !same(last.x, point.x) || !same(last.y, point.y)) kept.push(point);
  }
  return kept.length > 1 ? kept : [line[0], line[line.length - 1]];
}
