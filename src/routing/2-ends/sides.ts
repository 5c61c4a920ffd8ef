import type { Bounds, Point } from '../../model/geometry';

export type Side = keyof Bounds;

/** Clockwise. */
export const SIDES: readonly Side[] = ['right', 'bottom', 'left', 'top'];

export const OUTWARDS: Readonly<Record<Side, Point>> = {
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  top: { x: 0, y: -1 },
};

/** The side that a heading points at most; top or bottom on a tie. */
export function sideFacing({ x, y }: Point): Side {
  if (Math.abs(x) > Math.abs(y) + 1e-9) return x > 0 ? 'right' : 'left';
  return y > 0 ? 'bottom' : 'top';
}
