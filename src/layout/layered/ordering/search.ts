import type { LayoutContext } from '../../../model/context';
import type { Random } from '../../../model/random';
import { lengthCost } from './cost';
import { Hierarchy } from './hierarchy';
import { neighbourhood } from './neighbourhood';
import { workPerRound, type Plan } from './plan';
import { Reinsertion } from './reinsertion';
import { arrange, randomKeys, sourceKeys, waveKeys } from './starts';
import { sweep, sweepRoughly } from './sweeps';

const MAX_STARTS = 30;
const FINALISTS = 4;
/** Shares of the budget: for sweeps from many starts, and for a short search from each of the best. */
const STARTS_SHARE = 0.15;
const TRIAL_SHARE = 0.3;
/** Rounds without a gain after which a search ends. */
const PATIENCE = 5;
const TRIAL_ROUNDS = 3;
const OVERHEAD_PER_MOVE = 100;

interface Candidate {
  hierarchy: Hierarchy;
  cost: number;
}

/**
 * Orders the layers, and moves nodes between them, for few crossings. The first start is the order of the source, and
 * a later one must be strictly better. The search ends early when nothing crosses.
 */
export function orderLayers(plan: Plan, context: LayoutContext, budget: number): Hierarchy {
  const floor = lengthCost(plan, plan.layer);
  const candidates: Candidate[] = [];
  let spent = 0;
  for (let start = 0; start === 0 || (start < MAX_STARTS && spent < STARTS_SHARE * budget); start++) {
    const hierarchy = new Hierarchy(plan);
    arrange(hierarchy, keysOfStart(start, hierarchy, context.random));
    const cost = sweep(hierarchy, floor, budget / 3);
    if (cost <= floor) return hierarchy;
    candidates.push({ hierarchy, cost });
    candidates.sort(byCost).splice(FINALISTS);
    spent += hierarchy.work;
    context.progress('Ordering', 0);
  }

  // A trial says little unless it gets round to every node.
  if ((TRIAL_SHARE * budget) / candidates.length > TRIAL_ROUNDS * workPerRound(plan)) {
    for (const candidate of candidates)
      spent += refine(candidate, floor, context, (TRIAL_SHARE * budget) / candidates.length);
  }
  const [best] = candidates.sort(byCost);
  refine(best, floor, context, budget - spent);
  return best.hierarchy;
}

export function orderRoughly(plan: Plan): Hierarchy {
  const hierarchy = new Hierarchy(plan);
  arrange(hierarchy, sourceKeys(hierarchy));
  sweepRoughly(hierarchy);
  return hierarchy;
}

function keysOfStart(start: number, hierarchy: Hierarchy, random: Random): Float64Array {
  if (start === 0) return sourceKeys(hierarchy);
  return start % 4 === 0 ? randomKeys(hierarchy, random) : waveKeys(hierarchy, random);
}

function byCost(a: Candidate, b: Candidate): number {
  return a.cost - b.cost;
}

/** Moves that cost nothing are kept too, so the search drifts across plateaus. Returns the work done. */
function refine(
  candidate: Candidate,
  floor: number,
  { random, progress }: LayoutContext,
  budget: number,
): number {
  const { hierarchy } = candidate;
  const moves = new Reinsertion(hierarchy, random);
  const begun = hierarchy.work;
  const nodes = [...hierarchy.plan.nodes];
  for (let idle = 0; idle < PATIENCE; idle++) {
    random.shuffle(nodes);
    for (const node of nodes) {
      if (hierarchy.work - begun >= budget || candidate.cost <= floor) return hierarchy.work - begun;
      progress('Ordering', (hierarchy.work - begun) / budget);
      const change = moves.tryNodes(neighbourhood(hierarchy.plan, node, random), 0);
      if (change < 0) idle = -1;
      candidate.cost += change;
      hierarchy.work += OVERHEAD_PER_MOVE;
    }
  }
  return hierarchy.work - begun;
}
