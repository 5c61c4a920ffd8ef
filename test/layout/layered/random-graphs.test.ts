import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkDrawing } from '../../../src/analysis/validity';
import { readGraphText } from '../../../src/formats/read';
import { buildDiagram } from '../../../src/layout/build';
import { Frame } from '../../../src/layout/shared/frame';
import { breakCycles } from '../../../src/layout/styles/layered/1-cycles/break-cycles';
import { networkSimplex } from '../../../src/layout/styles/layered/2-ranking/network-simplex';
import { rankNodes } from '../../../src/layout/styles/layered/2-ranking/rank-nodes';
import { buildOrderingProblem } from '../../../src/layout/styles/layered/3-ordering/build-problem';
import { totalCost } from '../../../src/layout/styles/layered/3-ordering/cost';
import { Hierarchy } from '../../../src/layout/styles/layered/3-ordering/hierarchy';
import { neighbourhood } from '../../../src/layout/styles/layered/3-ordering/neighbourhood';
import { Reinsertion } from '../../../src/layout/styles/layered/3-ordering/reinsertion';
import { arrange, randomKeys } from '../../../src/layout/styles/layered/3-ordering/starts';
import { SuffixMinimum } from '../../../src/layout/styles/layered/3-ordering/suffix-minimum';
import { layeredInput } from '../../../src/layout/styles/layered/input';
import { placeLayered } from '../../../src/layout/styles/layered/layered';
import { toDrawing } from '../../../src/layout/to-drawing';
import { Random } from '../../../src/model/random';
import { followGuides, routeEdges } from '../../../src/routing/router';
import { draw } from './drawn';

/** The body of a digraph with nested clusters, ports, labels, loops, rank sets and nodes of many sizes. */
function randomBody(seed: number): string {
  const random = new Random(seed);
  const pick = (...choices: string[]) => choices[random.below(choices.length)];
  const sometimes = (chance: number, text: string) => (random.next() < chance ? text : '');
  const count = 2 + random.below(14);
  const node = () => `n${random.below(count)}`;
  const lines = [
    `rankdir=${pick('TB', 'TB', 'LR', 'BT', 'RL')}`,
    sometimes(0.2, 'nodesep=0.1 ranksep=0.15'),
    sometimes(0.15, 'concentrate=true'),
    sometimes(0.15, 'ordering=out'),
  ];
  let depth = 0;
  for (let i = 0; i < count; i++) {
    for (; depth > 0 && random.next() < 0.3; depth--) lines.push('}');
    for (let k = 0; random.next() < 0.2; k++, depth++)
      lines.push(`subgraph cluster_${i}_${k} { label="${pick('', 'g', 'a long title')}"`);
    lines.push(
      `n${i} [shape=${pick('box', 'ellipse', 'diamond')} label="${pick('a', 'a', 'a wide label', '1\\n2\\n3\\n4')}"]`,
    );
  }
  lines.push(
    '}'.repeat(depth),
    sometimes(0.3, `{rank=${pick('same', 'same', 'min', 'sink')} ${node()} ${node()}}`),
  );
  for (let i = random.below(2 * count); i >= 0; i--) {
    const end = () => node() + sometimes(0.1, pick(':n', ':s', ':e', ':w', ':ne', ':sw'));
    const extra = sometimes(
      0.2,
      pick('minlen=2', 'minlen=0', 'weight=0', 'weight=9', 'constraint=false', 'style=invis'),
    );
    lines.push(`${end()} -> ${end()} [${sometimes(0.2, 'label=text')} ${extra}]`);
  }
  return lines.join('\n');
}

const graphOf = (seed: number) => readGraphText(`digraph { ${randomBody(seed)} }`, 'test.dot');
const RUNS = Number(process.env.RUNS ?? 40);
// In the examples an edge enters a cluster beside a tall member.
const forSeeds = (check: (seed: number) => void, numRuns = RUNS) =>
  fc.assert(fc.property(fc.noShrink(fc.nat()), check), { seed: 5, numRuns, examples: [[429], [475]] });

describe('layered drawings of random graphs', function () {
  this.timeout(RUNS * 1000);

  for (const edgeStyle of ['spline', 'polyline', 'orthogonal'] as const) {
    it(`keep boxes apart and ${edgeStyle} edges out of nodes, without help from later phases`, () => {
      forSeeds((seed) => {
        const graph = graphOf(seed);
        const diagram = buildDiagram(graph);
        const context = { random: new Random(1), edgeStyle, progress: () => undefined };
        followGuides(placeLayered(diagram, context));
        routeEdges(diagram, context);
        const violations = checkDrawing(toDrawing(graph, diagram, { style: 'layered', edgeStyle }));
        assert.deepEqual(
          violations.filter(({ kind }) => kind !== 'covered label' && kind !== 'outside drawing'),
          [],
        );
      });
    });
  }

  it('are valid when they start from the drawing of another graph', () => {
    forSeeds(
      (seed) =>
        void draw(`${randomBody(seed)} n0->new->n1`, { previous: draw(randomBody(seed + (seed & 1))) }),
      RUNS / 2,
    );
  });

  it('are the same each time', () => {
    assert.deepEqual(draw(randomBody(3)).nodes, draw(randomBody(3)).nodes);
  });
});

describe('the search for an order', () => {
  it('knows exactly what each move changes', () => {
    forSeeds((seed) => {
      const diagram = buildDiagram(graphOf(seed));
      const random = new Random(seed);
      const input = layeredInput(diagram, { random, edgeStyle: 'spline', progress: () => undefined });
      const { connections, sets } = input;
      const [layer] = rankNodes(input, breakCycles(input));
      const problem = buildOrderingProblem({
        diagram,
        frame: new Frame(),
        connections,
        layer,
        isBound: sets.isBound,
      });
      const hierarchy = new Hierarchy(problem);
      arrange(hierarchy, randomKeys(hierarchy, random));
      const moves = new Reinsertion(hierarchy, random);
      let cost = totalCost(hierarchy);
      for (const node of [...problem.nodes, ...problem.nodes]) {
        cost += moves.tryNodes(neighbourhood(problem, node, random), 0);
        assert.equal(cost, totalCost(hierarchy));
      }
    });
  });

  it('follows the least of a list as it is tilted', () => {
    const tilts = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 5 })));
    const property = fc.property(fc.array(fc.nat(20), { minLength: 1 }), tilts, (values, steps) => {
      const minimum = new SuffixMinimum();
      minimum.open(values.length).set(values);
      minimum.close(values.length);
      let expected = values;
      for (const [index, amount] of steps) {
        minimum.tilt(index % values.length, amount);
        expected = expected.map((value, i) => value + (i < index % values.length ? amount : -amount));
        assert.equal(minimum.least, Math.min(...expected));
      }
    });
    fc.assert(property, { seed: 5 });
  });
});

describe('the network simplex', () => {
  it('finds the layers that trying all finds', () => {
    forSeeds((seed) => {
      const random = new Random(seed);
      const arc = (head: number) => ({
        tail: random.below(head),
        head,
        length: random.below(2),
        weight: random.below(4),
      });
      const arcs = [1, 2, 3, 4, 2, 3, 4, 4].map(arc);
      const lengthOf = (layer: ArrayLike<number>) =>
        arcs.reduce(
          (sum, { tail, head, length, weight }) =>
            sum + (layer[head] - layer[tail] < length ? Infinity : weight * (layer[head] - layer[tail])),
          0,
        );
      const all = Array.from({ length: 5 ** 4 }, (_, code) => [
        0,
        ...[1, 5, 25, 125].map((unit) => Math.floor(code / unit) % 5),
      ]);
      assert.equal(lengthOf(networkSimplex(5, arcs, 1e6)), Math.min(...all.map(lengthOf)));
    });
  });
});
