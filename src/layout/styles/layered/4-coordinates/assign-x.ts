import type { LayoutContext } from '../../../../model/phases';
import type { LayerGrid } from '../grid';
import { arrangedGrips, handDistances, HELD_GRIP, keepHandOrder } from '../hand/across';
import type { PreviousLayers } from '../previous-layers';
import { columnOf, columnsOf, type Columns } from './columns';
import { initialX } from './initial-x';
import { energyOf, gently, relax, SOFTNESS, type Relaxation } from './relax';
import { Separations } from './separations';
import { springsOf } from './springs';
import { squeeze, wallsAsBefore } from './squeeze';
import { titleRooms } from './title-room';

/** A pull travels only so far in a round, so a large drawing can use more: this many times the root of its columns. */
const AMPLE_ROUNDS = 80;
const ROUNDS_PER_ROOT = 5;
const LEAST_ROUNDS = 4;
/** Where the budget allows fewer rounds, dummy nodes are joined into runs to make the rounds cheaper. */
const ROUNDS_WANTED = 10;
/** Straight edges tie whole rows into one block, and each exact step of the solver walks all of it. */
const MOST_STRAIGHTENED = 20_000;
/** As a share of the widest row. */
const FIRST_SOFTNESS = 0.05;
/** What holds a node at its earlier x, in the force of one edge. */
const ANCHOR_FORCE = 0.5;
const FIRM_ANCHOR_FACTOR = 1e4;
/** An unchanged graph stays exactly as it was, unless that is worse than relaxing by this share and this much a node. */
const WORTH_MOVING = 0.1;
const WORTH_MOVING_PER_NODE = 2;

export interface Placing {
  /** In variables times rounds. */
  budget: number;
  maySqueeze: boolean;
}

/** Gives each slot its x. */
export function assignX(
  grid: LayerGrid,
  { budget, maySqueeze }: Placing,
  context: LayoutContext,
  previous?: PreviousLayers,
): void {
  const width = previous ? 0 : initialX(grid);
  const slotCount = grid.rows.reduce((sum, row) => sum + row.slots.length, 0);
  const run = Math.ceil((ROUNDS_WANTED * slotCount) / (budget + 1));
  const columns = columnsOf(grid, run);
  const x = meanOfSlots(grid, columns);
  const enough = Math.max(AMPLE_ROUNDS, Math.round(ROUNDS_PER_ROOT * Math.sqrt(columns.count)));
  const relaxation: Relaxation = {
    separations: new Separations(grid, columns, previous?.offset ? handDistances(grid, previous) : undefined),
    springs: springsOf(grid, columns, context.edgeStyle === 'orthogonal'),
    rounds: Math.max(LEAST_ROUNDS, Math.min(enough, Math.floor(budget / columns.count))),
    firstSoftness: Math.max(FIRST_SOFTNESS * width, 4 * SOFTNESS),
    anchors: [],
    walls: undefined,
    onRound: () => context.progress('Placing', 0),
  };
  const anchors = previous ? anchorsOf(grid, columns, previous) : [];
  if (previous?.offset) keepHandOrder(grid, relaxation.separations, x, previous.isTidy);
  if (previous) holdAnchors(x, relaxation, anchors, previous.isWhole);
  else relaxFreely(x, relaxation);
  if (maySqueeze && !previous?.offset)
    relaxation.walls = previous ? wallsAsBefore(x, relaxation) : squeeze(x, relaxation, lengthAlong(grid));
  const isHeld = previous && relaxNear(x, relaxation, anchors, previous.isWhole);
  if (!isHeld) {
    const rooms = titleRooms(grid, (slot) => x[columnOf(columns, slot)]);
    for (const { left, right, gap } of rooms) relaxation.separations.require(x, left, right, gap);
    if (rooms.length > 0) relax(x, { ...gently(relaxation), anchors });
    straighten(x, relaxation, previous?.offset ? anchors : []);
  }
  for (const { slots } of grid.rows) for (const slot of slots) slot.x = x[columnOf(columns, slot)];
}

function meanOfSlots({ rows }: LayerGrid, columns: Columns): Float64Array {
  const sum = new Float64Array(columns.count);
  const count = new Int32Array(columns.count);
  for (const { slots } of rows) {
    for (const slot of slots) {
      sum[columnOf(columns, slot)] += slot.x;
      count[columnOf(columns, slot)]++;
    }
  }
  return sum.map((total, column) => total / count[column]);
}

function anchorsOf(
  grid: LayerGrid,
  columns: Columns,
  { place, offset, isTidy }: PreviousLayers,
): Relaxation['anchors'] {
  const { diagram, frame, slotOf, sidesOf } = grid;
  const grips = offset && arrangedGrips(grid, isTidy);
  return place.flatMap((point, v) => {
    if (!point) return [];
    const sides = sidesOf.get(v);
    if (!sides)
      return [{ column: columnOf(columns, slotOf[v]), x: point.x, grip: grips?.[v] ?? ANCHOR_FORCE }];
    const { startSize } = diagram.nodes[v];
    if (!startSize) return [];
    const half = frame.size(startSize).width / 2;
    return [sides.left, sides.right].map(([slot], i) => ({
      column: columnOf(columns, slot),
      x: point.x + (2 * i - 1) * half,
      grip: ANCHOR_FORCE / 100,
    }));
  });
}

function relaxFreely(x: Float64Array, relaxation: Relaxation): void {
  relaxation.separations.project(x, new Float64Array(x.length).fill(1));
  relax(x, relaxation);
}

/** Roughly, as the rows have no y yet. */
function lengthAlong({ paths, spacing }: LayerGrid): number {
  const layers = paths.reduce(
    (sum, { slots }) => sum + slots.filter(({ row }) => !row.isBetween).length - 1,
    0,
  );
  return layers * spacing.layer;
}

function holdAnchors(
  x: Float64Array,
  { separations }: Relaxation,
  anchors: Relaxation['anchors'],
  isWhole: boolean,
): void {
  const weights = new Float64Array(x.length).fill(1);
  for (const { column, grip } of anchors) weights[column] = grip * (isWhole ? FIRM_ANCHOR_FACTOR : 10);
  separations.project(x, weights);
}

/** Returns whether all stays as it was. */
function relaxNear(
  x: Float64Array,
  relaxation: Relaxation,
  anchors: Relaxation['anchors'],
  isWhole: boolean,
): boolean {
  const { springs } = relaxation;
  const gentle = gently(relaxation);
  if (isWhole)
    relax(x, {
      ...gentle,
      anchors: anchors.map((anchor) => ({ ...anchor, grip: anchor.grip * FIRM_ANCHOR_FACTOR })),
    });
  const held = x.slice();
  relax(x, { ...gentle, anchors: isWhole ? [] : anchors });
  const bearable = (1 + WORTH_MOVING) * energyOf(springs, x) + WORTH_MOVING_PER_NODE * anchors.length;
  const isHeld = isWhole && energyOf(springs, held) <= bearable;
  if (isHeld) x.set(held);
  return isHeld;
}

/** An edge that is nearly straight looks like a mistake, so it becomes straight if the separations allow. */
function straighten(
  x: Float64Array,
  { springs, separations }: Relaxation,
  anchors: Relaxation['anchors'],
): void {
  if (x.length > MOST_STRAIGHTENED) return;
  const { count, a, b, offset, snap } = springs;
  const slant = new Float64Array(count);
  const near: number[] = [];
  for (let i = 0; i < count; i++) {
    slant[i] = Math.abs(x[b[i]] + offset[i] - x[a[i]]) / snap[i];
    if (slant[i] < 1) near.push(i);
  }
  const weights = new Float64Array(x.length).fill(1);
  for (const { column, grip } of anchors) weights[column] = Math.max(1, grip);
  const isPlaced = (column: number): boolean => weights[column] >= HELD_GRIP;
  const solver = separations.solverAt(x, weights);
  const [hasBelow, hasAbove] = [new Uint8Array(x.length), new Uint8Array(x.length)];
  for (const i of near.sort((p, q) => slant[p] - slant[q])) {
    if (hasBelow[a[i]] || hasAbove[b[i]] || (isPlaced(a[i]) && isPlaced(b[i]))) continue;
    hasBelow[a[i]] = hasAbove[b[i]] = 1;
    solver.addConstraint(b[i], a[i], offset[i], true);
  }
  solver.solve();
  for (let v = 0; v < x.length; v++) x[v] = solver.position(v);
}
