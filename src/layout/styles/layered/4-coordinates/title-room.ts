// A group's title slides aside for edges that come in from above, so it needs one stretch that is free of them.
import { append } from '../../../../model/lists';
import { GROUP_LABEL_MARGIN } from '../../../../render/interior';
import { measureLabel } from '../../../../render/measure';
import type { LayerGrid, Slot } from '../grid';

const CLEARANCE = 4;
/** A group grows by no more than this for its title. */
const MOST_GROWTH = 48;

export interface TitleRoom {
  left: Slot;
  right: Slot;
  gap: number;
}

/** The stretch of x that a slot, with the edges that come to it, takes at the height of the title. */
interface Taken {
  slot: Slot;
  from: number;
  to: number;
}

/** What must move apart, with the slots standing at `xOf`. */
export function titleRooms(grid: LayerGrid, xOf: (slot: Slot) => number): TitleRoom[] {
  const { diagram, sidesOf, paths } = grid;
  if (sidesOf.size === 0 || (diagram.hints.direction ?? 'down') !== 'down') return [];
  const sources = new Map<Slot, Slot[]>();
  for (const { slots, connection } of paths) {
    const { spec, sourceGroup, targetGroup } = diagram.edges[connection.edge];
    if (spec.invisible || Math.max(sourceGroup, targetGroup) >= 0) continue;
    for (let i = 1; i < slots.length; i++)
      append(sources, slots[i], slots[i - (slots[i - 1].row.isBetween ? 2 : 1)]);
  }
  return [...sidesOf].flatMap(([group, { left, right }]) => {
    const { spec, padding } = diagram.nodes[group];
    const { label, look } = spec;
    if (label.text === '' || look.labelAlign !== undefined || look.labelVerticalAlign === 'bottom') return [];
    const entered = left[0].row.slots
      .slice(left[0].index, right[0].index)
      .filter((slot) => sources.has(slot));
    const [first, last] = [left[0], right[0]].map((slot) => ({
      slot,
      from: xOf(slot) - GROUP_LABEL_MARGIN.x,
      to: xOf(slot) + GROUP_LABEL_MARGIN.x,
    }));
    const taken = entered.map((slot) => takenBy(grid, slot, sources.get(slot) ?? [], padding.top, xOf));
    return entered.length > 0 ? cheapestRoom([first, ...taken, last], measureLabel(label).width, xOf) : [];
  });
}

/** The rows have no y yet, so the edges are taken to span the usual gap. */
function takenBy(
  { spacing }: LayerGrid,
  slot: Slot,
  sources: readonly Slot[],
  rise: number,
  xOf: (slot: Slot) => number,
): Taken {
  const xs = sources.flatMap((source) => {
    const pitch = source.below + spacing.layer * (slot.row.index - source.row.index) + slot.above;
    return [slot.above, slot.above + rise].map(
      (height) => xOf(slot) + (xOf(source) - xOf(slot)) * Math.min(1, height / pitch),
    );
  });
  const [from, to] = [xs.reduce((a, b) => Math.min(a, b)), xs.reduce((a, b) => Math.max(a, b))];
  return { slot, from: from - CLEARANCE, to: to + CLEARANCE };
}

/** None if a stretch is free already. Edges follow their nodes only halfway, so between two it takes twice the growth. */
function cheapestRoom(taken: readonly Taken[], width: number, xOf: (slot: Slot) => number): TitleRoom[] {
  const growths = taken
    .slice(1)
    .map((next, i) => (width - (next.from - taken[i].to)) * (i > 0 && i + 2 < taken.length ? 2 : 1));
  const least = growths.reduce((a, b) => Math.min(a, b));
  if (least <= 0 || least > MOST_GROWTH) return [];
  const [left, right] = [0, 1].map((step) => taken[growths.indexOf(least) + step].slot);
  return [{ left, right, gap: xOf(right) - xOf(left) + least }];
}
