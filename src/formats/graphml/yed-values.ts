// The pens, fills and labels of yEd's desktop editor.
import type { Point } from '../../model/geometry';
import type { Paint } from '../../model/label';
import type { Pen } from '../../model/look';
import { isOneOf } from '../../model/style';
import { TRANSPARENT } from '../color';
import { isDark } from '../network/palette';
import { toColor, toLength, toNumber, withoutGaps } from '../values';
import { attributesOf, childrenOf, leadingText, type XmlElement } from './xml';
import { unlessBlack, withoutHtml, type YedLabel } from './yed-labels';

/** Java's logical fonts. */
const FAMILIES: ReadonlyMap<string, string | undefined> = new Map([
  ['Dialog', undefined],
  ['SansSerif', undefined],
  ['Serif', 'Times'],
  ['Monospaced', 'Courier'],
  ['DialogInput', 'Courier'],
]);

export function penOf(element: XmlElement | undefined): Pen {
  const { color, hasColor, type = '', width } = attributesOf(element);
  const strokeWidth = toLength(width, 50);
  return withoutGaps({
    stroke: hasColor === 'false' ? TRANSPARENT : unlessBlack(toColor(color)),
    strokeWidth: strokeWidth === 1 ? undefined : strokeWidth,
    dash: type.includes('dashed') ? 'dashed' : type === 'dotted' ? 'dotted' : undefined,
  });
}

export function fillOf(element: XmlElement | undefined): Paint | undefined {
  const { color, color2, hasColor, transparent } = attributesOf(element);
  if (hasColor === 'false' || transparent === 'true') return TRANSPARENT;
  const [first, second] = [toColor(color), toColor(color2)];
  if (!first || !second || first === second) return first;
  return { kind: 'linear', colors: [{ color: first }, { color: second }], angle: 315 };
}

/** The labels that show. Their x and y are those of the top left corner, from `origin`. */
export function labelsOf(realizer: XmlElement, name: string, origin: Point | undefined): YedLabel[] {
  return childrenOf(realizer, name).flatMap((element) => {
    const text = withoutHtml(leadingText(element)).trimEnd();
    const { visible, hasText } = attributesOf(element);
    return text && visible !== 'false' && hasText !== 'false' ? [labelOf(element, text, origin)] : [];
  });
}

function labelOf(element: XmlElement, text: string, origin: Point | undefined): YedLabel {
  const style = attributesOf(element);
  const { fontFamily = 'Dialog', fontStyle = '', alignment, modelName = '' } = style;
  const color = toColor(style.textColor);
  const font = withoutGaps({
    family: FAMILIES.has(fontFamily) ? FAMILIES.get(fontFamily) : fontFamily,
    size: toLength(style.fontSize, 500) ?? 12,
    color: unlessBlack(color),
    bold: fontStyle.includes('bold') || undefined,
    italic: fontStyle.includes('italic') || undefined,
    underline: style.underlinedText === 'true' || undefined,
  });
  // A title bar cannot be drawn across its node, and a patch of it is worth having only under light text.
  const isNeedlessBar = style.autoSizePolicy === 'node_width' && isDark(color ?? '#000000');
  const label: YedLabel = {
    text,
    font,
    align: isOneOf(['left', 'right'], alignment) ? alignment : 'center',
    fill: style.hasBackgroundColor === 'false' || isNeedlessBar ? undefined : toColor(style.backgroundColor),
    stroke: style.hasLineColor === 'false' ? undefined : toColor(style.lineColor),
    outside: /^(sandwich|sides|corners|eight_pos)$/.test(modelName),
  };
  const [x, y, width, height] = [style.x, style.y, style.width, style.height].map(toNumber);
  if (!origin || x === undefined || y === undefined || width === undefined || height === undefined)
    return label;
  return {
    ...label,
    centre: { x: origin.x + x + width / 2, y: origin.y + y + height / 2 },
    size: { width, height },
  };
}

export function pointOf(
  element: XmlElement | undefined,
  xName: string = 'x',
  yName: string = 'y',
): Point | undefined {
  const [x, y] = [xName, yName].map((name) => toNumber(attributesOf(element)[name]));
  return x === undefined || y === undefined ? undefined : { x, y };
}
