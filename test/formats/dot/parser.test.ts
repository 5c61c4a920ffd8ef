import fc from 'fast-check';
import assert from 'node:assert/strict';
import { InputError } from '../../../src/model/source';
import { dotText, read } from './generate';

function errorOf(text: string): InputError {
  try {
    read(text);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  assert.fail('it was read');
}

const names = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => prefix + index).join(' ');

describe('DOT syntax errors', () => {
  const cases: [string, string, RegExp][] = [
    ['', '1:1', /"graph" or "digraph".*end of the file/],
    ['digraph {\n a -> \n}', '3:1', /for the edge to end at/],
    ['digraph { a -- b }', '1:13', /written "->"/],
    ['graph { a -> b }', '1:11', /start with "digraph"/],
    ['digraph { a <- b }', '1:13', /dir=back/],
    ['digraph {\n subgraph s {\n a }', '1:9', /"{" is never closed/],
    ['digraph {\n a }\n b\n}', '3:2', /ended on line 2/],
    ['digraph {\n a [color=red\n b -> c\n}', '2:4', /"\[" is never closed/],
    ['digraph {\n a [label="x]\n b [label="y"]\n}', '2:11', /closing quote/],
    ['digraph { a [label="x] }', '1:20', /never closed/],
    ['digraph { a [label=<<b>x] }', '1:20', /&lt;/],
    ['digraph { /* a }', '1:11', /comment is never closed/],
    ['digraph { a [label=two words] }', '1:24', /needs quotes/],
    ['digraph {\n a [color=#ff0000]\n}', '2:11', /in quotes/],
    ['digraph {\n a [color=#ff0000]\n b [x=1]\n}', '2:11', /in quotes/],
    ['digraph { my-node }', '1:13', /double quotes/],
    ["digraph { 'a' }", '1:11', /Strings take double quotes/],
    ['digraph { node -> b }', '1:11', /keyword/],
    ['digraph { a -> edge }', '1:16', /keyword/],
    ['digraph {\r\n\r a \0 }', '3:4', /U\+0000/],
  ];
  for (const [text, place, message] of cases) {
    it(`explains ${JSON.stringify(text)}`, () => {
      const error = errorOf(text);
      assert.match(error.message, message);
      assert.equal(`${error.line}:${error.column}`, place);
    });
  }

  it('goes on after an error, and reports each faulty statement once', () => {
    const error = errorOf('digraph {\n a -> ;\n b [x=, y=1,\n z=2]\n subgraph { c:: }\n d -> e\n f -- g\n}');
    assert.deepEqual(
      [error, ...error.others].map(({ line }) => line),
      [2, 3, 5, 7],
    );
  });

  it('warns of a number that runs into a name', () => {
    const { nodes, problems } = read('graph { 2nd }');
    assert.deepEqual([nodes.map(({ id }) => id), problems.length], [['2', 'nd'], 1]);
  });
});

describe('DOT limits', () => {
  it('takes nesting 200 deep, and no deeper', () => {
    const nested = (depth: number) => `graph {${'subgraph cluster {'.repeat(depth)} a ${'}'.repeat(depth)}}`;
    assert.equal(read(nested(200)).nodes.length, 201);
    assert.match(errorOf(nested(201)).message, /200 deep/);
    assert.match(errorOf(`graph ${'{'.repeat(100_000)}`).message, /200 deep/);
  });

  it('counts edges before it makes them', () => {
    assert.match(
      errorOf(`digraph { {${names('a', 20_000)}} -> {${names('b', 20_000)}} }`).message,
      /1,000,000 edges/,
    );
  });

  it('counts a default label once for each node', () => {
    assert.match(
      errorOf(`graph { node [label="${'x'.repeat(100_000)}"] ${names('n', 1000)} }`).message,
      /64 MB/,
    );
  });

  it('counts nodes', () =>
    assert.match(errorOf(`graph { ${names('n', 250_001)} }`).message, /250,000 nodes/));

  it('shows labels that are nested too deep as text', () => {
    const { problems } = read(
      `graph { a [shape=record, label="${'{'.repeat(9999)}"] b [label=<${'<b>'.repeat(9999)}>] }`,
    );
    assert.deepEqual(
      problems.map(({ message }) => /200 deep/.test(message)),
      [true, true],
    );
  });
});

describe('damaged DOT', () => {
  const rich = String.raw`digraph G { compound=true; rankdir=LR; bb="0,0,90,90"; bgcolor="red:/blues9/2;0.3"
    subgraph cluster_a { label="\G\l"; style="filled,setlinewidth(2)"; a [shape=record, label="<p> x\l|{y|z}", pos="1,2!"] }
    b [pos="50,60", width=1.5, margin="0.1,0.2", color="0.5 0.5 0.5", label=<<table border="1"><tr><td port="q" colspan="2">
    <font point-size="9"><b>x&amp;&#65;</b></font><br align="left"/></td><td><img src="i.png"/></td></tr></table>>]
    b:q:n -> a:p [lhead=cluster_a, arrowhead=odot, weight=2, pos="e,1,2 3,4 5,6 7,8 9,10", lp="1,1", label="\E"] }`;
  const piece = fc.constantFrom(
    '',
    ...'{}[]<>"\\=;,:+-#/*|&.\n\0',
    '->',
    '1e999',
    '9'.repeat(400),
    'subgraph',
    '\ud800',
  );
  const mutation = fc.tuple(fc.noBias(fc.nat()), fc.nat(4), piece);

  it('gives a whole graph, or an error with its place', () => {
    fc.assert(
      fc.property(
        fc.oneof(dotText, fc.constant(rich)),
        fc.array(mutation, { minLength: 1, maxLength: 3 }),
        (start, mutations) => {
          const text = mutations.reduce(
            (old, [at, cut, added]) =>
              old.slice(0, at % old.length) + added + old.slice((at % old.length) + cut),
            start,
          );
          try {
            const graph = read(text);
            const ids = new Set(graph.nodes.map(({ id }) => id));
            assert.equal(ids.size, graph.nodes.length);
            assert.ok(graph.edges.every(({ source, target }) => ids.has(source) && ids.has(target)));
            JSON.stringify(
              graph,
              (key, value) => (assert.ok(typeof value !== 'number' || Number.isFinite(value), key), value),
            );
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            assert.ok(error.line >= 1 && error.column >= 1 && error.range!.start <= text.length);
          }
        },
      ),
      { seed: 3, numRuns: Number(process.env.RUNS ?? 1000) },
    );
  });
});
