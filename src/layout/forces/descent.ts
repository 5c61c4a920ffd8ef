// Stress by stochastic gradient descent (Zheng, Pawar and Goodman): one pair at a time, in ever smaller steps.
import type { Random } from '../../model/random';
import type { Positions } from './positions';
import type { StressModel, Terms } from './terms';

export interface Schedule {
  epochs: number;
  /** Pairs up to this ideal distance are set exactly right in the first epoch; the others move less. */
  reach: number;
  /** The same for the last epoch. */
  finalReach: number;
  /** Multiplies all ideal distances. */
  scale: number;
  /** 0 for a node that must stay, else 1. */
  mobility: Uint8Array;
  afterEpoch?(done: number): void;
}

/** Terms are shuffled once. Taking them in runs of changing order is nearly as random, and much faster. */
const RUNS = 32;

export function descend(model: StressModel, positions: Positions, schedule: Schedule, random: Random): void {
  const { epochs, reach, finalReach } = schedule;
  const runs = Array.from({ length: RUNS }, (_, i) => i);
  for (let epoch = 0; epoch < epochs; epoch++) {
    const rate = (reach * (finalReach / reach) ** (epoch / Math.max(1, epochs - 1))) ** 2;
    random.shuffle(runs);
    for (const run of runs) {
      relaxRun(model.toPivots, run, rate, 0, positions, schedule);
      relaxRun(model.mutual, run, rate, 1, positions, schedule);
    }
    schedule.afterEpoch?.((epoch + 1) / epochs);
  }
}

function relaxRun(
  { size, first, second, ideal, weight }: Terms,
  run: number,
  rate: number,
  mutual: 0 | 1,
  { x, y }: Positions,
  { scale, mobility }: Schedule,
): void {
  const end = Math.floor(((run + 1) * size) / RUNS);
  for (let i = Math.floor((run * size) / RUNS); i < end; i++) {
    const a = first[i];
    const b = second[i];
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    const pull = weight[i] * rate;
    const step =
      (pull < 1 ? 0.5 * pull : 0.5) * (1 - (scale * ideal[i]) / Math.sqrt(dx * dx + dy * dy + 1e-9));
    const stepA = step * mobility[a];
    const stepB = step * (mobility[b] & mutual);
    x[a] -= stepA * dx;
    y[a] -= stepA * dy;
    x[b] += stepB * dx;
    y[b] += stepB * dy;
  }
}
