import type { Point } from '../../../model/geometry';
import { FREE, type CellGrid } from './grid';

/** In cells of edge length. */
const BEND = 2;
/** An item in the way of a straight edge gives it two bends at least. */
const OBSTRUCTION = 5;
const CROSSING = 9;
/** Looking for crossings takes a pass over the wires for each move, which larger graphs cannot afford. */
export const MAX_WIRES_FOR_CROSSINGS = 2500;

/** Two items to be joined, and where on each, from 0 to 1 across it. */
export interface Wire {
  from: number;
  to: number;
  fromAt: Point;
  toAt: Point;
}

/** Draws an item towards a cell. */
export interface Pull extends Point {
  strength: number;
}

/** What the annealing minimises: the paper's edge length, and the bends and crossings that the router will have to make. */
export class Energy {
  readonly wiresOf: number[][];
  readonly pullsOf: Pull[][];
  /** Wires looked at, as a measure of effort. */
  work: number = 0;

  /** x and y of the two ends of each wire. */
  private readonly ends: Float64Array;
  private readonly near: Int32Array;
  private nearCount: number = 0;

  constructor(
    private readonly grid: CellGrid,
    readonly wires: readonly Wire[],
  ) {
    this.wiresOf = Array.from({ length: grid.count }, () => []);
    this.pullsOf = Array.from({ length: grid.count }, () => []);
    this.ends = new Float64Array(4 * wires.length);
    this.near = new Int32Array(wires.length);
    wires.forEach(({ from, to }, wire) => [from, to].forEach((item) => this.wiresOf[item].push(wire)));
  }

  /** Call it when an item has moved or changed its span. */
  update(item: number): void {
    const { x, y, span } = this.grid;
    for (const wire of this.wiresOf[item]) {
      const { from, fromAt, toAt } = this.wires[wire];
      const at = from === item ? fromAt : toAt;
      const end = 4 * wire + (from === item ? 0 : 2);
      this.ends[end] = x[item] + at.x * span.x[item];
      this.ends[end + 1] = y[item] + at.y * span.y[item];
    }
  }

  updateAll(): void {
    for (let item = 0; item < this.grid.count; item++) this.update(item);
  }

  /** Limits `conflicts` to the wires that could meet those of these items, if each moves by at most `reach` cells. */
  focus(items: readonly number[], reach: number): void {
    const { ends, grid } = this;
    this.nearCount = 0;
    if (this.wires.length > MAX_WIRES_FOR_CROSSINGS) return;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const item of items) {
      left = Math.min(left, grid.x[item] - reach);
      top = Math.min(top, grid.y[item] - reach);
      right = Math.max(right, grid.x[item] + grid.span.x[item] + reach);
      bottom = Math.max(bottom, grid.y[item] + grid.span.y[item] + reach);
      for (const wire of this.wiresOf[item]) {
        left = Math.min(left, ends[4 * wire], ends[4 * wire + 2]);
        top = Math.min(top, ends[4 * wire + 1], ends[4 * wire + 3]);
        right = Math.max(right, ends[4 * wire], ends[4 * wire + 2]);
        bottom = Math.max(bottom, ends[4 * wire + 1], ends[4 * wire + 3]);
      }
    }
    for (let at = 0; at < ends.length; at += 4) {
      if ((ends[at] < left && ends[at + 2] < left) || (ends[at] > right && ends[at + 2] > right)) continue;
      if ((ends[at + 1] < top && ends[at + 3] < top) || (ends[at + 1] > bottom && ends[at + 3] > bottom))
        continue;
      this.near[this.nearCount++] = at >> 2;
    }
    this.work += this.wires.length / 4;
  }

  /** The cheap part of an item's energy: lengths, bends and pulls. */
  tension(item: number): number {
    const { ends, grid } = this;
    let energy = 0;
    for (const wire of this.wiresOf[item]) {
      const { from, to, fromAt, toAt } = this.wires[wire];
      const dx = Math.abs(ends[4 * wire] - ends[4 * wire + 2]);
      const dy = Math.abs(ends[4 * wire + 1] - ends[4 * wire + 3]);
      const isStraight =
        dx <= leeway(grid.span.x[from], fromAt) + leeway(grid.span.x[to], toAt) ||
        dy <= leeway(grid.span.y[from], fromAt) + leeway(grid.span.y[to], toAt);
      energy += dx + dy + (isStraight ? 0 : BEND);
    }
    for (const { x, y, strength } of this.pullsOf[item])
      energy += strength * (Math.abs(grid.x[item] - x) + Math.abs(grid.y[item] - y));
    this.work += 4 * this.wiresOf[item].length + 4;
    return energy;
  }

  /** The costly part: crossings and obstructions, among the wires in focus. */
  conflicts(item: number): number {
    let energy = 0;
    for (const wire of this.wiresOf[item])
      energy += CROSSING * this.crossingsOf(wire) + OBSTRUCTION * this.obstructionsOf(wire);
    const { ends, grid } = this;
    const [x, y] = [grid.x[item] + 0.5, grid.y[item] + 0.5];
    for (let i = 0; i < this.nearCount; i++) {
      const at = 4 * this.near[i];
      const isOnColumn = ends[at] === x && ends[at + 2] === x && (ends[at + 1] - y) * (ends[at + 3] - y) < 0;
      const isOnRow = ends[at + 1] === y && ends[at + 3] === y && (ends[at] - x) * (ends[at + 2] - x) < 0;
      if (isOnColumn || isOnRow) energy += OBSTRUCTION;
    }
    this.work += this.nearCount * (this.wiresOf[item].length + 1);
    return energy;
  }

  total(): { tension: number; conflicts: number } {
    let [tension, conflicts] = [0, 0];
    for (let item = 0; item < this.grid.count; item++) {
      this.focus([item], 0);
      // Each wire is met from both ends, and each crossing from four.
      tension += this.tension(item) / 2;
      for (const wire of this.wiresOf[item])
        conflicts += (CROSSING * this.crossingsOf(wire)) / 4 + (OBSTRUCTION * this.obstructionsOf(wire)) / 2;
    }
    return { tension, conflicts };
  }

  private crossingsOf(wire: number): number {
    const { ends, near } = this;
    const ax = ends[4 * wire];
    const ay = ends[4 * wire + 1];
    const dx = ends[4 * wire + 2] - ax;
    const dy = ends[4 * wire + 3] - ay;
    let count = 0;
    for (let i = 0; i < this.nearCount; i++) {
      const at = 4 * near[i];
      const px = ends[at] - ax;
      const py = ends[at + 1] - ay;
      const qx = ends[at + 2] - ax;
      const qy = ends[at + 3] - ay;
      const sides = (dx * py - dy * px) * (dx * qy - dy * qx);
      if (sides > 0) continue;
      const fromSide = px * qy - py * qx;
      const otherSides = fromSide * (fromSide + (qx - px) * dy - (qy - py) * dx);
      // A wire through the end of another counts as half: the router will pass on one side or the other.
      if (sides < 0) count += otherSides < 0 ? 1 : otherSides === 0 ? 0.5 : 0;
      else if (otherSides < 0) count += 0.5;
    }
    return count;
  }

  private obstructionsOf(wire: number): number {
    const { ends, grid } = this;
    const { from, to } = this.wires[wire];
    let x = Math.floor(ends[4 * wire]);
    let y = Math.floor(ends[4 * wire + 1]);
    const dx = Math.floor(ends[4 * wire + 2]) - x;
    const dy = Math.floor(ends[4 * wire + 3]) - y;
    if (dx !== 0 && dy !== 0) return 0;
    let count = 0;
    let last = from;
    for (let step = Math.abs(dx + dy); step > 1; step--) {
      const item = grid.itemAt((x += Math.sign(dx)), (y += Math.sign(dy)));
      if (item === FREE || item === last || item === to) continue;
      count++;
      last = item;
    }
    return count;
  }
}

export const CENTRE: Point = { x: 0.5, y: 0.5 };

/** How far an end can slide: along a large node's side, but hardly at all at a group's member. */
function leeway(span: number, at: Point): number {
  return at === CENTRE ? (span - 1) / 2 : 0.25;
}
