import type { EdgePath, LayerGrid, Slot } from '../grid';

/**
 * Lets edges that leave or enter a node side by side share their dummy nodes. A dummy node serves one such trunk only,
 * so no path appears that the graph does not have.
 */
export function concentrate(grid: LayerGrid): void {
  const free = grid.paths.filter((path) => {
    const { label, spec } = grid.diagram.edges[path.connection.edge];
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

function joinFrom(end: 'upper' | 'lower', paths: readonly EdgePath[], replaced: Map<Slot, Slot>): void {
  const at = ({ slots }: EdgePath, step: number): number =>
    end === 'upper' ? step : slots.length - 1 - step;
  let going = paths;
  for (let step = 1; going.length > 0; step++) {
    const slotOf = (path: EdgePath, back: number = 0): Slot => path.slots[at(path, step - back)];
    const sorted = going
      .filter((path) => slotOf(path).kind === 'dummy' && !slotOf(path).isShared)
      .map((path) => ({ path, row: slotOf(path).row.index, index: slotOf(path).index }))
      .sort((a, b) => a.row - b.row || a.index - b.index);
    sorted.forEach(({ path, index }, i) => {
      if (i === 0 || sorted[i - 1].index !== index - 1) return;
      const other = sorted[i - 1].path;
      if (
        slotOf(other, 1) !== slotOf(path, 1) ||
        other.isReversed !== path.isReversed ||
        other[end].order !== path[end].order
      )
        return;
      replaced.set(slotOf(path), slotOf(other));
      path.slots[at(path, step)] = slotOf(other);
      slotOf(other).isShared = true;
    });
    going = sorted.map(({ path }) => path).filter((path) => slotOf(path).isShared);
  }
}
