import type { Diagram } from '../../../../model/diagram';
import { isBorder, type LayerGrid, type Slot } from '../grid';

/** Between a group and what stands beside it. */
export const GROUP_GAP = 10;
/** Between invisible edges. */
const UNSEEN_GAP = 0.5;

/** Slots that share one x: a side of a group, or a straight run of a long edge. */
export interface Columns {
  count: number;
  /** By row and index. */
  of: Int32Array[];
}

export function columnOf(columns: Columns, { row, index }: Slot): number {
  return columns.of[row.index][index];
}

/** Long edges that may slant make for a narrower drawing, and runs of up to `run` dummy nodes for a smaller problem. */
export function columnsOf(grid: LayerGrid, run: number): Columns {
  // For each slot, the index of the one above that it could line up with.
  const above = grid.rows.map(({ slots }) => new Int32Array(slots.length).fill(-1));
  const chain = (slots: readonly Slot[], from: number, to: number, most: number): void => {
    for (let i = from + 1; i < to; i++) {
      if (slots[i].row.index % most !== 0) above[slots[i].row.index][slots[i].index] = slots[i - 1].index;
    }
  };
  if (run > 1) for (const { slots } of grid.paths) chain(slots, 1, slots.length - 1, run);
  for (const { left, right } of grid.sidesOf.values())
    for (const side of [left, right]) chain(side, 0, side.length, Infinity);
  const columns: Columns = { count: 0, of: [] };
  grid.rows.forEach(({ slots }, row) => {
    const isAligned = run > 1 || grid.sidesOf.size > 0 ? uncrossed(slots, above[row]) : [];
    columns.of.push(
      above[row].map((index, i) => (isAligned[i] ? columns.of[row - 1][index] : columns.count++)),
    );
  });
  return columns;
}

/** The most segments that cross neither each other nor a side of a group: a longest rising subsequence. */
function uncrossed(slots: readonly Slot[], above: Int32Array): Uint8Array {
  const ceiling = new Int32Array(slots.length + 1).fill(2 ** 30);
  const isSide = (i: number): boolean => above[i] >= 0 && isBorder(slots[i]);
  for (let i = slots.length - 1; i >= 0; i--) ceiling[i] = isSide(i) ? above[i] : ceiling[i + 1];
  const tails: number[] = [];
  const before = new Int32Array(slots.length);
  for (let i = 0, floor = 0; i < slots.length; i++) {
    if (above[i] < floor || above[i] > ceiling[i]) continue;
    if (isSide(i)) floor = above[i];
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (above[tails[middle]] < above[i]) low = middle + 1;
      else high = middle;
    }
    tails[low] = i;
    before[i] = low > 0 ? tails[low - 1] : -1;
  }
  const chosen = new Uint8Array(slots.length);
  for (let i = tails.at(-1) ?? -1; i >= 0; i = before[i]) chosen[i] = 1;
  return chosen;
}

/** The least distance between the centres of neighbours in a row. */
export function distanceBetween(grid: LayerGrid, a: Slot, b: Slot): number {
  return a.right + a.fanRoom + gapBetween(grid, a, b) + b.fanRoom + b.left;
}

function isUnseen({ edges }: Diagram, { kind, item }: Slot): boolean {
  return kind === 'dummy' && edges[item].spec.invisible === true;
}

function gapBetween({ diagram, frame, spacing }: LayerGrid, a: Slot, b: Slot): number {
  const hasDummy = a.kind === 'dummy' || b.kind === 'dummy';
  const least = hasDummy ? spacing.edge : 0;
  if (a.kind === 'left')
    return b.kind === 'right' ? 0 : Math.max(least, frame.insetsIn(diagram.nodes[a.item].padding).left);
  if (b.kind === 'right') return Math.max(least, frame.insetsIn(diagram.nodes[b.item].padding).right);
  if (isUnseen(diagram, a) && isUnseen(diagram, b)) return UNSEEN_GAP;
  if (hasDummy) return spacing.edge;
  return a.kind === 'node' && b.kind === 'node' ? spacing.node : Math.max(GROUP_GAP, (2 / 3) * spacing.node);
}
