import { ratioCut } from '../../src/clustering/ratio-cut';
import { Random } from '../../src/model/random';
import { cubicGraph, geometricGraph, leastRatio, ratioOf, smallGraph } from '../cuts';
import { timed, type BenchContext } from '../suite';

export function clustering({ quick, report }: BenchContext): void {
  const excesses = Array.from({ length: quick ? 104 : 520 }, (_, seed) => {
    const graph = smallGraph(4 + (seed % 13), new Random(seed));
    const { side } = ratioCut(graph, new Random(1));
    return ratioOf(graph, (node) => side[node]) / leastRatio(graph);
  });
  const optimal = excesses.filter((excess) => excess < 1 + 1e-9).length / excesses.length;
  const small = `${excesses.length} graphs of 4 to 16 nodes`;
  report({ what: `worst ratio cut over the optimum, ${small}`, ours: Math.max(...excesses), atMost: 2 });
  report({ what: `share of ratio cuts that are optimal, ${small}`, ours: optimal, atLeast: 0.9 });

  const [fewer, more] = quick ? [1000, 10_000] : [12_500, 200_000];
  for (const [family, generate] of Object.entries({ cubic: cubicGraph, geometric: geometricGraph })) {
    const [short, long] = [fewer, more].map((nodeCount) => {
      const graph = generate(nodeCount, new Random(nodeCount));
      return timed(() => ratioCut(graph, new Random(1)));
    });
    const what = `ratio cut, ${family}, ${more} nodes`;
    report({ what: `${what}: time (s)`, ours: long.ms / 1000, atMost: quick ? undefined : 60 });
    report({ what: `${what}: edges cut, scaled to equal halves`, ours: (long.result.ratio * more ** 2) / 4 });
    const exponent = Math.log(long.ms / short.ms) / Math.log(more / fewer);
    report({ what: `${what}: exponent of the growth from ${fewer}`, ours: exponent, atMost: 1.6 });
  }
}
