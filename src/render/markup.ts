// From marks to SVG elements, of which both a file's text and a page's DOM are made.
import { distance } from '../model/geometry';
import type { Color } from '../model/label';
import { alphaOf, isColor, opaque } from './contrast';
import { classifyLink } from './links';
import type { Gradient, GroupMark, ImageMark, Mark, PathMark, TextMark } from './marks';
import { formatNumber } from './path';

/** Values and text are plain: whoever writes them as XML escapes them. */
export interface SvgElement {
  tag: string;
  attributes: Record<string, string>;
  children?: SvgElement[];
  text?: string;
}

type Attributes = SvgElement['attributes'];

/** `idPrefix` starts the ids of gradients. It must differ for each call that ends up in one document. */
export function toElements(marks: readonly Mark[], idPrefix: string): SvgElement[] {
  let gradients = 0;
  const convert = (mark: Mark): SvgElement | SvgElement[] => {
    if (mark.kind === 'text') return textElement(mark);
    if (mark.kind === 'image') return imageElement(mark);
    if (mark.kind === 'group') return groupElement(mark, mark.marks.flatMap(convert));
    if (typeof mark.fill !== 'object') return pathElement(mark, paint('fill', mark.fill));
    const id = `${idPrefix.replace(/[^\w-]/g, (other) => `.${other.charCodeAt(0)}.`)}-${gradients++}`;
    return [gradientElement(mark.fill, id), pathElement(mark, { fill: `url(#${id})` })];
  };
  return marks.flatMap(convert);
}

/** Alpha goes into an attribute of its own, since many programs read no `#rrggbbaa`. */
function paint(name: string, color: Color | undefined, opacity: string = `${name}-opacity`): Attributes {
  if (!isColor(color)) return { [name]: 'none' };
  return alphaOf(color) < 1
    ? { [name]: opaque(color), [opacity]: formatNumber(alphaOf(color)) }
    : { [name]: opaque(color) };
}

function numbers(values: Record<string, number>): Attributes {
  const attributes: Attributes = {};
  for (const name in values) attributes[name] = formatNumber(values[name]);
  return attributes;
}

function pathElement({ path, stroke, strokeWidth = 1, dashes }: PathMark, fill: Attributes): SvgElement {
  const attributes: Attributes = { d: path, ...fill };
  if (stroke !== undefined) Object.assign(attributes, paint('stroke', stroke));
  if (strokeWidth !== 1) attributes['stroke-width'] = formatNumber(strokeWidth);
  if (dashes) attributes['stroke-dasharray'] = dashes.map(formatNumber).join(' ');
  return { tag: 'path', attributes };
}

function gradientElement({ kind, from, to, stops }: Gradient, id: string): SvgElement {
  const geometry: Record<string, number> =
    kind === 'linear'
      ? { x1: from.x, y1: from.y, x2: to.x, y2: to.y }
      : { cx: from.x, cy: from.y, r: distance(from, to) };
  return {
    tag: kind === 'linear' ? 'linearGradient' : 'radialGradient',
    attributes: { id, gradientUnits: 'userSpaceOnUse', ...numbers(geometry) },
    children: stops.map(({ offset, color }) => ({
      tag: 'stop',
      attributes: { offset: `${formatNumber(100 * offset)}%`, ...paint('stop-color', color, 'stop-opacity') },
    })),
  };
}

function textElement(mark: TextMark): SvgElement {
  const attributes: Attributes = {
    ...numbers({ x: mark.x, y: mark.y, 'font-size': mark.size }),
    'font-family': mark.family,
    ...paint('fill', mark.color),
  };
  if (mark.anchor !== 'start') attributes['text-anchor'] = mark.anchor;
  if (mark.rightToLeft) {
    attributes.direction = 'rtl';
    attributes['text-anchor'] = { start: 'end', middle: 'middle', end: 'start' }[mark.anchor];
  }
  if (mark.bold) attributes['font-weight'] = 'bold';
  if (mark.italic) attributes['font-style'] = 'italic';
  if (mark.decoration) attributes['text-decoration'] = mark.decoration;
  if (mark.fitted)
    Object.assign(attributes, { textLength: formatNumber(mark.width), lengthAdjust: 'spacingAndGlyphs' });
  // SVG drops spaces at the ends and in runs; no-break spaces stay.
  return { tag: 'text', attributes, text: mark.text.replace(/^ | $| (?= )/g, '\u00a0') };
}

function imageElement({ data, x, y, width, height }: ImageMark): SvgElement {
  const box = numbers({ x: x - width / 2, y: y - height / 2, width, height });
  return { tag: 'image', attributes: { href: data, ...box, preserveAspectRatio: 'none' } };
}

function groupElement({ link, linkTarget, tooltip }: GroupMark, content: SvgElement[]): SvgElement {
  const href = link === undefined ? undefined : classifyLink(link)?.url;
  const children = tooltip ? [{ tag: 'title', attributes: {}, text: tooltip }, ...content] : content;
  return href === undefined
    ? { tag: 'g', attributes: {}, children }
    : { tag: 'a', attributes: { href, ...(linkTarget && { target: linkTarget }) }, children };
}
