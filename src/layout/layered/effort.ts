import type { LayoutContext } from '../../model/context';
import type { Connection } from './connections';
import { layerSizes, workPerRound, type Plan } from './ordering/plan';

/** Steps of the search for an order: what still feels instant, and what takes a few seconds. */
const INSTANT = 2e6;
const PATIENT = 1.5e8;
const MOST_BENDS = 600_000;
const DRAFT_BENDS = 10_000;
/** Up to this many nodes and bends, a drawing gets its finishing touches. */
const SMALL = 1200;

/** What each phase may spend, in steps of its inner loops. Small graphs get all that helps; large ones a share that grows with them. */
export interface Effort {
  ordering: number;
  /** For the second look at the order, once there are coordinates. */
  shortening: number;
  sourceOrder: number;
  /** Variables times rounds. */
  placing: number;
  routing: 'sketch' | 'plain' | 'thorough';
}

export function rankingBudget({ draft }: LayoutContext, size: number): number {
  return draft ? 5 * size : 1e6 + 600 * size;
}

/** Leaves out the longest edges where the bends of all would not fit in memory. The general router draws those. */
export function withinBendLimit(
  { draft }: LayoutContext,
  connections: readonly Connection[],
  layer: Int32Array,
): readonly Connection[] {
  const bendsOf = ({ tail, head }: Connection): number =>
    Math.max(0, Math.abs(layer[tail] - layer[head]) - 1);
  let room = draft ? DRAFT_BENDS : MOST_BENDS;
  const tooLong = Int32Array.from(connections, bendsOf)
    .sort()
    .find((bends) => (room -= bends) < 0);
  return tooLong === undefined
    ? connections
    : connections.filter((connection) => bendsOf(connection) < tooLong);
}

export function effortFor({ draft }: LayoutContext, plan: Plan): Effort {
  if (draft) return { ordering: 0, shortening: 0, sourceOrder: 0, placing: 0, routing: 'sketch' };
  const vertices = layerSizes(plan).reduce((sum, size) => sum + size);
  const size = plan.parent.length + plan.links.length;
  // The more layers, the more rounds it takes for a change to travel through them.
  const thorough = (1.5 + plan.layerCount / 16) * workPerRound(plan);
  const ordering = Math.min(
    2e4 + 60 * vertices ** 2,
    Math.max(INSTANT, Math.min(thorough, 1e3 * size + 5e3 * vertices, PATIENT)),
  );
  return {
    ordering,
    shortening: vertices < SMALL ? 0.3 * ordering : 0,
    sourceOrder: 1e5 + ordering / 100,
    placing: 2e4 + 25 * size,
    routing: vertices < SMALL ? 'thorough' : 'plain',
  };
}
