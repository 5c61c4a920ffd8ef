// Longitude and latitude as points of a map.
import type { Point } from '../../model/geometry';
import type { Graph } from '../../model/graph';
import type { Columns } from './columns';

/** Web maps end here, since Mercator's projection puts the poles at infinity. */
const MAX_LATITUDE = 85;
const RADIANS = Math.PI / 180;

/** What x and y are, in a graph that names its coordinate reference system or comes from OpenStreetMap. */
export function mapUnitsOf({ attributes }: Graph, columns: Columns): 'degrees' | 'projected' | undefined {
  const system = attributes.get('crs') ?? attributes.get('crs.init') ?? attributes.get('srs');
  if (system === undefined) return columns.find('osmid streetCount').length > 0 ? 'degrees' : undefined;
  return /utm|PROJC|proj=(?!longlat|latlong)/i.test(system) ? 'projected' : 'degrees';
}

export function areDegrees(points: readonly Point[]): boolean {
  return points.every(({ x, y }) => x >= -180 && x <= 360 && Math.abs(y) <= 90);
}

/** Mercator's projection, which keeps shapes. Places round the date line stay together. y keeps its sign. */
export function projectionFor(points: readonly Point[]): (point: Point) => Point {
  const crossesDateLine = points.every(({ x }) => Math.abs(x) > 90) && points.some(({ x }) => x > 0);
  return ({ x, y }) => ({
    x: crossesDateLine && x < 0 ? x + 360 : x,
    y: Math.asinh(Math.tan(Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, y)) * RADIANS)) / RADIANS,
  });
}
