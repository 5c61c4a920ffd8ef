// DOT and GraphML exports read back as the drawing that they were made of, also from one format to the other.
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import assert from 'node:assert/strict';
import { arrangementOf } from '../../src/editing/arrangement';
import { layOutAsStored } from '../../src/editing/lens/stored';
import { exportDrawing } from '../../src/files/export';
import { readGraphText } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import { EDGE_LABEL_SLOTS, routeOf, type Drawing } from '../../src/model/drawing';
import { distance, nearestOnSegment, type Point } from '../../src/model/geometry';
import type { Graph } from '../../src/model/graph';
import { flatten } from '../../src/model/route';

const TEXTS = ['Привет', 'Γειά σου', '你好', 'مرحبا', 'שלום', '🚀'];
const IMAGE = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><!--${'x'.repeat(20_000)}--></svg>`;
const box = (x: number, y: number, label: string) =>
  `<y:Geometry x="${x}" y="${y}" width="60" height="30"/><y:NodeLabel>${label}</y:NodeLabel>`;
const yedNode = (id: string, x: number, y: number) =>
  `<node id="${id}"><data key="o">owner of ${id}</data><data key="g"><y:ShapeNode>${box(x, y, id)}</y:ShapeNode></data></node>`;

const SAMPLES = {
  'looks.dot': String.raw`digraph { label="A title"; bgcolor="white:azure"; gradientangle=60; compound=true; owner=me
    subgraph cluster_a { label=Inner; r [shape=record, label="<p> one|{two|<q> three}", cost=3, page=7] }
    t [shape=plain, label=<<table><tr><td port="c"><b>cell</b></td><td>other</td></tr></table>>]
    d [shape=doublecircle, xlabel=beside, tooltip=tip, URL="https://example.org/"]
    p [shape=polygon, sides=4, regular=true, distortion=0.5, style=filled, fillcolor="red:blue"]
    h [label="<html><b>text", fontsize=10.5]; ghost [style=invis]
    r:q -> t:c [label=go, note="a note"]; t -> d [headlabel=head, taillabel=tail, arrowhead=inv]
    d -> p -> h; d -> h [color="red:blue"]; d -> d; h -> r [lhead=cluster_a]; p -> ghost [style=invis] }`,
  'scripts.dot': `graph { ${TEXTS.map((text, i) => `"${text}" [note="${text}"]; "${text}" -- n${i % 2} [label="${text}"]`).join('; ')} }`,
  'fork.graphml': `<graphml><key id="x" for="node" attr.name="extra"/><graph edgedefault="directed">
    <node id="a"><desc>first</desc><data key="x"><deep n="1">text</deep></data></node><node id="b"/><node id="c"/>
    <edge source="a" target="b" directed="false"/>
    <hyperedge><endpoint node="a" type="out"/><endpoint node="b" type="in"/><endpoint node="c" type="in"/></hyperedge>
    </graph></graphml>`,
  'image.json': JSON.stringify({
    nodes: [
      { id: 'a', image: `data:image/svg+xml;base64,${btoa(IMAGE)}` },
      { id: 'b', rank: 7 },
    ],
    links: [{ source: 'a', target: 'b', since: 2020 }],
  }),
  'folder.graphml': `<graphml xmlns:y="http://www.yworks.com/xml/graphml">
    <key id="g" for="node" yfiles.type="nodegraphics"/><key id="o" for="node" attr.name="owner"/><graph>
    ${yedNode('out', 0, 0)}
    <node id="f" yfiles.foldertype="folder"><data key="g"><y:ProxyAutoBoundsNode><y:Realizers active="1">
      <y:GroupNode>${box(300, 300, 'open')}</y:GroupNode><y:GroupNode>${box(0, 100, 'closed')}</y:GroupNode>
    </y:Realizers></y:ProxyAutoBoundsNode></data>
    <graph>${yedNode('m', 310, 320)}${yedNode('n', 410, 320)}<edge source="m" target="n"/></graph></node>
    <edge source="out" target="n"/></graph></graphml>`,
};

async function exported(format: 'dot' | 'graphml' | 'svg', graph: Graph, drawing = layout(graph)) {
  const { bytes, warnings } = await exportDrawing(format, graph, drawing);
  return { text: Buffer.from(bytes).toString(), warnings };
}
const sample = (name: keyof typeof SAMPLES) => readGraphText(SAMPLES[name], name);
const byId = <T extends { id: string }>(items: T[], id: string) => items.find((item) => item.id === id)!;
const assertNear = (a: Point, b: Point, what: string) => assert.ok(distance(a, b) < 0.1, what);
const strays = (points: Point[], course: Point[]) =>
  points.some((p) => course.slice(1).every((q, i) => distance(p, nearestOnSegment(p, course[i], q)) > 1));

function assertSameDrawing(again: Drawing, drawing: Drawing) {
  const facts = ({ nodes, edges, label, look }: Drawing) => [
    [label?.text, look?.background],
    nodes
      .map(({ id, parent, shape, label, content, support, invisible, outsideLabel, look }) => [
        [id, parent, shape, label, content?.kind, support, invisible, outsideLabel?.text],
        [look?.fill, look?.link, look?.tooltip, look?.image?.data],
      ])
      .sort(),
    edges.map((edge) => [
      [
        edge.id,
        edge.source,
        edge.target,
        edge.directed,
        edge.invisible,
        edge.look?.targetArrow,
        edge.look?.colors,
      ],
      EDGE_LABEL_SLOTS.map((slot) => edge[slot]?.text),
    ]),
  ];
  assert.deepEqual(facts(again), facts(drawing));
  const [from, to] = [drawing.nodes[0], byId(again.nodes, drawing.nodes[0].id)];
  const moved = ({ x, y }: Point) => ({ x: x + to.x - from.x, y: y + to.y - from.y });
  for (const node of drawing.nodes) {
    const twin = byId(again.nodes, node.id);
    assertNear(twin, moved(node), `place of ${node.id}`);
    assertNear({ x: twin.width, y: twin.height }, { x: node.width, y: node.height }, `size of ${node.id}`);
  }
  for (const edge of drawing.edges.filter(({ invisible }) => !invisible)) {
    const twin = byId(again.edges, edge.id);
    const [before, after] = [flatten(routeOf(edge), 0.1).map(moved), flatten(routeOf(twin), 0.1)];
    assert.ok(!strays(before, after) && !strays(after, before), `course of ${edge.id}`);
    if (strays(before, [before[0], before.at(-1)!])) assert.equal(twin.curve, edge.curve, edge.id);
    for (const slot of EDGE_LABEL_SLOTS) if (edge[slot]) assertNear(twin[slot]!, moved(edge[slot]), slot);
  }
}

function assertKeepsAttributes(again: Graph, graph: Graph) {
  const pairs = [
    [graph, again],
    ...graph.nodes.map((node) => [node, byId(again.nodes, node.id)]),
    ...graph.edges.map((edge) => [edge, byId(again.edges, edge.id)]),
  ];
  for (const [{ attributes }, { attributes: kept }] of pairs) {
    for (const name of ['owner', 'cost', 'page', 'note', 'since', 'rank', 'desc', 'extra.xml'])
      assert.equal(kept.get(name) ?? kept.get(`data_${name}`), attributes.get(name), name);
    assert.deepEqual(
      [...kept.keys()].filter((name) => name.startsWith('graphwright')),
      [],
    );
  }
}

describe('exports in a graph format', () => {
  for (const name of Object.keys(SAMPLES) as (keyof typeof SAMPLES)[]) {
    for (const formats of [
      ['dot', 'graphml'],
      ['graphml', 'dot'],
    ] as const) {
      it(`read back the same: ${name} to ${formats.join(' to ')}`, async () => {
        const graph = sample(name);
        const drawing = layout(graph);
        let again = { graph, drawing };
        for (const format of formats) {
          const read = readGraphText(
            (await exported(format, again.graph, again.drawing)).text,
            `g.${format}`,
          );
          again = { graph: read, drawing: layout(read) };
          assertSameDrawing(again.drawing, drawing);
          assertKeepsAttributes(read, graph);
        }
      });
    }

    it(`are drawn by neato -n2 with the same places, courses and labels: ${name}`, async () => {
      const drawing = layout(sample(name));
      const { text } = await exported('dot', sample(name), drawing);
      const { objects, edges } = JSON.parse((await Graphviz.load()).layout(text, 'json0', 'nop2'));
      const nodes = drawing.nodes.filter((node) => !node.group);
      const posOf = (id: string) => objects.find((object) => object.name === id).pos;
      const [left, top] = posOf(nodes[0].id).split(',').map(Number);
      const point = (pair: string) => {
        const [x, y] = pair.split(',').map(Number);
        return { x: x - left + nodes[0].x, y: top - y + nodes[0].y };
      };
      for (const node of nodes) assertNear(point(posOf(node.id)), node, node.id);
      assert.equal(edges.length, drawing.edges.length);
      for (const { tail, head, pos, lp } of edges) {
        const points = pos
          .split(' ')
          .filter((word: string) => !/^[se]/.test(word))
          .map(point);
        const ends = [objects[tail].name, objects[head].name].join();
        const twin = drawing.edges.find(
          (edge) =>
            [edge.source, edge.target].join() === ends &&
            !strays(flatten({ curve: 'bezier', points }, 0.1), flatten(routeOf(edge), 0.1)),
        );
        assert.ok(twin, ends);
        if (twin.label) assertNear(point(lp), twin.label, `label of ${ends}`);
      }
    });
  }

  it('keep data that is markup, and descriptions', () => {
    assert.deepEqual(Object.fromEntries(sample('fork.graphml').nodes[0].attributes), {
      'extra.xml': '<deep n="1">text</deep>',
      desc: 'first',
    });
  });

  it("keep a closed group's members, their places and their edges in GraphML", async () => {
    const graph = sample('folder.graphml');
    const { text, warnings } = await exported('graphml', graph);
    const content = ({ opened }: Graph) => [
      opened!.nodes.map(({ id, parent, folded, label, attributes }) => [
        id,
        parent,
        folded,
        label.text,
        [...attributes],
      ]),
      opened!.nodes.filter(({ parent }) => parent).map(({ position }) => position),
      opened!.edges.map(({ id, source, target }) => `${id}: ${source} ${target}`).sort(),
    ];
    assert.deepEqual(content(graph)[2], ['m->n: m n', 'out->f: out n']);
    assert.deepEqual([content(readGraphText(text, 'g.graphml')), warnings], [content(graph), []]);
  });

  it('write a group that was folded by hand as a folder, with each edge of its members', async () => {
    const whole = readGraphText(
      'digraph { subgraph cluster_a { m [cost=1]; m -> n } x -> m; x -> n; n -> y }',
      'g.dot',
    );
    const { graph, drawing } = layOutAsStored(
      whole,
      {},
      { ...arrangementOf(layout(whole)), folds: { groups: ['cluster_a'] } },
    );
    const { text, warnings } = await exported('graphml', graph, drawing);
    const again = readGraphText(text, 'g.graphml');
    const ends = ({ edges }: Graph) => edges.map(({ source, target }) => source + target).sort();
    assert.deepEqual([ends(again.opened!), warnings], [ends(whole), []]);
    assertKeepsAttributes(again.opened!, whole);
    const shown = layOutAsStored(again, {}).drawing;
    for (const node of drawing.nodes) {
      const offsetIn = ({ nodes }: Drawing) => {
        const [{ x, y }, origin] = [byId(nodes, node.id), byId(nodes, 'x')];
        return { x: x - origin.x, y: y - origin.y };
      };
      assertNear(offsetIn(shown), offsetIn(drawing), node.id);
    }
    assert.match((await exported('dot', graph, drawing)).warnings[0], /without its members/);
  });

  it('let what was changed in yEd win over what yEd cannot say', async () => {
    const { text } = await exported('graphml', sample('looks.dot'));
    const changed = text
      .replace(/>one \| two\nthree</, '>renamed<')
      .replace('color="#FF0000" color2="#0000FF"', 'color="#00FF00"')
      .replaceAll('<y:Shape type="ellipse"/>', '<y:Shape type="diamond"/>')
      .replace(/<y:Point x="[^"]*"/g, '<y:Point x="999"');
    const { nodes, edges } = readGraphText(changed, 'g.graphml');
    assert.deepEqual(
      [
        byId(nodes, 'r').label.text,
        byId(nodes, 'p').look.fill,
        byId(nodes, 'd').shape,
        byId(edges, 'd->d').route!.curve,
      ],
      ['renamed', '#00ff00', 'diamond', 'polyline'],
    );
  });

  it('still open when the details are damaged, and keep a label from being markup in yEd', async () => {
    const { text } = await exported('graphml', sample('looks.dot'));
    assert.match(text, />&lt;html&gt;&amp;lt;html&amp;gt;&amp;lt;b&amp;gt;text</);
    const { nodes } = readGraphText(text.replaceAll('{&quot;shape', '{oops'), 'g.graphml');
    assert.deepEqual([byId(nodes, 'd').shape, byId(nodes, 'h').label.text], ['ellipse', '<html><b>text']);
  });

  it('warn of what is left out or will not show', async () => {
    const warnings = async (format: 'dot' | 'graphml', name: keyof typeof SAMPLES) =>
      (await exported(format, sample(name))).warnings.join();
    assert.match(await warnings('dot', 'folder.graphml'), /without its members/);
    assert.match(await warnings('dot', 'image.json'), /embedded images/);
    assert.match(await warnings('graphml', 'looks.dot'), /records and tables.*no title/);
    assert.match(await warnings('graphml', 'fork.graphml'), /hyperedge/);
    const bell = await exported('graphml', readGraphText('graph { a [note="\x07"] }', 'g.dot'));
    assert.match(bell.warnings.join(), /control characters/);
    assert.deepEqual(
      [await warnings('dot', 'looks.dot'), await warnings('graphml', 'scripts.dot')],
      ['', ''],
    );
  });

  it('leave text in any script as text in SVG', async () => {
    const { text } = await exported('svg', sample('scripts.dot'));
    for (const word of TEXTS) assert.ok(text.includes(`>${word}</text>`), word);
  });
});
