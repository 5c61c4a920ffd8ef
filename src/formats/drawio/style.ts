// Looks, in the terms of draw.io's style strings.
import type { DrawnEdge, DrawnNode } from '../../model/drawing';
import type { Color, Font, Paint } from '../../model/label';
import type { Pen } from '../../model/look';
import { alphaOf } from '../../render/contrast';
import { bandsOf } from '../../render/paint';
import type { Palette } from '../../render/palette';
import { formOf, type Form } from '../../render/shapes/form';

export type Style = Record<string, string | number | undefined>;

const SYMBOLS = new Map<string, Style>([
  ['note', { shape: 'note', size: 6 }],
  ['folder', { shape: 'folder', tabWidth: 20, tabHeight: 4, tabPosition: 'right' }],
  ['tab', { shape: 'folder', tabWidth: 12, tabHeight: 4, tabPosition: 'left' }],
  ['box3d', { shape: 'cube', size: 4, flipH: 1 }],
  ['component', { shape: 'module', jettyWidth: 8, jettyHeight: 4 }],
  ['underline', { shape: 'partialRectangle', top: 0, left: 0, right: 0 }],
  ['rarrow', { shape: 'singleArrow', arrowWidth: 0.7 }],
  ['larrow', { shape: 'singleArrow', arrowWidth: 0.7, flipH: 1 }],
  ['diamond', { shape: 'rhombus', perimeter: 'rhombusPerimeter' }],
  ['mdiamond', { shape: 'rhombus', perimeter: 'rhombusPerimeter' }],
]);
const ARROWS = new Map(
  Object.entries({
    none: 'none',
    vee: 'classic',
    open: 'classic',
    dot: 'oval',
    diamond: 'diamond',
    box: 'box',
    tee: 'ERone',
    crow: 'ERmany',
    teetee: 'ERmandOne',
    crowtee: 'ERoneToMany',
    crowodot: 'ERzeroToMany',
    teeodot: 'ERzeroToOne',
  }),
);
const FONT_STYLES = { bold: 1, italic: 2, underline: 4, strike: 8 } as const;
const GRADIENT_DIRECTIONS = ['east', 'north', 'west', 'south'];

/** A semicolon would start another entry. */
export function writeStyle(style: Style): string {
  return Object.entries(style)
    .map(([name, value]) => (value === undefined ? '' : `${name}=${String(value).replaceAll(';', '')};`))
    .join('');
}

export function nodeStyle(node: DrawnNode, palette: Palette): Style {
  const { look = {}, group } = node;
  const form = formOf(group ? 'box' : node.shape, look);
  const behind = palette.behind(node);
  const ink = palette.ink(group ? 'group' : 'outline', look.stroke, behind);
  const isBare = form.peripheries === 0;
  const tint = form.kind === 'point' ? ink : isBare ? undefined : palette.tint(node, behind);
  const image = look.image?.data?.replace(';base64', '');
  return {
    ...shapeStyle(group ? 'box' : node.shape, form),
    ...(image && { shape: 'image', image, imageAspect: 1 }),
    ...(group && { container: 1, collapsible: 0, pointerEvents: 0 }),
    ...fillStyle(look.fill ?? tint),
    ...penStyle(look, isBare ? undefined : ink),
    ...fontStyle(node.font, palette.ink('text', node.font?.color, palette.inside(node))),
    align: look.labelAlign,
    // A centred label moves by half of the spacing on one side.
    spacingLeft: Math.round(2 * (palette.titleShifts.get(node.id) ?? 0)) || undefined,
    verticalAlign: look.labelVerticalAlign ?? (group ? 'top' : undefined),
  };
}

function shapeStyle(shape: string, { kind, polygon, peripheries, rounded }: Form): Style {
  const symbol = SYMBOLS.get(shape.toLowerCase());
  if (symbol) return symbol;
  if (kind === 'ellipse' || kind === 'point')
    return { shape: peripheries > 1 ? 'doubleEllipse' : 'ellipse', perimeter: 'ellipsePerimeter' };
  if (kind === 'cylinder') return { shape: 'cylinder3', size: 5, boundedLbl: 1 };
  if (!polygon)
    return {
      ...(peripheries > 1 && { shape: 'ext', double: 1 }),
      ...(rounded && { rounded: 1, absoluteArcSize: 1, arcSize: 20 }),
    };
  const corners = polygon.corners.map(({ x, y }) => [x, y].map((at) => Number((at + 0.5).toFixed(3))));
  return { shape: 'mxgraph.basic.polygon', polyCoords: JSON.stringify(corners), polyline: 0 };
}

export function edgeStyle({ look = {}, directed, source, target }: DrawnEdge, palette: Palette): Style {
  const ink = palette.ink('edge', look.stroke ?? look.colors?.[0]?.color, ...palette.between(source, target));
  return {
    ...arrowStyle('start', look.sourceArrow ?? 'none', look.arrowSize),
    ...arrowStyle('end', look.targetArrow ?? (directed ? 'normal' : 'none'), look.arrowSize),
    ...penStyle(look, ink),
  };
}

function arrowStyle(end: 'start' | 'end', name: string, size: number = 1): Style {
  const isOpen = /^(o(?!pen)|empty|ediamond)/.test(name);
  return {
    [`${end}Arrow`]: ARROWS.get(isOpen ? name.slice(1) : name) ?? 'block',
    [`${end}Fill`]: Number(!isOpen),
    [`${end}Size`]: 6 * size,
  };
}

export function fontStyle(font: Font = {}, color: Color): Style {
  const flags = Object.entries(FONT_STYLES).filter(([name]) => font[name as keyof Font]);
  return {
    fontFamily: font.family?.replace(/-(Roman|Bold|Italic|Oblique).*/i, '') ?? 'Helvetica',
    fontSize: font.size ?? 14,
    fontColor: solid(color),
    fontStyle: flags.reduce((sum, [, bit]) => sum + bit, 0) || undefined,
  };
}

function penStyle({ strokeWidth, dash }: Pen, color?: Color): Style {
  return {
    strokeColor: solid(color),
    strokeOpacity: opacityOf(color),
    strokeWidth,
    ...(dash && { dashed: 1, dashPattern: dash === 'dotted' ? '1 3' : '5 3' }),
  };
}

function fillStyle(paint?: Paint): Style {
  const [first, second] = bandsOf(paint).map(({ color }) => color);
  const quarter = Math.round((typeof paint === 'object' ? (paint.angle ?? 0) : 0) / 90);
  return {
    fillColor: solid(first),
    fillOpacity: opacityOf(first),
    ...(second && { gradientColor: solid(second), gradientDirection: GRADIENT_DIRECTIONS.at(quarter % 4) }),
  };
}

export function solid(color?: Color): string {
  return color === undefined || alphaOf(color) === 0 ? 'none' : color.slice(0, 7);
}

function opacityOf(color?: Color): number | undefined {
  return color && alphaOf(color) < 1 ? Math.round(100 * alphaOf(color)) : undefined;
}
