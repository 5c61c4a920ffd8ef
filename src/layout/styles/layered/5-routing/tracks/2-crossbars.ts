import type { Stem } from './1-stems';

/** Between upright parts that run side by side, and between two bars on one track. */
export const NUDGE = 4;

/** A level part of an edge, in the gap between two rows. */
export interface Crossbar {
  upper: Stem;
  lower: Stem;
  track: number;
  /** Where the edge goes on in the same gap, after a step down. */
  next: Crossbar | undefined;
}

/** 1 if the bar goes right, -1 if left. */
export function wayOf({ upper, lower }: Crossbar): number {
  return lower.x > upper.x ? 1 : -1;
}

/** From the top. Of bars that go the same way, the one that starts further ahead lies higher; so only edges that must cross do. */
export function sortBars(bars: Crossbar[]): Crossbar[] {
  return bars.sort(
    (a, b) => wayOf(b) - wayOf(a) || wayOf(a) * (b.upper.x - a.upper.x || b.lower.x - a.lower.x),
  );
}

/** Puts each bar in turn on the highest track below those before it. Returns the number of tracks. */
export function stackBars(bars: readonly Crossbar[]): number {
  const spanOf = ({ upper, lower }: Crossbar): number[] => [
    Math.min(upper.x, lower.x) - NUDGE / 2,
    Math.max(upper.x, lower.x) + NUDGE / 2,
  ];
  const indexOf = new Map([...Float64Array.from(bars.flatMap(spanOf)).sort()].map((x, index) => [x, index]));
  const depth = new Int32Array(2 * bars.length);
  let count = 0;
  for (const bar of bars) {
    const [from, to] = spanOf(bar).map((x) => indexOf.get(x) ?? 0);
    bar.track = 0;
    for (let i = from; i < to; i++) if (depth[i] > bar.track) bar.track = depth[i];
    depth.fill(bar.track + 1, from, to);
    count = Math.max(count, bar.track + 1);
  }
  return count;
}
