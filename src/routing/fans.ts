// Parallel edges fan out, and an edge between nodes that touch arches out to where it can be seen.
import { between, distance, type Point } from '../model/geometry';
import { exitPoint, isInsideOutline } from '../model/outline';
import { flatten, type Route } from '../model/route';
import { advance, headingOf, normalOf, widthAlong } from '../model/vector';
import { fanOffsets } from './bundles';
import type { Course } from './course';
import { endNode, ENDS } from './ends';
import { shape, type FreeStyle } from './shape';
import { CLEARANCE } from './ways';

const LEAST_VISIBLE = 3;
const ARCH_HEIGHT = 12;
const FAN_SCALES = [1, 0.6, 0.3];
/** More straight edges than this would not fit side by side. */
const MAX_SIDE_BY_SIDE = 3;

/** Undefined for an ordinary edge, and for one whose fan is blocked: lanes at the corners then keep it apart. */
export function fannedRoute(course: Course, bundle: readonly number[], style: FreeStyle): Route | undefined {
  const { diagram, edge, start, end } = course;
  const [source, target] = ENDS.map((at) => diagram.nodes[endNode(edge, at)]);
  const from = course.source.heading ? start : exitPoint(source, start, end);
  const to = course.target.heading ? end : exitPoint(target, end, start);
  const isPlain = !course.source.heading && !course.target.heading;
  const isHidden =
    isPlain && distance(start, from) + distance(end, to) > distance(start, end) - LEAST_VISIBLE;
  if (bundle.length === 1 && (!isHidden || style === 'straight')) return undefined;

  const normal = normalOf(edge.source < edge.target ? headingOf(start, end) : headingOf(end, start));
  const offset = fanOffsets(
    bundle.map((member) => diagram.edges[member]),
    normal,
  )[bundle.indexOf(course.index)];
  const archBy = (height: number): Route =>
    arch(course, advance(between(from, to, 0.5), normal, height), style);
  if (isHidden) {
    const height =
      Math.max(widthAlong(source, normal), widthAlong(target, normal)) / 2 + ARCH_HEIGHT + Math.abs(offset);
    return firstClear(course, style, offset < 0 ? [-height, height] : [height, -height], archBy);
  }
  const shiftedBy = (shift: number): Route =>
    course.cut({ curve: 'polyline', points: [start, end].map((point) => advance(point, normal, shift)) });
  const fitsSideBySide =
    bundle.length <= MAX_SIDE_BY_SIDE &&
    isInsideOutline(source, advance(start, normal, 1.5 * offset)) &&
    isInsideOutline(target, advance(end, normal, 1.5 * offset));
  const draw = style !== 'spline' && isPlain && fitsSideBySide ? shiftedBy : archBy;
  return (
    firstClear(
      course,
      style,
      FAN_SCALES.map((scale) => scale * offset),
      draw,
    ) ??
    // Where one side is blocked, the edge takes a place between two of the other side's.
    firstClear(course, style, [-0.45 * offset, 0.1 * offset], draw)
  );
}

function arch(course: Course, apex: Point, style: FreeStyle): Route {
  const way = {
    points: [course.start, apex, course.end],
    corners: [],
    passage: course.passage(CLEARANCE, false),
  };
  return shape(course, way, style === 'polyline' ? style : 'spline', style !== 'straight');
}

function firstClear(
  course: Course,
  style: FreeStyle,
  choices: readonly number[],
  draw: (choice: number) => Route,
): Route | undefined {
  const passage = course.passage(CLEARANCE / 2, true);
  for (const choice of choices) {
    const route = draw(choice);
    if (style === 'straight' || course.isClearToPorts(flatten(route), passage)) return route;
  }
  return undefined;
}
