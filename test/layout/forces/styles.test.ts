import fc from 'fast-check';
import assert from 'node:assert/strict';
import { compoundDot } from '../../../bench/compound';
import { dotOf, gridLinks, sparseLinks } from '../../../bench/generators';
import { overlaps, worstMiss } from '../../../bench/misses';
import { crossings, meanMovement, upwardEdges } from '../../../src/analysis/metrics';
import { checkDrawing } from '../../../src/analysis/validity';
import { placeOrganic } from '../../../src/layout/styles/organic/organic';
import { placeStress } from '../../../src/layout/styles/stress/stress';
import type { Constraint } from '../../../src/model/constraint';
import { distance } from '../../../src/model/geometry';
import { Random } from '../../../src/model/random';
import { areNodesClear } from '../../../src/normalise/separate';
import { at, draw, placeAlone, read } from './support';

const RUNS = { seed: 6, numRuns: 40 };
const NETWORK = dotOf(30, sparseLinks(30, 38, new Random(2)), false);

/** Any sizes, nesting, loops, parallel edges, labels, edges to groups and loose pieces. */
function wildGraph(seed: number) {
  const random = new Random(seed);
  const count = 1 + random.below(18);
  let depth = 0;
  const lines = Array.from({ length: count }, (_, i) => {
    const step = random.below(6);
    const opening =
      step === 0 ? (depth++, `subgraph cluster_${i} { label="${'g'.repeat(random.below(30))}";`) : '';
    const closing = step === 1 && depth > 0 ? (depth--, '}') : '';
    return `${opening} n${i} [width=${0.1 + 4 * random.next() ** 4} height=${0.1 + 3 * random.next() ** 4}] ${closing}`;
  });
  const edges = Array.from(
    { length: random.below(2 * count) },
    () =>
      `n${random.below(count)} -> n${random.below(count)} ${random.below(4) === 0 ? '[label="some words"]' : ''}`,
  );
  const graph = read(`digraph { ${lines.join('\n')} ${'}'.repeat(depth)} ${edges.join('\n')} }`);
  const group = graph.nodes.findLast((node) => node.group);
  if (group && graph.edges.length > 0) graph.edges[0].target = group.id;
  return graph;
}

/** Constraints that a roomy grid of the nodes satisfies, so that all can hold. */
function feasibleConstraints(count: number, random: Random): Constraint[] {
  const cells = Array.from({ length: 25 }, (_, i) => ({ x: 150 * (i % 5), y: 150 * Math.floor(i / 5) }));
  random.shuffle(cells);
  return Array.from({ length: 8 }).flatMap((): Constraint[] => {
    const axis = random.below(2) ? 'x' : 'y';
    const [a, b] = [random.below(count), random.below(count)].sort((p, q) => cells[p][axis] - cells[q][axis]);
    const nodes: [string, string] = [`n${a}`, `n${b}`];
    const gap = cells[b][axis] - cells[a][axis];
    if (a === b) return [];
    if (gap === 0) return [{ kind: 'align', axis, nodes }];
    return [
      random.below(3) === 0
        ? { kind: 'distribute', axis, nodes, gap }
        : { kind: 'order', axis, nodes, gap: 80 },
    ];
  });
}

for (const [style, place] of [
  ['organic', placeOrganic],
  ['stress', placeStress],
] as const) {
  describe(`the ${style} style`, () => {
    it('leaves any graph clear of overlaps', () => {
      fc.assert(
        fc.property(fc.nat(), (seed) => {
          const { diagram } = placeAlone(place, wildGraph(seed));
          assert.ok(diagram.nodes.every(({ x, y }) => Number.isFinite(x + y)));
          assert.ok(areNodesClear(diagram));
        }),
        RUNS,
      );
    });

    it('holds constraints that can hold, without overlaps', () => {
      fc.assert(
        fc.property(fc.nat(), (seed) => {
          const random = new Random(seed);
          const graph = read(dotOf(14, sparseLinks(14, 17, random)));
          graph.hints.constraints = feasibleConstraints(14, random);
          const picture = placeAlone(place, graph);
          assert.ok(worstMiss(graph, picture) < 0.05);
          assert.equal(overlaps(picture), 0);
        }),
        { ...RUNS, numRuns: RUNS.numRuns / 2 },
      );
    });

    it('lets the later of two contradicting constraints give way', () => {
      const graph = read('graph { a -- b -- c }');
      graph.hints.constraints = [
        { kind: 'order', axis: 'x', nodes: ['a', 'b'], gap: 100 },
        { kind: 'order', axis: 'x', nodes: ['b', 'a'], gap: 100 },
      ];
      const picture = placeAlone(place, graph);
      assert.ok(at(picture, 'b').x - at(picture, 'a').x > 99.9);
    });

    it('draws a grid without crossings, square to the page', () => {
      const drawing = draw(dotOf(25, gridLinks(5, 1, new Random(1)), false), { style });
      assert.equal(crossings(drawing).count, 0);
      const [a, b] = [at(drawing, 'n2'), at(drawing, 'n22')];
      assert.ok(Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) < 10);
    });

    it('draws nested groups validly', () => {
      assert.deepEqual(checkDrawing(draw(compoundDot(50, new Random(1)), { style })), []);
    });

    it('gives the same picture for the same seed', () => {
      assert.deepEqual(draw(NETWORK, { style }), draw(NETWORK, { style }));
    });

    it('keeps pinned nodes exactly, and the rest near them', () => {
      const graph = read('graph { layout=neato; a [pos="20,20!"]; b [pos="24,20!"]; a -- c -- b -- d -- e }');
      const picture = placeAlone(place, graph);
      for (const { id, position } of graph.nodes.slice(0, 2))
        assert.equal(distance(at(picture, id), position!), 0);
      assert.ok(distance(at(picture, 'd'), at(picture, 'b')) < 250);
    });

    it('barely moves its own drawing when a node is added', () => {
      const previous = draw(NETWORK, { style });
      const next = draw(NETWORK.replace('}', 'n3 -- added }'), { style, previous });
      assert.ok(meanMovement(previous, next) < 8);
      assert.ok(distance(at(next, 'added'), at(next, 'n3')) < 250);
      assert.deepEqual(checkDrawing(next), []);
    });

    it('stays nearer to a drawing of another style than a fresh start does', () => {
      const previous = draw(NETWORK, { style: 'layered' });
      const warm = meanMovement(previous, draw(NETWORK, { style, previous }));
      assert.ok(warm < 0.6 * meanMovement(previous, draw(NETWORK, { style })));
    });

    it('starts afresh when all starts coincide', () => {
      const previous = draw(NETWORK, { style });
      for (const node of previous.nodes) node.x = node.y = 50;
      assert.ok(crossings(draw(NETWORK, { style, previous })).count < 15);
    });

    it('gives edges their stated lengths', () => {
      const drawing = draw('graph { a -- b [len=2]; b -- c [ideallength=300] }', { style });
      assert.ok(Math.abs(distance(at(drawing, 'a'), at(drawing, 'b')) - 144) < 3);
      assert.ok(Math.abs(distance(at(drawing, 'b'), at(drawing, 'c')) - 300) < 3);
    });

    it('makes an edge long enough for its label', () => {
      const picture = placeAlone(place, read('digraph { a -> b [label="a label of a good many words"] }'));
      const [a, b] = picture.nodes;
      const label = picture.diagram.edges[0].label!;
      assert.ok(Math.abs(a.x - b.x) > a.width + label.width || Math.abs(a.y - b.y) > a.height + label.height);
    });

    it('points all edges along the flow but one of each cycle', () => {
      const dag = dotOf(30, sparseLinks(30, 40, new Random(3)));
      assert.equal(upwardEdges(draw(dag.replace('{', '{ flow=down'), { style })), 0);
      assert.equal(upwardEdges(draw(dag.replace('{', '{ flow=left'), { style }), { x: -1, y: 0 }), 0);
      assert.equal(upwardEdges(draw('digraph { flow=down; a -> b -> c -> d -> b; d -> e }', { style })), 1);
    });

    it('fits a page', () => {
      const { nodes } = draw(NETWORK.replace('{', '{ maxwidth=300'), { style });
      const lefts = nodes.map(({ x, width }) => x - width / 2);
      assert.ok(Math.max(...nodes.map(({ x, width }) => x + width / 2)) - Math.min(...lefts) < 300.1);
      assert.equal(overlaps({ nodes, edges: [] }), 0);
    });

    it('stacks compartments at one breadth, connected or not', () => {
      const drawing = draw(
        `graph {
          subgraph cluster_a { compartment=true; a }
          subgraph cluster_b { compartment=true; b -- c -- d -- b }
          subgraph cluster_c { compartment=true; e }
          a -- c
        }`,
        { style },
      );
      const [a, b, c] = ['a', 'b', 'c'].map((name) => at(drawing, `cluster_${name}`));
      for (const [upper, lower] of [
        [a, b],
        [b, c],
      ]) {
        assert.ok(Math.abs(upper.y + upper.height / 2 - (lower.y - lower.height / 2)) < 0.1);
        assert.ok(Math.abs(upper.x - lower.x) + Math.abs(upper.width - lower.width) < 0.1);
      }
    });

    it('reports rising progress, and stops when that throws', () => {
      const fractions: number[] = [];
      placeAlone(place, read(NETWORK), { progress: (_, fraction) => fractions.push(fraction) });
      assert.ok(
        fractions.length > 10 &&
          fractions.every((fraction, i) => fraction <= 1 && fraction >= (fractions[i - 1] ?? 0) - 1e-9),
      );
      const progress = () => assert.fail('cancelled');
      assert.throws(() => placeAlone(place, read(NETWORK), { progress }), /cancelled/);
    });
  });
}
