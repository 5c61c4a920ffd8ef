import type { Point } from '../../../../model/geometry';
import { flatten } from '../../../../model/route';
import { projectOntoChain } from '../../../../solver/pool-adjacent-violators';
import { distanceBetween } from '../4-coordinates/columns';
import { LABEL_ROOM } from '../4-coordinates/room';
import type { LayerGrid, Slot } from '../grid';
import { furthest } from './levels';

const LABEL_GAP = 4;
const FIXED_WEIGHT = 1e7;
const DUMMY_WEIGHT = 0.3;
const MOST_STEP = 12;

/** Moves the places kept for labels as far as they can go towards where their edges would run without them. */
export function makeWayForPaths(grid: LayerGrid, lines: ReadonlyMap<number, readonly Point[]>): void {
  if (lines.size === 0) return;
  for (const { slots, y } of grid.rows.filter((row) => row.slots.some((slot) => slot.label))) {
    const desired = slots.map(({ label, item, x, above, below }) => {
      const reach = label
        ? label.side * furthest(lines.get(item) ?? [], y - above, y + below, label.side)
        : x;
      return Number.isFinite(reach) ? reach : x;
    });
    const weights = slots.map(({ kind, label }) =>
      kind !== 'dummy' ? FIXED_WEIGHT : label ? 1 : DUMMY_WEIGHT,
    );
    const gaps = slots.map((slot, i) => (i > 0 ? distanceBetween(grid, slots[i - 1], slot) : 0));
    projectOntoChain(desired, weights, gaps).forEach((x, i) => {
      const slot = slots[i];
      if (slot.kind === 'dummy') slot.x = x;
      if (slot.label) slot.label.yields = forcesAStep(slot, lines.get(slot.item) ?? []);
    });
  }
}

/** A shallow edge that must get past the whole height of its label at one x would make an S there. */
function forcesAStep({ x, row: { y }, above, below, label }: Slot, line: readonly Point[]): boolean {
  const side = label?.side ?? 0;
  const [ahead, behind] = [side, -side].map((way) => furthest(line, y - above, y + below, way));
  const isShallow = ahead + behind > above + below;
  return isShallow && ahead - side * x > MOST_STEP;
}

/** Puts each centre label in the place kept for it, and then moves it up to its edge where that has been routed. */
export function placePathLabels(grid: LayerGrid): void {
  const { diagram, frame } = grid;
  const lines = new Map<number, Point[]>();
  const lineOf = (edge: number): Point[] => {
    const [route, { spec }] = [grid.guides.get(diagram.edges[edge]), diagram.edges[edge]];
    const line =
      lines.get(edge) ??
      (route && !spec.invisible ? flatten(route).map((point) => frame.pointIn(point)) : []);
    lines.set(edge, line);
    return line;
  };
  for (const { slots } of grid.rows) {
    // A label moves towards its edge and makes room for the next, so those on either side take their turns that way.
    const labelled = slots.filter((slot) => slot.label);
    if (labelled.length === 0) continue;
    const taken = new Map<Slot, number>();
    for (const slot of labelled) {
      const { width, side } = slot.label ?? { width: 0, side: 1 };
      const x = nearestFree(slot, side, lineOf, taken) + side * (LABEL_GAP + width / 2);
      taken.set(slot, x);
      Object.assign(diagram.edges[slot.item].label ?? {}, frame.pointOut({ x, y: slot.row.y }), {
        placed: !slot.label?.yields,
      });
    }
  }
}

/** How far all that lies on the edge's side of the label reaches towards it. */
function nearestFree(
  slot: Slot,
  side: number,
  lineOf: (edge: number) => Point[],
  taken: Map<Slot, number>,
): number {
  const { row } = slot;
  const reachOf = (edge: number): number =>
    furthest(lineOf(edge), row.y - slot.above - 1, row.y + slot.below + 1, side);
  let reach = reachOf(slot.item);
  if (reach === -Infinity) return slot.x;
  for (let i = slot.index - side; i >= 0 && i < row.slots.length; i -= side) {
    const other = row.slots[i];
    if (other.kind === 'dummy') reach = Math.max(reach, reachOf(other.item));
    if (other.kind === 'dummy' && !other.label) continue;
    const centre = taken.get(other);
    const bound =
      other.label && centre !== undefined
        ? side * centre + other.label.width / 2
        : side * other.x + (side > 0 ? other.right : other.left);
    reach = Math.max(reach, bound);
    break;
  }
  return side * Math.min(reach, side * slot.x + LABEL_ROOM - LABEL_GAP);
}
