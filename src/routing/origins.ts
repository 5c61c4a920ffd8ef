// While nodes are dragged, a route is bent from the shape that it had at first, never from its last frame.
// So it keeps its character, does not drift, and is exactly itself again when its ends return.
import type { Diagram, DiagramEdge } from '../model/diagram';
import { carried, distance, type Box } from '../model/geometry';
import { exitPoint, isInsideOutline } from '../model/outline';
import { pulse } from '../model/pulse';
import { sharesAlong, type Route } from '../model/route';
import { advance, headingOf } from '../model/vector';
import { endsFit } from '../normalise/carry';
import { endNode, ENDS } from './2-ends/ends';

interface Origin {
  route: Route;
  /** The boxes of its two ends, as they were. */
  ends: Box[];
}

/** A route is bent while its ends have moved apart by no more than this share of their distance, plus a little. */
const MAX_STRAIN = 0.3;
const STRAIN_ALLOWANCE = 6;

export class Origins {
  private readonly byRoute: WeakMap<Route, Origin> = new WeakMap();

  constructor(private readonly diagram: Diagram) {}

  /** Takes the edge's route as an origin, unless it is known already or does not end on its nodes. */
  remember(edge: DiagramEdge): void {
    pulse();
    const { route } = edge;
    if (!route || this.byRoute.has(route)) return;
    const ends = this.endsOf(edge).map(({ x, y, width, height }) => ({ x, y, width, height }));
    if (edge.fixed || endsFit(this.diagram, edge)) this.byRoute.set(route, { route, ends });
  }

  /** The new route has the same origin as the old. */
  inherit(old: Route | undefined, route: Route | undefined): void {
    const origin = old && this.byRoute.get(old);
    if (origin && route) this.byRoute.set(route, origin);
  }

  /** The origin of the edge's route, if both ends are where they were. */
  restored(edge: DiagramEdge): Route | undefined {
    const origin = edge.route && this.byRoute.get(edge.route);
    const isHome = (box: Box, i: number): boolean => {
      const old = origin?.ends[i];
      return (
        !!old &&
        distance(box, old) + Math.abs(box.width - old.width) + Math.abs(box.height - old.height) < 1e-6
      );
    };
    return this.endsOf(edge).every(isHome) ? origin?.route : undefined;
  }

  /** The origin with each end carried along by its node, unless that would distort it. A route shaped by hand always follows. */
  bent(edge: DiagramEdge): Route | undefined {
    const origin = edge.route && this.byRoute.get(edge.route);
    if (!origin) return undefined;
    const { curve, points } = origin.route;
    const tips = [points[0], points[points.length - 1]];
    const [first, last] = this.endsOf(edge).map((box, i) => carried(tips[i], origin.ends[i], box));
    const strain = distance(first, last);
    if (!edge.shaped && strain > MAX_STRAIN * distance(tips[0], tips[1]) + STRAIN_ALLOWANCE) return undefined;
    const shares = sharesAlong(points);
    const route = {
      curve,
      points: points.map(({ x, y }, i) => ({
        x: x + first.x + (last.x - first.x) * shares[i],
        y: y + first.y + (last.y - first.y) * shares[i],
      })),
    };
    return this.leavesItsEnds(edge, route) ? route : undefined;
  }

  /** A bent route must not turn back into its own nodes. */
  private leavesItsEnds(edge: DiagramEdge, { points }: Route): boolean {
    return ENDS.every((end) => {
      const node = this.diagram.nodes[endNode(edge, end)];
      const [tip, next] = end === 'source' ? points : points.toReversed();
      if (node.children.length > 0 || distance(tip, exitPoint(node, node, tip)) > 1) return true;
      return !isInsideOutline(node, advance(tip, headingOf(tip, next), 3));
    });
  }

  private endsOf(edge: DiagramEdge): Box[] {
    return ENDS.map((end) => this.diagram.nodes[endNode(edge, end)]);
  }
}
