// SVG path data. Only absolute M, L, C and Z are written, which every output draws alike.
import { between, distance, type Box, type Point } from '../model/geometry';

/** How far along its tangents the controls of a quarter circle lie. */
const KAPPA = 0.5523;

export function formatNumber(value: number): string {
  return Number.isFinite(value) ? String(Math.round(value * 100) / 100) : '0';
}

function pair({ x, y }: Point): string {
  return `${formatNumber(x)} ${formatNumber(y)}`;
}

export function linePath(points: readonly Point[]): string {
  return points.map((point, i) => (i === 0 ? 'M' : 'L') + pair(point)).join('');
}

export function polygonPath(corners: readonly Point[]): string {
  return `${linePath(corners)}Z`;
}

export function bezierPath(points: readonly Point[]): string {
  return points.map((point, i) => (i === 0 ? 'M' : i % 3 === 1 ? 'C' : ' ') + pair(point)).join('');
}

/** A line whose corners are rounded, each taking at most half of the sides that meet there. */
export function roundedPath(points: readonly Point[], radius: number, closed: boolean): string {
  const count = points.length;
  const steps = points.map((corner, i) => {
    const command = i === 0 ? 'M' : 'L';
    if (!closed && (i === 0 || i === count - 1)) return command + pair(corner);
    const [before, after] = [points[(i + count - 1) % count], points[(i + 1) % count]];
    const [back, on] = [distance(corner, before), distance(corner, after)];
    const reach = Math.min(radius, back / 2, on / 2);
    if (!(reach > 0)) return command + pair(corner);
    const [from, to] = [between(corner, before, reach / back), between(corner, after, reach / on)];
    return `${command}${pair(from)}C${pair(between(from, corner, KAPPA))} ${pair(between(to, corner, KAPPA))} ${pair(to)}`;
  });
  return steps.join('') + (closed ? 'Z' : '');
}

export function pointOnEllipse(box: Box, angle: number): Point {
  return { x: box.x + (box.width / 2) * Math.cos(angle), y: box.y + (box.height / 2) * Math.sin(angle) };
}

/** The bezier points of a part of the ellipse in the box. Angles run clockwise on screen from the right. */
export function arcPoints(box: Box, from: number, to: number): Point[] {
  const pieces = Math.max(1, Math.ceil(Math.abs(to - from) / (Math.PI / 2) - 1e-9));
  const step = (to - from) / pieces;
  const handle = (4 / 3) * Math.tan(step / 4);
  const control = (angle: number, along: number): Point => {
    const { x, y } = pointOnEllipse(box, angle);
    return {
      x: x - (along * box.width * Math.sin(angle)) / 2,
      y: y + (along * box.height * Math.cos(angle)) / 2,
    };
  };
  const points = [pointOnEllipse(box, from)];
  for (let i = 0; i < pieces; i++) {
    const [start, end] = [from + i * step, from + (i + 1) * step];
    points.push(control(start, handle), control(end, -handle), pointOnEllipse(box, end));
  }
  return points;
}

export function ellipsePath(box: Box): string {
  return `${bezierPath(arcPoints(box, 0, 2 * Math.PI))}Z`;
}

/** One closed figure from several open ones, joined end to start by straight lines. */
export function joinPaths(...paths: string[]): string {
  return `${paths.map((path, i) => (i === 0 ? path : `L${path.slice(1)}`)).join('')}Z`;
}
