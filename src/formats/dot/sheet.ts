// The size and shape of the whole picture: `size`, `ratio`, `dpi`, `rotate` and `pad`.
import { clamp, type Point, type Size } from '../../model/geometry';
import type { LayoutHints } from '../../model/graph';
import type { SheetLook } from '../../model/look';
import { withoutGaps } from '../values';
import { MAX_LENGTH, POINTS_PER_INCH, type Values } from './values';

const MAX_DPI = 7200;
const MAX_RATIO = 100;

export function readSheet(values: Values): SheetLook | undefined {
  const size = sizeOf(values);
  const dpi = values.number('dpi', 0, MAX_DPI) ?? values.number('resolution', 0, MAX_DPI);
  const sheet: SheetLook = withoutGaps({
    pad: pairInInches(values, 'pad'),
    size,
    fillsSize: (size && values.text('size')?.trim().endsWith('!')) || undefined,
    turned: isTurned(values) || undefined,
    dpi: dpi ? Math.max(1, dpi) : undefined,
  });
  return Object.keys(sheet).length > 0 ? sheet : undefined;
}

/** `compress` and `auto` ask for nothing that would spread the nodes. */
export function readStretch(values: Values): LayoutHints['stretch'] {
  const word = values.text('ratio')?.trim().toLowerCase();
  if (word === undefined || word === 'compress' || word === 'auto') return undefined;
  const size = sizeOf(values);
  if (word === 'fill') return size && { ratio: size.height / size.width, size };
  if (word === 'expand') return size && { size };
  const ratio = parseFloat(word);
  if (ratio > 0) return { ratio: clamp(ratio, 1 / MAX_RATIO, MAX_RATIO) };
  return values.warn('ratio', '"ratio" takes a positive number, or one of: fill, compress, expand, auto.');
}

/** As in Graphviz, a size with a side of zero is none. */
function sizeOf(values: Values): Size | undefined {
  const pair = pairInInches(values, 'size');
  return pair && Math.min(pair.x, pair.y) >= 1 ? { width: pair.x, height: pair.y } : undefined;
}

function pairInInches(values: Values, name: string): Point | undefined {
  const text = values.text(name);
  if (text === undefined) return undefined;
  const [x, y] = text.split(',', 2).map((part) => clamp(parseFloat(part) * POINTS_PER_INCH, 0, MAX_LENGTH));
  if (Number.isNaN(x)) return values.warn(name, `"${name}" takes a number, or two with a comma between.`);
  return { x, y: Number.isFinite(y) ? y : x };
}

/** The first of the three spellings that the file has decides. */
function isTurned(values: Values): boolean {
  if (values.text('rotate') !== undefined) return values.integer('rotate', -360, 360) === 90;
  const orientation = values.text('orientation');
  return orientation === undefined ? values.flag('landscape') === true : /^l/i.test(orientation);
}
