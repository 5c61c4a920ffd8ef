// Curves as straight pieces, to measure where two of them run so close that they look like one.
import { turn, type Point } from '../../../../../model/geometry';

/** Two pieces graze where they stay within this distance of each other, for at least this length. */
const NEAR = 0.5;
const SOME_WAY = 3;

export interface CurveSegment {
  /** The index of its curve. */
  owner: number;
  from: Point;
  to: Point;
  length: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function strandsOf(line: readonly Point[], owner: number): CurveSegment[] {
  const strands: CurveSegment[] = [];
  for (let i = 1; i < line.length; i++) {
    const from = line[i - 1];
    const to = line[i];
    strands.push({
      owner,
      from,
      to,
      length: Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2),
      left: Math.min(from.x, to.x) - NEAR,
      right: Math.max(from.x, to.x) + NEAR,
      top: Math.min(from.y, to.y) - NEAR,
      bottom: Math.max(from.y, to.y) + NEAR,
    });
  }
  return strands;
}

export function areNear(a: CurveSegment, b: CurveSegment): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** 0 unless they graze; at most 1, where one lies right on the other. */
export function grazeOf(a: CurveSegment, b: CurveSegment): number {
  if (a.length < SOME_WAY || b.length < SOME_WAY) return 0;
  const x = (a.to.x - a.from.x) / a.length;
  const y = (a.to.y - a.from.y) / a.length;
  const start = (b.from.x - a.from.x) * x + (b.from.y - a.from.y) * y;
  const end = (b.to.x - a.from.x) * x + (b.to.y - a.from.y) * y;
  const first = Math.max(0, Math.min(start, end));
  const last = Math.min(a.length, Math.max(start, end));
  if (last - first < SOME_WAY) return 0;
  const offset = turn(a.from, a.to, b.from) / a.length;
  const slope = (turn(a.from, a.to, b.to) / a.length - offset) / (end - start);
  const apart = Math.max(
    Math.abs(offset + slope * (first - start)),
    Math.abs(offset + slope * (last - start)),
  );
  return apart < NEAR ? (1 - apart / NEAR) ** 2 : 0;
}

/** Visits each pair of strands of different curves that graze, by a sweep from the top. */
export function forEachGraze(
  all: readonly CurveSegment[],
  visit: (a: CurveSegment, b: CurveSegment) => void,
): void {
  const strands = all.filter(({ length }) => length >= SOME_WAY).sort((a, b) => a.top - b.top);
  const lefts = Float64Array.from(strands, ({ left }) => left);
  const rights = Float64Array.from(strands, ({ right }) => right);
  const tops = Float64Array.from(strands, ({ top }) => top);
  strands.forEach((a, i) => {
    const { left, right, bottom } = a;
    for (let k = i + 1; k < tops.length && tops[k] < bottom; k++) {
      if (lefts[k] < right && left < rights[k] && a.owner !== strands[k].owner && grazeOf(a, strands[k]) > 0)
        visit(a, strands[k]);
    }
  });
}
