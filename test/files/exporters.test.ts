import assert from 'node:assert/strict';
import { inflateSync } from 'node:zlib';
import { toPdf, toPng } from '../../src/files/exporters';
import { placeRuns } from '../../src/files/fonts/runs';
import { readGraphText } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { TextMark } from '../../src/render/marks';
import { DARK } from '../../src/render/theme';
import { drawing, edge, node } from '../render/fixtures';

const NO_FONTS = { fontFolders: [] };
const PIXEL =
  'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><rect width="1" height="1"/></svg>';

const sizeOf = (png: Uint8Array) => [16, 20].map((at) => Buffer.from(png).readUInt32BE(at));

/** No filter changes the very first pixel. */
function firstPixel(png: Uint8Array): string {
  const bytes = Buffer.from(png);
  const chunks = [];
  for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    if (bytes.toString('latin1', at + 4, at + 8) === 'IDAT')
      chunks.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
  }
  return inflateSync(Buffer.concat(chunks)).toString('hex', 1, 5);
}

describe('toPng', () => {
  it('draws at the scale, on the background of the theme', async () => {
    const { bytes, warnings } = await toPng(drawing([node('')]), { ...NO_FONTS, scale: 3, theme: DARK });
    assert.deepEqual([sizeOf(bytes), firstPixel(bytes), warnings], [[288, 168], '1f1f1fff', []]);
  });

  it('keeps a transparent background', async () => {
    const { bytes } = await toPng(drawing([node('')], [], { look: { background: '#ffffff00' } }), NO_FONTS);
    assert.equal(firstPixel(bytes), '00000000');
  });

  it('scales a huge picture down, and says so', async () => {
    const { bytes, warnings } = await toPng(drawing([node(''), node('', { x: 5e6 })]), NO_FONTS);
    assert.equal(sizeOf(bytes)[0], 16_384);
    assert.match(warnings[0], /too large/);
  });

  it('names a font for text that it cannot draw', async () => {
    const { warnings } = await toPng(drawing([node('日本')]), NO_FONTS);
    assert.deepEqual(warnings, [
      'No installed font can draw 日 本. Install a font such as Noto Sans CJK, or export SVG.',
    ]);
  });
});

describe('toPdf', () => {
  it('has a page for each that the drawing was packed onto', async () => {
    const graph = readGraphText('graph { node [shape=box width=2 height=2]; a; b; c }', 'g.dot');
    const counts = [];
    for (const page of [undefined, { width: 200, height: 200 }]) {
      const { bytes } = await toPdf(layout(graph, { page }), NO_FONTS);
      counts.push(
        Buffer.from(bytes)
          .toString('latin1')
          .match(/\/Type \/Page\n/g)?.length,
      );
    }
    assert.deepEqual(counts, [1, 3]);
  });

  const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');

  it('writes Latin text without any installed font, the same each time', async () => {
    const picture = drawing([node('café', { font: { family: 'Times-Bold' } })], [edge()]);
    const { bytes, warnings } = await toPdf(picture, NO_FONTS);
    assert.match(textOf(bytes), /^%PDF[^]*\/BaseFont \/Times-Bold[^]*%%EOF/);
    assert.deepEqual(warnings, []);
    assert.deepEqual((await toPdf(picture, NO_FONTS)).bytes, bytes);
  });

  it('keeps safe links and images, and survives a damaged image', async () => {
    const look = (link: string, data: string) => ({
      link,
      image: { kind: 'image' as const, source: '', data },
    });
    const nodes = [
      node('a', { look: look('https://example.com/é', PIXEL) }),
      node('b', { look: look('javascript:x', 'data:image/png;base64,AAAA') }),
    ];
    const text = textOf((await toPdf(drawing(nodes), NO_FONTS)).bytes);
    assert.deepEqual(text.match(/\/URI \(.*\)/g), ['/URI (https://example.com/%C3%A9)']);
    assert.match(text, /\/Subtype \/Image/);
  });

  it('fits a huge picture on a page that readers accept', async () => {
    const { bytes } = await toPdf(drawing([node('a'), node('b', { x: 50_000 })]), NO_FONTS);
    assert.match(textOf(bytes), /\/MediaBox \[0 0 14400 /);
  });
});

describe('text in other scripts', () => {
  const FONTS = {
    Жук: 'Liberation Sans',
    Γειά: 'Liberation Sans',
    你好: 'Noto Sans CJK',
    مرحبا: 'Noto Sans Arabic',
    שלום: 'Noto Sans Hebrew',
    '😀': 'Noto Emoji',
  };
  for (const [text, font] of Object.entries(FONTS)) {
    it(`is drawn in PNG and PDF, or a warning names ${font}`, async () => {
      const picture = drawing([node(text)]);
      for (const { warnings } of [await toPng(picture, NO_FONTS), await toPdf(picture, NO_FONTS)])
        assert.match(warnings.join(), new RegExp(`such as ${font},`));
      const [blank, png, pdf] = [
        await toPng(drawing([node('')])),
        await toPng(picture),
        await toPdf(picture),
      ];
      assert.equal(Buffer.compare(blank.bytes, png.bytes) !== 0, png.warnings.length === 0);
      assert.equal(Buffer.from(pdf.bytes).includes('/ToUnicode'), pdf.warnings.length === 0);
    });
  }
});

describe('placeRuns', () => {
  const place = (text: string, width: number) =>
    placeRuns(
      { text, x: 0, anchor: 'middle', width, size: 10 } as TextMark,
      [{ text }],
      (run) => run.text.length,
    );

  it('squeezes text that is wider than its room', () => {
    assert.deepEqual(place('abcd', 20), [{ text: 'abcd', x: -10, width: 20, squeeze: 0.5 }]);
  });
});
