import { endOffset, type Grid, type Slot, type Wire } from '../grid';
import { columnOf, type Columns } from './columns';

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
const INNER_STRENGTH = 3;
const BENDING_STRENGTH = 1.5;
const CENTRING_STRENGTH = 2;
/** Keeps together what no edge joins. */
const COHESION = 0.01;
const LEAST_STRENGTH = 0.05;
const MOST_STRENGTH = 50;
const SNAP = 5;
const CHAIN_SNAP = 16;
const WIDE_SNAP = 64;

export function springsOf(grid: Grid, columns: Columns, isOrthogonal: boolean): Spring[] {
  const fans = fansOf(grid);
  const springs = grid.wires.flatMap((wire) => {
    const isChain =
      fans.below[wire.upper.slot.item].length === 1 && fans.above[wire.lower.slot.item].length === 1;
    return wireSprings(
      grid,
      wire,
      wire.slots.map((slot) => columnOf(columns, slot)),
      { isChain, isOrthogonal },
    );
  });
  const join = (from: Slot, to: Slot, strength: number): void => {
    const [a, b] = [columnOf(columns, from), columnOf(columns, to)];
    springs.push({ a, b, c: b, offset: 0, strength, snap: 0 });
  };
  for (const { tail, head, weight } of grid.flats) {
    join(grid.slotOf[tail], grid.slotOf[head], Math.min(MOST_STRENGTH, 2 * weight));
  }
  for (const { slots } of grid.rows) {
    const solid = slots.filter(({ kind }) => kind !== 'bend');
    for (let i = 1; i < solid.length; i++) join(solid[i - 1], solid[i], COHESION);
  }
  for (const { left, right } of grid.sidesOf.values()) join(left[0], right[0], GROUP_STRENGTH);
  return springs.concat(centringSprings(grid, columns, fans));
}

/** One to keep each segment upright, and for curves one to keep each bend in line with its neighbours. */
function wireSprings(
  grid: Grid,
  wire: Wire,
  columns: readonly number[],
  { isChain, isOrthogonal }: { isChain: boolean; isOrthogonal: boolean },
): Spring[] {
  const springs: Spring[] = [];
  const last = columns.length - 1;
  const offsetAt = (i: number): number =>
    i === 0 ? endOffset(grid, wire.upper) : i === last ? endOffset(grid, wire.lower) : 0;
  const inLane = sharesLane(grid, wire);
  const weight = Math.min(MOST_STRENGTH, Math.max(LEAST_STRENGTH, wire.connection.weight));
  const strength = weight * (inLane ? LANE_STRENGTH : isChain ? CHAIN_STRENGTH : 1);
  const snap = inLane ? WIDE_SNAP : isChain || weight > 1 ? CHAIN_SNAP : SNAP;
  for (let i = 0; i < last; i++) {
    const [a, b] = [columns[i], columns[i + 1]];
    const isInner = i > 0 && i + 1 < last;
    const upright = {
      strength: isInner ? INNER_STRENGTH * strength : strength,
      snap: isInner && isOrthogonal ? WIDE_SNAP : snap,
    };
    if (a !== b)
      springs.push({
        a,
        b,
        c: b,
        offset: offsetAt(i + 1) - offsetAt(i),
        strength: upright.strength,
        snap: upright.snap,
      });
    if (i === 0 || isOrthogonal || a === b || a === columns[i - 1]) continue;
    springs.push({
      a,
      b,
      c: columns[i - 1],
      offset: (offsetAt(i - 1) + offsetAt(i + 1)) / 2,
      strength: BENDING_STRENGTH * weight,
      snap: 0,
    });
  }
  return springs;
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
    if (!isOwn || !isEven || fan.some(({ upper, lower }) => upper.exit || lower.exit)) return;
    const [a, b, c] = [slot, others[0], others[others.length - 1]].map((each) => columnOf(columns, each));
    springs.push({ a, b, c, offset: 0, strength: CENTRING_STRENGTH * fan.length, snap: 0 });
  };
  grid.slotOf.forEach((slot, v) => {
    centre(slot, below[v], 'lower', above);
    centre(slot, above[v], 'upper', below);
  });
  return springs;
}
