import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { readGraph } from '../../src/formats/read';
import { sumUpRepeats } from '../../src/model/repeats';
import { InputError } from '../../src/model/source';
import { ends, refuses } from './reading';

function problemsIn(content, name = 'g.dot') {
  try {
    return readGraph(content, name).problems;
  } catch (error) {
    assert.ok(error instanceof InputError);
    return [error, ...error.others];
  }
}

const fixed = (text, problems) =>
  problems
    .flatMap(({ fix }) => fix?.edits ?? [])
    .sort((a, b) => b.start - a.start)
    .reduce((so, { start, end, text }) => so.slice(0, start) + text + so.slice(end), text);

describe('pasted text', () => {
  const CASES: [pasted: string, cause: RegExp, meant: string, name?: string][] = [
    ['digraph {\n\u00a0\u00a0a -> b }', /non-breaking space \(U\+00A0\)/, 'digraph {\n  a -> b }'],
    ['graph\u00a0{ a – b }', /non-breaking space/, 'graph { a -- b }'],
    ['digraph { a\u200b -> b }', /zero-width space/, 'digraph { a -> b }'],
    ['digraph { a\u3000-> b }', /ideographic space/, 'digraph { a -> b }'],
    ['digraph {“A — b” -> ‘c d’}', /curly quote/, 'digraph {"A — b" -> "c d"}'],
    ['digraph { a [label=“x y”] }', /curly quote/, 'digraph { a [label="x y"] }'],
    ['digraph { don’t }', /curly quote/, 'digraph { "don’t" }'],
    ['graph {a — b}', /long dash/, 'graph {a -- b}'],
    ['digraph {a—>b → c}', /long dash/, 'digraph {a->b -> c}'],
    ['digraph { a [width=−1, label=x–y] }', /minus sign/, 'digraph { a [width=-1, label="x–y"] }'],
    ['{“nodes”:\u00a0[“a”, "“b”"]}', /curly quote/, '{"nodes": ["a", "“b”"]}', 'g.json'],
    [
      '<graphml><graph><node id=“a”/></graph></graphml>',
      /curly quote/,
      '<graphml><graph><node id="a"/></graph></graphml>',
      'g.graphml',
    ],
    ['```dot\ndigraph {a->b}\n```\n', /Markdown code fence/, 'digraph {a->b}\n'],
    ['Here it is:\r\n~~~\r\ndigraph {a}\r\n~~~\r\nEnjoy.', /Markdown code fence/, 'digraph {a}\r\n'],
    ['digraph {a}\n```', /Markdown code fence/, 'digraph {a}\n'],
    ['```json\n{"nodes": ["a"]}\n```', /Markdown code fence/, '{"nodes": ["a"]}\n', 'g.json'],
    [
      'Scanning...\ndigraph g {a}\nBUILD SUCCESS in 2s\n',
      /before the graph, such as log lines/,
      'digraph g {a}\n',
    ],
    ['digraph {a}\n[INFO] ---- done\n', /after the graph, such as log lines/, 'digraph {a}\n'],
    ['[INFO] go\n[INFO] digraph "g" {\n[INFO]  a\n[INFO] }\n', /log lines/, 'digraph "g" {\n  a\n }\n'],
    ['> app@1.0.0 graph\n\n{"nodes": ["a"]}', /log lines/, '{"nodes": ["a"]}', 'g.json'],
    ['npm warn old\n<graphml><graph/></graphml>', /log lines/, '<graphml><graph/></graphml>', 'g.graphml'],
  ];
  for (const [pasted, cause, meant, name] of CASES)
    it(`names the cause in ${JSON.stringify(pasted)}, and fixes it`, () => {
      const problems = problemsIn(pasted, name);
      assert.match(problems[0].message, cause);
      assert.equal(fixed(pasted, problems), meant);
      assert.deepEqual(
        problemsIn(meant, name).filter(({ fix }) => fix),
        [],
      );
    });

  it('leaves strings, comments and the joiners of other scripts alone', () => {
    assert.deepEqual(problemsIn('digraph { "a\u00a0—" -> می\u200cرود [label=<“x”>] // “y”\n }'), []);
  });

  it('takes a stray brace for no log', () => {
    refuses(() => readGraph('digraph { a }\n b -> c\n', 'g.dot'), /too many/);
    refuses(() => readGraph('{nodes: [{"id": "a"}]}', 'g.json'), /double quotes/);
  });

  it('keeps the fixes of warnings that are summed up', () => {
    const text = `digraph {${'\u00a0a '.repeat(30)}}`;
    const problems = sumUpRepeats(problemsIn(text), 2);
    assert.deepEqual(
      problems.map(({ message }) => /28 more/.test(message)),
      [false, true],
    );
    assert.equal(fixed(text, problems), text.replaceAll('\u00a0', ' '));
  });

  it('names a foreign code page', () => {
    for (const label of [
      '\x95\x5c\x8e\xa6',
      '\x8b\x40\x94\x5c',
      'Wroc\xb3aw',
      '\xcc\xe8\xf0',
      '\xb1\xb1\xbe\xa9',
    ])
      assert.match(
        problemsIn(Buffer.from(`digraph{a[label="${label}"]}`, 'latin1'))
          .map((p) => p.message)
          .join(),
        /another code page/,
      );
    assert.deepEqual(
      problemsIn(Buffer.from('digraph{a[label="Stra\xdfe, 3 m\xb3, \xbfqu\xe9?"]}', 'latin1')),
      [],
    );
  });
});

describe('readGraph', () => {
  it('takes a string, or a buffer of any realm', () => {
    const foreign = runInNewContext('new Uint8Array(bytes).buffer', {
      bytes: [...Buffer.from('digraph{é->b}')],
    });
    for (const content of ['digraph{é->b}', '\ufeffdigraph{é->b}', foreign, new DataView(foreign)])
      assert.deepEqual(ends(readGraph(content, 'g.dot')), ['é>b']);
    assert.throws(() => readGraph({} as never, 'g.dot'), /a string, a Uint8Array or an ArrayBuffer/);
  });

  it('counts defaults towards the limit on attribute values', () => {
    const list = (count, spell) => Array.from({ length: count }, (_, i) => spell(i)).join(' ');
    const text = (nodes) =>
      `digraph { node [${list(4000, (i) => `a${i}=1`)}] ${list(nodes, (i) => `n${i}`)} }`;
    refuses(() => readGraph(text(5001), 'g.dot'), /20,000,000 attribute values/);
    assert.equal(readGraph(text(5000), 'g.dot').nodes.length, 5000);
  });
});
