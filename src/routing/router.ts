import { incidentEdges, labelsOf, type Diagram, type DiagramEdge } from '../model/diagram';
import { distance, segmentHitsBox, type Box, type Point } from '../model/geometry';
import type { Guides, RouteEdges } from '../model/phases';
import { pulse } from '../model/pulse';
import { flatten, type Route } from '../model/route';
import type { EdgeStyle } from '../model/style';
import { Obstacles, type Avoidance } from './1-obstacles/obstacles';
import { bundlesOf } from './2-ends/bundles';
import { endNode, ENDS, isLoop } from './2-ends/ends';
import { CurvedRouter } from './3-paths/curved/curved';
import { boxRound, fitLoops } from './3-paths/loops/loop-sides';
import { placeLoopLabel } from './3-paths/loops/loops';
import type { Quality, RoutingMethod, RoutingOutcome, RoutingRequest } from './3-paths/method';
import { growForEnds } from './3-paths/orthogonal/growth';
import { OrthogonalRouter } from './3-paths/orthogonal/orthogonal';
import { VisibilityRouter } from './3-paths/visibility/visibility-router';
import { spreadEnds } from './4-spreading/spread-ends';
import { Origins } from './origins';

/** A label that was placed before its edge was routed keeps its place if the route comes this near. */
const LABEL_REACH = 8;
/** A route that only grazes a node is left alone. */
export const GRAZING = -0.2;
const BENT_CLEARANCE = 1;
/** Among more straight edges than this, no one looks at an arrowhead. */
const MAX_TIDY_EDGES = 2000;
/** The effort of a small component among 20,000 nodes. */
const LEAST_POLISHED_EFFORT = 0.01;

const NOTES: Record<Exclude<RoutingOutcome, 'careful'>, string> = {
  hurried: 'There are so many edges that some were routed without regard to crossings.',
  'given up': 'Routing so many edges round the nodes would take too long, so they are drawn straight.',
};

/** The router takes a guide as it is. Separating the nodes drops those that turn out to be blocked. */
export function followGuides(guides: Guides | undefined): void {
  for (const [edge, route] of guides ?? []) edge.route = route;
}

/** The reverse, for a style that is made of whole drawings in other styles. */
export function takeRoutesAsGuides({ edges }: Diagram): Guides {
  const guides: Guides = new Map();
  for (const edge of edges) {
    if (edge.route) guides.set(edge, edge.route);
    edge.route = undefined;
  }
  return guides;
}

/** Edges are drawn straight if the kind that was asked for would take too long. */
export const routeEdges: RouteEdges = (diagram, context) => {
  const { edgeStyle } = context;
  if (edgeStyle === 'orthogonal') growForEnds(diagram);
  if (diagram.edges.every((edge) => edge.route)) return edgeStyle;
  const edges = diagram.edges.flatMap((edge, index) => (edge.route ? [] : index));
  const router = new Router(diagram, edgeStyle, {
    mayGiveUp: context.straightened !== undefined && edgeStyle !== 'straight',
    isBrief: (context.effort ?? 1) < LEAST_POLISHED_EFFORT,
    progress: (fraction) => context.progress('Routing edges', fraction),
  });
  const changed = router.reroute(edges, 'final');
  if (router.outcome !== 'careful') context.note?.(NOTES[router.outcome]);
  if (router.outcome === 'given up') {
    context.straightened?.();
    for (const edge of edges) diagram.edges[edge].route = undefined;
    return routeEdges(diagram, { ...context, edgeStyle: 'straight' });
  }
  for (const index of changed) liftStrayLabels(diagram.edges[index]);
  return edgeStyle;
};

function liftStrayLabels(edge: DiagramEdge): void {
  for (const label of labelsOf(edge)) {
    if (!label.placed || !edge.route) continue;
    const line = flatten(edge.route);
    label.placed = line.some((point, i) => i > 0 && segmentHitsBox(line[i - 1], point, label, LABEL_REACH));
  }
}

/** Routes some edges of a diagram and leaves the rest. Its cost follows the edges asked for, not the diagram's size. */
export class Router {
  /** Of the last `reroute`. */
  outcome: RoutingOutcome = 'careful';

  readonly obstacles: Obstacles;
  private readonly bundles: Map<number, readonly number[]>;
  readonly incident: number[][];
  private readonly origins: Origins;
  private readonly method: RoutingMethod;

  constructor(
    private readonly diagram: Diagram,
    private readonly edgeStyle: EdgeStyle,
    private readonly terms: Pick<RoutingRequest, 'mayGiveUp' | 'isBrief' | 'prices' | 'progress'> = {
      progress: (): void => undefined,
    },
  ) {
    this.obstacles = new Obstacles(diagram);
    this.bundles = bundlesOf(diagram);
    this.incident = incidentEdges(diagram);
    this.origins = new Origins(diagram);
    for (const edge of diagram.edges) this.origins.remember(edge);
    this.method = this.methodFor(edgeStyle);
    this.noteLoops(diagram.edges.keys());
  }

  /** Call it when nodes or groups have moved or changed their size. */
  nodesMoved(nodes: readonly number[]): void {
    for (const node of nodes) this.obstacles.update(node);
  }

  /** Call it after replacing routes yourself. */
  edgesChanged(edges: readonly number[]): void {
    for (const edge of edges) this.origins.remember(this.diagram.edges[edge]);
    this.method.edgesChanged(edges);
    this.noteLoops(edges);
  }

  /** Keeps all later routes out of the box. */
  avoid(box: Box): void {
    this.obstacles.reserve(box);
  }

  /** Whether the edge's route stays out of all other nodes, as far as its style asks. */
  isClear(edge: number): boolean {
    const { route } = this.diagram.edges[edge];
    return route !== undefined && this.admits(edge, route, GRAZING);
  }

  /** Returns all edges that it changed, which may be more than it was asked for. */
  reroute(
    edges: readonly number[],
    quality: Quality,
    prices: RoutingRequest['prices'] = this.terms.prices,
  ): number[] {
    const all = this.diagram.edges;
    const old = new Map(edges.map((edge) => [edge, all[edge].route]));
    const [kept, fresh, loops]: number[][] = [[], [], []];
    for (const edge of old.keys()) {
      pulse();
      if (this.keepShape(edge)) kept.push(edge);
      else (isLoop(all[edge]) ? loops : fresh).push(edge);
    }
    const looped = this.routeLoops(loops);
    this.method.edgesChanged([...kept, ...looped]);
    this.noteLoops([...kept, ...looped]);
    this.outcome = this.method.route({ ...this.terms, edges: this.shortestFirst(fresh), quality, prices });
    if (this.outcome === 'given up') return [];
    const isNetwork = this.edgeStyle === 'straight' && fresh.length > MAX_TIDY_EDGES;
    if (this.edgeStyle !== 'orthogonal' && !isNetwork) this.spreadArrowheads(fresh);
    for (const [edge, route] of old) this.origins.inherit(route, all[edge].route);
    return [...new Set([...kept, ...fresh, ...looped])];
  }

  /** Like a final `reroute`, but the labels of the edges that change lose their places. */
  rerouteWithLabels(edges: readonly number[]): void {
    for (const edge of edges) for (const label of labelsOf(this.diagram.edges[edge])) label.placed = false;
    for (const edge of this.reroute(edges, 'final')) liftStrayLabels(this.diagram.edges[edge]);
  }

  /** Routes an edge through points that the user has chosen, and round whatever lies between them. */
  routeThrough(edge: number, waypoints: readonly Point[]): void {
    this.method.routeThrough(edge, waypoints);
    this.origins.remember(this.diagram.edges[edge]);
  }

  private methodFor(style: EdgeStyle): RoutingMethod {
    if (style === 'orthogonal') return new OrthogonalRouter(this.obstacles);
    if (style === 'curved') return new CurvedRouter(this.obstacles, this.bundles);
    return new VisibilityRouter(this.obstacles, this.bundles, style);
  }

  /** Gives the edge its first route back, bent if need be, where that is clear and still suits it. */
  private keepShape(index: number): boolean {
    const edge = this.diagram.edges[index];
    const restored = this.origins.restored(edge);
    const isBendable =
      this.edgeStyle !== 'orthogonal' && (edge.shaped || (edge.route?.points.length ?? 0) > 2);
    const route = restored ?? (isBendable ? this.origins.bent(edge) : undefined);
    if (!route || !this.admits(index, route, restored ? GRAZING : BENT_CLEARANCE)) return false;
    edge.route = route;
    return true;
  }

  admits(index: number, route: Route, clearance: number): boolean {
    const { source, target, spec } = this.diagram.edges[index];
    if (this.edgeStyle === 'straight' || spec.invisible) return true;
    const avoidance: Avoidance = { edge: index, clearance, avoidsGroups: false, ignored: [source, target] };
    return this.obstacles.isClear(flatten(route), avoidance);
  }

  private shortestFirst(edges: readonly number[]): number[] {
    const { nodes, edges: all } = this.diagram;
    return edges
      .map((edge) => ({ edge, span: distance(nodes[all[edge].source], nodes[all[edge].target]) }))
      .sort((a, b) => a.span - b.span || a.edge - b.edge)
      .map(({ edge }) => edge);
  }

  spreadArrowheads(fresh: readonly number[]): void {
    const { diagram } = this;
    const movable = new Set(fresh);
    const admits = (edge: number, route: Route): boolean => this.admits(edge, route, BENT_CLEARANCE);
    for (const node of new Set(
      fresh.flatMap((edge) => ENDS.map((end) => endNode(diagram.edges[edge], end))),
    )) {
      pulse(5);
      spreadEnds(diagram, node, this.incident[node], movable, admits);
    }
    this.method.edgesChanged(fresh);
  }

  private noteLoops(changed: Iterable<number>): void {
    const { edges } = this.diagram;
    for (const node of new Set(
      [...changed].flatMap((edge) => (isLoop(edges[edge]) ? edges[edge].source : [])),
    )) {
      this.obstacles.setLoops(node, boxRound(this.incident[node].map((edge) => edges[edge]).filter(isLoop)));
    }
  }

  /** All of a node's loops are drawn together. */
  private routeLoops(asked: readonly number[]): number[] {
    const { edges } = this.diagram;
    const done = new Set<number>();
    for (const index of asked) {
      if (done.has(index)) continue;
      this.obstacles.setLoops(edges[index].source, undefined);
      const loops = (this.bundles.get(index) ?? [index]).filter(
        (loop) => loop === index || !edges[loop].fixed,
      );
      fitLoops(this.obstacles, loops, this.incident[edges[index].source], this.edgeStyle).forEach(
        (loop, i) => {
          edges[loops[i]].route = loop.route;
          placeLoopLabel(edges[loops[i]], loop);
          done.add(loops[i]);
        },
      );
    }
    return [...done];
  }
}
