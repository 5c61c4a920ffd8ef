import type { LayoutContext } from '../../model/context';
import { layerSizes, workPerRound, type Plan } from './ordering/plan';
const P = (globalThis as any).P ?? {};

/** Steps of the search for an order: what still feels instant, and what takes a few seconds. */
const INSTANT = 2e6;
const PATIENT = 3e8;

/** What each phase may spend, in steps of its inner loops. Small graphs get all that helps; large ones a share that grows with them. */
export interface Effort {
  ordering: number;
  /** For the second look at the order, once there are coordinates. */
  shortening: number;
  sourceOrder: number;
  /** Variables times rounds. */
  placing: number;
  routesThoroughly: boolean;
}

export function rankingBudget({ draft }: LayoutContext, size: number): number {
  return draft ? 20 * size : 1e6 + 600 * size;
}

export function effortFor({ draft }: LayoutContext, plan: Plan): Effort {
  if (draft) return { ordering: 0, shortening: 0, sourceOrder: 0, placing: 0, routesThoroughly: false };
  const vertices = layerSizes(plan).reduce((sum, size) => sum + size);
  const size = plan.parent.length + plan.links.length;
  // The more layers, the more rounds it takes for a change to travel through them.
  const thorough = (2 + plan.layerCount / 16) * workPerRound(plan);
  const ordering =
    P.budget ??
    Math.min(
      2e4 + 60 * vertices ** 2,
      Math.max(INSTANT, Math.min(thorough, 1e3 * size + 5e3 * vertices, PATIENT)),
    );
  return {
    ordering,
    shortening: vertices < 1200 ? 0.3 * ordering : 0,
    sourceOrder: 1e5 + ordering / 100,
    placing: 2e4 + 25 * size,
    routesThoroughly: vertices < 1200,
  };
}
