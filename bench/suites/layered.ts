// The layered style beside dot, ELK and dagre.
import {
  area,
  crossings,
  sharedSegments,
  totalLength,
  upwardEdges,
  type Picture,
} from '../../src/analysis/metrics';
import { checkDrawing } from '../../src/analysis/validity';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import type { Graph } from '../../src/model/graph';
import { quantile } from '../../src/model/lists';
import { largeSample, sampleSet, type Sample, type SampleSet } from '../graphs';
import type { Contestant } from '../isolated/messages';
import { runIsolated } from '../isolated/run';
import { runDagre, runElk, runGraphviz } from '../peers';
import { sum, timed, type BenchContext, type Timed } from '../suite';

const FLOW = { down: { x: 0, y: 1 }, up: { x: 0, y: -1 }, right: { x: 1, y: 0 }, left: { x: -1, y: 0 } };
const SMALL = 100;
const WARM_RUNS = 5;

interface Run {
  sample: Sample;
  ours: Timed<Drawing>;
  dot: Picture;
}

export async function layered(context: BenchContext): Promise<void> {
  for (const set of ['rome', 'north', 'wild'] as const) await measureSet(context, sampleSet(context, set));
}

/** From text to drawing, on graphs of a thousand nodes and more. */
export async function layeredLarge(context: BenchContext): Promise<void> {
  const { report, remark, quick } = context;
  remark(
    `Each side draws each graph in a process of its own: once cold, as a command does, and ${WARM_RUNS} times more, ` +
      'as the editor does. "Warm" is the median of those. Loading the code is left out on both sides',
  );
  const names = ['bus1138', 'depcruiser-1', 'jagmesh7', 'powergrid'] as const;
  for (const { name, dot: text } of names
    .slice(0, quick ? 1 : undefined)
    .map((each) => largeSample(context, each))) {
    const [dot, ours] = [await coldAndWarm('dot', text), await coldAndWarm({ style: 'layered' }, text)];
    for (const when of ['cold', 'warm'] as const)
      report({
        what: `${name}: ms, ${when}`,
        ours: ours[when],
        peer: { name: 'dot', value: dot[when] },
        atMost: 0.5,
      });
    report({
      what: `${name}: crossings`,
      ours: ours.crossings,
      peer: { name: 'dot', value: dot.crossings },
      atMost: 1,
    });
  }
  if (quick) return;
  const yeast = largeSample(context, 'yeast');
  const { cold } = await coldAndWarm({ style: 'layered' }, yeast.dot, 0);
  report({ what: `${yeast.name}: ms, cold`, ours: cold, atMost: 10_000 });
}

async function coldAndWarm(
  contestant: Contestant,
  text: string,
  warmRuns: number = WARM_RUNS,
): Promise<{ cold: number; warm: number; crossings: number }> {
  const texts = new Array<string>(1 + warmRuns).fill(text);
  const outcomes = await runIsolated(contestant, texts, { seconds: 300, wantsPicture: true });
  const [first, ...later] = outcomes.map((outcome) => {
    if ('failure' in outcome) throw new Error(`${JSON.stringify(contestant)} ${outcome.failure}`);
    return outcome;
  });
  const warm =
    later.length > 0
      ? quantile(
          later.map(({ ms }) => ms),
          0.5,
        )
      : NaN;
  return { cold: first.ms, warm, crossings: crossings(first.picture).count };
}

function draw(graph: Graph): Drawing {
  return layout(graph, { style: 'layered' });
}

async function measureSet({ report }: BenchContext, { name, samples }: SampleSet): Promise<void> {
  // Ours come first, as the peers go on compiling and collecting garbage after they return.
  const drawn = samples.map((sample) => ({ sample, ours: timed(() => draw(sample.graph)) }));
  const runs: Run[] = [];
  for (const run of drawn) runs.push({ ...run, dot: (await runGraphviz(run.sample.dot)).result });
  const besideDot = (
    what: string,
    measure: (picture: Picture, graph: Graph) => number,
    atMost: number,
  ): void => {
    const [ours, value] = [(run: Run): Picture => run.ours.result, (run: Run): Picture => run.dot].map(
      (pictureOf) => sum(runs.map((run) => measure(pictureOf(run), run.sample.graph))),
    );
    report({ what: `${name}: ${what}`, ours, peer: { name: 'dot', value }, atMost });
  };
  besideDot('crossings', (picture) => crossings(picture).count, 0.8);
  await crossingsBeside(report, name, runs, 'ELK', runElk);
  await crossingsBeside(report, name, runs, 'dagre', runDagre);
  const worse = runs.filter(({ ours, dot }) => crossings(ours.result).count > crossings(dot).count);
  report({
    what: `${name}: share with more crossings than dot`,
    ours: worse.length / runs.length,
    atMost: 0.1,
  });
  besideDot('area', area, 1.1);
  besideDot('edge length', totalLength, 1.1);
  besideDot(
    'upward edges',
    (picture, graph) => upwardEdges(picture, FLOW[graph.hints.direction ?? 'down']),
    1,
  );
  report({
    what: `${name}: violations`,
    ours: sum(runs.map(({ ours }) => checkDrawing(ours.result).length)),
    atMost: 0,
  });
  report({
    what: `${name}: pairs of edges that share a segment`,
    ours: sum(runs.map(({ ours, sample }) => countShared(ours.result, sample.graph))),
    atMost: 0,
  });
  const times = runs.filter(({ sample }) => sample.graph.nodes.length <= SMALL).map(({ ours }) => ours.ms);
  if (times.length > 0)
    report({
      what: `${name}: ms up to ${SMALL} nodes, 95th percentile`,
      ours: quantile(times, 0.95),
      atMost: 100,
    });
}

/** Both totals are over the graphs that the peer can draw, and the figure says how many it could not. */
async function crossingsBeside(
  report: BenchContext['report'],
  set: string,
  runs: readonly Run[],
  name: string,
  run: (graph: Graph) => Promise<Timed<Picture>>,
): Promise<void> {
  let [ours, value, failures] = [0, 0, 0];
  for (const { sample, ours: own } of runs) {
    const drawn = await run(sample.graph).catch(() => undefined);
    if (!drawn) failures++;
    value += drawn ? crossings(drawn.result).count : 0;
    ours += drawn ? crossings(own.result).count : 0;
  }
  const note = failures > 0 ? `, without ${failures} that ${name} fails on` : '';
  report({ what: `${set}: crossings${note}`, ours, peer: { name, value }, atMost: 0.8 });
}

/** Edges may run together where they are concentrated, and where they meet at one port. */
function countShared(drawing: Drawing, graph: Graph): number {
  if (graph.hints.concentrate) return 0;
  const portsOf = new Map(
    graph.edges.map(({ id, source, target, sourcePort, targetPort }) => [
      id,
      [
        sourcePort && JSON.stringify([source, sourcePort]),
        targetPort && JSON.stringify([target, targetPort]),
      ].filter(Boolean),
    ]),
  );
  return sharedSegments(
    drawing,
    (a, b) => portsOf.get(a.id)?.some((port) => portsOf.get(b.id)?.includes(port)) ?? false,
  ).length;
}
