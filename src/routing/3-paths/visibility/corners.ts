// The points at which routes turn round obstacles. Each edge that turns at a corner takes a lane of its own there.
import { turn, type Point } from '../../../model/geometry';
import type { Outline, Outlined } from '../../../model/outline';
import type { Avoidance, Obstacles } from '../../1-obstacles/obstacles';

/** A corner's number is its obstacle's times this, plus its place on the hull. */
const MAX_CORNERS = 8;
const FIRST_LANE = 10;
const LANE_GAP = 5;
const LANES = 6;

const SQUARE: readonly Point[] = [
  { x: 0.5, y: 0.5 },
  { x: -0.5, y: 0.5 },
  { x: -0.5, y: -0.5 },
  { x: 0.5, y: -0.5 },
];
const OCTAGON: readonly Point[] = Array.from({ length: 8 }, (_, i) => {
  const [angle, radius] = [((i + 0.5) * Math.PI) / 4, 0.5 / Math.cos(Math.PI / 8)];
  return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
});

function isConvex(corners: readonly Point[]): boolean {
  const turns = corners.map((p, i) =>
    turn(p, corners[(i + 1) % corners.length], corners[(i + 2) % corners.length]),
  );
  return turns.every((area) => area > 0) || turns.every((area) => area < 0);
}

function hullOf(outline: Outline): readonly Point[] {
  if (outline.kind === 'ellipse') return OCTAGON;
  if (outline.kind === 'box' || outline.corners.length > MAX_CORNERS) return SQUARE;
  return isConvex(outline.corners) ? outline.corners : SQUARE;
}

function cornerAt(shape: Outlined, unit: Point, margin: number): Point {
  return {
    x: shape.x + unit.x * (shape.width + 2 * margin),
    y: shape.y + unit.y * (shape.height + 2 * margin),
  };
}

/** 1/2, 1/4, 3/4, 1/8…: however many are taken, they are spread evenly (van der Corput's sequence). */
function evenShare(index: number): number {
  let share = 0;
  for (let rest = index + 1, weight = 0.5; rest > 0; rest >>= 1, weight /= 2) share += (rest & 1) * weight;
  return share;
}

export function obstacleOf(corner: number): number {
  return Math.floor(corner / MAX_CORNERS);
}

export class Corners {
  /** For each corner, the edge in each lane; a hole where one has left. */
  private readonly lanes: Map<number, (number | undefined)[]> = new Map();
  private readonly taken: Map<number, readonly number[]> = new Map();

  constructor(private readonly obstacles: Obstacles) {}

  /** The outermost two corners of an obstacle, as seen from a point. */
  tangents(from: Point, obstacle: number, clearance: number): [number, number] {
    const shape = this.obstacles.shapes[obstacle];
    const hull = hullOf(shape.outline);
    const [dx, dy] = [shape.x - from.x, shape.y - from.y];
    let [least, most, leastAngle, mostAngle] = [0, 0, Infinity, -Infinity];
    for (let i = 0; i < hull.length; i++) {
      const x = dx + hull[i].x * (shape.width + 2 * clearance);
      const y = dy + hull[i].y * (shape.height + 2 * clearance);
      const across = dx * y - dy * x;
      const along = dx * x + dy * y;
      // Grows with the angle from the line to the centre, and is cheaper.
      const angle = Math.sign(across) * (1 - along / (Math.abs(along) + Math.abs(across) || 1));
      if (angle < leastAngle) [least, leastAngle] = [i, angle];
      if (angle > mostAngle) [most, mostAngle] = [i, angle];
    }
    return [obstacle * MAX_CORNERS + least, obstacle * MAX_CORNERS + most];
  }

  /** Where the next edge would turn: well off the obstacle, but short of its neighbours. */
  pointAt(corner: number, avoidance: Avoidance): Point {
    const shape = this.obstacles.shapes[obstacleOf(corner)];
    const unit = hullOf(shape.outline)[corner % MAX_CORNERS];
    const lane = this.freeLane(corner);
    const wanted = FIRST_LANE + LANE_GAP * (lane < LANES ? lane : LANES * evenShare(lane - LANES) + 0.3);
    const least = avoidance.clearance + 0.05;
    const base = cornerAt(shape, unit, least);
    const reaches = (margin: number): boolean =>
      this.obstacles.hasRoomToTurn(obstacleOf(corner), base, cornerAt(shape, unit, margin), avoidance);
    let room = wanted + LANE_GAP - least;
    if (reaches(least + room)) return cornerAt(shape, unit, wanted);
    do room *= 0.6;
    while (room > 0.5 && !reaches(least + room));
    return cornerAt(shape, unit, least + (room > 0.5 ? room * evenShare(lane) : 0));
  }

  take(edge: number, corners: readonly number[]): void {
    if (corners.length === 0) return;
    this.taken.set(edge, [...(this.taken.get(edge) ?? []), ...corners]);
    for (const corner of corners) {
      const lanes = this.lanes.get(corner) ?? [];
      lanes[this.freeLane(corner)] = edge;
      this.lanes.set(corner, lanes);
    }
  }

  release(edge: number): void {
    for (const corner of this.taken.get(edge) ?? []) {
      const lanes = this.lanes.get(corner) ?? [];
      lanes[lanes.indexOf(edge)] = undefined;
    }
    this.taken.delete(edge);
  }

  /** The innermost lane that no edge has. */
  freeLane(corner: number): number {
    const lanes = this.lanes.get(corner) ?? [];
    const hole = lanes.indexOf(undefined);
    return hole < 0 ? lanes.length : hole;
  }
}
