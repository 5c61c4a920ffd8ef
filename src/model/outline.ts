import { crossingFraction } from './crossing';
import { between, nearestOnSegment, segmentHitsBox, type Box, type Point } from './geometry';

/** What an edge stops at. A polygon's corners are in a unit box round the origin, so they scale with the node. */
export type Outline = { kind: 'box' } | { kind: 'ellipse' } | { kind: 'polygon'; corners: readonly Point[] };

export interface Outlined extends Box {
  readonly outline: Outline;
}

function inUnitBox(node: Box, point: Point): Point {
  return { x: (point.x - node.x) / (node.width || 1e-9), y: (point.y - node.y) / (node.height || 1e-9) };
}

export function isInsideOutline(node: Outlined, point: Point): boolean {
  const { x, y } = inUnitBox(node, point);
  if (Math.abs(x) > 0.5 || Math.abs(y) > 0.5) return false;
  if (node.outline.kind === 'box') return true;
  if (node.outline.kind === 'ellipse') return x * x + y * y <= 0.25;
  const { corners } = node.outline;
  let inside = false;
  corners.forEach((a, i) => {
    const b = corners[(i + 1) % corners.length];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) inside = !inside;
  });
  return inside;
}

/** Where the ray from `inside` through `towards` last leaves the outline; `inside` if it never does. */
export function exitPoint(node: Outlined, inside: Point, towards: Point): Point {
  const from = inUnitBox(node, inside);
  const to = inUnitBox(node, towards);
  const reach = Math.hypot(to.x - from.x, to.y - from.y);
  if (reach === 0) return { x: inside.x, y: inside.y };
  const heading = { x: (to.x - from.x) / reach, y: (to.y - from.y) / reach };
  return between(inside, towards, Math.max(0, distanceToExit(node.outline, from, heading)) / reach);
}

function distanceToExit(outline: Outline, from: Point, heading: Point): number {
  if (outline.kind === 'box') {
    const toSide = (at: number, speed: number): number =>
      speed === 0 ? Infinity : (Math.sign(speed) / 2 - at) / speed;
    return Math.min(toSide(from.x, heading.x), toSide(from.y, heading.y));
  }
  if (outline.kind === 'ellipse') {
    const along = from.x * heading.x + from.y * heading.y;
    const discriminant = along * along - (from.x * from.x + from.y * from.y - 0.25);
    return discriminant < 0 ? 0 : Math.sqrt(discriminant) - along;
  }
  const far = { x: from.x + 2 * heading.x, y: from.y + 2 * heading.y };
  const { corners } = outline;
  return corners.reduce((farthest, a, i) => {
    const b = corners[(i + 1) % corners.length];
    // Each side is stretched a little, so that a ray through a corner cannot slip between two.
    const fraction = crossingFraction(from, far, between(a, b, -1e-9), between(b, a, -1e-9));
    return Math.max(farthest, 2 * (fraction ?? 0));
  }, 0);
}

/** Whether the segment runs into the outline by more than about `slack`. */
export function segmentEntersOutline(a: Point, b: Point, node: Outlined, slack: number): boolean {
  if (!segmentHitsBox(a, b, node, -slack)) return false;
  if (node.outline.kind === 'box') return true;
  const core = {
    x: node.x,
    y: node.y,
    width: node.width - 2 * slack,
    height: node.height - 2 * slack,
    outline: node.outline,
  };
  const [from, to] = [inUnitBox(core, a), inUnitBox(core, b)];
  if (node.outline.kind === 'ellipse') {
    const nearest = nearestOnSegment({ x: 0, y: 0 }, from, to);
    return nearest.x ** 2 + nearest.y ** 2 < 0.25;
  }
  const { corners } = node.outline;
  return (
    isInsideOutline(core, a) ||
    corners.some(
      (corner, i) => crossingFraction(from, to, corner, corners[(i + 1) % corners.length]) !== undefined,
    )
  );
}
