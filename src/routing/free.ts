// The straight, polyline and spline routers: a short way round obstacles, then its shape.
import { BUDGET } from '../model/budgets';
import type { Point } from '../model/geometry';
import type { Route } from '../model/route';
import { Course } from './course';
import { fannedRoute } from './fans';
import { Forecast } from './forecast';
import { Lines } from './lines';
import { MAX_CAREFUL_EDGES, type Method, type Outcome, type Request } from './method';
import type { Obstacles } from './obstacles';
import { shape, type FreeStyle } from './shape';
import { jointsOf, Ways } from './ways';

const MANY_EDGES = 1000;

export class FreeRouter implements Method {
  private readonly ways: Ways;
  private indexedLines: Lines | undefined;

  constructor(
    private readonly obstacles: Obstacles,
    private readonly bundles: ReadonlyMap<number, readonly number[]>,
    private readonly style: FreeStyle,
  ) {
    this.ways = new Ways(obstacles, () => this.lines);
  }

  /** Built when first needed: most edges find the direct way open. */
  get lines(): Lines {
    return (this.indexedLines ??= new Lines(this.obstacles.diagram));
  }

  route({ edges, quality, mayGiveUp, progress }: Request): Outcome {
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
      obstacles.diagram.edges[edge].route = this.routeOf(new Course(obstacles, edge));
      this.indexedLines?.update(edge);
    }
    return ways.hurried && this.style !== 'straight' ? 'hurried' : 'careful';
  }

  routeThrough(index: number, waypoints: readonly Point[]): void {
    const course = new Course(this.obstacles, index, waypoints);
    this.ways.release(index);
    this.indexedLines?.remove(index);
    course.edge.route = this.routeVia(course, waypoints);
    this.edgesChanged([index]);
  }

  edgesChanged(edges: readonly number[]): void {
    for (const edge of edges) this.indexedLines?.update(edge);
  }

  private routeOf(course: Course): Route {
    const { route: old, shaped, spec } = course.edge;
    if (spec.invisible) return shape(course, this.ways.direct(course), 'straight', false);
    if (old && shaped) return this.routeVia(course, jointsOf(old));
    const fanned = fannedRoute(course, this.bundles.get(course.index) ?? [course.index], this.style);
    if (fanned) return fanned;
    if (this.style !== 'straight') return shape(course, this.ways.best(course), this.style, true);
    return course.cut({ curve: 'polyline', points: [course.source.point, course.target.point] });
  }

  private routeVia(course: Course, waypoints: readonly Point[]): Route {
    const way =
      this.style === 'straight' ? this.ways.direct(course, waypoints) : this.ways.through(course, waypoints);
    return shape(course, way, this.style, true);
  }
}
