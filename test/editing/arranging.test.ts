import assert from 'node:assert/strict';
import { dragged, plainNodes, typedOn } from '../../bench/hand';
import { crossings, upwardEdges } from '../../src/analysis/metrics';
import { withNodeAt } from '../../src/editing/arrangement';
import { startEditing } from '../../src/editing/editor';
import { layout } from '../../src/layout/layout';
import type { LayoutOptions } from '../../src/layout/options';
import { routeOf, type Drawing } from '../../src/model/drawing';
import type { ArrangeEdit } from '../../src/model/edit';
import { AXES, boundsOf, boxesOverlap, distance } from '../../src/model/geometry';
import { Random } from '../../src/model/random';
import { flatten, nearestStation } from '../../src/model/route';
import { assertNear, assertValid, dot, nodeOf, randomDiagram } from './support';

const SHOP = `node [shape=box]
  subgraph cluster_back { label=Back; api; jobs }
  web -> api [label=calls]; app -> api; api -> db; api -> cache; jobs -> db [label=writes]; db -> backup`;
const LOOKS: LayoutOptions[] = [
  { style: 'layered' },
  { style: 'layered', edges: 'orthogonal' },
  ...(['orthogonal', 'organic', 'stress', 'tree', 'circular', 'auto'] as const).map((style) => ({ style })),
];

const graphOf = (...lines: string[]) => dot(`digraph { ${lines.join('\n')} }`);
const geometryOf = ({ nodes, edges }: Drawing) => [
  nodes.map(({ id, x, y }) => [id, x, y]),
  edges.map(({ points, label }) => [points, label]),
];

function arranged(text: string, moves: Record<string, [number, number]>, look: LayoutOptions = {}) {
  const graph = graphOf(text);
  return Object.entries(moves).reduce(
    (drawing, [id, [dx, dy]]) => dragged(graph, drawing, id, dx, dy),
    layout(graph, look),
  );
}

function applied(text: string, drawing: Drawing, edit: ArrangeEdit) {
  const editor = startEditing(graphOf(text), drawing);
  editor.apply(edit);
  assertValid(editor.drawing());
  return editor.drawing();
}

function assertSameOrder(before: Drawing, after: Drawing, context = '') {
  const placed = before.nodes.filter((node) => node.placed);
  for (const axis of AXES)
    for (const a of placed)
      for (const b of placed.filter((other) => other[axis] > a[axis] + 5))
        assert.ok(
          nodeOf(after, b.id)[axis] > nodeOf(after, a.id)[axis],
          `${context} ${a.id}, ${b.id} swapped on ${axis}`,
        );
}

for (const look of LOOKS)
  describe(`an arranged picture, ${Object.values(look).join(' with ')}`, () => {
    const hand = () => arranged(SHOP, { web: [-40, -20], backup: [45, 30] }, look);

    it('keeps its style, and is the same for the same text', () => {
      const before = hand();
      const again = typedOn(graphOf(SHOP), before);
      assert.deepEqual([again.style, geometryOf(again)], [look.style, geometryOf(before)]);
      assert.deepEqual(again.nodes.flatMap(({ id, placed }) => (placed ? id : [])).sort(), ['backup', 'web']);
    });

    it('shows no trace of text that was taken back', () => {
      const before = hand();
      const typed = [
        'db -> a',
        'db -> audit',
        'db -> audit -> web; api [label="a far longer label"]',
        'rankdir=LR',
        '',
      ];
      const after = typed.reduce((drawing, more) => typedOn(graphOf(SHOP, more), drawing), before);
      assert.deepEqual(geometryOf(after), geometryOf(before));
    });

    it('changes little for a nudge', () => {
      const before = hand();
      for (const { id } of plainNodes(before))
        dragged(graphOf(SHOP), before, id, 2, -2).edges.forEach((edge, i) => {
          const old = flatten(routeOf(before.edges[i]));
          for (const point of flatten(routeOf(edge)))
            assert.ok(distance(point, nearestStation(old, point).point) < 12, `${id} threw ${edge.id}`);
          if (edge.label) assert.ok(distance(edge.label, before.edges[i].label!) < 12, `${id} threw a label`);
        });
    });

    it('stays valid, with the order that the hand gave it, through random drags and lines', () => {
      for (let seed = 1; seed <= 3; seed++) {
        const random = new Random(seed);
        let text = randomDiagram(random, 10);
        let drawing = layout(dot(text), look);
        for (let step = 0; step < 8; step++) {
          const [before, context] = [drawing, `seed ${seed}, step ${step}:`];
          const [a, b] = [0, 1].map(() => `n${random.below(10)}`);
          if (step % 3 === 0)
            drawing = dragged(dot(text), drawing, a, random.below(160) - 80, random.below(160) - 80);
          else {
            const line = [
              `${a} -> ${b} [label=added]`,
              `${a} -> new${step}`,
              `${a} [label="grown by\\nsome words"]`,
            ][random.below(3)];
            text = text.replace(/\}$/, `${line}\n}`);
            drawing = typedOn(dot(text), drawing);
            assertSameOrder(before, drawing, context);
          }
          assertValid(drawing, context);
        }
      }
    });
  });

describe('an arranged picture in layers', () => {
  const TREE = 'node [shape=box]; a -> b; a -> c; b -> d; c -> e';
  const hand = () => arranged(TREE, { c: [60, 0], d: [-30, 0] });
  const gapOf = (drawing: Drawing, upper: string, lower: string) =>
    boundsOf(nodeOf(drawing, lower)).top - boundsOf(nodeOf(drawing, upper)).bottom;

  it('opens a row for a node that comes between two, and keeps the flow', () => {
    const after = typedOn(graphOf(TREE.replace('a -> c', 'a -> x -> c')), hand());
    assert.equal(upwardEdges(after), 0);
    assert.ok(gapOf(after, 'a', 'x') > 30 && gapOf(after, 'x', 'c') > 30);
  });

  it('puts a new node in its row, where it crosses nothing', () => {
    const after = typedOn(graphOf(TREE, 'b -> x'), hand());
    assertNear(nodeOf(after, 'x').y, nodeOf(after, 'd').y);
    assert.equal(crossings(after).count, 0);
  });

  it('leaves the usual gap below a node that stands lower than its row', () => {
    const after = typedOn(graphOf(TREE, 'e -> x'), arranged(TREE, { e: [0, 20] }));
    assertNear(gapOf(after, 'e', 'x'), 36, 1);
  });

  it('leaves the rows alone when a node is dropped level with its parent', () => {
    const before = hand();
    const { x, y } = nodeOf(before, 'b');
    const stored = withNodeAt(
      { ...before, edges: before.edges.filter(({ target }) => target !== 'd') },
      'd',
      { x: x - 120, y: y + 20 },
    );
    const after = layout(graphOf(TREE), { previous: stored });
    for (const id of 'abce') assertNear(nodeOf(after, id).y, nodeOf(before, id).y, 1);
  });

  it('levels a placed node that a new rank set names', () => {
    const after = typedOn(graphOf(TREE, '{ rank=same; d; e }'), arranged(TREE, { e: [0, 20] }));
    assertNear(nodeOf(after, 'e').y, nodeOf(after, 'd').y);
  });

  it("keeps the label of an edge within a group off that group's sides", () => {
    const text =
      'node [shape=box]; splines=ortho; subgraph cluster_g { a -> b [label="a long label"]; a -> c; b -> c }';
    for (const dx of [-60, -30, 30, 60]) {
      const drawing = arranged(text, { b: [dx, 0] });
      const [label, group] = [boundsOf(drawing.edges[0].label!), boundsOf(nodeOf(drawing, 'cluster_g'))];
      for (const side of [group.left, group.right])
        assert.ok(side <= label.left || side >= label.right, `at ${dx}`);
    }
  });

  it('gives a new label the length of edge that it needs', () => {
    const after = typedOn(graphOf(TREE.replace('c -> e', 'c -> e [label="one\\ntwo\\nthree"]')), hand());
    assert.ok(gapOf(after, 'c', 'e') > after.edges[3].label!.height);
  });

  it('obeys rankdir, ranksep, nodesep and rank=same', () => {
    const [turned, tall, wide, level] = ['rankdir=LR', 'ranksep=1.5', 'nodesep=2', '{ rank=same; b; e }'].map(
      (more) => typedOn(graphOf(TREE, more), hand()),
    );
    for (const { source, target } of turned.edges)
      assert.ok(nodeOf(turned, target).x > nodeOf(turned, source).x + 54);
    assert.ok(gapOf(tall, 'a', 'b') >= 107);
    assert.ok(nodeOf(wide, 'c').x - nodeOf(wide, 'b').x >= 54 + 143);
    assertNear(nodeOf(level, 'b').y, nodeOf(level, 'e').y);
  });

  it('joins a node that is dropped near a row to the row', () => {
    const [near, far] = [9, 25].map((dy) => arranged(TREE, { c: [60, dy] }));
    assertNear(nodeOf(near, 'c').y, nodeOf(near, 'b').y);
    assertNear(nodeOf(far, 'c').y, nodeOf(far, 'b').y + 25);
  });

  it('moves a group that is pushed as a whole', () => {
    const text = 'node [shape=box]; subgraph cluster_g { a; b }; r -> a; r -> b; r -> c';
    const [before, after] = [arranged(text, {}), arranged(text, { c: [-45, 0] })];
    assertNear(nodeOf(after, 'cluster_g').width, nodeOf(before, 'cluster_g').width);
    assert.ok(nodeOf(after, 'a').x < nodeOf(before, 'a').x - 10);
  });

  it('moves a component aside as a whole when its neighbour grows', () => {
    const text = 'node [shape=box]; p -> q [label=text]; q -> r; a -> b';
    const before = arranged(text, { b: [20, 0], q: [-20, 0] });
    const after = [1, 2, 3, 4, 5, 6].reduce(
      (drawing, n) => typedOn(graphOf(text, `a -> { ${'cdefgh'.slice(0, n).split('').join(' ')} }`), drawing),
      before,
    );
    const [left, right] = ['pqr', 'abcdefgh'].map((ids) => [...ids].map((id) => nodeOf(after, id).x));
    assert.ok(Math.max(...left) < Math.min(...right));
  });

  it('routes an edge round a node, and straight again once that has left', () => {
    const text = 'node [shape=box]; a -> b [minlen=3]; c';
    const start = arranged(text, {});
    const [a, b, c] = [...'abc'].map((id) => nodeOf(start, id));
    const blocked = dragged(graphOf(text), start, 'c', a.x - c.x, (a.y + b.y) / 2 - c.y);
    const sway = ({ edges }: Drawing) =>
      Math.max(...flatten(routeOf(edges[0])).map(({ x }) => Math.abs(x - a.x)));
    assert.ok(sway(blocked) > 27);
    assert.ok(sway(dragged(graphOf(text), blocked, 'c', 200, 0)) < 1);
  });

  it('keeps end labels at their ends, and labels off the borders of groups', () => {
    const text =
      'node [shape=box]; subgraph cluster_g { label=G; b }; a -> b [label=middle, headlabel=n, taillabel=1]';
    for (const dy of [-10, -30, -50, -120]) {
      const drawing = arranged(text, { a: [90, dy] });
      const [{ label, sourceLabel, targetLabel }, { points }] = [drawing.edges[0], routeOf(drawing.edges[0])];
      assertNear(distance(sourceLabel!, points[0]), 0, 40);
      assertNear(distance(targetLabel!, points.at(-1)!), 0, 40);
      assert.ok(!boxesOverlap(label!, nodeOf(drawing, 'cluster_g')), `at ${dy}`);
    }
  });

  it('gives a released node back to the style', () => {
    const after = applied(TREE, arranged(TREE, { e: [150, 30] }), {
      kind: 'release',
      nodes: ['e'],
      edges: [],
    });
    assert.equal(nodeOf(after, 'e').placed, undefined);
    assertNear(nodeOf(after, 'e').y, nodeOf(after, 'd').y);
    assertNear(nodeOf(after, 'e').x, nodeOf(after, 'c').x, 30);
  });

  it('tidies rows and gaps, and keeps the order', () => {
    const before = arranged(TREE, { b: [260, 20], d: [300, -18] });
    const after = applied(TREE, before, { kind: 'tidy' });
    assertNear(nodeOf(after, 'b').y, nodeOf(after, 'c').y);
    assertNear(nodeOf(after, 'd').y, nodeOf(after, 'e').y);
    assert.ok(nodeOf(after, 'b').x > nodeOf(after, 'c').x && after.width < before.width);
  });

  it('straightens an edge that was bent', () => {
    const editor = startEditing(graphOf(TREE), hand());
    const { id, points } = editor.drawing().edges[2];
    editor.frame({
      kind: 'bend',
      edge: id,
      x: points[0][0],
      y: points[0][1] + 15,
      dx: -90,
      dy: 0,
    });
    editor.drop();
    assert.ok(flatten(routeOf(editor.drawing().edges[2])).length > 2);
    editor.apply({ kind: 'straighten', edges: [id] });
    assert.equal(flatten(routeOf(editor.drawing().edges[2])).length, 2);
  });

  it('moves nothing in the keep style', () => {
    const before = hand();
    const after = typedOn(graphOf(TREE, 'e -> x; ranksep=2'), before, { style: 'keep' });
    for (const node of before.nodes) assertNear(distance(node, nodeOf(after, node.id)), 0);
  });

  it('does not change the drawing that it starts from', () => {
    const before = hand();
    const copy = structuredClone(before);
    typedOn(graphOf(TREE, 'e -> x; rankdir=LR'), before);
    assert.deepEqual(before, copy);
  });
});
