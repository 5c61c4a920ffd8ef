import type { Point, Size } from '../../model/geometry';
import type { GraphNode } from '../../model/graph';
import { measureLabel } from '../../render/measure';
import { TRANSPARENT } from '../color';
import { imageOfUri } from '../images';
import { setShape, shapeNamed } from '../network/shapes';
import { toLength, toNumber, toNumbers, withoutGaps } from '../values';
import { childOf, childrenOf, descendantsOf, type XmlElement } from './xml';
import { putCompartments } from './yed-compartments';
import { putNodeLabels, toLabel, type YedLabel } from './yed-labels';
import { propertyElement, typeOf, type LiveDocument, type LiveValue } from './yed-live-values';

const EXTERIOR_GAP = 5;

export function styleLiveNode(node: GraphNode, element: XmlElement, live: LiveDocument): void {
  const inner = childOf(element, 'graph');
  const isClosed = inner !== undefined && !node.group;
  // Any node that once had members keeps an empty graph, and is still drawn as a plain node.
  if (inner && childrenOf(inner, 'node').length === 0) delete node.group;
  const folder = isClosed ? live.items(live.data(element, 'NodeViewState'))[0] : undefined;
  const geometry = live.data(element, 'NodeGeometry');
  const stored = toNumbers(live.text(folder, 'Layout'));
  const [x = 0, y = 0, width, height] =
    stored.length === 4
      ? stored
      : ['X', 'Y', 'Width', 'Height'].map((name) => toNumber(live.text(geometry, name)));
  const size = { width: toLength(width) ?? 30, height: toLength(height) ?? 30 };
  if (geometry)
    Object.assign(node, size, {
      position: { x: x + size.width / 2, y: y + size.height / 2 },
      fixedSize: true,
    });
  if (!node.group) node.look.margin = { x: 2, y: 2 };

  const outer = live.data(element, 'NodeStyle');
  const style = live.get(outer, 'wrapped') ?? outer;
  putLook(node, style, live);
  const labels = live.items(live.data(element, 'NodeLabels')).flatMap((item) => {
    const label = live.label(item);
    return label ? [placed(label, live.labelParameter(item), size, live)] : [];
  });
  const compartments = umlCompartments(live.get(style, 'model'), live);
  if (compartments) putCompartments(node, compartments);
  else if (geometry || labels.length > 0) putNodeLabels(node, labels);
}

function putLook(node: GraphNode, style: LiveValue, live: LiveDocument): void {
  const type = typeOf(style).replace(/NodeStyle$/, '');
  const image = imageOfUri(live.text(style, 'image') ?? live.text(style, 'href') ?? '');
  if (image) return void Object.assign(node.look, { image, stroke: TRANSPARENT });
  const fill = live.color(
    live.get(style, 'fill') ?? live.get(style, 'color') ?? live.get(style, 'contentAreaFill'),
  );
  Object.assign(node.look, live.pen(live.get(style, 'stroke')), withoutGaps({ fill }));
  const named = live.text(style, 'shape') ?? (type === 'Flowchart' ? live.text(style, 'type') : undefined);
  const shape = shapeNamed(named ?? type.replace(/^(ShinyPlate|Bevel|Rectangle)$/, 'roundrect'));
  if (shape) setShape(node, shape);
  if (node.shape === 'circle') node.shape = 'ellipse';
  if (node.group) node.shape = 'box';
}

function umlCompartments(model: LiveValue, live: LiveDocument): YedLabel[] | undefined {
  const name = live.text(model, 'className');
  if (name === undefined || typeof model !== 'object') return undefined;
  const stereotype = live.text(model, 'stereotype');
  const details = ['attributes', 'operations'].map((property) => {
    const lines = descendantsOf(propertyElement(model, property), 'String').map((line) => line.text);
    return { text: lines.join('\n'), font: { size: 12 } };
  });
  return [
    { text: stereotype ? `«${stereotype}»\n${name}` : name, font: { size: 12, bold: true } },
    ...details,
  ];
}

function placed(label: YedLabel, parameter: LiveValue, node: Size, live: LiveDocument): YedLabel {
  const size = measureLabel(toLabel([label]));
  const [layout, own] = [live.point(parameter, 'LayoutRatio'), live.point(parameter, 'LabelRatio')];
  if (layout && own) {
    const offset = live.point(parameter, 'LayoutOffset') ?? { x: 0, y: 0 };
    const x = (layout.x - 0.5) * node.width + (0.5 - own.x) * size.width + offset.x;
    const y = (layout.y - 0.5) * node.height + (0.5 - own.y) * size.height + offset.y;
    return { ...label, size, centre: { x, y } };
  }
  const type = typeOf(parameter);
  const side = sideNamed(live.text(parameter, 'Position') ?? type.split('.')[1] ?? '');
  const reach = (axis: keyof Size): number =>
    type.includes('Exterior')
      ? (node[axis] + size[axis]) / 2 + EXTERIOR_GAP
      : Math.max(0, node[axis] - size[axis]) / 2;
  return { ...label, size, centre: { x: side.x * reach('width'), y: side.y * reach('height') } };
}

function sideNamed(name: string): Point {
  const sign = (less: RegExp, more: RegExp): number => Number(more.test(name)) - Number(less.test(name));
  return { x: sign(/west|left/i, /east|right/i), y: sign(/north|top/i, /south|bottom/i) };
}
