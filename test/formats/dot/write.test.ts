import { Graphviz } from '@hpcc-js/wasm-graphviz';
import assert from 'node:assert/strict';
import { writeDot } from '../../../src/formats/dot/write';
import { readGraphText } from '../../../src/formats/read';
import { layout } from '../../../src/layout/layout';
import type { Drawing } from '../../../src/model/drawing';
import { read } from './generate';

const SAMPLES = {
  'rich.dot': String.raw`digraph "my graph" { rankdir=LR; label=title; ratio=2; owner=me; compound=true; layout=dot
    subgraph cluster_a { label=<<b>A</b>>; color=red; a [shape=record, label="<p> x|y"]; subgraph cluster_b { label=""; b } }
    "q \" \\" [shape=doublecircle, cost=3]; "node" [shape=plain]; { rank=same; d; e [xlabel=out] }
    a:p -> b [label="go\l", dir=both, note="n"]; b -> "q \" \\" -> "node" -> d; e -> a [lhead=cluster_a]; d -> d }`,
  'nested.graphml': String.raw`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
    <key id="l" for="all" attr.name="label"/><key id="o" for="node" attr.name="owner"/>
    <graph edgedefault="directed"><node id="g"><graph><node id="a\"><data key="l">C:\new "x" &amp;lt; \N</data></node></graph></node>
    <node id="b"><data key="o">me</data></node><node id="c"/>
    <edge id="e1" source="a\" target="b"><data key="l">&lt;b&gt;</data></edge><edge source="c" target="g"/></graph></graphml>`,
  'plain.json':
    '{"nodes":[{"id":"a","style":"invis"},{"id":"b","color":"red"},{"id":3}],"links":[{"source":"a","target":"b"},{"source":"b","target":3}]}',
};

function assertClose(actual: number[], expected: number[], tolerance: number, what: string) {
  assert.ok(
    actual.length === expected.length &&
      actual.every((value, index) => Math.abs(value - expected[index]) <= tolerance),
    `${what}: ${actual} is not ${expected}`,
  );
}

function structure({ nodes, edges }: Drawing) {
  return [
    nodes.map(({ id, label, parent, group, shape }) => [id, label, parent, group ?? shape]).sort(),
    edges.map(({ id, source, target, directed, label }) => [id, source, target, directed, label?.text]),
  ];
}

describe('writeDot', () => {
  for (const [name, text] of Object.entries(SAMPLES)) {
    for (const edges of ['spline', 'orthogonal'] as const) {
      it(`reads back as the same drawing: ${name}, ${edges}`, () => {
        const graph = readGraphText(text, name);
        const drawing = layout(graph, { edges });
        const again = layout(read(writeDot(graph, drawing)));
        assert.deepEqual(structure(again), structure(drawing));
        const [dx, dy] = [again.nodes[0].x - drawing.nodes[0].x, again.nodes[0].y - drawing.nodes[0].y];
        for (const { id, x, y, width, height } of again.nodes) {
          const before = drawing.nodes.find((node) => node.id === id)!;
          assertClose(
            [x - dx, y - dy, width, height],
            [before.x, before.y, before.width, before.height],
            0.05,
            id,
          );
        }
        again.edges.forEach(({ id, points }, index) => {
          const before = drawing.edges[index].points;
          assertClose(
            [points[0], points.at(-1)!].flatMap(([x, y]) => [x - dx, y - dy]),
            [...before[0], ...before.at(-1)!],
            0.05,
            id,
          );
        });
      });
    }

    it(`is drawn the same by neato -n2: ${name}`, async () => {
      const graph = readGraphText(text, name);
      const drawing = layout(graph);
      const { objects } = JSON.parse(
        (await Graphviz.load()).layout(writeDot(graph, drawing), 'json0', 'nop2'),
      );
      const boxes = drawing.nodes
        .filter((node) => !node.group && node.shape !== 'plain')
        .map((node) => {
          const { pos, width, height } = objects.find((object) => object.name === node.id);
          const [x, y] = pos.split(',').map(parseFloat);
          assertClose([width * 72, height * 72], [node.width, node.height], 1.01, node.id);
          return [x - node.x, y + node.y];
        });
      for (const shift of boxes) assertClose(shift, boxes[0], 0.05, 'shift');
    });
  }

  it('keeps attributes that it does not know, and ranks', () => {
    const graph = read(SAMPLES['rich.dot']);
    const again = read(writeDot(graph, layout(graph)));
    const kept = [
      again.attributes.get('owner'),
      again.nodes.find(({ shape }) => shape === 'doublecircle')?.attributes.get('cost'),
      again.edges[0].attributes.get('note'),
    ];
    assert.deepEqual([kept, again.hints.ranks], [['me', '3', 'n'], graph.hints.ranks]);
  });

  it('keeps data from changing the picture', () => {
    const graph = readGraphText(SAMPLES['plain.json'], 'plain.json');
    const [first] = read(writeDot(graph, layout(graph))).nodes;
    assert.deepEqual([first.invisible, first.attributes.get('data_style')], [undefined, 'invis']);
  });
});
