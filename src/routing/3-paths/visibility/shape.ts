import type { Point } from '../../../model/geometry';
import type { Route } from '../../../model/route';
import { withoutStraightPoints } from '../../../model/vector';
import type { EdgeTerminals } from '../../2-ends/terminals';
import { CLEARANCE, type VisibilityPath } from './search';
import { smooth } from './smooth';

export type FreeStyle = 'straight' | 'polyline' | 'spline';

/** The route that follows a way in that style. Unless it `isWary`, a spline may swing into anything. */
export function shape(
  terminals: EdgeTerminals,
  way: VisibilityPath,
  style: FreeStyle,
  isWary: boolean,
): Route {
  const { source, target } = terminals;
  const bare = [source.point, ...way.points.slice(1, -1), target.point];
  if (style === 'straight') return terminals.cut({ curve: 'polyline', points: bare });
  const stubbed = withoutStraightPoints([source.point, ...way.points, target.point]);
  if (style === 'polyline' || stubbed.length === 2)
    return terminals.cut({ curve: 'polyline', points: stubbed });
  const avoidance = { ...way.avoidance, clearance: Math.min(way.avoidance.clearance, CLEARANCE / 2) };
  const isClear = (line: readonly Point[]): boolean => !isWary || terminals.isClearToPorts(line, avoidance);
  const smoothing = { startHeading: source.heading, endHeading: target.heading, isClear };
  // A curve that leaves a port along its heading needs no stub, if it has the room.
  const withoutStubs = source.heading || target.heading ? smooth(bare, smoothing, true) : undefined;
  return terminals.cut(withoutStubs ?? smooth(stubbed, smoothing));
}
