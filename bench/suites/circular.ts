import { area, crossings, type Picture } from '../../src/analysis/metrics';
import { layout } from '../../src/layout/layout';
import { sampleSet } from '../graphs';
import { runGraphviz } from '../peers';
import { sum, timed, type BenchContext } from '../suite';

export async function circular(context: BenchContext): Promise<void> {
  const { name, samples } = sampleSet(context, 'rome');
  const ours = samples.map(({ graph }) => timed(() => layout(graph, { style: 'circular' })));
  const theirs: Picture[] = [];
  for (const { dot } of samples) theirs.push((await runGraphviz(dot, 'circo')).result);
  const compare = (what: string, measure: (picture: Picture) => number, atMost: number): void =>
    context.report({
      what: `${what}, ${name}`,
      ours: sum(ours.map(({ result }) => measure(result))),
      peer: { name: 'circo', value: sum(theirs.map(measure)) },
      atMost,
    });
  compare('crossings', (picture) => crossings(picture).count, 0.7);
  compare('area (million pt²)', (picture) => area(picture) / 1e6, 0.5);
  context.report({ what: `mean time (ms), ${name}`, ours: sum(ours.map(({ ms }) => ms)) / ours.length });
}
