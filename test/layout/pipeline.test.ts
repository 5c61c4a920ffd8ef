import assert from 'node:assert/strict';
import { layout } from '../../src/layout/pipeline';
import { Random } from '../../src/model/random';
import { STYLES, type Style } from '../../src/model/style';
import { assertNear, assertValid, dot, edit, nodeOf, randomDiagram } from '../editing/support';

describe('the pipeline', () => {
  it('refuses options that it does not know', () => {
    assert.throws(() => layout(dot('graph { a }'), { style: 'pretty' as Style }), /Unknown style "pretty"/);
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
