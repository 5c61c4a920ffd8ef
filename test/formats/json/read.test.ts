import assert from 'node:assert/strict';
import { withConstraints } from '../../../src/formats/json/constraints';
import { looksLikeGraph } from '../../../src/formats/json/sniff';
import { ends, ids, json, labels, nodeOf, problems, refuses } from '../reading';
import { GRAPHVIZ, HYPER, SHAPES, WEBCOLA } from '../samples';

describe('JSON shapes', () => {
  for (const [name, value] of Object.entries(SHAPES)) {
    it(`recognises ${name}`, () => {
      const graph = json(value);
      assert.deepEqual(ids(graph), ['a', 'b', 'c']);
      assert.deepEqual(
        graph.edges.map((edge) => edge.source + edge.target),
        ['ab', 'bc'],
      );
      assert.deepEqual(graph.problems, []);
      assert.ok(looksLikeGraph(JSON.stringify(value, undefined, 2)));
    });
  }

  it('shows the shapes for other JSON', () => {
    const others = [
      { name: 'x', dependencies: {} },
      [1, 2],
      { links: ['https://example.org'] },
      { nodes: 3 },
      { children: [1] },
      null,
    ];
    for (const value of others) {
      refuses(() => json(value), /not a graph[^]*Cytoscape/);
      assert.ok(!looksLikeGraph(JSON.stringify(value)));
    }
    assert.ok(!looksLikeGraph('{"format": "graphwright-layout", "nodes": [], "edges": []}'));
  });

  it('tells ids from indexes', () => {
    const link = (nodes, source, target) =>
      ends(json({ directed: true, nodes, links: [{ source, target }] }))[0];
    assert.equal(link([{ id: 1 }, { id: 0 }], 0, 1), '0>1');
    assert.equal(link([{ id: 'x' }, { id: 'y' }], 1, 0), 'y>x');
    assert.equal(link([{ name: 1 }, { name: 2 }, { name: 0 }], 0, 1), '1>2');
    assert.equal(
      link(
        [
          { id: 7, name: 'x' },
          { id: 8, name: 'y' },
        ],
        'x',
        'y',
      ),
      '7>8',
    );
    assert.equal(link([{ id: [0, 0] }, { id: [0, 1] }], [0, 0], [0, 1]), '(0, 0)>(0, 1)');
    assert.equal(link([{ id: 'x' }, { id: 'y' }], { id: 'x' }, { id: 'y' }), 'x>y');
  });

  it('makes the nodes of a bare list of edges', () => {
    assert.deepEqual(ids(json([{ from: '__proto__', to: 'b' }])), ['__proto__', 'b']);
  });

  it('directs edges as each tool does', () => {
    assert.deepEqual(
      [SHAPES.d3, SHAPES['JGF 2'], SHAPES.vis].map((value) => ends(json(value)).join()),
      ['a-b,b-c', 'a>b,b>c', 'a>b,b-c'],
    );
    assert.ok(json({ ...SHAPES.d3, links: [...SHAPES.d3.links, { source: 'b', target: 'a' }] }).directed);
  });

  it('makes forks of hyperedges', () => assert.deepEqual(ends(json(HYPER)), ['a>h', 'b>h', 'h>c', 'h>d']));

  it("reads WebCola's groups, constraints and lengths", () => {
    const graph = json(WEBCOLA);
    assert.equal(
      graph.nodes.map((n) => [n.id, n.parent]).join(' '),
      'a, outer, inner,outer b,inner c,outer d,outer',
    );
    assert.deepEqual(graph.hints.constraints, [
      { kind: 'align', axis: 'x', nodes: ['a', 'c', 'd'], offsets: [0, 5, 0] },
      { kind: 'order', axis: 'y', nodes: ['b', 'd'], gap: 25, exact: true },
    ]);
    assert.equal(graph.edges[0].idealLength, 90);
  });

  it("applies Cytoscape's stylesheet", () => {
    const graph = json({
      elements: [{ data: { id: 'a', n: 'A' }, classes: 'hot' }, { data: { id: 'b', n: 'B' } }],
      style: [
        { selector: 'node', style: { label: 'data(n)', shape: 'diamond' } },
        { selector: 'node.hot', style: { 'background-color': 'rgb(255, 0, 0)' } },
        { selector: ':selected', style: { 'background-color': 'blue' } },
      ],
    });
    assert.equal(
      graph.nodes.map((n) => [n.label.text, n.shape, n.look.fill]).join(' '),
      'A,diamond,#ff0000 B,diamond,',
    );
  });

  it('cuts a circle of parents', () => {
    const graph = json([{ data: { id: 'a', parent: 'b' } }, { data: { id: 'b', parent: 'a' } }]);
    assert.equal(graph.nodes.map((n) => [n.id, n.parent]).join(' '), 'b, a,b');
    assert.match(problems(graph).join(), /inside itself/);
  });

  it("adds up ELK's relative coordinates", () => {
    const box = (id, x, y) => ({ id, x, y, width: 20, height: 10 });
    const edges = [
      {
        id: 'e',
        sources: ['a'],
        targets: ['b'],
        sections: [{ startPoint: { x: 30, y: 15 }, endPoint: { x: 50, y: 15 } }],
      },
    ];
    const graph = json({
      id: 'r',
      children: [{ ...box('g', 100, 200), children: [box('a', 10, 10), box('b', 50, 10)], edges }],
    });
    assert.deepEqual(
      [nodeOf(graph, 'a').position, graph.edges[0].route.points[0]],
      [
        { x: 120, y: 215 },
        { x: 130, y: 215 },
      ],
    );
    assert.deepEqual(json(SHAPES.ELK).hints, { style: 'layered', direction: 'right', edges: 'orthogonal' });
  });

  it("nests a canvas's cards by their boxes, and wraps their text", () => {
    const [a, b] = SHAPES['JSON Canvas'].nodes;
    const group = { id: 'g', type: 'group', label: 'G', x: -10, y: -10, width: 150, height: 100 };
    const graph = json({ nodes: [{ ...a, text: '**one** two three' }, b, group] });
    assert.equal(graph.nodes.map((n) => [n.id, n.parent]).join(' '), 'g, a,g b,');
    assert.deepEqual(
      nodeOf(graph, 'a').label.content.lines.map((line) => line.runs.map((run) => run.text).join('')),
      ['one two', 'three'],
    );
    assert.equal(graph.nodes[0].outsideLabel.text, 'G');
  });

  it("reads Graphviz's JSON as DOT, with ranges in the JSON", () => {
    const graph = json(GRAPHVIZ);
    assert.deepEqual(labels(graph).sort(), ['B', 'X', 'a "1"']);
    assert.deepEqual(
      [nodeOf(graph, 'b').parent, graph.hints.style, graph.edges[0].look.stroke],
      ['cluster_x', 'keep', '#ff0000'],
    );
    const { start, end } = nodeOf(graph, 'b').range;
    assert.deepEqual(JSON.parse(JSON.stringify(GRAPHVIZ).slice(start, end)), GRAPHVIZ.objects[2]);
  });
});

describe('JSON syntax', () => {
  it('takes comments, trailing commas, NaN and long ids', () => {
    const graph = json(
      '// c\n{"nodes": [{"id": 9007199254740993, "v": NaN}, /* c */ {"id": 9007199254740992, "v": -Infinity,},],}',
    );
    assert.deepEqual(ids(graph), ['9007199254740993', '9007199254740992']);
  });

  it('places errors and warnings', () => {
    refuses(
      () => json('{"nodes": [\n  {"id": "a"}\n  {"id": "b"}]}'),
      /^Expected "," or "]", but found "{"/,
      '3:3',
    );
    refuses(() => json('{"nodes": ["a\n]}'), /not closed/, '1:12');
    refuses(() => json('{"nodes": ['), /the file ends/, '1:12');
    const graph = json(
      '{"nodes": [{"id": "a"},\n{"id": "a"}], "links": [\n {"source": "a", "target": "z"}]}',
    );
    assert.match(problems(graph).join('\n'), /^2:1 .*twice.*\n3:2 No node has the id "z"/);
  });

  it('refuses what is past the limits', () => {
    refuses(() => json('['.repeat(100_000)), /200 deep/, '1:202');
    refuses(() => json(`{"nodes": [${'0,'.repeat(250_001)}]}`), /250,000 nodes/);
    refuses(() => json(`{"links": [${'0,'.repeat(1_000_001)}]}`), /1,000,000 edges/);
    refuses(
      () => json(Array.from({ length: 300 }, (_, i) => ({ data: { id: i, parent: i + 1 } }))),
      /200 deep/,
    );
  });
});

describe("fCoSE's constraints", () => {
  it('become constraints and pins', () => {
    const text = JSON.stringify({
      fixedNodeConstraint: [{ nodeId: 'a', position: { x: 1, y: '2' } }],
      alignmentConstraint: { vertical: [['a', 'b']] },
      relativePlacementConstraint: [{ top: 'b', bottom: 'c', gap: 50 }],
    });
    const { nodes, hints } = withConstraints(json(SHAPES.Cytoscape), text);
    assert.deepEqual([nodes[0].position, nodes[0].pinned], [{ x: 1, y: 2 }, true]);
    assert.deepEqual(hints.constraints, [
      { kind: 'align', axis: 'x', nodes: ['a', 'b'] },
      { kind: 'order', axis: 'y', nodes: ['b', 'c'], gap: 50 },
    ]);
  });

  it('lose only the parts about a node that is gone', () => {
    const text =
      '{"alignmentConstraint": {"horizontal": [["a", "z", "b"]]}, "relativePlacementConstraint": [{"left": "z", "right": "a"}]}';
    const graph = withConstraints(json(SHAPES.Cytoscape), text);
    assert.deepEqual(graph.hints.constraints, [{ kind: 'align', axis: 'y', nodes: ['a', 'b'] }]);
    assert.match(problems(graph).join(), /constraints file.*"z"/);
  });
});
