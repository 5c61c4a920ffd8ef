import assert from 'node:assert/strict';
import { helpAt } from '../../src/language/hover';
import {
  definitionAt,
  MAX_OCCURRENCES,
  MAX_OUTLINE,
  occurrencesAt,
  outlineOf,
  type OutlineEntry,
} from '../../src/language/navigate';
import { scan } from '../../src/language/scan';
import { marked, showing } from './marked';

const bare = (expected: string) => marked(`digraph { ${expected.replace(/[«»]/g, '')} }`);
const withoutCursor = (expected: string) => `digraph { ${expected.replace('‸', '')} }`;

describe('going to a definition', () => {
  for (const expected of [
    '‸a -> b; a; «a» [color=red]; a [shape=box]',
    'a -> b; «"a"»; c -> a‸',
    '«a» -> b; root=‸a',
    'a -> b [lhead=‸cluster_x]; subgraph «cluster_x» { b }',
    'a [shape=record, label="<l> x|< «r» > y"]; a:‸r:n -> b',
    'a [label=<<table><tr><td port="«P»">x</td></tr></table>>]; b -> a [headport="‸p:n"]',
    'xorder="-‸year"; a [«year»=1]',
    'a -> b [lhead=‸missing]',
  ]) {
    it(expected, () => {
      const { text, structure, offset } = bare(expected);
      const found = definitionAt(structure, offset);
      assert.equal(showing(text, found ? [found] : []), withoutCursor(expected));
    });
  }
});

describe('references', () => {
  it('are the uses of the name, not of its letters', () => {
    const expected = '«‸a» -> «"a"»:a [label=a]; /* a */ ab; subgraph a { «<a>» } } graph { a';
    const { text, structure, offset } = bare(expected);
    const ranges = occurrencesAt(structure, offset).map(({ range }) => range);
    assert.equal(showing(text, ranges), withoutCursor(expected));
  });

  it('are bounded, and include the one at the cursor', () => {
    const { structure, offset } = bare(`${'a '.repeat(5000)}‸a`);
    const found = occurrencesAt(structure, offset);
    assert.deepEqual([found.length, found.at(-1)!.range.start], [MAX_OCCURRENCES, offset]);
  });
});

describe('the outline', () => {
  const lines = (entries: OutlineEntry[], indent = ''): string[] =>
    entries.flatMap(({ kind, name, detail, children }) => [
      `${indent}${kind} ${name} ${detail}`.trimEnd(),
      ...lines(children, `${indent}  `),
    ]);

  it('has each node once, where it is defined', () => {
    const text = `digraph { a -> b; subgraph cluster_x { label="The\\nbox"; { b [label=<<b>B&amp;B</b>>] } } "" }
      graph two { subgraph s { c`;
    assert.deepEqual(lines(outlineOf(scan(text))), [
      'graph digraph',
      '  node a',
      '  cluster cluster_x The box',
      '    node b B&B',
      '  node ""',
      'graph two',
      '  subgraph s',
      '    node c',
    ]);
  });

  it('keeps the clusters of a graph that is too large for it', () => {
    const nodes = Array.from({ length: 5000 }, (_, i) => i).join(' ');
    const all = lines(outlineOf(scan(`graph { ${nodes} subgraph cluster_last {} }`)));
    assert.deepEqual([all.length, all.at(-1)], [MAX_OUTLINE, '  cluster cluster_last']);
  });
});

describe('hover help', () => {
  const help = (body: string) => {
    const { structure, offset } = bare(body);
    return helpAt(structure, offset);
  };

  it('explains attributes, their values and keywords', () => {
    assert.match(help('rank‸dir=LR')!.markdown, /layers follow[^]*`TB`, `BT`, `LR`, `RL`$/);
    assert.match(help('a [shape=b‸ox]')!.markdown, /^\*\*shape\*\* · node/);
    assert.match(help('no‸de [shape=box]')!.markdown, /defaults for the nodes/);
    assert.equal(help('a [label="te‸xt"]'), undefined);
  });

  it('says where an attribute has no effect', () => {
    assert.match(help('pa‸ge=3')!.markdown, /no effect here: it is for Graphviz's own output formats/);
    assert.match(help('a -> b [sh‸ape=box]')!.markdown, /no effect on an edge/);
    assert.match(help('a [col‸our=red]')!.markdown, /Did you mean "color"/);
  });

  it("shows a node's attributes as one line of code", () => {
    const { code, markdown } = help(
      'a [color=red, label="x\n```\n[y](z)"]; ‸a -> b [dir=back]; a [color=blue]',
    )!;
    assert.deepEqual(
      [code, markdown],
      ['a [color=blue, label="x ``` [y](z)"]', 'A node. Named 3 times in this graph.'],
    );
  });
});
