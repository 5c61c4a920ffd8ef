// Gives an export of ours back what yEd's graphics could not say. Whatever was since changed in yEd wins.
import { EDGE_LABEL_SLOTS } from '../../model/drawing';
import { equal } from '../../model/equal';
import { distance, nearestOnSegment, type Point } from '../../model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Color, Font, Label } from '../../model/label';
import { flatten, type Route } from '../../model/route';
import { TRANSPARENT } from '../color';
import type { Schema } from '../json/schema';
import { outerRingsOf } from '../rings';
import { withoutGaps } from '../values';
import {
  DETAILS,
  EDGE_DETAILS,
  GRAPH_DETAILS,
  NODE_DETAILS,
  parseDetails,
  type EdgeDetails,
  type NodeDetails,
} from './details';
import { yedShapeOf } from './traits';
import { ARROWS } from './yed-edges';
import { toLabel, unlessBlack, withoutHtml, type YedLabel } from './yed-labels';
import {
  asYedText,
  DEFAULT_FONT_SIZE,
  hasYedBorder,
  twoColorsOf,
  yedArrowOf,
  yedColorsOf,
  yedTextOf,
} from './yed-terms';

/** A polyline this close to a curve is still the one that was made of it. */
const CURVE_SLACK = 1.5;

/** Gives whether the graph is an export of ours. */
export function restoreGraph(graph: Graph): boolean {
  if (!graph.attributes.has(DETAILS)) return false;
  Object.assign(graph, takeDetails(graph, GRAPH_DETAILS));
  return true;
}

function takeDetails<T>(element: Graph | GraphNode | GraphEdge, schema: Schema<T>): Partial<T> {
  const text = element.attributes.get(DETAILS);
  if (text === undefined) return {};
  element.attributes = new Map([...element.attributes].filter(([name]) => name !== DETAILS));
  return parseDetails(text, schema) ?? {};
}

export function restoreNode(node: GraphNode): void {
  const details = takeDetails(node, NODE_DETAILS);
  const { shape = node.shape, look = {} } = details;
  const isSameShape = node.group || node.look.image || yedShapeOf({ shape, look }) === yedShapeOf(node);
  const isHidden = node.invisible || shape === 'point';
  node.label = restoredLabel(node.label, details.label, isHidden);
  const outside = node.outsideLabel ?? (node.invisible && details.outsideLabel);
  if (outside) node.outsideLabel = restoredLabel(outside, details.outsideLabel, node.invisible);
  restoreLook(node, details);
  if (!isSameShape || details.shape === undefined) return;
  node.shape = shape;
  node.look = withoutGaps({ ...node.look, rounded: look.rounded });
}

function restoreLook(node: GraphNode, { shape = node.shape, look, label = node.label }: NodeDetails): void {
  const read = node.look;
  const written = { ...node, shape, label, look: look ?? {} };
  const { fill, stroke, image } = written.look;
  const isSameFill = read.image || equal(twoColorsOf(read.fill), yedColorsOf(written));
  const isSameStroke = read.image || read.stroke === yedStrokeOf(stroke, hasYedBorder(written));
  node.look = withoutGaps({
    ...read,
    ...(look && { ...look, margin: look.margin, strokeWidth: read.strokeWidth, dash: read.dash }),
    ...(look && read.image ? { strokeWidth: look.strokeWidth, dash: look.dash } : {}),
    rounded: read.rounded,
    fill: isSameFill ? fill : read.fill,
    stroke: isSameStroke ? stroke : read.stroke,
    image: read.image && { ...(image ?? read.image), data: read.image.data },
  });
}

function yedStrokeOf(stroke: Color | undefined, isDrawn: boolean): Color | undefined {
  return isDrawn ? unlessBlack(stroke) : TRANSPARENT;
}

function restoredLabel(read: Label, stored: Label | undefined, isHidden: boolean = false): Label {
  if (!stored || isHidden) return stored ?? read;
  if (read.text !== withoutHtml(asYedText(yedTextOf(stored))).trimEnd()) return read;
  return read.text === '' || isSameFont(read.font, stored.font) ? stored : { ...stored, font: read.font };
}

function isSameFont(read: Font = {}, stored: Font = {}): boolean {
  const said = ({ family, size = DEFAULT_FONT_SIZE, color, bold, italic, underline }: Font): unknown[] => [
    ...[family, Math.round(size), unlessBlack(color)],
    ...[bold, italic, underline].map(Boolean),
  ];
  return equal(said(read), said(stored));
}

/** yEd's box holds all of a node's outlines, and the size in a graph only the innermost. */
export function discountRings(node: GraphNode): void {
  const { width, height, group } = node;
  if (group || width === undefined || height === undefined) return;
  const rings = outerRingsOf(node);
  Object.assign(node, { width: Math.max(0, width - rings), height: Math.max(0, height - rings) });
}

export function restoreEdge(
  edge: GraphEdge,
  labels: readonly YedLabel[],
  ids: ReadonlyMap<string, GraphNode>,
): void {
  const details = takeDetails(edge, EDGE_DETAILS);
  const { sourcePort, targetPort, curve } = details;
  const [sourceGroup, targetGroup] = [details.sourceGroup, details.targetGroup].map((id) =>
    id !== undefined && ids.get(id)?.group ? id : undefined,
  );
  Object.assign(edge, withoutGaps({ sourcePort, targetPort, sourceGroup, targetGroup }));
  restoreEdgeLook(edge, details);
  restoreEdgeLabels(edge, labels, details);
  if (!edge.route || !curve || curve.length % 3 !== 1) return;
  const [start] = edge.route.points;
  const route: Route = {
    curve: 'bezier',
    points: curve.map(([x, y]) => ({ x: start.x + x, y: start.y + y })),
  };
  if (runsAlong(edge.route.points, flatten(route, 0.75))) edge.route = route;
}

function restoreEdgeLook(edge: GraphEdge, { look }: EdgeDetails): void {
  if (!look) return;
  const read = edge.look;
  const isDrawn = !edge.invisible;
  const arrow = (end: 'sourceArrow' | 'targetArrow', usual: string): string | undefined => {
    const written = isDrawn ? ARROWS.get(yedArrowOf(look[end] ?? usual)) : 'none';
    return (read[end] ?? usual) === written ? look[end] : read[end];
  };
  const isSameStroke = read.stroke === yedStrokeOf(look.stroke ?? look.colors?.[0]?.color, isDrawn);
  edge.look = withoutGaps({
    ...look,
    ...(isSameStroke ? {} : { stroke: read.stroke, colors: undefined }),
    strokeWidth: read.strokeWidth,
    dash: read.dash,
    sourceArrow: arrow('sourceArrow', 'none'),
    targetArrow: arrow('targetArrow', edge.directed ? 'normal' : 'none'),
  });
}

/** yEd's labels have no roles, but they keep their order. */
function restoreEdgeLabels(edge: GraphEdge, labels: readonly YedLabel[], details: EdgeDetails): void {
  if (labels.length === 0) delete edge.label;
  const slots = EDGE_LABEL_SLOTS.filter((slot) => details[slot]);
  const shown = slots.filter((slot) => details[slot] && yedTextOf(details[slot]).trim() !== '');
  if (slots.length === 0 || shown.length !== labels.length) return;
  for (const slot of EDGE_LABEL_SLOTS) edge[slot] = details[slot];
  edge.labelPosition = undefined;
  shown.forEach((slot, index) => {
    const { centre } = labels[index];
    edge[slot] = restoredLabel(toLabel([labels[index]]), details[slot]);
    if (slot === 'label') edge.labelPosition = centre;
    else edge.otherLabelPositions = { ...edge.otherLabelPositions, [slot]: centre };
  });
}

/** Both ends agree, and each corner lies on the course, in order. */
function runsAlong(corners: readonly Point[], course: readonly Point[]): boolean {
  let at = 1;
  const isNear = (corner: Point): boolean =>
    distance(corner, nearestOnSegment(corner, course[at - 1], course[at])) <= CURVE_SLACK;
  for (const corner of corners) while (at < course.length && !isNear(corner)) at++;
  const haveOneEnd = distance(corners[corners.length - 1], course[course.length - 1]) <= CURVE_SLACK;
  return at < course.length && haveOneEnd && Math.abs(corners.length - course.length) <= course.length / 4;
}
