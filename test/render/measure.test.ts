import { Graphviz } from '@hpcc-js/wasm-graphviz';
import assert from 'node:assert/strict';
import { readGraphText } from '../../src/formats/read';
import { boundsOfPoints, boxOf, distance } from '../../src/model/geometry';
import type { Font } from '../../src/model/label';
import { isInsideOutline } from '../../src/model/outline';
import { groupPadding, measureLabel, measureNode, outlineOf, portBox } from '../../src/render/measure';
import { nodeMarks, paletteFor } from '../../src/render/scene';
import { typefaceOf } from '../../src/render/text/typeface';
import { LIGHT } from '../../src/render/theme';
import { drawing, leftOf, node, SHAPES, texts } from './fixtures';

const dotOf = (lists: string[]) =>
  `digraph { node [fontname=Helvetica]; ${lists.map((list, i) => `n${i} [${list}]`).join('\n')} }`;
const specs = (...lists: string[]) => readGraphText(dotOf(lists), 'a.dot').nodes;
const width = (text: string, font: Font = {}) => measureLabel({ text, font: { size: 10, ...font } }).width;

async function graphvizNodes(lists: string[]) {
  return JSON.parse((await Graphviz.load()).layout(dotOf(lists), 'json', 'osage')).objects;
}

async function assertSizesNearGraphviz(lists: string[]) {
  const theirs = await graphvizNodes(lists);
  specs(...lists).forEach((spec, i) => {
    const size = measureNode(spec);
    for (const side of ['width', 'height'] as const) {
      const expected = 72 * theirs[i][side];
      assert.ok(
        Math.abs(size[side] - expected) <= 0.05 * expected,
        `${lists[i]}: ${side} ${size[side]}, not ${expected}`,
      );
    }
  });
}

describe('measuring text', () => {
  it('uses the widths of Helvetica, Times and Courier', () => {
    assert.equal(width('Wi').toFixed(2), '11.66');
    assert.equal(width('Wi', { family: 'Times-Roman' }).toFixed(2), '12.22');
    assert.equal(width('Wi', { family: 'Courier New' }).toFixed(0), '12');
    assert.ok(width('Wi', { family: 'Helvetica-Bold' }) > width('Wi'));
  });

  it('gives East Asian characters an em, emoji more, and combining marks nothing', () => {
    assert.equal(width('日本語한'), 40);
    assert.equal(width('日本語', { family: 'Arial Narrow' }), 30);
    assert.ok(width('😀') > 13);
    assert.equal(width('❤\ufe0f'), width('😀'));
    assert.equal(width('👍🏽'), width('👍'));
    assert.equal(width('e\u0301'), width('é'));
  });

  it('tells fonts that it has widths for from those that must be fitted', () => {
    assert.ok(typefaceOf('Helvetica,Arial,sans-serif').exact);
    assert.ok(typefaceOf('Times New Roman').exact);
    assert.deepEqual([typefaceOf('Fira Code').exact, typefaceOf('Fira Code').metrics], [false, 'mono']);
    assert.equal(typefaceOf('Unheard Of, serif').metrics, 'serif');
  });

  it('writes a valid font list for any name', () => {
    for (const name of ["a'; x: url(y)", '!, ?', 'serif condensed', ',Foo', '\\"', 'Foo, monospace']) {
      assert.match(typefaceOf(name).family, /^('[\w -]+'|[\w-]+)(, ('[\w -]+'|[\w-]+))*$/, name);
    }
  });
});

describe('measuring nodes', () => {
  it('sizes every shape as Graphviz does', async () => {
    const labels = ['a', 'Hello wonderful world', 'one\\ntwo\\nthree'];
    await assertSizesNearGraphviz(
      SHAPES.flatMap((shape) => labels.map((label) => `shape=${shape} label="${label}"`)),
    );
  });

  it('honours sizes, margins, peripheries, records and tables as Graphviz does', async () => {
    await assertSizesNearGraphviz([
      'width=2 height=1',
      'shape=circle width=0.2 fixedsize=true label="too long"',
      'shape=box margin="0.5,0.3"',
      'shape=box peripheries=3 regular=true',
      'shape=polygon sides=7 skew=0.4 distortion=-0.3 orientation=20 label="deformed"',
      'shape=record label="a|{b|two\\nlines|{c|d}}||e"',
      'shape=plain label=<<table><tr><td colspan="2">wide wide wide</td></tr><tr><td>a</td><td>b</td></tr></table>>',
      'shape=none label=<<table border="3" cellborder="0" cellspacing="6" cellpadding="5"><tr><td rowspan="2" height="90">a</td><td>b</td></tr><tr><td width="70">c</td></tr></table>>',
    ]);
  });

  it('turns, skews and distorts polygons the way Graphviz does', async () => {
    const lists = [
      'orientation=20',
      'skew=0.5',
      'distortion=0.5',
      'skew=-0.3 distortion=0.2 orientation=100',
    ].map((list) => `shape=polygon sides=5 regular=true label="" ${list}`);
    const theirs = await graphvizNodes(lists);
    specs(...lists).forEach((spec, i) => {
      const drawn: number[][] = theirs[i]._draw_.find((step: { op: string }) => step.op === 'p').points;
      const corners = drawn.map(([x, y]) => ({ x, y: -y }));
      const box = boxOf(boundsOfPoints(corners));
      const outline = outlineOf(spec, measureNode(spec));
      assert.ok(outline.kind === 'polygon');
      for (const { x, y } of corners) {
        const expected = { x: (x - box.x) / box.width, y: (y - box.y) / box.height };
        assert.ok(
          outline.corners.some((corner) => distance(corner, expected) < 0.02),
          lists[i],
        );
      }
    });
  });

  it('keeps every label at its size and within its outline', () => {
    const labels = ['Ж', 'ЩИРОКИЙ текст\\l', '日本語のテキスト\\n😀😀', 'a\\nb\\nc\\nd\\r'];
    const shapes = SHAPES.filter((shape) => shape !== 'point');
    for (const spec of specs(
      ...shapes.flatMap((shape) => labels.map((label) => `shape=${shape} label="${label}"`)),
    )) {
      const size = measureNode(spec);
      const { text, content, font } = spec.label;
      const drawn = node('a', { ...size, shape: spec.shape, look: spec.look, label: text, content, font });
      const outlined = { ...drawn, outline: outlineOf(spec, size) };
      for (const mark of texts(nodeMarks(drawn, paletteFor(drawing([drawn]), LIGHT)))) {
        assert.equal(mark.size, 14, spec.shape);
        for (const x of [leftOf(mark) + 0.01, leftOf(mark) + mark.width - 0.01]) {
          for (const y of [mark.y - 10, mark.y])
            assert.ok(isInsideOutline(outlined, { x, y }), `${spec.shape}: ${text}`);
        }
      }
    }
  });

  it('finds the ports of a record at any size', () => {
    const [record] = specs('shape=record label="<l> x|{<t> x|<b> x}"');
    assert.deepEqual(portBox(record, { width: 200, height: 100 }, 'l'), {
      x: -50,
      y: 0,
      width: 100,
      height: 100,
    });
    assert.deepEqual(portBox(record, { width: 400, height: 100 }, 'b'), {
      x: 100,
      y: 25,
      width: 200,
      height: 50,
    });
    assert.equal(portBox(record, { width: 400, height: 100 }, 'none'), undefined);
  });

  it('puts a cell beside one that reaches down from above', () => {
    const [table] = specs(
      'shape=plain label=<<table><tr><td rowspan="2" port="a">x</td><td port="b">x</td></tr><tr><td port="C">x</td></tr></table>>',
    );
    const [a, b, c] = ['a', 'b', 'c'].map((name) => portBox(table, measureNode(table), name)!);
    assert.ok(a.x < b.x && b.x === c.x && b.y < c.y);
    assert.ok(Math.abs(a.height - (b.height + c.height + 2)) < 1e-9);
  });

  it("leaves room for a group's label on the side where it stands", () => {
    const text =
      'digraph { subgraph cluster_a { label=A; a } subgraph cluster_b { label=B; labelloc=b; b } }';
    const [top, bottom] = readGraphText(text, 'a.dot')
      .nodes.filter((spec) => spec.group)
      .map(groupPadding);
    assert.ok(top.top > top.bottom + 16);
    assert.deepEqual([bottom.top, bottom.bottom], [top.bottom, top.top]);
  });
});
