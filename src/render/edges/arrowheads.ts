import { between, distance, type Point } from '../../model/geometry';
import type { Color } from '../../model/label';
import type { PathMark } from '../marks';
import { bezierPath, ellipsePath, linePath, polygonPath } from '../path';
import { ARROW_LENGTHS, lengthInUnits, type ArrowPart, type ArrowShape } from './arrow-names';

export interface ArrowPen {
  color: Color;
  fill: Color;
  /** That of the edge. */
  width: number;
}

/** How far back from the part's tip, as a share of its length, and how far to the side, in units. */
type Offset = [back: number, side: number];

/** One half of each solid shape, from its tip to its tail. */
// prettier-ignore
const PROFILES: Partial<Record<ArrowShape, Offset[]>> = {
  normal: [[0, 0], [1, 0.37], [1, 0]],
  inv: [[0, 0], [0, 0.37], [1, 0]],
  vee: [[0, 0], [1, 0.46], [0.62, 0]],
  diamond: [[0, 0], [0.5, 0.4], [1, 0]],
  box: [[0, 0], [0, 0.4], [0.89, 0.4], [0.89, 0]],
  tee: [[0.2, 0], [0.2, 0.55], [0.6, 0.55], [0.6, 0]],
};

/** Where the edge's own line shows within each shape, as shares of its length. */
const STEMS: Partial<Record<ArrowShape, [from: number, to: number]>> = {
  vee: [0.55, 1],
  box: [0.89, 1],
  tee: [0, 1],
  crow: [0, 1],
  curve: [0, 1],
  icurve: [0, 1],
  none: [0, 1],
};

/** The parts, strung from the tip to the base. */
export function arrowMarks(parts: readonly ArrowPart[], tip: Point, base: Point, pen: ArrowPen): PathMark[] {
  const units = lengthInUnits(parts);
  if (distance(tip, base) === 0) return [];
  let done = 0;
  return parts.flatMap((part) => {
    const from = between(tip, base, done / units);
    done += ARROW_LENGTHS[part.shape];
    return partMarks(part, from, between(tip, base, done / units), pen);
  });
}

function partMarks(part: ArrowPart, tip: Point, tail: Point, pen: ArrowPen): PathMark[] {
  const units = ARROW_LENGTHS[part.shape];
  const left = { x: (tip.y - tail.y) / units, y: (tail.x - tip.x) / units };
  const at = ([back, side]: Offset): Point => {
    const { x, y } = between(tip, tail, back);
    return { x: x + side * left.x, y: y + side * left.y };
  };
  const sides = part.half === 'l' ? [1] : part.half === 'r' ? [-1] : [1, -1];
  const halves = (profile: Offset[]): Point[][] =>
    sides.map((sign) => profile.map(([back, side]) => at([back, sign * side])));
  const line = (path: string, strokeWidth: number): PathMark => ({
    kind: 'path',
    path,
    stroke: pen.color,
    strokeWidth,
  });
  const thin = Math.min(pen.width, distance(tip, tail) / units / 6);
  const stem = STEMS[part.shape];
  const marks = stem ? [line(linePath(stem.map((back) => at([back, 0]))), pen.width)] : [];
  if (part.shape === 'none') return marks;
  if (part.shape === 'crow')
    return [
      ...marks,
      line(
        halves([
          [1, 0],
          [0, 0.5],
        ])
          .map(linePath)
          .join(''),
        thin,
      ),
    ];
  if (part.shape === 'curve' || part.shape === 'icurve') {
    const [apex, rim] = part.shape === 'curve' ? [0.08, 0.7] : [0.7, 0.08];
    const arc: Offset[] = [
      [apex, 0],
      [apex, 0.28],
      [(apex + rim) / 2, 0.5],
      [rim, 0.5],
    ];
    return [...marks, line(halves(arc).map(bezierPath).join(''), thin)];
  }
  const path =
    part.shape === 'dot'
      ? dotPath(tip, tail, thin)
      : solidPath(halves(inset(part, thin / distance(tip, tail))));
  const hollow = part.open && part.shape !== 'tee';
  return [...marks, { ...line(path, thin), fill: hollow ? undefined : pen.fill }];
}

/** The outline is stroked, so the shape starts a little back from the tip to end on it. */
function inset({ shape }: ArrowPart, pen: number): Offset[] {
  return (PROFILES[shape] ?? []).map(([back, side]) => [0.7 * pen + back * (1 - pen), side * (1 - pen)]);
}

function solidPath([first, second = []]: Point[][]): string {
  return polygonPath([...first, ...second.slice(1, -1).reverse()]);
}

function dotPath(tip: Point, tail: Point, pen: number): string {
  const diameter = distance(tip, tail) - pen;
  return ellipsePath({ ...between(tip, tail, 0.5), width: diameter, height: diameter });
}
