import { pulse } from '../../../model/pulse';
import type { Positions } from '../../shared/forces/positions';

const LEAF_SIZE = 8;
/** Two cells act as two points when their radii sum to less than this share of their distance. */
const OPENING = 0.9;
const SOFTENING = 1e-6;

/** Beyond about `reach`, repulsion keeps only the share `floor` of its strength. */
export interface Fade {
  readonly reach: number;
  readonly floor: number;
}

function faded({ reach, floor }: Fade, squaredDistance: number): number {
  return floor + ((1 - floor) * reach * reach) / (reach * reach + squaredDistance);
}

/**
 * The field of charges that repel by 1/distance and fade, in linear time: a k-d tree is walked against itself, and a far
 * cell adds to the first-order expansion of the field in the other, not to each of its nodes.
 */
export class Repulsion {
  /** Nodes in the order of the tree, each as x, y, charge, field x, field y. */
  private readonly points: Float64Array;
  private readonly nodeAt: Int32Array;
  /** Each as x, y, charge, radius, field x, field y, and the field's derivatives xx and xy. */
  private readonly cells: Float64Array;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  /** The second child follows the first; 0 in a leaf. */
  private readonly child: Int32Array;
  private cellCount: number = 0;
  private fade: Fade = { reach: 1, floor: 1 };

  constructor(private readonly charge: Float64Array) {
    const count = charge.length;
    this.points = new Float64Array(5 * count);
    this.nodeAt = Int32Array.from(charge.keys());
    this.cells = new Float64Array(16 * count);
    this.start = new Int32Array(2 * count);
    this.end = new Int32Array(2 * count);
    this.child = new Int32Array(2 * count);
  }

  /** Writes the field at each node. */
  evaluate(positions: Positions, fade: Fade, field: Positions): void {
    const { points, nodeAt, charge } = this;
    this.fade = fade;
    this.build(positions);
    for (let i = 0; i < nodeAt.length; i++) {
      points[5 * i] = positions.x[nodeAt[i]];
      points[5 * i + 1] = positions.y[nodeAt[i]];
      points[5 * i + 2] = charge[nodeAt[i]];
      points[5 * i + 3] = points[5 * i + 4] = 0;
    }
    this.interact();
    this.handDown(field);
  }

  private build(positions: Positions): void {
    this.start[0] = 0;
    this.end[0] = this.nodeAt.length;
    this.cellCount = 1;
    for (let cell = 0; cell < this.cellCount; cell++) this.measureAndSplit(cell, positions);
  }

  private measureAndSplit(cell: number, { x, y }: Positions): void {
    const { nodeAt, charge, cells, start, end } = this;
    let total = 0;
    let sumX = 0;
    let sumY = 0;
    let left = Infinity;
    let right = -Infinity;
    let top = Infinity;
    let bottom = -Infinity;
    for (let i = start[cell]; i < end[cell]; i++) {
      const node = nodeAt[i];
      total += charge[node];
      sumX += charge[node] * x[node];
      sumY += charge[node] * y[node];
      if (x[node] < left) left = x[node];
      if (x[node] > right) right = x[node];
      if (y[node] < top) top = y[node];
      if (y[node] > bottom) bottom = y[node];
    }
    const centreX = (cells[8 * cell] = sumX / total);
    const centreY = (cells[8 * cell + 1] = sumY / total);
    const reachX = Math.max(centreX - left, right - centreX);
    const reachY = Math.max(centreY - top, bottom - centreY);
    cells[8 * cell + 2] = total;
    cells[8 * cell + 3] = Math.sqrt(reachX * reachX + reachY * reachY);
    cells[8 * cell + 4] = cells[8 * cell + 5] = cells[8 * cell + 6] = cells[8 * cell + 7] = 0;
    this.child[cell] = 0;
    pulse((end[cell] - start[cell]) / 64);
    if (end[cell] - start[cell] <= LEAF_SIZE) return;
    if (right - left > bottom - top) this.split(cell, x, (left + right) / 2);
    else this.split(cell, y, (top + bottom) / 2);
  }

  private split(cell: number, values: Float64Array, cut: number): void {
    const { nodeAt, start, end } = this;
    let low = start[cell];
    for (let high = end[cell] - 1; low <= high;) {
      const node = nodeAt[low];
      if (values[node] < cut) {
        low++;
      } else {
        nodeAt[low] = nodeAt[high];
        nodeAt[high--] = node;
      }
    }
    if (low === start[cell] || low === end[cell]) low = (start[cell] + end[cell]) >> 1;
    const first = (this.child[cell] = this.cellCount);
    this.cellCount += 2;
    start[first] = start[cell];
    end[first] = start[first + 1] = low;
    end[first + 1] = end[cell];
  }

  private interact(): void {
    const { cells, child } = this;
    const pending = [0, 0];
    while (pending.length > 0) {
      const a = pending.pop() as number;
      const b = pending.pop() as number;
      if (a === b) {
        if (child[a] === 0) this.betweenNodes(a, a);
        else pending.push(child[a], child[a], child[a] + 1, child[a] + 1, child[a], child[a] + 1);
        continue;
      }
      const dx = cells[8 * a] - cells[8 * b];
      const dy = cells[8 * a + 1] - cells[8 * b + 1];
      const radii = cells[8 * a + 3] + cells[8 * b + 3];
      if (radii * radii <= OPENING * OPENING * (dx * dx + dy * dy)) {
        this.betweenCells(8 * a, 8 * b, dx, dy);
      } else if (child[a] !== 0 && (child[b] === 0 || cells[8 * a + 3] > cells[8 * b + 3])) {
        pending.push(child[a], b, child[a] + 1, b);
      } else if (child[b] !== 0) {
        pending.push(a, child[b], a, child[b] + 1);
      } else {
        this.betweenNodes(a, b);
      }
    }
  }

  private betweenCells(a: number, b: number, dx: number, dy: number): void {
    const { cells } = this;
    const inverse = 1 / (dx * dx + dy * dy + SOFTENING);
    const xx = (dy * dy - dx * dx) * inverse * inverse;
    const xy = -2 * dx * dy * inverse * inverse;
    const share = faded(this.fade, dx * dx + dy * dy);
    const chargeA = share * cells[a + 2];
    const chargeB = share * cells[b + 2];
    cells[a + 4] += chargeB * dx * inverse;
    cells[a + 5] += chargeB * dy * inverse;
    cells[a + 6] += chargeB * xx;
    cells[a + 7] += chargeB * xy;
    cells[b + 4] -= chargeA * dx * inverse;
    cells[b + 5] -= chargeA * dy * inverse;
    cells[b + 6] += chargeA * xx;
    cells[b + 7] += chargeA * xy;
  }

  private betweenNodes(a: number, b: number): void {
    const { points, start, end, fade } = this;
    const last = 5 * end[b];
    for (let i = 5 * start[a]; i < 5 * end[a]; i += 5) {
      const x = points[i];
      const y = points[i + 1];
      const charge = points[i + 2];
      let fieldX = 0;
      let fieldY = 0;
      for (let j = a === b ? i + 5 : 5 * start[b]; j < last; j += 5) {
        const dx = x - points[j];
        const dy = y - points[j + 1];
        const squared = dx * dx + dy * dy + SOFTENING;
        const inverse = faded(fade, squared) / squared;
        fieldX += points[j + 2] * dx * inverse;
        fieldY += points[j + 2] * dy * inverse;
        points[j + 3] -= charge * dx * inverse;
        points[j + 4] -= charge * dy * inverse;
      }
      points[i + 3] += fieldX;
      points[i + 4] += fieldY;
    }
  }

  private handDown(field: Positions): void {
    const { cells, points, child, nodeAt } = this;
    for (let cell = 0; cell < this.cellCount; cell++) {
      const at = 8 * cell;
      const xx = cells[at + 6];
      const xy = cells[at + 7];
      // The field as a linear function of the place.
      const baseX = cells[at + 4] - xx * cells[at] - xy * cells[at + 1];
      const baseY = cells[at + 5] - xy * cells[at] + xx * cells[at + 1];
      if (child[cell] !== 0) {
        for (let to = 8 * child[cell]; to < 8 * child[cell] + 16; to += 8) {
          cells[to + 4] += baseX + xx * cells[to] + xy * cells[to + 1];
          cells[to + 5] += baseY + xy * cells[to] - xx * cells[to + 1];
          cells[to + 6] += xx;
          cells[to + 7] += xy;
        }
        continue;
      }
      for (let i = this.start[cell]; i < this.end[cell]; i++) {
        field.x[nodeAt[i]] = points[5 * i + 3] + baseX + xx * points[5 * i] + xy * points[5 * i + 1];
        field.y[nodeAt[i]] = points[5 * i + 4] + baseY + xy * points[5 * i] - xx * points[5 * i + 1];
      }
    }
  }
}
