import type { Grid, Slot, Wire } from './grid';

/**
 * Lets edges that leave or enter a node side by side share their bends. A bend serves one such trunk only,
 * so no path appears that the graph does not have.
 */
export function concentrate(grid: Grid): void {
  const free = grid.wires.filter((wire) => {
    const { label, spec } = grid.diagram.edges[wire.connection.edge];
    return !label && !spec.invisible;
  });
  const replaced = new Map<Slot, Slot>();
  joinFrom('upper', free, replaced);
  joinFrom('lower', free, replaced);
  for (const row of grid.rows) {
    row.slots = row.slots.filter((slot) => !replaced.has(slot));
    row.slots.forEach((slot, index) => (slot.index = index));
  }
  grid.slotOfVertex = grid.slotOfVertex.map((slot) => slot && (replaced.get(slot) ?? slot));
}

function joinFrom(end: 'upper' | 'lower', wires: readonly Wire[], replaced: Map<Slot, Slot>): void {
  const at = ({ slots }: Wire, step: number): number => (end === 'upper' ? step : slots.length - 1 - step);
  let going = wires;
  for (let step = 1; going.length > 0; step++) {
    const slotOf = (wire: Wire, back: number = 0): Slot => wire.slots[at(wire, step - back)];
    const sorted = going
      .filter((wire) => slotOf(wire).kind === 'bend' && !slotOf(wire).isShared)
      .map((wire) => ({ wire, row: slotOf(wire).row.index, index: slotOf(wire).index }))
      .sort((a, b) => a.row - b.row || a.index - b.index);
    sorted.forEach(({ wire, index }, i) => {
      if (i === 0 || sorted[i - 1].index !== index - 1) return;
      const other = sorted[i - 1].wire;
      if (
        slotOf(other, 1) !== slotOf(wire, 1) ||
        other.isReversed !== wire.isReversed ||
        other[end].order !== wire[end].order
      )
        return;
      replaced.set(slotOf(wire), slotOf(other));
      wire.slots[at(wire, step)] = slotOf(other);
      slotOf(other).isShared = true;
    });
    going = sorted.map(({ wire }) => wire).filter((wire) => slotOf(wire).isShared);
  }
}
