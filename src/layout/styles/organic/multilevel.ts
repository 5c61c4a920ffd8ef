import { clamp } from '../../../model/geometry';
import { mean, quantile } from '../../../model/lists';
import type { Random } from '../../../model/random';
import { descendAfresh } from '../../shared/forces/descent';
import type { Network } from '../../shared/forces/network';
import { placeNewNodes } from '../../shared/forces/new-nodes';
import {
  distanceBetween,
  jitter,
  scalePositions,
  zeroPositions,
  type Positions,
} from '../../shared/forces/positions';
import { choosePivots, fullModel } from '../../shared/forces/terms';
import { PathMetric, type Metric, type Topology } from '../../shared/forces/topology';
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

const SMALL = 40;
const PIVOTS = 24;
/** A step of relaxation costs as much for a node as this many visits of a search for paths. */
const VISITS_PER_STEP = 16;

/** Places the nodes as points, with the median link at its ideal length. */
export function placeByLevels(
  network: Network,
  effort: Effort,
  random: Random,
  report: (done: number) => void,
): Positions {
  const finest = finestLevel(network);
  const steps = coarsenings(finest, Math.min(effort.coarsest, Math.max(SMALL, finest.count / 4)), random);
  const levels = [finest, ...steps.map(({ coarse }) => coarse)];
  const stepsOn = (level: Level): number =>
    Math.round(clamp(effort.work / level.count, effort.minSteps, effort.maxSteps));
  const total = levels.reduce((sum, level) => sum + stepsOn(level) * level.count, 0);
  let done = 0;
  let positions = placeCoarsest(levels[steps.length], coarsestMetric(finest, steps, effort), random);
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

/** Paths in the graph itself where they are affordable: those of the coarse level are rough enough to twist a mesh. */
function coarsestMetric(finest: Level, steps: readonly Coarsening[], { work }: Effort): Metric {
  const coarsest = steps.at(-1)?.coarse ?? finest;
  if (coarsest.count * (finest.count + finest.from.length) > VISITS_PER_STEP * work)
    return new PathMetric(coarsest);
  let delegates = Int32Array.from(finest.mass.keys());
  for (const { coarse, into, cut } of steps) {
    const chosen = new Int32Array(coarse.count);
    for (let node = 0; node < into.length; node++) if (!cut[node]) chosen[into[node]] = delegates[node];
    delegates = chosen;
  }
  const [paths, row] = [new PathMetric(finest), new Float64Array(finest.count)];
  return {
    count: coarsest.count,
    fill(source: number, distances: Float64Array): void {
      paths.fill(delegates[source], row);
      delegates.forEach((delegate, node) => (distances[node] = row[delegate]));
    },
  };
}

function placeCoarsest(level: Level, metric: Metric, random: Random): Positions {
  if (level.count === 1) return zeroPositions(1);
  const from = level.count > SMALL ? 'scaling' : 'random';
  const pivots = choosePivots(metric, from === 'scaling' ? PIVOTS : 2, random);
  return descendAfresh(
    fullModel(metric, random),
    pivots,
    { from, epochs: 15, finalReach: 0.3 * mean(level.length) },
    random,
  );
}

/** Grows the cut leaves back, or parts the merged nodes, each towards its own neighbours. */
function refine(level: Level, { into, cut }: Coarsening, coarse: Positions, random: Random): Positions {
  const { first, neighbours, count } = level;
  const positions = {
    x: Float64Array.from(into, (i) => coarse.x[i]),
    y: Float64Array.from(into, (i) => coarse.y[i]),
  };
  if (cut.includes(1)) {
    placeNewNodes(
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
      for (let at = first[node]; at < first[node + 1]; at++) sum += coarse[axis][into[neighbours[at]]];
      positions[axis][node] = (positions[axis][node] + sum / (first[node + 1] - first[node])) / 2;
    }
  }
  jitter(positions, 0.1 * mean(level.length), random);
  return positions;
}
