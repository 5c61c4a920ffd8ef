// Where an edge starts and stops: on an outline, at a port, or at the border of a group.
import { isWithin, NO_NODE, type Anchor, type Diagram, type DiagramEdge } from '../../model/diagram';
import { between, boundsOf, distance, type Point, type Size } from '../../model/geometry';
import { exitPoint, isInsideOutline, type Outlined } from '../../model/outline';
import { bezierPoint, reversed, splitBezier, type Route } from '../../model/route';
import { advance, dot, headingOf, normalOf, pointOf, widthAlong } from '../../model/vector';
import { OUTWARDS, SIDES, type Side } from './sides';

export type End = 'source' | 'target';

export const ENDS: readonly End[] = ['source', 'target'];

/** One end of a route. With a heading, the route stops exactly here; without, it aims here and is cut short. */
export interface Terminal {
  point: Point;
  /** The unit vector along which the edge leaves. */
  heading?: Point;
}

/** A cell of a table lies this far inside the node at most, behind spacing and borders, and still counts as outermost. */
const RIM = 8;
const FIELD_CORNER = 3;
const SAMPLES_PER_PIECE = 16;
const BISECTIONS = 30;

export function otherEnd(end: End): End {
  return end === 'source' ? 'target' : 'source';
}

/** The node or group on whose border this end lies. */
export function endNode(edge: DiagramEdge, end: End): number {
  const group = end === 'source' ? edge.sourceGroup : edge.targetGroup;
  return group === NO_NODE ? edge[end] : group;
}

/** A port counts only if the edge gets as far as its node. */
export function anchorOf(edge: DiagramEdge, end: End): Anchor | undefined {
  if (endNode(edge, end) !== edge[end]) return undefined;
  return end === 'source' ? edge.sourceAnchor : edge.targetAnchor;
}

export function arrowLengthOf(edge: DiagramEdge, end: End): number {
  return end === 'source' ? edge.sourceArrowLength : edge.targetArrowLength;
}

export function isLoop(edge: DiagramEdge): boolean {
  return edge.source === edge.target;
}

/** Whether this end is a group that holds the other end, so that the edge reaches its border from within. */
export function endsFromWithin(diagram: Diagram, edge: DiagramEdge, end: End): boolean {
  return !isLoop(edge) && isWithin(diagram, edge[otherEnd(end)], endNode(edge, end));
}

/** Each way in which an edge may leave an anchor. None if it is a bare point well inside the node. */
export function exitsOf(node: Outlined, anchor: Anchor): Required<Terminal>[] {
  const { box, heading } = anchor;
  const centre = { x: node.x + box.x, y: node.y + box.y };
  const onBox = (towards: Point): Point => ({
    x: centre.x + (Math.sign(Math.round(towards.x * 100)) * box.width) / 2,
    y: centre.y + (Math.sign(Math.round(towards.y * 100)) * box.height) / 2,
  });
  if (heading) return [{ point: ontoOutline(node, onBox(heading), heading), heading }];
  return outermostSides(node, anchor).flatMap((side) => {
    const out = OUTWARDS[side];
    const point = ontoOutline(node, onBox(out), out);
    const isInner = isInsideOutline(node, advance(point, out, 1));
    // The way to an inner field leads across others, whose text is most likely in their middle.
    const aside = isInner ? Math.max(0, widthAlong(box, normalOf(out)) / 2 - FIELD_CORNER) : 0;
    return (aside > 0 ? [-aside, aside] : [0]).map((shift) => ({
      point: advance(point, normalOf(out), shift),
      heading: out,
    }));
  });
}

function outermostSides(node: Size, { box }: Anchor): Side[] {
  const port = boundsOf(box);
  const outer = boundsOf({ x: 0, y: 0, width: node.width, height: node.height });
  const depth = (side: Side): number => Math.abs(port[side] - outer[side]);
  const least = Math.min(...SIDES.map(depth));
  if (box.width === 0 && box.height === 0) return SIDES.filter((side) => depth(side) <= Math.min(least, 1));
  return SIDES.filter((side) => depth(side) <= least + RIM);
}

/** A point just inside the outline moves out onto it; one outside it, in a corner of the node's box, moves in. */
function ontoOutline(node: Outlined, point: Point, heading: Point): Point {
  if (!isInsideOutline(node, point)) return exitPoint(node, node, point);
  const exit = exitPoint(node, point, advance(point, heading, 1));
  return distance(exit, point) <= RIM ? exit : point;
}

/** Where a route should end that comes from `towards`. Of a port's exits it takes an open one that faces that way. */
export function terminalOf(
  diagram: Diagram,
  edge: DiagramEdge,
  end: End,
  towards: Point,
  isOpen: (exit: Required<Terminal>) => boolean = () => true,
): Terminal {
  const node = diagram.nodes[edge[end]];
  const anchor = anchorOf(edge, end);
  if (!anchor) return { point: pointOf(node) };
  const exits = exitsOf(node, anchor);
  if (exits.length === 0) return { point: { x: node.x + anchor.box.x, y: node.y + anchor.box.y } };
  const facing = (exit: Required<Terminal>): number =>
    dot(exit.heading, headingOf(exit.point, towards)) + (isOpen(exit) ? 3 : 0);
  return exits.reduce((best, exit) => (facing(exit) > facing(best) + 1e-9 ? exit : best));
}

/**
 * Cuts a route that runs between the edge's terminals where it last leaves the source and first meets the target,
 * or their groups. Ends at ports stay as they are, and so do ends that already lie outside.
 */
export function cutRoute(diagram: Diagram, edge: DiagramEdge, route: Route): Route {
  const [source, target] = ENDS.map((end) => {
    const node = diagram.nodes[endNode(edge, end)];
    const anchor = anchorOf(edge, end);
    const stays = anchor
      ? anchor.unclipped || exitsOf(node, anchor).length > 0
      : endsFromWithin(diagram, edge, end);
    return stays ? undefined : node;
  });
  const firstExit = isLoop(edge);
  const started = source ? cutStart(route, source, firstExit) : route;
  const ended =
    started && target ? cutStart(reversed(started), target, firstExit) : started && reversed(started);
  return ended ? reversed(ended) : acrossOverlap(route, source, target);
}

/** Between nodes that overlap nothing is left of a route, so it spans what they share. */
function acrossOverlap({ points }: Route, source?: Outlined, target?: Outlined): Route {
  const [first, last] = [points[0], points[points.length - 1]];
  const from = target && !isInsideOutline(target, first) ? exitPoint(target, last, first) : first;
  const to = source && !isInsideOutline(source, last) ? exitPoint(source, first, last) : last;
  return { curve: 'polyline', points: [pointOf(from), pointOf(to)] };
}

/** What follows the point where the route leaves the node; undefined if it ends inside. */
function cutStart(route: Route, node: Outlined, firstExit: boolean): Route | undefined {
  const { curve, points } = route;
  if (!isInsideOutline(node, points[0])) return route;
  const stride = curve === 'bezier' ? 3 : 1;
  const samples = curve === 'bezier' ? SAMPLES_PER_PIECE : 1;
  const pieces = (points.length - 1) / stride;
  const pieceAt = (at: number): number => Math.min(pieces - 1, Math.floor(at));
  const pointAt = (at: number): Point => {
    const [i, t] = [pieceAt(at) * stride, at - pieceAt(at)];
    if (curve === 'polyline') return between(points[i], points[i + 1], t);
    return bezierPoint(points[i], points[i + 1], points[i + 2], points[i + 3], t);
  };
  const isInside = (at: number): boolean => isInsideOutline(node, pointAt(at));

  let step = firstExit ? 0 : pieces * samples;
  if (firstExit) while (step < pieces * samples && isInside((step + 1) / samples)) step++;
  else while (step > 0 && !isInside(step / samples)) step--;
  if (step === pieces * samples) return undefined;

  if (curve === 'polyline') {
    const exit = exitPoint(node, points[step], points[step + 1]);
    return { curve, points: [exit, ...points.slice(step + 1)] };
  }
  const at = lastWhere(isInside, step / samples, (step + 1) / samples);
  const i = pieceAt(at) * stride;
  const halves = splitBezier(points[i], points[i + 1], points[i + 2], points[i + 3], at - pieceAt(at));
  return { curve, points: [...halves.slice(3), ...points.slice(i + 4)] };
}

function lastWhere(holds: (at: number) => boolean, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}
