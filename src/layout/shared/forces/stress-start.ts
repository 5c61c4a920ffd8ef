// A first drawing of low stress that obeys the rules, though its boxes may overlap.
import { BUDGET } from '../../../model/budgets';
import { clamp } from '../../../model/geometry';
import { mean } from '../../../model/lists';
import type { LayoutContext } from '../../../model/phases';
import { scaleForEdges, scaleForRoom } from './crowding';
import { descend, descendAfresh, type FreshStart } from './descent';
import type { Network } from './network';
import { orient } from './orient';
import { scalePositions, type Positions } from './positions';
import type { Projector } from './projector';
import { diameterOf, measureStress, termCount, type Pivots, type StressModel } from './terms';

export interface Start {
  positions: Positions;
  /** Multiplies all ideal distances. */
  scale: number;
}

export interface StressProblem {
  network: Network;
  model: StressModel;
  pivots: Pivots;
  projector: Projector;
  context: LayoutContext;
}

export const PHASE = 'Placing nodes';

const MAX_TRIES = 12;
/** Up to this size a random start is as good as one by scaling, and differs from call to call. */
const SMALL = 200;
/** The first try is the most symmetric, so it wins when it is about as good. */
const CLEARLY_LESS = 0.995;
const EPOCHS = 30;
const LARGE_EPOCHS = 18;

/** The best of as many tries as the graph's size allows. */
export function coldStart(problem: StressProblem, maxTries: number = MAX_TRIES): Start {
  const { network, model, pivots, projector, context } = problem;
  const terms = termCount(model) + 1;
  const epochs = Math.round(clamp((4 * BUDGET.stressDescent) / terms, LARGE_EPOCHS, EPOCHS));
  const workPerTry = epochs * (projector.rules.bind ? 2 * terms + 100 * model.count : terms);
  const tries =
    model.count <= 3 && !projector.rules.bind
      ? 1
      : triesFor(context, BUDGET.stressDescent / workPerTry, maxTries);
  let best: (Start & { stress: number }) | undefined;
  for (let attempt = 0; !best || attempt < tries; attempt++) {
    const report = (done: number): void => context.progress(PHASE, (0.7 * (attempt + done)) / tries);
    const start: FreshStart = {
      from: attempt === 0 && (maxTries > 1 || model.count > SMALL) ? 'scaling' : 'random',
      epochs,
      finalReach: 0.15 * shortestLink(network),
      afterEpoch: (done) => report(projector.rules.bind ? done / 2 : done),
    };
    const positions = descendAfresh(model, pivots, start, context.random);
    const scale = projector.rules.bind ? constrain(problem, positions, attempt % 2 === 1, epochs, report) : 1;
    const stress = tries > 1 ? measureStress(model, positions, scale).stress : 0;
    if (!best || stress < CLEARLY_LESS * best.stress - 0.01) best = { positions, scale, stress };
  }
  return projector.rules.bind ? best : { ...best, scale: makeRoom(problem, best.positions) };
}

export function triesFor({ effort = 1 }: LayoutContext, affordable: number, most: number): number {
  return Math.max(1, Math.floor(effort * Math.min(affordable, most)));
}

type Report = (done: number) => void;

function shortestLink({ length, unit }: Network): number {
  return length.reduce((a, b) => Math.min(a, b), unit);
}

/** Scales and turns the drawing, and returns the scale. */
function makeRoom({ network, projector }: StressProblem, positions: Positions): number {
  const { hints } = network.diagram;
  const hasStatedLengths = network.springs.some(({ exact }) => exact);
  orient(network, positions, projector);
  const least = Math.max(
    1,
    scaleForRoom(network, positions, hasStatedLengths ? 0.5 : 0.7, hasStatedLengths ? 2 : 1),
    hasStatedLengths ? 0 : scaleForPins(network, positions),
  );
  const wanted = scaleForEdges(network, positions, least);
  scalePositions(positions, wanted);
  const fitting = Math.min(
    1,
    (hints.maxWidth ?? Infinity) / spreadOf(positions.x),
    (hints.maxHeight ?? Infinity) / spreadOf(positions.y),
  );
  // The page may squeeze one axis as far as it must, but shrinking both so far would only heap the nodes up.
  const shrunk = Math.max(0.7, Math.sqrt(fitting));
  scalePositions(positions, shrunk);
  if (network.diagram.nodes.some(({ start }) => start)) orient(network, positions, projector);
  return wanted * shrunk;
}

function spreadOf(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

const MAX_PIN_STRETCH = 2;

/** Pins that stand far apart stretch the whole drawing, rather than only their own edges. */
function scaleForPins({ diagram, leaves }: Network, { x, y }: Positions): number {
  const pins = leaves.flatMap((leaf) => {
    const { pinned, start } = diagram.nodes[leaf];
    return pinned && start ? [{ start, now: { x: x[leaf], y: y[leaf] } }] : [];
  });
  if (pins.length < 2) return 0;
  const [wanted, drawn] = (['start', 'now'] as const).map((when) => {
    const [centreX, centreY] = [mean(pins.map((pin) => pin[when].x)), mean(pins.map((pin) => pin[when].y))];
    return mean(pins.map((pin) => Math.hypot(pin[when].x - centreX, pin[when].y - centreY)));
  });
  return Math.min(MAX_PIN_STRETCH, wanted / (drawn + 1e-9));
}

/** A second descent, projected on the rules after each epoch; `shaken`, it forgets the first one's shape. Returns the scale. */
function constrain(
  problem: StressProblem,
  positions: Positions,
  shaken: boolean,
  epochs: number,
  report: Report,
): number {
  const { network, model, pivots, projector, context } = problem;
  const scale = makeRoom(problem, positions);
  projector.project(positions);
  const schedule = {
    epochs,
    reach: shaken ? diameterOf(pivots) : Math.max(network.unit, diameterOf(pivots) / 8),
    finalReach: 0.1 * shortestLink(network),
    scale,
    mobility: mobilityOf(network),
    afterEpoch: (done: number): void => {
      projector.project(positions);
      report(0.5 + done / 2);
    },
  };
  descend(model, positions, schedule, context.random);
  return scale;
}

export function mobilityOf({ diagram }: Network): Uint8Array {
  return Uint8Array.from(diagram.nodes, (node) =>
    node.pinned && node.start && node.children.length === 0 ? 0 : 1,
  );
}
