import { area, crossings, withCentreLines, type Picture } from '../../src/analysis/metrics';
import { layout } from '../../src/layout/layout';
import { quantile } from '../../src/model/lists';
import { Random } from '../../src/model/random';
import { compoundDot } from '../compound';
import { largeSample, sampleOf, sampleSet, type Sample, type SampleSet } from '../graphs';
import { overlaps } from '../misses';
import { runFcose, runGraphviz } from '../peers';
import { sum, timed, type BenchContext, type Suite, type Timed } from '../suite';

export const organic: Suite = async (context) => {
  await besideFcose(context, sampleSet(context, 'rome'));
  const sizes = context.quick ? [40, 70, 150] : [20, 40, 70, 70, 70, 100, 100, 150, 200, 300, 500, 750];
  const samples = sizes.map((size, i) => sampleOf(`compound-${i}`, compoundDot(size, new Random(i + 1))));
  await besideFcose(context, { name: 'random compound graphs', samples });
  for (const name of context.quick ? (['powergrid'] as const) : (['powergrid', '3elt', 'barth5'] as const)) {
    await besideSfdp(context, largeSample(context, name));
  }
};

function draw({ graph }: Sample): Timed<Picture> {
  return timed(() => layout(graph, { style: 'organic', edges: 'straight' }));
}

function crossingsOf({ result }: Timed<Picture>): number {
  return crossings(withCentreLines(result)).count;
}

async function besideFcose({ report }: BenchContext, { name, samples }: SampleSet): Promise<void> {
  const ours = samples.map(draw);
  const theirs: Timed<Picture>[] = [];
  for (const { graph } of samples) theirs.push(await runFcose(graph));
  const compare = (what: string, measure: (runs: Timed<Picture>[]) => number, atMost?: number): void =>
    report({
      what: `${name}: ${what}`,
      ours: measure(ours),
      peer: { name: 'fCoSE', value: measure(theirs) },
      atMost,
    });
  compare('crossings', (runs) => sum(runs.map(crossingsOf)), 0.85);
  compare('area, million pt²', (runs) => sum(runs.map(({ result }) => area(result))) / 1e6);
  compare('median time, ms', (runs) =>
    quantile(
      runs.map(({ ms }) => ms),
      0.5,
    ),
  );
  report({ what: `${name}: overlaps`, ours: sum(ours.map(({ result }) => overlaps(result))), atMost: 0 });
}

async function besideSfdp({ report }: BenchContext, sample: Sample): Promise<void> {
  const ours = draw(sample);
  const theirs = await runGraphviz(sample.dot, 'sfdp');
  const { name } = sample;
  report({ what: `${name}: time, ms`, ours: ours.ms, peer: { name: 'sfdp', value: theirs.ms }, atMost: 1 });
  const peer = { name: 'sfdp', value: crossingsOf(theirs) };
  report({ what: `${name}: crossings`, ours: crossingsOf(ours), peer, atMost: 1.5 });
  report({ what: `${name}: overlaps`, ours: overlaps(ours.result), atMost: 0 });
}
