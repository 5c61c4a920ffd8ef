import type { Axis, Bounds } from '../model/geometry';

/** One of the four ways to keep two boxes apart: the first is before or after the second, on an axis. */
export interface Separation {
  readonly axis: Axis;
  readonly firstLeads: boolean;
}

export const SEPARATIONS: readonly Separation[] = [
  { axis: 'x', firstLeads: true },
  { axis: 'x', firstLeads: false },
  { axis: 'y', firstLeads: true },
  { axis: 'y', firstLeads: false },
];

/** The room between the boxes in that way; negative by as much as they would have to move. */
export function roomIn({ axis, firstLeads }: Separation, first: Bounds, second: Bounds): number {
  const before = firstLeads ? first : second;
  const after = firstLeads ? second : first;
  return axis === 'x' ? after.left - before.right : after.top - before.bottom;
}

export function clearance(a: Bounds, b: Bounds): number {
  return Math.max(b.left - a.right, a.left - b.right, b.top - a.bottom, a.top - b.bottom);
}

export function clearanceOn(axis: Axis, a: Bounds, b: Bounds): number {
  return axis === 'x'
    ? Math.max(b.left - a.right, a.left - b.right)
    : Math.max(b.top - a.bottom, a.top - b.bottom);
}
