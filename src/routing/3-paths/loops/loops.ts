// Self-loops. Those of one node nest on one side of it, each with its label just beyond its tip.
import type { Diagram, DiagramEdge } from '../../../model/diagram';
import {
  between,
  boundsOf,
  boxOf,
  distance,
  extendByBox,
  extendByPoint,
  segmentHitsBox,
  type Box,
  type Insets,
  type Point,
  type Size,
} from '../../../model/geometry';
import { exitPoint, isInsideOutline, type Outlined } from '../../../model/outline';
import { flatten, type Route } from '../../../model/route';
import type { EdgeStyle } from '../../../model/style';
import { advance, dot, headingOf, normalOf, widthAlong, withoutStraightPoints } from '../../../model/vector';
import { ENDS, exitsOf, type Terminal } from '../../2-ends/ends';
import { OUTWARDS, sideFacing, SIDES, type Side } from '../../2-ends/sides';

export interface Loop {
  route: Route;
  label?: Box;
}

const FIRST_REACH = 22;
const NESTING_GAP = 11;
const LABEL_GAP = 4;
const MAX_WIDENINGS = 12;

/** How far these loops of one node, with their centre labels, reach beyond each side of its box. */
export function loopRoom(diagram: Diagram, loops: readonly number[], side: Side = 'right'): Insets {
  if (loops.length === 0) return { left: 0, top: 0, right: 0, bottom: 0 };
  const node = boundsOf(diagram.nodes[diagram.edges[loops[0]].source]);
  const all = { ...node };
  const drawn = (['spline', 'orthogonal'] as const).flatMap((style) =>
    drawLoops(diagram, loops, style, side),
  );
  for (const { route, label } of drawn) {
    for (const point of flatten(route)) extendByPoint(all, point.x, point.y);
    if (label) extendByBox(all, label);
  }
  return {
    left: node.left - all.left,
    top: node.top - all.top,
    right: all.right - node.right,
    bottom: all.bottom - node.bottom,
  };
}

export function placeLoopLabel(edge: DiagramEdge, { label }: Loop): void {
  if (edge.label && label) Object.assign(edge.label, { x: label.x, y: label.y, placed: true });
}

/** A `scale` below 1 squeezes the loops into a tight spot, and then they leave no room for labels. */
export function drawLoops(
  diagram: Diagram,
  loops: readonly number[],
  edgeStyle: EdgeStyle,
  side: Side,
  scale: number = 1,
): Loop[] {
  const drawn: Loop[] = [];
  const node = diagram.nodes[diagram.edges[loops[0]].source];
  let ring = boundsOf(node, FIRST_REACH * scale);
  let spread = 0;
  for (const [rank, index] of loops.entries()) {
    const edge = diagram.edges[index];
    const across = widthAlong(node, normalOf(OUTWARDS[side])) / 2;
    const foot = Math.min(8 + 7 * rank, (0.9 * across * (rank + 1)) / (loops.length + 0.9));
    const label = scale === 1 ? edge.label : undefined;
    const inner = drawn.at(-1)?.label;
    const shape = {
      side,
      ring: boxOf(ring),
      radius: (FIRST_REACH + rank * NESTING_GAP) * scale,
      square: edgeStyle === 'orthogonal',
    };
    spread = Math.max(spread + 9 * scale, foot + 7 * scale);
    const draw = (): Loop =>
      edge.sourceAnchor || edge.targetAnchor
        ? loopBetweenPorts(node, portsOf(node, edge, side, foot), shape, label)
        : plainLoop(node, shape, foot, spread, label);
    let loop = draw();
    for (let i = 0; i < MAX_WIDENINGS && inner && touches(loop.route, inner); i++) {
      spread *= 1.2;
      loop = draw();
    }
    drawn.push(loop);
    if (loop.label) extendByBox(ring, loop.label);
    ring = boundsOf(boxOf(ring), NESTING_GAP * scale);
  }
  return drawn;
}

interface LoopShape {
  side: Side;
  /** The box round the node and the inner loops that this loop reaches out to. */
  ring: Box;
  /** How wide its turns are. */
  radius: number;
  square: boolean;
}

function touches(route: Route, box: Box): boolean {
  return flatten(route).some((point, i, line) => i > 0 && segmentHitsBox(line[i - 1], point, box, 2));
}

function labelBeyond(tip: Point, heading: Point, label: Size | undefined): Box | undefined {
  if (!label) return undefined;
  const centre = advance(tip, heading, widthAlong(label, heading) / 2 + LABEL_GAP);
  return { ...centre, width: label.width, height: label.height };
}

/** The point of the outline on that side, `offset` clockwise from its middle. */
function footOn(node: Outlined, side: Side, offset: number): Point {
  const out = OUTWARDS[side];
  const inside = advance(node, normalOf(out), offset);
  const towards = advance(inside, out, widthAlong(node, out) / 2 + 1);
  return exitPoint(node, isInsideOutline(node, inside) ? inside : node, towards);
}

function plainLoop(node: Outlined, shape: LoopShape, foot: number, spread: number, label?: Size): Loop {
  const out = OUTWARDS[shape.side];
  const across = normalOf(out);
  const tip = exitPoint({ ...shape.ring, outline: { kind: 'box' } }, node, advance(node, out, 1));
  // Anticlockwise on the top and the left, so that every loop starts at its upper or left foot.
  const order = across.x + across.y > 0 ? [-1, 1] : [1, -1];
  const [first, second] = order.map((sign): Point[] => {
    const start = footOn(node, shape.side, sign * foot);
    const length = dot(out, { x: tip.x - start.x, y: tip.y - start.y });
    if (shape.square) return [start, advance(start, out, length)];
    const shoulder = advance(tip, across, sign * spread);
    return [start, advance(shoulder, out, -0.55 * length), advance(tip, across, sign * spread * 0.9)];
  });
  const route: Route = shape.square
    ? { curve: 'polyline', points: [...first, ...second.reverse()] }
    : { curve: 'bezier', points: [...first, tip, ...second.reverse()] };
  return { route, label: labelBeyond(tip, out, label) };
}

function portsOf(node: Outlined, edge: DiagramEdge, side: Side, foot: number): Required<Terminal>[] {
  return ENDS.map((end) => {
    const anchor = end === 'source' ? edge.sourceAnchor : edge.targetAnchor;
    const exits = anchor ? exitsOf(node, anchor) : [];
    const plain = { point: footOn(node, side, end === 'source' ? -foot : foot), heading: OUTWARDS[side] };
    return exits.find((exit) => sideFacing(exit.heading) === side) ?? exits.at(0) ?? plain;
  });
}

/** Out to a ring round the node, along it the shorter way, and back in. */
function loopBetweenPorts(node: Outlined, ports: Required<Terminal>[], shape: LoopShape, label?: Size): Loop {
  const ring: Outlined = { ...shape.ring, outline: { kind: 'box' } };
  const samePort =
    distance(ports[0].point, ports[1].point) < 0.01 && dot(ports[0].heading, ports[1].heading) > 0.99;
  const [from, to] = ports.map(({ point, heading }, i) => {
    const out = shape.square ? OUTWARDS[sideFacing(heading)] : heading;
    const onRing = exitPoint(ring, point, advance(point, out, 1));
    if (!samePort) return [point, onRing];
    const aside = (at: Point): Point => advance(at, normalOf(out), (i - 0.5) * shape.radius);
    const middle = between(point, onRing, 0.5);
    return shape.square ? [point, middle, aside(middle), aside(onRing)] : [point, aside(onRing)];
  });
  const [leaves, returns] = [from[from.length - 1], to[to.length - 1]];
  const outer = [leaves, ...(samePort ? [] : cornersBetween(ring, leaves, returns, shape.side)), returns];
  const points = withoutStraightPoints([...from, ...outer, ...to.reverse()]);
  const middle = outer.length >> 1;
  const tip = between(outer[middle - 1], outer[middle], 0.5);
  return {
    route: shape.square ? { curve: 'polyline', points } : roundCorners(points, 1.5 * shape.radius),
    label: labelBeyond(tip, OUTWARDS[sideOn(ring, tip)], label),
  };
}

function sideOn(box: Box, point: Point): Side {
  return sideFacing({ x: (point.x - box.x) / box.width, y: (point.y - box.y) / box.height });
}

function cornersBetween(ring: Box, from: Point, to: Point, preferred: Side): Point[] {
  const [first, last] = [from, to].map((point) => SIDES.indexOf(sideOn(ring, point)));
  const clockwiseSteps = (last - first + 4) % 4;
  const cornersGoing = (step: number): Point[] => {
    const corners: Point[] = [];
    for (let at = first; at !== last; at = (at + step) % 4) {
      const [a, b] = [OUTWARDS[SIDES[at]], OUTWARDS[SIDES[(at + step) % 4]]];
      corners.push({
        x: ring.x + ((a.x + b.x) * ring.width) / 2,
        y: ring.y + ((a.y + b.y) * ring.height) / 2,
      });
    }
    return corners;
  };
  if (clockwiseSteps !== 2) return cornersGoing(clockwiseSteps === 1 ? 1 : 3);
  const cost = (step: number): number => {
    const [a, b] = cornersGoing(step);
    return distance(from, a) + distance(b, to) - (SIDES[(first + step) % 4] === preferred ? 1 : 0);
  };
  return cornersGoing(cost(1) <= cost(3) ? 1 : 3);
}

function roundCorners(line: readonly Point[], radius: number): Route {
  const points = [line[0]];
  const lineTo = (to: Point): void => {
    const from = points[points.length - 1];
    if (distance(from, to) > 1e-6 || line.length === 2) {
      points.push(between(from, to, 1 / 3), between(from, to, 2 / 3), to);
    }
  };
  for (let i = 1; i + 1 < line.length; i++) {
    const [enter, leave] = [i - 1, i + 1].map((j) => {
      const share = j === 0 || j === line.length - 1 ? 0.8 : 0.5;
      return advance(
        line[i],
        headingOf(line[i], line[j]),
        Math.min(radius, share * distance(line[i], line[j])),
      );
    });
    lineTo(enter);
    points.push(between(enter, line[i], 0.6), between(leave, line[i], 0.6), leave);
  }
  lineTo(line[line.length - 1]);
  return { curve: 'bezier', points };
}
