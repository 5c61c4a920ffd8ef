// The DOT attributes for elements that were read from another format.
import type { Attributes, Graph, GraphEdge, GraphNode, Port } from '../../model/graph';
import type { Interactive, Label, Paint } from '../../model/label';
import type { GraphLook, Pen, SvgNames } from '../../model/look';
import { AttributeMap } from './attribute-map';
import { isDotAttribute } from './attributes';
import { RANK_DIRECTIONS } from './hints';
import { escapeLine, labelValue } from './quote';
import { POINTS_PER_INCH } from './values';
import { writeLabel, writePaint } from './write-label';

export type Fields = Record<string, string | number | boolean | undefined>;

/** Data under these names means in DOT what it means elsewhere. */
const SHARED_NAMES = new Set(['weight', 'group']);

export function setFields(attributes: AttributeMap, fields: Fields): AttributeMap {
  for (const [name, value] of Object.entries(fields))
    if (value !== undefined) attributes.set(name, String(value));
  return attributes;
}

/** Data whose name means something else in DOT, such as `size`, gets `data_` before it. */
function withData(attributes: AttributeMap, data: Attributes): AttributeMap {
  for (const [name, value] of data) {
    if (attributes.get(name) === value) continue;
    const isFree = !attributes.has(name) && (!isDotAttribute(name) || SHARED_NAMES.has(name));
    attributes.set(isFree ? name : dataName(name, data), value);
  }
  return attributes;
}

/** The name under which a value means nothing to Graphviz. */
export function dataName(name: string, taken: Attributes): string {
  let renamed = `data_${name}`;
  while (taken.has(renamed)) renamed = `data_${renamed}`;
  return renamed;
}

function setLabel(
  attributes: AttributeMap,
  name: string,
  label: Label | undefined,
  isRecord: boolean = false,
): void {
  if (!label) return;
  const { text, html } = writeLabel(label, isRecord);
  attributes.set(name, text, html);
}

function fontFields(label: Label | undefined): Fields {
  return { fontname: label?.font?.family, fontsize: label?.font?.size, fontcolor: label?.font?.color };
}

function interactionFields({ tooltip, link, linkTarget, svgClass }: Interactive & SvgNames): Fields {
  return {
    tooltip: tooltip && labelValue(tooltip),
    URL: link && escapeLine(link),
    target: linkTarget && escapeLine(linkTarget),
    class: svgClass,
  };
}

function penFields({ stroke, strokeWidth, dash }: Pen, styles: (string | false | undefined)[]): Fields {
  return {
    color: stroke,
    penwidth: strokeWidth,
    style: [dash, ...styles].filter(Boolean).join(',') || undefined,
  };
}

function placementFields({ labelAlign, labelVerticalAlign }: GraphLook): Fields {
  return {
    labeljust: labelAlign?.[0],
    labelloc: labelVerticalAlign === 'middle' ? 'c' : labelVerticalAlign?.[0],
  };
}

function fillStyle(fill: Paint | undefined): string | undefined {
  return typeof fill === 'object' && fill.kind !== 'linear' ? fill.kind : fill && 'filled';
}

export function attributesForGraph({ label, look, hints, edges, attributes: data }: Graph): AttributeMap {
  const gradient = typeof look.background === 'object' ? look.background : undefined;
  const attributes = setFields(new AttributeMap(), {
    rankdir: Object.keys(RANK_DIRECTIONS).find((name) => RANK_DIRECTIONS[name] === hints.direction),
    compound: edges.some((edge) => (edge.sourceGroup ?? edge.targetGroup) !== undefined) || undefined,
    bgcolor: look.background && writePaint(look.background),
    gradientangle: gradient?.angle,
    style: gradient?.kind === 'radial' ? 'radial' : undefined,
    ...fontFields(label),
    ...placementFields(look),
    ...interactionFields(look),
  });
  setLabel(attributes, 'label', label);
  return withData(attributes, data);
}

/** `fields` is the direction that DOT gives the outermost fields of a record. */
export function attributesForNode(node: GraphNode, fields: 'row' | 'column'): AttributeMap {
  const { look, group, label } = node;
  const { content } = label;
  const isRecord =
    !group && (content?.kind === 'record' || node.shape === 'record' || node.shape === 'Mrecord');
  const attributes = new AttributeMap();
  const turned: Label =
    content?.kind === 'record' && content.direction !== fields
      ? { ...label, content: { kind: 'record', direction: fields, fields: [content] } }
      : label;
  // A cluster has no label outside it.
  const isTitleOutside = group && label.text === '' && node.outsideLabel !== undefined;
  setLabel(attributes, 'label', isTitleOutside ? node.outsideLabel : turned, isRecord);
  setLabel(attributes, 'xlabel', isTitleOutside ? undefined : node.outsideLabel);
  const { fill, margin } = look;
  setFields(attributes, {
    shape: group ? undefined : isRecord && node.shape !== 'Mrecord' ? 'record' : node.shape,
    ...fontFields(label.text === '' ? (node.outsideLabel ?? label) : label),
    ...penFields(look, [
      fillStyle(fill),
      look.rounded && 'rounded',
      look.diagonals && 'diagonals',
      node.invisible && 'invis',
    ]),
    fillcolor: fill && writePaint(fill),
    gradientangle: typeof fill === 'object' ? fill.angle : undefined,
    peripheries: look.peripheries,
    regular: look.regular,
    sides: look.sides,
    skew: look.skew,
    distortion: look.distortion,
    orientation: look.orientation,
    margin: margin && (group ? Math.round(margin.x) : [margin.x, margin.y].map(inches).join(',')),
    image: look.image?.source || undefined,
    ...placementFields(look),
    ...interactionFields(look),
  });
  return withData(attributes, node.attributes);
}

export function inches(points: number): number {
  return Number((points / POINTS_PER_INCH).toFixed(6));
}

function portValue({ name, compass }: Port = {}): string | undefined {
  return [name, compass].filter(Boolean).join(':') || undefined;
}

export function attributesForEdge(edge: GraphEdge, inDigraph: boolean): AttributeMap {
  const { look } = edge;
  const [tail, head] = [look.sourceArrow ?? 'none', look.targetArrow ?? (edge.directed ? 'normal' : 'none')];
  const dir = tail === 'none' ? (head === 'none' ? 'none' : 'forward') : head === 'none' ? 'back' : 'both';
  const attributes = new AttributeMap();
  setLabel(attributes, 'label', edge.label);
  setLabel(attributes, 'xlabel', edge.outsideLabel);
  setLabel(attributes, 'taillabel', edge.sourceLabel);
  setLabel(attributes, 'headlabel', edge.targetLabel);
  setFields(attributes, {
    ...fontFields(edge.label ?? edge.outsideLabel ?? edge.sourceLabel ?? edge.targetLabel),
    ...penFields(look, [look.tapered && 'tapered', edge.invisible && 'invis']),
    color: look.colors ? writePaint({ kind: 'striped', colors: look.colors }) : look.stroke,
    dir: dir === (inDigraph ? 'forward' : 'none') ? undefined : dir,
    arrowtail: tail === 'none' || tail === 'normal' ? undefined : tail,
    arrowhead: head === 'none' || head === 'normal' ? undefined : head,
    arrowsize: look.arrowSize,
    fillcolor: look.arrowFill,
    decorate: look.decorate,
    tailclip: look.sourceInside ? false : undefined,
    headclip: look.targetInside ? false : undefined,
    radius: look.cornerRadius,
    tailport: portValue(edge.sourcePort),
    headport: portValue(edge.targetPort),
    ltail: edge.sourceGroup,
    lhead: edge.targetGroup,
    weight: edge.weight,
    ...interactionFields(look),
  });
  return withData(attributes, edge.attributes);
}
