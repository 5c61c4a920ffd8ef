import { mean } from '../../../model/lists';
import type { Random } from '../../../model/random';

export interface Positions {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function zeroPositions(count: number): Positions {
  return { x: new Float64Array(count), y: new Float64Array(count) };
}

export function copyPositions({ x, y }: Positions): Positions {
  return { x: x.slice(), y: y.slice() };
}

export function distanceBetween({ x, y }: Positions, a: number, b: number): number {
  const dx = x[a] - x[b];
  const dy = y[a] - y[b];
  return Math.sqrt(dx * dx + dy * dy);
}

/** Scales about the centroid. */
export function scalePositions({ x, y }: Positions, factor: number): void {
  for (const values of [x, y]) {
    const centre = mean(values);
    for (let i = 0; i < values.length; i++) values[i] = centre + (values[i] - centre) * factor;
  }
}

/** Turns about the origin, after a reflection in the x axis if `mirrored`. */
export function turnPositions({ x, y }: Positions, angle: number, mirrored: boolean = false): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let i = 0; i < x.length; i++) {
    const across = mirrored ? -y[i] : y[i];
    y[i] = x[i] * sin + across * cos;
    x[i] = x[i] * cos - across * sin;
  }
}

export function shiftPositions({ x, y }: Positions, dx: number, dy: number): void {
  for (let i = 0; i < x.length; i++) {
    x[i] += dx;
    y[i] += dy;
  }
}

export function jitter({ x, y }: Positions, amount: number, random: Random): void {
  for (let i = 0; i < x.length; i++) {
    x[i] += (random.next() - 0.5) * amount;
    y[i] += (random.next() - 0.5) * amount;
  }
}
