import type { Diagram, DiagramEdge } from './diagram';
import type { Progress } from './pulse';
import type { Random } from './random';
import type { Route } from './route';
import type { EdgeStyle } from './style';

/** What every phase of a layout is given beside the diagram. */
export interface LayoutContext {
  readonly random: Random;
  readonly edgeStyle: EdgeStyle;
  /** The nodes' starts come from a drawing in this same style, so only what has changed needs to move. */
  readonly continues?: boolean;
  /** That drawing is arranged by hand, so what the hand placed holds, and what is not touched should stay. */
  readonly arranged?: {
    haveRulesChanged: boolean;
    /** Only the order of the nodes holds, and the style sets all distances. */
    isTidy: boolean;
  };
  /** The share of its usual spare effort that one of many components may spend: above 0, and 1 when absent. */
  readonly effort?: number;
  /** Call it often in long work. */
  readonly progress: Progress;
  /**
   * Tells the user, in one plain sentence, that a cheaper method was used because of size.
   * The same sentence may come from many components, so it names none of them.
   */
  note?(text: string): void;
  /** Given where edges that would take too long to route may be drawn straight. Call it when that has been done. */
  straightened?(): void;
}

/** The courses that a style proposes for edges: the side on which each passes every obstacle, and its tracks. */
export type Guides = Map<DiagramEdge, Route>;

/**
 * Needs measured boxes. Gives every node a centre and every group a box, may enlarge nodes, and may propose places for
 * labels. It gives no edge a route, and returns the guides that it has.
 */
export type PlaceNodes = (diagram: Diagram, context: LayoutContext) => Guides | undefined;

/** Needs placed nodes. Moves them until none overlap and all pins and rules hold. Routes go along, or are dropped. */
export type SeparateNodes = (diagram: Diagram, context: LayoutContext) => void;

/**
 * Needs separated nodes. Gives a route to each edge that has none, and returns the kind of edge that it used. It moves
 * no node, except round one that must grow to take its orthogonal edges.
 */
export type RouteEdges = (diagram: Diagram, context: LayoutContext) => EdgeStyle;

/** Needs routes. Leaves every label placed and clear. It moves nodes or routes only for a label that has no room. */
export type LabelDiagram = (diagram: Diagram, context: LayoutContext) => void;
