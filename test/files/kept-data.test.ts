// What reading has no use for still reaches an export. Graphviz and a plain XML parse are the judges.
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import assert from 'node:assert/strict';
import { show } from '../../src/editing/lens/show';
import { exportDrawing } from '../../src/files/export';
import { readGraphText } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { Lens } from '../../src/model/lens';

async function exported(format: 'dot' | 'graphml', source: string, lens: Lens = {}) {
  const { graph } = show(readGraphText(source, 'g'), { lens });
  const drawing = layout(graph);
  const { bytes, warnings } = await exportDrawing(format, graph, drawing);
  const text = Buffer.from(bytes).toString();
  return { text, warnings: warnings.join(' '), drawing, again: readGraphText(text, `g.${format}`) };
}

async function byGraphviz(text: string) {
  const json = JSON.parse((await Graphviz.load()).layout(text, 'json0', 'nop2'));
  const subgraphs = json.objects.slice(0, json._subgraph_cnt).map((subgraph) => ({
    ...subgraph,
    name: subgraph.name.replace(/^%\d+$/, ''),
    nodes: (subgraph.nodes ?? [])
      .map((index) => json.objects[index].name)
      .sort()
      .join(''),
  }));
  return { ...json, subgraphs };
}

function all(parent: { children: unknown[] }, name: string): XmlElement[] {
  return parent.children.flatMap((child) =>
    child instanceof XmlElement ? [...(child.name === name ? [child] : []), ...all(child, name)] : [],
  );
}
const own = ({ children }: XmlElement, key: string) =>
  children.find((child) => child instanceof XmlElement && child.attributes.key === key) as XmlElement;
const some = (attributes: ReadonlyMap<string, string>, pattern: RegExp) =>
  Object.fromEntries([...attributes].filter(([name]) => pattern.test(name)));
const parents = ({ nodes }) => nodes.map(({ id, parent }) => `${id} ${parent}`).sort();

describe('a DOT source', () => {
  const DOT = `strict digraph { ratio=2
    subgraph team { owner=<<b>me</b>>; a [kind=1]; subgraph cluster_x { b; { rank=same; c d } } }
    { subgraph cluster_y { e [kind=1] } } { subgraph cluster_y { f; b } }
    subgraph cluster_empty { note=none } a -> { b c } [key=k]; d -> e }`;

  it('keeps its subgraphs, strictness and keys in DOT', async () => {
    const { text, warnings, again, drawing } = await exported('dot', DOT);
    const { subgraphs, strict, data_ratio, ratio } = await byGraphviz(text);
    assert.deepEqual(
      subgraphs.map(({ name, nodes, owner, rank, note }) => [name, nodes, owner, rank, note].join()).sort(),
      [
        ',bf,,,',
        ',cd,<b>me</b>,same,',
        ',e,,,',
        'cluster_empty,,,,none',
        'cluster_x,bcd,<b>me</b>,,',
        'cluster_y,bf,,,',
        'cluster_y,e,,,',
        'team,abcd,<b>me</b>,,',
      ],
    );
    assert.ok(!subgraphs.find(({ name }) => name === 'cluster_empty').bb);
    assert.match(text, /owner=<<b>me<\/b>>/);
    assert.deepEqual([strict, data_ratio, ratio, warnings], [true, '2', undefined, '']);
    assert.deepEqual(
      again.edges.map(({ attributes }) => attributes.get('key')),
      ['k', 'k', undefined],
    );
    assert.deepEqual(parents(again), parents(drawing));
  });

  it('keeps the groups and edges of a view, and what is left of its subgraphs', async () => {
    for (const lens of [{ folded: ['cluster_x'] }, { group: { attribute: 'kind' } }]) {
      const { text, again, drawing } = await exported('dot', DOT, lens);
      assert.deepEqual([parents(again), again.edges.length], [parents(drawing), drawing.edges.length]);
      assert.equal((await byGraphviz(text)).subgraphs.find(({ name }) => name === 'team').owner, '<b>me</b>');
    }
  });

  it('keeps braces that only inherit their rank', async () => {
    const { again } = await exported('dot', 'digraph { subgraph cluster_a { rank=same; { a b } c } }');
    assert.deepEqual(again.hints.ranks, [{ kind: 'same', nodes: ['a', 'b'] }]);
  });

  it('has what GraphML cannot hold named in a warning', async () => {
    assert.match((await exported('graphml', DOT)).warnings, /subgraphs.*note.*strict/);
    assert.equal((await exported('graphml', 'digraph { label=""; a -> { b c } }')).warnings, '');
  });

  it('leaves Graphviz no label with an empty first line, and reads it back as it was', async () => {
    const source = String.raw`digraph { label="\nT"; a [label="\n\na"]
      r [shape=record, label="\nx|{<p> \ly|z\|\nw}"]; a -> r [label="\le"] }`;
    const { text, again, drawing } = await exported('dot', source);
    assert.doesNotMatch(text, /label="\\[nl]/);
    assert.equal(text.split('&#32;').length - 1, 5);
    const labels = ({ label, nodes, edges }) => [label, ...[...nodes, ...edges].map((each) => each.label)];
    const texts = (graph) => labels(graph).map((label) => label.text ?? label);
    assert.deepEqual(texts(again), texts(drawing));
  });

  it('has a title that slid clear of an edge drawn there by Graphviz too', async () => {
    const source = 'digraph { subgraph cluster_a { label=T; b [width=3] } a -> b }';
    const [{ lp, bb }] = (await byGraphviz((await exported('dot', source)).text)).subgraphs;
    const [[x, y], [left, , right, top]] = [lp, bb].map((list) => list.split(',').map(Number));
    assert.ok(Math.abs(x - (left + right) / 2) > 5 && y < top && y > top - 25, `${lp} in ${bb}`);
  });
});

describe('a GraphML source', () => {
  const GRAPHML = `<!DOCTYPE graphml [<!ENTITY who "me">]>
    <graphml xmlns:v="urn:v" xmlns:y="urn:not-yed"><desc>file</desc>
    <key id="d0" for="node" attr.name="cost" attr.type="float"><desc>in euros</desc><default>1</default></key>
    <key id="d0" for="edge" attr.name="since" attr.type="long"/>
    <key id="m" attr.name="meta"/><key id="t" for="node" attr.name="UserTags" y:attr.uri="urn:tags"/>
    <key id="r" for="graphml" yfiles.type="resources"/>
    <data key="m">outside</data>
    <graph edgedefault="directed">
      <node id="a" v:flag="up"><data key="m"><v:deep n="1">&who;<![CDATA[&]]></v:deep></data>
        <data key="t"><y:Json>[1]</y:Json></data><data key="stray">kept</data>
        <port name="p"><data key="m">plug</data><port name="q"/></port></node>
      <node id="g"><graph id="inner"><data key="m">inside</data><node id="b"><v:note/></node></graph></node>
      <edge source="a" target="b" sourceport="q"><desc>why</desc><data key="d0">7</data></edge>
      <hyperedge id="h"><endpoint node="a" port="p" type="out"><data key="m">end</data></endpoint>
        <endpoint node="b" type="in"/></hyperedge>
    </graph>
    <data key="r"><y:Resources><y:Resource id="1">unused</y:Resource></y:Resources></data></graphml>`;

  it('keeps its keys, ports, markup and outer data in GraphML, also the second time', async () => {
    const first = await exported('graphml', GRAPHML);
    for (const { text, warnings } of [first, await exported('graphml', first.text)]) {
      const root = parseXml(text).root!;
      const [keys, [a], edges] = ['key', 'node', 'edge'].map((name) => all(root, name));
      const key = (name: string) => keys.filter(({ attributes }) => attributes['attr.name'] === name);
      assert.equal(new Set(keys.map(({ attributes }) => attributes.id)).size, keys.length);
      assert.deepEqual(
        [...key('cost'), ...key('since')].map(({ attributes, text }) => [
          attributes['attr.type'],
          text.replace(/\s+/g, ''),
        ]),
        [
          ['float', 'ineuros1'],
          ['long', ''],
        ],
      );
      assert.deepEqual(
        [root, all(root, 'graph')[1], all(a, 'port')[0], a].map((owner) => own(owner, 'm').text),
        ['outside', 'inside', 'plug', '&who;&'],
      );
      assert.deepEqual(
        [root.attributes['xmlns:v'], a.attributes['v:flag'], own(a, 't').attributes['xmlns:y']],
        ['urn:v', 'up', 'urn:not-yed'],
      );
      assert.deepEqual(
        ['desc', 'port', 'v:deep', 'v:note', 'y:Resource'].map((name) => all(root, name).length),
        [3, 2, 1, 1, 1],
      );
      assert.deepEqual(
        edges.map(({ attributes }) => attributes.sourceport),
        ['q', 'p', undefined],
      );
      assert.deepEqual(
        [own(a, key('stray')[0].attributes.id), own(edges[1], key('endpoint.meta')[0].attributes.id)].map(
          (data) => data.text,
        ),
        ['kept', 'end'],
      );
      assert.doesNotMatch(warnings, /Left out/);
    }
  });

  it('keeps them as attributes in DOT, and warns of the rest', async () => {
    const { text, warnings } = await exported('dot', GRAPHML);
    const graph = await byGraphviz(text);
    const a = graph.objects.find(({ name }) => name === 'a');
    assert.deepEqual(
      [graph['graphml.meta'], graph['graphml.desc'], graph.subgraphs[0]['graph.meta']],
      ['outside', 'file', 'inside'],
    );
    assert.deepEqual([a.ports, a['port.p.meta'], a['UserTags.xml']], ['p,q', 'plug', '<y:Json>[1]</y:Json>']);
    assert.deepEqual(graph.edges.flatMap(({ sourceport }) => sourceport ?? []).sort(), ['p', 'q']);
    assert.equal(warnings, 'Left out of the source: the descriptions of keys.');
  });

  it('does not bring back a threshold that the export has applied', async () => {
    const source = `<graphml><key id="b" for="graph" attr.name="thresholdby"><default>w</default></key>
      <key id="t" for="graph" attr.name="threshold"/><graph><data key="t">2</data><node id="a"/></graph></graphml>`;
    assert.deepEqual([...(await exported('graphml', source)).again.attributes], []);
  });
});

describe('a JSON source', () => {
  for (const format of ['dot', 'graphml'] as const) {
    it(`keeps nested values, and those whose name is taken, in ${format}`, async () => {
      const node = { id: 'a', uses: [{ n: 1 }], tags: ['x,y', 'z'], a: { b: { c: { d: { e: 5 } } } } };
      const source = JSON.stringify({
        schema: [[1]],
        nodes: [{ ...node, role: 'outer', data: { role: 'inner' } }, { id: 'b' }],
        links: [{ source: 'a', target: 'b', w: 3 }],
      });
      const { again } = await exported(format, source);
      assert.deepEqual(some(again.nodes[0].attributes, /\.|role/), {
        role: 'outer',
        'data.role': 'inner',
        'uses.json': '[{"n":1}]',
        'tags.json': '["x,y","z"]',
        'a.b.c.d.e': '5',
      });
      assert.deepEqual(some(again.attributes, /json/), { 'schema.json': '[[1]]' });
      assert.deepEqual(some(again.edges[0].attributes, /^(w|source|target)$/), { w: '3' });
    });
  }

  it("keeps a Cytoscape node's own source, and adds nothing to the nodes of a list of edges", async () => {
    const cytoscape = await exported('graphml', '[{"group": "nodes", "data": {"id": "a", "source": "x"}}]');
    assert.deepEqual([...cytoscape.again.nodes[0].attributes], [['source', 'x']]);
    const list = await exported('graphml', '[{"source": "a", "target": "b", "uses": [[]]}]');
    assert.deepEqual(
      [...list.again.nodes, ...list.again.edges].map(({ attributes }) => [...attributes.keys()]),
      [[], [], ['uses.json']],
    );
  });
});
