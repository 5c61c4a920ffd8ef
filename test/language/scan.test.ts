import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveGraph } from '../../src/formats/dot/resolve';
import { swatchesOf } from '../../src/language/colors';
import { complete } from '../../src/language/complete';
import { helpAt } from '../../src/language/hover';
import { nodesOf } from '../../src/language/names';
import { definitionAt, outlineOf, type OutlineEntry } from '../../src/language/navigate';
import { scan } from '../../src/language/scan';
import { SourceText } from '../../src/model/source';

const nodeNames = (text: string) => scan(text).graphs.map((graph) => [...nodesOf(graph).keys()].join(' '));

describe('scanning DOT for the editor', () => {
  it('gives each word its role', () => {
    const { words } = scan(
      'strict digraph G { k=v; node [s=t] a:p:n -> {"b" + "c"} [l=<x>]; subgraph S {} }',
    );
    assert.equal(
      words.map(({ text, role }) => `${text}:${role}`).join(' '),
      'strict:keyword digraph:keyword G:title k:attribute v:value node:keyword s:attribute t:value a:node p:port ' +
        'n:compass bc:node l:attribute x:value subgraph:keyword S:title',
    );
  });

  const halfTyped = {
    'an open list': 'a [color=red\n b -> c',
    'a missing value': 'a [color=\n b -> c',
    'a missing value outside a list': 'a; rankdir=\n b -> c',
    'an attribute without a value': 'a [colo]\n b -> c',
    'an open string': 'a [label="one\n b -> c',
    'an open string before others': 'a [label="one\n b [label="two"]\n c',
    'an open string before a record': 'a [label="one];\n b [label = "{x y}"]\n c',
    'an open HTML-like label': 'a [label=<<b>one\n b -> c',
    'an open tag in a table': 'a [label=<<table>\n<tr><td \n</tr></table>>]\n b; c',
    'an edge without a head': 'a -> ;\n b -> c',
    'a brace too many': 'a }\n b -> c',
    'a brace too few': 'subgraph s { a\n b -> c',
    'an open comment': 'a b c /* d',
  };
  for (const [fault, body] of Object.entries(halfTyped))
    it(`finds the nodes round ${fault}`, () =>
      assert.deepEqual(nodeNames(`digraph {\n ${body}\n}`), ['a b c']));

  it('keeps graphs apart, even if one lacks its brace', () =>
    assert.deepEqual(nodeNames('graph { a -- b\n graph two { c } digraph { d'), ['a b', 'c', 'd']));

  it('repairs nothing in valid text', () => {
    const text = 'digraph { a [label="one\ntwo"color=red] b [label=<x\n->] c }';
    assert.deepEqual(nodeNames(text), [[...resolveGraph(new SourceText(text), 0).nodes.keys()].join(' ')]);
  });

  it('survives any depth', () =>
    assert.equal(outlineOf(scan(`graph {${'subgraph s {'.repeat(20_000)} a`)).length, 1));

  it('answers within the text, whatever is typed', () => {
    const parts =
      'digraph graph subgraph node strict { } { [ ] = : , ; -> + " "s" < > <b> a b 1 color red label root /* \n'.split(
        ' ',
      );
    const soup = fc
      .array(fc.constantFrom(...parts), { maxLength: 25 })
      .map((list) => `digraph { ${list.join(' ')}`);
    const checkEntry = ({ name, range, nameRange, children }: OutlineEntry): void => {
      assert.ok(name.trim() && range.start <= nameRange.start && nameRange.end <= range.end, name);
      children.forEach(checkEntry);
    };
    const property = fc.property(soup, fc.nat(), (text, seed) => {
      const [structure, offset] = [scan(text), seed % (text.length + 1)];
      outlineOf(structure).forEach(checkEntry);
      const completed = complete(text, offset)?.range;
      assert.ok(!completed || (completed.start <= offset && offset <= completed.end));
      const ranges = [completed, helpAt(structure, offset)?.range, definitionAt(structure, offset)];
      for (const range of [...ranges, ...swatchesOf(structure).map(({ range }) => range)])
        assert.ok(!range || (range.start >= 0 && range.start <= range.end && range.end <= text.length));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
