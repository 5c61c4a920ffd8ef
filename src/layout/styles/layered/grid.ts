// The ordered layers with their geometry, in the frame: what placing and routing work on.
import type { Diagram } from '../../../model/diagram';
import type { Point, Size } from '../../../model/geometry';
import type { Guides } from '../../../model/phases';
import { DEFAULT_LAYER_GAP, DEFAULT_NODE_GAP, type Frame } from '../../shared/frame';
import type { Connection } from './connections';
import type { Exit } from './ports';

export type SlotKind = 'node' | 'dummy' | 'left' | 'right';

/** A place in a row: a node, a point that an edge passes, or a piece of a group's side. */
export class Slot {
  /** Its place in the row. */
  index: number = 0;
  x: number = 0;
  /** The room that it takes on each side of its centre. */
  left: number = 0;
  right: number = 0;
  above: number = 0;
  below: number = 0;
  /** Extra distance from its neighbours, for a node with a crowd of edges. */
  fanRoom: number = 0;
  /** A dummy node that several concentrated edges pass together. */
  isShared: boolean = false;
  /** The centre label of a dummy node's edge, which stands beside the dummy node; or, if it `yields` to its edge, wherever is free. */
  label: (Size & { side: -1 | 1; yields?: boolean }) | undefined = undefined;

  constructor(
    readonly kind: SlotKind,
    /** The node or group; for a dummy node, the edge. */
    readonly item: number,
    readonly row: Row,
  ) {}
}

export interface Row {
  index: number;
  slots: Slot[];
  /** It lies between two layers, and is there for labels only. */
  isBetween: boolean;
  y: number;
  /** The most that a slot reaches from `y`. */
  above: number;
  below: number;
}

/** Where a path meets a node. */
export interface PathEnd {
  slot: Slot;
  /** 1 if the path leaves downwards, -1 if upwards. */
  way: 1 | -1;
  exit?: Exit;
  /** How far from the node the path runs when it passes a flank. */
  lane: number;
  /** Ends on one side of a node follow each other in this order. */
  order: number;
  /** How many of them come before it, once there are corridors. */
  place: number;
  arrowLength: number;
  /** Of the label at this end; nothing if it has none. */
  labelSize: Size;
}

/** An edge that spans layers, from top to bottom. */
export interface EdgePath {
  connection: Connection;
  isReversed: boolean;
  /** One in each row, with the nodes at both ends. */
  slots: Slot[];
  upper: PathEnd;
  lower: PathEnd;
}

/** The way of a visible edge within a row. */
export interface FlatLane {
  connection: Connection;
  left: Slot;
  right: Slot;
  /** It goes round what lies between its nodes. */
  isArch: boolean;
  /** Whether the arch and the label are above (-1) or below. */
  way: -1 | 1;
  /** The y of its level part, from the middle of the row. */
  offset: number;
}

export interface Spacing {
  node: number;
  layer: number;
  /** Between edges that run side by side, and between them and what they pass. */
  edge: number;
}

export interface LayerGrid {
  diagram: Diagram;
  frame: Frame;
  spacing: Spacing;
  rows: Row[];
  /** By the index of a plain node. */
  slotOf: Slot[];
  /** By the vertex of the hierarchy; for a dummy node of several edges, the first. */
  slotOfVertex: (Slot | undefined)[];
  /** The sides of each group, from its first row to its last. */
  sidesOf: Map<number, { left: Slot[]; right: Slot[] }>;
  paths: EdgePath[];
  flats: Connection[];
  flatLanes: FlatLane[];
  /** What the last phase makes of all this. */
  guides: Guides;
}

export function spacingOf({ hints }: Diagram): Spacing {
  const node = Math.max(1, hints.nodeGap ?? DEFAULT_NODE_GAP);
  return {
    node,
    layer: Math.max(1, hints.layerGap ?? DEFAULT_LAYER_GAP),
    edge: Math.min(24, Math.max(8, (2 / 3) * node)),
  };
}

export function isBorder({ kind }: Slot): boolean {
  return kind === 'left' || kind === 'right';
}

/** Where the path meets the node, from the node's centre and across the flow. */
export function endOffset({ diagram, frame }: LayerGrid, { exit, slot, lane }: PathEnd): number {
  if (!exit) return 0;
  return exit.flank === 0
    ? exit.point.x
    : exit.flank * (frame.size(diagram.nodes[slot.item]).width / 2 + lane);
}

/** The free space between two neighbouring rows. */
export function gapBetween(a: Row, b: Row): number {
  return a.index < b.index ? b.y - b.above - a.y - a.below : a.y - a.above - b.y - b.below;
}

/** Turns points of a path, from top to bottom in the frame, into points of its edge. */
export function fromSource(
  { frame }: LayerGrid,
  { isReversed }: EdgePath,
  points: readonly Point[],
): Point[] {
  const turned = points.map((point) => frame.pointOut(point));
  return isReversed ? turned.reverse() : turned;
}
