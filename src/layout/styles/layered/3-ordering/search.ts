import { STEPS } from '../../../../model/budgets';
import type { LayoutContext } from '../../../../model/phases';
import type { Random } from '../../../../model/random';
import { barycentreSweeps } from './barycentre';
import { lengthCost, totalCost } from './cost';
import { Hierarchy } from './hierarchy';
import { neighbourhood } from './neighbourhood';
import { workPerRound, type OrderingProblem } from './problem';
import { Reinsertion } from './reinsertion';
import { SpectralOrder } from './spectral-order';
import { arrange, breadthFirstKeys, randomKeys, sourceKeys } from './starts';
import { transpose } from './transpose';

const MAX_STARTS = 30;
/** Starts take turns: the source or a search from anywhere, the axis, the upright axis, and two more searches. */
const START_KINDS = 5;
const KEPT_STARTS = 4;
/** Shares of the budget: for sweeps from many starts, and for a short search from each of the best. */
const STARTS_SHARE = 0.15;
const TRIAL_SHARE = 0.3;
/** Rounds without a gain after which a search ends. */
const PATIENCE = 5;
const TRIAL_ROUNDS = 3;
/** Sweeps seldom take more than half off a start, so one that is this many times worse than the best gets none. */
const MAX_START_RATIO = 2.5;
/** With a budget of fewer steps than this for each vertex, only hopeful starts are swept. */
const AMPLE = 4000;
const AXIS_STEPS = 60;
const UPRIGHT_STEPS = 18;
/** The share of what is left that may go to long edges, where the search cannot get round to every node. */
const LINKS_SHARE = 0.5;

interface Candidate {
  hierarchy: Hierarchy;
  cost: number;
}

/**
 * Orders the layers, and moves nodes between them, for few crossings. The first start is the order of the source, and
 * a later one must be strictly better. The search ends early when nothing crosses.
 */
export function orderLayers(problem: OrderingProblem, context: LayoutContext, budget: number): Hierarchy {
  const floor = lengthCost(problem, problem.layer);
  const { candidates, work } = bestStarts(problem, context, floor, budget);
  if (candidates[0].cost <= floor) return candidates[0].hierarchy;
  let spent = work;
  // A trial says little unless it gets round to every node.
  if ((TRIAL_SHARE * budget) / candidates.length > TRIAL_ROUNDS * workPerRound(problem)) {
    for (const candidate of candidates)
      spent += refine(candidate, floor, context, (TRIAL_SHARE * budget) / candidates.length);
  }
  const [best] = candidates.sort(byCost);
  if (budget < workPerRound(problem)) spent += relayLinks(best, context, LINKS_SHARE * (budget - spent));
  refine(best, floor, context, budget - spent);
  return best.hierarchy;
}

/** The best first. */
function bestStarts(
  problem: OrderingProblem,
  { random, progress }: LayoutContext,
  floor: number,
  budget: number,
): { candidates: Candidate[]; work: number } {
  const source = startFrom(problem, sourceKeys);
  if (source.cost <= floor) return { candidates: [source], work: 0 };
  const isAmple = budget > AMPLE * source.hierarchy.vertexCount;
  const axis = new SpectralOrder(problem);
  const candidates: Candidate[] = [];
  let work = 0;
  for (let start = 0; start < 2 || (start < MAX_STARTS && work < STARTS_SHARE * budget); start++) {
    // The source comes first where it can be afforded, since it wins ties.
    const turn = start < 2 && !isAmple ? 1 - start : start;
    const candidate =
      turn === 0 ? source : startFrom(problem, (each) => keysOfStart(turn, each, axis, random));
    const { hierarchy } = candidate;
    if (isAmple || !(candidate.cost - floor > MAX_START_RATIO * (candidates[0]?.cost - floor))) {
      if (isOnAxis(turn)) for (const onTies of [false, true]) transpose(hierarchy, onTies);
      candidate.cost = barycentreSweeps(hierarchy, floor, isAmple || !isOnAxis(turn) ? budget / 3 : 0);
    }
    candidates.push(candidate);
    candidates.sort(byCost).splice(isAmple ? KEPT_STARTS : 1);
    work += hierarchy.work;
    if (candidate.cost <= floor) break;
    progress('Ordering', 0);
  }
  return { candidates, work };
}

function startFrom(problem: OrderingProblem, keysOf: (hierarchy: Hierarchy) => Float64Array): Candidate {
  const hierarchy = new Hierarchy(problem);
  arrange(hierarchy, keysOf(hierarchy));
  return { hierarchy, cost: totalCost(hierarchy) };
}

function isOnAxis(start: number): boolean {
  return start % START_KINDS === 1 || start % START_KINDS === 2;
}

function keysOfStart(start: number, hierarchy: Hierarchy, axis: SpectralOrder, random: Random): Float64Array {
  if (!isOnAxis(start))
    return start % 3 === 1 ? randomKeys(hierarchy, random) : breadthFirstKeys(hierarchy, random);
  const isUpright = start % START_KINDS === 2;
  return axis.keys(hierarchy, random, isUpright ? UPRIGHT_STEPS : AXIS_STEPS, isUpright);
}

/** Gives each long edge its cheapest way between its nodes, which gains more for the work than moving nodes does. */
function relayLinks(candidate: Candidate, { random, progress }: LayoutContext, budget: number): number {
  const { hierarchy } = candidate;
  const { problem, layer, work: begun } = hierarchy;
  const moves = new Reinsertion(hierarchy, random);
  const long = problem.links.flatMap(({ upper, lower }, link) =>
    layer[lower] - layer[upper] > 1 ? link : [],
  );
  random.shuffle(long);
  for (let i = 0; i < long.length && hierarchy.work - begun < budget; i++) {
    progress('Ordering', 0);
    candidate.cost += moves.tryLink(long[i], 0);
  }
  return hierarchy.work - begun;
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
  const nodes = [...hierarchy.problem.nodes];
  for (let idle = 0; idle < PATIENCE; idle++) {
    random.shuffle(nodes);
    for (const node of nodes) {
      if (hierarchy.work - begun >= budget || candidate.cost <= floor) return hierarchy.work - begun;
      progress('Ordering', (hierarchy.work - begun) / budget);
      const change = moves.tryNodes(neighbourhood(hierarchy.problem, node, random), 0);
      if (change < 0) idle = -1;
      candidate.cost += change;
      hierarchy.work += STEPS.reinsertionMove;
    }
  }
  return hierarchy.work - begun;
}
