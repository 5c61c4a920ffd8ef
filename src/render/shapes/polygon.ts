import { boundsOfPoints, boxOf, distance, type Box, type Point } from '../../model/geometry';

export interface PolygonSpec {
  sides: number;
  /** Degrees, anticlockwise. */
  orientation: number;
  /** Above 0 the top is wider than the bottom. */
  distortion: number;
  /** Above 0 the top leans to the right. */
  skew: number;
}

export interface UnitPolygon {
  /** They touch all four sides of the unit box round the origin. */
  corners: Point[];
  /** Where the label goes, in that box. */
  centre: Point;
  /** Its extent round that centre, over the diameter of the circle through the undistorted corners. */
  reach: Point;
}

/** A regular polygon that stands on a side, deformed as DOT's attributes say. */
export function deformedPolygon({ sides, orientation, distortion, skew }: PolygonSpec): UnitPolygon {
  const widening = Math.hypot(Math.abs(distortion) + Math.abs(skew), 1);
  const taper = (distortion * Math.SQRT2) / Math.cos(Math.PI / sides);
  const [sin, cos] = [Math.sin((orientation * Math.PI) / 180), Math.cos((orientation * Math.PI) / 180)];
  const corners = Array.from({ length: sides }, (_, i) => {
    const angle = (Math.PI * (2 * i + 1)) / sides;
    const y = Math.cos(angle) / 2;
    const x = (-Math.sin(angle) / 2) * (widening - y * taper) - (y * skew) / 2;
    return { x: x * cos + y * sin, y: y * cos - x * sin };
  });
  return fillUnitBox(corners);
}

export function starPolygon(): UnitPolygon {
  const notch = Math.sin(Math.PI / 10) / Math.sin((3 * Math.PI) / 10);
  const corners = Array.from({ length: 10 }, (_, i) => {
    const radius = i % 2 === 0 ? 0.5 : notch / 2;
    return { x: radius * Math.sin((i * Math.PI) / 5), y: -radius * Math.cos((i * Math.PI) / 5) };
  });
  return fillUnitBox(corners);
}

function fillUnitBox(corners: Point[]): UnitPolygon {
  const box = boxOf(boundsOfPoints(corners));
  const inBox = ({ x, y }: Point): Point => ({ x: (x - box.x) / box.width, y: (y - box.y) / box.height });
  return {
    corners: corners.map(inBox),
    centre: inBox({ x: 0, y: 0 }),
    reach: { x: box.width + 2 * Math.abs(box.x), y: box.height + 2 * Math.abs(box.y) },
  };
}

export function cornersIn(box: Box, corners: readonly Point[]): Point[] {
  return corners.map(({ x, y }) => ({ x: box.x + x * box.width, y: box.y + y * box.height }));
}

export const BOX_CORNERS: readonly Point[] = [
  { x: -0.5, y: -0.5 },
  { x: 0.5, y: -0.5 },
  { x: 0.5, y: 0.5 },
  { x: -0.5, y: 0.5 },
];

/** Moves each corner of a line sideways, so that its sides run `offset(i)` to the right of where they were. */
export function offsetLine(
  points: readonly Point[],
  offset: (i: number) => number,
  closed: boolean,
): Point[] {
  const count = points.length;
  const normal = (i: number): Point => {
    const from = closed ? (i + count) % count : Math.max(0, Math.min(i, count - 2));
    const [a, b] = [points[from], points[(from + 1) % count]];
    const length = distance(a, b) || 1;
    return { x: (a.y - b.y) / length, y: (b.x - a.x) / length };
  };
  return points.map((point, i) => {
    const [before, after] = [normal(i - 1), normal(i)];
    // The floor keeps the mitre of a hairpin from shooting off.
    const mitre = offset(i) / Math.max(closed ? 0.02 : 0.3, 1 + before.x * after.x + before.y * after.y);
    return { x: point.x + (before.x + after.x) * mitre, y: point.y + (before.y + after.y) * mitre };
  });
}

/** How far the polygon's inside reaches to both sides of `centre`, at the least, at height `y`. */
export function halfChord(corners: readonly Point[], centre: number, y: number): number {
  let nearest = Infinity;
  corners.forEach((a, i) => {
    const b = corners[(i + 1) % corners.length];
    if (a.y > y === b.y > y) return;
    nearest = Math.min(nearest, Math.abs(a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x) - centre));
  });
  return nearest === Infinity ? 0 : nearest;
}
