import type { Arrangement } from './arrangement';
import type { Constraint } from './constraint';
import type { Point, Size } from './geometry';
import type { ImageContent, Label } from './label';
import type { LegendSection } from './lens';
import type { EdgeLook, GraphLook, NodeLook } from './look';
import type { PackingHint } from './packing';
import type { Route } from './route';
import type { Problem, SourceRange } from './source';
import type { Direction, EdgeStyle, Style } from './style';

/** The file's own attributes, with defaults resolved, whether or not we know them. May be shared between elements. */
export type Attributes = ReadonlyMap<string, string>;

/** A node or a group, as a file describes it. Lengths are in points. */
export interface GraphNode {
  /** Unique among nodes and groups. */
  id: string;
  parent?: string;
  group?: boolean;
  /** The meeting point of a hyperedge, which is drawn as a fork. */
  support?: boolean;
  /** It is a cluster of the editor's abstract view, which this node of the file names. */
  cluster?: string;
  /** It is a group that is drawn as one node. */
  folded?: boolean;
  /** A shape name as in DOT. */
  shape: string;
  label: Label;
  outsideLabel?: Label;
  look: NodeLook;
  invisible?: boolean;
  /** The least size (54 by 36 when absent), or with `fixedSize` the exact one. */
  width?: number;
  height?: number;
  fixedSize?: boolean;
  /** The stored centre, with y growing downwards. */
  position?: Point;
  /** The stored centre of the outside label. */
  outsideLabelPosition?: Point;
  pinned?: boolean;
  /** Edges between nodes of one lane run straight in a layered drawing (DOT's `group`). */
  lane?: string;
  /** Its edges on that side keep the order of the source. */
  ordering?: 'in' | 'out';
  /** Its place in an array that is packed in the file's own order (DOT's `sortv`). */
  sortKey?: number;
  /** In a tiled drawing: its share of a treemap, and how a group's members are packed. */
  area?: number;
  packing?: PackingHint;
  attributes: Attributes;
  range: SourceRange;
}

export type Compass = 'n' | 'ne' | 'e' | 'se' | 's' | 'sw' | 'w' | 'nw' | 'c';

export interface Port {
  /** A field of a record or a cell of a table. */
  name?: string;
  compass?: Compass;
  /** A point from the node's centre, as fractions of its size: -0.5 to 0.5. */
  offset?: Point;
  /** The edge runs on past the outline, to the offset or to the middle of the field or node. */
  unclipped?: boolean;
}

export interface GraphEdge {
  /** Unique among edges, and unchanged by edits elsewhere in the file. */
  id: string;
  /** A node or a group of the graph. */
  source: string;
  target: string;
  directed: boolean;
  sourcePort?: Port;
  targetPort?: Port;
  /** The edge stops at the border of this group round its end (DOT's `ltail` and `lhead`). */
  sourceGroup?: string;
  targetGroup?: string;
  label?: Label;
  outsideLabel?: Label;
  sourceLabel?: Label;
  targetLabel?: Label;
  /** Where those two should stand: points from the end, and degrees anticlockwise from the edge. */
  endLabelPlace?: { distance: number; angle: number };
  look: EdgeLook;
  invisible?: boolean;
  weight?: number;
  /** The least number of layers that it spans. */
  minLength?: number;
  /** It has no say in the layers (DOT's `constraint=false`). */
  free?: boolean;
  idealLength?: number;
  /** Stored geometry. The ends of the route may lie inside the nodes. */
  route?: Route;
  labelPosition?: Point;
  otherLabelPositions?: Partial<Record<'outsideLabel' | 'sourceLabel' | 'targetLabel', Point>>;
  attributes: Attributes;
  range: SourceRange;
}

export interface RankSet {
  kind: 'same' | 'min' | 'max' | 'source' | 'sink';
  nodes: string[];
}

/** What the file asks of the layout. */
export interface LayoutHints {
  style?: Style;
  edges?: EdgeStyle;
  direction?: Direction;
  /** A tree is drawn round its root. */
  radial?: boolean;
  root?: string;
  nodeGap?: number;
  layerGap?: number;
  /** From each circle of a radial tree to the next. The last holds for all further ones. */
  ringGaps?: number[];
  /** What the auto style draws in place of its own choice: members in rows and columns, or a treemap. */
  tiling?: 'array' | 'treemap';
  packing?: PackingHint;
  /** The nodes are drawn apart until the picture has this height over width, and then this size. */
  stretch?: { ratio?: number; size?: Size };
  ranks?: RankSet[];
  /** Rank sets reach across groups (DOT's `newrank`). */
  globalRanks?: boolean;
  concentrate?: boolean;
  /**
   * `exact`: stored positions are in points and go with the stored sizes, so they stand as they are.
   * `unscaled`: they are bare points in some other unit, to be scaled and cleared of overlaps.
   */
  positions?: 'exact' | 'unscaled';
  constraints?: Constraint[];
  /** In the stress and organic styles, directed edges point this way. */
  flow?: Direction;
  /** The node attribute whose values sort the nodes into strips that follow each other along the flow. */
  bands?: string;
  /** The node attributes whose values order the centres from left to right, and from top to bottom. */
  xOrder?: string;
  yOrder?: string;
  /** Nodes stay left of and above the nodes that they start left of and above. */
  keepOrder?: boolean;
  /** The page that the nodes must fit. */
  maxWidth?: number;
  maxHeight?: number;
  /** The numeric node attributes that give the distances of a scaling plot. */
  distances?: string[];
}

/** An image that the file names by its path, and where it does. */
export interface ImageUse {
  image: ImageContent;
  place: Omit<Problem, 'severity' | 'message'>;
}

/** The text that a graph was read from. An export reads it again for all that the graph itself has no use for. */
export interface Origin {
  format: Graph['format'];
  text: string;
  graphIndex: number;
}

export interface Graph {
  name: string;
  format: 'dot' | 'graphml' | 'json' | 'csv';
  directed: boolean;
  /** In the order of the source, except that a group comes before its members. */
  nodes: GraphNode[];
  edges: GraphEdge[];
  label?: Label;
  look: GraphLook;
  hints: LayoutHints;
  /** Where groups are closed: the same graph with all of them open, in which those that were closed are `folded`. */
  opened?: Graph;
  /** What its colours, sizes, labels and groups stand for. */
  legend?: LegendSection[];
  /** Where the file is itself a drawing: what `keep` restores when it is given no other arrangement. */
  arrangement?: Arrangement;
  attributes: Attributes;
  origin?: Origin;
  problems: Problem[];
  /** The images in its looks and labels that are still to be loaded. */
  images?: ImageUse[];
  /** The names of all graphs in the file, and which of them this is. */
  graphNames: string[];
  graphIndex: number;
}
