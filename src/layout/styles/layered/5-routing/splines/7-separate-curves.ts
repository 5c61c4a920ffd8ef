// Each path is rounded by itself, so a wide curve may sag onto the next path, and two ends may pinch at one point of
// the outline. Where that has happened, a corner or an end of either path moves a little aside.
import { BUDGET } from '../../../../../model/budgets';
import { segmentsCross } from '../../../../../model/crossing';
import { between, distance, type Point } from '../../../../../model/geometry';
import { exitPoint } from '../../../../../model/outline';
import { pulse } from '../../../../../model/pulse';
import { flatten } from '../../../../../model/route';
import { advance, headingOf } from '../../../../../model/vector';
import type { EdgePath, LayerGrid, PathEnd } from '../../grid';
import { curveOf, isClear, type Spline } from './6-widen-turns';
import { areNear, forEachGraze, grazeOf, strandsOf, type CurveSegment } from './curve-segments';

const SHIFTS = [1, -1, 2.5, -2.5, 5, -5];
/** As a share of the worst graze. */
const CROSSING_COST = 0.25;
const PASSES = 2;

/** The splines are those of the paths, which are all visible. */
export function separateCurves(
  grid: LayerGrid,
  paths: readonly EdgePath[],
  splines: readonly Spline[],
): void {
  new CurveSeparator(grid, paths, splines).run();
}

class CurveSeparator {
  private readonly strands: CurveSegment[][];
  private work: number = 0;

  constructor(
    private readonly grid: LayerGrid,
    private readonly paths: readonly EdgePath[],
    private readonly splines: readonly Spline[],
  ) {
    this.strands = splines.map((_, owner) => this.trace(owner));
  }

  /** The worst come first, in case the budget ends. */
  run(): void {
    for (
      let pass = 0, hasMoved = true;
      hasMoved && pass < PASSES && this.work < BUDGET.partingCurves;
      pass++
    ) {
      const grazes: { a: CurveSegment; b: CurveSegment; graze: number }[] = [];
      forEachGraze(this.strands.flat(), (a, b) => {
        if (!this.sharePort(a.owner, b.owner)) grazes.push({ a, b, graze: grazeOf(a, b) });
      });
      hasMoved = false;
      for (const { a, b } of grazes.sort((p, q) => q.graze - p.graze)) {
        if (this.work >= BUDGET.partingCurves || !this.isCurrent(a) || !this.isCurrent(b)) continue;
        const shorter = a.length < b.length ? a : b;
        const at = between(shorter.from, shorter.to, 0.5);
        hasMoved =
          this.moveAside(shorter.owner, at) ||
          this.moveAside(a.owner + b.owner - shorter.owner, at) ||
          hasMoved;
      }
    }
  }

  private trace(owner: number): CurveSegment[] {
    return strandsOf(flatten({ curve: 'bezier', points: curveOf(this.splines[owner]) }), owner);
  }

  private isCurrent(strand: CurveSegment): boolean {
    return this.strands[strand.owner].some((other) => isSame(other, strand));
  }

  private sharePort(first: number, second: number): boolean {
    const [a, b] = [this.paths[first], this.paths[second]];
    const isOne = (p: PathEnd, q: PathEnd): boolean =>
      p.slot === q.slot &&
      p.exit !== undefined &&
      q.exit !== undefined &&
      distance(p.exit.point, q.exit.point) === 0;
    return isOne(a.upper, b.upper) || isOne(a.lower, b.lower);
  }

  /** Makes the best small move of the two corners nearest to that place, if any helps. */
  private moveAside(owner: number, at: Point): boolean {
    const spline = this.splines[owner];
    const { corners } = spline;
    const old = this.strands[owner];
    const nearest = [...corners.keys()].sort((p, q) => distance(corners[p], at) - distance(corners[q], at));
    const others = this.around(owner, nearest.slice(0, 2));
    let best = { change: -1e-6, index: 0, corner: corners[0], strands: old };
    for (const index of nearest.slice(0, 2)) {
      const home = corners[index];
      for (const corner of this.placesFor(owner, index)) {
        corners[index] = corner;
        if (!isClear(spline, index)) continue;
        const strands = this.trace(owner);
        const change = this.costOf(strands, old, others) - this.costOf(old, strands, others);
        if (change < best.change) best = { change, index, corner, strands };
      }
      corners[index] = home;
    }
    corners[best.index] = best.corner;
    this.strands[owner] = best.strands;
    return best.strands !== old;
  }

  /** The strands of other paths near the part of the curve that these corners shape. */
  private around(owner: number, indexes: readonly number[]): CurveSegment[] {
    const part = this.splines[owner].corners.slice(
      Math.max(0, Math.min(...indexes) - 2),
      Math.max(...indexes) + 3,
    );
    const [xs, ys] = [part.map(({ x }) => x), part.map(({ y }) => y)];
    const reach = Math.max(...SHIFTS);
    const [box] = strandsOf(
      [
        { x: Math.min(...xs) - reach, y: Math.min(...ys) - reach },
        { x: Math.max(...xs) + reach, y: Math.max(...ys) + reach },
      ],
      owner,
    );
    const near: CurveSegment[] = [];
    this.strands.forEach((strands, other) => {
      this.work += strands.length;
      if (other !== owner) for (const strand of strands) if (areNear(box, strand)) near.push(strand);
    });
    pulse(near.length);
    return near;
  }

  /** A corner moves across the line of its neighbours, and an end along the outline. */
  private placesFor(owner: number, index: number): Point[] {
    const { corners, atPorts } = this.splines[owner];
    const last = corners.length - 1;
    if ((atPorts[0] && index <= 1) || (atPorts[1] && index >= last - 1)) return [];
    const along = headingOf(corners[Math.max(0, index - 1)], corners[Math.min(last, index + 1)]);
    const places = SHIFTS.map((shift) => advance(corners[index], { x: -along.y, y: along.x }, shift));
    if (index > 0 && index < last)
      return places.filter(({ y }) => corners[index - 1].y < y && y < corners[index + 1].y);
    const { diagram, frame } = this.grid;
    const node = diagram.nodes[this.paths[owner][index === 0 ? 'upper' : 'lower'].slot.item];
    const centre = { x: node.x, y: node.y };
    const onOutline = (point: Point): Point => frame.pointIn(exitPoint(node, centre, frame.pointOut(point)));
    // It may end at the side of a group instead.
    if (distance(onOutline(corners[index]), corners[index]) > 0.1) return [];
    const outwards = headingOf(frame.pointIn(centre), corners[index]);
    return SHIFTS.map((shift) =>
      onOutline(advance(corners[index], { x: -outwards.y, y: outwards.x }, shift)),
    );
  }

  /** Of those strands that are not among the `common` ones. */
  private costOf(
    strands: readonly CurveSegment[],
    common: readonly CurveSegment[],
    others: readonly CurveSegment[],
  ): number {
    let cost = 0;
    for (const strand of strands) {
      if (common.some((other) => isSame(other, strand))) continue;
      this.work += others.length;
      for (let i = 0; i < others.length; i++) {
        if (areNear(strand, others[i]))
          cost += grazeOf(strand, others[i]) + (segmentsCross(strand, others[i]) ? CROSSING_COST : 0);
      }
    }
    return cost;
  }
}

function isSame(a: CurveSegment, b: CurveSegment): boolean {
  return a.from.x === b.from.x && a.from.y === b.from.y && a.to.x === b.to.x && a.to.y === b.to.y;
}
