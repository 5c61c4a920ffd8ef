import fc from 'fast-check';
import assert from 'node:assert/strict';
import { editSource } from '../../../src/formats/edit';
import { RefusedEdit, type SourceEdit } from '../../../src/model/edit';
import type { Graph, GraphEdge } from '../../../src/model/graph';
import { dotText, read } from './generate';

function edited(text: string, edit: SourceEdit, index = 0) {
  let [result, limit] = [text, Infinity];
  for (const { start, end, text: piece } of editSource(text, read(text, index), edit).toReversed()) {
    assert.ok(start <= end && end <= limit, 'edits are in order and apart');
    [result, limit] = [result.slice(0, start) + piece + result.slice(end), start];
  }
  return result;
}

const remove = (nodes: string[], edges: string[] = []): SourceEdit => ({ kind: 'delete', nodes, edges });
const label = (node: string, text: string): SourceEdit => ({ kind: 'setNodeLabel', node, label: text });
const edgeLabel = (edge: string, text: string): SourceEdit => ({ kind: 'setEdgeLabel', edge, label: text });
const add = (id: string, parent?: string): SourceEdit => ({ kind: 'addNode', id, parent });
const connect = (source: string, target: string): SourceEdit => ({ kind: 'connect', source, target });

describe('editDot', () => {
  const cases: [string, string, SourceEdit, string][] = [
    ['adds a node in the manner of the file', '\r\n\t"a" // x\r\n', add('b'), '\r\n\t"a" // x\r\n\t"b"\r\n'],
    [
      'adds a node to a cluster',
      ' subgraph cluster { a } ',
      add('node', 'cluster'),
      ' subgraph cluster { a; "node" } ',
    ],
    [
      'gives a new member no edge',
      'subgraph cluster {a} -> b',
      add('c', 'cluster'),
      'subgraph cluster {a} -> b; subgraph cluster { c }',
    ],
    ['adds a node to an empty graph', '', add('a'), '\n  a;\n'],
    ['overrides a default label', 'node [label=""];', add('a'), 'node [label=""]; a [label="a"];'],
    [
      'adds an edge that can be seen',
      '\n a; b;\n edge [style=invis];\n',
      connect('a', 'b'),
      '\n a; b;\n edge [style=invis];\n a -> b [style=solid];\n',
    ],
    [
      'changes a label in place',
      'a [label=x, color=red]',
      label('a', 'y "z"'),
      'a [label="y \\"z\\"", color=red]',
    ],
    ['keeps left-aligned lines', 'a [label="x\\l"]', label('a', 'y\nz'), 'a [label="y\\lz\\l"]'],
    [
      'follows a list of several lines',
      'a [\n  color = red\n]',
      label('a', 'x'),
      'a [\n  color = red,\n  label = "x"\n]',
    ],
    ['labels one node of a list', 'a, b [label=x]', label('a', 'y'), 'a, b [label=x]; a [label="y"]'],
    [
      'labels a cluster',
      'subgraph cluster { a }',
      label('cluster', 'x'),
      'subgraph cluster { label="x"; a }',
    ],
    [
      'labels an edge of a chain',
      '\n  a -> b -> c [color=red];\n',
      edgeLabel('b->c', 'x'),
      '\n  a -> b [color=red];\n  b -> c [color=red, label="x"];\n',
    ],
    ['labels an edge of a fan', 'a -> {b c d}', edgeLabel('a->b', 'x'), 'a -> b [label="x"]; a -> {c d}'],
    ['removes a whole line', '\n  a;\n  b [x=1];\n  c;\n', remove(['b']), '\n  a;\n  c;\n'],
    [
      'keeps the neighbours of a deleted node',
      '\n  a -> b -> c; // why\n',
      remove(['b']),
      '\n  a;\n  c; // why\n',
    ],
    [
      'leaves no needless mention',
      '\n  a -> b\n  a -> c\n  b -> c\n',
      remove([], ['a->b']),
      '\n  a -> c\n  b -> c\n',
    ],
    [
      'keeps a mention that fixes the defaults',
      'a -> b; node [color=red]; b -> a',
      remove([], ['a->b']),
      'a; b; node [color=red]; b -> a',
    ],
    [
      'keeps a mention that makes a member',
      'a; b; subgraph cluster { a -> b }',
      remove([], ['a->b']),
      'a; b; subgraph cluster { a; b }',
    ],
    ['takes an edge out of a fan', 'c; a -> { b c d }', remove([], ['a->c']), 'c; a -> { b d }'],
    ['takes a node out of rank sets', '{rank=same; a; b} {rank=min; a} c', remove(['a']), '{rank=same; b} c'],
    ['keeps a comment inside a chain', 'a /* x */ -> b', remove(['b']), '/* x */ a'],
    [
      'deletes a cluster with its members',
      '\n subgraph cluster {\n  label=x; a\n }\n a -> b\n',
      remove(['cluster']),
      '\n b\n',
    ],
  ];
  for (const [name, before, edit, after] of cases) {
    it(name, () => assert.equal(edited(`digraph {${before}}`, edit), `digraph {${after}}`));
  }

  it('edits the graph that is shown', () => {
    assert.equal(
      edited('graph { a } graph { a; b }', connect('a', 'b'), 1),
      'graph { a } graph { a; b; a -- b }',
    );
  });

  it('refuses what DOT cannot say, or what would lose something', () => {
    const text = 'strict graph { subgraph cluster { a -- b } r [shape=record, label="<p> x|y"] }';
    for (const edit of [
      add('a'),
      add('cluster'),
      add('x\\'),
      connect('b', 'a'),
      connect('r', 'cluster'),
      label('r', 'z'),
      remove(['z']),
    ]) {
      assert.throws(() => edited(text, edit), RefusedEdit);
    }
  });
});

describe('editDot on generated files', () => {
  const runs = { seed: 2, numRuns: Number(process.env.RUNS ?? 300) };
  const anyLabel = fc.string({ unit: fc.constantFrom(...'ab \n"\\&;<>|{}N漢😀', '&lt;'), maxLength: 6 });
  const attributesOf = (attributes: Graph['attributes']) =>
    [...attributes].filter(([name]) => name !== 'label').sort();

  /** Groups go by their attributes and depth, since the number in a namesake's id can change. */
  function facts({ nodes, edges, directed }: Graph, changed?: object, text?: string) {
    const endsOf = ({ source, target }: GraphEdge) => (directed ? [source, target] : [source, target].sort());
    const byId = new Map(nodes.map((node) => [node.id, node]));
    const labelOf = (element: { label?: { text: string } }) =>
      element === changed ? text : (element.label?.text ?? '');
    const groups = (id?: string): unknown[] => {
      const group = id === undefined ? undefined : byId.get(id)!;
      return group
        ? [
            group.id.replace(/#\d+$/, ''),
            labelOf(group),
            attributesOf(group.attributes),
            ...groups(group.parent),
          ]
        : [];
    };
    return [
      ...nodes
        .filter((node) => !node.group)
        .map((node) => [node.id, labelOf(node), attributesOf(node.attributes), groups(node.parent)]),
      ...edges.map((edge) => [endsOf(edge), labelOf(edge), attributesOf(edge.attributes)]),
    ]
      .map((fact) => JSON.stringify(fact))
      .sort();
  }

  const isRefused = (text: string, edit: SourceEdit) => {
    try {
      return !edited(text, edit);
    } catch (error) {
      assert.match((error as Error).message, /lies in the end of an edge/);
      return true;
    }
  };

  const comments = (text: string) => new Set(text.match(/ c\d+/g));

  it('deletes exactly what was chosen', () => {
    const picks = fc.array(fc.nat(), { maxLength: 2 });
    fc.assert(
      fc.property(dotText, picks, picks, (text, nodePicks, edgePicks) => {
        const graph = read(text);
        const choose = (all: { id: string }[], indexes: number[]) =>
          indexes.flatMap((index) => all[index % all.length]?.id ?? []);
        const edit = {
          kind: 'delete' as const,
          nodes: choose(graph.nodes, nodePicks),
          edges: choose(graph.edges, edgePicks),
        };
        const gone = new Set(edit.nodes);
        for (const { id, parent } of graph.nodes) if (gone.has(parent!)) gone.add(id);
        const nodes = graph.nodes.filter(({ id }) => !gone.has(id));
        const edges = graph.edges.filter(
          ({ id, source, target }) => !edit.edges.includes(id) && !gone.has(source) && !gone.has(target),
        );
        const after = edited(text, edit);
        assert.deepEqual(facts(read(after)), facts({ ...graph, nodes, edges }), after);
      }),
      runs,
    );
  });

  it('changes one label, and keeps every comment', () => {
    fc.assert(
      fc.property(dotText, fc.nat(), anyLabel, (text, pick, words) => {
        const graph = read(text);
        const elements = [...graph.nodes, ...graph.edges];
        fc.pre(elements.length > 0);
        const element = elements[pick % elements.length];
        const after = edited(text, ('source' in element ? edgeLabel : label)(element.id, words));
        assert.deepEqual(facts(read(after)), facts(graph, element, words), after);
        assert.deepEqual(comments(after), comments(text), after);
      }),
      runs,
    );
  });

  it('adds a node and an edge, and only inserts text', () => {
    fc.assert(
      fc.property(dotText, fc.nat(), anyLabel, (text, pick, words) => {
        const graph = read(text);
        const parent = graph.nodes.filter((node) => node.group)[pick % 3]?.id;
        const edit: SourceEdit = { kind: 'addNode', id: 'new one', label: words, parent };
        fc.pre(!isRefused(text, edit));
        assert.ok(editSource(text, graph, edit).every(({ start, end }) => start === end));
        const withNode = edited(text, edit);
        const other = read(withNode).nodes.find((node) => !node.group)!.id;
        const { nodes, edges } = read(edited(withNode, connect('new one', other)));
        const added = nodes.find(({ id }) => id === 'new one')!;
        assert.deepEqual([added.label.text, added.parent], [words, parent]);
        assert.deepEqual([edges.at(-1)!.source, edges.at(-1)!.target], ['new one', other]);
        assert.deepEqual(
          facts({ ...graph, nodes: nodes.filter((node) => node !== added), edges: edges.slice(0, -1) }),
          facts(graph),
        );
      }),
      runs,
    );
  });
});
