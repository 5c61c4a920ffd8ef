import assert from 'node:assert/strict';
import { generateGraph } from '../../../scripts/training/graphs';
import { meanMovement, upwardEdges } from '../../../src/analysis/metrics';
import { layout } from '../../../src/layout/layout';
import type { LayoutOptions } from '../../../src/layout/options';
import type { Graph } from '../../../src/model/graph';
import { PART_STYLES, type PartOverride } from '../../../src/model/parts';
import { Random } from '../../../src/model/random';
import { EDGE_STYLES } from '../../../src/model/style';
import { assertValid, dot, nodeOf } from '../../editing/support';

const auto = (graph: Graph, options?: LayoutOptions) => layout(graph, { style: 'auto', ...options });
const stylesOf = (text: string) => auto(dot(text)).parts!.map(({ style }) => style);
const mixed = (size: number, directed = false) =>
  generateGraph({ family: 'mixed', size, directed }, new Random(77));
const SPLIT: PartOverride = { node: 'n0', depth: 0, choice: 'split' };
const FORCES = /^(organic|stress)$/;

function withLeaf(graph: Graph, at: string): Graph {
  return {
    ...graph,
    nodes: [...graph.nodes, { ...graph.nodes[0], id: 'new' }],
    edges: [...graph.edges, { ...graph.edges[0], id: 'new', source: at, target: 'new' }],
  };
}

describe('the auto style', () => {
  it('draws a flow in layers, with splines', () => {
    const drawing = auto(dot('digraph { a->b->c->d->f; b->e->f; a->e; c->g }'));
    assert.deepEqual(
      [drawing.parts![0].style, drawing.edgeStyle, upwardEdges(drawing)],
      ['layered', 'spline', 0],
    );
  });

  it('draws a tree as a tree, with or without directions', () => {
    assert.deepEqual(stylesOf('digraph { a->{b c d}; b->{e f}; d->g }'), ['tree']);
    assert.deepEqual(stylesOf('graph { a--{b c d}; b--{e f}; d--g }'), ['tree']);
  });

  it('draws a network by forces', () => {
    const graph = generateGraph({ family: 'social', size: 50, directed: false }, new Random(5));
    assert.match(auto(graph).parts![0].style, FORCES);
  });

  it('chooses for each component, and names each after its best connected node', () => {
    const { parts } = auto(dot('digraph { a->b->d; a->c->d; b->c; x; r->{x y z} }'));
    assert.deepEqual(
      parts!.map(({ style, nodes }) => [style, nodes[0], nodes.length]),
      [
        ['layered', 'b', 4],
        ['tree', 'r', 4],
      ],
    );
  });

  it('honours ranks, directions, pins and layout attributes', () => {
    assert.deepEqual(stylesOf('graph { a--b--c--d--a; {rank=same; a; c} }'), ['layered']);
    const sideways = auto(dot('digraph { rankdir=LR; a->b->d; a->c->d }'));
    assert.equal(upwardEdges(sideways, { x: 1, y: 0 }), 0);
    assert.ok(nodeOf(sideways, 'd').x > nodeOf(sideways, 'a').x + 100);
    const pinned = auto(dot('graph { a [pos="0,0!"]; d [pos="5,0!"]; a--b--c--d }'));
    assert.ok(Math.abs(nodeOf(pinned, 'd').x - nodeOf(pinned, 'a').x - 360) < 0.1);
    const ordered = auto(dot('graph { xorder=t; a [t=3]; b [t=1]; c [t=2]; a--b }'));
    assert.deepEqual(
      ordered.nodes.toSorted((p, q) => p.x - q.x).map(({ id }) => id),
      ['b', 'c', 'a'],
    );
  });

  it('never splits through groups, even when asked', () => {
    const graph = dot('graph { subgraph cluster_x { n0; d } n0--b--c--n0; d--e--f--d; c--d }');
    const drawing = auto(graph, { overrides: [SPLIT] });
    assert.equal(drawing.parts![0].parts, undefined);
    assertValid(drawing);
  });

  it('puts each node of a split in exactly one cluster, and follows overrides at any depth', () => {
    const graph = mixed(70, true);
    for (const style of PART_STYLES) {
      const drawing = auto(graph, {
        overrides: [
          { ...SPLIT, arrangement: style },
          { node: 'n0', depth: 1, choice: style },
        ],
      });
      const [whole] = drawing.parts!;
      assert.deepEqual([whole.style, whole.parts![0].style], [style, style]);
      assert.deepEqual(
        whole.parts!.flatMap(({ nodes }) => nodes).sort(),
        graph.nodes.map(({ id }) => id).sort(),
      );
      assertValid(drawing);
    }
  });

  it('splits validly with every kind of edge, and with labels, loops and odd shapes', () => {
    const cluster = (c: string) =>
      `${c}0->{${c}1 ${c}2}->${c}3 [label=x]; ${c}1->${c}2; ${c}3->${c}3; ${c}1 [xlabel=out shape=triangle]`;
    const graph = dot(
      `digraph { ${['n', 'p', 'q', 'r'].map(cluster).join(';')}; n3->p0; p3->q1 [label=far]; n2->r3 }`,
    );
    for (const edges of EDGE_STYLES) {
      const drawing = auto(graph, { edges, overrides: [SPLIT] });
      assert.equal(drawing.parts![0].parts!.length, 4);
      assertValid(drawing);
    }
  });

  it('makes the same choices with any seed', () => {
    const graph = mixed(60);
    assert.deepEqual(auto(graph, { seed: 9 }).parts, auto(graph).parts);
  });

  it('keeps its choice and its picture while a node is added', () => {
    for (const choice of ['organic', 'stress', 'split'] as const) {
      const graph = generateGraph({ family: 'communities', size: 50, directed: false }, new Random(3));
      const previous = auto(graph, { overrides: [{ ...SPLIT, choice }] });
      const next = auto(withLeaf(graph, 'n5'), { previous });
      const shape = ({ style, parts }: { style: string; parts?: unknown[] }) => [style, parts?.length];
      assert.deepEqual(shape(next.parts![0]), shape(previous.parts![0]));
      assert.ok(next.parts![0].nodes.includes('new'));
      assert.ok(meanMovement(previous, next) < 20, `${choice} moved ${meanMovement(previous, next)}`);
      assertValid(next);
    }
  });
});
