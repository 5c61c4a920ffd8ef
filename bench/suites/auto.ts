import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { generateGraph } from '../../scripts/training/graphs';
import { MEASURES, metricsOf, type Metrics } from '../../scripts/training/quality';
import {
  byCommonestWinner,
  componentsOf,
  drawWith,
  judge,
  trialOf,
  type Trial,
} from '../../scripts/training/trials';
import { crossings } from '../../src/analysis/metrics';
import { loadGraph } from '../../src/files/load';
import { layout } from '../../src/layout/layout';
import type { LayoutOptions } from '../../src/layout/options';
import type { Graph } from '../../src/model/graph';
import type { PartChoice } from '../../src/model/parts';
import { Random } from '../../src/model/random';
import { readableGraphFiles, sampleSet } from '../graphs';
import { sum, timed, type BenchContext, type Suite } from '../suite';

/** The training's generator starts from seed 1. */
const FIRST_SEED = 1000;
/** Every style has to draw each network. */
const MAX_NETWORK_EDGES = 600;
const SINGLE_STYLES = ['layered', 'tree', 'radial', 'organic', 'stress', 'circular'] as const;

export const auto: Suite = (context) => {
  onMixedClusters(context, 500, context.quick ? 2 : 6);
  if (!context.quick) onMixedClusters(context, 1000, 2);
  const rome = sampleSet(context, 'rome');
  const graphs = rome.samples.map(({ graph }) => graph);
  besideSingleStyles(context, rome.name, graphs);
  const networks = networksOf(context);
  if (networks.length > 0) besideSingleStyles(context, 'GraphML and JSON networks', networks);
  const size = context.quick ? 2000 : 10_000;
  const large = generateGraph({ family: 'mixed', size, directed: false }, new Random(FIRST_SEED));
  context.report({ what: `mixed clusters, ${size} nodes: time, ms`, ours: timed(() => layout(large)).ms });
};

/** Straight lines hide crossings behind the nodes that they pass through, so routed and straight edges are both compared. */
function onMixedClusters({ report }: BenchContext, size: number, count: number): void {
  const graphs = Array.from({ length: count }, (_, i) =>
    generateGraph({ family: 'mixed', size, directed: false }, new Random(FIRST_SEED + size + i)),
  );
  const crossingsIn = (options: LayoutOptions): number =>
    sum(graphs.map((graph) => crossings(layout(graph, { edges: 'spline', ...options })).count));
  const [what, ours] = [`mixed clusters, ${size} nodes: crossings`, crossingsIn({ style: 'auto' })];
  for (const style of ['layered', 'organic'] as const)
    report({ what, ours, peer: { name: `our ${style}`, value: crossingsIn({ style }) }, atMost: 0.75 });
  const peer = { name: 'our organic, straight', value: crossingsIn({ style: 'organic', edges: 'straight' }) };
  report({ what, ours, peer, atMost: 0.75 });
  report({
    what: `${what}, straight`,
    ours: crossingsIn({ style: 'auto', edges: 'straight' }),
    peer,
    atMost: 0.75,
  });
}

/** The largest component of each file that stores no positions. */
function networksOf(context: BenchContext): Graph[] {
  const { corpus, quick } = context;
  const folders = corpus === undefined ? [] : ['graphml', 'json'].map((name) => join(corpus, name));
  return folders
    .filter(existsSync)
    .flatMap((folder) => readableGraphFiles(folder, context))
    .filter((_, index) => !quick || index % 5 === 0)
    .map((path) => loadGraph(path))
    .filter(({ hints, edges }) => hints.style !== 'keep' && edges.length <= MAX_NETWORK_EDGES)
    .flatMap((graph) =>
      componentsOf(graph)
        .sort((a, b) => b.nodes.length - a.nodes.length)
        .slice(0, 1),
    );
}

function scoreOf(metrics: Metrics): number {
  return MEASURES.balanced(metrics, false);
}

function besideSingleStyles({ report }: BenchContext, name: string, graphs: readonly Graph[]): void {
  const picks = new Map<Trial, PartChoice>();
  const losses = graphs.map((graph) => {
    const trial = { ...trialOf(graph), open: [...SINGLE_STYLES] };
    const drawing = layout(graph, { style: 'auto' });
    const [{ style, parts }] = drawing.parts ?? [];
    const pick = parts ? 'split' : style;
    picks.set(trial, pick);
    const ours = (trial.results[pick] = metricsOf(drawing));
    const singles = SINGLE_STYLES.map((single) => (trial.results[single] ??= drawWith(trial, single)));
    return scoreOf(ours) / Math.min(...singles.map(scoreOf));
  });
  const trials = [...picks.keys()];
  const what = `${name}: score over the best single style's`;
  report({ what: `${what}, mean`, ours: sum(losses) / losses.length, atMost: 1.1 });
  report({ what: `${what}, worst`, ours: Math.max(...losses) });
  report({
    what: `${name}: share on which the choice is the best`,
    ours: judge(trials, 'balanced', (trial) => picks.get(trial) ?? 'organic').accuracy,
    peer: {
      name: 'commonest winner',
      value: judge(trials, 'balanced', byCommonestWinner(trials, 'balanced')).accuracy,
    },
  });
}
