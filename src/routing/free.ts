// The straight, polyline and spline routers: a short path round obstacles, then its shape.
import { hasMembers, type Diagram } from '../model/diagram';
import { between, distance, type Point } from '../model/geometry';
import { exitPoint, isInsideOutline } from '../model/outline';
import { flatten, polylineLength, type Route } from '../model/route';
import { fanOffsets } from './bundles';
import { Corners, obstacleOf } from './corners';
import { Course } from './course';
import { cutRoute, endNode, ENDS } from './ends';
import type { Method, Quality, Request } from './method';
import { NO_OBSTACLE, type Obstacles, type Passage } from './obstacles';
import { findPath, withShortcuts, type Effort, type Path } from './path-search';
import { smooth } from './smooth';
import { advance, encloses, headingOf, normalOf, widthAlong, withoutStraightPoints } from './vector';

export type FreeStyle = 'straight' | 'polyline' | 'spline';

const CLEARANCE = 4;
/** Lets a route slip between nodes that touch. */
const NO_CLEARANCE = -0.1;
const CAREFUL: Effort = { greed: 1, legs: 200 };
const GREEDY: Effort = { greed: 2, legs: 1500 };
const LAST_RESORT: Effort = { greed: 3, legs: 30_000 };
/** A way round foreign groups, or through wide gaps only, is taken up to this many times the direct distance. */
const MAX_DETOUR = 1.7;
const DETOUR_ALLOWANCE = 120;
/** An edge shorter than this would not be seen, so it arches out to the side. */
const LEAST_VISIBLE = 3;
/** A route stays on its side of an obstacle until that is this many times as long as the other way. */
const LOYALTY = 1.12;
/** Grid cells and obstacles visited in one request, after which it hurries. */
const CAREFUL_WORK: Record<Quality, number> = { frame: 100e3, final: 40e6 };
const FAN_SCALES = [1, 0.6, 0.3, 0.12];

interface Way extends Path {
  passage: Passage;
}

export class FreeRouter implements Method {
  /** In a hurry, the first path found will do. */
  private hurried: boolean = false;
  private readonly diagram: Diagram;
  private readonly corners: Corners;
  private readonly hasGroups: boolean;

  constructor(
    private readonly obstacles: Obstacles,
    private readonly bundles: ReadonlyMap<number, readonly number[]>,
    private readonly style: FreeStyle,
  ) {
    this.diagram = obstacles.diagram;
    this.corners = new Corners(obstacles);
    this.hasGroups = this.diagram.nodes.some(hasMembers);
  }

  route({ edges, quality, progress }: Request): number[] {
    const workBefore = this.obstacles.work;
    edges.forEach((edge, i) => {
      if (i % 64 === 0) progress(i / edges.length);
      this.hurried = this.obstacles.work - workBefore > CAREFUL_WORK[quality];
      this.diagram.edges[edge].route = this.routeOf(edge);
    });
    return [];
  }

  routeThrough(index: number, waypoints: readonly Point[]): void {
    this.corners.release(index);
    const course = new Course(this.obstacles, index, waypoints);
    const style = this.style === 'straight' ? 'polyline' : this.style;
    course.edge.route = this.shape(course, this.wayThrough(course, waypoints), style);
  }

  edgesChanged(edges: readonly number[]): void {
    for (const edge of edges) this.corners.release(edge);
  }

  /** A good route for the edge as things stand. An old one breaks ties, so that a dragged edge does not flicker. */
  routeOf(index: number): Route {
    this.corners.release(index);
    const course = new Course(this.obstacles, index);
    const fanned = this.fanned(course);
    if (fanned) return fanned;
    const { route: old, shaped } = course.edge;
    if (old && shaped) return this.shape(course, this.wayThrough(course, jointsOf(old)));
    const fresh = this.wayBetween(course, course.start, course.end);
    const familiar =
      old && fresh.points.length > 2 && !this.hurried ? this.wayLike(course, old, fresh) : undefined;
    const stays = familiar && polylineLength(familiar.points) < LOYALTY * polylineLength(fresh.points);
    if (!stays && !course.edge.spec.invisible) this.corners.take(index, fresh.corners);
    return this.shape(course, stays ? familiar : fresh);
  }

  /** The old route pulled taut, if it passes any obstacle on another side than the fresh way does. */
  private wayLike(course: Course, old: Route, fresh: Way): Way | undefined {
    const { obstacles } = this;
    const guide = [course.start, ...flatten(old, 2).slice(1, -1), course.end];
    const ring = [...guide, ...fresh.points.toReversed()];
    const passedOtherwise = fresh.corners
      .map(obstacleOf)
      .some((obstacle) => encloses(ring, obstacles.shapes[obstacle]));
    if (!passedOtherwise) return undefined;
    const way = this.wayThrough(course, jointsOf(old));
    const sees = (a: Point, b: Point): boolean => course.blocker(a, b, way.passage) === NO_OBSTACLE;
    return { ...way, points: withShortcuts(way.points, sees) };
  }

  private wayThrough(course: Course, waypoints: readonly Point[]): Way {
    const tight = course.passage(NO_CLEARANCE, false);
    const open = waypoints.filter((point) => course.isClear([point, point], tight));
    const stops = [course.start, ...open, course.end];
    const legs = stops.slice(1).map((to, i) => this.wayBetween(course, stops[i], to));
    const corners = legs.flatMap((leg) => leg.corners);
    const passages = legs.map((leg) => leg.passage);
    const passage = {
      ...passages[0],
      clearance: Math.min(...passages.map(({ clearance }) => clearance)),
      avoidsGroups: passages.every(({ avoidsGroups }) => avoidsGroups),
    };
    return { points: [stops[0], ...legs.flatMap((leg) => leg.points.slice(1))], corners, passage };
  }

  /** Asks for less and less, until a way is found that is no great detour. */
  private wayBetween(course: Course, start: Point, goal: Point): Way {
    const direct = { points: [start, goal], corners: [], passage: course.passage(CLEARANCE, this.hasGroups) };
    if (this.ignoresObstacles(course) || course.isClear(direct.points, direct.passage)) return direct;
    const passages = [direct.passage];
    if (this.hasGroups) passages.push({ ...direct.passage, avoidsGroups: false });
    passages.push({ ...direct.passage, avoidsGroups: false, clearance: NO_CLEARANCE });
    let best: Way | undefined;
    for (const passage of passages) {
      if (!course.isClear([start, start], passage) || !course.isClear([goal, goal], passage)) continue;
      const blocker = (a: Point, b: Point): number => course.blocker(a, b, passage);
      const search = (effort: Effort): Path | undefined =>
        findPath({ start, goal, blocker, passage, length: distance }, this.corners, effort);
      const isLast = passage.clearance === NO_CLEARANCE && !best;
      const path = (this.hurried ? undefined : search(CAREFUL)) ?? search(isLast ? LAST_RESORT : GREEDY);
      if (!path) continue;
      const length = polylineLength(path.points);
      if (!best || length < 0.8 * polylineLength(best.points)) best = { ...path, passage };
      if (length <= MAX_DETOUR * distance(start, goal) + DETOUR_ALLOWANCE) break;
    }
    return best ?? direct;
  }

  private ignoresObstacles(course: Course): boolean {
    return this.style === 'straight' || course.edge.spec.invisible === true;
  }

  private shape(course: Course, way: Pick<Way, 'points' | 'passage'>, style: FreeStyle = this.style): Route {
    const { source, target, edge } = course;
    const inner = way.points.slice(1, -1);
    const bare = [source.point, ...inner, target.point];
    const passage = { ...way.passage, clearance: Math.min(way.passage.clearance, CLEARANCE / 2) };
    const isClear = (line: readonly Point[]): boolean =>
      this.ignoresObstacles(course) || course.isClearToPorts(line, passage);
    const stubbed = withoutStraightPoints([source.point, ...way.points, target.point]);
    if (style === 'straight') return cutRoute(this.diagram, edge, { curve: 'polyline', points: bare });
    if (style === 'polyline' || stubbed.length === 2) {
      return cutRoute(this.diagram, edge, { curve: 'polyline', points: stubbed });
    }
    const smoothing = { startHeading: source.heading, endHeading: target.heading, isClear };
    const ported = source.heading ?? target.heading;
    const route = (ported && smooth(bare, smoothing, true)) ?? smooth(stubbed, smoothing);
    return cutRoute(this.diagram, edge, route);
  }

  /** The route of one of several parallel edges, or of one between nodes that touch, if the direct way is open. */
  private fanned(course: Course): Route | undefined {
    const { edge, start, end, index } = course;
    const bundle = this.bundles.get(index) ?? [index];
    const [source, target] = ENDS.map((at) => this.diagram.nodes[endNode(edge, at)]);
    const from = course.source.heading ? start : exitPoint(source, start, end);
    const to = course.target.heading ? end : exitPoint(target, end, start);
    const plain = !course.source.heading && !course.target.heading;
    const hidden = plain && distance(start, from) + distance(end, to) > distance(start, end) - LEAST_VISIBLE;
    if (bundle.length === 1 && (!hidden || this.ignoresObstacles(course))) return undefined;

    const normal = normalOf(edge.source < edge.target ? headingOf(start, end) : headingOf(end, start));
    const offset = fanOffsets(
      bundle.map((member) => this.diagram.edges[member]),
      normal,
    )[bundle.indexOf(index)];
    const middle = between(from, to, 0.5);
    if (hidden) {
      const reach =
        Math.max(widthAlong(source, normal), widthAlong(target, normal)) / 2 + 12 + Math.abs(offset);
      const sides = offset < 0 ? [-1, 1] : [1, -1];
      return this.firstClear(course, sides, (side) =>
        this.arch(course, advance(middle, normal, side * reach)),
      );
    }
    const fits = (at: number): boolean =>
      isInsideOutline(source, advance(start, normal, 1.5 * at)) &&
      isInsideOutline(target, advance(end, normal, 1.5 * at));
    const runsParallel = this.style !== 'spline' && plain && bundle.length <= 3 && fits(offset);
    return this.firstClear(course, FAN_SCALES, (scale) => {
      if (!runsParallel) return this.arch(course, advance(middle, normal, offset * scale));
      const points = [start, end].map((point) => advance(point, normal, offset * scale));
      return cutRoute(this.diagram, edge, { curve: 'polyline', points });
    });
  }

  private arch(course: Course, apex: Point): Route {
    const way = { points: [course.start, apex, course.end], passage: course.passage(CLEARANCE, false) };
    return this.shape(course, way, this.style === 'polyline' ? 'polyline' : 'spline');
  }

  private firstClear(
    course: Course,
    choices: readonly number[],
    draw: (choice: number) => Route,
  ): Route | undefined {
    const passage = course.passage(CLEARANCE / 2, true);
    for (const choice of choices) {
      const route = draw(choice);
      if (this.ignoresObstacles(course) || course.isClearToPorts(flatten(route), passage)) return route;
    }
    return undefined;
  }
}

/** The inner points that a route passes through. */
export function jointsOf({ curve, points }: Route): Point[] {
  return points.filter((_, i) => curve === 'polyline' || i % 3 === 0).slice(1, -1);
}
