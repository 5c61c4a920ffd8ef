import type { EdgePath, LayerGrid, PathEnd, Slot } from '../grid';

export type Which = 'upper' | 'lower';

export function endOf(path: EdgePath, which: Which): PathEnd {
  return which === 'upper' ? path.upper : path.lower;
}

/** The path's slot next to that end. */
export function nextOf({ slots }: EdgePath, which: Which): Slot {
  return slots[which === 'upper' ? 1 : slots.length - 2];
}

/** Visits each node that visible paths have that end at, with those paths from left to right. */
export function forEachSide(
  { paths, diagram }: LayerGrid,
  which: Which,
  visit: (side: EdgePath[]) => void,
): void {
  const first = new Int32Array(diagram.nodes.length).fill(-1);
  const next = new Int32Array(paths.length);
  for (let i = paths.length - 1; i >= 0; i--) {
    if (diagram.edges[paths[i].connection.edge].spec.invisible) continue;
    const node = endOf(paths[i], which).slot.item;
    next[i] = first[node];
    first[node] = i;
  }
  const fromLeft = (a: EdgePath, b: EdgePath): number =>
    endOf(a, which).order - endOf(b, which).order || nextOf(a, which).index - nextOf(b, which).index;
  for (let node = 0; node < first.length; node++) {
    if (first[node] < 0) continue;
    const side = [paths[first[node]]];
    for (let i = next[first[node]]; i >= 0; i = next[i]) side.push(paths[i]);
    visit(side.length > 1 ? side.sort(fromLeft) : side);
  }
}
