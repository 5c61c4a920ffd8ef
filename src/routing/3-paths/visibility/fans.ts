// Parallel edges fan out, and an edge between nodes that touch arches out to where it can be seen.
import { between, distance, type Point } from '../../../model/geometry';
import { exitPoint, isInsideOutline } from '../../../model/outline';
import { flatten, type Route } from '../../../model/route';
import { advance, headingOf, normalOf, widthAlong } from '../../../model/vector';
import { fanOffsets } from '../../2-ends/bundles';
import { endNode, ENDS } from '../../2-ends/ends';
import type { EdgeTerminals } from '../../2-ends/terminals';
import { CLEARANCE } from './search';
import { shape, type FreeStyle } from './shape';

const LEAST_VISIBLE = 3;
const ARCH_HEIGHT = 12;
const FAN_SCALES = [1, 0.6, 0.3];
/** More straight edges than this would not fit side by side. */
const MAX_SIDE_BY_SIDE = 3;

/** Undefined for an ordinary edge, and for one whose fan is blocked: lanes at the corners then keep it apart. */
export function fannedRoute(
  terminals: EdgeTerminals,
  bundle: readonly number[],
  style: FreeStyle,
): Route | undefined {
  const { diagram, edge, start, end } = terminals;
  const [source, target] = ENDS.map((at) => diagram.nodes[endNode(edge, at)]);
  const from = terminals.source.heading ? start : exitPoint(source, start, end);
  const to = terminals.target.heading ? end : exitPoint(target, end, start);
  const isPlain = !terminals.source.heading && !terminals.target.heading;
  const isHidden =
    isPlain && distance(start, from) + distance(end, to) > distance(start, end) - LEAST_VISIBLE;
  if (bundle.length === 1 && (!isHidden || style === 'straight')) return undefined;

  const normal = normalOf(edge.source < edge.target ? headingOf(start, end) : headingOf(end, start));
  const offset = fanOffsets(
    bundle.map((member) => diagram.edges[member]),
    normal,
  )[bundle.indexOf(terminals.index)];
  const archBy = (height: number): Route =>
    arch(terminals, advance(between(from, to, 0.5), normal, height), style);
  if (isHidden) {
    const height =
      Math.max(widthAlong(source, normal), widthAlong(target, normal)) / 2 + ARCH_HEIGHT + Math.abs(offset);
    return firstClear(terminals, style, offset < 0 ? [-height, height] : [height, -height], archBy);
  }
  const shiftedBy = (shift: number): Route =>
    terminals.cut({ curve: 'polyline', points: [start, end].map((point) => advance(point, normal, shift)) });
  const fitsSideBySide =
    bundle.length <= MAX_SIDE_BY_SIDE &&
    isInsideOutline(source, advance(start, normal, 1.5 * offset)) &&
    isInsideOutline(target, advance(end, normal, 1.5 * offset));
  const draw = style !== 'spline' && isPlain && fitsSideBySide ? shiftedBy : archBy;
  return (
    firstClear(
      terminals,
      style,
      FAN_SCALES.map((scale) => scale * offset),
      draw,
    ) ??
    // Where one side is blocked, the edge takes a place between two of the other side's.
    firstClear(terminals, style, [-0.45 * offset, 0.1 * offset], draw)
  );
}

function arch(terminals: EdgeTerminals, apex: Point, style: FreeStyle): Route {
  const way = {
    points: [terminals.start, apex, terminals.end],
    corners: [],
    avoidance: terminals.avoidance(CLEARANCE, false),
  };
  return shape(terminals, way, style === 'polyline' ? style : 'spline', style !== 'straight');
}

function firstClear(
  terminals: EdgeTerminals,
  style: FreeStyle,
  choices: readonly number[],
  draw: (choice: number) => Route,
): Route | undefined {
  const avoidance = terminals.avoidance(CLEARANCE / 2, true);
  for (const choice of choices) {
    const route = draw(choice);
    if (style === 'straight' || terminals.isClearToPorts(flatten(route), avoidance)) return route;
  }
  return undefined;
}
