// The tracks that one edge may run on, within a window round it, and the price of each step along them.
// There is a track between any two neighbouring sides or routed segments. So the edge can slip in anywhere among
// the others, shares no segment with them, and knows exactly which it crosses.
import { boundsOf, boxOf, otherAxis, type Axis, type Bounds, type Point } from '../../../model/geometry';
import { firstFrom } from '../../../model/lists';
import type { Obstacles } from '../../1-obstacles/obstacles';
import type { Segment, SegmentIndex } from '../../1-obstacles/segment-index';
import { endNode, ENDS, endsFromWithin } from '../../2-ends/ends';
import { mayShareSegments } from './gates';

/** Prices are in points of length. */
export const COST = {
  bend: 40,
  crossing: 110,
  /** Only where nodes overlap is there no other way. */
  solid: 1e5,
  foreignBorder: 130,
  ownBorder: 12,
  decoration: 25,
};
/** Surcharges on each point of length. */
const COST_PER_POINT = {
  shared: 30,
  nearEdge: 0.25,
  squeezed: 1.2,
  nearNode: 0.7,
  foreignGroup: 0.5,
  decoration: 4,
  withKin: -0.3,
};
const TRACK_MARGIN = 12;
const NEAR_EDGE = 4;
const SQUEEZED = 1;
const NEAR_NODE = 6;
const SAME = 0.01;

type Span = readonly [low: number, high: number];

/** What lies in a window. */
export interface WindowContent {
  window: Bounds;
  obstacles: number[];
  segments: Segment[];
}

export function sceneWithin(obstacles: Obstacles, lines: SegmentIndex, window: Bounds): WindowContent {
  const segments: Segment[] = [];
  lines.someThrough(boxOf(window), 0, (segment) => {
    if (normalAxisOf(segment)) segments.push(segment);
    return false;
  });
  return { window, obstacles: obstacles.within(window), segments };
}

/** The axis on which a segment has one coordinate; undefined for a slanted one. */
export function normalAxisOf({ a, b }: Pick<Segment, 'a' | 'b'>): Axis | undefined {
  if (Math.abs(a.x - b.x) < SAME) return 'x';
  return Math.abs(a.y - b.y) < SAME ? 'y' : undefined;
}

export function spanOf(bounds: Bounds, axis: Axis): Span {
  return axis === 'x' ? [bounds.left, bounds.right] : [bounds.top, bounds.bottom];
}

/** `musts` are coordinates that get a track in any case. */
export function tracksOf(
  obstacles: Obstacles,
  scene: WindowContent,
  axis: Axis,
  musts: readonly number[],
): Float64Array {
  const [low, high] = spanOf(scene.window, axis);
  const walls = [low, high];
  for (const obstacle of scene.obstacles) walls.push(...spanOf(boundsOf(obstacles.shapes[obstacle]), axis));
  for (const segment of scene.segments) if (normalAxisOf(segment) === axis) walls.push(segment.a[axis]);
  const sorted = Float64Array.from(walls.filter((wall) => wall >= low && wall <= high)).sort();
  const tracks = [...musts];
  for (let i = 1; i < sorted.length; i++) {
    const [a, b] = [sorted[i - 1], sorted[i]];
    if (b - a > 3 * TRACK_MARGIN) tracks.push(a + TRACK_MARGIN, b - TRACK_MARGIN);
    else if (b - a > 10 * SAME) tracks.push((a + b) / 2);
  }
  return Float64Array.from(tracks)
    .sort()
    .filter((track, i, all) => i === 0 || track - all[i - 1] > 1e-7);
}

/** Vertices are numbered row by row. */
export class Lattice {
  readonly size: number;
  readonly stride: Record<Axis, number>;
  /** For each vertex, what the step to the next one on that axis costs beyond its length. */
  readonly surcharge: Record<Axis, Float32Array>;

  constructor(
    readonly tracks: Record<Axis, Float64Array>,
    private readonly crossingCost: number = COST.crossing,
  ) {
    this.size = tracks.x.length * tracks.y.length;
    this.stride = { x: 1, y: tracks.x.length };
    this.surcharge = { x: new Float32Array(this.size), y: new Float32Array(this.size) };
  }

  vertexAt({ x, y }: Point): number {
    return firstFrom(this.tracks.x, x - 1e-6) + firstFrom(this.tracks.y, y - 1e-6) * this.stride.y;
  }

  pointOf(vertex: number): Point {
    return { x: this.tracks.x[vertex % this.stride.y], y: this.tracks.y[Math.floor(vertex / this.stride.y)] };
  }

  /** Prices the steps for this edge. */
  charge(obstacles: Obstacles, scene: WindowContent, index: number): void {
    const { diagram } = obstacles;
    const edge = diagram.edges[index];
    const avoidance = { edge: index, clearance: 0, avoidsGroups: true, ignored: [] };
    const ends = ENDS.filter((end) => !endsFromWithin(diagram, edge, end)).map((end) => endNode(edge, end));
    for (const obstacle of scene.obstacles) {
      const bounds = boundsOf(obstacles.shapes[obstacle]);
      if (obstacles.isSolid(obstacle) || ends.includes(obstacle)) this.chargeSolid(bounds);
      else if (obstacles.isGroup(obstacle)) this.chargeGroup(bounds, obstacles.counts(obstacle, avoidance));
      else this.chargeDecoration(bounds);
    }
    for (const segment of scene.segments)
      this.chargeSegment(segment, mayShareSegments(diagram, edge, diagram.edges[segment.edge]));
  }

  private chargeSolid(bounds: Bounds): void {
    for (const axis of ['x', 'y'] as const) {
      const [along, [low, high]] = [spanOf(bounds, axis), spanOf(bounds, otherAxis(axis))];
      this.chargeSteps(axis, along, [low - SAME, high + SAME], COST.solid, 0);
      this.chargeSteps(axis, along, [low - NEAR_NODE, low], 0, COST_PER_POINT.nearNode);
      this.chargeSteps(axis, along, [high, high + NEAR_NODE], 0, COST_PER_POINT.nearNode);
    }
  }

  private chargeGroup(bounds: Bounds, isForeign: boolean): void {
    this.chargeOutline(bounds, isForeign ? COST.foreignBorder : COST.ownBorder);
    for (const axis of ['x', 'y'] as const) {
      const [along, across] = [spanOf(bounds, axis), spanOf(bounds, otherAxis(axis))];
      if (isForeign) this.chargeSteps(axis, along, across, 0, COST_PER_POINT.foreignGroup);
      for (const side of across) {
        this.chargeSteps(axis, along, [side - NEAR_EDGE, side + NEAR_EDGE], 0, COST_PER_POINT.nearNode);
        this.chargeSteps(axis, along, [side - SAME, side + SAME], 0, COST_PER_POINT.shared);
      }
    }
  }

  private chargeDecoration(bounds: Bounds): void {
    this.chargeOutline(bounds, COST.decoration);
    for (const axis of ['x', 'y'] as const) {
      this.chargeSteps(
        axis,
        spanOf(bounds, axis),
        spanOf(bounds, otherAxis(axis)),
        0,
        COST_PER_POINT.decoration,
      );
    }
  }

  private chargeOutline(bounds: Bounds, price: number): void {
    for (const axis of ['x', 'y'] as const) {
      for (const side of spanOf(bounds, axis))
        this.chargeCrossing(axis, side, spanOf(bounds, otherAxis(axis)), price);
    }
  }

  private chargeSegment(segment: Segment, isKin: boolean): void {
    const normal = normalAxisOf(segment) ?? 'x';
    const axis = otherAxis(normal);
    const at = segment.a[normal];
    const along: Span = [
      Math.min(segment.a[axis], segment.b[axis]),
      Math.max(segment.a[axis], segment.b[axis]),
    ];
    if (isKin) return this.chargeSteps(axis, along, [at - SAME, at + SAME], 0, COST_PER_POINT.withKin);
    this.chargeCrossing(normal, at, along, this.crossingCost);
    this.chargeSteps(axis, along, [at - NEAR_EDGE, at + NEAR_EDGE], 0, COST_PER_POINT.nearEdge);
    this.chargeSteps(axis, along, [at - SQUEEZED, at + SQUEEZED], 0, COST_PER_POINT.squeezed);
    this.chargeSteps(axis, along, [at - 3 * SAME, at + 3 * SAME], COST.bend, COST_PER_POINT.shared);
  }

  /** Charges the steps along `axis` that pass the coordinate `at`. */
  private chargeCrossing(axis: Axis, at: number, across: Span, price: number): void {
    this.chargeSteps(axis, [at - 3e-6, at + 0.5e-6], across, price, 0);
  }

  /** Charges the steps along `axis` that reach into `along`, on the tracks within `across`. */
  private chargeSteps(axis: Axis, along: Span, across: Span, price: number, extraCost: number): void {
    const [steps, rows] = [this.tracks[axis], this.tracks[otherAxis(axis)]];
    const first = Math.max(0, firstFrom(steps, along[0] + 1e-6) - 1);
    const last = Math.min(steps.length - 1, firstFrom(steps, along[1] - 1e-6));
    const [stride, rowStride, surcharge] = [
      this.stride[axis],
      this.stride[otherAxis(axis)],
      this.surcharge[axis],
    ];
    for (let row = firstFrom(rows, across[0]); row < rows.length && rows[row] <= across[1]; row++) {
      for (let step = first; step < last; step++) {
        const length = steps[step + 1] - steps[step];
        const at = row * rowStride + step * stride;
        surcharge[at] = Math.max(surcharge[at] + price + extraCost * length, COST_PER_POINT.withKin * length);
      }
    }
  }
}
