import { EDGE_LABEL_SLOTS, routeOf, type DrawnEdge, type DrawnLabel } from '../model/drawing';
import { boundsOf, distance, nearestOnSegment, segmentHitsBox, type Point } from '../model/geometry';
import type { Color, ColorBand } from '../model/label';
import { reversed, flatten, polylineLength, type Route } from '../model/route';
import { labelMarks, plateMark } from './content/marks';
import { arrowAt, arrowUnit, lengthInUnits } from './edges/arrow-names';
import { arrowMarks, type ArrowPen } from './edges/arrowheads';
import { lineMarks } from './edges/line';
import { trimStart } from './edges/trim';
import type { Mark } from './marks';
import { bandsOf } from './paint';
import type { Palette } from './palette';
import { linePath } from './path';
import { interactive, strokeMarks } from './pen';

/** On a short edge the arrowheads shrink, so as to leave some of the line. */
const MOST_FOR_ARROWS = 0.9;

/** An edge with its arrowheads and labels. */
export function edgeMarks(edge: DrawnEdge, palette: Palette): Mark[] {
  if (edge.invisible || edge.points.length < 2) return [];
  const { look = {} } = edge;
  const route = routeOf(edge);
  if (route.points.length % 3 !== 1) route.curve = 'polyline';
  const surfaces = palette.between(edge.source, edge.target);
  const ink = (color: Color | undefined): Color => palette.ink('edge', color, ...surfaces);
  const chosen = bandsOf(look.colors && { kind: 'linear', colors: look.colors });
  const bands =
    chosen.length > 0
      ? chosen.map((band) => ({ ...band, color: ink(band.color) }))
      : [{ color: ink(look.stroke) }];
  const marks = courseMarks(edge, route, bands, look.arrowFill && ink(look.arrowFill));
  for (const slot of EDGE_LABEL_SLOTS) {
    const label = edge[slot];
    if (!label) continue;
    const line = flatten(route);
    if (slot === 'label' && look.decorate)
      marks.push(...strokeMarks(leaderPath(label, line), bands[0].color, 0.75));
    if (runsThrough(line, label)) marks.push(plateMark(label, palette.at(label)));
    marks.push(...labelMarks(label, palette, look.stroke));
  }
  return interactive(marks, look);
}

function courseMarks(
  edge: DrawnEdge,
  route: Route,
  bands: ColorBand[],
  arrowFill: Color | undefined,
): Mark[] {
  const { look = {} } = edge;
  const [source, target] = [arrowAt(edge, 'source'), arrowAt(edge, 'target')];
  const units = lengthInUnits(source) + lengthInUnits(target);
  const unit =
    units && Math.min(arrowUnit(look), (MOST_FOR_ARROWS * polylineLength(flatten(route, 2))) / units);
  const line = reversed(
    trimStart(reversed(trimStart(route, unit * lengthInUnits(source))), unit * lengthInUnits(target)),
  );
  const width = look.tapered ? 1 : (look.strokeWidth ?? 1);
  const pen = ({ color }: ColorBand): ArrowPen => ({ color, fill: arrowFill ?? color, width });
  // Of colours side by side, the first is the head's and the second the tail's.
  const along = bands.some((band) => band.share);
  const [tail, head] = along ? [bands[0], bands[bands.length - 1]] : [bands[1] ?? bands[0], bands[0]];
  const thin = {
    source: source.length > 0,
    target: target.length > 0 || (edge.directed && source.length === 0),
  };
  return [
    ...lineMarks(line, bands, look, thin),
    ...arrowMarks(source, route.points[0], line.points[0], pen(tail)),
    ...arrowMarks(
      target,
      route.points[route.points.length - 1],
      line.points[line.points.length - 1],
      pen(head),
    ),
  ];
}

function runsThrough(line: Point[], label: DrawnLabel): boolean {
  return (
    label.text.trim() !== '' &&
    line.some((point, i) => i > 0 && segmentHitsBox(line[i - 1], point, label, -1))
  );
}

/** Underlines the label, and joins the nearer end of that line to the edge. */
function leaderPath(label: DrawnLabel, line: Point[]): string {
  const { left, right, bottom } = boundsOf(label);
  const [near, far] = [left, right]
    .map((x) => ({ x, y: bottom }))
    .map((end) => ({ end, foot: nearestOnLine(end, line) }))
    .sort((a, b) => distance(a.end, a.foot) - distance(b.end, b.foot));
  return linePath([far.end, near.end, near.foot]);
}

function nearestOnLine(point: Point, line: Point[]): Point {
  return line
    .map((corner, i) => nearestOnSegment(point, line[Math.max(0, i - 1)], corner))
    .reduce((best, foot) => (distance(point, foot) < distance(point, best) ? foot : best));
}
