// Gestures on one edge: pulling a bend, sliding a segment, moving a label.
import { Labeller } from '../labels/labeller';
import { labelsOf, type Anchor, type DiagramEdge, type DiagramNode } from '../model/diagram';
import { DiagramState } from '../model/diagram-state';
import type { Gesture } from '../model/edit';
import { between, distance, extent, otherAxis, type Axis, type Point } from '../model/geometry';
import { exitPoint } from '../model/outline';
import { flatten, nearestStation, type Route } from '../model/route';
import { normalsOf } from '../normalise/edge-parts';
import { normalise } from '../normalise/normalise';
import { Router } from '../routing/router';
import { refuse, type EditContext, type LiveGesture, type Touched } from './edit-context';

type EdgeGesture = Extract<Gesture, { edge: string }>;

/** A pull takes the place of the bends this near it. */
const BEND_REACH = { polyline: 12, bezier: 45 };
const STUB_LENGTH = 10;

export class Reshape implements LiveGesture<EdgeGesture> {
  private router: Router | undefined;
  private labeller: Labeller | undefined;

  constructor(
    private readonly work: EditContext,
    private readonly home: DiagramState,
    private readonly index: number,
  ) {}

  frame(gesture: EdgeGesture): Touched | undefined {
    const edge = this.work.diagram.edges[this.index];
    const route = this.home.edges[this.index].route ?? refuse('The edge has no course.');
    const offset = { x: gesture.dx, y: gesture.dy };
    this.home.restoreEdge(this.index);
    if (gesture.kind === 'label') {
      const label = edge[gesture.slot] ?? refuse('The edge has no such label.');
      Object.assign(label, plus(label, offset));
      Object.assign(edge, { fixed: false, labelMoved: true });
    } else if (gesture.kind === 'bend') {
      this.pull(edge, route, gesture, offset);
    } else {
      const [from, to] = route.points.slice(gesture.index, gesture.index + 2);
      if (!to || gesture.index < 0) refuse('The edge has no such segment.');
      const normals = normalsOf(route);
      if (normals) return this.slide(edge, route, gesture.index, normals[gesture.index], offset);
      this.pull(edge, route, between(from, to, 0.5), offset);
    }
    return { nodes: [], edges: [this.index] };
  }

  finish(): void {
    this.work.complete(new DiagramState(this.work.diagram));
  }

  private pull(edge: DiagramEdge, route: Route, grabbed: Point, offset: Point): void {
    const line = flatten(route);
    const step = route.curve === 'bezier' ? 3 : 1;
    // The router's own joints are no wish of the user's, but the corners of a polyline are what they see and keep.
    const keepsBends = edge.shaped || route.curve === 'polyline';
    const bends = route.points
      .slice(0, -1)
      .filter(
        (point, i) =>
          keepsBends && i > 0 && i % step === 0 && distance(point, grabbed) > BEND_REACH[route.curve],
      );
    const [before, after] = [true, false].map((side) =>
      bends.filter((bend) => nearestStation(line, bend).along < nearestStation(line, grabbed).along === side),
    );
    this.router ??= new Router(this.work.diagram, this.work.context.edgeStyle);
    this.router.routeThrough(this.index, [...before, plus(grabbed, offset), ...after]);
    Object.assign(edge, { shaped: true, fixed: false });
    for (const label of labelsOf(edge)) label.placed = false;
    this.labeller ??= new Labeller(this.work.diagram, this.work.context.edgeStyle);
    this.labeller.update({ nodes: [], edges: [this.index] });
  }

  private slide(edge: DiagramEdge, route: Route, segment: number, normal: Axis, offset: Point): undefined {
    const { diagram, ordering } = this.work;
    this.home.restoreAll();
    const source = {
      node: diagram.nodes[edge.source],
      anchor: edge.sourceAnchor,
      stub: STUB_LENGTH + edge.sourceArrowLength,
    };
    const target = {
      node: diagram.nodes[edge.target],
      anchor: edge.targetAnchor,
      stub: STUB_LENGTH + edge.targetArrowLength,
    };
    const head = route.points.slice(0, segment + 1);
    const tail = route.points.slice(segment + 1).reverse();
    const [from, to] = [route.points[segment], route.points[segment + 1]];
    const level = clearOfEnd(
      tail,
      target,
      normal,
      clearOfEnd(head, source, normal, from[normal] + offset[normal]),
    );
    const points = [
      ...runTo(head, source, normal, level, to),
      ...runTo(tail, target, normal, level, from).reverse(),
    ];
    Object.assign(edge, {
      route: { curve: 'polyline', points: withoutIdleCorners(points) },
      shaped: true,
      fixed: false,
    });
    for (const label of labelsOf(edge)) label.placed = false;
    normalise(diagram, 'orthogonal', { heldEdge: this.index, ordering });
    this.finish();
  }
}

interface End {
  node: DiagramNode;
  anchor?: Anchor;
  /** The least that the edge runs straight from it. */
  stub: number;
}

/** A segment next to the one that leaves a node must not slide back into that node. */
function clearOfEnd(half: readonly Point[], { stub }: End, normal: Axis, level: number): number {
  if (half.length !== 2) return level;
  const [start, corner] = half.map((point) => point[normal]);
  const least = Math.min(stub, Math.abs(corner - start));
  return corner > start ? Math.max(level, start + least) : Math.min(level, start - least);
}

/** One half of the route, from its node to the segment's new level. An end slides along its node, then grows a step. */
function runTo(
  half: readonly Point[],
  { node, anchor, stub }: End,
  normal: Axis,
  level: number,
  farEnd: Point,
): Point[] {
  const last = half[half.length - 1];
  const slid = { ...last, [normal]: level };
  if (half.length > 1) return [...half.slice(0, -1), slid];
  const along = otherAxis(normal);
  const reach = extent(node, normal) * (node.outline.kind === 'box' ? 0.45 : 0.3);
  if (!anchor && Math.abs(level - node[normal]) <= reach) {
    return [exitPoint(node, { ...slid, [along]: node[along] }, { ...farEnd, [normal]: level })];
  }
  const length = farEnd[along] - last[along];
  const step = last[along] + Math.sign(length) * Math.min(stub, Math.abs(length) / 3);
  return [last, { ...last, [along]: step }, { ...slid, [along]: step }];
}

function withoutIdleCorners(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const isInLine = (axis: Axis): boolean =>
      kept.slice(-2).every((other) => Math.abs(other[axis] - point[axis]) < 0.02);
    while (kept.length >= 2 && (isInLine('x') || isInLine('y'))) kept.pop();
    kept.push(point);
  }
  return kept;
}

function plus(point: Point, offset: Point): Point {
  return { x: point.x + offset.x, y: point.y + offset.y };
}
