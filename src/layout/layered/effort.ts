import type { LayoutContext } from '../../model/context';
import type { Plan } from './ordering/plan';
const P = (globalThis as any).P ?? {};

/** What each phase may spend, in steps of its inner loops. Small graphs get all that helps; large ones a share that grows with them. */
export interface Effort {
  ordering: number;
  /** For the second look at the order, once there are coordinates. */
  shortening: number;
  sourceOrder: number;
  /** Variables times rounds. */
  placing: number;
  widensTurns: boolean;
}

export function rankingBudget({ draft }: LayoutContext, size: number): number {
  return draft ? 20 * size : 1e6 + 600 * size;
}

export function effortFor({ draft }: LayoutContext, plan: Plan): Effort {
  if (draft) return { ordering: 0, shortening: 0, sourceOrder: 0, placing: 0, widensTurns: false };
  const vertices = plan.links.reduce(
    (sum, { upper, lower }) => sum + plan.layer[lower] - plan.layer[upper] - 1,
    plan.parent.length,
  );
  const size = plan.parent.length + plan.links.length;
  const ordering = P.budget ?? Math.min(2e4 + 60 * vertices ** 2, Math.max(2e6, (P.per ?? 6000) * size), 2e8);
  return {
    ordering,
    shortening: vertices < 3000 ? (P.short ?? 0.4) * ordering : 0,
    sourceOrder: 1e5 + ordering / 20,
    placing: 1e5 + 40 * size,
    widensTurns: vertices < 1500,
  };
}
