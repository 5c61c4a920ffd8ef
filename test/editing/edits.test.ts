import assert from 'node:assert/strict';
import { area } from '../../src/analysis/metrics';
import { routeOf } from '../../src/model/drawing';
import { distance } from '../../src/model/geometry';
import { flatten } from '../../src/model/route';
import { assertNear, assertValid, boxesAt, edit, nodeOf } from './support';

const SCATTER = boxesAt({ a: [0, 0], b: [130, 90], c: [400, 200], d: [200, 400] }, 'a -> b -> c -> d');

describe('constraints', () => {
  it('aligns nodes, and holds them so in a later drag', () => {
    const { editor } = edit(SCATTER);
    assert.equal(editor.apply({ kind: 'align', axis: 'y', nodes: ['a', 'b'] }).constraints?.length, 1);
    editor.moveNode('a', 0, 700);
    editor.drop();
    assertNear(nodeOf(editor.drawing(), 'b').y, 700);
    assert.deepEqual(editor.apply({ kind: 'removeConstraint', index: 0 }).constraints, []);
    editor.moveNode('a', 0, 900);
    assertNear(nodeOf(editor.drawing(), 'b').y, 700);
  });

  it('aligns to a pinned node, and parts nodes that would land on each other', () => {
    const { before, editor } = edit(boxesAt({ a: [0, 0], b: [10, 200] }));
    editor.apply({ kind: 'pin', nodes: ['b'], pinned: true });
    editor.apply({ kind: 'align', axis: 'y', nodes: ['a', 'b'] });
    assert.equal(nodeOf(editor.drawing(), 'b').y, nodeOf(before, 'b').y);
    assertNear(nodeOf(editor.drawing(), 'a').y, nodeOf(before, 'b').y);
    assertValid(editor.drawing());
  });

  it('distributes evenly between the outer two', () => {
    const { before, editor } = edit(SCATTER);
    editor.apply({ kind: 'distribute', axis: 'x', nodes: ['c', 'a', 'b'] });
    assertNear(nodeOf(editor.drawing(), 'b').x, nodeOf(before, 'a').x + 200);
  });

  it('keeps one node above another when the lower is dragged up', () => {
    const { editor } = edit(SCATTER);
    editor.apply({ kind: 'order', axis: 'y', nodes: ['a', 'c'] });
    editor.moveNode('c', 400, -200);
    assertNear(nodeOf(editor.drawing(), 'a').y, -200 - 36 - 12);
  });

  it('refuses a contradiction with its reason, and changes nothing', () => {
    const { editor } = edit(SCATTER);
    editor.apply({ kind: 'order', axis: 'y', nodes: ['a', 'b'] });
    editor.apply({ kind: 'align', axis: 'x', nodes: ['c', 'd'] });
    editor.apply({ kind: 'pin', nodes: ['a', 'c'], pinned: true });
    const before = editor.drawing();
    assert.throws(
      () => editor.apply({ kind: 'order', axis: 'y', nodes: ['b', 'a'] }),
      /"a" is kept above "b"/,
    );
    assert.throws(() => editor.apply({ kind: 'align', axis: 'y', nodes: ['a', 'b'] }), /contradicts/);
    assert.throws(() => editor.apply({ kind: 'align', axis: 'y', nodes: ['c', 'd'] }), /on top of/);
    assert.throws(() => editor.apply({ kind: 'align', axis: 'x', nodes: ['a', 'c'] }), /pinned/);
    editor.drop();
    assert.deepEqual(editor.drawing(), before);
  });
});

describe('gestures', () => {
  it('resizes a node, no smaller than its label, and pushes its neighbour', () => {
    const { before, editor } = edit(boxesAt({ a: [0, 0], b: [100, 0] }, 'a -> b'));
    const a = nodeOf(before, 'a');
    editor.frame({ kind: 'resize', node: 'a', box: { x: a.x + 25, y: a.y, width: 104, height: 36 } });
    assertNear(nodeOf(editor.drawing(), 'b').x, a.x + 77 + 26 + 27);
    editor.frame({ kind: 'resize', node: 'a', box: { x: a.x - 26, y: a.y, width: 2, height: 36 } });
    editor.drop();
    const after = nodeOf(editor.drawing(), 'a');
    assert.ok(after.resized && after.width > 15 && after.width < 54);
    assertNear(after.x - after.width / 2, a.x - 27);
    assert.equal(nodeOf(editor.drawing(), 'b').x, nodeOf(before, 'b').x);
  });

  for (const edges of ['spline', 'polyline', 'straight'] as const) {
    it(`pulls a bend out of a ${edges} edge`, () => {
      const { before, editor } = edit(boxesAt({ a: [0, 0], b: [0, 300] }, 'a -> b'), { edges });
      const { x, y } = nodeOf(before, 'a');
      editor.frame({ kind: 'bend', edge: before.edges[0].id, x, y: y + 150, dx: 120, dy: 0 });
      editor.drop();
      const [edge] = editor.drawing().edges;
      assert.ok(
        edge.shaped &&
          flatten(routeOf(edge), 0.02).some((point) => distance(point, { x: x + 120, y: y + 150 }) < 8),
      );
    });
  }

  it('slides a segment, with steps at its ends, and pushes a node out of its way', () => {
    const { before, editor } = edit(boxesAt({ a: [0, 0], b: [0, 300], c: [110, 150] }, 'a -> b'), {
      edges: 'orthogonal',
    });
    const [[x]] = before.edges[0].points;
    editor.frame({ kind: 'segment', edge: before.edges[0].id, index: 0, dx: 100, dy: 0 });
    editor.drop();
    const after = editor.drawing();
    assert.equal(after.edges[0].points.length, 6);
    assertNear(after.edges[0].points[2][0], x + 100);
    assertNear(nodeOf(after, 'c').x, x + 100 + 6 + 27);
    assertValid(after);
  });

  it('leaves a label where it is put', () => {
    const { before, editor } = edit(boxesAt({ a: [0, 0], b: [0, 300] }, 'a -> b [label=text]'));
    editor.frame({ kind: 'label', edge: before.edges[0].id, slot: 'label', dx: 0, dy: 50 });
    editor.drop();
    assertNear(editor.drawing().edges[0].label!.y, before.edges[0].label!.y + 50);
  });
});

describe('commands', () => {
  for (const edges of ['spline', 'orthogonal'] as const) {
    it(`compacts a drawing with ${edges} edges`, () => {
      const { before, editor } = edit(SCATTER, { edges });
      editor.apply({ kind: 'compact' });
      assert.ok(area(editor.drawing()) < area(before) / 3);
      assertValid(editor.drawing());
    });
  }

  it('removes the overlaps that a file has', () => {
    const { editor } = edit(boxesAt({ a: [0, 0], b: [10, 5], c: [500, 0] }));
    assert.deepEqual(
      editor.apply({ kind: 'removeOverlaps' }).nodes.filter(({ fixed }) => fixed),
      [],
    );
    assertValid(editor.drawing());
  });

  it('lays out a selection where it stands', () => {
    const { before, editor } = edit(SCATTER);
    editor.apply({ kind: 'layOutSelection', nodes: ['a', 'b'] });
    const after = editor.drawing();
    assertNear(nodeOf(after, 'a').x, nodeOf(before, 'a').x + 65);
    assertNear(nodeOf(after, 'b').x, nodeOf(after, 'a').x);
    assert.equal(nodeOf(after, 'c').x, nodeOf(before, 'c').x);
    assertValid(after);
  });
});
