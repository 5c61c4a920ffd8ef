// The drawing JSON. Users store it, so a field keeps its meaning once released.
import type { Constraint } from './constraint';
import { emptyBounds, extendByBox, type Bounds, type Box, type Point, type Size } from './geometry';
import type { Content, Font, Label } from './label';
import type { LegendSection } from './lens';
import type { EdgeLook, GraphLook, NodeLook } from './look';
import type { Part } from './parts';
import type { Curve, Route } from './route';
import { extendByRoute } from './route-bounds';
import type { Direction, EdgeStyle, Style } from './style';

export const DRAWING_FORMAT = 'graphwright-drawing';
export const DRAWING_VERSION = 1;

export type Pair = [x: number, y: number];

export type ChangeKind = 'added' | 'removed' | 'changed';

export interface DrawnLabel extends Label, Box {}

export interface DrawnNode extends Box {
  id: string;
  shape: string;
  /** Plain text. */
  label: string;
  content?: Content;
  font?: Font;
  look?: NodeLook;
  outsideLabel?: DrawnLabel;
  parent?: string;
  group?: boolean;
  /** The meeting point of a hyperedge. */
  support?: boolean;
  /** It is a cluster of the editor's abstract view, which this node of the file names. */
  cluster?: string;
  /** It is a group that is drawn as one node. */
  folded?: boolean;
  invisible?: boolean;
  pinned?: boolean;
  /** The hand put it here, so it gives way only to make room. */
  placed?: boolean;
  /** Its size was set by hand. */
  resized?: boolean;
  /** It is larger than its label needs, to make room for its edges. */
  grown?: boolean;
  /** It stands exactly where the file put it, so the file answers for any overlap. */
  fixed?: boolean;
  /** In a drawing of two versions of a graph. */
  change?: ChangeKind;
}

export interface DrawnEdge {
  id: string;
  source: string;
  target: string;
  directed: boolean;
  curve: Curve;
  points: Pair[];
  label?: DrawnLabel;
  outsideLabel?: DrawnLabel;
  sourceLabel?: DrawnLabel;
  targetLabel?: DrawnLabel;
  look?: EdgeLook;
  invisible?: boolean;
  /** It ends at a group's border rather than at its node. */
  clipped?: boolean;
  /** Its course was set by hand. */
  shaped?: boolean;
  /** The hand chose the places of its labels along it. */
  labelMoved?: boolean;
  /** It runs exactly where the file put it. */
  fixed?: boolean;
  change?: ChangeKind;
}

/** What the text asked of the layout when a hand arrangement was last drawn. */
export interface LayoutBasis {
  direction?: Direction;
  nodeGap?: number;
  layerGap?: number;
  edges?: EdgeStyle;
  /** A digest of its other rules, such as rank sets. */
  rules?: string;
  /** For each edge that has ports, a weight or the like, its id and a digest of those. */
  edgeRules?: [id: string, digest: string][];
}

export interface Drawing {
  format: typeof DRAWING_FORMAT;
  version: typeof DRAWING_VERSION;
  style: Style;
  edgeStyle?: EdgeStyle;
  /** The top left corner, 0 when absent. It is negative once something was moved past it. */
  left?: number;
  top?: number;
  width: number;
  height: number;
  /** A group comes before its members. */
  nodes: DrawnNode[];
  edges: DrawnEdge[];
  label?: DrawnLabel;
  look?: GraphLook;
  /** Pages of this size tile the plane from the origin. */
  page?: Size;
  /** What the auto style chose for each component. */
  parts?: Part[];
  /** Those made in the editor. */
  constraints?: Constraint[];
  /** It is arranged by hand: a layout that starts from it moves only what a change of the graph asks for. */
  arranged?: LayoutBasis;
  /** How it looked under earlier texts since it was arranged, so that an edit that is taken back leaves no trace. */
  history?: readonly unknown[];
  /** Where a cheaper method stood in because of the graph's size, in sentences for the user. */
  notes?: string[];
  /** What the nodes' colours, sizes, labels and groups stand for. Exports draw it beside the picture. */
  legend?: LegendSection[];
}

/** What changed in a drawing: whole nodes and edges to put in place of those with the same id, and the new extent. */
export interface Patch extends Pick<Drawing, 'left' | 'top' | 'width' | 'height' | 'label'> {
  nodes: DrawnNode[];
  edges: DrawnEdge[];
  /** All of them, when any changed. */
  constraints?: Constraint[];
}

export const EDGE_LABEL_SLOTS = ['label', 'outsideLabel', 'sourceLabel', 'targetLabel'] as const;
export type EdgeLabelSlot = (typeof EDGE_LABEL_SLOTS)[number];

export function routeOf(edge: Pick<DrawnEdge, 'curve' | 'points'>): Route {
  return { curve: edge.curve, points: edge.points.map(([x, y]): Point => ({ x, y })) };
}

/** The blank border round a drawing. */
export const DRAWING_MARGIN = 8;

/** What the content covers, without the margin; inverted if there is none. After edits it need not start at the origin. */
export function contentBounds({ nodes, edges, label }: Pick<Drawing, 'nodes' | 'edges' | 'label'>): Bounds {
  const bounds = emptyBounds();
  const extend = (box: Box | undefined): void => box && extendByBox(bounds, box);
  extend(label);
  for (const node of nodes) {
    extend(node);
    extend(node.outsideLabel);
  }
  for (const edge of edges) {
    extendByRoute(bounds, routeOf(edge), 1);
    for (const slot of EDGE_LABEL_SLOTS) extend(edge[slot]);
  }
  return bounds;
}
