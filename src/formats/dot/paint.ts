// Styles, pens and fills, which nodes, clusters, edges and table cells have in common.
import type { ColorBand, ImageContent, Paint } from '../../model/label';
import type { Pen } from '../../model/look';
import { mention } from './messages';
import type { Values } from './values';

export type Styles = ReadonlySet<string>;

export const IMAGE_SCALES: Record<string, ImageContent['scale']> = {
  false: undefined,
  true: 'fit',
  width: 'width',
  height: 'height',
  both: 'stretch',
};

const KNOWN_STYLES = new Set(
  'solid dashed dotted bold invis invisible filled radial striped wedged rounded diagonals tapered'.split(
    ' ',
  ),
);
const NO_STYLES: Styles = new Set();
const MAX_PEN_WIDTH = 1000;
const BOLD_WIDTH = 2;

export function stylesOf(values: Values): Styles {
  const text = values.text('style');
  if (text === undefined) return NO_STYLES;
  const known = values.reading.styles.get(text);
  if (known) return known;
  const styles = new Set<string>();
  values.reading.styles.set(text, styles);
  for (const style of text
    .toLowerCase()
    .replace(LINE_WIDTH, '')
    .split(/[\s,]+/)) {
    if (style === 'solid' || style === 'dashed' || style === 'dotted') {
      styles.delete('dashed');
      styles.delete('dotted');
    }
    if (KNOWN_STYLES.has(style)) styles.add(style === 'invisible' ? 'invis' : style);
    else if (style !== '') values.warn('style', `${mention(style)} is not a known style.`);
  }
  return styles;
}

/** The old way to give a pen's width. */
const LINE_WIDTH = /setlinewidth\s*\(\s*(\d*\.?\d{1,9})\s*\)/;

export function penWidthOf(values: Values, styles: Styles): Pen['strokeWidth'] {
  const width = values.number('penwidth', 0, MAX_PEN_WIDTH);
  if (width !== undefined || styles === NO_STYLES) return width;
  const old = values.text('style')?.match(LINE_WIDTH);
  if (old) return Math.min(Number(old[1]), MAX_PEN_WIDTH);
  return styles.has('bold') ? BOLD_WIDTH : undefined;
}

export function dashOf(styles: Styles): Pen['dash'] {
  return styles.has('dashed') ? 'dashed' : styles.has('dotted') ? 'dotted' : undefined;
}

export function isFilled(styles: Styles): boolean {
  return styles.has('filled') || styles.has('radial') || styles.has('striped') || styles.has('wedged');
}

/** One colour, stripes, wedges, or a gradient between the first two. */
export function fillOf(colors: ColorBand[] | undefined, styles: Styles, values: Values): Paint | undefined {
  if (!colors || colors.length === 1) return colors?.[0].color;
  if (styles.has('striped')) return { kind: 'striped', colors };
  if (styles.has('wedged')) return { kind: 'wedged', colors };
  const angle = values.number('gradientangle', -3600, 3600);
  const kind = styles.has('radial') ? 'radial' : 'linear';
  return angle ? { kind, colors: colors.slice(0, 2), angle } : { kind, colors: colors.slice(0, 2) };
}
