// From the diagram to ordered layers, afresh or from an earlier drawing.
import type { LayoutContext } from '../../model/context';
import type { Diagram } from '../../model/diagram';
import { concentrate } from './concentrate';
import type { Connection } from './connections';
import type { Earlier } from './earlier';
import { effortFor, rankingBudget, withinBendLimit, type Effort } from './effort';
import type { Frame } from './frame';
import type { Grid } from './grid';
import { makeGrid } from './make-grid';
import { lengthCost, totalCost } from './ordering/cost';
import type { Hierarchy } from './ordering/hierarchy';
import { makePlan } from './ordering/make-plan';
import { isForest, type Plan } from './ordering/plan';
import { resumeOrder } from './ordering/resume';
import { orderLayers } from './ordering/search';
import { driftOf, shortenEdges } from './ordering/shorten';
import { restoreSourceOrder, sortTwins } from './ordering/source-order';
import { placeAcross } from './placing/across';
import { reserveRoom } from './placing/room';
import { assignLayers } from './ranking/layers';
import type { RankSets } from './ranking/rank-sets';
import { growForEnds } from './routes/stems';

/** In edge weights: more than any node is usually pulled by, and less than anything. */
const FIRM_INERTIA = 16;
const SLIGHT_INERTIA = 1 / 1024;
/** The share of the cost, beyond a fixed part, that new layers must save to replace the earlier ones. */
const WORTH_CHANGING = 0.02;
const LEAST_SAVING = 0.25;
const ROUGH_PLACING = 0.2;
const ORTHOGONAL_WIRE_GAP = 10;

export interface Job {
  diagram: Diagram;
  frame: Frame;
  context: LayoutContext;
  connections: readonly Connection[];
  sets: RankSets;
}

export interface Ordered {
  hierarchy: Hierarchy;
  effort: Effort;
}

export function gridOf({ diagram, frame, context }: Job, hierarchy: Hierarchy): Grid {
  const grid = makeGrid(diagram, frame, hierarchy);
  if (context.edgeStyle === 'orthogonal') {
    grid.spacing.wire = Math.min(grid.spacing.wire, ORTHOGONAL_WIRE_GAP);
    growForEnds(grid);
  } else if (diagram.hints.concentrate) concentrate(grid);
  reserveRoom(grid);
  return grid;
}

export function orderAfresh(job: Job): Ordered {
  const { context } = job;
  const plan = planOf(job, layersOf(job));
  const effort = effortFor(plan);
  const hierarchy = orderLayers(plan, context, effort.ordering);
  restoreSourceOrder(hierarchy, effort.sourceOrder);
  if (effort.shortening > 0 && !isForest(plan)) {
    const grid = gridOf(job, hierarchy);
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
export function orderAsBefore(job: Job, earlier: Earlier): Ordered {
  const resume = (layer: Int32Array, goal: number): Ordered & { cost: number } => {
    const plan = planOf(job, layer);
    const effort = effortFor(plan);
    const hierarchy = resumeOrder(
      plan,
      { ...job, earlier, goal },
      job.context.random,
      Math.min(effort.ordering / 4, 2e6),
    );
    return { hierarchy, effort, cost: totalCost(hierarchy) };
  };
  const [firm, slight] = [FIRM_INERTIA, SLIGHT_INERTIA].map((inertia) =>
    layersOf(job, { layer: earlier.layer, inertia }),
  );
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

function layersOf(job: Job, earlier?: { layer: Int32Array; inertia: number }): Int32Array {
  job.context.progress('Layering', 0);
  const budget = rankingBudget(job.diagram.nodes.length + job.connections.length, earlier !== undefined);
  return assignLayers({ ...job, earlier, budget });
}

function planOf(job: Job, layer: Int32Array): Plan {
  const connections = withinBendLimit(job.connections, layer);
  if (connections !== job.connections)
    job.context.note?.(
      'Too many edges span many layers, so the longest had no say in the order of the nodes.',
    );
  return makePlan({ ...job, connections, layer, isBound: job.sets.isBound });
}
