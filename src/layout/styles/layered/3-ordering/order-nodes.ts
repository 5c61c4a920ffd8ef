// Crossing reduction: from ranks to ordered layers, afresh or from an earlier drawing.
import { BUDGET } from '../../../../model/budgets';
import { assignX } from '../4-coordinates/assign-x';
import { gridOf } from '../4-coordinates/make-grid';
import { effortFor, withinDummyLimit, type LayeredEffort } from '../effort';
import type { LayeredInput } from '../input';
import type { PreviousLayers } from '../previous-layers';
import { buildOrderingProblem } from './build-problem';
import { lengthCost, totalCost } from './cost';
import type { Hierarchy } from './hierarchy';
import { isForest, type OrderingProblem } from './problem';
import { resumeOrder } from './resume';
import { orderLayers } from './search';
import { driftOf, shortenEdges } from './shorten';
import { restoreSourceOrder, sortTwins } from './source-order';

/** The share of the cost, beyond a fixed part, that new layers must save to replace the earlier ones. */
const WORTH_CHANGING = 0.02;
const LEAST_SAVING = 0.25;
const ROUGH_PLACING = 0.2;

export interface Ordered {
  hierarchy: Hierarchy;
  effort: LayeredEffort;
}

/** Needs one ranking, or after an earlier drawing two to choose from. It may still move a node to another layer. */
export function orderNodes(input: LayeredInput, rankings: Int32Array[], previous?: PreviousLayers): Ordered {
  return previous ? orderAsBefore(input, rankings, previous) : orderAfresh(input, rankings[0]);
}

function orderAfresh(input: LayeredInput, layer: Int32Array): Ordered {
  const { context } = input;
  const problem = problemOf(input, layer);
  const effort = effortFor(problem);
  const hierarchy = orderLayers(problem, context, effort.ordering);
  restoreSourceOrder(hierarchy, effort.sourceOrder);
  if (effort.shortening > 0 && !isForest(problem)) {
    const grid = gridOf(input, hierarchy);
    assignX(grid, { budget: ROUGH_PLACING * effort.placing, maySqueeze: false }, context);
    hierarchy.locate((v) => grid.slotOfVertex[v]?.x ?? NaN, driftOf(problem));
    shortenEdges(hierarchy, context.random, effort.shortening);
    sortTwins(hierarchy);
  }
  return { hierarchy, effort };
}

/**
 * Nodes keep their layers where the edges allow. But an edit may have left edges longer than they need be, so the
 * shortest layers are tried too, and taken if they are clearly better.
 */
function orderAsBefore(input: LayeredInput, [firm, slight]: Int32Array[], previous: PreviousLayers): Ordered {
  const resume = (layer: Int32Array, goal: number): Ordered & { cost: number } => {
    const problem = problemOf(input, layer);
    const effort = effortFor(problem);
    const hierarchy = resumeOrder(
      problem,
      { ...input, previous, goal },
      input.context.random,
      Math.min(effort.ordering / 4, BUDGET.orderingInstant),
    );
    return { hierarchy, effort, cost: totalCost(hierarchy) };
  };

  const kept = resume(firm, Infinity);
  if (slight.every((layer, v) => layer === firm[v])) return kept;
  const needed = WORTH_CHANGING * kept.cost + LEAST_SAVING;
  // Where nothing is new, a lucky second search is no reason to change the picture: only shorter edges are.
  const { problem, layer } = kept.hierarchy;
  const isShortEnough = (other: Int32Array): boolean =>
    !previous.isWhole || lengthCost(problem, layer) - lengthCost(problem, other) > needed;
  if (!isShortEnough(slight)) return kept;
  const shortest = resume(slight, kept.cost - needed);
  return shortest.cost < kept.cost - needed && isShortEnough(shortest.hierarchy.layer) ? shortest : kept;
}

function problemOf(input: LayeredInput, layer: Int32Array): OrderingProblem {
  const connections = withinDummyLimit(input.connections, layer);
  if (connections !== input.connections)
    input.context.note?.(
      'Too many edges span many layers, so the longest had no say in the order of the nodes.',
    );
  return buildOrderingProblem({ ...input, connections, layer, isBound: input.sets.isBound });
}
