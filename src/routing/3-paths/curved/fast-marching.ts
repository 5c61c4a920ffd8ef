// The cheapest curve through a field, after Freivalds's "Curved edge routing": Sethian's fast marching gives the cost
// of reaching each cell, and the curve descends its gradient.
import FlatQueue from 'flatqueue';
import { distance, type Point } from '../../../model/geometry';

export interface CostGrid {
  readonly columns: number;
  readonly rows: number;
  readonly costs: Float32Array;
  /** Both are cells, and neither is on the rim. */
  readonly start: Point;
  readonly end: Point;
}

/** The front is least accurate where it is most curved, so cells this near the start are given their exact distance. */
const EXACT_RADIUS = 2;
const STEP = 0.6;
/** The front goes on for this many cells past the end, so that the gradient is known all round it. */
const OVERRUN = 2;

/** From the start to the end, in cells. Undefined if the descent gets lost on a ridge. */
export function cheapestCurve(grid: CostGrid): Point[] | undefined {
  const { columns, rows, start, end } = grid;
  const arrivals = fastMarching(grid);
  const curve = [end];
  for (let at = end; distance(at, start) > EXACT_RADIUS; curve.push(at)) {
    if (curve.length > (4 * (columns + rows)) / STEP) return undefined;
    const slope = slopeAt(arrivals, columns, at);
    const steepness = Math.sqrt(slope.x ** 2 + slope.y ** 2);
    at = { x: at.x - (STEP * slope.x) / steepness, y: at.y - (STEP * slope.y) / steepness };
    if (!(at.x >= 0 && at.y >= 0 && at.x < columns - 1 && at.y < rows - 1)) return undefined;
  }
  return [...curve, start].reverse();
}

/** Solves |∇f| = cost, outwards from the start. The rim of the grid is never entered. */
function fastMarching({ columns, rows, costs, start, end }: CostGrid): Float64Array {
  const arrivals = new Float64Array(costs.length).fill(Infinity);
  const tentative = arrivals.slice();
  const closed = new Uint8Array(costs.length).fill(1);
  for (let row = 1; row < rows - 1; row++) closed.fill(0, row * columns + 1, (row + 1) * columns - 1);
  const front = new FlatQueue<number>();
  const origin = start.y * columns + start.x;
  for (let y = -EXACT_RADIUS; y <= EXACT_RADIUS; y++) {
    for (let x = -EXACT_RADIUS; x <= EXACT_RADIUS; x++) {
      const at = origin + y * columns + x;
      if (closed[at] !== 0) continue;
      tentative[at] = (Math.sqrt(x * x + y * y) * (costs[at] + costs[origin])) / 2;
      front.push(at, tentative[at]);
    }
  }
  const update = (at: number): void => {
    if (closed[at]) return;
    const a = Math.min(arrivals[at - 1], arrivals[at + 1]);
    const b = Math.min(arrivals[at - columns], arrivals[at + columns]);
    const cost = costs[at];
    const arrival =
      Math.abs(a - b) < cost
        ? (a + b + Math.sqrt(2 * cost * cost - (a - b) ** 2)) / 2
        : Math.min(a, b) + cost;
    if (arrival >= tentative[at]) return;
    tentative[at] = arrival;
    front.push(at, arrival);
  };
  const goal = end.y * columns + end.x;
  while (front.length > 0 && (front.peekValue() ?? 0) <= arrivals[goal] + OVERRUN * costs[goal]) {
    const at = front.pop() ?? 0;
    if (closed[at]) continue;
    closed[at] = 1;
    arrivals[at] = tentative[at];
    update(at - 1);
    update(at + 1);
    update(at - columns);
    update(at + columns);
  }
  return arrivals;
}

/** Blends the unit gradients of the four cells round a point. Each looks only downhill, where the front came from. */
function slopeAt(arrivals: Float64Array, columns: number, point: Point): Point {
  const [left, top] = [Math.floor(point.x), Math.floor(point.y)];
  const rise = (at: number, stride: number): number => {
    const [before, after] = [arrivals[at - stride], arrivals[at + stride]];
    if (Math.min(before, after) >= arrivals[at]) return 0;
    return before < after ? arrivals[at] - before : after - arrivals[at];
  };
  const slope = { x: 0, y: 0 };
  for (let corner = 0; corner < 4; corner++) {
    const x = left + (corner & 1);
    const y = top + (corner >> 1);
    const at = y * columns + x;
    if (arrivals[at] === Infinity) continue;
    const [dx, dy] = [rise(at, 1), rise(at, columns)];
    const weight =
      ((1 - Math.abs(point.x - x)) * (1 - Math.abs(point.y - y))) / (Math.sqrt(dx * dx + dy * dy) || 1);
    slope.x += weight * dx;
    slope.y += weight * dy;
  }
  return slope;
}
