// Finds an edge's way round obstacles as a line with corners.
import { distance, type Point } from '../model/geometry';
import { flatten, polylineLength, type Route } from '../model/route';
import { dot, encloses, headingOf } from '../model/vector';
import { Corners, obstacleOf } from './corners';
import type { Course } from './course';
import type { Lines } from './lines';
import { NO_OBSTACLE, type Obstacles, type Passage } from './obstacles';
import { findPath, withShortcuts, type Effort, type Path, type PathQuery } from './path-search';

export interface Way extends Path {
  passage: Passage;
}

export const CLEARANCE = 4;
/** Lets a route slip between nodes that touch. */
const NO_CLEARANCE = -0.1;
const CAREFUL: Effort = { greed: 1.15, legs: 300 };
const GREEDY: Effort = { greed: 2, legs: 1500 };
const LAST_RESORT: Effort = { greed: 3, legs: 30_000 };
/** A way round foreign groups, or through wide gaps only, is taken up to this many times the direct distance. */
const MAX_DETOUR = 1.7;
const DETOUR_ALLOWANCE = 120;
/** A route stays on its side of an obstacle until that is this many times as long as the other way. */
const LOYALTY = 1.12;
/** In points of length: a crossing, a quarter turn, and each edge that turns at the same corner already. */
const CROSSING_TOLL = 45;
const TURN_TOLL = 40;
const LANE_TOLL = 6;

export class Ways {
  /** In a hurry, the first way found will do. */
  hurried: boolean = false;

  private readonly corners: Corners;

  /** `lines` is called only when a way has to be chosen. The edge in hand must not be among them. */
  constructor(
    private readonly obstacles: Obstacles,
    private readonly lines: () => Lines,
  ) {
    this.corners = new Corners(obstacles);
  }

  /** Frees the edge's lanes at corners. */
  release(edge: number): void {
    this.corners.release(edge);
  }

  direct(course: Course, waypoints: readonly Point[] = []): Way {
    return {
      points: [course.start, ...waypoints, course.end],
      corners: [],
      passage: course.passage(CLEARANCE, true),
    };
  }

  /** A good way as things stand. The edge's old route breaks ties, so that it does not flicker in a drag. */
  best(course: Course): Way {
    const fresh = this.between(course, course.start, course.end);
    const old = course.edge.route;
    const familiar = old && fresh.corners.length > 0 ? this.like(course, old, fresh) : undefined;
    if (familiar && polylineLength(familiar.points) < LOYALTY * polylineLength(fresh.points)) return familiar;
    this.corners.take(course.index, fresh.corners);
    return fresh;
  }

  /** Waypoints that lie within a node are left out. */
  through(course: Course, waypoints: readonly Point[]): Way {
    const tight = course.passage(NO_CLEARANCE, false);
    const open = waypoints.filter((point) => course.isClear([point, point], tight));
    const stops = [course.start, ...open, course.end];
    const legs = stops.slice(1).map((to, i) => this.between(course, stops[i], to));
    return {
      points: [stops[0], ...legs.flatMap((leg) => leg.points.slice(1))],
      corners: legs.flatMap((leg) => leg.corners),
      passage: {
        ...tight,
        clearance: Math.min(...legs.map(({ passage }) => passage.clearance)),
        avoidsGroups: legs.every(({ passage }) => passage.avoidsGroups),
      },
    };
  }

  /** The old route pulled taut, if it passes an obstacle on another side than the fresh way does. */
  private like(course: Course, old: Route, fresh: Way): Way | undefined {
    if (this.hurried) return undefined;
    const ring = [course.start, ...flatten(old, 2).slice(1, -1), ...fresh.points.toReversed()];
    if (!fresh.corners.some((corner) => encloses(ring, this.obstacles.shapes[obstacleOf(corner)])))
      return undefined;
    const way = this.through(course, jointsOf(old));
    const passage = { ...way.passage, clearance: fresh.passage.clearance };
    const sees = (a: Point, b: Point): boolean => course.blocker(a, b, passage) === NO_OBSTACLE;
    const points = withShortcuts(way.points, sees);
    return points.length <= fresh.points.length + 2 ? { ...way, points } : undefined;
  }

  /** Asks for less and less, until a way is found that is no great detour. */
  private between(course: Course, start: Point, goal: Point): Way {
    const direct = { ...this.direct(course), points: [start, goal] };
    if (course.isClear(direct.points, direct.passage)) return direct;
    const solidOnly = { ...direct.passage, avoidsGroups: false };
    const tight = { ...solidOnly, clearance: NO_CLEARANCE };
    let best: Way | undefined;
    for (const passage of this.obstacles.areAllSolid
      ? [solidOnly, tight]
      : [direct.passage, solidOnly, tight]) {
      if (!course.isClear([start, start], passage) || !course.isClear([goal, goal], passage)) continue;
      const blocker = (a: Point, b: Point): number => course.blocker(a, b, passage);
      const path = this.search(
        { start, goal, blocker, passage, length: distance },
        passage === tight && !best,
      );
      if (!path) continue;
      const length = polylineLength(path.points);
      if (!best || length < 0.8 * polylineLength(best.points)) best = { ...path, passage };
      if (length <= MAX_DETOUR * distance(start, goal) + DETOUR_ALLOWANCE) break;
    }
    return best ?? direct;
  }

  private search(query: PathQuery, isLastChance: boolean): Path | undefined {
    const toll: PathQuery['toll'] = (before, from, to, corner) => {
      let crossings = 0;
      this.lines().forCrossings([from, to], () => crossings++);
      const turning = before ? 1 - dot(headingOf(before, from), headingOf(from, to)) : 0;
      return CROSSING_TOLL * crossings + TURN_TOLL * turning + LANE_TOLL * this.corners.freeLane(corner);
    };
    const careful = this.hurried ? undefined : findPath({ ...query, toll }, this.corners, CAREFUL);
    return careful ?? findPath(query, this.corners, isLastChance ? LAST_RESORT : GREEDY);
  }
}

/** The inner points that a route passes through. */
export function jointsOf({ curve, points }: Route): Point[] {
  return points.filter((_, i) => curve === 'polyline' || i % 3 === 0).slice(1, -1);
}
