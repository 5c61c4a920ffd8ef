// The two stages of annealing: on unit cells, then at true sizes.
import { AXES, type Axis, type Point } from '../../../model/geometry';
import type { Random } from '../../../model/random';
import { Annealer } from './anneal';
import { compact } from './compact';
import { Energy, type Wire } from './energy';
import type { CellGrid } from './grid';

export interface AnnealingProblem {
  /** With the items in their start places, on one cell each. */
  grid: CellGrid;
  wires: readonly Wire[];
  spans: Record<Axis, Int32Array>;
  /** Items drawn to a place on the level's border, from 0 to 1 on each axis. */
  exits: readonly { item: number; at: Point }[];
  /** How firmly each item holds to its start; absent in a fresh layout. */
  tethers?: readonly number[];
  /** In wires looked at. */
  work: number;
  random: Random;
  progress(fraction: number): void;
}

interface Stage {
  /** Of the work. */
  share: number;
  hot: number;
  cold: number;
  /** The empty cells that compaction leaves between items; absent in a stage without compaction. */
  spare?: number;
}

const UNIT_STAGE: Stage = { share: 0.5, hot: 2, cold: 0.7, spare: 1 };
const TRUE_STAGE: Stage = { share: 0.5, hot: 1, cold: 0.1, spare: 0 };
const WARM_STAGE: Stage = { share: 0.3, hot: 0.3, cold: 0.05 };
const SHORT_STAGE: Stage = { share: 0.5, hot: 0.6, cold: 0.1 };
const SWEEPS_PER_COMPACTION = 9;
const MAX_SWEEPS_PER_ROOT = 20;
const EXIT_STRENGTH = 0.7;
const GRAVITY = 0.03;

export function anneal(problem: AnnealingProblem): void {
  const { grid, wires, spans, tethers } = problem;
  const schedule = new Schedule(problem);
  if (!tethers) schedule.run(UNIT_STAGE, 0);
  if (AXES.some((axis) => spans[axis].some((span) => span > 1))) {
    for (const axis of AXES) compact(grid, axis, spans[axis], tethers ? undefined : wires, 0);
  }
  schedule.run(tethers ? WARM_STAGE : TRUE_STAGE, UNIT_STAGE.share);
}

/** For a level that is too large to compact: one cool stage, with each item on one cell whatever its size. */
export function annealShortly(problem: AnnealingProblem): void {
  new Schedule(problem).run(problem.tethers ? WARM_STAGE : SHORT_STAGE, 0);
}

class Schedule {
  private readonly energy: Energy;
  private readonly annealer: Annealer;
  private homes: Point[] = [];

  constructor(private readonly problem: AnnealingProblem) {
    this.energy = new Energy(problem.grid, problem.wires);
    this.annealer = new Annealer(problem.grid, this.energy, problem.random);
  }

  run({ share, hot, cold, spare }: Stage, doneBefore: number): void {
    const { grid, work, progress } = this.problem;
    const workBefore = this.energy.work;
    const maxSweeps = MAX_SWEEPS_PER_ROOT * Math.sqrt(grid.count);
    this.homes = Array.from(grid.x, (x, item) => ({ x, y: grid.y[item] }));
    this.refresh();
    for (let sweep = 0, done = 0; done < 1; sweep++) {
      progress(doneBefore + share * done);
      if (spare !== undefined && sweep % SWEEPS_PER_COMPACTION === 0) this.tryCompacting(spare);
      this.annealer.sweep(hot * (cold / hot) ** done);
      done = Math.max((this.energy.work - workBefore) / (share * work), (sweep + 1) / maxSweeps);
    }
    this.annealer.sweep(0);
  }

  /** Compaction knows nothing of crossings, so it is taken back where it does more harm than good. */
  private tryCompacting(spare: number): void {
    const { grid, wires } = this.problem;
    for (const axis of AXES) {
      const [places, before] = [grid[axis].slice(), this.energy.total()];
      compact(grid, axis, grid.span[axis], wires, spare);
      this.refresh();
      const after = this.energy.total();
      if (after.conflicts - before.conflicts <= Math.max(0, before.tension - after.tension)) continue;
      grid[axis].set(places);
      this.refresh();
    }
  }

  private refresh(): void {
    const { grid, exits, tethers } = this.problem;
    const [[left, right], [top, bottom]] = [grid.range('x'), grid.range('y')];
    const cellAt = ({ x, y }: Point): Point => ({
      x: left + x * (right - left - 1),
      y: top + y * (bottom - top - 1),
    });
    const middle = { ...cellAt({ x: 0.5, y: 0.5 }), strength: GRAVITY };
    grid.refill();
    this.energy.updateAll();
    this.homes.forEach(
      (home, item) =>
        (this.energy.pullsOf[item] = [tethers?.[item] ? { ...home, strength: tethers[item] } : middle]),
    );
    for (const { item, at } of exits)
      this.energy.pullsOf[item].push({ ...cellAt(at), strength: EXIT_STRENGTH });
  }
}
