import { BUDGET, STEPS } from '../../../model/budgets';
import type { Diagram } from '../../../model/diagram';
import { clamp } from '../../../model/geometry';
import type { LayoutContext } from '../../../model/phases';
import { bodiesAt, visibleLength, type Bodies } from '../../shared/forces/bodies';
import { writePositions } from '../../shared/forces/finish';
import { networkOf } from '../../shared/forces/network';
import { zeroPositions } from '../../shared/forces/positions';
import { hasManyLooseGroups, hasManyRuledNodes, Projector } from '../../shared/forces/projector';
import { Rules } from '../../shared/forces/rules';
import { MAX_FULL_NODES, modelOf } from '../../shared/forces/stress-model';
import { coldStart, PHASE, type Start, type StressProblem } from '../../shared/forces/stress-start';
import { measureStress, termCount } from '../../shared/forces/terms';
import { Untangler } from '../../shared/forces/untangle';
import {
  anchorsOf,
  arrangedAnchors,
  isLoosened,
  warmStart,
  type Anchors,
  type WarmStart,
} from '../../shared/forces/warm';
import { majorise } from './majorise';

const MAX_STEPS = 30;
/** How firmly nodes hold to their starts, in edges: in a drawing of another style, and in one of this style. */
const LOOSE = 1;
const FIRM = 1000;
const MAX_NUDGED_NODES = 300;
const LARGE = 800;
const SPARSE_NOTE = 'There are too many nodes to weigh every pair, so the longer distances are estimated.';

/** Draws distances in the graph as distances on the page, under all of the diagram's constraints. */
export function placeStress(diagram: Diagram, context: LayoutContext): undefined {
  if (diagram.nodes.length === 0) return;
  const network = networkOf(diagram);
  if (network.leaves.length === 1) return void writePositions(network, zeroPositions(network.count));
  const projector = new Projector(network, new Rules(network, diagram.hints.ranks));
  const problem = { network, projector, context, ...modelOf(network, context.random) };
  if (network.count > MAX_FULL_NODES) context.note?.(SPARSE_NOTE);
  const warm = warmStart(network, context);
  const start: Start & { anchors?: Anchors } = warm ? resume(problem, warm) : coldStart(problem);
  projector.project(start.positions);
  const bodies = bodiesAt(network, start.positions);
  const isSolid = !hasManyLooseGroups(network, projector.rules);
  if (!hasManyRuledNodes(network, projector.rules) && (warm || (isSolid && !isLargeAndBare(problem)))) {
    const steps = clamp(
      Math.floor(BUDGET.majorization / (termCount(problem.model) + STEPS.solverVariable * network.count)),
      2,
      MAX_STEPS,
    );
    const report = (done: number): void => context.progress(PHASE, 0.7 + 0.25 * done);
    majorise(problem, bodies, { ...start, steps, solid: isSolid, report });
  }
  projector.clear(bodies, context);
  nudgeOffEdges(problem, bodies, (node) =>
    warm && context.arranged ? isLoosened(network, warm, node) : !warm?.known[node],
  );
  writePositions(network, bodies);
}

/** The descent has then reached the minimum, and one projection clears overlaps as well as majorization would. */
function isLargeAndBare({ network, projector }: StressProblem): boolean {
  const { count, groups, springs } = network;
  return (
    count > LARGE &&
    groups.length === 0 &&
    !projector.rules.bind &&
    springs.every(({ labelWidth }) => labelWidth === 0)
  );
}

/** Keeps the size of the earlier drawing, and lets the new nodes settle before they may push the others. */
function resume(problem: StressProblem, warm: WarmStart): Start & { anchors: Anchors } {
  const { model, network, projector, context } = problem;
  const { positions, known } = warm;
  const scale = Math.max(0.8, measureStress(model, positions, 1).bestScale);
  const anchors = context.arranged
    ? arrangedAnchors(network, warm)
    : anchorsOf(warm, context.continues ? FIRM : LOOSE);
  if (!hasManyRuledNodes(network, projector.rules) && network.leaves.some((leaf) => !known[leaf])) {
    const steps = clamp(Math.floor(BUDGET.majorization / 2 / termCount(model)), 2, 10);
    const report = (done: number): void => context.progress(PHASE, 0.7 * done);
    const plan = { scale, steps, solid: false, anchors: anchorsOf(warm, FIRM), report };
    majorise(problem, bodiesAt(network, positions), plan);
  }
  return { positions, scale, anchors };
}

/** Stress is flat near its minimum, so a short step that takes a node off an edge costs next to nothing. */
function nudgeOffEdges(
  { network, projector, context }: StressProblem,
  bodies: Bodies,
  mayMove: (node: number) => boolean,
): void {
  if (network.count > MAX_NUDGED_NODES || network.diagram.hints.distances) return;
  const rest = Float64Array.from(network.springs, ({ from, to }) => visibleLength(bodies, from, to));
  const movable = network.leaves.filter(mayMove);
  new Untangler(network, bodies, { rest, reach: 0.5, tether: 5 }).run(movable, projector, context, (done) =>
    context.progress(PHASE, 0.95 + 0.05 * done),
  );
}
