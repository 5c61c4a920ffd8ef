import { parseXml, XmlElement } from '@rgrove/parse-xml';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { classifyLink } from '../../src/render/links';
import { toSvg } from '../../src/render/svg';
import { DARK, LIGHT } from '../../src/render/theme';
import { drawing, edge, node, SHAPES } from './fixtures';

function elementsOf(svg: string): XmlElement[] {
  const all = [parseXml(svg).root!];
  for (const element of all) all.push(...element.children.filter((child) => child instanceof XmlElement));
  return all;
}

const named = (svg: string, name: string) => elementsOf(svg).filter((element) => element.name === name);

describe('toSvg', () => {
  it('draws a drawing that has only the required fields', () => {
    const label = { text: 'to', x: 40, y: 10, width: 20, height: 14 };
    const svg = toSvg(drawing([node('a'), node('b', { shape: 'ellipse' })], [edge({ label })]));
    assert.deepEqual(
      named(svg, 'text').map((text) => text.text),
      ['a', 'b', 'to'],
    );
  });

  it('draws an empty drawing', () => {
    assert.equal(
      named(toSvg(drawing([], [], { width: 0, height: 0 })), 'svg')[0].attributes.viewBox,
      '0 0 1 1',
    );
  });

  it('crops to the content', () => {
    assert.equal(named(toSvg(drawing([node('a', { x: 500 })])), 'svg')[0].attributes.viewBox, '452 22 96 56');
  });

  it('keeps markup and spaces in labels as text', () => {
    const svg = toSvg(drawing([node('<script>"&', { width: 200 }), node(' a  b')]));
    assert.deepEqual(
      named(svg, 'text').map((text) => text.text),
      ['<script>"&', '\u00a0a\u00a0 b'],
    );
  });

  it('is well-formed and holds only plain elements, whatever the strings', () => {
    const unit = fc.constantFrom(
      ...'<>&"\' \n\t\0\x1b\x85#a1;()',
      '\ud800',
      '\udfff',
      '\uffff',
      ']]>',
      '😀',
      'javascript:',
    );
    const text = fc.string({ unit });
    const plain = new Set(['svg', 'g', 'a', 'title', 'path', 'text']);
    fc.assert(
      fc.property(
        text,
        text,
        fc.constantFrom(...SHAPES, '__proto__'),
        fc.nat(60),
        fc.boolean(),
        (a, b, shape, size, dark) => {
          const look = {
            fill: a,
            stroke: b,
            tooltip: a,
            link: b,
            image: { kind: 'image' as const, source: a, data: b },
          };
          const nodes = [
            node(a, { shape, look, width: size, height: size % 7, parent: b, font: { family: b, color: a } }),
          ];
          const edges = [
            edge({
              id: b,
              points: [
                [0, 0],
                [size, 0],
              ],
              look: { ...look, targetArrow: a, arrowFill: b },
            }),
          ];
          const svg = toSvg(drawing(nodes, edges, { look: { background: a } }), dark ? DARK : LIGHT);
          for (const { name, attributes } of elementsOf(svg)) {
            assert.ok(plain.has(name));
            assert.doesNotMatch(attributes.href ?? '', /^\s*javascript:/);
            for (const paint of [attributes.fill, attributes.stroke])
              assert.match(paint ?? 'none', /^(none|#[\da-f]{6})$/);
          }
          assert.doesNotMatch(svg, /NaN|Infinity|undefined|\p{Cs}/u);
        },
      ),
      { seed: 3, numRuns: 400 },
    );
  });

  it('embeds images only from data URIs', () => {
    const images = (data: string) =>
      named(toSvg(drawing([node('a', { look: { image: { kind: 'image', source: '', data } } })])), 'image')
        .length;
    assert.deepEqual(
      ['data:image/png;base64,AA==', 'https://example.com/a.png', 'data:text/html,x'].map(images),
      [1, 0, 0],
    );
  });

  it('gives each gradient an id of its own', () => {
    const fill = { kind: 'linear' as const, colors: [{ color: '#ff0000' }, { color: '#0000ff' }] };
    const svg = toSvg(drawing([node('a', { look: { fill } }), node('b', { look: { fill } })]));
    assert.equal(new Set(named(svg, 'linearGradient').map(({ attributes }) => attributes.id)).size, 2);
  });

  it('holds text in an unknown font to its measured width', () => {
    const length = (family: string) =>
      named(toSvg(drawing([node('a', { font: { family } })])), 'text')[0].attributes.textLength;
    assert.deepEqual([length('Arial'), length('Unheard Of')], [undefined, '7.78']);
  });
});

describe('classifyLink', () => {
  it('accepts the web, mail and relative files', () => {
    assert.deepEqual(classifyLink(' HTTPS://example.com/a '), { kind: 'web', url: 'HTTPS://example.com/a' });
    assert.equal(classifyLink('mailto:a@example.com')?.kind, 'web');
    assert.deepEqual(classifyLink('src/my%20file.ts#L12'), {
      kind: 'file',
      url: 'src/my%20file.ts#L12',
      path: 'src/my file.ts',
      line: 12,
    });
  });

  it('refuses all else', () => {
    const schemes = [
      'javascript:x',
      'java\nscript:x',
      'data:text/html,x',
      'command:x',
      'file:///a',
      'vscode://a',
    ];
    for (const link of [...schemes, '//example.com', '\\\\host\\a', '/a', 'C:\\a', '%2Fa', '#top', '']) {
      assert.equal(classifyLink(link), undefined, link);
    }
  });
});
