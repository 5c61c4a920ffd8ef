import assert from 'node:assert/strict';
import { readGraphText } from '../../../src/formats/read';
import { layout } from '../../../src/layout/layout';
import { toSvg } from '../../../src/render/svg';
import { json, refuses } from '../reading';
import { PLAIN, RICH_DOT, YED } from '../samples';

const drawn = (text) => JSON.parse(JSON.stringify(layout(readGraphText(text, 'g'))));

describe('a stored drawing', () => {
  for (const [name, text] of Object.entries({ RICH_DOT, PLAIN, YED })) {
    it(`of ${name} reads back whole`, () => {
      const drawing = drawn(text);
      const again = layout(json(drawing));
      assert.deepEqual(JSON.parse(JSON.stringify({ ...again, style: drawing.style })), drawing);
      assert.equal(toSvg(again), toSvg(drawing));
    });
  }

  it('keeps an edge at a port inside a record', () => {
    const drawing = drawn('digraph { a [shape=record, label="w|{x|<p>y|z}|v"]; b -> a:p }');
    assert.deepEqual(layout(json(drawing)).edges[0].points, drawing.edges[0].points);
  });

  it('keeps its pages', () => {
    const page = { width: 200, height: 300 };
    assert.deepEqual(layout(json(layout(readGraphText('graph { a; b }', 'g'), { page }))).page, page);
  });

  it('keeps pins and constraints', () => {
    const drawing = {
      ...drawn('graph { a; b }'),
      constraints: [{ kind: 'order', axis: 'x', nodes: ['a', 'b'] }],
    };
    drawing.nodes[0].pinned = true;
    const again = layout(json(drawing));
    assert.deepEqual([again.nodes[0].pinned, again.constraints], [true, drawing.constraints]);
  });

  it('is refused where a field is not what the renderer expects', () => {
    const withNode = (fields) => {
      const drawing = drawn('graph { a }');
      return () => json({ ...drawing, nodes: [{ ...drawing.nodes[0], ...fields }] });
    };
    refuses(withNode({ look: { fill: 'url(#x)' } }), /"fill" must be a colour/);
    refuses(
      withNode({ look: { image: { kind: 'image', source: '', data: 'https://example.org/a.png' } } }),
      /"data"/,
    );
    refuses(withNode({ x: 'left' }), /"x" must be a number/);
    refuses(withNode({ content: { kind: 'script' } }), /"content"/);
    refuses(() => json({ format: 'graphwright-drawing', version: 2 }), /newer/);
  });
});
