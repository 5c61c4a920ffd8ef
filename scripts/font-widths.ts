// Writes src/render/text/widths.json from the Liberation and DejaVu fonts found below a folder.
// Liberation Sans and Serif have the advance widths of Arial or Helvetica and of Times.
// Usage: npx tsx scripts/font-widths.ts FOLDER
import { create, type Font } from 'fontkit';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** Latin, Greek, Cyrillic, punctuation and the euro sign: first and last code point. */
const RANGES = [
  [0x20, 0x7e],
  [0xa0, 0x17f],
  [0x384, 0x3ce],
  [0x400, 0x45f],
  [0x2010, 0x2026],
  [0x20ac, 0x20ac],
];

const FILES = {
  sans: 'LiberationSans-Regular.ttf',
  sansBold: 'LiberationSans-Bold.ttf',
  serif: 'LiberationSerif-Regular.ttf',
  serifBold: 'LiberationSerif-Bold.ttf',
  serifItalic: 'LiberationSerif-Italic.ttf',
  serifBoldItalic: 'LiberationSerif-BoldItalic.ttf',
  wide: 'DejaVuSans.ttf',
  wideBold: 'DejaVuSans-Bold.ttf',
};

/** Two base-36 digits a character, in thousandths of an em. */
function encodeWidths(font: Font): string {
  let digits = '';
  for (const [first, last] of RANGES) {
    for (let code = first; code <= last; code++) {
      const width = Math.round((1000 * font.glyphForCodePoint(code).advanceWidth) / font.unitsPerEm);
      digits += Math.min(width, 36 * 36 - 1)
        .toString(36)
        .padStart(2, '0');
    }
  }
  return digits;
}

const folder = process.argv[2];
const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
const faces = Object.entries(FILES).map(([face, name]) => {
  const path = paths.find((candidate) => basename(candidate) === name);
  if (!path) throw new Error(`${name} is not below ${folder}`);
  return [face, encodeWidths(create(readFileSync(join(folder, path))) as Font)];
});
writeFileSync(
  'src/render/text/widths.json',
  JSON.stringify({ ranges: RANGES, faces: Object.fromEntries(faces) }),
);
