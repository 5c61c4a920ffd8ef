// The spots for a label at an edge's end, where the file says at what distance and angle it should stand.
import { distance, type Point } from '../model/geometry';
import type { GraphEdge } from '../model/graph';
import { polylineLength, stationAt } from '../model/route';
import { advance, headingOf } from '../model/vector';

type Spot = Point & { cost: number };

/** The edge's direction is taken over the length of an arrowhead. */
const HEADING_LENGTH = 10;
const STEPS_ASIDE = [2, 4, 7, 10, 14];
const WAYS_ASIDE = 12;
const STEP_COST = 1.5;
/** The usual spots come after those near the stated one, but stay good enough to be taken. */
const USUAL_COST = { least: 14, perPoint: 0.2, most: 26 };

/** `line` starts at that end. */
export function atStatedPlace(
  place: GraphEdge['endLabelPlace'],
  line: readonly Point[],
  usual: Spot[],
): Spot[] {
  if (!place) return usual;
  const ahead = stationAt(line, Math.min(HEADING_LENGTH, polylineLength(line))).point;
  const { x, y } = headingOf(line[0], ahead);
  const stated = advance(line[0], unitAt(Math.atan2(y, x) - (place.angle * Math.PI) / 180), place.distance);
  const aside = STEPS_ASIDE.flatMap((step) =>
    Array.from({ length: WAYS_ASIDE }, (_, i) => ({
      ...advance(stated, unitAt((2 * Math.PI * i) / WAYS_ASIDE), step),
      cost: STEP_COST * step,
    })),
  );
  const extra = (spot: Point): number =>
    Math.min(USUAL_COST.most, USUAL_COST.least + USUAL_COST.perPoint * distance(spot, stated));
  return [
    { ...stated, cost: 0 },
    ...aside,
    ...usual.map((spot) => ({ ...spot, cost: spot.cost + extra(spot) })),
  ];
}

function unitAt(angle: number): Point {
  return { x: Math.cos(angle), y: Math.sin(angle) };
}
