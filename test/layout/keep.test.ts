import assert from 'node:assert/strict';
import { arrangementOf, withNodeAt } from '../../src/editing/arrangement';
import { layout } from '../../src/layout/layout';
import type { Arrangement } from '../../src/model/arrangement';
import type { Drawing } from '../../src/model/drawing';
import { distance } from '../../src/model/geometry';
import { assertNear, assertValid, boxesAt, dot, edit, nodeOf } from '../editing/support';

function keep(text: string, previous: Arrangement, closeGaps = false) {
  const drawing = layout(dot(text), { style: 'keep', previous, closeGaps });
  assertValid(drawing);
  return drawing;
}

function assertSamePlace(before: Drawing, after: Drawing, id: string, newId = id) {
  assert.ok(distance(nodeOf(before, id), nodeOf(after, newId)) < 0.02, `${id} moved`);
}

function arranged(text: string, id: string) {
  const { editor } = edit(text);
  editor.moveNode(id, 400, 300);
  editor.drop();
  return editor.drawing();
}

describe('the keep style', () => {
  const TEXT = 'digraph { a -> b; a -> c; b -> d }';

  it('puts a new node near its neighbour, and moves nothing else', () => {
    const before = arranged(TEXT, 'c');
    const after = keep(TEXT.replace('}', 'c -> e }'), before);
    for (const id of 'abcd') assertSamePlace(before, after, id);
    assert.ok(distance(nodeOf(after, 'e'), nodeOf(after, 'c')) < 100);
    assert.deepEqual(after.edges.slice(0, 3), before.edges);
  });

  it('lets a longer label push its neighbours aside', () => {
    const before = layout(dot(TEXT));
    const after = keep(TEXT.replace('}', 'b [label="a much, much longer label"] }'), before);
    assert.ok(
      distance(nodeOf(after, 'b'), nodeOf(after, 'c')) > distance(nodeOf(before, 'b'), nodeOf(before, 'c')),
    );
    assertSamePlace(before, after, 'a');
  });

  it('follows a node through being renamed letter by letter, with its pin, and remembers none of the names', () => {
    const before = arranged(TEXT, 'c');
    let stored = arrangementOf({
      ...before,
      nodes: before.nodes.map((node) => ({ ...node, pinned: node.id === 'c' })),
    });
    for (const name of ['co', 'cor', 'x']) {
      const after = keep(TEXT.replace('c;', `${name};`), stored);
      assertSamePlace(before, after, 'c', name);
      assert.ok(nodeOf(after, name).pinned);
      stored = arrangementOf(after, stored);
    }
    assert.deepEqual(stored.nodes.map(({ id }) => id).sort(), ['a', 'b', 'd', 'x']);
  });

  it('gives a node that was cut and pasted back its place and its rules', () => {
    const rule = { kind: 'order' as const, axis: 'x' as const, nodes: ['a', 'c'] as [string, string] };
    const before = { ...arranged(TEXT, 'c'), constraints: [rule] };
    let stored = arrangementOf(before);
    for (let keystroke = 0; keystroke < 2; keystroke++)
      stored = arrangementOf(keep(TEXT.replace('a -> c;', ''), stored), stored);
    const after = keep(TEXT, stored);
    assertSamePlace(before, after, 'c');
    assert.deepEqual(after.constraints, [rule]);
    assert.equal(stored.style, 'keep');
  });

  it('grows a node from the point where it was added', () => {
    const before = layout(dot(TEXT));
    const { x, y } = nodeOf(before, 'b');
    const after = keep(TEXT.replace('}', 'e }'), withNodeAt(before, 'e', { x: x + 30, y }));
    assert.ok(distance(nodeOf(after, 'e'), { x: x + 30, y }) < 40);
  });

  it('closes the gap of a deleted node when asked, and only then', () => {
    const before = layout(dot('digraph { a -> b -> c }'));
    assertSamePlace(before, keep('digraph { a -> c }', before), 'c');
    assertNear(nodeOf(keep('digraph { a -> c }', before, true), 'c').y, nodeOf(before, 'b').y, 1);
  });

  it('copes when the text moves nodes between groups, or replaces all', () => {
    const before = layout(
      dot('digraph { subgraph cluster_1 { a b } subgraph cluster_2 { c d } a -> c; b -> d }'),
    );
    keep(
      'digraph { subgraph cluster_1 { a d } subgraph cluster_2 { c b subgraph cluster_3 { e } } a -> c; b -> d }',
      before,
    );
    assert.equal(keep('digraph { p -> q -> r; s -> t; subgraph cluster_u { v } }', before).nodes.length, 7);
  });

  it("holds the file's positions, overlaps included, and finds room for a node without one", () => {
    const drawing = layout(dot(boxesAt({ a: [0, 0], b: [20, 10], c: [300, 100] }, 'c -> fresh')), {
      style: 'keep',
    });
    assertValid(drawing);
    const offsets = ['b', 'c'].map((id) => [
      nodeOf(drawing, id).x - nodeOf(drawing, 'a').x,
      nodeOf(drawing, id).y - nodeOf(drawing, 'a').y,
    ]);
    assert.deepEqual(offsets, [
      [20, 10],
      [300, 100],
    ]);
  });

  it('draws a file without positions afresh', () => {
    assertValid(layout(dot(TEXT), { style: 'keep' }));
  });
});
