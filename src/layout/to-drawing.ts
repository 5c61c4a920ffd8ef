import type { Constraint } from '../model/constraint';
import { hasMembers, NO_NODE, type Diagram, type DiagramEdge, type DiagramNode } from '../model/diagram';
import {
  contentBounds,
  DRAWING_FORMAT,
  DRAWING_MARGIN,
  DRAWING_VERSION,
  EDGE_LABEL_SLOTS,
  type Drawing,
  type DrawnEdge,
  type DrawnLabel,
  type DrawnNode,
  type Pair,
} from '../model/drawing';
import { extendByBox, type Bounds, type Box } from '../model/geometry';
import type { Graph } from '../model/graph';
import type { Label } from '../model/label';
import { pulse } from '../model/pulse';
import type { EdgeStyle, Style } from '../model/style';
import { measureLabel } from '../render/measure';

const TITLE_GAP = 10;

export interface Styles {
  style: Style;
  edgeStyle: EdgeStyle;
}

export function toDrawing(graph: Graph, diagram: Diagram, { style, edgeStyle }: Styles): Drawing {
  const nodes = diagram.nodes.map(drawnNode);
  const edges = diagram.edges.map(drawnEdge);
  const drawing: Drawing = {
    format: DRAWING_FORMAT,
    version: DRAWING_VERSION,
    style,
    edgeStyle,
    ...frameRound(graph, contentBounds({ nodes, edges })),
    nodes,
    edges,
  };
  const constraints = editorConstraints(diagram);
  if (hasFields(graph.look)) drawing.look = graph.look;
  if (graph.legend) drawing.legend = graph.legend;
  if (constraints.length > 0) drawing.constraints = constraints;
  return drawing;
}

export function editorConstraints(diagram: Diagram): Constraint[] {
  const ofFile = new Set(diagram.hints.constraints);
  return diagram.constraints.filter((constraint) => !ofFile.has(constraint));
}

export type Frame = Pick<Drawing, 'left' | 'top' | 'width' | 'height' | 'label'>;

/** The title, and the extent that holds it and the content. */
export function frameRound(graph: Graph, content: Bounds): Frame {
  const bounds = withTitle(graph, content);
  const left = Math.min(0, round(bounds.left - DRAWING_MARGIN));
  const top = Math.min(0, round(bounds.top - DRAWING_MARGIN));
  const frame: Frame = {
    width: round(Math.max(0, bounds.right + DRAWING_MARGIN) - left),
    height: round(Math.max(0, bounds.bottom + DRAWING_MARGIN) - top),
  };
  // Rounding can take a hair off the margin, which is no reason to move the origin.
  if (left < -1) frame.left = left;
  if (top < -1) frame.top = top;
  if (graph.label)
    frame.label = drawnLabel(graph.label, titleBox(graph, graph.label, orTitleAlone(graph, content)));
  return frame;
}

export function withTitle(graph: Graph, content: Bounds): Bounds {
  const bounds = { ...orTitleAlone(graph, content) };
  if (graph.label) extendByBox(bounds, titleBox(graph, graph.label, bounds));
  return bounds;
}

/** Where there is no content, an empty place that puts the title at the margin. */
function orTitleAlone({ label, look }: Graph, content: Bounds): Bounds {
  if (content.left <= content.right) return content;
  const { width, height } = label ? measureLabel(label) : { width: 0, height: 0 };
  const y = DRAWING_MARGIN + (label && look.labelVerticalAlign === 'top' ? height + TITLE_GAP : 0);
  return { left: DRAWING_MARGIN, top: y, right: DRAWING_MARGIN + width, bottom: y };
}

function titleBox({ look }: Graph, title: Label, { left, top, right, bottom }: Bounds): Box {
  const { width, height } = measureLabel(title);
  const x = { left: left + width / 2, center: (left + right) / 2, right: right - width / 2 }[
    look.labelAlign ?? 'center'
  ];
  const y =
    look.labelVerticalAlign === 'top' ? top - TITLE_GAP - height / 2 : bottom + TITLE_GAP + height / 2;
  return { x, y, width, height };
}

export function drawnNode(node: DiagramNode): DrawnNode {
  pulse();
  const { spec } = node;
  const drawn: DrawnNode = { id: spec.id, ...rounded(node), shape: spec.shape, label: spec.label.text };
  if (spec.label.content) drawn.content = spec.label.content;
  if (hasFields(spec.label.font)) drawn.font = spec.label.font;
  if (hasFields(spec.look)) drawn.look = spec.look;
  if (spec.outsideLabel && node.outsideLabel?.placed)
    drawn.outsideLabel = drawnLabel(spec.outsideLabel, node.outsideLabel);
  if (spec.parent !== undefined) drawn.parent = spec.parent;
  if (spec.cluster !== undefined) drawn.cluster = spec.cluster;
  for (const flag of ['group', 'support', 'invisible', 'folded'] as const) if (spec[flag]) drawn[flag] = true;
  for (const flag of ['pinned', 'placed', 'resized', 'fixed'] as const) if (node[flag]) drawn[flag] = true;
  const growth = Math.max(node.width - node.minSize.width, node.height - node.minSize.height);
  if (growth > 0.1 && !node.resized && !hasMembers(node)) drawn.grown = true;
  return drawn;
}

export function drawnEdge(edge: DiagramEdge): DrawnEdge {
  pulse();
  const { spec, route } = edge;
  if (!route) throw new Error(`The edge from "${spec.source}" to "${spec.target}" was not routed.`);
  const points = route.points.map(({ x, y }): Pair => [round(x), round(y)]);
  const drawn: DrawnEdge = {
    id: spec.id,
    source: spec.source,
    target: spec.target,
    directed: spec.directed,
    curve: route.curve,
    points,
  };
  for (const slot of EDGE_LABEL_SLOTS) {
    const [label, box] = [spec[slot], edge[slot]];
    if (label && box?.placed) drawn[slot] = drawnLabel(label, box);
  }
  if (hasFields(spec.look)) drawn.look = spec.look;
  if (spec.invisible) drawn.invisible = true;
  if (edge.sourceGroup !== NO_NODE || edge.targetGroup !== NO_NODE) drawn.clipped = true;
  for (const flag of ['shaped', 'labelMoved', 'fixed'] as const) if (edge[flag]) drawn[flag] = true;
  return drawn;
}

function drawnLabel({ text, content, font }: Label, box: Box): DrawnLabel {
  return { text, ...rounded(box), ...(content && { content }), ...(hasFields(font) && { font }) };
}

function hasFields(object: object | undefined): boolean {
  return object !== undefined && Object.values(object).some((value) => value !== undefined);
}

function rounded({ x, y, width, height }: Box): Box {
  return { x: round(x), y: round(y), width: round(width), height: round(height) };
}

/** To hundredths of a point. Adding zero turns -0 into 0, which JSON would do too. */
function round(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}
