import assert from 'node:assert/strict';
import fc from 'fast-check';
import { insightsOf } from '../../src/analysis/network/insights';
import { networkOf } from '../../src/analysis/network/network';
import { overlapOf } from '../../src/analysis/network/overlap';
import { SimpleGraph } from '../../src/analysis/network/rewiring';
import { readGraphText } from '../../src/formats/read';
import { Random } from '../../src/model/random';

const network = (text: string) => networkOf(readGraphText(text, 'g.dot'));
const tables = (text: string, category?: string) => insightsOf(network(text), category).tables;

function overlap(own: string, reference: string, seed?: number) {
  return Object.fromEntries(overlapOf(network(own), network(reference), seed).table.rows);
}

describe("a network's figures", () => {
  it('count parallel edges each and a loop twice, and no groups', () => {
    const { columns, rows } = tables('digraph { subgraph cluster_x { z } a -> b; a -> b; b -> b }').degrees!;
    assert.deepEqual(
      [columns, ...rows],
      [
        ['Node', 'In', 'Out', 'Degree'],
        ['b', 3, 1, 4],
        ['a', 0, 2, 2],
        ['z', 0, 0, 0],
      ],
    );
  });

  it('have no in and out for an undirected graph, and labels where they are not the ids', () => {
    const { columns, rows } = tables('graph { a [label=Alpha]; a -- b }').degrees!;
    assert.deepEqual(
      [columns, rows[0]],
      [
        ['Node', 'Label', 'Degree'],
        ['a', 'Alpha', 1],
      ],
    );
  });

  it('give medians for each category that a node is in', () => {
    const text = 'digraph { r [k="tf; hub"]; s [k=tf]; t [k=tf]; x; r -> {s x y}; s -> x }';
    const { rows, members } = tables(text, 'k').categories!;
    assert.deepEqual(rows, [
      ['hub', 1, 3, 0, 3, 1, 3],
      ['tf', 3, 2, 0, 1, 2, 2],
      [null, 2, 1.5, 1.5, 0, 0, null],
    ]);
    assert.deepEqual(members, [[0], [0, 1, 2], [3, 4]]);
  });

  it('count the nodes of each degree', () => {
    const { rows } = tables('digraph { a -> {b c}; d }').distribution!;
    assert.deepEqual(rows, [
      [0, 1, 2, 3],
      [1, 2, 2, 0],
      [2, 1, 0, 1],
    ]);
  });

  it('give the components that are left without the hubs', () => {
    const leaves = (name: string, count: number) =>
      Array.from({ length: count }, (_, i) => name + i).join(' ');
    const { rows } = tables(
      `digraph { h -> {${leaves('a', 12)} g}; {${leaves('b', 5)}} -> g; a0 -> a1 -> a2; x -> y }`,
    ).hubs!;
    assert.deepEqual(rows.slice(0, 4), [
      ['none', 0, 0, 19, 2, 2, 0],
      ['degree', 1, 1, 6, 3, 3, 9],
      ['degree', 5, 2, 3, 2, 2, 14],
      ['degree', 10, 3, 2, 0, 1, 16],
    ]);
    assert.deepEqual(rows[7], ['in-degree', 1, 1, 13, 2, 2, 5]);
  });

  it('exist for a graph without nodes', () => {
    assert.deepEqual(tables('graph {}').hubs!.rows[1], ['degree', 1, 0, 0, 0, 0, 0]);
    assert.equal(overlap('graph {}', 'graph { a -- b }')['p-value'], 1);
  });
});

describe('the overlap with a reference', () => {
  it('heeds directions only where both graphs have them, and counts a pair once', () => {
    const own = 'digraph { a -> b; a -> b; c -> d; d -> d }';
    assert.equal(overlap(own, 'digraph { a -> b; d -> c; d -> d; a -> z }').Shared, 1);
    assert.equal(overlap(own, 'graph { b -- a; a -- b; d -- c }').Shared, 2);
  });

  it('has the mean, deviation and p that counting all graphs of those degrees gives', () => {
    // Of the 6 ways to match three sources with three targets, one keeps all arcs, three keep one, and two none.
    const arcs = 'digraph { a -> x; b -> y; c -> z }';
    // Of the 15 ways to pair six nodes, one keeps all edges and six keep one.
    const edges = 'graph { a -- x; b -- y; c -- z }';
    for (const [text, mean, deviation, p] of [
      [arcs, 1, 1, 1 / 6],
      [edges, 0.6, 0.8, 1 / 15],
    ] as const) {
      const found = overlap(text, text);
      assert.ok(Math.abs(found['Shared by chance, mean'] - mean) < 0.1, JSON.stringify(found));
      assert.ok(Math.abs(found['Shared by chance, standard deviation'] - deviation) < 0.1);
      assert.ok(Math.abs(found['p-value'] - p) < 0.04);
      assert.deepEqual(overlap(text, text), found);
      assert.notEqual(overlap(text, text, 2)['Shared by chance, mean'], found['Shared by chance, mean']);
    }
  });

  it('rests on random graphs that keep every degree and stay simple', () => {
    const ends = fc.array(fc.tuple(fc.nat(11), fc.nat(11)), { maxLength: 60, size: 'max' });
    const check = (edges: number[][], isDirected: boolean) => {
      const [sources, targets] = [0, 1].map((end) => Int32Array.from(edges, (edge) => edge[end]));
      const graph = new SimpleGraph(sources, targets, isDirected);
      const degrees = () =>
        [...graph.sources, ...graph.targets.map((node) => (isDirected ? ~node : node))].sort();
      const before = degrees();
      graph.rewire(20 * graph.sources.length, new Random(1));
      assert.deepEqual(degrees(), before);
      const again = new SimpleGraph(graph.sources, graph.targets, isDirected);
      assert.equal(again.sources.length, graph.sources.length);
      for (let pair = 0; pair < 144; pair++) {
        const [a, b] = [pair % 12, Math.floor(pair / 12)];
        assert.equal(graph.pairs.has(a, b), again.pairs.has(a, b));
      }
    };
    fc.assert(fc.property(ends, fc.boolean(), check), { seed: 1 });
  });
});
