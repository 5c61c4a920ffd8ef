import { endOffset, type Grid, type Slot, type Wire } from '../grid';
import { columnOf, type Columns } from './columns';
const P = (globalThis as any).P ?? {};

/** Pulls column `a` to `offset` from the middle of `b` and `c`, which are often the same. */
export interface Spring {
  a: number;
  b: number;
  c: number;
  offset: number;
  strength: number;
  /** How far from straight it may be and still be made exactly straight at the end. */
  snap: number;
}

const LANE_STRENGTH = 20;
const GROUP_STRENGTH = 2;
const CHAIN_STRENGTH = 1.5;
const CENTRING_STRENGTH = P.centre ?? 2;
/** Keeps together what no edge joins. */
const COHESION = 0.01;
const LEAST_STRENGTH = 0.05;
const MOST_STRENGTH = 50;
const SNAP = 5;
const CHAIN_SNAP = 16;

export function springsOf(grid: Grid, columns: Columns): Spring[] {
  const springs: Spring[] = [];
  const join = (from: Slot, to: Slot, offset: number, strength: number, snap: number): void => {
    const [a, b] = [columnOf(columns, from), columnOf(columns, to)];
    if (a !== b) springs.push({ a, b, c: b, offset, strength, snap });
  };
  const fans = fansOf(grid);
  for (const wire of grid.wires) {
    const { slots, upper, lower } = wire;
    const last = slots.length - 1;
    const isChain = fans.below[upper.slot.item].length === 1 && fans.above[lower.slot.item].length === 1;
    const inLane = sharesLane(grid, wire);
    const weight = Math.min(MOST_STRENGTH, Math.max(LEAST_STRENGTH, wire.connection.weight));
    const strength = weight * (inLane ? LANE_STRENGTH : isChain ? CHAIN_STRENGTH : 1);
    const snap = inLane ? 4 * CHAIN_SNAP : isChain || weight > 1 ? CHAIN_SNAP : SNAP;
    for (let i = 0; i < last; i++) {
      const offset = (i + 1 === last ? endOffset(grid, lower) : 0) - (i === 0 ? endOffset(grid, upper) : 0);
      join(
        slots[i],
        slots[i + 1],
        offset,
        i > 0 && i + 1 < last ? strength * (P.inner ?? 2) : strength,
        snap,
      );
      if (i === 0) continue;
      const [b, a, c] = [-1, 0, 1].map((step) => columnOf(columns, slots[i + step]));
      const ends = (i === 1 ? endOffset(grid, upper) : 0) + (i + 1 === last ? endOffset(grid, lower) : 0);
      if (a !== b || a !== c)
        springs.push({ a, b, c, offset: ends / 2, strength: weight * (P.bend ?? 2), snap: 0 });
    }
  }
  for (const { tail, head, weight } of grid.flats) {
    join(grid.slotOf[tail], grid.slotOf[head], 0, Math.min(MOST_STRENGTH, 2 * weight), 0);
  }
  for (const { slots } of grid.rows) {
    const solid = slots.filter(({ kind }) => kind !== 'bend');
    for (let i = 1; i < solid.length; i++) join(solid[i - 1], solid[i], 0, COHESION, 0);
  }
  for (const { left, right } of grid.sidesOf.values()) join(left[0], right[0], 0, GROUP_STRENGTH, 0);
  return springs.concat(centringSprings(grid, columns, fans));
}

function sharesLane({ diagram }: Grid, { upper, lower }: Wire): boolean {
  const { lane } = diagram.nodes[upper.slot.item].spec;
  return lane !== undefined && lane === diagram.nodes[lower.slot.item].spec.lane;
}

/** For each node, one wire to each of its neighbours on that side. */
interface Fans {
  above: Wire[][];
  below: Wire[][];
}

function fansOf({ diagram, wires }: Grid): Fans {
  const fans: Fans = { above: diagram.nodes.map(() => []), below: diagram.nodes.map(() => []) };
  wires.forEach((wire, i) => {
    if (i > 0 && wires[i - 1].upper.slot === wire.upper.slot && wires[i - 1].lower.slot === wire.lower.slot)
      return;
    fans.below[wire.upper.slot.item].push(wire);
    fans.above[wire.lower.slot.item].push(wire);
  });
  return fans;
}

/** A node whose neighbours on one side are all its own, as in a tree, stands midway between the outer two. */
function centringSprings(grid: Grid, columns: Columns, { above, below }: Fans): Spring[] {
  const springs: Spring[] = [];
  const centre = (slot: Slot, fan: readonly Wire[], farEnd: 'upper' | 'lower', back: Wire[][]): void => {
    if (fan.length < 2) return;
    const others = fan.map((wire) => wire[farEnd].slot).sort((a, b) => a.index - b.index);
    const isOwn = others.every(({ item, row }) => back[item].length === 1 && row === others[0].row);
    const isEven = fan.every(
      (wire) => wire.connection.weight === fan[0].connection.weight && !sharesLane(grid, wire),
    );
    if (!isOwn || !isEven) return;
    const [a, b, c] = [slot, others[0], others[others.length - 1]].map((each) => columnOf(columns, each));
    springs.push({ a, b, c, offset: 0, strength: CENTRING_STRENGTH * fan.length, snap: 0 });
  };
  grid.slotOf.forEach((slot, v) => {
    centre(slot, below[v], 'lower', above);
    centre(slot, above[v], 'upper', below);
  });
  return springs;
}
