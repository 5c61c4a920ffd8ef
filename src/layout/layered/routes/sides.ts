import type { Grid, Slot, Wire, WireEnd } from '../grid';

export type Which = 'upper' | 'lower';

export function endOf(wire: Wire, which: Which): WireEnd {
  return which === 'upper' ? wire.upper : wire.lower;
}

/** The wire's slot next to that end. */
export function nextOf({ slots }: Wire, which: Which): Slot {
  return slots[which === 'upper' ? 1 : slots.length - 2];
}

/** Visits each node that visible wires have that end at, with those wires from left to right. */
export function forEachSide({ wires, diagram }: Grid, which: Which, visit: (side: Wire[]) => void): void {
  const first = new Int32Array(diagram.nodes.length).fill(-1);
  const next = new Int32Array(wires.length);
  for (let i = wires.length - 1; i >= 0; i--) {
    if (diagram.edges[wires[i].connection.edge].spec.invisible) continue;
    const node = endOf(wires[i], which).slot.item;
    next[i] = first[node];
    first[node] = i;
  }
  const fromLeft = (a: Wire, b: Wire): number =>
    endOf(a, which).order - endOf(b, which).order || nextOf(a, which).index - nextOf(b, which).index;
  for (let node = 0; node < first.length; node++) {
    if (first[node] < 0) continue;
    const side = [wires[first[node]]];
    for (let i = next[first[node]]; i >= 0; i = next[i]) side.push(wires[i]);
    visit(side.length > 1 ? side.sort(fromLeft) : side);
  }
}
