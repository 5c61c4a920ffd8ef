// Finds an edge's way round obstacles as a line with corners.
import { distance, type Point } from '../../../model/geometry';
import { flatten, polylineLength, type Route } from '../../../model/route';
import { dot, encloses, headingOf } from '../../../model/vector';
import { NO_OBSTACLE, type Avoidance, type Obstacles } from '../../1-obstacles/obstacles';
import type { SegmentIndex } from '../../1-obstacles/segment-index';
import type { EdgeTerminals } from '../../2-ends/terminals';
import { aStar, withShortcuts, type Path, type PathQuery, type SearchLimits } from '../a-star';
import { Corners, obstacleOf } from './corners';

export interface VisibilityPath extends Path {
  avoidance: Avoidance;
}

export const CLEARANCE = 4;
/** Lets a route slip between nodes that touch. */
const NO_CLEARANCE = -0.1;
const CAREFUL: SearchLimits = { greed: 1.15, legs: 300 };
const GREEDY: SearchLimits = { greed: 2, legs: 1500 };
const LAST_RESORT: SearchLimits = { greed: 3, legs: 30_000 };
/** A way round foreign groups, or through wide gaps only, is taken up to this many times the direct distance. */
const MAX_DETOUR = 1.7;
const DETOUR_ALLOWANCE = 120;
/** A route stays on its side of an obstacle until that is this many times as long as the other way. */
const HYSTERESIS = 1.12;
/** In points of length: a crossing, a quarter turn, and each edge that turns at the same corner already. */
const CROSSING_COST = 45;
const TURN_COST = 40;
const LANE_COST = 6;

export class VisibilitySearch {
  /** In a hurry, the first way found will do. */
  hurried: boolean = false;

  private readonly corners: Corners;

  /** `lines` is called only when a way has to be chosen. The edge in hand must not be among them. */
  constructor(
    private readonly obstacles: Obstacles,
    private readonly lines: () => SegmentIndex,
  ) {
    this.corners = new Corners(obstacles);
  }

  /** Frees the edge's lanes at corners. */
  release(edge: number): void {
    this.corners.release(edge);
  }

  direct(terminals: EdgeTerminals, waypoints: readonly Point[] = []): VisibilityPath {
    return {
      points: [terminals.start, ...waypoints, terminals.end],
      corners: [],
      avoidance: terminals.avoidance(CLEARANCE, true),
    };
  }

  /** A good way as things stand. The edge's old route breaks ties, so that it does not flicker in a drag. */
  best(terminals: EdgeTerminals): VisibilityPath {
    const fresh = this.between(terminals, terminals.start, terminals.end);
    const old = terminals.edge.route;
    const familiar = old && fresh.corners.length > 0 ? this.like(terminals, old, fresh) : undefined;
    if (familiar && polylineLength(familiar.points) < HYSTERESIS * polylineLength(fresh.points))
      return familiar;
    this.corners.take(terminals.index, fresh.corners);
    return fresh;
  }

  /** Waypoints that lie within a node are left out. */
  through(terminals: EdgeTerminals, waypoints: readonly Point[]): VisibilityPath {
    const tight = terminals.avoidance(NO_CLEARANCE, false);
    const open = waypoints.filter((point) => terminals.isClear([point, point], tight));
    const stops = [terminals.start, ...open, terminals.end];
    const legs = stops.slice(1).map((to, i) => this.between(terminals, stops[i], to));
    return {
      points: [stops[0], ...legs.flatMap((leg) => leg.points.slice(1))],
      corners: legs.flatMap((leg) => leg.corners),
      avoidance: {
        ...tight,
        clearance: Math.min(...legs.map(({ avoidance }) => avoidance.clearance)),
        avoidsGroups: legs.every(({ avoidance }) => avoidance.avoidsGroups),
      },
    };
  }

  /** The old route pulled taut, if it passes an obstacle on another side than the fresh way does. */
  private like(terminals: EdgeTerminals, old: Route, fresh: VisibilityPath): VisibilityPath | undefined {
    if (this.hurried) return undefined;
    const ring = [terminals.start, ...flatten(old, 2).slice(1, -1), ...fresh.points.toReversed()];
    if (!fresh.corners.some((corner) => encloses(ring, this.obstacles.shapes[obstacleOf(corner)])))
      return undefined;
    const way = this.through(terminals, jointsOf(old));
    const avoidance = { ...way.avoidance, clearance: fresh.avoidance.clearance };
    const sees = (a: Point, b: Point): boolean => terminals.blocker(a, b, avoidance) === NO_OBSTACLE;
    const points = withShortcuts(way.points, sees);
    return points.length <= fresh.points.length + 2 ? { ...way, points } : undefined;
  }

  /** Asks for less and less, until a way is found that is no great detour. */
  private between(terminals: EdgeTerminals, start: Point, goal: Point): VisibilityPath {
    const direct = { ...this.direct(terminals), points: [start, goal] };
    if (terminals.isClear(direct.points, direct.avoidance)) return direct;
    const solidOnly = { ...direct.avoidance, avoidsGroups: false };
    const tight = { ...solidOnly, clearance: NO_CLEARANCE };
    let best: VisibilityPath | undefined;
    for (const avoidance of this.obstacles.areAllSolid
      ? [solidOnly, tight]
      : [direct.avoidance, solidOnly, tight]) {
      if (!terminals.isClear([start, start], avoidance) || !terminals.isClear([goal, goal], avoidance))
        continue;
      const blocker = (a: Point, b: Point): number => terminals.blocker(a, b, avoidance);
      const path = this.search(
        { start, goal, blocker, avoidance, length: distance },
        avoidance === tight && !best,
      );
      if (!path) continue;
      const length = polylineLength(path.points);
      if (!best || length < 0.8 * polylineLength(best.points)) best = { ...path, avoidance };
      if (length <= MAX_DETOUR * distance(start, goal) + DETOUR_ALLOWANCE) break;
    }
    return best ?? direct;
  }

  private search(query: PathQuery, isLastChance: boolean): Path | undefined {
    const extraCost: PathQuery['extraCost'] = (before, from, to, corner) => {
      let crossings = 0;
      this.lines().forCrossings([from, to], () => crossings++);
      const turning = before ? 1 - dot(headingOf(before, from), headingOf(from, to)) : 0;
      return CROSSING_COST * crossings + TURN_COST * turning + LANE_COST * this.corners.freeLane(corner);
    };
    const careful = this.hurried ? undefined : aStar({ ...query, extraCost }, this.corners, CAREFUL);
    return careful ?? aStar(query, this.corners, isLastChance ? LAST_RESORT : GREEDY);
  }
}

/** The inner points that a route passes through. */
export function jointsOf({ curve, points }: Route): Point[] {
  return points.filter((_, i) => curve === 'polyline' || i % 3 === 0).slice(1, -1);
}
