import assert from 'node:assert/strict';
import { readGraphText } from '../../src/formats/read';
import { spellingsOf, swatchesOf } from '../../src/language/colors';
import { scan } from '../../src/language/scan';
import { showing } from './marked';

const CASES: [body: string, colors: string][] = [
  ['red [color=«red», label=red, fontcolor=nonsense]', '#ff0000'],
  ['bgcolor=«"#11223380"»', '#11223380'],
  ['a [color=«"0.0, 1, 1"»]', '#ff0000'],
  ['a -> b [color="«red»;0.3: «0.5 1 1» :«/blues3/1»"]', '#ff0000 #00ffff #deebf7'],
  [
    '{ node [colorscheme=blues3] a [color=«1»] } b [colorscheme=svg] b [color=«green»] c [color=«green»]',
    '#deebf7 #008000 #00ff00',
  ],
  [
    `a [label=<<table BGCOLOR="«red»:«blue»"><tr><td color='«#00ff00»'> color="red"</td></tr></table>>]`,
    '#ff0000 #0000ff #00ff00',
  ],
];

describe('colour swatches', () => {
  const textOf = (body: string) => `digraph { ${body.replace(/[«»]/g, '')} }`;

  for (const [body, colors] of CASES) {
    it(body, () => {
      const swatches = swatchesOf(scan(textOf(body)));
      const ranges = swatches.map(({ range }) => range);
      assert.equal(showing(textOf(body), ranges), `digraph { ${body} }`);
      assert.equal(swatches.map(({ color }) => color).join(' '), colors);
    });
  }

  it('writes each picked colour so that it reads back', () => {
    for (const text of CASES.map(([body]) => textOf(body))) {
      const structure = scan(text);
      swatchesOf(structure).forEach(({ range }, index) => {
        for (const picked of ['#008000', '#deebf7', '#12345680']) {
          for (const spelling of spellingsOf(structure, range, picked)) {
            const changed = text.slice(0, range.start) + spelling + text.slice(range.end);
            const problems = readGraphText(changed, 'g.dot').problems.filter(
              ({ message }) => !message.includes('nonsense'),
            );
            assert.deepEqual(problems, [], changed);
            const [read, meant] = [swatchesOf(scan(changed))[index].color, picked].map((hex) =>
              Buffer.from(hex.slice(1), 'hex'),
            );
            assert.ok(
              read.length === meant.length && read.every((part, i) => Math.abs(part - meant[i]) <= 1),
              changed,
            );
          }
        }
      });
    }
  });

  it('keeps to HSV where the author wrote that, and offers a name', () => {
    const structure = scan('graph { bgcolor="0.5 1 1" }');
    const [{ range }] = swatchesOf(structure);
    assert.deepEqual(spellingsOf(structure, range, '#ff0000'), ['"0.000 1.000 1.000"', '"#ff0000"', 'red']);
  });
});
