import type { Point } from '../model/geometry';

/** A frame of a drag must be quick; a final route must be valid. */
export type Quality = 'frame' | 'final';

export interface Request {
  /** Shortest first. None is a loop. */
  edges: readonly number[];
  quality: Quality;
  progress(fraction: number): void;
}

/** One kind of edge. It gives routes to the edges of its diagram. */
export interface Method {
  route(request: Request): void;
  routeThrough(edge: number, waypoints: readonly Point[]): void;
  /** Someone else may have replaced these edges' routes. */
  edgesChanged(edges: readonly number[]): void;
}
