// The hand's places across the flow: its order and alignment are constraints, and its distances are springs.
import { isHeld } from '../../../../model/diagram';
import { handOrder } from '../../../shared/hand';
import { distanceBetween } from '../4-coordinates/columns';
import type { Separations } from '../4-coordinates/separations';
import type { LayerGrid, Slot } from '../grid';
import type { PreviousLayers } from '../previous-layers';

/** What holds a node at its x, in the force of one edge: a placed one, and others by their distance from the change. */
export const HELD_GRIP = 300;
const GRIPS = { tidied: 0.05, touched: 0.3, near: 0.6, far: 1.3, remote: 3, stretched: 30 };

export function arrangedGrips({ diagram: { nodes, edges, hints } }: LayerGrid, isTidy?: boolean): number[] {
  if (isTidy) return nodes.map((node) => (node.pinned ? HELD_GRIP : GRIPS.tidied));
  // Edges would pull a picture that `ratio` has widened together again.
  if (hints.stretch) return nodes.map((node) => (isHeld(node) ? HELD_GRIP : GRIPS.stretched));
  const near = new Set(
    edges.flatMap(({ source, target }) =>
      [source, target].some((v) => nodes[v].touched && !isHeld(nodes[v])) ? [source, target] : [],
    ),
  );
  // A change does not reach past a placed node.
  const widened = (some: ReadonlySet<number>): Set<number> =>
    new Set(
      edges.flatMap(({ source, target }) =>
        [source, target].some((v) => some.has(v) && !isHeld(nodes[v])) ? [source, target] : [],
      ),
    );
  const far = widened(widened(near));
  return nodes.map((node, v) => {
    if (isHeld(node)) return HELD_GRIP;
    return node.touched ? GRIPS.touched : near.has(v) ? GRIPS.near : far.has(v) ? GRIPS.far : GRIPS.remote;
  });
}

export function keepHandOrder(
  { diagram, frame, slotOf }: LayerGrid,
  separations: Separations,
  x: Float64Array,
  isTidy?: boolean,
): void {
  for (const { first, second, gap, exact } of handOrder(diagram, (start) => frame.pointIn(start).x))
    separations.require(x, slotOf[first], slotOf[second], isTidy ? 0 : gap, exact);
}

/** Where the hand put a node nearer to its neighbour than the style would, it stays so until something comes between. */
export function handDistances(grid: LayerGrid, { place, layer, isTidy }: PreviousLayers): Map<Slot, number> {
  const { nodes, edges } = grid.diagram;
  const distances = new Map<Slot, number>();
  const isOld = ({ kind, item }: Slot): boolean =>
    !(kind === 'dummy' ? edges[item].touched : nodes[item].touched);
  const isAsLarge = ({ item }: Slot): boolean =>
    Math.abs((nodes[item].startSize?.width ?? 0) - nodes[item].width) < 0.1;
  for (const { slots } of isTidy ? [] : grid.rows) {
    const ends = slots.filter(({ kind }) => kind === 'node');
    ends.slice(1).forEach((right, i) => {
      const left = ends[i];
      const [from, to] = [place[left.item], place[right.item]];
      if (
        !from ||
        !to ||
        layer[left.item] !== layer[right.item] ||
        ![left, right].some(({ item }) => isHeld(nodes[item]))
      )
        return;
      const run = slots.slice(left.index + 1, right.index + 1);
      if (
        ![left, right].every(isAsLarge) ||
        !run.every((slot) => (slot.kind === 'dummy' ? isOld(slot) : slot === right))
      )
        return;
      const wanted = run.map((slot) => distanceBetween(grid, slots[slot.index - 1], slot));
      const [least, total] = [left.right + right.left, wanted.reduce((a, b) => a + b)];
      const share = (to.x - from.x) / total;
      // Nodes that have changed places were no neighbours.
      if (share < 1 && to.x - from.x > least - 0.1)
        run.forEach((slot, k) => distances.set(slot, share * wanted[k]));
    });
  }
  return distances;
}
