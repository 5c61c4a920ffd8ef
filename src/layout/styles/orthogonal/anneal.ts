import { clamp } from '../../../model/geometry';
import { pulse } from '../../../model/pulse';
import type { Random } from '../../../model/random';
import type { Energy } from './energy';
import { FREE, type CellGrid } from './grid';

/** Places tried on each visit to an item. */
const TRIES = 8;

/** Moves and swaps items, accepting what is worse by the Metropolis rule. */
export class Annealer {
  private readonly order: Int32Array;

  constructor(
    private readonly grid: CellGrid,
    private readonly energy: Energy,
    private readonly random: Random,
  ) {
    this.order = Int32Array.from({ length: grid.count }, (_, item) => item);
  }

  sweep(temperature: number): void {
    this.random.shuffle(this.order);
    for (const item of this.order) {
      pulse();
      if (!this.move(item, temperature)) this.swap(item, temperature);
    }
  }

  private allowance(temperature: number): number {
    return -temperature * Math.log(1 - this.random.next());
  }

  /** Tries places round the median of the neighbours, in line with one or two of them, and next to its own. */
  private move(item: number, temperature: number): boolean {
    const { grid, energy } = this;
    const [homeX, homeY] = [grid.x[item], grid.y[item]];
    const [xs, ys] = this.neighbourPlaces(item);
    const scatter = Math.min(3, 1 + Math.floor(temperature));
    let [bestX, bestY] = [homeX, homeY];
    energy.focus([item], scatter + 1 + Math.max(grid.span.x[item], grid.span.y[item]));
    let best = energy.tension(item) + energy.conflicts(item) + this.allowance(temperature);
    grid.lift(item);
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const x = this.candidate(xs, homeX, scatter * grid.span.x[item]);
      const y = this.candidate(ys, homeY, scatter * grid.span.y[item]);
      if ((x === homeX && y === homeY) || !grid.fits(item, x, y)) continue;
      [grid.x[item], grid.y[item]] = [x, y];
      energy.update(item);
      const tension = energy.tension(item);
      const cost = tension < best ? tension + energy.conflicts(item) : Infinity;
      if (cost < best) [best, bestX, bestY] = [cost, x, y];
    }
    grid.put(item, bestX, bestY);
    energy.update(item);
    return bestX !== homeX || bestY !== homeY;
  }

  /** Where the item would be centred on each neighbour, sorted on each axis. */
  private neighbourPlaces(item: number): number[][] {
    const { grid, energy } = this;
    return (['x', 'y'] as const).map((axis) =>
      energy.wiresOf[item]
        .map((wire) => {
          const { from, to, fromAt, toAt } = energy.wires[wire];
          const [other, there, here] = from === item ? [to, toAt, fromAt] : [from, fromAt, toAt];
          return Math.round(
            grid[axis][other] + there[axis] * grid.span[axis][other] - here[axis] * grid.span[axis][item],
          );
        })
        .sort((a, b) => a - b),
    );
  }

  private candidate(neighbours: readonly number[], own: number, scatter: number): number {
    const { random } = this;
    const dice = random.next();
    const jitter = random.below(2 * scatter + 1) - scatter;
    if (neighbours.length === 0 || dice < 0.25) return own + clamp(jitter, -1, 1);
    if (dice < 0.55) return neighbours[random.below(neighbours.length)];
    return neighbours[(neighbours.length - random.below(2)) >> 1] + jitter;
  }

  /** With an item of the same span nearby. */
  private swap(item: number, temperature: number): void {
    const { grid, energy, random } = this;
    const { span } = grid;
    const other = grid.itemAt(
      grid.x[item] + (random.below(5) - 2) * span.x[item],
      grid.y[item] + (random.below(5) - 2) * span.y[item],
    );
    if (other === FREE || other === item || span.x[other] !== span.x[item] || span.y[other] !== span.y[item])
      return;
    energy.focus([item, other], 0);
    const tension = (): number => energy.tension(item) + energy.tension(other);
    const conflicts = (): number => energy.conflicts(item) + energy.conflicts(other);
    const limit = tension() + conflicts() + this.allowance(temperature);
    this.exchange(item, other);
    const after = tension();
    if (after >= limit || after + conflicts() >= limit) this.exchange(item, other);
  }

  private exchange(first: number, second: number): void {
    const { grid } = this;
    const [x, y] = [grid.x[first], grid.y[first]];
    grid.put(first, grid.x[second], grid.y[second]);
    grid.put(second, x, y);
    this.energy.update(first);
    this.energy.update(second);
  }
}
