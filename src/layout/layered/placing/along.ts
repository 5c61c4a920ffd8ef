import { NO_NODE } from '../../../model/diagram';
import type { EdgeStyle } from '../../../model/style';
import type { Earlier } from '../earlier';
import type { Grid, Row } from '../grid';
const P = (globalThis as any).P ?? {};

/** Between horizontal runs of orthogonal edges. */
const TRACK_GAP = 7;
/** What an orthogonal edge needs at its two ends together. */
const TRACK_MARGIN = 26;
/** The gap between two layers grows until no edge in it is much flatter than this. */
const LEAST_SLOPE = P.slope ?? 0.08;
const MOST_GROWTH = 4;
const FLAT_EDGE_ROOM = 10;
/** Between a row of labels and a row of nodes there must be room for an arrowhead. */
const LEAST_LABEL_GAP = 12;

/** Gives each row its y, and each side of a group its reach above its first row and below its last. */
export function placeAlong(grid: Grid, edgeStyle: EdgeStyle, earlier?: Earlier): void {
  const { rows } = grid;
  for (const row of rows) {
    for (const slot of row.slots) {
      row.above = Math.max(row.above, slot.above);
      row.below = Math.max(row.below, slot.below);
    }
  }
  const gaps = gapsBelow(grid, edgeStyle);
  const bare = rows.map(({ above, below }) => ({ above, below }));
  const stack = (): void =>
    rows.forEach((row, i) => {
      if (i === 0) return;
      const clear = bare[i - 1].below + gaps[i - 1] + bare[i].above;
      // The padding of groups may take up a part of the gap.
      row.y =
        rows[i - 1].y +
        Math.max(
          clear,
          rows[i - 1].below + Math.max(0.6 * gaps[i - 1], Math.min(gaps[i - 1], 18)) + row.above,
        );
    });
  stack();
  reachOfGroups(grid);
  stack();
}

function gapsBelow(grid: Grid, edgeStyle: EdgeStyle): number[] {
  const { rows, spacing } = grid;
  const runs = rows.map((): [number, number][] => []);
  for (const { slots } of grid.wires) {
    for (let i = 1; i < slots.length; i++) {
      const [from, to] = [slots[i - 1].x, slots[i].x];
      if (Math.abs(from - to) > 1)
        runs[slots[i - 1].row.index].push([Math.min(from, to), Math.max(from, to)]);
    }
  }
  const gaps = rows.map((row, i) => {
    const share = row.isBetween || rows[i + 1]?.isBetween ? 0.5 : 1;
    if (edgeStyle === 'orthogonal')
      return Math.max(share * spacing.layer, share * TRACK_MARGIN + TRACK_GAP * depthOf(runs[i]));
    const widest = runs[i].reduce((most, [left, right]) => Math.max(most, right - left), 0);
    const wanted = Math.min(
      LEAST_SLOPE * widest,
      (P.perWire ?? 4) * depthOf(runs[i]) + share * spacing.layer,
      MOST_GROWTH * spacing.layer,
    );
    return Math.max(share * spacing.layer, wanted, share < 1 ? LEAST_LABEL_GAP : 0);
  });
  for (const [row, room] of roomForFlatEdges(grid)) if (row.index > 0) gaps[row.index - 1] += room;
  return gaps;
}

/** The most runs that pass one point. */
function depthOf(runs: readonly [number, number][]): number {
  const [starts, ends] = [0, 1].map((side) => Float64Array.from(runs, (run) => run[side]).sort());
  let depth = 0;
  for (let i = 0, closed = 0; i < starts.length; i++) {
    while (ends[closed] < starts[i]) closed++;
    depth = Math.max(depth, i + 1 - closed);
  }
  return depth;
}

/** A flat edge that has to go round other nodes does so between the rows. */
function roomForFlatEdges({ diagram, frame, flats, slotOf }: Grid): Map<Row, number> {
  const rooms = new Map<Row, number>();
  for (const { edge, tail, head } of flats) {
    const { label, spec } = diagram.edges[edge];
    if (spec.invisible || Math.abs(slotOf[tail].index - slotOf[head].index) === 1) continue;
    const room = FLAT_EDGE_ROOM + (label ? frame.size(label).height : 0);
    rooms.set(slotOf[tail].row, Math.max(room, rooms.get(slotOf[tail].row) ?? 0));
  }
  return rooms;
}

/** Inner groups first. Rows only move apart afterwards, so a group that is long enough now stays so. */
function reachOfGroups({ diagram, frame, slotOf, sidesOf }: Grid): void {
  for (let group = diagram.nodes.length - 1; group > NO_NODE; group--) {
    const sides = sidesOf.get(group);
    if (!sides) continue;
    const { children, padding, minSize } = diagram.nodes[group];
    const last = sides.left.length - 1;
    const [top, bottom] = [sides.left[0].row, sides.left[last].row];
    let [above, below] = [0, 0];
    for (const child of children) {
      const slots = sidesOf.get(child)?.left ?? [slotOf[child]];
      const [first, final] = [slots[0], slots[slots.length - 1]];
      above = Math.max(above, first.above - (first.row.y - top.y));
      below = Math.max(below, final.below - (bottom.y - final.row.y));
    }
    above += frame.insetsIn(padding).top;
    below += frame.insetsIn(padding).bottom;
    const shortfall = Math.max(0, frame.size(minSize).height - (above + bottom.y - top.y + below));
    for (const side of [sides.left, sides.right]) {
      side[0].above = above + shortfall / 2;
      side[last].below = below + shortfall / 2;
    }
    top.above = Math.max(top.above, sides.left[0].above);
    bottom.below = Math.max(bottom.below, sides.left[last].below);
  }
}
