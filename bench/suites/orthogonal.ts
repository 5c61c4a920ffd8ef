import { area, bends, crossings, type Picture } from '../../src/analysis/metrics';
import { layout } from '../../src/layout/layout';
import { Random } from '../../src/model/random';
import { dotOf, gridLinks, type Link } from '../generators';
import { sampleOf, sampleSet } from '../graphs';
import { runElk } from '../peers';
import { sum, type BenchContext } from '../suite';

export async function orthogonal(context: BenchContext): Promise<void> {
  const { name, samples } = sampleSet(context, 'rome');
  const ours = samples.map(({ graph }) => layout(graph, { style: 'orthogonal' }));
  const theirs: Picture[] = [];
  for (const { graph } of samples) theirs.push((await runElk(graph)).result);
  const compare = (what: string, measure: (picture: Picture) => number, atMost: number): void =>
    context.report({
      what: `${what}, ${name}`,
      ours: sum(ours.map(measure)),
      peer: { name: 'ELK', value: sum(theirs.map(measure)) },
      atMost,
    });
  compare('crossings', (picture) => crossings(picture).count, 0.5);
  compare('bends', bends, 0.6);
  compare('area (million pt²)', (picture) => area(picture) / 1e6, 1);

  const sides = context.quick ? [8, 16] : [5, 10, 15, 20, 25, 30, 33];
  const grids = sides.map((side) =>
    layout(sampleOf('grid', partialGrid(side, new Random(side))).graph, { style: 'orthogonal' }),
  );
  const what = `crossings, ${sides.length} partial grids of up to ${grids[grids.length - 1].nodes.length} nodes`;
  context.report({ what, ours: sum(grids.map((grid) => crossings(grid).count)), atMost: 0 });
}

/** The paper's: a square grid without a tenth of its nodes. The rest is numbered at random, to give nothing away. */
export function partialGrid(side: number, random: Random): string {
  const numbers = Array.from({ length: side * side }, (_, node) => node);
  random.shuffle(numbers);
  const count = Math.round(0.9 * side * side);
  const links = gridLinks(side, 1, random).map(([a, b]): Link => [numbers[a], numbers[b]]);
  random.shuffle(links);
  return dotOf(
    count,
    links.filter((link) => link.every((node) => node < count)),
    false,
  );
}
