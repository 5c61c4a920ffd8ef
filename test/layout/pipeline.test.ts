import assert from 'node:assert/strict';
import { layout } from '../../src/layout/layout';
import { parsePageSize } from '../../src/model/page';
import { Random } from '../../src/model/random';
import { EDGE_STYLES, STYLES, type Style } from '../../src/model/style';
import { assertNear, assertValid, dot, edit, nodeOf, randomDiagram } from '../editing/support';

describe('the pipeline', () => {
  it('refuses options that it does not know', () => {
    assert.throws(() => layout(dot('graph { a }'), { style: 'pretty' as Style }), /Unknown style "pretty"/);
  });

  it('packs components onto pages, none across a fold', () => {
    const page = parsePageSize('a5-landscape')!;
    const chains = Array.from({ length: 30 }, (_, i) => `a${i} -> b${i} -> c${i}`);
    const drawing = layout(dot(`digraph { ${chains.join('; ')} }`), { page });
    const pageOf = (x: number, y: number) => `${Math.floor(x / 595)} ${Math.floor(y / 420)}`;
    assert.deepEqual(drawing.page, { width: 595, height: 420 });
    assert.ok(new Set(drawing.nodes.map(({ x, y }) => pageOf(x, y))).size > 1);
    chains.forEach((_, i) => {
      const [first, last] = [nodeOf(drawing, `a${i}`), nodeOf(drawing, `c${i}`)];
      assert.equal(
        pageOf(first.x - first.width / 2, first.y - 18),
        pageOf(last.x + last.width / 2, last.y + 18),
      );
    });
    assertValid(drawing);
  });

  for (const style of STYLES) {
    it(`draws empty, tiny and nested graphs validly and repeatably, as plain JSON (${style})`, () => {
      const texts = [
        'graph {}',
        'graph { label=title }',
        'digraph { a -> a }',
        'graph { subgraph cluster_e {} a; b }',
      ];
      for (const text of [...texts, ...[1, 2, 3].map((seed) => randomDiagram(new Random(seed), 15))]) {
        const drawing = layout(dot(text), { style });
        assertValid(drawing);
        assert.equal(JSON.stringify(layout(dot(text), { style })), JSON.stringify(drawing));
        assert.deepEqual([drawing.style, drawing.left, drawing.top], [style, undefined, undefined]);
      }
    });

    it(`honours the pins and constraints of the previous drawing (${style})`, () => {
      const { graph, editor } = edit('digraph { a -> b -> c -> d; a -> e -> d; f -> g }');
      editor.moveNode('c', 500, -40);
      editor.apply({ kind: 'pin', nodes: ['c', 'g'], pinned: true });
      editor.apply({ kind: 'align', axis: 'x', nodes: ['b', 'f'] });
      const previous = editor.drawing();
      const drawing = layout(graph, { style, previous });
      assertValid(drawing);
      for (const id of ['c', 'g']) {
        assertNear(nodeOf(drawing, id).x, nodeOf(previous, id).x);
        assertNear(nodeOf(drawing, id).y, nodeOf(previous, id).y);
      }
      assertNear(nodeOf(drawing, 'b').x, nodeOf(drawing, 'f').x);
    });
  }
});

describe('random diagrams', () => {
  it('are valid in every pairing of style and edges, afresh and after an edit of the text', () => {
    for (let seed = 0; seed < 35; seed++) {
      const options = { style: STYLES[seed % 7], edges: EDGE_STYLES[seed % 5] };
      const text = randomDiagram(new Random(seed), 12);
      const previous = layout(dot(text), options);
      const edited = dot(text.replace(/\}$/, 'n1 -> extra -> n5 [label=new] }'));
      assertValid(previous, `seed ${seed}`);
      assertValid(layout(edited, { ...options, previous }), `seed ${seed}, warm`);
      assertValid(layout(edited, { style: 'keep', previous }), `seed ${seed}, kept`);
    }
  });
});
