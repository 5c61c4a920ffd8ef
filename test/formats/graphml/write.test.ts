import assert from 'node:assert/strict';
import { writeGraphml } from '../../../src/formats/graphml/write';
import { readGraphText } from '../../../src/formats/read';
import { layout } from '../../../src/layout/layout';
import { measureNode } from '../../../src/render/measure';
import { json, xml } from '../reading';
import { PLAIN, RICH_DOT, YED } from '../samples';

const structure = ({ nodes, edges }) => ({
  nodes: nodes.map((n) => [n.id, n.parent, !!n.group, !!n.support, !!n.invisible, [...n.attributes]]).sort(),
  edges: edges.map((e) => [e.id, e.source, e.target, e.directed, e.label?.text, [...e.attributes]]),
});

describe('writing GraphML', () => {
  for (const [name, text] of Object.entries({ PLAIN, YED, RICH_DOT })) {
    it(`reads ${name} back with the same graph and boxes`, () => {
      const graph = readGraphText(text, 'g');
      const drawing = layout(graph);
      const back = xml(writeGraphml(graph, drawing));
      assert.deepEqual(structure(back), structure(graph));
      assert.deepEqual(back.problems, []);
      for (const drawn of drawing.nodes) {
        const node = back.nodes.find(({ id }) => id === drawn.id);
        const { position, label } = node;
        const { width, height } = node.group ? node : measureNode(node);
        const errors = [
          position.x - drawn.x,
          position.y - drawn.y,
          width - drawn.width,
          height - drawn.height,
        ];
        assert.ok(
          errors.every((error) => Math.abs(error) < 0.01),
          drawn.id,
        );
        if (!drawn.invisible && drawn.shape !== 'point') assert.equal(label.text, drawn.label);
      }
    });
  }

  it('keeps markup in ids and values as text, and types its keys', () => {
    const graph = json({ nodes: [{ id: '<a>\n"&', n: 1, x2: 1.5, s: ' </data> ', zip: '007' }] });
    const text = writeGraphml(graph, layout(graph));
    assert.deepEqual(structure(xml(text)), structure(graph));
    assert.deepEqual(
      [...text.matchAll(/for="node" attr.name="\w+" attr.type="(\w+)"/g)].map((m) => m[1]),
      ['int', 'double', 'string', 'string'],
    );
  });
});
