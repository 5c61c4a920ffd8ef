import type { Point } from '../../../model/geometry';
import { flatten } from '../../../model/route';
import type { Grid, Slot } from '../grid';
import { LABEL_ROOM } from '../placing/room';

const LABEL_GAP = 4;

/** Puts each centre label in the place kept for it, and then moves it up to its edge where that has been routed. */
export function placeWireLabels(grid: Grid): void {
  const { diagram, frame } = grid;
  const lines = new Map<number, Point[]>();
  const lineOf = (edge: number): Point[] => {
    const { route, spec } = diagram.edges[edge];
    const line =
      lines.get(edge) ??
      (route && !spec.invisible ? flatten(route).map((point) => frame.pointIn(point)) : []);
    lines.set(edge, line);
    return line;
  };
  for (const { slots } of grid.rows) {
    // A label moves towards its edge and makes room for the next, so those on either side take their turns that way.
    const labelled = slots.filter((slot) => slot.label);
    const taken = new Map<Slot, number>();
    for (const slot of labelled) {
      const { width, side } = slot.label ?? { width: 0, side: 1 };
      const x = nearestFree(slot, side, lineOf, taken) + side * (LABEL_GAP + width / 2);
      taken.set(slot, x);
      Object.assign(diagram.edges[slot.item].label ?? {}, frame.pointOut({ x, y: slot.row.y }), {
        placed: true,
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
    if (other.kind === 'bend') reach = Math.max(reach, reachOf(other.item));
    if (other.kind === 'bend' && !other.label) continue;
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

/** The greatest x times `side` that the line has between two heights. */
function furthest(line: readonly Point[], top: number, bottom: number, side: number): number {
  let most = -Infinity;
  for (let i = 1; i < line.length; i++) {
    const [a, b] = line[i - 1].y < line[i].y ? [line[i - 1], line[i]] : [line[i], line[i - 1]];
    if (b.y < top || a.y > bottom) continue;
    const slope = (b.x - a.x) / (b.y - a.y || 1);
    most = Math.max(
      most,
      side * (a.x + slope * Math.max(0, top - a.y)),
      side * (b.x - slope * Math.max(0, b.y - bottom)),
    );
  }
  return most;
}
