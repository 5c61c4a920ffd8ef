import { crossingFraction } from '../../model/crossing';
import type { Diagram } from '../../model/diagram';
import { boundsOf, distance, segmentHitsBox, type Box, type Point } from '../../model/geometry';
import { flatten, type Route } from '../../model/route';
import { SpatialGrid } from './spatial-grid';

export interface Segment {
  readonly edge: number;
  readonly a: Point;
  readonly b: Point;
}

/** By all lines together. Where they are many and long, the cells are made larger to bound the memory. */
const MAX_CELLS_CROSSED = 4e6;

/** The segments of all visible routes. */
export class SegmentIndex {
  readonly grid: SpatialGrid;
  readonly segments: Segment[] = [];

  private readonly unused: number[] = [];
  private readonly indexed: ({ route: Route; segments: number[] } | undefined)[] = [];

  constructor(private readonly diagram: Diagram) {
    const { nodes, edges } = diagram;
    const length = edges.reduce((sum, { source, target }) => sum + distance(nodes[source], nodes[target]), 0);
    this.grid = new SpatialGrid(nodes, 2 * (nodes.length + edges.length), length / MAX_CELLS_CROSSED);
    diagram.edges.forEach((_, edge) => this.update(edge));
  }

  /** Takes in the edge's present route. Returns whether that is news. */
  update(edge: number): boolean {
    const { route, spec } = this.diagram.edges[edge];
    if (this.indexed[edge]?.route === route || spec.invisible) return false;
    this.remove(edge);
    if (!route) return true;
    const line = flatten(route);
    const segments = line.slice(1).map((b, i) => {
      const segment = this.unused.pop() ?? this.segments.length;
      this.segments[segment] = { edge, a: line[i], b };
      this.grid.addSegment(segment, line[i], b);
      return segment;
    });
    this.indexed[edge] = { route, segments };
    return true;
  }

  remove(edge: number): void {
    for (const segment of this.indexed[edge]?.segments ?? []) {
      const { a, b } = this.segments[segment];
      this.grid.removeSegment(segment, a, b);
      this.unused.push(segment);
    }
    this.indexed[edge] = undefined;
  }

  /** Visits the segments that enter the box grown by `margin`, until the visitor returns true. */
  someThrough(box: Box, margin: number, visit: (segment: Segment) => boolean): boolean {
    return this.grid.someWithin(boundsOf(box, margin), (index) => {
      const segment = this.segments[index];
      return segmentHitsBox(segment.a, segment.b, box, margin) && visit(segment);
    });
  }

  /** Visits each place at which the line crosses an indexed segment, with the line's own heading there. */
  forCrossings(line: readonly Point[], visit: (segment: Segment, a: Point, b: Point) => void): void {
    for (let i = 1; i < line.length; i++) {
      const [a, b] = [line[i - 1], line[i]];
      this.grid.someAlong(a, b, (index) => {
        const segment = this.segments[index];
        const fraction = crossingFraction(a, b, segment.a, segment.b);
        if (fraction !== undefined && fraction < 1) visit(segment, a, b);
        return false;
      });
    }
  }
}
