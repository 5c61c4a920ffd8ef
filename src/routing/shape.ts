import type { Point } from '../model/geometry';
import type { Route } from '../model/route';
import { withoutStraightPoints } from '../model/vector';
import type { Course } from './course';
import { smooth } from './smooth';
import { CLEARANCE, type Way } from './ways';

export type FreeStyle = 'straight' | 'polyline' | 'spline';

/** The route that follows a way in that style. Unless it `isWary`, a spline may swing into anything. */
export function shape(course: Course, way: Way, style: FreeStyle, isWary: boolean): Route {
  const { source, target } = course;
  const bare = [source.point, ...way.points.slice(1, -1), target.point];
  if (style === 'straight') return course.cut({ curve: 'polyline', points: bare });
  const stubbed = withoutStraightPoints([source.point, ...way.points, target.point]);
  if (style === 'polyline' || stubbed.length === 2) return course.cut({ curve: 'polyline', points: stubbed });
  const passage = { ...way.passage, clearance: Math.min(way.passage.clearance, CLEARANCE / 2) };
  const isClear = (line: readonly Point[]): boolean => !isWary || course.isClearToPorts(line, passage);
  const smoothing = { startHeading: source.heading, endHeading: target.heading, isClear };
  // A curve that leaves a port along its heading needs no stub, if it has the room.
  const withoutStubs = source.heading || target.heading ? smooth(bare, smoothing, true) : undefined;
  return course.cut(withoutStubs ?? smooth(stubbed, smoothing));
}
