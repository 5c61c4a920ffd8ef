// Short paths round obstacles: A* on a visibility graph that is found on the way. Each vertex heads for the goal, and
// whatever blocks a leg offers its two tangent corners instead, so the cost follows the obstacles met, not their number.
import FlatQueue from 'flatqueue';
import type { Point } from '../../model/geometry';
import { NO_OBSTACLE, type Avoidance } from '../1-obstacles/obstacles';

export interface PathQuery {
  start: Point;
  goal: Point;
  blocker(a: Point, b: Point): number;
  avoidance: Avoidance;
  length(a: Point, b: Point): number;
  /** What a clear leg to that corner costs beyond its length. `before` is the point ahead of `from`. */
  extraCost?(before: Point | undefined, from: Point, to: Point, corner: number): number;
}

/** Corners are whole numbers from 0. */
export interface CornerSource {
  /** The corners by which to try to pass an obstacle. */
  tangents(from: Point, obstacle: number, clearance: number): readonly number[];
  pointAt(corner: number, avoidance: Avoidance): Point;
}

export interface Path {
  points: Point[];
  /** The corner of each inner point. */
  corners: number[];
}

export interface SearchLimits {
  /** The weight of the distance still to go. Above 1 the search is quicker and the path may be longer. */
  greed: number;
  /** How many legs it may test. */
  legs: number;
}

const START = -1;
const GOAL = -2;
/** A bend counts as this much length. */
const BEND_COST = 6;
const SHORTCUT_REACH = 4;

interface Vertex {
  corner: number;
  point: Point;
  cost: number;
  previous?: Vertex;
  /** The leg to it is clear, and its cost is complete. */
  isPriced?: boolean;
  /** The corners that legs from here have been queued to. */
  offered?: number[];
}

export function aStar(query: PathQuery, corners: CornerSource, effort: SearchLimits): Path | undefined {
  const points = new Map<number, Point>([[GOAL, query.goal]]);
  const reached = new Set<number>();
  const legs: (Vertex & { previous: Vertex })[] = [];
  const queue = new FlatQueue<number>();

  const offer = (from: Vertex, corner: number): void => {
    if (reached.has(corner) || from.offered?.includes(corner)) return;
    (from.offered ??= []).push(corner);
    const point = points.get(corner) ?? corners.pointAt(corner, query.avoidance);
    points.set(corner, point);
    const cost = from.cost + query.length(from.point, point) + (corner === GOAL ? 0 : BEND_COST);
    queue.push(legs.length, cost + effort.greed * query.length(point, query.goal));
    legs.push({ corner, point, cost, previous: from });
  };

  offer({ corner: START, point: query.start, cost: 0 }, GOAL);
  for (let tested = 0; queue.length > 0 && tested < effort.legs;) {
    const next = queue.pop() ?? 0;
    const leg = legs[next];
    if (reached.has(leg.corner)) continue;
    const from = leg.previous;
    if (!leg.isPriced) tested++;
    const obstacle = leg.isPriced ? NO_OBSTACLE : query.blocker(from.point, leg.point);
    if (obstacle !== NO_OBSTACLE) {
      for (const corner of corners.tangents(from.point, obstacle, query.avoidance.clearance))
        offer(from, corner);
    } else if (query.extraCost && !leg.isPriced) {
      leg.isPriced = true;
      leg.cost += query.extraCost(from.previous?.point, from.point, leg.point, leg.corner);
      queue.push(next, leg.cost + effort.greed * query.length(leg.point, query.goal));
    } else if (leg.corner === GOAL) {
      return shortcutPath(leg, query);
    } else {
      reached.add(leg.corner);
      offer(leg, GOAL);
    }
  }
  return undefined;
}

/** The search may keep a corner that a later one has made needless. */
function shortcutPath(goal: Vertex, query: PathQuery): Path {
  const chain: Vertex[] = [];
  for (let at: Vertex | undefined = goal; at; at = at.previous) chain.push(at);
  chain.reverse();
  const kept = withShortcuts(chain, (a, b) => query.blocker(a.point, b.point) === NO_OBSTACLE);
  return { points: kept.map(({ point }) => point), corners: kept.slice(1, -1).map(({ corner }) => corner) };
}

/** Skips items of a chain wherever a later one is in sight. */
export function withShortcuts<T>(chain: readonly T[], sees: (a: T, b: T) => boolean): T[] {
  const kept = [chain[0]];
  for (let at = 0; at < chain.length - 1;) {
    let next = Math.min(chain.length - 1, at + SHORTCUT_REACH);
    while (next > at + 1 && !sees(chain[at], chain[next])) next--;
    kept.push(chain[next]);
    at = next;
  }
  return kept;
}
