import fc from 'fast-check';
import assert from 'node:assert/strict';
import { edgeAppearance, nodeAppearance } from '../../../src/model/appearance';
import { copySource } from '../../../src/formats/edit';
import { RefusedEdit } from '../../../src/model/edit';
import { edited } from '../reading';
import { dotText, read } from './generate';

const dot = (body) => `digraph {\n${body.replace(/^(?=.)/gm, '  ')}\n}\n`;
const move = (nodes, parent?) => ({ kind: 'setParent', nodes, parent });
const look = (nodes, edges, property, value?) => ({ kind: 'setLook', nodes, edges, property, value });
const reconnect = (edge, end, node, port?) => ({ kind: 'reconnect', edge, end, node, port });

describe('restructuring DOT', () => {
  const cases = [
    [
      'moves a node into a cluster',
      'subgraph cluster_a {\n  a\n}\na -> b // stays',
      move(['b'], 'cluster_a'),
      'subgraph cluster_a {\n  a\n  b\n}\na -> b // stays',
    ],
    [
      'moves a node out, with its edge and the look that it had',
      'subgraph cluster_a {\n  node [shape=box]\n  a -> b\n}',
      move(['b']),
      'subgraph cluster_a {\n  node [shape=box]\n  a\n}\na -> b\nb [shape=box]',
    ],
    [
      'takes the comment at the end of a line along with its edge',
      'subgraph cluster_a {\n  a -> b; // checks\n  a -> c; // stays\n}',
      move(['b']),
      'subgraph cluster_a {\n  a -> c; // stays\n}\na -> b // checks',
    ],
    [
      'takes equal comments along with their nodes',
      'subgraph cluster_a {\n  b [label=B] // old\n  c // old\n  a\n}\nsubgraph cluster_d {\n  d\n}',
      move(['c', 'b'], 'cluster_d'),
      'subgraph cluster_a {\n  a\n}\nsubgraph cluster_d {\n  d\n  b [label=B] // old\n  c // old\n}',
    ],
    [
      'lets no comment swallow a brace',
      'subgraph cluster_a {\n  b // note\n  a\n}\nsubgraph cluster_d { d }',
      move(['b'], 'cluster_d'),
      'subgraph cluster_a {\n  a\n}\nsubgraph cluster_d { d; b }\n// note',
    ],
    [
      "takes a node's own statement along",
      'subgraph cluster_a { a; b [label = "B"] }\nsubgraph cluster_c {\n  c\n}',
      move(['b'], 'cluster_c'),
      'subgraph cluster_a { a; }\nsubgraph cluster_c {\n  c\n  b [label = "B"]\n}',
    ],
    [
      'moves a cluster, which takes no label from its new parent',
      'subgraph cluster_a {\n  label=A\n  a\n}\nsubgraph cluster_b {\n  b // stays\n}',
      move(['cluster_b'], 'cluster_a'),
      'subgraph cluster_a {\n  label=A\n  a\n  subgraph cluster_b {\n    label=""\n    b // stays\n  }\n}',
    ],
    [
      'groups',
      'a -> b -> c;',
      { kind: 'group', nodes: ['a', 'b'], label: 'Two' },
      'a -> b -> c;\nsubgraph cluster_group {\n  label="Two";\n  a;\n  b;\n}',
    ],
    [
      'ungroups',
      'subgraph cluster_a {\n  label=A\n  // stays\n  a -> b\n}\nc -> a [lhead=cluster_a]\ncompound=true',
      { kind: 'ungroup', groups: ['cluster_a'] },
      '// stays\na -> b\nc -> a\ncompound=true',
    ],
    [
      'keeps the braces round defaults',
      'subgraph cluster_a {\n  color=red\n  node [shape=box]\n  a\n}\nb',
      { kind: 'ungroup', groups: ['cluster_a'] },
      '{\n  node [shape=box]\n  a\n}\nb',
    ],
    [
      'reverses in place, with the ports',
      'a:n -> b [color=red] // stays',
      { kind: 'reverse', edges: ['a->b'] },
      'b -> a:n [color=red] // stays',
    ],
    [
      'reverses one edge of a chain',
      'a -> b -> c [color=red]',
      { kind: 'reverse', edges: ['b->c'] },
      'a -> b [color=red]\nc -> b [color=red]',
    ],
    [
      'moves an end, and keeps the node that it leaves',
      'a -> b\nc',
      reconnect('a->b', 'target', 'c', { compass: 'w' }),
      'a -> c:w\nb\nc',
    ],
    [
      'pulls no node into a cluster by an end',
      'subgraph cluster_a { a -> b }\nc',
      reconnect('a->b', 'target', 'c'),
      'subgraph cluster_a { a; b }\nc\na -> c',
    ],
    [
      'fills a node, and keeps its other styles',
      'node [style=rounded]\na [label=A]',
      look(['a'], [], 'fill', '#ff0000'),
      'node [style=rounded]\na [label=A, style="rounded,filled", fillcolor="#ff0000"]',
    ],
    ['takes a fill back', 'a [style=filled, fillcolor=red]', look(['a'], [], 'fill'), 'a'],
    [
      'colours a chain in one place',
      'a -> b -> c',
      look([], ['a->b', 'b->c'], 'stroke', '#ff0000'),
      'a -> b -> c [color="#ff0000"]',
    ],
    [
      'gives one edge of a chain a tail',
      'a -> b -> c',
      look([], ['b->c'], 'sourceArrow', 'dot'),
      'a -> b\nb -> c [dir=both, arrowtail=dot]',
    ],
    ['sets the direction', 'a -> b', { kind: 'setDirection', direction: 'right' }, 'rankdir=LR\na -> b'],
    [
      'turns a radial tree',
      'layout=twopi\na -> b',
      { kind: 'setDirection', direction: 'up' },
      'tree=up\nlayout=twopi\na -> b',
    ],
    [
      'pastes under free names, despite the defaults',
      'node [shape=box]\na',
      { kind: 'paste', text: 'a -> b [label=x]' },
      'node [shape=box]\na\na_2 [shape=""]\nb [shape=""]\na_2 -> b [label=x]',
    ],
  ];
  for (const [title, before, edit, after] of cases)
    it(title, () => assert.equal(edited(dot(before), edit), dot(after)));

  it('copies nodes with their looks, their cluster and the edges among them', () => {
    const text = dot('node [shape=box]\nsubgraph cluster_a { label=A; a -> b }\nb -> c');
    const copied = dot('subgraph cluster_a {\n  label=A\n  a [shape=box]\n  b [shape=box]\n}\na -> b');
    assert.equal(copySource(text, read(text), ['cluster_a']), copied);
  });

  it('refuses what would lose something, and says why', () => {
    assert.throws(
      () => edited(dot('a [shape=record, label="x|y"]'), look(['a'], [], 'shape', 'diamond')),
      /lose its fields/,
    );
    assert.throws(
      () => edited('strict digraph { a -> b; b -> a }', { kind: 'reverse', edges: ['a->b'] }),
      /joined already/,
    );
    assert.throws(
      () => edited(dot('subgraph cluster_a { a }'), move(['cluster_a'], 'cluster_a')),
      /into itself/,
    );
    assert.throws(() => edited(dot('a'), { kind: 'paste', text: 'some words' }), /holds no graph/);
  });
});

describe('restructuring generated DOT', () => {
  const runs = { seed: 5, numRuns: Number(process.env.RUNS ?? 150) };
  const said = (attributes) =>
    JSON.stringify([...attributes].filter(([, value]) => value !== '' && value !== '\\N').sort());
  const leaves = (graph) => graph.nodes.filter((node) => !node.group);
  const nodesOf = (graph) =>
    leaves(graph)
      .map((node) => node.id + said(node.attributes))
      .sort();
  const endsOf = ({ source, target, directed }) =>
    (directed ? [source, target] : [source, target].sort()).join('>');
  const edgesOf = (edges) => edges.map((edge) => endsOf(edge) + said(edge.attributes)).sort();
  const comments = (text) => [...new Set(text.match(/\bc\d+/g))].sort();
  const pick = (items, seed) => items[seed % items.length];

  /** `editOf` may give nothing. Most edits must go through, and none may lose a comment. */
  function check(editOf, holds) {
    let [made, refused] = [0, 0];
    const property = fc.property(dotText, fc.nat(), fc.nat(), (text, first, second) => {
      const graph = read(text);
      const edit = graph.nodes.length > 0 && editOf(graph, first, second);
      fc.pre(Boolean(edit));
      let result;
      try {
        result = edited(text, edit);
      } catch (error) {
        if (!(error instanceof RefusedEdit) || /Fix the error/.test(error.message)) throw error;
        return void refused++;
      }
      made++;
      const context = JSON.stringify({ edit, result });
      assert.deepEqual(comments(result), comments(text), context);
      holds(graph, read(result), edit, context);
    });
    fc.assert(property, { ...runs, endOnFailure: true });
    assert.ok(made > 2 * refused, `${made} made, ${refused} refused`);
  }

  const keepsAll = (before, after, _, context) => {
    assert.deepEqual(nodesOf(after), nodesOf(before), context);
    assert.deepEqual(edgesOf(after.edges), edgesOf(before.edges), context);
  };
  const groupsOf = (graph) => graph.nodes.filter((node) => node.group);

  it('moves a node or a cluster, and keeps every node and edge as it was', () =>
    check(
      (graph, a, b) =>
        groupsOf(graph).length > 0 && move([pick(leaves(graph), a).id], pick([...groupsOf(graph), {}], b).id),
      keepsAll,
    ));

  it('groups, and keeps them', () =>
    check(
      (graph, a, b) => ({
        kind: 'group',
        nodes: [...new Set([a, b].map((seed) => pick(graph.nodes, seed).id))],
        label: 'G',
      }),
      keepsAll,
    ));

  it('ungroups, and keeps them', () =>
    check(
      (graph, a) => groupsOf(graph).length > 0 && { kind: 'ungroup', groups: [pick(groupsOf(graph), a).id] },
      (before, after, edit, context) => {
        keepsAll(before, after, edit, context);
        assert.ok(
          after.origin.text.split('cluster').length < before.origin.text.split('cluster').length,
          context,
        );
      },
    ));

  it('moves the end of one edge alone', () =>
    check(
      (graph, a, b) =>
        graph.edges.length > 0 && reconnect(pick(graph.edges, a).id, 'target', pick(leaves(graph), b).id),
      (before, after, { edge, node }, context) => {
        const ends = (edges) => edges.map(({ source, target }) => `${source}>${target}`).sort();
        assert.deepEqual(nodesOf(after), nodesOf(before), context);
        assert.deepEqual(
          ends(after.edges),
          ends(before.edges.map((each) => (each.id === edge ? { ...each, target: node } : each))),
          context,
        );
      },
    ));

  it('styles one node and one edge alone', () =>
    check(
      (graph, a, b) =>
        graph.edges.length > 0 &&
        look([pick(leaves(graph), a).id], [pick(graph.edges, b).id], 'stroke', '#123456'),
      (before, after, { nodes, edges }, context) => {
        const coloured = (all, of) => all.filter((each) => of(each).stroke === '#123456');
        assert.deepEqual(
          coloured(after.nodes, nodeAppearance).map(({ id }) => id),
          nodes,
          context,
        );
        assert.deepEqual(
          coloured(after.edges, edgeAppearance).map(endsOf),
          before.edges.filter(({ id }) => id === edges[0]).map(endsOf),
          context,
        );
      },
    ));
});
