// Decides, before anything is drawn, where to split and which style each part gets.
import type { Diagram } from '../../../model/diagram';
import type { Part, PartChoice, PartOverride, PartStyle } from '../../../model/parts';
import { buildDiagram } from '../../build';
import { candidateStyles, canSplit, forAWhole } from './candidates';
import { survey, type Survey } from './features';
import { regretOf, type Selector } from './selector';
import { hubOf } from './skeleton';
import { condensedGraph, splitInto } from './split';

export interface Selection {
  selector: Selector;
  overrides: readonly PartOverride[];
}

const MAX_DEPTH = 3;
/** An earlier choice stands until another is expected to score this much better, as a logarithm. */
const HYSTERESIS = 0.3;

export function planPart(diagram: Diagram, advice: Selection, depth: number = 0, earlier?: PartStyle): Part {
  const found = survey(diagram, depth > 0);
  const nodes = namesOf(diagram, found);
  const override = advice.overrides.findLast((wish) => wish.depth === depth && nodes.includes(wish.node));
  const wish = override?.choice === 'split' && !canSplit(diagram, found) ? undefined : override?.choice;
  // Splitting a drawing that is being typed would move everything.
  const maySplit = depth < MAX_DEPTH && earlier === undefined;
  const candidates = candidateStyles(diagram, found).filter((choice) => maySplit || choice !== 'split');
  const open = depth === 0 && !diagram.hints.direction ? forAWhole(candidates, found.features) : candidates;
  const choice = wish ?? select(advice.selector, found, open, earlier);
  if (choice !== 'split') return { style: choice, nodes };
  const split = splitInto(diagram, found.clustering.clusterOf);
  const parts = split.pieces.map((piece) => planPart(piece, advice, depth + 1));
  const condensed = buildDiagram(condensedGraph(split));
  return { style: override?.arrangement ?? arrangementFor(condensed, advice.selector), nodes, parts };
}

function arrangementFor(condensed: Diagram, selector: Selector): PartStyle {
  const found = survey(condensed);
  // Edges between clusters start from their members, so they cannot follow the routes that layers rely on.
  const open = candidateStyles(condensed, found).filter(
    (choice) => choice !== 'split' && choice !== 'layered',
  );
  return select(selector, found, open as PartStyle[]);
}

export function select<Choice extends PartChoice>(
  selector: Selector,
  { features }: Pick<Survey, 'features'>,
  open: readonly Choice[],
  earlier?: PartChoice,
): Choice {
  const regrets = open.map(
    (choice) => regretOf(selector, choice, features) - (choice === earlier ? HYSTERESIS : 0),
  );
  return open[regrets.indexOf(Math.min(...regrets))];
}

function namesOf({ nodes }: Diagram, { skeleton }: Survey): string[] {
  const ids = nodes.map(({ spec }) => spec.id);
  const hub = hubOf(skeleton, nodes.keys());
  return [ids[hub], ...ids.toSpliced(hub, 1)];
}
