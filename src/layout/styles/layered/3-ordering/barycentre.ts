// Layer sweeps with the barycentre heuristic of Sugiyama, Tagawa and Toda.
import { totalCost } from './cost';
import { LEFT, RIGHT, type Hierarchy } from './hierarchy';
import { DOWN, NONE, opposite, stepOf, UP, type Heading } from './problem';
import { enforceFlatEdgeOrder, enforcePortOrder } from './required-orders';
import { transpose } from './transpose';

/** Sweeps without a gain after which the search ends. */
const PATIENCE = 2;

/** Sorts each layer by its neighbours in the one before, down and up in turn. Leaves the best order and returns its cost. */
export function barycentreSweeps(hierarchy: Hierarchy, floor: number, workLimit: number): number {
  const key = new Float64Array(hierarchy.vertexCount);
  let best = { cost: totalCost(hierarchy), layers: hierarchy.layers.map((row) => row.slice()) };
  for (let round = 0, idle = 0; idle < PATIENCE && best.cost > floor; round++) {
    if (hierarchy.work > workLimit) break;
    sweepOnce(hierarchy, round % 2 === 0 ? DOWN : UP, key);
    transpose(hierarchy, round % 4 >= 2);
    const cost = totalCost(hierarchy);
    idle = cost - floor < 0.995 * (best.cost - floor) ? 0 : idle + 1;
    if (cost < best.cost) best = { cost, layers: hierarchy.layers.map((row) => row.slice()) };
  }
  hierarchy.layers = best.layers;
  best.layers.forEach((_, layer) => hierarchy.renumber(layer));
  return best.cost;
}

function sweepOnce(hierarchy: Hierarchy, heading: Heading, key: Float64Array): void {
  const count = hierarchy.layers.length;
  const back = opposite(heading);
  for (let layer = heading === DOWN ? 0 : count - 1; layer >= 0 && layer < count; layer += stepOf(heading)) {
    setBarycentres(hierarchy, hierarchy.layers[layer], back, key);
    if (hierarchy.problem.groups.length === 0) sortByKey(hierarchy.layers[layer], key);
    else hierarchy.layers[layer] = sortNested(hierarchy, hierarchy.layers[layer], back, key);
    hierarchy.renumber(layer);
    enforcePortOrder(hierarchy, layer, back);
    enforceFlatEdgeOrder(hierarchy, layer);
    hierarchy.work += 6 * hierarchy.layers[layer].length;
  }
}

/** A vertex with no neighbour on that side follows the one before it. */
function setBarycentres(
  hierarchy: Hierarchy,
  row: readonly number[],
  side: Heading,
  key: Float64Array,
): void {
  const { firstEnd, nextEnd, far, position, port, thickness } = hierarchy;
  let last = -1;
  for (let i = 0; i < row.length; i++) {
    let sum = 0;
    let weight = 0;
    for (let end = firstEnd[2 * row[i] + side]; end !== NONE; end = nextEnd[end]) {
      const offset = port[end ^ 1] || 0;
      sum += thickness[end] * (position[far[end]] + offset / (2 * Math.abs(offset) + 200));
      weight += thickness[end];
    }
    key[row[i]] = last = weight > 0 ? sum / weight : last;
  }
}

const SHORT_ROW = 64;

/** Stable. */
function sortByKey(row: number[], key: Float64Array): void {
  if (row.length > SHORT_ROW) {
    row.sort((a, b) => key[a] - key[b]);
    return;
  }
  for (let i = 1; i < row.length; i++) {
    const v = row[i];
    let at = i;
    for (; at > 0 && key[row[at - 1]] > key[v]; at--) row[at] = row[at - 1];
    row[at] = v;
  }
}

/** Sorts the inside of each group, and the group as one among its siblings, where its left border stands for it. */
function sortNested(
  hierarchy: Hierarchy,
  row: readonly number[],
  side: Heading,
  key: Float64Array,
): number[] {
  const { kind, firstEnd } = hierarchy;
  const contents = new Map<number, number[]>();
  const open = [{ items: [] as number[], sum: 0, count: 0 }];
  const close = (items: number[]): number[] => {
    sortByKey(items, key);
    keepGroupsParallel(hierarchy, items, side);
    return items.flatMap((v) => contents.get(v) ?? v);
  };
  for (const v of row) {
    if (kind[v] === LEFT) open.push({ items: [], sum: 0, count: 0 });
    const inner = open[open.length - 1];
    if (firstEnd[2 * v + side] !== NONE) {
      inner.sum += key[v];
      inner.count++;
    }
    if (kind[v] < LEFT) inner.items.push(v);
    if (kind[v] !== RIGHT) continue;
    open.pop();
    contents.set(v - 1, [v - 1, ...close(inner.items), v]);
    if (inner.count > 0) key[v - 1] = inner.sum / inner.count;
    const outer = open[open.length - 1];
    outer.items.push(v - 1);
    outer.sum += inner.sum;
    outer.count += inner.count;
  }
  hierarchy.work += 10 * row.length;
  return close(open[0].items);
}

/** Groups that go on from the layer before must keep the order that they have there. */
function keepGroupsParallel(hierarchy: Hierarchy, items: number[], side: Heading): void {
  const { kind, firstEnd, position } = hierarchy;
  const goesOn = (v: number): boolean => kind[v] === LEFT && firstEnd[2 * v + side] !== NONE;
  const sorted = items
    .filter(goesOn)
    .sort((a, b) => position[hierarchy.beyond(a, side)] - position[hierarchy.beyond(b, side)]);
  for (let i = 0, next = 0; next < sorted.length; i++) if (goesOn(items[i])) items[i] = sorted[next++];
}
