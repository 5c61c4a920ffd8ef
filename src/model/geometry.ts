// Units are points, and y grows downwards.

export type Axis = 'x' | 'y';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** An upright rectangle given by its centre. */
export interface Box extends Point, Size {}

/** An upright rectangle given by its sides. */
export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A distance for each side. */
export type Insets = Bounds;

export const AXES: readonly Axis[] = ['x', 'y'];

export function otherAxis(axis: Axis): Axis {
  return axis === 'x' ? 'y' : 'x';
}

export function extent(size: Size, axis: Axis): number {
  return axis === 'x' ? size.width : size.height;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function between(a: Point, b: Point, fraction: number): Point {
  return { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction };
}

/** Twice the signed area of the triangle: positive when a, b, c turn clockwise on screen. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

export function boundsOf(box: Box, margin: number = 0): Bounds {
  const halfWidth = box.width / 2 + margin;
  const halfHeight = box.height / 2 + margin;
  return {
    left: box.x - halfWidth,
    top: box.y - halfHeight,
    right: box.x + halfWidth,
    bottom: box.y + halfHeight,
  };
}

export function boxOf({ left, top, right, bottom }: Bounds): Box {
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/** Holds nothing, and becomes exactly the first thing that it is extended by. */
export function emptyBounds(): Bounds {
  return { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
}

export function extendByPoint(bounds: Bounds, x: number, y: number): void {
  if (x < bounds.left) bounds.left = x;
  if (x > bounds.right) bounds.right = x;
  if (y < bounds.top) bounds.top = y;
  if (y > bounds.bottom) bounds.bottom = y;
}

export function extendByBox(bounds: Bounds, box: Box): void {
  extendByPoint(bounds, box.x - box.width / 2, box.y - box.height / 2);
  extendByPoint(bounds, box.x + box.width / 2, box.y + box.height / 2);
}

export function boundsOfPoints(points: readonly Point[]): Bounds {
  const bounds = emptyBounds();
  for (const point of points) extendByPoint(bounds, point.x, point.y);
  return bounds;
}

/** Whether the boxes are closer than `gap` on both axes. A negative gap forgives that much overlap. */
export function boxesOverlap(a: Box, b: Box, gap: number = 0): boolean {
  return (
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap &&
    Math.abs(a.y - b.y) < (a.height + b.height) / 2 + gap
  );
}

export function boxContains(box: Box, point: Point, margin: number = 0): boolean {
  return (
    Math.abs(point.x - box.x) <= box.width / 2 + margin &&
    Math.abs(point.y - box.y) <= box.height / 2 + margin
  );
}

/** Whether the segment enters the inside of the box grown by `margin`. */
export function segmentHitsBox(a: Point, b: Point, box: Box, margin: number = 0): boolean {
  const halfWidth = box.width / 2 + margin;
  const halfHeight = box.height / 2 + margin;
  if (halfWidth <= 0 || halfHeight <= 0) return false;
  const dx = (b.x - a.x) / 2;
  const dy = (b.y - a.y) / 2;
  const x = a.x + dx - box.x;
  const y = a.y + dy - box.y;
  // Three candidates for a separating axis: x, y and the segment's normal.
  if (Math.abs(x) >= halfWidth + Math.abs(dx) || Math.abs(y) >= halfHeight + Math.abs(dy)) return false;
  return (
    (dx === 0 && dy === 0) || Math.abs(x * dy - y * dx) < halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)
  );
}

export function nearestOnSegment(point: Point, a: Point, b: Point): Point {
  const lengthSquared = (b.x - a.x) ** 2 + (b.y - a.y) ** 2;
  if (lengthSquared === 0) return a;
  const along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / lengthSquared;
  return between(a, b, clamp(along, 0, 1));
}

/** How far a point of a box moves when the box becomes another. */
export function carried(point: Point, from: Box, to: Box): Point {
  return {
    x: to.x + (point.x - from.x) * (from.width > 0 ? to.width / from.width : 1) - point.x,
    y: to.y + (point.y - from.y) * (from.height > 0 ? to.height / from.height : 1) - point.y,
  };
}

/** 0 where the segment enters the box. */
export function segmentToBox(a: Point, b: Point, box: Box): number {
  if (segmentHitsBox(a, b, box)) return 0;
  const { left, top, right, bottom } = boundsOf(box);
  const ofEnds = [a, b].map((end) =>
    distance(end, { x: clamp(end.x, left, right), y: clamp(end.y, top, bottom) }),
  );
  const corners = [left, right].flatMap((x) => [top, bottom].map((y) => ({ x, y })));
  return Math.min(...ofEnds, ...corners.map((corner) => distance(corner, nearestOnSegment(corner, a, b))));
}

export function boxEncloses(outer: Box, inner: Box, margin: number = 0): boolean {
  return boxContains(
    { ...outer, width: outer.width - inner.width, height: outer.height - inner.height },
    inner,
    margin,
  );
}

export function isSameBox(a: Box, b: Box): boolean {
  return distance(a, b) < 0.02 && Math.abs(a.width - b.width) + Math.abs(a.height - b.height) < 0.04;
}
