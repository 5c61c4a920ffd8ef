import type { Axis, Box } from '../../../model/geometry';
import { separateFacing } from '../../../solver/overlap';
import { minimiseQuadratic, type Quadratic } from '../../../solver/quadratic';
import { Solver } from '../../../solver/solver';
import type { Wire } from './energy';
import type { CellGrid } from './grid';

/** Draws items that no wire holds towards the middle. */
const GRAVITY = 0.02;
/** A straight wire resists being bent this much more than another resists being stretched. */
const STRAIGHTNESS = 8;
const LIMITS = { maxSteps: 20, tolerance: 0.05 };

/**
 * Gives the items the spans asked for on one axis, and minimises the squared lengths of the wires along it, while
 * those that see each other keep their order and `spare` empty cells between them. Without wires, they only make room.
 */
export function compact(
  grid: CellGrid,
  axis: Axis,
  spans: Int32Array,
  wires: readonly Wire[] | undefined,
  spare: number,
): void {
  const { count } = grid;
  const boxes = Array.from({ length: count }, (_, item): Box => {
    const [width, height] = [grid.span.x[item], grid.span.y[item]];
    return { x: grid.x[item] + width / 2, y: grid.y[item] + height / 2, width, height };
  });
  const solver = new Solver();
  const places = Float64Array.from(boxes, (box, item) => box[axis] - spans[item] / 2);
  for (const place of places) solver.addVariable(place);
  separateFacing(boxes, axis, 0, (first, second) =>
    solver.addConstraint(first, second, spans[first] + spare),
  );
  if (wires) {
    minimiseQuadratic(solver, wireLengths(grid, axis, spans, wires, places), places, LIMITS);
  } else {
    solver.solve();
    places.forEach((_, item) => (places[item] = solver.position(item)));
  }
  grid.span[axis].set(spans);
  // The gaps are whole numbers, so rounding keeps them; the odd offset keeps ties from rounding apart.
  places.forEach((place, item) => (grid[axis][item] = Math.floor(place + 0.4871)));
}

function wireLengths(
  grid: CellGrid,
  axis: Axis,
  spans: Int32Array,
  wires: readonly Wire[],
  places: Float64Array,
): Quadratic {
  const middle = places.reduce((sum, place) => sum + place, 0) / places.length;
  const diagonal = new Float64Array(grid.count).fill(GRAVITY);
  const linear = new Float64Array(grid.count).fill(GRAVITY * middle);
  const weights = wires.map(({ from, to }) => (grid[axis][from] === grid[axis][to] ? STRAIGHTNESS : 1));
  wires.forEach(({ from, to, fromAt, toAt }, wire) => {
    const offset = toAt[axis] * spans[to] - fromAt[axis] * spans[from];
    diagonal[from] += weights[wire];
    diagonal[to] += weights[wire];
    linear[from] += weights[wire] * offset;
    linear[to] -= weights[wire] * offset;
  });
  const multiply = (x: Float64Array, result: Float64Array): void => {
    for (let item = 0; item < x.length; item++) result[item] = diagonal[item] * x[item];
    wires.forEach(({ from, to }, wire) => {
      result[from] -= weights[wire] * x[to];
      result[to] -= weights[wire] * x[from];
    });
  };
  return { multiply, linear, diagonal };
}
