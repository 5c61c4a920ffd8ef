// Stress by stochastic gradient descent (Zheng, Pawar and Goodman): one pair at a time, in ever smaller steps.
import { pulse } from '../../../model/pulse';
import type { Random } from '../../../model/random';
import { pivotMds } from './pivot-mds';
import { jitter, scalePositions, zeroPositions, type Positions } from './positions';
import { diameterOf, measureStress, type Pivots, type StressModel, type Terms } from './terms';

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

export interface FreshStart extends Pick<Schedule, 'epochs' | 'finalReach' | 'afterEpoch'> {
  /** Classical scaling seldom twists a mesh; random places give another drawing each time. */
  from: 'scaling' | 'random';
}

export function descendAfresh(
  model: StressModel,
  pivots: Pivots,
  start: FreshStart,
  random: Random,
): Positions {
  const diameter = diameterOf(pivots);
  const isScaled = start.from === 'scaling';
  const positions = isScaled ? pivotMds(pivots, random) : zeroPositions(model.count);
  if (isScaled) scalePositions(positions, 1 / (measureStress(model, positions, 1).bestScale || 1));
  jitter(positions, isScaled ? start.finalReach / 1000 : diameter, random);
  // A start by scaling has the large shape right, and long steps would only shake it.
  const reach = isScaled ? Math.max(diameter / 4, Math.min(diameter, 8 * start.finalReach)) : diameter;
  descend(
    model,
    positions,
    { ...start, reach, scale: 1, mobility: new Uint8Array(model.count).fill(1) },
    random,
  );
  return positions;
}

export function descend(model: StressModel, positions: Positions, schedule: Schedule, random: Random): void {
  const { epochs, reach, finalReach } = schedule;
  const runs = Array.from({ length: RUNS }, (_, i) => i);
  for (let epoch = 0; epoch < epochs; epoch++) {
    const rate = (reach * (finalReach / reach) ** (epoch / Math.max(1, epochs - 1))) ** 2;
    random.shuffle(runs);
    for (const run of runs) {
      pulse(model.count / RUNS);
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
