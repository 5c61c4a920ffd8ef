import type { Size } from '../model/geometry';

/** The size is in points. */
export interface ImageInfo extends Size {
  type: 'image/png' | 'image/jpeg' | 'image/gif' | 'image/svg+xml';
}

/** Pixels are taken at 96 to the inch, as Graphviz takes them. */
const POINTS_PER_PIXEL = 0.75;
const POINTS_PER_UNIT: Partial<Record<string, number>> = {
  '': POINTS_PER_PIXEL,
  px: POINTS_PER_PIXEL,
  pt: 1,
  pc: 12,
  in: 72,
  cm: 72 / 2.54,
  mm: 72 / 25.4,
};
const MAX_SIDE = 30_000;
const SVG_HEAD_BYTES = 16_384;

/** What a browser gives an SVG image that states no size. */
const DEFAULT_SVG_SIZE: Size = { width: 300 * POINTS_PER_PIXEL, height: 150 * POINTS_PER_PIXEL };

/** The type and size of an image, by its content; undefined for anything else. */
export function inspectImage(bytes: Uint8Array): ImageInfo | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const head = String.fromCharCode(...bytes.subarray(0, SVG_HEAD_BYTES));
  let info: ImageInfo | undefined;
  if (head.startsWith('\x89PNG\r\n\x1a\n') && bytes.length >= 24)
    info = inPixels('image/png', view.getUint32(16), view.getUint32(20));
  else if (/^GIF8[79]a/.test(head) && bytes.length >= 10)
    info = inPixels('image/gif', view.getUint16(6, true), view.getUint16(8, true));
  else if (head.startsWith('\xff\xd8\xff')) info = inspectJpeg(view);
  else info = inspectSvg(head);
  return info && [info.width, info.height].every((side) => side > 0 && side <= MAX_SIDE) ? info : undefined;
}

function inPixels(type: ImageInfo['type'], width: number, height: number): ImageInfo {
  return { type, width: width * POINTS_PER_PIXEL, height: height * POINTS_PER_PIXEL };
}

/** The size is in the first start-of-frame segment: markers C0 to CF, but for three that hold tables. */
function inspectJpeg(view: DataView): ImageInfo | undefined {
  for (let at = 2; at + 9 <= view.byteLength && view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return inPixels('image/jpeg', view.getUint16(at + 7), view.getUint16(at + 5));
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

function inspectSvg(head: string): ImageInfo | undefined {
  const markup = head.replace(/^\xef\xbb\xbf/, '').replace(/<!--[^]*?(?:-->|$)/g, '');
  const [root, name] = /<([a-z][\w:]*)[^<>]*>/i.exec(markup) ?? [];
  if (!root || name !== 'svg' || !/^\s*</.test(markup)) return undefined;
  const attribute = (key: string): string =>
    new RegExp(`\\s${key}\\s*=\\s*["']([^"']*)`).exec(root)?.[1].trim() ?? '';
  const [, , boxWidth, boxHeight] = attribute('viewBox')
    .split(/[\s,]+/)
    .map(Number);
  const natural = boxWidth > 0 && boxHeight > 0 ? { width: boxWidth, height: boxHeight } : DEFAULT_SVG_SIZE;
  const [width, height] = [svgLength(attribute('width')), svgLength(attribute('height'))];
  const scale = width ? width / natural.width : height ? height / natural.height : 1;
  return {
    type: 'image/svg+xml',
    width: width ?? natural.width * scale,
    height: height ?? natural.height * scale,
  };
}

function svgLength(text: string): number | undefined {
  const [, number, unit = '?'] = /^([\d.]+(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(text) ?? [];
  return Number(number) * (POINTS_PER_UNIT[unit] ?? NaN) || undefined;
}
