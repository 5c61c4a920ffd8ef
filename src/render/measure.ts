// The sizes that a layout works with. They follow DOT's rules, so a file takes the room its author saw.
import type { Box, Insets, Point, Size } from '../model/geometry';
import type { GraphEdge, GraphNode } from '../model/graph';
import type { Label } from '../model/label';
import type { Outline } from '../model/outline';
import { contentOf, contentSize } from './content/content';
import { imageSize } from './content/image';
import type { ContentBlock } from './content/piece';
import { arrowAt, arrowUnit, lengthInUnits, type EdgeEnd } from './edges/arrow-names';
import {
  DEFAULT_NODE_SIZE,
  formOfFace,
  GROUP_LABEL_MARGIN,
  interiorOf,
  marginOf,
  sizeRoundShape,
} from './interior';
import { peripheryWidth, type Form } from './shapes/form';
import { BOX_CORNERS, cornersIn } from './shapes/polygon';
import { cylinderCorners, symbolOf } from './shapes/symbols';

const POINT_SIZE = 3.6;
const LEAST_SIDE = 0.72;
const GROUP_MARGIN = 8;
/** A cylinder's height over that of its label. */
const CYLINDER_HEIGHT = 1.375;
const BOX: Outline = { kind: 'box' };
const ELLIPSE: Outline = { kind: 'ellipse' };
const ELLIPSE_CORNERS = Array.from({ length: 24 }, (_, i) => ({
  x: Math.cos((i * Math.PI) / 12) / 2,
  y: Math.sin((i * Math.PI) / 12) / 2,
}));

export function measureLabel(label: Label): Size {
  return contentSize(contentOf(label), label.font ?? {});
}

/** For a group, the least size that holds its label. */
export function measureNode(node: GraphNode): Size {
  if (node.group) return measureGroup(node);
  if (node.look.shapeSize && !node.fixedSize) return sizeRoundShape(node, node.look.shapeSize);
  const form = formOfFace(node);
  const least = leastSize(node, form);
  const size =
    node.fixedSize || form.kind === 'point' ? least : sizeAround(labelRoom(node), least, form, node);
  const rings = 2 * peripheryWidth(form);
  return {
    width: Math.max(LEAST_SIDE, size.width) + rings,
    height: Math.max(LEAST_SIDE, size.height) + rings,
  };
}

function square(side: number): Size {
  return { width: side, height: side };
}

function leastSize({ shape, width, height, fixedSize }: GraphNode, form: Form): Size {
  if (shape === 'plain' && !fixedSize) return square(0);
  const given = [width, height].filter((side) => side !== undefined);
  if (form.kind === 'point') return square(given.length > 0 ? Math.min(...given) : POINT_SIZE);
  if (form.regular) return square(given.length > 0 ? Math.max(...given) : DEFAULT_NODE_SIZE.height);
  return { width: width ?? DEFAULT_NODE_SIZE.width, height: height ?? DEFAULT_NODE_SIZE.height };
}

/** The label with its margin, or the image if that is larger. */
function labelRoom(node: GraphNode): Size {
  const content = contentOf(node.label);
  const margin = marginOf(node);
  const label = contentSize(content, node.label.font ?? {}, margin);
  const sides = content.kind === 'record' || label.height === 0 ? 0 : 2;
  const image = imageSize(node.look.image);
  return {
    width: Math.max(label.width + sides * margin.x, image.width && image.width + 2),
    height: Math.max(label.height + sides * margin.y, image.height && image.height + 2),
  };
}

function sizeAround(room: Size, least: Size, form: Form, node: GraphNode): Size {
  const centred = (node.look.labelVerticalAlign ?? 'middle') === 'middle';
  const needed = shapeAround(room, form, centred ? least.height : 0);
  let size = { width: Math.max(least.width, needed.width), height: Math.max(least.height, needed.height) };
  if (form.regular) size = square(Math.max(size.width, size.height));
  if (form.kind === 'star') return starAround(size, form);
  const reach = form.polygon?.reach ?? { x: 1, y: 1 };
  return { width: size.width * Math.max(1, reach.x), height: size.height * Math.max(1, reach.y) };
}

/** A round shape that has height to spare needs less width. */
function shapeAround({ width, height }: Size, form: Form, spareHeight: number): Size {
  if (form.kind === 'box' || form.kind === 'bare') return { width, height };
  if (form.kind === 'cylinder') return { width, height: height * CYLINDER_HEIGHT };
  if (form.kind === 'star') {
    // A five-pointed star of width 1 holds a label 0.382 wide, or 0.224 high, between its notches.
    const side = Math.max(width / 0.382, height / 0.2245);
    return { width: side, height: side * Math.cos(Math.PI / 10) };
  }
  const ellipse =
    spareHeight > height * Math.SQRT2
      ? { width: width / Math.sqrt(1 - (height / spareHeight) ** 2), height }
      : { width: width * Math.SQRT2, height: height * Math.SQRT2 };
  const inradius = form.polygon ? Math.cos(Math.PI / form.polygon.corners.length) : 1;
  return { width: ellipse.width / inradius, height: ellipse.height / inradius };
}

/** A star keeps its proportions. */
function starAround(size: Size, form: Form): Size {
  const ratio = Math.cos(Math.PI / 10);
  const width = Math.max(size.width, size.height / ratio);
  return form.regular ? square(width) : { width, height: width * ratio };
}

function measureGroup(group: GraphNode): Size {
  const { left, top, right, bottom } = groupPadding(group);
  const { width } = measureLabel(group.label);
  return { width: Math.max(left + right, width + 2 * GROUP_LABEL_MARGIN.x), height: top + bottom };
}

/** The room between a group's border and its members, its label included. */
export function groupPadding(group: GraphNode): Insets {
  const { x, y } = group.look.margin ?? { x: GROUP_MARGIN, y: GROUP_MARGIN };
  const padding = { left: x, top: y, right: x, bottom: y };
  const { height } = measureLabel(group.label);
  const side = group.look.labelVerticalAlign === 'bottom' ? 'bottom' : 'top';
  if (height > 0) padding[side] = GROUP_LABEL_MARGIN.y + height + Math.max(y - 1, 3);
  return padding;
}

export function outlineOf(node: GraphNode, size: Size): Outline {
  if (!node.look.shapeSize) return outlineOfShape(node, size);
  const { width, height } = node.look.shapeSize;
  const outline = outlineOfShape(node, node.look.shapeSize);
  const corners =
    outline.kind === 'polygon' ? outline.corners : outline.kind === 'box' ? BOX_CORNERS : ELLIPSE_CORNERS;
  const whole = sizeRoundShape(node, node.look.shapeSize);
  return {
    kind: 'polygon',
    corners: cornersIn({ x: 0, y: 0, width: width / whole.width, height: height / whole.height }, corners),
  };
}

function outlineOfShape(node: GraphNode, size: Size): Outline {
  const form = formOfFace(node);
  if (form.kind === 'ellipse' || form.kind === 'point') return ELLIPSE;
  if (form.polygon) return { kind: 'polygon', corners: form.polygon.corners };
  if (node.group || size.width <= 0 || size.height <= 0) return BOX;
  const box = { x: 0, y: 0, width: size.width, height: size.height };
  const corners =
    form.kind === 'cylinder'
      ? cylinderCorners(box)
      : form.kind === 'bare'
        ? tableCorners(node, form, box)
        : symbolOf(node.shape, box)?.outline;
  if (!corners) return BOX;
  return { kind: 'polygon', corners: corners.map(({ x, y }) => ({ x: x / size.width, y: y / size.height })) };
}

/** Edges run up to a table that is all there is to see of its node, not just up to the margin round it. */
function tableCorners(node: GraphNode, form: Form, box: Box): Point[] | undefined {
  if (node.label.content?.kind !== 'table' || node.look.fill || node.look.image) return undefined;
  const table = interiorOf(node, form, box).box;
  const smaller = table.width < box.width - 1 && table.height < box.height - 1;
  return smaller && form.peripheries === 0 ? cornersIn(table, BOX_CORNERS) : undefined;
}

/** A node with many ports is asked once for each edge, so its last answer is kept. */
const portsByNode = new WeakMap<GraphNode, Size & { ports: Map<string, Box> }>();

/** The box of a record's field or a table's cell, from the node's centre. */
export function portBox(node: GraphNode, { width, height }: Size, name: string): Box | undefined {
  let known = portsByNode.get(node);
  if (known?.width !== width || known.height !== height) {
    portsByNode.set(node, (known = { width, height, ports: new Map() }));
    collectPorts(interiorOf(node, formOfFace(node), { x: 0, y: 0, width, height }).pieces, known.ports);
  }
  const box = known.ports.get(name) ?? inAnyCase(known.ports, name);
  return box && { ...box };
}

function inAnyCase(ports: Map<string, Box>, name: string): Box | undefined {
  return [...ports].find(([port]) => port.toLowerCase() === name.toLowerCase())?.[1];
}

/** Of two ports with one name the first counts. */
function collectPorts(pieces: readonly ContentBlock[], ports: Map<string, Box>): void {
  for (const piece of pieces) {
    if (piece.kind !== 'frame') continue;
    const { port } = piece.frame;
    if (port !== undefined && !ports.has(port)) ports.set(port, piece.box);
    collectPorts(piece.pieces, ports);
  }
}

export function arrowLength(edge: GraphEdge, end: EdgeEnd): number {
  return lengthInUnits(arrowAt(edge, end)) * arrowUnit(edge.look);
}
