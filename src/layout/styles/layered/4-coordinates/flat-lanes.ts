// Edges within a row run straight between neighbours, and otherwise arch over or under what lies between.
import type { Connection } from '../connections';
import type { FlatLane, LayerGrid, Slot } from '../grid';

const PARALLEL_GAP = 11;
const LEAST_PARALLEL_GAP = 3;
const ARCH_GAP = 12;
export const FLAT_LABEL_GAP = 2;

/** Also makes the left node reach as far as the arch and its label, which keeps rows and groups clear of it. */
export function planFlatLanes(grid: LayerGrid): FlatLane[] {
  const { diagram, slotOf } = grid;
  if (grid.flats.length === 0) return [];
  const pairs = new Map<string, Connection[]>();
  for (const flat of grid.flats.filter(({ edge }) => !diagram.edges[edge].spec.invisible)) {
    const key = `${Math.min(flat.tail, flat.head)} ${Math.max(flat.tail, flat.head)}`;
    if (!pairs.get(key)?.push(flat)) pairs.set(key, [flat]);
  }
  const spanOf = ([{ tail, head }]: Connection[]): number =>
    Math.abs(slotOf[tail].index - slotOf[head].index);
  const pathsAt = countPaths(grid);
  const tops = new Map<Slot, number[]>();
  return [...pairs.values()]
    .sort((a, b) => spanOf(a) - spanOf(b))
    .flatMap((flats) => {
      const [left, right] = [slotOf[flats[0].tail], slotOf[flats[0].head]].sort((a, b) => a.index - b.index);
      const between = left.row.slots.slice(left.index + 1, right.index);
      const isOpen = between.every(({ kind, label }) => kind !== 'node' && !label);
      const straight = isOpen ? straightLanes(grid, flats, left, right) : [];
      const crossed = (side: number): number =>
        between.reduce((sum, slot) => sum + (pathsAt[side].get(slot) ?? 0), 0);
      const way = crossed(1) < crossed(0) ? 1 : -1;
      return [
        ...straight,
        ...flats
          .slice(straight.length)
          .map((flat) => archLane(grid, flat, [left, ...between, right], way, tops)),
      ];
    });
}

/** How many paths meet each node from above, and from below. */
function countPaths({ paths, flats }: LayerGrid): Map<Slot, number>[] {
  return (['lower', 'upper'] as const).map((which) => {
    const counts = new Map<Slot, number>();
    if (flats.length > 0)
      for (const path of paths) counts.set(path[which].slot, (counts.get(path[which].slot) ?? 0) + 1);
    return counts;
  });
}

/** As many as fit side by side; with labels two at most, one labelled above and one below. */
function straightLanes(
  { diagram, frame }: LayerGrid,
  flats: readonly Connection[],
  left: Slot,
  right: Slot,
): FlatLane[] {
  const height = Math.min(...[left, right].map(({ item }) => frame.size(diagram.nodes[item]).height));
  const hasLabels = flats.some(({ edge }) => diagram.edges[edge].label);
  const count = Math.min(
    flats.length,
    hasLabels ? 2 : Infinity,
    1 + Math.floor((0.7 * height) / LEAST_PARALLEL_GAP),
  );
  const gap = Math.min(PARALLEL_GAP, (0.7 * height) / Math.max(1, count - 1));
  return flats.slice(0, count).map((connection, i) => {
    const lane: FlatLane = {
      connection,
      left,
      right,
      isArch: false,
      way: i === 0 ? -1 : 1,
      offset: (i - (count - 1) / 2) * gap,
    };
    const label = diagram.edges[connection.edge].label;
    if (label) claim(lane, Math.abs(lane.offset) + FLAT_LABEL_GAP + frame.size(label).height);
    return lane;
  });
}

function archLane(
  { diagram, frame }: LayerGrid,
  connection: Connection,
  slots: readonly Slot[],
  way: -1 | 1,
  tops: Map<Slot, number[]>,
): FlatLane {
  const side = way < 0 ? 0 : 1;
  const topsOf = (slot: Slot): number[] =>
    tops.get(slot) ?? tops.set(slot, [slot.above, slot.below]).get(slot) ?? [];
  const [left, right] = [slots[0], slots[slots.length - 1]];
  const own = (slot: Slot): number => frame.size(diagram.nodes[slot.item]).height / 2;
  // What an arch must clear is kept at the slot left of it, so arches that only meet at a node do not stack.
  const rise =
    ARCH_GAP + slots.slice(0, -1).reduce((most, slot) => Math.max(most, topsOf(slot)[side]), own(right));
  const label = diagram.edges[connection.edge].label;
  const top = rise + (label ? FLAT_LABEL_GAP + frame.size(label).height - ARCH_GAP / 2 : 0);
  topsOf(right);
  for (const slot of slots.slice(0, -1)) topsOf(slot)[side] = top;
  const lane: FlatLane = { connection, left, right, isArch: true, way, offset: way * rise };
  claim(lane, label ? top + ARCH_GAP / 2 : top);
  return lane;
}

function claim({ left, way }: FlatLane, reach: number): void {
  const side = way < 0 ? 'above' : 'below';
  left[side] = Math.max(left[side], reach);
}
