// Pictures that are the same on every machine: no font is loaded, and each label is drawn as its box.
import { Resvg } from '@resvg/resvg-wasm';
import { join } from 'node:path';
import { rasterise } from '../../src/files/raster';
import { EDGE_LABEL_SLOTS, type Drawing } from '../../src/model/drawing';
import { toSvg } from '../../src/render/svg';
import { FIXTURES } from './cases';

/** Of 255 in a channel. Less is only another rounding of a soft edge. */
const VISIBLE_DIFFERENCE = 48;

export function picturePath(name: string): string {
  return join(FIXTURES, 'pictures', `${name}.png`);
}

export function pictureOf(drawing: Drawing): Promise<Uint8Array> {
  const boxes = drawing.edges
    .flatMap((edge) => EDGE_LABEL_SLOTS.flatMap((slot) => edge[slot] ?? []))
    .map(
      ({ x, y, width, height }) =>
        `<rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" fill="#9bd"/>`,
    );
  return rasterise(
    toSvg(drawing).replace(/<\/svg>\s*$/, `${boxes.join('')}$&`),
    Math.ceil(drawing.width),
    [],
  );
}

/** Infinite if the sizes differ. */
export function differingPixels(first: Uint8Array, second: Uint8Array): number {
  const [a, b] = [first, second].map(pixelsOf);
  if (a.length !== b.length) return Infinity;
  let count = 0;
  for (let at = 0; at < a.length; at += 4)
    if ([0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > VISIBLE_DIFFERENCE))
      count++;
  return count;
}

/** One row for each pair, with the old picture on the left. */
export function sheetOf(pairs: readonly [before: Uint8Array, after: Uint8Array][]): Promise<Uint8Array> {
  const column = 20 + Math.max(...pairs.flat().map((png) => sizeOf(png).width));
  let top = 0;
  const rows = pairs.map((pair) => {
    const row = pair.map((png, i) => imageOf(png, i * column, top)).join('');
    top += 20 + Math.max(...pair.map((png) => sizeOf(png).height));
    return row;
  });
  return rasterise(onWhite(rows.join(''), { width: 2 * column, height: top }), 2 * column, []);
}

function sizeOf(png: Uint8Array): { width: number; height: number } {
  const header = Buffer.from(png);
  return { width: header.readUInt32BE(16), height: header.readUInt32BE(20) };
}

function imageOf(png: Uint8Array, x: number, y: number): string {
  const { width, height } = sizeOf(png);
  const data = Buffer.from(png).toString('base64');
  return `<image x="${x}" y="${y}" width="${width}" height="${height}" href="data:image/png;base64,${data}"/>`;
}

function onWhite(content: string, { width, height }: { width: number; height: number }): string {
  const size = `width="${width}" height="${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect ${size} fill="#fff"/>${content}</svg>`;
}

function pixelsOf(png: Uint8Array): Uint8Array {
  return new Resvg(onWhite(imageOf(png, 0, 0), sizeOf(png))).render().pixels;
}
