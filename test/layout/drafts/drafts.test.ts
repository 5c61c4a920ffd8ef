import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkDrawing } from '../../../src/analysis/validity';
import { readGraphText } from '../../../src/formats/read';
import { revise } from '../../../src/layout/drafts/revise';
import { sketch as sketchOf } from '../../../src/layout/drafts/sketch';
import { layout } from '../../../src/layout/layout';
import { contentBounds, type Drawing } from '../../../src/model/drawing';
import { boxesOverlap, distance } from '../../../src/model/geometry';
import { revised } from '../../../src/model/revision';
import { drawingOfSketch } from '../../../src/model/sketch';

const sketch = (...input: Parameters<typeof sketchOf>) => drawingOfSketch(sketchOf(...input));
const read = (body: string) => readGraphText(`digraph { ${body} }`, 'g.dot');
const node = (drawing: Drawing, id: string) => drawing.nodes.find((each) => each.id === id)!;
const ids = (items: { id: string }[]) => items.map(({ id }) => id).sort();
const chain = (length: number) => Array.from({ length }, (_, i) => `n${i}`).join(' -> ');

describe('a sketch', () => {
  it('has every node and edge inside its frame, in any graph', () => {
    const links = fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { maxLength: 50 });
    fc.assert(
      fc.property(links, fc.constantFrom('layered' as const, 'organic' as const), (pairs, style) => {
        const graph = read(pairs.map(([a, b]) => `${a} -> ${b}`).join(';'));
        const drawing = sketch(graph, style);
        const { left, top, right, bottom } = contentBounds(drawing);
        assert.deepEqual(ids(drawing.nodes), ids(graph.nodes));
        assert.equal(drawing.edges.length, pairs.filter(([a, b]) => a !== b).length);
        assert.ok(left > drawing.left! && right < drawing.left! + drawing.width);
        assert.ok(top > drawing.top! && bottom < drawing.top! + drawing.height);
        assert.ok(drawing.width < 1e5 && drawing.height < 1e5);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it('has layers that follow the direction of the file', () => {
    const drawing = sketch(read('rankdir=RL; a -> b -> c; d -> c'), 'layered');
    const [a, b, c, d] = drawing.nodes.map(({ x }) => x);
    assert.ok(a > b && b > c);
    assert.equal(d, b);
  });

  it('stretches a path out, and parts the leaves of a star', () => {
    const path = sketch(read(chain(30)), 'organic');
    assert.ok(distance(node(path, 'n0'), node(path, 'n29')) > 29 * 36);
    const star = sketch(read(`hub -> { ${chain(60).replaceAll('->', '')} }`), 'organic');
    assert.equal(new Set(star.nodes.map(({ x, y }) => `${x} ${y}`)).size, 61);
  });

  it('names each look once, and gives every node its own again', () => {
    const graph = read('a [shape=box, color=red, label=A]; a -> b -> c; a -> c [style=invis]');
    assert.equal(sketchOf(graph, 'layered').kinds.length, 2);
    const { nodes, edges } = sketch(graph, 'layered');
    assert.deepEqual(
      nodes.map(({ shape, label, look }) => [shape, label, look]),
      graph.nodes.map(({ shape, label, look }) => [shape, label.text, look]),
    );
    assert.deepEqual(
      edges.map(({ id, source, target }) => [id, source, target]),
      graph.edges.slice(0, 2).map(({ id, source, target }) => [id, source, target]),
    );
  });

  it('keeps the places that it is given', () => {
    const drawing = sketch(read('a -> b -> c'), 'keep', new Map([['a', { x: -500, y: 7 }]]));
    assert.deepEqual([drawing.nodes.map(({ x, y }) => [x, y]), drawing.edges], [[[-500, 7]], []]);
  });
});

describe('a revision', () => {
  const body = `${chain(40)}; subgraph cluster_a { n30; n31 }`;
  const before = layout(read(body));

  const edits = {
    'a new edge to a new node': `${body}; n5 -> x`,
    'a new node alone': `${body}; x`,
    'a long new edge with a label': `${body}; n5 -> n25 [label=far]`,
    'a label that grows': `${body}; n5 [label="one\\ntwo\\nthree\\nfour"]`,
    'a deleted edge': body.replace('n9 -> n10', 'n9; n10'),
    'a deleted node': body.replace(' -> n39', ''),
  };
  for (const [name, text] of Object.entries(edits)) {
    it(`shows ${name} in a valid drawing, and holds only what is near it`, () => {
      const graph = read(text);
      const revision = revise(graph, before)!;
      const after = revised(before, revision);
      assert.deepEqual([ids(after.nodes), ids(after.edges)], [ids(graph.nodes), ids(graph.edges)]);
      assert.equal(node(after, 'n5').label, graph.nodes.find(({ id }) => id === 'n5')!.label.text);
      assert.deepEqual(checkDrawing(after), []);
      assert.ok(revision.nodes.length + revision.edges.length <= 12);
    });
  }

  it('recolours a member of a group where it stands', () => {
    const { nodes, edges } = revise(read(`${body}; n30 [color=red]`), before)!;
    assert.deepEqual([ids(nodes), edges, nodes[0].parent], [['n30'], [], 'cluster_a']);
    assert.equal(distance(nodes[0], node(before, 'n30')), 0);
    assert.notDeepEqual(nodes[0].look, node(before, 'n30').look);
  });

  it('leaves a renamed node in its place', () => {
    const after = revised(before, revise(read(body.replace('n7 ', 'seven ')), before)!);
    assert.ok(boxesOverlap(node(after, 'seven'), node(before, 'n7')));
  });

  it('is empty for a comment, and is not made for a paste or a new group', () => {
    const { nodes, edges, goneNodes, goneEdges } = revise(read(`${body} /* so */`), before)!;
    assert.deepEqual([...nodes, ...edges, ...goneNodes, ...goneEdges], []);
    assert.equal(revise(read(`${body}; ${chain(100)}`), before), undefined);
    assert.equal(revise(read(`${body}; subgraph cluster_b { n1 }`), before), undefined);
  });
});
