import assert from 'node:assert/strict';
import { HONOURED, IGNORED } from '../../src/formats/dot/attributes';
import { readGraphText } from '../../src/formats/read';
import { ATTRIBUTE_HELP } from '../../src/language/attribute-help';
import { choicesFor } from '../../src/language/choices';
import { colorNames, schemeNames } from '../../src/language/colors';
import { complete, MAX_SUGGESTIONS } from '../../src/language/complete';
import { marked } from './marked';

function completed(withCursor: string) {
  const { text, offset } = marked(withCursor);
  const { range, suggestions = [], isPartial } = complete(text, offset) ?? {};
  const accept = (label: string) => {
    const chosen =
      suggestions.find((each) => each.label === label) ?? assert.fail(`no ${label} in ${withCursor}`);
    return (
      text.slice(0, range!.start) + (chosen.text ?? label) + (chosen.closing ?? '') + text.slice(range!.end)
    );
  };
  return { labels: suggestions.map(({ label }) => label), accept, isPartial };
}

describe('completion', () => {
  const offers: [body: string, wanted: string, unwanted: string][] = [
    ['‸', 'node subgraph rankdir bands', 'shape arrowhead'],
    ['graph [‸]', 'rankdir tree', 'shape'],
    ['subgraph cluster_a { ‸ }', 'pencolor compartment', 'rankdir'],
    ['{ ‸ }', 'rank', 'rankdir'],
    ['a [‸', 'shape through', 'arrowhead rankdir'],
    ['a [shape=box, ‸]', 'color', 'shape'],
    ['a [year=1]; b [‸]', 'year', 'x'],
    ['a -> b [‸]', 'arrowhead ideallength', 'shape'],
    ['a -> { b c } [‸]', 'arrowhead', 'shape'],
    ['{ b c } -> a [‸]', 'arrowhead', 'shape'],
    ['edge [edge‸]', 'edgetooltip', 'shape'],
    ['node [shape=‸]', 'box Mrecord', 'color'],
    ['a [style=‸]', 'filled', 'tapered'],
    ['a -> b [style=‸]', 'tapered', 'filled'],
    ['a -> b [arrowhead=‸', 'vee odiamond', 'ellipse'],
    ['a [color=‸]', 'red gray50 blue4', '1'],
    ['node [colorscheme=blues3] a [color=‸]', '1 3', '4 red'],
    ['a [color=‸, colorscheme=blues3]', '3', 'red'],
    ['a [color="/‸"]', '/blues9/ /svg/', 'red'],
    ['a [color="/blues3/‸"]', '/blues3/2', '/blues3/4'],
    [
      'a -> b [lhead=‸] subgraph cluster_x {} subgraph y { cluster=true } subgraph z {}',
      'cluster_x y',
      'z a',
    ],
    ['a [shape=record, label="<l> x|<r> y"] a:‸', 'l r ne', 'a'],
    ['a [label="<l> x"] a:‸', 'ne', 'l'],
    ['node [label=<<table><tr><td PORT="p">x</td></tr></table>>] b -> a:‸', 'p n', 'b'],
    ['b [shape=record, label="<l> x"] a -> b [headport=‸]', 'l s', 'a'],
    ['a:l:‸', 'sw', 'l'],
    ['one -> ‸\n two', 'one two', 'rankdir x'],
    ['one -> on‸', 'one', 'on onx'],
    ['one -> c‸', 'c', 'one'],
    ['ran‸', 'rankdir', 'ran'],
    ['12 -> 1‸', '12', '10'],
    ['root=‸; a', 'a', 'true'],
    ['bands=‸; a [year=1, color=red]', 'year', 'color'],
    ['thresholdby=‸; a [year=1]; a -> b [score=2]', 'score weight', 'year'],
    ['a [label=<<‸', 'table font', 'a'],
    ['a [label=<<td ‸>>]', 'colspan port', 'face'],
    ['a [label=<<td port="a" bgcolor="‸">>]', 'red', 'port'],
    ['other } graph { mine -- ‸', 'mine', 'other'],
  ];
  for (const [body, wanted, unwanted] of offers) {
    it(`offers ${wanted} in ${JSON.stringify(body)}`, () => {
      const { labels } = completed(`digraph { ${body}\n}`);
      const offered = (names: string) => names.split(' ').filter((name) => labels.includes(name));
      assert.deepEqual([offered(wanted), offered(unwanted)], [wanted.split(' '), []]);
    });
  }

  it('offers nothing in comments, labels and titles, or after a closing quote', () => {
    for (const body of [
      '// ‸',
      '/* ‸ */',
      'a [label="‸"]',
      'a [label=<‸>]',
      'a [label="x"‸]',
      'subgraph ‸ {}',
    ])
      assert.deepEqual(completed(`digraph { b; ${body}\n}`).labels, [], body);
  });

  it('starts an empty file', () => assert.deepEqual(completed('‸').labels, ['digraph', 'graph', 'strict']));

  const results = [
    ['a [sh‸]', 'shape', 'a [shape=]'],
    ['a [sh‸pe = box]', 'shape', 'a [shape = box]'],
    ['a [style="filled, ro‸,bold"]', 'rounded', 'a [style="filled, rounded,bold"]'],
    ['a [color="red;0.3:bl‸;0.2"]', 'blue', 'a [color="red;0.3:blue;0.2"]'],
    ['a [fontname=‸]', 'Times-Roman', 'a [fontname="Times-Roman"]'],
    ['"New York" -> N‸', 'New York', '"New York" -> "New York"'],
    ['"a \\"b" -> "a ‸"', 'a "b', '"a \\"b" -> "a \\"b"'],
    ['distances="x, ‸"; a [y=1]', 'y', 'distances="x, y"; a [y=1]'],
    ['a [label=<<font po‸>>]', 'point-size', 'a [label=<<font point-size="">>]'],
  ];
  for (const [body, label, result] of results)
    it(`writes ${result}`, () =>
      assert.equal(completed(`digraph { ${body} }`).accept(label), `digraph { ${result} }`));

  it('reaches every node of a large graph through a bounded list', () => {
    const names = Array.from({ length: 20_000 }, (_, i) => `n${20_000 - i}`).join(' ');
    const { labels, isPartial } = completed(`digraph { ${names} -> n12‸ }`);
    assert.deepEqual([labels.length, labels.includes('n12'), isPartial], [MAX_SUGGESTIONS, true, true]);
  });

  it('has help for exactly the attributes that the reader knows', () =>
    assert.deepEqual(
      [...ATTRIBUTE_HELP.keys()].sort(),
      [...HONOURED, ...IGNORED.flatMap(({ names }) => names)].sort(),
    ));

  it('offers only values that the reader takes', () => {
    const forms = {
      graph: 'graph',
      subgraph: '{ a graph',
      cluster: 'subgraph cluster { a graph',
      node: 'a',
      edge: 'a -> b',
    };
    const problemsOf = (body: string) =>
      readGraphText(`digraph { ${body} }`, 'g.dot').problems.filter(({ severity }) => severity !== 'hint');
    for (const [name, { targets }] of ATTRIBUTE_HELP) {
      for (const target of targets) {
        for (const value of choicesFor(name, target)) {
          const body = `${forms[target]} [${name}="${value}"]${forms[target].includes('{') ? '}' : ''}`;
          assert.deepEqual(problemsOf(body), [], body);
        }
      }
    }
    const colors = schemeNames().flatMap((scheme) => colorNames(scheme).map((name) => `/${scheme}/${name}`));
    assert.deepEqual(problemsOf(colors.map((color, i) => `${i} [color="${color}"]`).join('\n')), []);
  });
});
