import type { GraphNode } from '../../model/graph';
import type { ImageContent } from '../../model/label';
import { TRANSPARENT } from '../color';
import { imageOfBase64, imageOfSvg } from '../images';
import { setShape, shapeNamed } from '../network/shapes';
import { toLength, toNumber, withoutGaps } from '../values';
import type { Keys } from './keys';
import { attributesOf, childOf, childrenOf, descendantsOf, localName, type XmlElement } from './xml';
import { putCompartments } from './yed-compartments';
import { putNodeLabels, type YedLabel } from './yed-labels';
import { fillOf, labelsOf, penOf, pointOf } from './yed-values';

/** The images of a document, which many nodes may share. */
export class Resources {
  private readonly elements: Map<string, XmlElement>;
  private readonly images: Map<string, ImageContent | undefined> = new Map();

  constructor(elements: readonly XmlElement[]) {
    this.elements = new Map(elements.map((element) => [element.attributes.id, element]));
  }

  /** The image that the element or one inside it refers to. */
  imageFor(user: XmlElement | undefined): ImageContent | undefined {
    const id = descendantsOf(user)
      .map((element) => element.attributes.refid ?? element.attributes.image)
      .find(Boolean);
    return id === undefined ? undefined : this.image(id);
  }

  image(id: string): ImageContent | undefined {
    const element = this.elements.get(id);
    if (element && !this.images.has(id)) {
      // An icon is a resource that refers to another; noting it first ends any circle.
      this.images.set(id, undefined);
      const isIcon = childOf(element) !== undefined && this.images.size < 1000;
      this.images.set(
        id,
        isIcon ? this.imageFor(element) : (imageOfSvg(element.text) ?? imageOfBase64(element.text)),
      );
    }
    return this.images.get(id);
  }
}

/** The element that holds a node's look. A group has two, for open and for closed. */
export function nodeRealizer(
  node: XmlElement | undefined,
  keys: Keys,
  isOpened: boolean = false,
): XmlElement | undefined {
  const realizer = childOf(keys.data(node, 'nodegraphics'));
  const choice = childOf(realizer, 'Realizers');
  const active = isOpened ? 0 : (toNumber(choice?.attributes.active) ?? 0);
  return choice ? (childrenOf(choice)[active] ?? childOf(choice)) : realizer;
}

export function styleDesktopNode(
  node: GraphNode,
  realizer: XmlElement | undefined,
  resources: Resources,
): void {
  if (!realizer) return;
  putGeometry(node, childOf(realizer, 'Geometry'));
  const image = resources.imageFor(childOf(realizer, 'SVGModel') ?? childOf(realizer, 'Image'));
  if (image) Object.assign(node.look, { image, stroke: TRANSPARENT });
  else
    Object.assign(
      node.look,
      penOf(childOf(realizer, 'BorderStyle')),
      withoutGaps({ fill: fillOf(childOf(realizer, 'Fill')) }),
    );
  putShape(node, realizer);
  if (!node.group) node.look.margin = { x: 2, y: 2 };
  const corner = { x: -(node.width ?? 0) / 2, y: -(node.height ?? 0) / 2 };
  const labels = labelsOf(realizer, 'NodeLabel', corner);
  const compartments = compartmentsOf(realizer, labels);
  if (compartments) putCompartments(node, compartments);
  else putNodeLabels(node, labels);
  const icon = childrenOf(realizer, 'NodeLabel').find((label) => label.attributes.iconData);
  const iconImage =
    icon && !node.group && !node.label.text ? resources.image(icon.attributes.iconData) : undefined;
  if (iconImage) node.look.image ??= iconImage;
}

function putGeometry(node: GraphNode, geometry: XmlElement | undefined): void {
  if (!geometry) return;
  const width = (node.width = toLength(geometry.attributes.width) ?? 30);
  const height = (node.height = toLength(geometry.attributes.height) ?? 30);
  const corner = pointOf(geometry);
  if (!corner) return;
  node.position = { x: corner.x + width / 2, y: corner.y + height / 2 };
  node.fixedSize = true;
}

function putShape(node: GraphNode, realizer: XmlElement): void {
  // Palettes name their shapes like com.yworks.flowchart.decision or com.yworks.bpmn.Event.withShadow.
  const configuration = attributesOf(realizer).configuration?.replace(/\.withShadow$/, '') ?? '';
  const name = localName(realizer) === 'UMLNoteNode' ? 'note' : configuration.split('.').pop();
  const shape = shapeNamed(
    attributesOf(childOf(realizer, 'Shape')).type ?? name?.replace(/^(Bevel|ShinyPlate)Node.*/, 'roundrect'),
  );
  if (shape) setShape(node, shape);
  // yEd stretches every shape to the node's box, which DOT's circle would not follow.
  if (node.shape === 'circle') node.shape = 'ellipse';
  if (node.group) node.shape = 'box';
}

/** The title and the further compartments of a UML class or an entity. */
function compartmentsOf(realizer: XmlElement, labels: readonly YedLabel[]): YedLabel[] | undefined {
  if (realizer.attributes.configuration?.endsWith('big_entity') && labels.length > 1) return [...labels];
  const uml = childOf(realizer, 'UML');
  if (!uml) return undefined;
  const { stereotype, constraint, omitDetails } = attributesOf(uml);
  const name = labels[0] ?? { text: '', font: { size: 13 } };
  const title = [stereotype && `«${stereotype}»`, name.text, constraint && `{${constraint}}`]
    .filter(Boolean)
    .join('\n');
  const font = withoutGaps({ family: name.font.family, size: Math.min(12, name.font.size ?? 12) });
  const details = ['AttributeLabel', 'MethodLabel'].map((part) => ({
    text: childOf(uml, part)?.text.trimEnd() ?? '',
    font,
  }));
  return [{ ...name, text: title }, ...(omitDetails === 'true' ? [] : details)];
}
