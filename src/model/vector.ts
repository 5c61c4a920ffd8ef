import { distance, type Point, type Size } from './geometry';

/** The unit vector from `a` to `b`; to the right when they coincide. */
export function headingOf(a: Point, b: Point): Point {
  const length = distance(a, b);
  return length < 1e-9 ? { x: 1, y: 0 } : { x: (b.x - a.x) / length, y: (b.y - a.y) / length };
}

export function advance(point: Point, heading: Point, length: number): Point {
  return { x: point.x + heading.x * length, y: point.y + heading.y * length };
}

export function opposite({ x, y }: Point): Point {
  return { x: -x, y: -y };
}

/** A quarter turn clockwise on screen. */
export function normalOf({ x, y }: Point): Point {
  return { x: -y, y: x };
}

export function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}

/** The length of the shadow that a box casts on a line with this heading. */
export function widthAlong(size: Size, heading: Point): number {
  return Math.abs(heading.x) * size.width + Math.abs(heading.y) * size.height;
}

export function pointOf({ x, y }: Point): Point {
  return { x, y };
}

/** Leaves out repeated points, and those that lie straight on between their neighbours. */
export function withoutStraightPoints(line: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of line) {
    const last = kept.length - 1;
    if (last >= 0 && distance(kept[last], point) < 1e-6) continue;
    if (last > 0 && dot(headingOf(kept[last - 1], kept[last]), headingOf(kept[last], point)) > 1 - 1e-10) {
      kept.pop();
    }
    kept.push(point);
  }
  return kept.length > 1 ? kept : [line[0], line[line.length - 1]];
}

/** Whether the point lies inside the closed line, by the even-odd rule. */
export function encloses(ring: readonly Point[], { x, y }: Point): boolean {
  return ring.reduce((inside, a, i) => {
    const b = ring[(i + 1) % ring.length];
    return inside !== (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x));
  }, false);
}
