import assert from 'node:assert/strict';
import { MAX_EDITS, rename } from '../../src/language/rename';
import { marked } from './marked';

function renamed(body: string, name: string) {
  const { text, structure, offset } = marked(`digraph { ${body} }`);
  const edits = rename(structure, offset, name);
  const result = edits.reduceRight(
    (rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end),
    text,
  );
  return { body: result.slice('digraph { '.length, -2), edits };
}

describe('renaming', () => {
  for (const [body, name, expected] of [
    ['‸a -> "a":a [label=a] // a\n', 'b', 'b -> "b":a [label=a] // a\n'],
    ['‸a -> b; root=a', 'New "York"', '"New \\"York\\"" -> b; root="New \\"York\\""'],
    ['‸a; "" + "a"', '"x y"', '"x y"; "x y"'],
    ['‸a', 'Node', '"Node"'],
    ['‸1b', 'a', '"a"b'],
    ['‸a } graph { a -- b', 'b', 'b } graph { a -- b'],
    ['‸a [color=\n a -> c [label="open\n a', 'b', 'b [color=\n b -> c [label="open\n b'],
    [
      'subgraph cluster_a {} edge [ltail=‸cluster_a] cluster_a',
      'cluster b',
      'subgraph "cluster b" {} edge [ltail="cluster b"] cluster_a',
    ],
    ['subgraph ‸cluster_a { cluster=true }', 'b', 'subgraph b { cluster=true }'],
    [
      'layout=fdp subgraph cluster_a {} x -> ‸cluster_a',
      'cluster_b',
      'layout=fdp subgraph cluster_b {} x -> cluster_b',
    ],
    [
      'bands=y xorder="-y" distances="x, y" a [‸y=1] y',
      'z z',
      'bands="z z" xorder="-z z" distances="x, z z" a ["z z"=1] y',
    ],
  ])
    it(`${JSON.stringify(body)} to ${name}`, () => assert.equal(renamed(body, name).body, expected));

  for (const [body, name, reason] of [
    ['‸a -> "b"', 'b', /A node named "b" is in this graph/],
    ['subgraph ‸s {} subgraph t {}', 't', /A subgraph named "t"/],
    ['subgraph ‸cluster_a {}', 'a', /must start with "cluster"/],
    ['a [‸year=1]', 'color', /meaning of its own/],
    ['a [‸color=red]', 'x', /Only nodes/],
    ['groupby=‸color a [color=red]', 'x', /Only nodes/],
    ['‸a', ' ', /empty/],
    ['‸a', 'b\\', /backslash/],
  ] as const)
    it(`refuses ${name} in ${body}`, () => assert.throws(() => renamed(body, name), reason));

  for (const [lines, usesInLine, count] of [
    [MAX_EDITS, 1, MAX_EDITS],
    [3, 2000, 3],
    [MAX_EDITS + 1, 1, 1],
  ])
    it(`changes ${usesInLine} uses in each of ${lines} lines by edits that no later line has to make way for`, () => {
      const line = (i: number) => `hub -> n${i}; `.repeat(usesInLine) + '\n'.repeat(1 + (i % 7));
      const body = `${Array.from({ length: lines }, (_, i) => line(i)).join('')}last\n`;
      const result = renamed(`‸${body}`, 'centre');
      assert.equal(result.body, body.replaceAll('hub', 'centre'));
      assert.equal(result.edits.length, count);
      assert.ok(result.edits.every(({ text }) => !text.includes('\n') || text.endsWith('last\n }')));
    });
});
