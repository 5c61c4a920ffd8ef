// Draws graphs in every style that is open to them, and fits a selector to the scores.
import { components } from '../../src/analysis/components';
import { buildDiagram } from '../../src/layout/build';
import { layout } from '../../src/layout/layout';
import { candidateStyles } from '../../src/layout/styles/auto/candidates';
import { survey, type Features } from '../../src/layout/styles/auto/features';
import { select } from '../../src/layout/styles/auto/plan';
import { SELECTOR_FORMAT, SELECTOR_VERSION, type Selector } from '../../src/layout/styles/auto/selector';
import { condensedGraph, splitInto } from '../../src/layout/styles/auto/split';
import type { Graph } from '../../src/model/graph';
import { PART_CHOICES, type PartChoice } from '../../src/model/parts';
import { Random } from '../../src/model/random';
import { fitForest } from './forest';
import { MEASURES, metricsOf, type MeasureName, type Metrics } from './quality';

/** One connected graph, and how each choice drew it. */
export interface Trial {
  graph: Graph;
  features: Features;
  open: PartChoice[];
  results: Partial<Record<PartChoice, Metrics>>;
}

/** No choice needs to be told from another that is already this much worse than the best, as a logarithm. */
const MAX_REGRET = 0.7;
const MIN_NODES = 3;
const LARGE = 100;
const CLUSTERS_TRIED = 2;

function subgraph(graph: Graph, members: readonly number[]): Graph {
  const nodes = members.map((index) => ({ ...graph.nodes[index], position: undefined, pinned: false }));
  const ids = new Set(nodes.map(({ id }) => id));
  const edges = graph.edges.filter(({ source, target }) => ids.has(source) && ids.has(target));
  return { ...graph, nodes, edges, hints: {}, arrangement: undefined };
}

export function trialOf(graph: Graph): Trial {
  const diagram = buildDiagram(graph);
  const found = survey(diagram);
  return { graph, features: found.features, open: candidateStyles(diagram, found), results: {} };
}

/** The graph's components, without what the file asks of their layout. */
export function componentsOf(graph: Graph): Graph[] {
  return components(buildDiagram({ ...graph, hints: {} }))
    .filter(({ nodes }) => nodes.length >= MIN_NODES)
    .map(({ nodes }) => subgraph(graph, nodes));
}

/** The selector also meets clusters and condensed graphs, so those of a large graph that may be split are tried too. */
export function trialsOf(graph: Graph): Trial[] {
  return componentsOf(graph).flatMap((component) => {
    const trial = trialOf(component);
    if (!trial.open.includes('split') || trial.features.nodes < LARGE) return [trial];
    const diagram = buildDiagram(component);
    const split = splitInto(diagram, survey(diagram).clustering.clusterOf);
    const clusters = split.clusters.slice(0, CLUSTERS_TRIED).map((members) => subgraph(component, members));
    const derived = [...clusters, condensedGraph(split)].filter(({ nodes }) => nodes.length >= MIN_NODES);
    return [trial, ...derived.map(trialOf)];
  });
}

/** `selector` chooses for the clusters of a split. */
export function drawWith({ graph }: Trial, choice: PartChoice, selector?: Selector): Metrics {
  const overrides = [{ node: graph.nodes[0].id, depth: 0, choice }];
  return metricsOf(layout(graph, { style: 'auto', selector, overrides }));
}

export function scoresOf({ results, features }: Trial, measure: MeasureName): Map<PartChoice, number> {
  return new Map(
    Object.entries(results).map(([choice, metrics]) => [
      choice as PartChoice,
      MEASURES[measure](metrics, features.nested > 0),
    ]),
  );
}

export function fitSelector(trials: readonly Trial[], measure: MeasureName, seed: number): Selector {
  const random = new Random(seed);
  const forests: Selector['forests'] = {};
  // Each drawing teaches twice: how good it is by itself, and how good as one cluster among others.
  const nested = trials.map((trial) => ({ ...trial, features: { ...trial.features, nested: 1 } }));
  for (const choice of PART_CHOICES) {
    const examples = [...trials, ...nested].flatMap((trial) => {
      const scores = scoresOf(trial, measure);
      const regret = Math.log((scores.get(choice) ?? NaN) / Math.min(...scores.values()));
      return scores.has(choice) ? [{ features: trial.features, value: Math.min(regret, MAX_REGRET) }] : [];
    });
    if (examples.length > 0) forests[choice] = fitForest(examples, random);
  }
  return { format: SELECTOR_FORMAT, version: SELECTOR_VERSION, measure, forests };
}

export interface Verdict {
  /** The share of graphs on which it picks a choice with the best score. */
  accuracy: number;
  /** The mean of its score over the best. */
  loss: number;
}

export function judge(
  trials: readonly Trial[],
  measure: MeasureName,
  pick: (trial: Trial) => PartChoice,
): Verdict {
  const losses = trials.map((trial) => {
    const scores = scoresOf(trial, measure);
    return (scores.get(pick(trial)) ?? NaN) / Math.min(...scores.values());
  });
  return {
    accuracy: losses.filter((loss) => loss === 1).length / losses.length,
    loss: losses.reduce((sum, loss) => sum + loss, 0) / losses.length,
  };
}

export function bySelector(selector: Selector): (trial: Trial) => PartChoice {
  return (trial) => select(selector, trial, trial.open);
}

/** Always the choice that wins most often in these trials, among those that are open. */
export function byCommonestWinner(
  trials: readonly Trial[],
  measure: MeasureName,
): (trial: Trial) => PartChoice {
  const winners = trials.map((trial) => [...scoresOf(trial, measure)].sort((a, b) => a[1] - b[1])[0][0]);
  const wins = (choice: PartChoice): number => winners.filter((winner) => winner === choice).length;
  const ranked = PART_CHOICES.toSorted((a, b) => wins(b) - wins(a));
  return ({ open }) => ranked.find((choice) => open.includes(choice)) ?? open[0];
}
