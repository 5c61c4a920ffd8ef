// A drawing's nodes and edges as yEd's realizers.
import {
  EDGE_LABEL_SLOTS,
  routeOf,
  type DrawnEdge,
  type DrawnLabel,
  type DrawnNode,
} from '../../model/drawing';
import type { Box, Point } from '../../model/geometry';
import type { GraphNode } from '../../model/graph';
import type { Color, Label } from '../../model/label';
import type { Pen } from '../../model/look';
import { flatten } from '../../model/route';
import { measureLabel } from '../../render/measure';
import { NOT_IN_FILE } from '../builder';
import { TRANSPARENT } from '../color';
import { imageOfBase64, imageOfSvg } from '../images';
import { tag, type Tag } from './markup';
import { yedShapeOf } from './traits';
import { childOf, type XmlElement } from './xml';
import { leavingPoint } from './yed-edges';
import { asYedText, DEFAULT_FONT_SIZE, hasYedBorder, yedArrowOf, yedColorsOf, yedTextOf } from './yed-terms';

const LABEL_INSET = 4;
/** Curves become polylines this close to them, since yEd's own curves follow other rules. */
const CURVE_TOLERANCE = 0.75;

export class ImageResources {
  readonly all: Tag[] = [];
  private readonly ids: Map<string, string> = new Map();
  private readonly taken: Set<string> = new Set();

  /** A resource of the source stays under its id, and serves the nodes that show it. */
  keep(resource: XmlElement, copy: Tag): void {
    const { id } = resource.attributes;
    const image = childOf(resource) ? undefined : (imageOfSvg(resource.text) ?? imageOfBase64(resource.text));
    if (image?.data && id !== undefined) this.ids.set(image.data, id);
    this.taken.add(id);
    this.all.push(copy);
  }

  /** The realizer's name, and the element by which it refers to the image. */
  use(uri: string): [realizer: string, reference: Tag] {
    const isSvg = uri.startsWith('data:image/svg');
    const refid = this.ids.get(uri) ?? this.add(uri, isSvg);
    return isSvg
      ? ['y:SVGNode', tag('y:SVGModel', { svgBoundsPolicy: 0 }, [tag('y:SVGContent', { refid })])]
      : ['y:ImageNode', tag('y:Image', { alphaImage: true, refid })];
  }

  private add(uri: string, isSvg: boolean): string {
    let number = this.all.length + 1;
    while (this.taken.has(String(number))) number++;
    const id = String(number);
    this.taken.add(id);
    const base64 = uri.slice(uri.indexOf(',') + 1);
    const text = isSvg
      ? new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)))
      : base64;
    this.all.push(tag('y:Resource', { id, type: isSvg ? undefined : 'java.awt.image.BufferedImage' }, text));
    this.ids.set(uri, id);
    return id;
  }
}

/** A closed group has a realizer for each state. */
export function folderGraphics(open: DrawnNode, closed: DrawnNode, images: ImageResources): Tag {
  const realizers = [nodeGraphics(open, images), nodeGraphics(closed, images, true)];
  return tag('y:ProxyAutoBoundsNode', {}, [tag('y:Realizers', { active: 1 }, realizers)]);
}

export function nodeGraphics(node: DrawnNode, images: ImageResources, closed: boolean = false): Tag {
  const { width, height, look = {}, invisible } = node;
  const corner = { x: node.x - width / 2, y: node.y - height / 2 };
  const figure = asGraphNode(node);
  const labels = [insideLabel(node), node.outsideLabel].flatMap((label) =>
    label?.text
      ? labelTag('y:NodeLabel', label, corner, { visible: !invisible, ...nodeLabelModel(node, label) })
      : [],
  );
  const common = [
    tag('y:Geometry', { ...corner, width, height }),
    fillTag(yedColorsOf(figure)),
    penTag('y:BorderStyle', look, hasYedBorder(figure)),
    ...labels,
  ];
  const shape = tag('y:Shape', { type: yedShapeOf({ shape: node.group ? 'box' : node.shape, look }) });
  if (node.group || closed) {
    const state = closed ? { closed, closedWidth: width, closedHeight: height } : { closed };
    return tag('y:GroupNode', {}, [...common, shape, tag('y:State', state)]);
  }
  const [realizer, face] = look.image?.data ? images.use(look.image.data) : ['y:ShapeNode', shape];
  return tag(realizer, {}, [...common, face]);
}

function asGraphNode(node: DrawnNode): GraphNode {
  const { id, x, y, width, height, shape, group, invisible, content, look = {} } = node;
  const label = { text: node.label, content };
  return { ...NOT_IN_FILE, id, position: { x, y }, width, height, shape, group, invisible, look, label };
}

function insideLabel(node: DrawnNode): DrawnLabel | undefined {
  if (node.shape === 'point') return undefined;
  const label: Label = { text: node.label, content: node.content, font: node.font };
  const size = measureLabel({ text: yedTextOf(label), font: node.font });
  const { labelAlign = 'center', labelVerticalAlign = node.group ? 'top' : 'middle' } = node.look ?? {};
  const slack = (side: 'width' | 'height'): number =>
    Math.max(0, (node[side] - size[side]) / 2 - LABEL_INSET);
  const x = node.x + { left: -1, center: 0, right: 1 }[labelAlign] * slack('width');
  const y = node.y + { top: -1, middle: 0, bottom: 1 }[labelVerticalAlign] * slack('height');
  return { ...label, ...size, x, y };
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
  const origin = leavingPoint(points, asGraphNode(source));
  const labels = EDGE_LABEL_SLOTS.flatMap((slot) => {
    const label = edge[slot];
    return label
      ? labelTag('y:EdgeLabel', label, origin, { modelName: 'free', modelPosition: 'anywhere' })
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

function fillTag([color, color2]: readonly Color[]): Tag {
  return tag(
    'y:Fill',
    color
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
  const { content, width, height, font = {} } = label;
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
  return tag(name, attributes, asYedText(yedTextOf(label)));
}
