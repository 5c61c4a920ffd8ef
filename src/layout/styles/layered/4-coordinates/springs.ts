import { endOffset, type EdgePath, type LayerGrid, type Slot } from '../grid';
import { columnOf, type Columns } from './columns';

/** Spring i pulls column `a[i]` to `offset[i]` from the middle of `b[i]` and `c[i]`, which are often the same. */
export class Springs {
  count: number = 0;
  readonly a: Int32Array;
  readonly b: Int32Array;
  readonly c: Int32Array;
  readonly offset: Float64Array;
  readonly strength: Float32Array;
  /** How far from straight it may be and still be made exactly straight at the end. */
  readonly snap: Uint8Array;

  constructor(most: number) {
    this.a = new Int32Array(most);
    this.b = new Int32Array(most);
    this.c = new Int32Array(most);
    this.offset = new Float64Array(most);
    this.strength = new Float32Array(most);
    this.snap = new Uint8Array(most);
  }

  /** Returns its index. */
  add(a: number, b: number, c: number, offset: number, strength: number): number {
    const index = this.count++;
    this.a[index] = a;
    this.b[index] = b;
    this.c[index] = c;
    this.offset[index] = offset;
    this.strength[index] = strength;
    return index;
  }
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

export function springsOf(grid: LayerGrid, columns: Columns, isOrthogonal: boolean): Springs {
  const { paths, flats, rows, sidesOf, slotOf } = grid;
  const ofPaths = paths.reduce((sum, { slots }) => sum + 2 * slots.length - 2, 0);
  const ofRows = rows.reduce((sum, { slots }) => sum + slots.length, 0);
  const springs = new Springs(ofPaths + ofRows + flats.length + sidesOf.size + 2 * slotOf.length);
  const fans = { above: fansOf(grid, 'lower'), below: fansOf(grid, 'upper') };
  paths.forEach((path, i) => {
    const isTwin = !isOrthogonal && [paths[i - 1], paths[i + 1]].some((other) => areTwins(path, other));
    const isChain =
      fans.below.size[path.upper.slot.item] === 1 && fans.above.size[path.lower.slot.item] === 1;
    addPathSprings(springs, grid, columns, path, { isChain, isTwin, isOrthogonal });
  });
  const join = (from: Slot, to: Slot, strength: number): void =>
    void springs.add(columnOf(columns, from), columnOf(columns, to), columnOf(columns, to), 0, strength);
  for (const { tail, head, weight } of flats)
    join(slotOf[tail], slotOf[head], Math.min(MOST_STRENGTH, 2 * weight));
  for (const { slots } of rows) {
    const solid = slots.filter(({ kind }) => kind !== 'dummy');
    for (let i = 1; i < solid.length; i++) join(solid[i - 1], solid[i], COHESION);
  }
  for (const { left, right } of sidesOf.values()) join(left[0], right[0], GROUP_STRENGTH);
  addCentring(springs, grid, columns, fans.below, fans.above);
  addCentring(springs, grid, columns, fans.above, fans.below);
  return springs;
}

/** One to keep each segment upright, and for curves one to keep each dummy node in line with its neighbours. */
function addPathSprings(
  springs: Springs,
  grid: LayerGrid,
  columns: Columns,
  path: EdgePath,
  { isChain, isTwin, isOrthogonal }: Record<'isChain' | 'isTwin' | 'isOrthogonal', boolean>,
): void {
  const last = path.slots.length - 1;
  const inLane = sharesLane(grid, path);
  const weight = Math.min(MOST_STRENGTH, Math.max(LEAST_STRENGTH, path.connection.weight));
  const strength = weight * (inLane ? LANE_STRENGTH : isChain ? CHAIN_STRENGTH : 1);
  const snap = inLane ? WIDE_SNAP : isChain || weight > 1 ? CHAIN_SNAP : SNAP;
  const start = endOffset(grid, path.upper);
  // Twins bulge to both sides, so it is their nodes that should be in line, and not one of them with each.
  if (isTwin) {
    const lower = columnOf(columns, path.lower.slot);
    springs.snap[springs.add(columnOf(columns, path.upper.slot), lower, lower, 0, weight)] = CHAIN_SNAP;
  }
  for (let i = 0; i < last; i++) {
    const a = columnOf(columns, path.slots[i]);
    const b = columnOf(columns, path.slots[i + 1]);
    if (a === b) continue;
    const isInner = i > 0 && i + 1 < last;
    const below = i + 1 === last ? endOffset(grid, path.lower) : 0;
    const upright = springs.add(
      a,
      b,
      b,
      below - (i === 0 ? start : 0),
      (isInner ? INNER_STRENGTH : 1) * strength,
    );
    springs.snap[upright] = isInner && isOrthogonal ? WIDE_SNAP : isTwin && !isInner ? 0 : snap;
    const c = i === 0 || isOrthogonal ? a : columnOf(columns, path.slots[i - 1]);
    if (c !== a) springs.add(a, b, c, ((i === 1 ? start : 0) + below) / 2, BENDING_STRENGTH * weight);
  }
}

/** Both have dummy nodes, and run side by side between the same nodes. */
function areTwins({ upper, lower, slots }: EdgePath, other: EdgePath | undefined): boolean {
  const isParallel = other?.upper.slot === upper.slot && other.lower.slot === lower.slot;
  return isParallel && slots.length > 2 && !upper.exit && !lower.exit;
}

function sharesLane({ diagram }: LayerGrid, { upper, lower }: EdgePath): boolean {
  const { lane } = diagram.nodes[upper.slot.item].spec;
  return lane !== undefined && lane === diagram.nodes[lower.slot.item].spec.lane;
}

/** For each node, one path to each of its neighbours on one side, as a linked list. */
interface Fans {
  end: 'upper' | 'lower';
  size: Int32Array;
  /** By node, and by path. */
  first: Int32Array;
  next: Int32Array;
}

function fansOf({ diagram: { nodes }, paths }: LayerGrid, end: Fans['end']): Fans {
  const size = new Int32Array(nodes.length);
  const first = new Int32Array(nodes.length).fill(-1);
  const next = new Int32Array(paths.length);
  paths.forEach(({ upper, lower }, i) => {
    if (i > 0 && paths[i - 1].upper.slot === upper.slot && paths[i - 1].lower.slot === lower.slot) return;
    const node = (end === 'upper' ? upper : lower).slot.item;
    size[node]++;
    next[i] = first[node];
    first[node] = i;
  });
  return { end, size, first, next };
}

/** A node whose neighbours on one side are all its own, as in a tree, stands midway between the outer two. */
function addCentring(springs: Springs, grid: LayerGrid, columns: Columns, fans: Fans, back: Fans): void {
  const farOf = ({ upper, lower }: EdgePath): Slot => (fans.end === 'upper' ? lower : upper).slot;
  grid.slotOf.forEach((slot, v) => {
    if (fans.size[v] < 2) return;
    const { weight } = grid.paths[fans.first[v]].connection;
    let left = farOf(grid.paths[fans.first[v]]);
    let right = left;
    for (let i = fans.first[v]; i >= 0; i = fans.next[i]) {
      const path = grid.paths[i];
      const far = farOf(path);
      if (back.size[far.item] !== 1 || far.row !== left.row || path.connection.weight !== weight) return;
      if (path.upper.exit || path.lower.exit || sharesLane(grid, path)) return;
      if (far.index < left.index) left = far;
      if (far.index > right.index) right = far;
    }
    const strength = CENTRING_STRENGTH * fans.size[v];
    springs.add(columnOf(columns, slot), columnOf(columns, left), columnOf(columns, right), 0, strength);
  });
}
