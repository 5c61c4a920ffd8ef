import { BUDGET } from '../../model/budgets';
import type { Connection } from './connections';
import { isForest, layerSizes, workPerRound, type Plan } from './ordering/plan';

/** And for each step that long edges add to the search, as they are slow to settle too. */
const PLACING_SHARE = 0.05;
/** The bends that fit in memory: fewer for each node and edge, but always some. */
const MOST_BENDS = 600_000;
const BENDS_PER_ITEM = 2;
const LEAST_BENDS = 150_000;
/** Up to this many nodes and bends, a drawing gets its finishing touches. */
const SMALL = 1200;
/** The search for grazes costs little for a bend, so it takes as many links, and this many nodes and bends. */
const GRAZE_VERTICES = 5000;
/** Above this many nodes, edges and bends, the control points of curves would take most of the memory. */
const HUGE = 200_000;

/** What each phase may spend, in steps of its inner loops. Small graphs get all that helps; large ones a share that grows with them. */
export interface Effort {
  ordering: number;
  /** For the second look at the order, once there are coordinates. */
  shortening: number;
  sourceOrder: number;
  /** Variables times rounds. */
  placing: number;
  /** Whether to try a narrower placement too. */
  squeezes: boolean;
  routing: 'cornered' | 'plain' | 'thorough';
  /** Whether to look for curves that graze. */
  partsGrazes: boolean;
}

/** Leaves out the longest edges where the bends of all would not fit in memory. The general router draws those. */
export function withinBendLimit(
  connections: readonly Connection[],
  layer: Int32Array,
): readonly Connection[] {
  const bendsOf = ({ tail, head }: Connection): number =>
    Math.max(0, Math.abs(layer[tail] - layer[head]) - 1);
  let room = Math.max(LEAST_BENDS, MOST_BENDS - BENDS_PER_ITEM * (layer.length + connections.length));
  const tooLong = Int32Array.from(connections, bendsOf)
    .sort()
    .find((bends) => (room -= bends) < 0);
  return tooLong === undefined
    ? connections
    : connections.filter((connection) => bendsOf(connection) < tooLong);
}

export function effortFor(plan: Plan): Effort {
  const vertices = layerSizes(plan).reduce((sum, size) => sum + size);
  const bends = vertices - plan.nodes.length;
  const size = plan.parent.length + plan.links.length;
  // The more layers, the more rounds it takes for a change to travel through them.
  const thorough = (1.5 + plan.layerCount / 16) * workPerRound(plan);
  const instant = BUDGET.orderingInstant * Math.min(1, BUDGET.orderingRound / workPerRound(plan));
  // The best start is nearly as good as the search can make it, except where edges are long.
  const forLongEdges = (BUDGET.orderingPerDummy * bends ** 2) / plan.nodes.length;
  const share = BUDGET.orderingPerItem * size + forLongEdges;
  const ordering = Math.min(
    BUDGET.orderingOfSmall(vertices),
    Math.max(instant, Math.min(thorough, share, BUDGET.ordering)),
  );
  return {
    ordering,
    shortening: vertices < SMALL ? 0.3 * ordering : 0,
    sourceOrder: BUDGET.sourceOrder(ordering),
    placing:
      BUDGET.coordinates(size) +
      Math.min(BUDGET.coordinatesOfDummies, 12 * bends + PLACING_SHARE * Math.min(ordering, forLongEdges)),
    // A tree needs its width to keep parents centred.
    squeezes: vertices < SMALL && !isForest(plan),
    routing: vertices < SMALL ? 'thorough' : vertices + plan.links.length > HUGE ? 'cornered' : 'plain',
    partsGrazes: plan.links.length < SMALL && vertices < GRAZE_VERTICES,
  };
}
