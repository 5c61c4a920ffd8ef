import assert from 'node:assert/strict';
import { startEditing } from '../../src/editing/editor';
import { RefusedEdit } from '../../src/model/edit';
import { assertNear, assertValid, boxesAt, edit, nodeOf } from './support';

const ROW = boxesAt({ a: [0, 0], b: [100, 0], c: [170, 0], far: [600, 400] });

describe('dragging', () => {
  it('starts from exactly the drawing that it was given', () => {
    const { before, editor } = edit(
      'digraph { label=T; subgraph cluster_x { a -> b [label=l] } b -> c; c -> c }',
    );
    assert.deepEqual(editor.drawing(), before);
    assert.deepEqual(editor.drop().nodes, []);
  });

  it('pushes a row aside by just what is needed, and reports only what moved', () => {
    const { before, editor } = edit(ROW);
    const { x, y } = nodeOf(before, 'a');
    const patch = editor.moveNode('a', x + 50, y);
    assert.deepEqual(patch.nodes.map(({ id }) => id).sort(), ['a', 'b', 'c']);
    assert.equal(nodeOf(patch, 'a').x, x + 50);
    assertNear(nodeOf(patch, 'b').x, x + 50 + 54 + 12);
    assertNear(nodeOf(patch, 'c').x, x + 50 + 2 * (54 + 12));
  });

  it('lets a node pass others, which return once it has', () => {
    const { before, editor } = edit(ROW);
    const { x, y } = nodeOf(before, 'a');
    for (let dx = 0; dx <= 300; dx += 5) {
      editor.moveNode('a', x + dx, y);
      assertValid(editor.drawing());
    }
    editor.drop();
    for (const id of ['b', 'c', 'far']) assert.deepEqual(nodeOf(editor.drawing(), id), nodeOf(before, id));
  });

  it('grows a group with its member, pushes outsiders off, and shrinks it again', () => {
    const { before, editor } = edit('digraph { subgraph cluster_g { a; b } r -> {a b c} }');
    const [b, group] = [nodeOf(before, 'b'), nodeOf(before, 'cluster_g')];
    const towardsC = Math.sign(nodeOf(before, 'c').x - b.x);
    editor.moveNode('b', b.x + 150 * towardsC, b.y);
    editor.drop();
    assert.ok(nodeOf(editor.drawing(), 'cluster_g').width > group.width + 50);
    assertValid(editor.drawing());
    editor.moveNode('b', b.x, b.y);
    editor.drop();
    assertNear(nodeOf(editor.drawing(), 'cluster_g').width, group.width, 0.5);
  });

  it('moves a group with its members and their edges, unchanged', () => {
    const { before, editor } = edit('digraph { subgraph cluster_g { a -> b [label=x] } c }');
    const group = nodeOf(before, 'cluster_g');
    editor.moveNode('cluster_g', group.x, group.y + 300);
    editor.drop();
    const after = editor.drawing();
    for (const id of ['cluster_g', 'a', 'b']) assertNear(nodeOf(after, id).y, nodeOf(before, id).y + 300);
    after.edges[0].points.forEach(([, y], i) => assertNear(y, before.edges[0].points[i][1] + 300));
    assertNear(after.edges[0].label!.y, before.edges[0].label!.y + 300);
  });

  it('never moves a pinned node, and lets what is squeezed against it slip out', () => {
    const { before, editor } = edit(ROW);
    editor.apply({ kind: 'pin', nodes: ['c'], pinned: true });
    const { x, y } = nodeOf(before, 'a');
    editor.moveNode('a', x + 55, y);
    assert.equal(nodeOf(editor.drawing(), 'a').x, x + 55);
    for (let dx = 55; dx < 250; dx += 5) {
      assert.ok(!editor.moveNode('a', x + dx, y).nodes.some(({ id }) => id === 'c'));
      assertValid(editor.drawing());
    }
  });

  it('keeps the order of all centres under the orthogonal ordering', () => {
    const text = boxesAt({ a: [0, 0], b: [100, 0], other: [105, 300] });
    const moved = (['obstacle', 'orthogonal'] as const).map((ordering) => {
      const { before, editor } = edit(text, {}, { ordering });
      editor.moveNode('a', nodeOf(before, 'a').x + 50, nodeOf(before, 'a').y);
      return nodeOf(editor.drawing(), 'other').x - nodeOf(editor.drawing(), 'b').x;
    });
    assert.ok(moved[0] < 0);
    assertNear(moved[1], 0);
  });

  it('pushes an orthogonal edge aside, and keeps it square', () => {
    const { before, editor } = edit(boxesAt({ a: [0, 0], b: [400, 200], c: [200, 500] }, 'a -> b'), {
      edges: 'orthogonal',
    });
    const [from, to] = [0, 1].map((i) => before.edges[0].points[i]);
    editor.moveNode('c', (from[0] + to[0]) / 2 + 5, (from[1] + to[1]) / 2 + 5);
    const { points } = editor.drawing().edges[0];
    assert.equal(points.length, before.edges[0].points.length);
    assert.ok(points.every(([x, y], i) => i === 0 || x === points[i - 1][0] || y === points[i - 1][1]));
    assertValid(editor.drawing());
  });

  it('grows the extent past the origin rather than moving everything', () => {
    const { before, editor } = edit(ROW);
    editor.moveNode('a', -500, -300);
    editor.drop();
    const after = editor.drawing();
    assert.deepEqual([after.left, after.top], [-500 - 27 - 8, -300 - 18 - 8]);
    assert.deepEqual(nodeOf(after, 'far'), nodeOf(before, 'far'));
  });

  it('edits a drawing that has only the fields of the contract', () => {
    const { graph, before } = edit('digraph { a -> b }');
    const editor = startEditing(graph, { ...before, edgeStyle: undefined });
    editor.moveNode('b', 200, 200);
    editor.drop();
    assertValid(editor.drawing());
  });

  it('refuses unknown nodes and positions that are no numbers', () => {
    const { editor } = edit(ROW);
    assert.throws(() => editor.moveNode('nobody', 0, 0), RefusedEdit);
    assert.throws(() => editor.moveNode('a', NaN, 0), RefusedEdit);
  });
});
