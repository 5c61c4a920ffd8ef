import { BUDGET, STEPS } from '../../../model/budgets';
import { NO_NODE, type Diagram } from '../../../model/diagram';
import { clamp } from '../../../model/geometry';
import type { LayoutContext } from '../../../model/phases';
import { bodiesAt, visibleLength, type Bodies } from '../../shared/forces/bodies';
import { scaleForEdges, scaleForRoom } from '../../shared/forces/crowding';
import { writePositions } from '../../shared/forces/finish';
import { networkOf, type Network } from '../../shared/forces/network';
import { orient } from '../../shared/forces/orient';
import { copyPositions, scalePositions, zeroPositions } from '../../shared/forces/positions';
import { Projector } from '../../shared/forces/projector';
import { Rules } from '../../shared/forces/rules';
import { modelOf } from '../../shared/forces/stress-model';
import { coldStart, mobilityOf, PHASE, triesFor, type Start } from '../../shared/forces/stress-start';
import { Untangler } from '../../shared/forces/untangle';
import { anchorsOf, arrangedAnchors, isLoosened, warmStart, type WarmStart } from '../../shared/forces/warm';
import { Embedder, type Settling } from './embedder';
import { placeByLevels, type Effort } from './multilevel';
import { flowsThrough } from './through';

interface Task {
  network: Network;
  rules: Rules;
  context: LayoutContext;
}

interface Attempt {
  bodies: Bodies;
  /** For each spring, the distance between the borders at which it rests. */
  rest: Float64Array;
}

type Report = (done: number) => void;

const FULL: Effort = { coarsest: 300, work: BUDGET.multilevel, minSteps: 40, maxSteps: 150 };
const ONE_OF_MANY: Effort = { ...FULL, maxSteps: 40 };
const MAX_TRIES = 6;
/** As a share of all nodes. */
const FEW_MEMBERS = 0.2;
/** Holds nodes to the multilevel start, whose far repulsion keeps rings round and branches straight. */
const SHAPE_WEIGHT = 0.15;
const SORTING_STEPS = 20;

/** A spring embedder for nested graphs, from a multilevel start. */
export function placeOrganic(diagram: Diagram, context: LayoutContext): undefined {
  if (diagram.nodes.length === 0) return;
  const network = networkOf(diagram);
  if (network.leaves.length === 1) return void writePositions(network, zeroPositions(network.count));
  const task = { network, rules: new Rules(network), context };
  const warm = warmStart(network, context);
  writePositions(network, warm ? resume(task, warm) : placeAfresh(task));
}

/** A small graph is placed several times, and the clearest drawing is kept. */
function placeAfresh(task: Task): Bodies {
  const { network, rules, context } = task;
  const size = (network.count + network.from.length) * (rules.bind ? 3 : 1);
  const tries =
    network.count <= 3
      ? 1
      : triesFor(context, BUDGET.organicTries / (STEPS.itemInOrganicTry * size), MAX_TRIES);
  const attempts = Array.from({ length: tries }, (_, i) =>
    attempt(task, tries > 1, (done) => context.progress(PHASE, (0.9 * (i + done)) / tries)),
  );
  const costs = attempts.map((result) => (tries > 1 ? untanglerOf(network, result).totalCost() : 0));
  const best = attempts[costs.indexOf(Math.min(...costs))] ?? attempts[0];
  finish(task, best, () => true);
  return best.bodies;
}

function attempt(task: Task, isOneOfMany: boolean, report: Report): Attempt {
  const { network, rules } = task;
  const projector = new Projector(network, rules);
  const { positions, scale } = isPlain(task)
    ? startByLevels(task, isOneOfMany, (done) => report(0.7 * done))
    : startByStress(task, projector, isOneOfMany, report);
  const bodies = bodiesAt(network, positions);
  const rest = restLengths(network, bodies, scale);
  const embedder = new Embedder(network, bodies);
  if (flowsThrough(network).length > 0) {
    // Inputs and outputs must pass each other to reach their sides.
    const afterStep = (): number => projector.project(bodies);
    embedder.settle({ ...settlingOf(task, rest), steps: SORTING_STEPS, range: 0, gravity: 0, afterStep });
  }
  const isShaped = isPlain(task) && flowsThrough(network).length === 0;
  const weight = new Float64Array(network.count).fill(isShaped ? SHAPE_WEIGHT : 0);
  embedder.settle({
    ...settlingOf(task, rest),
    anchors: { positions: copyPositions(positions), weight },
    afterStep: (done) => {
      projector.project(bodies);
      report(0.7 + 0.3 * done);
    },
  });
  return { bodies, rest };
}

/** Repelling points know nothing of rules or stated lengths, and leave groups loose. */
function isPlain({ network, rules }: Task): boolean {
  const { leaves, diagram, springs } = network;
  const members = leaves.filter((leaf) => diagram.nodes[leaf].parent !== NO_NODE);
  return !rules.bind && members.length < FEW_MEMBERS * leaves.length && !springs.some(({ exact }) => exact);
}

function startByLevels({ network, context }: Task, isOneOfMany: boolean, report: Report): Start {
  const effort = isOneOfMany ? ONE_OF_MANY : FULL;
  const positions = placeByLevels(network, effort, context.random, report);
  orient(network, positions, undefined);
  const scale = scaleForEdges(network, positions, Math.max(1, scaleForRoom(network, positions, 0.7, 1)));
  scalePositions(positions, scale);
  return { positions, scale };
}

function startByStress(
  { network, context }: Task,
  projector: Projector,
  isOneOfMany: boolean,
  report: Report,
): Start {
  const problem = {
    ...modelOf(network, context.random),
    network,
    projector,
    context: { ...context, progress: (_: string, done: number) => report(done) },
  };
  return coldStart(problem, isOneOfMany && !projector.rules.bind ? 1 : 4);
}

function settlingOf({ network }: Task, rest: Float64Array): Omit<Settling, 'afterStep'> {
  const most = network.groups.length > 0 ? 100 : 50;
  return {
    steps: Math.round(clamp(BUDGET.springEmbedder / network.count, 30, most)),
    rest,
    range: network.span * (1 - 0.7 * largeness(network)),
    gravity: 0.05,
    heat: 0.4,
    mobility: mobilityOf(network),
  };
}

/** From 0 for a graph that is read node by node, to 1 for one that is read by its shape. */
function largeness({ leaves }: Network): number {
  return clamp(Math.log10(leaves.length / 40), 0, 1);
}

/** Even edges suit a small graph. In a large one the long edges of the start are what keeps its parts apart. */
function restLengths(network: Network, bodies: Bodies, scale: number): Float64Array {
  const { span, unit } = network;
  const kept = 0.3 + 0.7 * largeness(network);
  const even = span + 0.5 * (scale - 1) * unit;
  return Float64Array.from(network.springs, ({ from, to, nesting }) =>
    nesting > 0
      ? even + 0.3 * nesting * span
      : kept * Math.max(0.8 * span, visibleLength(bodies, from, to)) + (1 - kept) * even,
  );
}

function untanglerOf(network: Network, { bodies, rest }: Attempt): Untangler {
  return new Untangler(network, bodies, { rest, reach: 1.6, tether: 0 });
}

/** Clears the last overlaps, and moves single nodes where that undoes crossings. */
function finish(
  { network, rules, context }: Task,
  result: Attempt,
  mayMove: (node: number) => boolean,
): void {
  const projector = new Projector(network, rules);
  projector.clear(result.bodies, context);
  const inFlow = new Set(
    flowsThrough(network).flatMap(({ node, ends }) => [node, ...ends.map((end) => end.node)]),
  );
  const movable = network.leaves.filter((node) => mayMove(node) && !inFlow.has(node));
  untanglerOf(network, result).run(movable, projector, context, (done) =>
    context.progress(PHASE, 0.9 + 0.1 * done),
  );
}

/** A drawing of this style stays as it is but for what is new; any other relaxes, held lightly to its start. */
function resume(task: Task, warm: WarmStart): Bodies {
  const { network, rules, context } = task;
  const { known } = warm;
  const projector = new Projector(network, rules);
  const anchors = context.arranged
    ? arrangedAnchors(network, warm)
    : anchorsOf(warm, context.continues ? 4 : 0.4);
  const bodies = bodiesAt(network, warm.positions);
  const rest = restLengths(network, bodies, clamp(warm.scale, 1, 1.5));
  network.springs.forEach(({ from, to }, i) => {
    const mayShorten = context.arranged && isLoosened(network, warm, from) && isLoosened(network, warm, to);
    if (context.continues && known[from] && known[to] && !mayShorten)
      rest[i] = visibleLength(bodies, from, to);
  });
  new Embedder(network, bodies).settle({
    ...settlingOf(task, rest),
    ...(context.continues && { range: 1, gravity: 0 }),
    anchors,
    afterStep: (done) => {
      projector.project(bodies);
      context.progress(PHASE, 0.9 * done);
    },
  });
  finish(task, { bodies, rest }, (node) =>
    context.arranged ? isLoosened(network, warm, node) : !known[node],
  );
  return bodies;
}
