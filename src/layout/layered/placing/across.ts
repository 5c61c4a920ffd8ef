import type { LayoutContext } from '../../../model/context';
import { Solver } from '../../../solver/solver';
import type { Earlier } from '../earlier';
import type { Grid } from '../grid';
import { columnOf, columnsOf, separationsOf, type Columns } from './columns';
import { guessAcross } from './first-guess';
import { energyOf, positionsOf, relax, SOFTNESS, type Relaxation } from './relax';
import { springsOf, type Spring } from './springs';

const MOST_ROUNDS = 80;
const LEAST_ROUNDS = 4;
/** Where the budget allows fewer rounds, bends are joined into runs to make the rounds cheaper. */
const ROUNDS_WANTED = 10;
/** As a share of the widest row. */
const FIRST_SOFTNESS = 0.05;
/** What holds a node at its earlier x, in the force of one edge. */
const GRIP = 0.5;
const TIGHT_GRIP = 1e4;
/** An unchanged graph stays exactly as it was, unless that is worse than relaxing by this share and this much a node. */
const WORTH_MOVING = 0.1;
const WORTH_MOVING_PER_NODE = 2;

/** Gives each slot its x. `budget` is in variables times rounds. */
export function placeAcross(grid: Grid, budget: number, context: LayoutContext, earlier?: Earlier): void {
  const width = earlier ? 0 : guessAcross(grid);
  // The guess is valid as it stands, unless the sides of groups have to line up.
  if (context.draft && !earlier && grid.sidesOf.size === 0) return;
  const slotCount = grid.rows.reduce((sum, row) => sum + row.slots.length, 0);
  const run = Math.ceil((ROUNDS_WANTED * slotCount) / (budget + 1));
  const columns = columnsOf(grid, run);
  const solver = new Solver();
  for (const x of meanOfSlots(grid, columns)) solver.addVariable(x);
  for (const { left, right, gap } of separationsOf(grid, columns)) solver.addConstraint(left, right, gap);
  const relaxation: Relaxation = {
    springs: springsOf(grid, columns, context.edgeStyle === 'orthogonal'),
    rounds: Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, Math.floor(budget / columns.count))),
    firstSoftness: Math.max(FIRST_SOFTNESS * width, 4 * SOFTNESS),
    anchors: [],
    onRound: () => context.progress('Placing', 0),
  };
  const x = earlier
    ? relaxNear(solver, relaxation, anchorsOf(grid, columns, earlier), earlier.isWhole)
    : relaxFreely(solver, relaxation);
  for (const { slots } of grid.rows) for (const slot of slots) slot.x = x[columnOf(columns, slot)];
}

function meanOfSlots({ rows }: Grid, columns: Columns): Float64Array {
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
  { diagram, frame, slotOf, sidesOf }: Grid,
  columns: Columns,
  { place }: Earlier,
): Relaxation['anchors'] {
  return place.flatMap((point, v) => {
    if (!point) return [];
    const sides = sidesOf.get(v);
    if (!sides) return [{ column: columnOf(columns, slotOf[v]), x: point.x, grip: GRIP }];
    const { startSize } = diagram.nodes[v];
    if (!startSize) return [];
    const half = frame.size(startSize).width / 2;
    return [sides.left, sides.right].map(([slot], i) => ({
      column: columnOf(columns, slot),
      x: point.x + (2 * i - 1) * half,
      grip: GRIP / 100,
    }));
  });
}

function relaxFreely(solver: Solver, relaxation: Relaxation): Float64Array {
  solver.solve();
  relax(solver, relaxation);
  return straightened(solver, relaxation.springs);
}

function relaxNear(
  solver: Solver,
  relaxation: Relaxation,
  anchors: Relaxation['anchors'],
  isWhole: boolean,
): Float64Array {
  const { springs } = relaxation;
  const gentle = { ...relaxation, firstSoftness: SOFTNESS, rounds: Math.ceil(relaxation.rounds / 2) };
  for (const { column, grip } of anchors) solver.setWeight(column, grip * (isWhole ? TIGHT_GRIP : 10));
  solver.solve();
  if (isWhole)
    relax(solver, {
      ...gentle,
      anchors: anchors.map((anchor) => ({ ...anchor, grip: anchor.grip * TIGHT_GRIP })),
    });
  const held = positionsOf(solver);
  relax(solver, { ...gentle, anchors: isWhole ? [] : anchors });
  const bearable =
    (1 + WORTH_MOVING) * energyOf(springs, positionsOf(solver)) + WORTH_MOVING_PER_NODE * anchors.length;

  return isWhole && energyOf(springs, held) <= bearable ? held : straightened(solver, springs);
}

/** An edge that is nearly straight looks like a mistake, so it becomes straight if the separations allow. */
function straightened(solver: Solver, springs: readonly Spring[]): Float64Array {
  const x = positionsOf(solver);
  x.forEach((position, v) => {
    solver.setWeight(v, 1);
    solver.setDesired(v, position);
  });
  const slant = ({ a, b, offset, snap }: Spring): number => Math.abs(x[b] + offset - x[a]) / snap;
  const [hasBelow, hasAbove] = [new Uint8Array(x.length), new Uint8Array(x.length)];
  for (const { a, b, offset } of springs
    .filter((spring) => slant(spring) < 1)
    .sort((p, q) => slant(p) - slant(q))) {
    if (hasBelow[a] || hasAbove[b]) continue;
    hasBelow[a] = hasAbove[b] = 1;
    solver.addConstraint(b, a, offset, true);
  }
  solver.solve();
  return positionsOf(solver);
}
