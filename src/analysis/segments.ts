import { BoxIndex } from '../model/box-index';
import { routeOf, type DrawnEdge } from '../model/drawing';
import { boundsOfPoints, type Point } from '../model/geometry';
import { flatten } from '../model/route';

export interface Segment {
  readonly id: number;
  readonly edge: DrawnEdge;
  readonly from: Point;
  readonly to: Point;
}

/** The visible edges, flattened. */
export function segmentsOf(edges: readonly DrawnEdge[]): Segment[] {
  const segments: Segment[] = [];
  for (const edge of edges) {
    if (edge.invisible) continue;
    const line = flatten(routeOf(edge));
    for (let i = 1; i < line.length; i++)
      segments.push({ id: segments.length, edge, from: line[i - 1], to: line[i] });
  }
  return segments;
}

/** Visits once each pair of segments of different edges whose bounds come within `reach`. */
export function forNearbySegments(
  edges: readonly DrawnEdge[],
  reach: number,
  visit: (a: Segment, b: Segment) => void,
): void {
  const segments = segmentsOf(edges);
  const index = new BoxIndex(segments, ({ from, to }) => {
    const { left, top, right, bottom } = boundsOfPoints([from, to]);
    return { left: left - reach, top: top - reach, right: right + reach, bottom: bottom + reach };
  });
  for (const a of segments) {
    for (const b of index.within(boundsOfPoints([a.from, a.to])))
      if (b.id > a.id && b.edge !== a.edge) visit(a, b);
  }
}

export function shareANode(a: DrawnEdge, b: DrawnEdge): boolean {
  return a.source === b.source || a.source === b.target || a.target === b.source || a.target === b.target;
}
