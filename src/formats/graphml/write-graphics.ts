// A drawing's nodes and edges as yEd's realizers.
import {
  EDGE_LABEL_SLOTS,
  routeOf,
  type DrawnEdge,
  type DrawnLabel,
  type DrawnNode,
} from '../../model/drawing';
import type { Box, Point } from '../../model/geometry';
import type { Label, Paint } from '../../model/label';
import type { Pen } from '../../model/look';
import { flatten } from '../../model/route';
import { measureLabel } from '../../render/measure';
import { tag, type Tag } from './markup';
import { yedShapeOf } from './traits';
import { ARROWS } from './yed-edges';
import { TRANSPARENT } from './yed-values';

const DEFAULT_FONT_SIZE = 14;
const LABEL_INSET = 4;
/** Curves become polylines this close to them, since yEd's own curves follow other rules. */
const CURVE_TOLERANCE = 0.75;
const BARE_SHAPES = /^(plaintext|plain|none)$/;

export class ImageResources {
  readonly all: Tag[] = [];
  private readonly ids: Map<string, number> = new Map();

  /** The realizer's name, and the element by which it refers to the image. */
  use(uri: string): [realizer: string, reference: Tag] {
    const isSvg = uri.startsWith('data:image/svg');
    const refid = this.ids.get(uri) ?? this.add(uri, isSvg);
    return isSvg
      ? ['y:SVGNode', tag('y:SVGModel', { svgBoundsPolicy: 0 }, [tag('y:SVGContent', { refid })])]
      : ['y:ImageNode', tag('y:Image', { alphaImage: true, refid })];
  }

  private add(uri: string, isSvg: boolean): number {
    const id = this.all.length + 1;
    const base64 = uri.slice(uri.indexOf(',') + 1);
    const text = isSvg
      ? new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)))
      : base64;
    this.all.push(tag('y:Resource', { id, type: isSvg ? undefined : 'java.awt.image.BufferedImage' }, text));
    this.ids.set(uri, id);
    return id;
  }
}

export function nodeGraphics(node: DrawnNode, images: ImageResources): Tag {
  const { width, height, look = {}, invisible } = node;
  const corner = { x: node.x - width / 2, y: node.y - height / 2 };
  const hasBorder =
    !invisible && look.peripheries !== 0 && (!BARE_SHAPES.test(node.shape) || node.content?.kind === 'table');
  const fill =
    look.fill ??
    (node.shape === 'point' ? (look.stroke ?? '#000000') : hasBorder && !node.group ? '#ffffff' : undefined);
  const labels = [insideLabel(node), node.outsideLabel].flatMap((label) =>
    label?.text
      ? labelTag('y:NodeLabel', label, corner, { visible: !invisible, ...nodeLabelModel(node, label) })
      : [],
  );
  const common = [
    tag('y:Geometry', { ...corner, width, height }),
    fillTag(invisible ? undefined : fill),
    penTag('y:BorderStyle', look, hasBorder),
    ...labels,
  ];
  const shape = tag('y:Shape', { type: yedShapeOf({ shape: node.group ? 'box' : node.shape, look }) });
  if (node.group) return tag('y:GroupNode', {}, [...common, shape, tag('y:State', { closed: false })]);
  const [realizer, figure] = look.image?.data ? images.use(look.image.data) : ['y:ShapeNode', shape];
  return tag(realizer, {}, [...common, figure]);
}

function insideLabel(node: DrawnNode): DrawnLabel | undefined {
  if (node.shape === 'point') return undefined;
  const label: Label = { text: node.label, font: node.font };
  const size = measureLabel(label);
  const { labelAlign = 'center', labelVerticalAlign = node.group ? 'top' : 'middle' } = node.look ?? {};
  const slack = (side: 'width' | 'height'): number =>
    Math.max(0, (node[side] - size[side]) / 2 - LABEL_INSET);
  const x = node.x + { left: -1, center: 0, right: 1 }[labelAlign] * slack('width');
  const y = node.y + { top: -1, middle: 0, bottom: 1 }[labelVerticalAlign] * slack('height');
  return { ...label, content: node.content, ...size, x, y };
}

/** yEd places a label by its model, and by x and y only in the free one. */
function nodeLabelModel(node: DrawnNode, label: Box): Tag['attributes'] {
  if (label === node.outsideLabel) return { modelName: 'free', modelPosition: 'anywhere' };
  const side = (offset: number, names: string): string => (offset === 0 ? '' : names[Number(offset > 0)]);
  return {
    modelName: 'internal',
    modelPosition: side(label.y - node.y, 'tb') + side(label.x - node.x, 'lr') || 'c',
  };
}

export function edgeGraphics(edge: DrawnEdge, [source, target]: readonly DrawnNode[]): Tag {
  const { look = {}, invisible } = edge;
  const points = flatten(routeOf(edge), CURVE_TOLERANCE);
  const [first, last] = [points[0], points[points.length - 1]];
  const ports = {
    sx: first.x - source.x,
    sy: first.y - source.y,
    tx: last.x - target.x,
    ty: last.y - target.y,
  };
  const labels = EDGE_LABEL_SLOTS.flatMap((slot) => {
    const label = edge[slot];
    return label
      ? labelTag('y:EdgeLabel', label, first, { modelName: 'free', modelPosition: 'anywhere' })
      : [];
  });
  const arrows = [look.sourceArrow ?? 'none', look.targetArrow ?? (edge.directed ? 'normal' : 'none')];
  const [atSource, atTarget] = arrows.map((arrow) => (invisible ? 'none' : yedArrowOf(arrow)));
  return tag('y:PolyLineEdge', {}, [
    tag(
      'y:Path',
      ports,
      points.slice(1, -1).map(({ x, y }) => tag('y:Point', { x, y })),
    ),
    penTag('y:LineStyle', { ...look, stroke: look.stroke ?? look.colors?.[0]?.color }, !invisible),
    tag('y:Arrows', { source: atSource, target: atTarget }),
    ...labels,
    tag('y:BendStyle', { smoothed: edge.curve === 'bezier' }),
  ]);
}

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['empty', 'onormal'],
  ['open', 'vee'],
  ['ediamond', 'odiamond'],
]);

function yedArrowOf(arrow: string): string {
  return [...ARROWS].find(([, name]) => name === (SYNONYMS.get(arrow) ?? arrow))?.[0] ?? 'delta';
}

function fillTag(fill: Paint | undefined): Tag {
  const [color, color2] = typeof fill === 'object' ? fill.colors.map((band) => band.color) : [fill];
  return tag(
    'y:Fill',
    color && color !== TRANSPARENT
      ? { color: color.toUpperCase(), color2: color2?.toUpperCase(), transparent: false }
      : { hasColor: false, transparent: false },
  );
}

function penTag(name: string, { stroke = '#000000', strokeWidth = 1, dash }: Pen, visible: boolean): Tag {
  return tag(name, {
    ...(visible && stroke !== TRANSPARENT ? { color: stroke.toUpperCase() } : { hasColor: false }),
    type: dash ?? 'line',
    width: strokeWidth,
  });
}

function labelTag(name: string, label: DrawnLabel, origin: Point, model: Tag['attributes']): Tag {
  const { text, content, width, height, font = {} } = label;
  const attributes = {
    ...model,
    x: label.x - width / 2 - origin.x,
    y: label.y - height / 2 - origin.y,
    width,
    height,
    alignment: (content?.kind === 'text' && content.lines[0]?.align) || 'center',
    fontFamily: font.family ?? 'Dialog',
    fontSize: Math.round(font.size ?? DEFAULT_FONT_SIZE),
    fontStyle: (font.bold ? 'bold' : '') + (font.italic ? 'italic' : '') || 'plain',
    textColor: font.color?.toUpperCase(),
    underlinedText: font.underline,
    'xml:space': 'preserve',
  };
  return tag(name, attributes, text);
}
