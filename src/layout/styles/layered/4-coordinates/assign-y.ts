import { NO_NODE } from '../../../../model/diagram';
import type { LayerGrid, Row, Slot } from '../grid';
import type { PreviousLayers } from '../previous-layers';

/** A gap grows until no edge in it is too flat, and the more edges lie over each other the steeper they should be. */
const LEAST_SLOPE = 0.05;
const SLOPE_PER_PATH = 0.007;
const STEEP = 0.2;
/** But it grows by only so much for each edge, and only so far. */
const GROWTH_PER_PATH = 4;
const MOST_GROWN = 120;
/** Between a row of labels and a row of nodes there must be room for an arrowhead. */
const LEAST_LABEL_GAP = 12;
/** It grows by this share of the way across that an edge goes there and not beyond, but only so far. */
const SWING_SLOPE = 0.6;
const MOST_SWING = 32;
/** What an edge must be longer than the labels at its ends. */
const END_LABEL_MARGIN = 16;

/** The padding of groups may take up a part of a gap, but leaves this share of it, or this much. */
const OPEN_SHARE = 0.6;
const OPEN_GAP = 18;
/** A gap that has grown keeps its earlier height unless that is more by over this share of the growth. */
const STEADINESS = 0.3;

/**
 * Gives each row its y, and each side of a group its reach above its first row and below its last.
 * `trackHeights` is what orthogonal edges need below each row.
 */
export function assignY(
  grid: LayerGrid,
  trackHeights: readonly number[] | undefined,
  previous?: PreviousLayers,
): void {
  const { rows } = grid;
  for (const row of rows) {
    for (const slot of row.slots) {
      row.above = Math.max(row.above, slot.above);
      row.below = Math.max(row.below, slot.below);
    }
  }
  const least = leastGaps(grid);
  const wanted = trackHeights ?? withRoomToSwing(grid, gapsForSlopes(grid, least));
  const gaps = wanted.map((gap, i) => Math.max(gap, least[i]));
  const pitches = rows.slice(1).map((row, i) => rows[i].below + gaps[i] + row.above);
  const stack = (): void =>
    pitches.forEach((pitch, i) => {
      const open = Math.max(OPEN_SHARE * gaps[i], Math.min(gaps[i], OPEN_GAP), trackHeights?.[i] ?? 0);
      rows[i + 1].y = rows[i].y + Math.max(pitch, rows[i].below + open + rows[i + 1].above);
    });
  stack();
  reachOfGroups(grid);
  stack();
  if (previous && !trackHeights)
    keepEarlierPitches(
      rows,
      gaps.map((gap, i) => gap - least[i]),
      previous,
    );
}

function leastGaps(grid: LayerGrid): number[] {
  const { rows, spacing } = grid;
  const gaps = rows.map((row, i) =>
    row.isBetween || rows[i + 1]?.isBetween ? Math.max(spacing.layer / 2, LEAST_LABEL_GAP) : spacing.layer,
  );
  for (const { slots, upper, lower } of grid.paths) {
    const needed = upper.labelSize.height + lower.labelSize.height;
    if (needed === 0) continue;
    const length = slots
      .slice(1)
      .reduce(
        (sum, { row }) => sum + gaps[row.index - 1] + row.above + row.below,
        -lower.slot.row.above - lower.slot.row.below,
      );
    gaps[upper.slot.row.index] += Math.max(0, needed + END_LABEL_MARGIN - length);
  }
  return gaps;
}

/** A crowd of nearly level edges cannot be told apart. */
function gapsForSlopes({ rows, paths, diagram }: LayerGrid, least: readonly number[]): number[] {
  const [lefts, rights] = [rows.map((): number[] => []), rows.map((): number[] => [])];
  for (const { slots, connection } of paths) {
    if (diagram.edges[connection.edge].spec.invisible) continue;
    for (let i = 1; i < slots.length; i++) {
      if (Math.abs(slots[i - 1].x - slots[i].x) < 1) continue;
      lefts[slots[i - 1].row.index].push(Math.min(slots[i - 1].x, slots[i].x));
      rights[slots[i - 1].row.index].push(Math.max(slots[i - 1].x, slots[i].x));
    }
  }
  return least.map((gap, row) => {
    const widest = lefts[row].reduce((most, left, i) => Math.max(most, rights[row][i] - left), 0);
    if (STEEP * widest <= gap) return gap;
    const depth = depthOf(lefts[row], rights[row]);
    const slope = Math.min(STEEP, LEAST_SLOPE + SLOPE_PER_PATH * depth);
    return Math.min(slope * widest, gap + GROWTH_PER_PATH * (depth - 1), MOST_GROWN);
  });
}

/** A row of labels lies close to the nodes. An edge that must get far across before it runs on past them would kink. */
function withRoomToSwing({ rows, paths, diagram }: LayerGrid, gaps: readonly number[]): number[] {
  const wanted = [...gaps];
  if (!rows.some(({ isBetween }) => isBetween)) return wanted;
  const swing = (node: Slot, dummy: Slot, beyond: Slot): void => {
    if (!dummy.row.isBetween) return;
    const side = Math.sign(dummy.x - node.x);
    const turn = side * (dummy.x - node.x) - Math.max(0, side * (beyond.x - dummy.x));
    const gap = Math.min(node.row.index, dummy.row.index);
    wanted[gap] = Math.max(wanted[gap], Math.min(MOST_SWING, SWING_SLOPE * turn));
  };
  for (const { slots, connection } of paths) {
    const last = slots.length - 1;
    if (last < 2 || diagram.edges[connection.edge].spec.invisible) continue;
    swing(slots[0], slots[1], slots[2]);
    swing(slots[last], slots[last - 1], slots[last - 2]);
  }
  return wanted;
}

/** The most intervals that share a point. */
function depthOf(lefts: readonly number[], rights: readonly number[]): number {
  const [starts, ends] = [Float64Array.from(lefts).sort(), Float64Array.from(rights).sort()];
  let depth = 0;
  for (let i = 0, closed = 0; i < starts.length; i++) {
    while (ends[closed] < starts[i]) closed++;
    depth = Math.max(depth, i + 1 - closed);
  }
  return depth;
}

/** How far a gap grows depends on every x, and the picture should not twitch with each. */
function keepEarlierPitches(
  rows: readonly Row[],
  growth: readonly number[],
  { place }: PreviousLayers,
): void {
  let last: { y: number; earlierY: number } | undefined;
  let [shift, grown] = [0, 0];
  for (const row of rows) {
    const earlierY = row.slots
      .map(({ kind, item }) => (kind === 'node' ? place[item]?.y : undefined))
      .find((y) => y !== undefined);
    if (last && earlierY !== undefined && grown > 0) {
      const change = earlierY - last.earlierY - (row.y - last.y);
      const spare = Math.min(growth[row.index - 1], (1 - OPEN_SHARE) * grown);
      if (
        change >= -spare &&
        change <= STEADINESS * grown + GROWTH_PER_PATH &&
        (change >= 0 || !continuesGroup(row))
      )
        shift += change;
    }
    if (earlierY !== undefined) [last, grown] = [{ y: row.y, earlierY }, 0];
    grown += growth[row.index];
    row.y += shift;
  }
}

/** A group's length was settled with the rows as they stand, so they may not come closer within one. */
function continuesGroup({ slots }: Row): boolean {
  return slots.some(({ kind, above }) => kind === 'left' && above === 0);
}

/** Inner groups first. Rows only move apart afterwards, so a group that is long enough now stays so. */
function reachOfGroups({ diagram, frame, slotOf, sidesOf }: LayerGrid): void {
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
