import { basename } from 'node:path';
import {
  crossings,
  stress as stressOf,
  upwardEdges,
  withCentreLines,
  type Picture,
} from '../../src/analysis/metrics';
import { findGraphFiles } from '../../src/files/find';
import { loadGraph } from '../../src/files/load';
import { layout } from '../../src/layout/layout';
import type { Graph } from '../../src/model/graph';
import { quantile } from '../../src/model/lists';
import { largeSample, sampleOf, sampleSet } from '../graphs';
import { overlaps, worstMiss } from '../misses';
import { runFcose, runGraphviz, runWebCola } from '../peers';
import { sum, timed, type BenchContext, type Suite, type Timed } from '../suite';

/** On bus1138 with downward edges, in the IPSep-CoLa paper. */
const PAPER = { stress: 49_035, crossings: 3617 };

export const stress: Suite = async (context) => {
  await onSmallGraphs(context);
  await onBus(context);
  onConstrainedFiles(context);
};

function draw(graph: Graph): Timed<Picture> {
  return timed(() => layout(graph, { style: 'stress', edges: 'straight' }));
}

async function onSmallGraphs(context: BenchContext): Promise<void> {
  const { name, samples } = sampleSet(context, 'rome');
  const ours = samples.map(({ graph }) => draw(graph));
  const totals = { neato: 0, fCoSE: 0, WebCola: 0 };
  for (const { dot, graph } of samples) {
    totals.neato += stressOf((await runGraphviz(dot, 'neato', 'overlap=false')).result);
    totals.fCoSE += stressOf((await runFcose(graph)).result);
    totals.WebCola += stressOf((await runWebCola(graph)).result);
  }
  const total = sum(ours.map(({ result }) => stressOf(result)));
  for (const [peer, value] of Object.entries(totals)) {
    context.report({ what: `${name}: stress`, ours: total, peer: { name: peer, value }, atMost: 1 });
  }
  context.report({
    what: `${name}: overlaps`,
    ours: sum(ours.map(({ result }) => overlaps(result))),
    atMost: 0,
  });
  context.report({
    what: `${name}: median time, ms`,
    ours: quantile(
      ours.map(({ ms }) => ms),
      0.5,
    ),
  });
}

async function onBus(context: BenchContext): Promise<void> {
  const { report, quick } = context;
  const large = largeSample(context, 'bus1138');
  const { name, dot, graph } = sampleOf(large.name, large.dot.replace('{', '{ node [shape=point]'));
  const isReal = name === 'bus1138';
  const ours = draw(graph);
  report({
    what: `${name}, points: stress`,
    ours: stressOf(ours.result),
    atMost: isReal ? 41_000 : undefined,
  });
  const peer = quick ? undefined : { name: 'neato', value: (await runGraphviz(dot, 'neato')).ms };
  report({ what: `${name}, points: time, ms`, ours: ours.ms, peer, atMost: peer && 0.1 });

  const { result } = draw({ ...graph, hints: { ...graph.hints, flow: 'down' } });
  const figures = { stress: stressOf(result), crossings: crossings(withCentreLines(result)).count };
  for (const what of ['stress', 'crossings'] as const) {
    const paper = isReal ? { name: 'the paper', value: PAPER[what] } : undefined;
    report({ what: `${name}, downward edges: ${what}`, ours: figures[what], peer: paper });
  }
  report({ what: `${name}, downward edges: edges that point up`, ours: upwardEdges(result), atMost: 0 });
}

function onConstrainedFiles({ corpus, report }: BenchContext): void {
  const paths = corpus === undefined ? [] : findGraphFiles(corpus);
  const samples = paths.filter((path) => /^(fcose|webcola)-[^.]*\.json$/.test(basename(path)));
  const graphs = samples
    .map((path) => loadGraph(path))
    .filter(({ hints, nodes }) => hints.constraints?.length || nodes.some((node) => node.pinned));
  report({ what: 'fCoSE and WebCola samples with constraints', ours: graphs.length });
  if (graphs.length === 0) return;
  for (const style of ['stress', 'organic'] as const) {
    const drawings = graphs.map((graph) => layout(graph, { style }));
    const worst = Math.max(...graphs.map((graph, i) => worstMiss(graph, drawings[i])));
    report({ what: `samples, ${style}: worst miss of a constraint, pt`, ours: worst, atMost: 0.5 });
    report({ what: `samples, ${style}: overlaps`, ours: sum(drawings.map(overlaps)), atMost: 0 });
  }
}
