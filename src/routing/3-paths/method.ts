import type { Point } from '../../model/geometry';

/** A frame of a drag must be quick; a final route must be valid. */
export type Quality = 'frame' | 'final';

/** In points of length. */
export interface OrthogonalPrices {
  crossing?: number;
  /** An end that runs across the flow. */
  sidewaysEnd?: number;
}

export interface RoutingRequest {
  /** Shortest first. None is a loop. */
  edges: readonly number[];
  quality: Quality;
  /** The method may stop if it foresees that even hurrying would take too long. */
  mayGiveUp?: boolean;
  /** Leaves out the rounds that only polish. */
  isBrief?: boolean;
  prices?: OrthogonalPrices;
  progress(fraction: number): void;
}

/** `hurried`: the work was spent, so some edges took no notice of others. `given up`: some have no fit route. */
export type RoutingOutcome = 'careful' | 'hurried' | 'given up';

/** In a diagram with more edges, an index of their lines alone would cost more than care for crossings is worth. */
export const MAX_CAREFUL_EDGES = 40_000;

/** One kind of edge. It gives routes to the edges of its diagram. */
export interface RoutingMethod {
  route(request: RoutingRequest): RoutingOutcome;
  routeThrough(edge: number, waypoints: readonly Point[]): void;
  /** Someone else may have replaced these edges' routes. */
  edgesChanged(edges: readonly number[]): void;
}
