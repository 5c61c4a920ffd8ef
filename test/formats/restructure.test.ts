import assert from 'node:assert/strict';
import { copySource, editSource } from '../../src/formats/edit';
import { withEdits } from '../../src/formats/edit-sequence';
import { readGraphText } from '../../src/formats/read';
import { edgeAppearance, nodeAppearance } from '../../src/model/appearance';
import { edited, nodeOf } from './reading';
import { SHAPES, WEBCOLA, YED, YED_LIVE } from './samples';

const GRAPHML = `<graphml>
  <key id="w" for="node" attr.name="weight" attr.type="int"/>
  <graph edgedefault="directed">
    <!-- kept -->
    <node id="a">
      <data key="w">3</data>
    </node>
    <node id="b"/>
    <node id="c"/>
    <edge source="a" target="b"/>
    <edge source="b" target="c"/>
  </graph>
</graphml>`;

const FILES = {
  DOT: 'digraph {\n  a -> b\n  b -> c\n}\n',
  GraphML: GRAPHML,
  'bare names':
    '{"nodes": ["a", "b", "c"], "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}',
  ...Object.fromEntries(
    Object.entries(SHAPES).map(([name, value]) => [name, JSON.stringify(value, null, 2)]),
  ),
};

const read = (text) => readGraphText(text, 'g');
const after = (text, ...edits) => edits.reduce((so, edit) => edited(so, edit), text);
const pairs = (graph) =>
  graph.edges.map((e) => (e.directed ? [e.source, e.target] : [e.source, e.target].sort()).join('')).sort();
const parents = (graph) => ['a', 'b', 'c'].map((id) => nodeOf(graph, id).parent);
const groupOf = (text) => read(text).nodes.find((node) => node.group).id;
const move = (nodes, parent?) => ({ kind: 'setParent', nodes, parent });
const GROUP = { kind: 'group', nodes: ['a', 'b'], label: 'Two' };

const NODE_LOOK = {
  fill: '#c2dcfa',
  stroke: '#d13438',
  textColor: '#2b8a3e',
  shape: 'diamond',
  dash: 'dashed',
};
const EDGE_LOOK = { stroke: '#d13438', dash: 'dotted', sourceArrow: 'dot', targetArrow: 'vee' };
const styling = (look, nodes, edges) =>
  Object.entries(look).map(([property, value]) => ({ kind: 'setLook', nodes, edges, property, value }));

for (const [name, text] of Object.entries(FILES)) {
  describe(`restructuring ${name}`, () => {
    const [first, second] = read(text).edges.map(({ id }) => id);

    it('groups, moves in and out, and ungroups', () => {
      if (name.startsWith('NetworkX')) return assert.throws(() => after(text, GROUP), /no place for groups/);
      const grouped = after(text, GROUP);
      const id = groupOf(grouped);
      assert.deepEqual(parents(read(grouped)), [id, id, undefined]);
      assert.equal(
        nodeOf(read(grouped), id).label.text || nodeOf(read(grouped), id).outsideLabel.text,
        'Two',
      );
      const moved = after(grouped, move(['c'], id), move(['a']));
      assert.deepEqual(parents(read(moved)), [undefined, id, id]);
      const flat = read(after(moved, { kind: 'ungroup', groups: [id] }));
      assert.deepEqual(
        [flat.nodes.length, parents(flat), pairs(flat)],
        [3, [undefined, undefined, undefined], ['ab', 'bc']],
      );
    });

    it("moves an edge's end, and reverses edges", () => {
      assert.deepEqual(
        pairs(read(after(text, { kind: 'reconnect', edge: first, end: 'target', node: 'c' }))),
        ['ac', 'bc'],
      );
      const reversed = read(after(text, { kind: 'reverse', edges: [first, second] }));
      assert.deepEqual(
        pairs(reversed),
        read(text).edges.map((e) => (e.directed ? e.target + e.source : e.source + e.target)),
      );
    });

    it('styles a node and an edge, or says why not', () => {
      const edits = [...styling(NODE_LOOK, ['a', 'c'], []), ...styling(EDGE_LOOK, [], [first])];
      if (name === 'ELK' || name === 'JSON Canvas')
        return assert.throws(() => after(text, ...edits), /ELK file holds only|Canvas has one colour/);
      const graph = read(after(text, ...edits));
      for (const node of [nodeOf(graph, 'a'), nodeOf(graph, 'c')])
        assert.deepEqual(nodeAppearance(node, node.label.font), NODE_LOOK);
      assert.deepEqual(edgeAppearance(graph.edges[0]), EDGE_LOOK);
      assert.equal(nodeOf(graph, 'b').look.dash, undefined);
    });

    it('takes a direction, or says why not', () => {
      const turn = (...directions) =>
        read(after(text, ...directions.map((direction) => ({ kind: 'setDirection', direction })))).hints;
      if (name === 'JSON Canvas') return assert.throws(() => turn('up'), /no word for a direction/);
      assert.equal(turn('right', 'up').direction, 'up');
      assert.equal(turn('right', 'radial').radial, true);
      assert.deepEqual(
        [turn('radial', 'left').direction, turn('radial', 'left').radial],
        ['left', undefined],
      );
    });

    it('copies a group into every other format', () => {
      const isFlat = name.startsWith('NetworkX');
      const grouped = isFlat ? text : after(text, GROUP);
      const clipboard = copySource(grouped, read(grouped), isFlat ? ['a', 'b'] : [groupOf(grouped)]);
      for (const [other, target] of Object.entries(FILES)) {
        const graph = read(after(target, { kind: 'paste', text: clipboard }));
        assert.deepEqual(pairs(graph), ['a_2b_2', 'ab', 'bc'], other);
        assert.deepEqual(
          graph.nodes.filter((node) => node.parent !== undefined).map(({ id }) => id),
          isFlat || other.startsWith('NetworkX') ? [] : ['a_2', 'b_2'],
          other,
        );
      }
    });
  });
}

describe('restructuring particular files', () => {
  const duplicated = (text, ...nodes) =>
    after(text, { kind: 'paste', text: copySource(text, read(text), nodes) });

  it('pastes records into JSON as boxes', () => {
    const text = 'digraph { p [shape=record, label="1|2"]; q [shape=Mrecord] }';
    const pasted = after(FILES.d3, { kind: 'paste', text });
    const shapes = ['p', 'q'].map((id) => nodeAppearance(nodeOf(read(pasted), id), undefined).shape);
    assert.deepEqual(shapes, ['box', 'rounded']);
    assert.doesNotMatch(pasted, /record/);
  });

  it('writes a GraphML group like its neighbours, and ungroups it without a trace but its key', () => {
    const grouped = after(GRAPHML, { ...GROUP, nodes: ['a'] });
    const group = `    <node id="group">
      <data key="label">Two</data>
      <graph id="group:" edgedefault="directed">
        <node id="a">
          <data key="w">3</data>
        </node>
      </graph>
    </node>\n`;
    assert.ok(grouped.includes(group), grouped);
    const lines = (text) =>
      text
        .split('\n')
        .filter((line) => !line.includes('id="label"'))
        .sort();
    assert.deepEqual(lines(after(grouped, { kind: 'ungroup', groups: ['group'] })), lines(GRAPHML));
  });

  it('keeps an edge that is declared in a group which goes', () => {
    const text =
      '<graphml><graph><node id="g"><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></node></graph></graphml>';
    const elk =
      '{"id": "r", "children": [{"id": "g", "children": [{"id": "a"}, {"id": "b"}], "edges": [{"id": "e", "sources": ["a"], "targets": ["b"]}]}]}';
    for (const each of [text, elk])
      assert.deepEqual(pairs(read(after(each, { kind: 'ungroup', groups: ['g'] }))), ['ab']);
  });

  it('declares the port of a side in GraphML', () => {
    const text = after(GRAPHML, {
      kind: 'reconnect',
      edge: 'a->b',
      end: 'target',
      node: 'c',
      port: { compass: 'w' },
    });
    assert.match(
      text,
      /<node id="c">\s*<port name="west"\/>[^]*<edge source="a" target="c" targetport="west"\/>/,
    );
  });

  it('duplicates with all data', () => {
    assert.equal(nodeOf(read(duplicated(GRAPHML, 'a')), 'a_2').attributes.get('weight'), '3');
    const node = { id: 'a', size: 2, tags: { x: [true, null] } };
    assert.deepEqual(JSON.parse(duplicated(JSON.stringify({ nodes: [node], links: [] }), 'a')).nodes[1], {
      ...node,
      id: 'a_2',
    });
    const graph = read(duplicated(YED, 'u', 'i'));
    for (const id of ['u', 'i'])
      assert.deepEqual(
        [nodeOf(graph, `${id}_2`).label, nodeOf(graph, `${id}_2`).look],
        [nodeOf(graph, id).label, nodeOf(graph, id).look],
      );
  });

  it("changes yEd's graphics", () => {
    const graph = read(
      after(YED, ...styling({ ...NODE_LOOK, dash: 'dotted' }, ['a'], []), ...styling(EDGE_LOOK, [], ['e0']), {
        kind: 'reverse',
        edges: ['e0'],
      }),
    );
    const [node, [edge]] = [nodeOf(graph, 'a'), graph.edges];
    assert.deepEqual(nodeAppearance(node, node.label.font), { ...NODE_LOOK, dash: 'dotted' });
    assert.deepEqual({ ...edgeAppearance(edge), textColor: 0 }, { ...EDGE_LOOK, textColor: 0 });
    assert.deepEqual(edge.route.points, read(YED).edges[0].route.points.toReversed());
  });

  it('gives an element of yEd Live a changed copy of its style', () => {
    const edge = read(YED_LIVE).edges[0].id;
    const graph = read(
      after(
        YED_LIVE,
        ...styling(NODE_LOOK, ['b'], []),
        ...styling({ ...EDGE_LOOK, sourceArrow: 'odiamond' }, [], [edge]),
      ),
    );
    assert.deepEqual(nodeAppearance(nodeOf(graph, 'b'), nodeOf(graph, 'b').label.font), NODE_LOOK);
    assert.deepEqual(edgeAppearance(graph.edges[0]), { ...EDGE_LOOK, sourceArrow: 'odiamond' });
    assert.deepEqual(nodeOf(graph, 'a').look, nodeOf(read(YED_LIVE), 'a').look);
  });

  it('groups in the files of yEd, yEd Live and WebCola', () => {
    for (const [text, ids] of [
      [YED, ['u', 'g']],
      [YED_LIVE, ['a', 'b']],
      [JSON.stringify(WEBCOLA), ['inner', 'c']],
    ]) {
      const grouped = after(text, { ...GROUP, nodes: ids });
      assert.deepEqual(
        ids.map((id) => nodeOf(read(grouped), id).parent),
        ['group', 'group'],
      );
      const back = read(after(grouped, { kind: 'ungroup', groups: ['group'] }));
      assert.deepEqual(
        ids.map((id) => nodeOf(back, id).parent),
        ids.map((id) => nodeOf(read(text), id).parent),
      );
    }
  });

  it('changes the ends in a list of edges, which has no place for the rest', () => {
    const text = 'source,target\na,b\nb,c\n';
    const graph = readGraphText(text, 'g.csv');
    const result = (edit) => withEdits(text, editSource(text, graph, edit));
    assert.equal(result({ kind: 'reverse', edges: ['a->b'] }), 'source,target\nb,a\nb,c\n');
    assert.equal(
      result({ kind: 'reconnect', edge: 'b->c', end: 'target', node: 'a' }),
      'source,target\na,b\nb,a\nc,\n',
    );
    assert.throws(() => result(GROUP), /no place for groups/);
    assert.deepEqual(pairs(read(copySource(text, graph, ['a', 'b']))), ['ab']);
  });

  it('refuses to lose an edge that ends at a group', () => {
    const text =
      '{"nodes": [{"id": "g"}, {"id": "a", "parent": "g"}, {"id": "b"}], "edges": [{"source": "b", "target": "g"}]}';
    assert.throws(() => after(text, { kind: 'ungroup', groups: ['g'] }), /would be lost/);
  });
});
