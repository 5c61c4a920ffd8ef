// Crossing reduction: from ranks to ordered layers, afresh or from an earlier drawing.
import { BUDGET } from '../../model/budgets';
import type { Earlier } from './earlier';
import { effortFor, withinBendLimit, type Effort } from './effort';
import type { LayeredInput } from './input';
import { gridOf } from './make-grid';
import { lengthCost, totalCost } from './ordering/cost';
import type { Hierarchy } from './ordering/hierarchy';
import { makePlan } from './ordering/make-plan';
import { isForest, type Plan } from './ordering/plan';
import { resumeOrder } from './ordering/resume';
import { orderLayers } from './ordering/search';
import { driftOf, shortenEdges } from './ordering/shorten';
import { restoreSourceOrder, sortTwins } from './ordering/source-order';
import { placeAcross } from './placing/across';

/** The share of the cost, beyond a fixed part, that new layers must save to replace the earlier ones. */
const WORTH_CHANGING = 0.02;
const LEAST_SAVING = 0.25;
const ROUGH_PLACING = 0.2;

export interface Ordered {
  hierarchy: Hierarchy;
  effort: Effort;
}

/** Needs one ranking, or after an earlier drawing two to choose from. It may still move a node to another layer. */
export function orderNodes(input: LayeredInput, rankings: Int32Array[], earlier?: Earlier): Ordered {
  return earlier ? orderAsBefore(input, rankings, earlier) : orderAfresh(input, rankings[0]);
}

function orderAfresh(input: LayeredInput, layer: Int32Array): Ordered {
  const { context } = input;
  const plan = planOf(input, layer);
  const effort = effortFor(plan);
  const hierarchy = orderLayers(plan, context, effort.ordering);
  restoreSourceOrder(hierarchy, effort.sourceOrder);
  if (effort.shortening > 0 && !isForest(plan)) {
    const grid = gridOf(input, hierarchy);
    placeAcross(grid, { budget: ROUGH_PLACING * effort.placing, maySqueeze: false }, context);
    hierarchy.locate((v) => grid.slotOfVertex[v]?.x ?? NaN, driftOf(plan));
    shortenEdges(hierarchy, context.random, effort.shortening);
    sortTwins(hierarchy);
  }
  return { hierarchy, effort };
}

/**
 * Nodes keep their layers where the edges allow. But an edit may have left edges longer than they need be, so the
 * shortest layers are tried too, and taken if they are clearly better.
 */
function orderAsBefore(input: LayeredInput, [firm, slight]: Int32Array[], earlier: Earlier): Ordered {
  const resume = (layer: Int32Array, goal: number): Ordered & { cost: number } => {
    const plan = planOf(input, layer);
    const effort = effortFor(plan);
    const hierarchy = resumeOrder(
      plan,
      { ...input, earlier, goal },
      input.context.random,
      Math.min(effort.ordering / 4, BUDGET.orderingInstant),
    );
    return { hierarchy, effort, cost: totalCost(hierarchy) };
  };

  const kept = resume(firm, Infinity);
  if (slight.every((layer, v) => layer === firm[v])) return kept;
  const needed = WORTH_CHANGING * kept.cost + LEAST_SAVING;
  // Where nothing is new, a lucky second search is no reason to change the picture: only shorter edges are.
  const { plan, layer } = kept.hierarchy;
  const isShortEnough = (other: Int32Array): boolean =>
    !earlier.isWhole || lengthCost(plan, layer) - lengthCost(plan, other) > needed;
  if (!isShortEnough(slight)) return kept;
  const shortest = resume(slight, kept.cost - needed);
  return shortest.cost < kept.cost - needed && isShortEnough(shortest.hierarchy.layer) ? shortest : kept;
}

function planOf(input: LayeredInput, layer: Int32Array): Plan {
  const connections = withinBendLimit(input.connections, layer);
  if (connections !== input.connections)
    input.context.note?.(
      'Too many edges span many layers, so the longest had no say in the order of the nodes.',
    );
  return makePlan({ ...input, connections, layer, isBound: input.sets.isBound });
}
