// The straight, polyline and spline routers: a short way round obstacles, then its shape.
import { BUDGET } from '../../../model/budgets';
import type { Point } from '../../../model/geometry';
import type { Route } from '../../../model/route';
import type { Obstacles } from '../../1-obstacles/obstacles';
import { SegmentIndex } from '../../1-obstacles/segment-index';
import { EdgeTerminals } from '../../2-ends/terminals';
import { Forecast } from '../forecast';
import { MAX_CAREFUL_EDGES, type RoutingMethod, type RoutingOutcome, type RoutingRequest } from '../method';
import { fannedRoute } from './fans';
import { jointsOf, VisibilitySearch } from './search';
import { shape, type FreeStyle } from './shape';

const MANY_EDGES = 1000;

export class VisibilityRouter implements RoutingMethod {
  private readonly ways: VisibilitySearch;
  private indexedLines: SegmentIndex | undefined;

  constructor(
    private readonly obstacles: Obstacles,
    private readonly bundles: ReadonlyMap<number, readonly number[]>,
    private readonly style: FreeStyle,
  ) {
    this.ways = new VisibilitySearch(obstacles, () => this.lines);
  }

  /** Built when first needed: most edges find the direct way open. */
  get lines(): SegmentIndex {
    return (this.indexedLines ??= new SegmentIndex(this.obstacles.diagram));
  }

  route({ edges, quality, mayGiveUp, progress }: RoutingRequest): RoutingOutcome {
    const { obstacles, ways } = this;
    const work = (): number => obstacles.work + (this.indexedLines?.grid.work ?? 0);
    const workBefore = work();
    const forecast = mayGiveUp ? new Forecast(obstacles.diagram, edges, BUDGET.hurriedRouting) : undefined;
    ways.hurried = obstacles.diagram.edges.length > MAX_CAREFUL_EDGES;
    for (const edge of edges) {
      ways.release(edge);
      this.indexedLines?.remove(edge);
    }
    for (const [i, edge] of edges.entries()) {
      if (i % 64 === 0) progress(i / edges.length);
      ways.hurried ||= work() - workBefore > BUDGET.visibilityRouting[quality];
      if (ways.hurried && forecast?.isExcessive(i, obstacles.work)) return 'given up';
      // Nobody asks for crossings in a hurry, and a long run of updates costs more than a new index.
      if (ways.hurried && edges.length - i > MANY_EDGES) this.indexedLines = undefined;
      obstacles.diagram.edges[edge].route = this.routeOf(new EdgeTerminals(obstacles, edge));
      this.indexedLines?.update(edge);
    }
    return ways.hurried && this.style !== 'straight' ? 'hurried' : 'careful';
  }

  routeThrough(index: number, waypoints: readonly Point[]): void {
    const terminals = new EdgeTerminals(this.obstacles, index, waypoints);
    this.ways.release(index);
    this.indexedLines?.remove(index);
    terminals.edge.route = this.routeVia(terminals, waypoints);
    this.edgesChanged([index]);
  }

  edgesChanged(edges: readonly number[]): void {
    for (const edge of edges) this.indexedLines?.update(edge);
  }

  private routeOf(terminals: EdgeTerminals): Route {
    const { route: old, shaped, spec } = terminals.edge;
    if (spec.invisible) return shape(terminals, this.ways.direct(terminals), 'straight', false);
    if (old && shaped) return this.routeVia(terminals, jointsOf(old));
    const fanned = fannedRoute(terminals, this.bundles.get(terminals.index) ?? [terminals.index], this.style);
    if (fanned) return fanned;
    if (this.style !== 'straight') return shape(terminals, this.ways.best(terminals), this.style, true);
    return terminals.cut({ curve: 'polyline', points: [terminals.source.point, terminals.target.point] });
  }

  private routeVia(terminals: EdgeTerminals, waypoints: readonly Point[]): Route {
    const way =
      this.style === 'straight'
        ? this.ways.direct(terminals, waypoints)
        : this.ways.through(terminals, waypoints);
    return shape(terminals, way, this.style, true);
  }
}
