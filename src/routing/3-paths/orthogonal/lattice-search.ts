// A* over the vertices of a lattice and the four headings, for the least length, bends and crossings.
import FlatQueue from 'flatqueue';
import { boundsOfPoints, type Bounds, type Point } from '../../../model/geometry';
import { COST, type Lattice } from './lattice';

/** A state is four times a vertex plus a heading, in the order of `SIDES`. Its cost comes with it. */
export type States = Map<number, number>;

export interface LatticePath {
  points: Point[];
  cost: number;
  /** The state in which it ends. */
  state: number;
}

/** A bend so near an end that the arrowhead would not fit. */
const CRAMPED_BEND = 70;

export class LatticeSearch {
  /** States taken from the queue so far. */
  work: number = 0;

  private costs: Float64Array = new Float64Array(0);
  private previous: Int32Array = new Int32Array(0);
  private settled: Uint8Array = new Uint8Array(0);
  private readonly queue: FlatQueue<number> = new FlatQueue<number>();

  /** The cheapest trail of at least one step. `cramped` are the zones in which bends cost more. */
  find(lattice: Lattice, starts: States, goals: States, cramped: readonly Bounds[]): LatticePath | undefined {
    this.reset(4 * lattice.size);
    const { costs, previous, settled, queue } = this;
    const { x: xs, y: ys } = lattice.tracks;
    const { x: acrossCost, y: downCost } = lattice.surcharge;
    const columns = xs.length;
    const aim = boundsOfPoints([...goals.keys()].map((state) => lattice.pointOf(state >> 2)));
    const reach = (state: number, cost: number, from: number, x: number, y: number): void => {
      if (cost >= costs[state]) return;
      costs[state] = cost;
      previous[state] = from;
      queue.push(state, cost + estimate(x, y, state & 3, aim));
    };
    for (const [state, cost] of starts) {
      const { x, y } = lattice.pointOf(state >> 2);
      reach(state, cost, -1, x, y);
    }
    let [best, leastCost] = [-1, Infinity];
    while ((queue.peekValue() ?? Infinity) < leastCost) {
      const state = queue.pop() ?? 0;
      if (settled[state]) continue;
      settled[state] = 1;
      this.work++;
      const vertex = state >> 2;
      const column = vertex % columns;
      const row = (vertex - column) / columns;
      const x = xs[column];
      const y = ys[row];
      const isStart = previous[state] < 0;
      if (!isStart && isWithin(aim, x, y) && costs[state] + (goals.get(state) ?? Infinity) < leastCost) {
        [best, leastCost] = [state, costs[state] + (goals.get(state) ?? 0)];
      }
      let bend = COST.bend;
      for (const zone of cramped) if (isWithin(zone, x, y)) bend += CRAMPED_BEND;
      for (let turn = 0; turn < (isStart ? 1 : 3); turn++) {
        const heading = (state + (turn === 2 ? 3 : turn)) & 3;
        const cost = costs[state] + (turn === 0 ? 0 : bend);
        if (heading === 0 && column + 1 < columns) {
          reach(4 * (vertex + 1), cost + xs[column + 1] - x + acrossCost[vertex], state, xs[column + 1], y);
        } else if (heading === 1 && row + 1 < ys.length) {
          reach(4 * (vertex + columns) + 1, cost + ys[row + 1] - y + downCost[vertex], state, x, ys[row + 1]);
        } else if (heading === 2 && column > 0) {
          reach(
            4 * (vertex - 1) + 2,
            cost + x - xs[column - 1] + acrossCost[vertex - 1],
            state,
            xs[column - 1],
            y,
          );
        } else if (heading === 3 && row > 0) {
          const above = vertex - columns;
          reach(4 * above + 3, cost + y - ys[row - 1] + downCost[above], state, x, ys[row - 1]);
        }
      }
    }
    if (best < 0) return undefined;
    const points: Point[] = [];
    for (let state = best; state >= 0; state = previous[state]) points.push(lattice.pointOf(state >> 2));
    return { points: points.reverse(), cost: leastCost, state: best };
  }

  private reset(stateCount: number): void {
    if (this.costs.length < stateCount) {
      this.costs = new Float64Array(2 * stateCount);
      this.previous = new Int32Array(2 * stateCount);
      this.settled = new Uint8Array(2 * stateCount);
    }
    this.costs.fill(Infinity, 0, stateCount);
    this.settled.fill(0, 0, stateCount);
    this.queue.clear();
  }
}

function isWithin(bounds: Bounds, x: number, y: number): boolean {
  return x >= bounds.left && x <= bounds.right && y >= bounds.top && y <= bounds.bottom;
}

/** The length and the bends that are still needed at least. */
function estimate(x: number, y: number, heading: number, aim: Bounds): number {
  const dx = x < aim.left ? aim.left - x : x > aim.right ? aim.right - x : 0;
  const dy = y < aim.top ? aim.top - y : y > aim.bottom ? aim.bottom - y : 0;
  const ahead = heading === 0 ? dx : heading === 1 ? dy : heading === 2 ? -dx : -dy;
  const aside = heading & 1 ? dx : dy;
  return Math.abs(dx) + Math.abs(dy) + COST.bend * (ahead < 0 ? 2 : aside === 0 ? 0 : 1);
}
