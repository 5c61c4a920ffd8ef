// The line of an edge: plain, in several colours, or tapered.
import { distance, type Point } from '../../model/geometry';
import type { Color, ColorBand } from '../../model/label';
import type { EdgeLook } from '../../model/look';
import { flatten, polylineLength, type Route } from '../../model/route';
import type { PathMark } from '../marks';
import { stretchesOf } from '../paint';
import { bezierPath, linePath, polygonPath, roundedPath } from '../path';
import { strokeMarks } from '../pen';
import { offsetLine } from '../shapes/polygon';
import { sliceLine } from './trim';

const BEND_RADIUS = 5;
const SMOOTH = 0.05;
const TAPER_STEPS = 8;
const TAPERED_TIP = 0.4;

/** Which ends of a tapered edge are thin: those that it points to. */
export interface ThinEnds {
  source: boolean;
  target: boolean;
}

/** `bands` holds the colours to draw with, one at the least. */
export function lineMarks(route: Route, bands: ColorBand[], look: EdgeLook, thin: ThinEnds): PathMark[] {
  const { strokeWidth = 1, dash } = look;
  const stroke = (path: string, color: Color): PathMark[] => strokeMarks(path, color, strokeWidth, dash);
  if (route.points.length < 2) return [];
  if (bands.length === 1 && !look.tapered) {
    const { curve, points } = route;
    return stroke(
      curve === 'bezier' ? bezierPath(points) : roundedPath(points, look.cornerRadius ?? BEND_RADIUS, false),
      bands[0].color,
    );
  }
  const line = flatten(route, SMOOTH).filter((point, i, all) => i === 0 || distance(point, all[i - 1]) > 0);
  if (line.length < 2) return [];
  if (look.tapered)
    return [{ kind: 'path', path: taperedPath(line, strokeWidth, thin), fill: bands[0].color }];
  if (bands.some((band) => band.share)) {
    const length = polylineLength(line);
    return stretchesOf(bands).flatMap(({ color, from, to }) =>
      stroke(linePath(sliceLine(line, from * length, to * length)), color),
    );
  }
  return bands.flatMap(({ color }, i) => {
    const offset = (i - (bands.length - 1) / 2) * (strokeWidth + 1);
    return stroke(linePath(offsetLine(line, () => offset, false)), color);
  });
}

function taperedPath(course: Point[], width: number, thin: ThinEnds): string {
  const length = polylineLength(course);
  const line = course.slice(0, 1);
  for (let step = 0; step < TAPER_STEPS; step++) {
    line.push(
      ...sliceLine(course, (step * length) / TAPER_STEPS, ((step + 1) * length) / TAPER_STEPS).slice(1),
    );
  }
  let done = 0;
  const halfWidths = line.map((point, i) => {
    done += i > 0 ? distance(line[i - 1], point) / length : 0;
    const share = Math.min(thin.source ? done : 1, thin.target ? 1 - done : 1);
    return Math.max(TAPERED_TIP, width * share * (thin.source && thin.target ? 2 : 1)) / 2;
  });
  const side = (sign: number): Point[] => offsetLine(line, (i) => sign * halfWidths[i], false);
  return polygonPath([...side(1), ...side(-1).reverse()]);
}
