import { clamp } from '../../model/geometry';
import type { Random } from '../../model/random';
import { descend } from '../forces/descent';
import type { Network } from '../forces/network';
import { placeNewcomers } from '../forces/newcomers';
import {
  distanceBetween,
  jitter,
  mean,
  quantile,
  scalePositions,
  zeroPositions,
  type Positions,
} from '../forces/positions';
import { fullModel } from '../forces/terms';
import { PathMetric, type Topology } from '../forces/topology';
import { relax } from './electrical';
import { coarsenings, finestLevel, type Coarsening, type Level } from './levels';

export interface Effort {
  /** The coarsest level has at most this many nodes, and is placed by stress, which does not fold. */
  coarsest: number;
  /** Steps times nodes on a level, and the least and most steps whatever that comes to. */
  work: number;
  minSteps: number;
  maxSteps: number;
}

/** Places the nodes as points, with the median link at its ideal length. */
export function placeByLevels(
  network: Network,
  effort: Effort,
  random: Random,
  report: (done: number) => void,
): Positions {
  const finest = finestLevel(network);
  const steps = coarsenings(finest, effort.coarsest, random);
  const levels = [finest, ...steps.map(({ coarse }) => coarse)];
  const stepsOn = (level: Level): number =>
    Math.round(clamp(effort.work / level.count, effort.minSteps, effort.maxSteps));
  const total = levels.reduce((sum, level) => sum + stepsOn(level) * level.count, 0);
  let done = 0;
  let positions = placeCoarsest(levels[steps.length], random);
  for (let i = steps.length; i >= 0; i--) {
    const level = levels[i];
    if (i < steps.length) positions = refine(level, steps[i], positions, random);
    if (level.count === 1) continue;
    relax(level, positions, stepsOn(level), () => report((done += level.count) / total));
    scalePositions(positions, 1 / medianStretch(level, positions));
  }
  return positions;
}

function medianStretch({ from, to, length }: Topology, positions: Positions): number {
  return (
    quantile(
      length.map((ideal, link) => distanceBetween(positions, from[link], to[link]) / ideal),
      0.5,
    ) || 1
  );
}

function placeCoarsest(level: Level, random: Random): Positions {
  const model = fullModel(new PathMetric(level), random);
  const diameter = model.mutual.ideal.reduce((a, b) => Math.max(a, b), 1);
  const positions = zeroPositions(level.count);
  jitter(positions, diameter, random);
  const mobility = new Uint8Array(level.count).fill(1);
  descend(
    model,
    positions,
    { epochs: 15, reach: diameter, finalReach: 0.3 * mean(level.length), scale: 1, mobility },
    random,
  );
  return positions;
}

/** Grows the cut leaves back, or parts the merged nodes, each towards its own neighbours. */
function refine(level: Level, { into, cut }: Coarsening, coarse: Positions, random: Random): Positions {
  const { first, neighbour, count } = level;
  const positions = {
    x: Float64Array.from(into, (i) => coarse.x[i]),
    y: Float64Array.from(into, (i) => coarse.y[i]),
  };
  if (cut.includes(1)) {
    placeNewcomers(
      level,
      positions,
      cut.map((isCut) => 1 - isCut),
      0.5,
      random,
    );
    return positions;
  }
  for (const axis of ['x', 'y'] as const) {
    for (let node = 0; node < count; node++) {
      let sum = 0;
      for (let at = first[node]; at < first[node + 1]; at++) sum += coarse[axis][into[neighbour[at]]];
      positions[axis][node] = (positions[axis][node] + sum / (first[node + 1] - first[node])) / 2;
    }
  }
  jitter(positions, 0.1 * mean(level.length), random);
  return positions;
}
