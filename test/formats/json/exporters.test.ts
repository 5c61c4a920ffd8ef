import ELK from 'elkjs';
import assert from 'node:assert/strict';
import { looksLikeGraph } from '../../../src/formats/json/sniff';
import { edited, ends, ids, json, labels, nodeOf, problems, refuses, xml } from '../reading';

const at = (graph, id) => nodeOf(graph, id).position;
const lines = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

describe('maps', () => {
  const PLACES = { home: [10, 60], north: [10, 60.01], east: [10.02, 60] };
  const nodes = (x, y, places = PLACES) =>
    Object.entries(places).map(([id, p]) => ({ id, [x]: p[0], [y]: p[1] }));

  it('have north up, and the same scale both ways', () => {
    for (const file of [
      { nodes: nodes('lon', 'lat') },
      { graph: { crs: 'epsg:4326' }, nodes: nodes('x', 'y') },
    ]) {
      const graph = json(file);
      const ratio =
        (at(graph, 'home').y - at(graph, 'north').y) / (at(graph, 'east').x - at(graph, 'home').x);
      assert.ok(Math.abs(ratio - 1) < 0.01, `${ratio}`);
    }
  });

  it('in metres are only turned', () => {
    const graph = json({
      graph: { crs: 'EPSG:32633' },
      nodes: nodes('x', 'y', { a: [5e5, 6e6], b: [5e5 + 300, 6e6 + 400] }),
    });
    assert.deepEqual([at(graph, 'b').x - at(graph, 'a').x, at(graph, 'b').y - at(graph, 'a').y], [300, -400]);
  });

  it('stay together over the date line', () => {
    const graph = json({ nodes: nodes('lng', 'lat', { fiji: [178, -18], samoa: [-172, -14] }) });
    assert.ok(at(graph, 'fiji').x < at(graph, 'samoa').x);
  });
});

describe("other programs' JSON", () => {
  it("adds up React Flow's corners", () => {
    const measured = { width: 100, height: 40 };
    const graph = json({
      nodes: [
        { id: 'g', data: {}, position: { x: 100, y: 100 }, style: { width: 400, height: 300 } },
        { id: 'h', data: {}, position: { x: 10, y: 20 }, parentNode: 'g' },
        { id: 'a', data: {}, position: { x: 1, y: 2 }, parentId: 'h', measured },
        { id: 'b', data: {}, position: { x: 0, y: 0 }, measured },
      ],
    });
    assert.deepEqual(
      ['a', 'b', 'g'].map((id) => at(graph, id)),
      [
        { x: 161, y: 142 },
        { x: 50, y: 20 },
        { x: 300, y: 250 },
      ],
    );
  });

  it("gives one picture in all of ELK's coordinate modes", async () => {
    const box = (id) => ({ id, width: 40, height: 30 });
    const link = (a, b) => ({
      id: a + b,
      sources: [a],
      targets: [b],
      labels: [{ text: 'x', width: 9, height: 9 }],
    });
    const picture = async (outer, inner) => {
      const group = {
        id: 'g',
        layoutOptions: inner,
        children: [box('a'), { id: 'h', children: [box('b'), box('c')] }],
        edges: [link('b', 'c')],
      };
      const layoutOptions = { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN', ...outer };
      const { nodes, edges } = json(
        await new ELK().layout({
          id: 'r',
          layoutOptions,
          children: [box('x'), group],
          edges: [link('x', 'a'), link('a', 'b')],
        }),
      );
      return [nodes.map((node) => node.position), edges.map((edge) => [edge.route, edge.labelPosition])];
    };
    const usual = await picture({}, {});
    for (const shapes of ['PARENT', 'ROOT'])
      for (const edges of ['CONTAINER', 'PARENT', 'ROOT']) {
        const modes = { 'elk.json.shapeCoords': shapes, 'elk.json.edgeCoords': edges };
        assert.deepEqual(await picture(modes, {}), usual, `${shapes} ${edges}`);
        assert.deepEqual(await picture({}, modes), usual, `inner ${shapes} ${edges}`);
      }
  });

  it("takes and edits graphlib's labels", () => {
    const text = JSON.stringify({
      nodes: [
        { v: 'a', value: { label: 'A' } },
        { v: 'b', value: 'B' },
      ],
      edges: [{ v: 'a', w: 'b', value: { label: 'x' } }],
    });
    assert.deepEqual([labels(json(text)), json(text).edges[0].label.text], [['A', 'B'], 'x']);
    assert.equal(edited(text, { kind: 'setNodeLabel', node: 'a', label: 'Z' }), text.replace('"A"', '"Z"'));
  });

  it("reads Neo4j's exports and results", () => {
    const [a, b] = ['A', 'B'].map((name, id) => ({ labels: ['P'], properties: { name }, id: `${id}` }));
    const [n, m] = [a, b].map(({ id, ...rest }) => ({ identity: +id, ...rest }));
    const apoc = {
      type: 'relationship',
      id: '0',
      label: 'KNOWS',
      start: { id: '0', labels: ['P'] },
      end: { id: '1' },
    };
    const http = { id: '0', type: 'KNOWS', startNode: '0', endNode: '1', properties: {} };
    const row = { n, r: { identity: 0, start: 0, end: 1, type: 'KNOWS', properties: {} }, m };
    const results = { results: [{ data: [{ graph: { nodes: [a, b], relationships: [http] } }] }] };
    for (const file of [
      { nodes: [a, b], rels: [apoc] },
      lines(a, b, apoc),
      [a, b, apoc],
      [row, row],
      results,
    ]) {
      const graph = json(file);
      assert.deepEqual(
        [labels(graph), ends(graph), graph.edges[0].label.text, problems(graph)],
        [['A', 'B'], ['0>1'], 'KNOWS', []],
      );
    }
  });

  it("takes NetworkX's parent for data, and its keys for no duplicates", () => {
    const nodes = [{ id: 'a' }, { id: 'b', parent: 'a' }];
    const graph = json({
      multigraph: true,
      nodes,
      edges: [
        { source: 'a', target: 'b', key: 'k' },
        { source: 'b', target: 'a', key: 'k' },
      ],
    });
    assert.deepEqual([graph.nodes.filter((node) => node.group), problems(graph)], [[], []]);
    assert.deepEqual(
      graph.edges.map((edge) => edge.id),
      ['k', 'k#2'],
    );
    const edges = '<edge id="0" source="a" target="b"/><edge id="0" source="b" target="a"/>';
    assert.deepEqual(
      problems(xml(`<graphml><graph><node id="a"/><node id="b"/>${edges}</graph></graphml>`)),
      [],
    );
  });
});

describe('nested JSON', () => {
  it('is a tree, in which namesakes are apart', () => {
    const file = { name: 'r', children: ['a', 'b'].map((name) => ({ name, children: [{ name: 'index' }] })) };
    assert.deepEqual(ends(json(file)), ['r>a', 'a>a/index', 'r>b', 'b>b/index']);
    assert.deepEqual([labels(json(file)), problems(json(file))], [['r', 'a', 'index', 'b', 'index'], []]);
    assert.ok(looksLikeGraph(JSON.stringify(file)));
  });

  it('has one node for each version of a package', () => {
    const on = (version) => ({ version: '1', dependencies: { c: { version } } });
    const graph = json({ name: 'app', dependencies: { a: on('1'), b: on('2'), d: on('1') } });
    assert.deepEqual(ends(graph), ['app>a', 'a>c@1', 'app>b', 'b>c@2', 'app>d', 'd>c@1']);
    assert.deepEqual(
      labels(json({ groupId: 'g', artifactId: 'x', children: [{ groupId: 'g', artifactId: 'y' }] })),
      ['x', 'y'],
    );
  });

  it('is not a package.json', () => {
    refuses(() => json({ name: 'app', dependencies: { a: '^1.0.0' } }), /not a graph/);
    assert.ok(!looksLikeGraph('{"lockfileVersion": 1, "dependencies": {"a": {"version": "1"}}}'));
  });
});

describe('JSON Lines', () => {
  const text = lines({ source: 'a', target: 'b' }, { source: 'b', target: 'c' });

  it('holds edges, nodes or graphs', () => {
    assert.deepEqual(ends(json(text)), ['a>b', 'b>c']);
    assert.deepEqual(ends(json(lines({ from: 'a', to: 'b' }))), ['a>b']);
    assert.deepEqual(ends(json(lines(['a', 'b'], ['b', 'c']))), ['a>b', 'b>c']);
    assert.deepEqual(ids(json(lines({ id: 'a' }, { id: 'b' }, { id: 'z' }, { source: 'a', target: 'b' }))), [
      'a',
      'b',
      'z',
    ]);
    assert.equal(json(lines({ nodes: ['a'] }, { nodes: ['b'] })).graphNames.length, 2);
    refuses(() => json(`${text}{"source": }`), /Expected a value/, '3:12');
  });

  it('is edited line by line', () => {
    assert.equal(
      edited(text, { kind: 'connect', source: 'c', target: 'a' }),
      text + lines({ source: 'c', target: 'a' }),
    );
    assert.equal(
      edited(text, { kind: 'delete', nodes: ['a'], edges: [] }),
      lines({ source: 'b', target: 'c' }),
    );
  });
});

describe('edges that are passed over', () => {
  const nodes = [{ id: 'a' }, { id: 'b' }];

  it('get a warning', () => {
    const edge = { source: 'a', target: 'b' };
    const files = [
      { nodes, wires: [{ one: 'a', other: 'b' }] },
      { nodes, arcs: [[0, 1]] },
      { nodes, next: { a: ['b'] } },
      { nodes, links: [edge], edges: [edge] },
      { graph: { nodes }, connections: [edge] },
      { nodes: [{ id: 'a', needs: ['b'] }, { id: 'b' }] },
    ];
    for (const file of files)
      assert.match(problems(json(file)).join('\n'), /^[^\n]* is not drawn[^\n]*$/, JSON.stringify(file));
    assert.match(
      problems(xml('<graphml><graph><node id="a"/></graph><edge source="a" target="a"/></graphml>')).join(),
      /looks like edges/,
    );
  });

  it('are not seen in other lists', () => {
    assert.deepEqual(
      problems(json({ nodes, links: [], tags: ['x'], sizes: [{ w: 1, h: 1 }], selected: [['a', 'b']] })),
      [],
    );
  });
});
