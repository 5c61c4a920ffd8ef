import { Graphviz } from '@hpcc-js/wasm-graphviz';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { differencesFromGraphviz } from '../../../scripts/lib/dot-oracle';
import { parseColor } from '../../../src/formats/color';
import { X11_COLORS, X11_SHADES } from '../../../src/formats/x11-colors';
import { dotText, read } from './generate';

describe('DOT beside Graphviz', () => {
  let graphviz: Graphviz;
  before(async () => (graphviz = await Graphviz.load()));

  it('gives the same nodes, edges, subgraphs and attributes on generated files', () => {
    fc.assert(
      fc.property(dotText, (text) => {
        read(text);
        assert.deepEqual(differencesFromGraphviz(text, graphviz), []);
      }),
      { seed: 1, numRuns: Number(process.env.RUNS ?? 300) },
    );
  });

  it('notices a difference', () => {
    assert.match(differencesFromGraphviz('graph { a;; }', graphviz)[0], /only we read it/);
  });

  it('gives the same colours', () => {
    const names = [
      ...Object.keys(X11_COLORS),
      ...Object.keys(X11_SHADES).flatMap((name) => [1, 2, 3, 4].map((shade) => name + shade)),
      ...Array.from({ length: 101 }, (_, level) => `grey${level}`),
      ...[
        'SkyBlue',
        '/svg/green',
        '/x11/green',
        '//green',
        '/blues9/3',
        '/set312/12',
        '/rdylgn11/1',
        '/accent8/5',
      ],
      ...['#A0522D', '#a0522d80', '#f80', '0.6 0.7 0.8', '.051,.718,.627', '1 1 1', '0.2 0.5 0.9 0.5'],
    ];
    const text = `graph { ${names.map((name) => `"${name}" [color="${name}"]`).join(' ')} }`;
    for (const { name, _draw_ } of JSON.parse(graphviz.layout(text, 'json', 'osage')).objects) {
      assert.equal(parseColor(name), _draw_[0].color, name);
    }
  });
});
