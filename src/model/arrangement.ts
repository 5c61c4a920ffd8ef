import type { Constraint } from './constraint';
import type { DrawnEdge, DrawnNode, EdgeLabelSlot, LayoutBasis } from './drawing';
import type { Point, Size } from './geometry';
import type { Part } from './parts';
import type { EdgeStyle, Style } from './style';

/** A sidecar of version 1 has no sizes of labels. */
export type ArrangedLabel = Point & Partial<Size>;

export interface ArrangedNode extends Pick<
  DrawnNode,
  'id' | 'x' | 'y' | 'width' | 'height' | 'parent' | 'pinned' | 'placed' | 'resized' | 'grown' | 'fixed'
> {
  outsideLabel?: ArrangedLabel;
  /** The graph lacked it when last drawn; its place is kept in case it comes back. */
  absent?: boolean;
}

export interface ArrangedEdge
  extends
    Pick<DrawnEdge, 'id' | 'source' | 'target' | 'curve' | 'points' | 'shaped' | 'labelMoved' | 'fixed'>,
    Partial<Record<EdgeLabelSlot, ArrangedLabel>> {}

/**
 * Where things stand, without their look: what a sidecar holds. Every `Drawing` is one.
 * It may lack some of a graph's nodes, and may remember some that the graph no longer has.
 */
export interface Arrangement {
  style: Style;
  edgeStyle?: EdgeStyle;
  nodes: readonly ArrangedNode[];
  edges: readonly ArrangedEdge[];
  /** Only a drawing has it; a sidecar leaves it to the settings. */
  page?: Size;
  /** A sidecar holds only the style of each. */
  parts?: readonly Part[];
  constraints?: readonly Constraint[];
  /** Absent in an automatic drawing, and in a sidecar of version 1. */
  arranged?: LayoutBasis;
  /** Only a sidecar has them. All else in it is of the graph with nothing folded. */
  folds?: Folds;
  /** It was put together from two, and lacks the routes and boxes that did not fit. */
  isMerged?: boolean;
}

export interface Folds {
  groups: string[];
  /** It is of the graph with the members of the groups that the file has closed. */
  opensClosed?: boolean;
  /** Where things stand with those groups folded. Without it, that is worked out from the rest. */
  layer?: Pick<Arrangement, 'nodes' | 'edges' | 'constraints'>;
  /** Nothing else was done by hand, so the arrangement goes with the last fold. */
  isOnlyEdit?: boolean;
}

export function isArranged({ arranged, nodes }: Arrangement): boolean {
  return arranged !== undefined || nodes.some((node) => node.placed);
}
