import { BUDGET } from '../../../model/budgets';
import { isForest, layerSizes, workPerRound, type OrderingProblem } from './3-ordering/problem';
import type { Connection } from './connections';

/** And for each step that long edges add to the search, as they are slow to settle too. */
const PLACING_SHARE = 0.05;
/** The dummy nodes that fit in memory: fewer for each node and edge, but always some. */
const MOST_DUMMIES = 600_000;
const DUMMIES_PER_ITEM = 2;
const LEAST_DUMMIES = 150_000;
/** Up to this many nodes and dummy nodes, a drawing gets its finishing touches. */
const SMALL = 1200;
/** The search for grazes costs little for a dummy node, so it takes as many links, and this many nodes and dummy nodes. */
const GRAZE_VERTICES = 5000;
/** Above this many nodes, edges and dummy nodes, the control points of curves would take most of the memory. */
const HUGE = 200_000;

/** What each phase may spend, in steps of its inner loops. Small graphs get all that helps; large ones a share that grows with them. */
export interface LayeredEffort {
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

/** Leaves out the longest edges where the dummy nodes of all would not fit in memory. The general router draws those. */
export function withinDummyLimit(
  connections: readonly Connection[],
  layer: Int32Array,
): readonly Connection[] {
  const dummiesOf = ({ tail, head }: Connection): number =>
    Math.max(0, Math.abs(layer[tail] - layer[head]) - 1);
  let room = Math.max(LEAST_DUMMIES, MOST_DUMMIES - DUMMIES_PER_ITEM * (layer.length + connections.length));
  const tooLong = Int32Array.from(connections, dummiesOf)
    .sort()
    .find((dummies) => (room -= dummies) < 0);
  return tooLong === undefined
    ? connections
    : connections.filter((connection) => dummiesOf(connection) < tooLong);
}

export function effortFor(problem: OrderingProblem): LayeredEffort {
  const vertices = layerSizes(problem).reduce((sum, size) => sum + size);
  const dummies = vertices - problem.nodes.length;
  const size = problem.parent.length + problem.links.length;
  // The more layers, the more rounds it takes for a change to travel through them.
  const thorough = (1.5 + problem.layerCount / 16) * workPerRound(problem);
  const instant = BUDGET.orderingInstant * Math.min(1, BUDGET.orderingRound / workPerRound(problem));
  // The best start is nearly as good as the search can make it, except where edges are long.
  const forLongEdges = (BUDGET.orderingPerDummy * dummies ** 2) / problem.nodes.length;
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
      Math.min(BUDGET.coordinatesOfDummies, 12 * dummies + PLACING_SHARE * Math.min(ordering, forLongEdges)),
    // A tree needs its width to keep parents centred.
    squeezes: vertices < SMALL && !isForest(problem),
    routing: vertices < SMALL ? 'thorough' : vertices + problem.links.length > HUGE ? 'cornered' : 'plain',
    partsGrazes: problem.links.length < SMALL && vertices < GRAZE_VERTICES,
  };
}
