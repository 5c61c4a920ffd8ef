import assert from 'node:assert/strict';
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import fc from 'fast-check';
import { exportDrawing } from '../../../src/files/export';
import { layout, toSvg } from '../../../src/index';
import { EDGE_STYLES } from '../../../src/model/style';
import { byId, draw, near, read, stages } from './drawing';

const exported = async (text, format, options = {}) =>
  Buffer.from((await exportDrawing(format, read(text), draw(text), options)).bytes);
const away = ([x, y], node) => Math.hypot(x - node.x, y - node.y);

describe('the ends of edges', () => {
  for (const edges of EDGE_STYLES) {
    for (const style of ['layered', 'stress', 'tree']) {
      it(`run on to the middle where they are not clipped: ${style}, ${edges}`, () => {
        const text = 'digraph { a -> b [tailclip=false, headclip=false]; a -> c; a -> d }';
        for (const drawing of stages(text, ['b', -70, 45], 'b -> e', { edges, style })) {
          const [{ a, b }, { points }] = [byId(drawing), drawing.edges[0]];
          near(away(points[0], a), 0, 1);
          near(away(points.at(-1), b), 0, 1);
        }
      });

      it(`stop at a shape that is smaller than its label: ${style}, ${edges}`, () => {
        const text = `digraph { node [fixedsize=shape, shape=circle, width=0.3]
          a [label="a very long label"]; b [label="another long label"]; r -> a; r -> b; s -> a; t -> a }`;
        for (const drawing of stages(text, ['a', -50, 40], 'u -> a', { edges, style })) {
          const nodes = byId(drawing);
          assert.ok(nodes.a.width > 100);
          for (const { target, points } of drawing.edges)
            if (target === 'a') near(away(points.at(-1), nodes.a), 10.8, 1.5);
        }
      });
    }

    it(`start in the middle of a field: ${edges}`, () => {
      const text =
        'digraph { rankdir=LR; node [shape=record]; a [label="{4|<n>}"]; b [label="{<v>15|}"]; a:n:c -> b:v [tailclip=false] }';
      for (const drawing of stages(text, ['b', 40, 50], 'b -> c', { edges })) {
        const [{ a }, [[x, y]]] = [byId(drawing), drawing.edges[0].points];
        assert.ok(x > a.x + 5 && x < a.x + a.width / 2 - 5);
        near(y, a.y);
      }
    });

    it(`are shared by samehead and sametail: ${edges}`, () => {
      const text = `digraph { rankdir=BT; top [width=2]; { a b c } -> top [samehead=h]; { d e } -> top [samehead=i]
        low -> { a b } [sametail=t] }`;
      for (const drawing of stages(text, ['a', -60, 10], 'f -> top [samehead=h]', { edges })) {
        const ends = (names, at) =>
          new Set(
            drawing.edges
              .filter(({ source }) => names.includes(source))
              .map(({ points }) => points.at(at).map(Math.round).join()),
          );
        assert.equal(ends(['a', 'b', 'c', 'f'], -1).size, 1);
        assert.equal(ends(['a', 'b', 'c', 'd', 'e'], -1).size, 2);
        assert.equal(ends(['low'], 0).size, 1);
      }
    });
  }

  it('are drawn over the nodes where they lie inside them, unless edges come first', () => {
    const isEdgeLast = (more) => {
      const svg = toSvg(draw(`graph { splines=line; ${more}; a -- b }`));
      return svg.indexOf('class="edge"') > svg.indexOf('class="node"');
    };
    assert.deepEqual(
      ['x', 'edge [tailclip=false]', 'edge [tailclip=false]; outputorder=edgesfirst'].map(isEdgeLast),
      [false, true, false],
    );
  });

  it('have their labels at labeldistance and labelangle, also once that is typed into an arranged picture', () => {
    const text = (place) => `digraph { ranksep=2; a -> b [headlabel=h, taillabel=t, ${place}]; c }`;
    const [fresh, dragged] = stages(text('labeldistance=4, labelangle=60'), ['c', 200, 0], 'd');
    const retyped = draw(text('labeldistance=4, labelangle=-60'), { previous: dragged });
    for (const [
      {
        edges: [{ points, sourceLabel, targetLabel }],
      },
      side,
    ] of [
      [fresh, 1],
      [dragged, 1],
      [retyped, -1],
    ]) {
      near(sourceLabel.x - points[0][0], side * 34.6);
      near(sourceLabel.y - points[0][1], 20);
      near(targetLabel.x - points.at(-1)[0], -side * 34.6);
      near(targetLabel.y - points.at(-1)[1], -20);
    }
  });
});

describe('the inside of a node', () => {
  it('has the image at imagepos', () => {
    for (const [imagepos, x, y] of [
      ['tl', 9, 9],
      ['mc', 70, 34],
      ['mr', 131, 34],
      ['bc', 70, 59],
    ]) {
      const graph = read(`graph { a [shape=box, width=2, height=1, image="i.png", imagepos=${imagepos}] }`);
      Object.assign(graph.images[0].image, { data: 'data:image/png;base64,AA==', width: 20, height: 20 });
      assert.match(toSvg(layout(graph)), new RegExp(`<image [^>]*x="${x}" y="${y}"`));
    }
  });

  it('has left-set lines at the side of the label with nojustify', () => {
    const left = (more) =>
      Number(
        /<text x="([\d.]+)"/.exec(toSvg(draw(`graph { a [shape=box, width=3, label="x\\l", ${more}] }`)))[1],
      );
    assert.ok(left('') < 20 && left('nojustify=true') > 100);
  });
});

describe('layerselect', () => {
  it('hides what Graphviz hides', async () => {
    const graphviz = await Graphviz.load();
    const range = fc.constantFrom('', '', 'p', 'q', 'r', 'all', 'p:q', 'q:all', '3', 'p,r', 'r:q', 'other');
    const selection = fc.constantFrom('p', 'q', 'r', '2', 'q:r', 'p,r');
    const property = fc.property(
      fc.array(range, { minLength: 8, maxLength: 8 }),
      selection,
      (ranges, select) => {
        const [a, b, c, d, e, f, g, h] = ranges.map((each) => `layer="${each}"`);
        const text = `digraph { layers="p:q:r"; layerselect="${select}"
        subgraph cluster_k { ${a}; k [${b.replace('""', 'q')}] } a [${b}]; b [${c}]; c [${d}]; d [${e}]; a -> b [${f}]; b -> c [${g}]; a -> c [${h}] }`;
        const titles = [
          ...graphviz.layout(text, 'svg', 'dot').matchAll(/class="(?:node|edge|cluster)">\s*<title>(.*?)</g),
        ];
        const { nodes, edges } = read(text);
        const shown = [...nodes, ...edges]
          .filter((each) => !each.invisible)
          .map((each) => (each.source ? `${each.source}&#45;&gt;${each.target}` : each.id));
        assert.deepEqual(new Set(shown), new Set(titles.map(([, title]) => title)));
      },
    );
    fc.assert(property, { seed: 3, numRuns: 120 });
  });

  it('takes other separators, and draws all if it names no layer', () => {
    const hidden = (graph) =>
      read(`graph { ${graph}; a [layer="one way"]; b [layer="two^one way"]; c [layer=two] }`)
        .nodes.filter((node) => node.invisible)
        .map(({ id }) => id);
    assert.deepEqual(hidden('layers="one way]two"; layersep="]"; layerlistsep="^"; layerselect="one way"'), [
      'c',
    ]);
    assert.deepEqual(hidden('layers="one:two"; layerselect=three'), []);
    assert.match(read('graph { layerselect=x }').problems[0].message, /names none/);
  });
});

describe('the sheet of an export', () => {
  const chain = (graph) => `digraph { ${graph}; a -> b -> c -> d -> e }`;
  const svgSize = (graph) =>
    /width="([\d.]+)pt" height="([\d.]+)pt"/
      .exec(toSvg(draw(chain(graph))))
      .slice(1)
      .map(Number);
  const pngHeight = async (graph, options) => (await exported(chain(graph), 'png', options)).readUInt32BE(20);
  const [width, height] = svgSize('label=""');

  it('shrinks to size, and grows to it only with "!"', () => {
    assert.equal(svgSize('size="2,2"')[1], 144);
    assert.equal(svgSize('size=0.5')[1], 36);
    assert.equal(svgSize('size="20,20"')[1], height);
    assert.equal(svgSize('size="20,20!"')[1], 1440);
    assert.equal(svgSize('size="0,0"')[1], height);
  });

  it('has pad round it, and is turned', () => {
    assert.deepEqual(svgSize('pad="1,0.5"'), [width - 16 + 144, height - 16 + 72]);
    for (const turn of ['rotate=90', 'landscape=true', 'orientation=Landscape'])
      assert.deepEqual(svgSize(turn), [height, width]);
    assert.deepEqual(svgSize('rotate=0; landscape=true'), [width, height]);
  });

  it('has dpi in a PNG, unless a scale is chosen', async () => {
    assert.equal(await pngHeight('size="2,2"; dpi=200'), 400);
    assert.equal(await pngHeight('size="3,3"; resolution=50'), 150);
    assert.equal(await pngHeight('size="2,2"; dpi=200', { scale: 1 }), 144);
    assert.equal(await pngHeight('rotate=90; dpi=72'), width);
  });

  it('is the page of a PDF', async () => {
    const pdf = (await exported(chain('size="2,2"; rotate=90'), 'pdf')).toString('latin1');
    assert.match(pdf, /MediaBox \[0 0 [\d.]+ 144\]/);
    assert.match(pdf, /\/Rotate 270/);
  });
});

describe('id, class and target', () => {
  const text = String.raw`digraph g { id=top; class=dark; node [id="n_\N"]; subgraph cluster_k { id=k; class=zone; a }
    a [class="x y", URL="https://example.org", target=_blank]; b [id=n_a, class="\"><script>"]
    c [label=<<table><tr><td href="c.html" target="side">c</td></tr></table>>]
    a -> b [id=e1, class=hot, edgeURL="e.html", edgetarget=_top] }`;

  it('reach the SVG as text, and no id twice', () => {
    const svg = toSvg(draw(text));
    for (const part of [
      '<g class="graph dark" id="top">',
      '<g class="group zone" data-id="cluster_k" id="k">',
      '<g class="node x y" data-id="a" id="n_a"><a href="https://example.org" target="_blank">',
      '<g class="node &quot;&gt;&lt;script&gt;" data-id="b">',
      '<a href="c.html" target="side">',
      '<g class="edge hot" data-id="e1" id="e1"><a href="e.html" target="_top">',
    ])
      assert.ok(svg.includes(part), part);
  });
});

describe('an export that is read again', () => {
  const text = `digraph { size="3,3"; pad=0.3; class=g; a [fixedsize=shape, width=0.2, label="a long label", class=n]
    a -> b [headclip=false]; a -> c; b -> d [samehead=h]; c -> d [samehead=h] }`;

  it('keeps the boxes of a treemap in DOT, and its edges hidden', async () => {
    const { nodes, edges } = read((await exported('graph { layout=patchwork; a -- b }', 'dot')).toString());
    assert.deepEqual([nodes[0].shape, edges[0].invisible], ['box', true]);
  });

  for (const format of ['json', 'dot', 'graphml']) {
    it(`gives the same picture from ${format}`, async () => {
      const [first, again] = [
        draw(text),
        layout(read((await exported(text, format)).toString(), `g.${format}`)),
      ];
      assert.deepEqual(again.look.sheet, first.look.sheet);
      Object.values(again.nodes[0].look.shapeSize).forEach((side, i) => near(side, [14.4, 36][i], 0.05));
      near(again.nodes[0].width, first.nodes[0].width, 0.05);
      near(away(again.edges[0].points.at(-1), byId(again).b), 0);
    });
  }
});
