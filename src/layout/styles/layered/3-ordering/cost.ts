// What an order costs, in crossings. All prices are multiples of a power of two, so sums of them compare exactly.
import { pulse } from '../../../../model/pulse';
import { DUMMY, type Hierarchy } from './hierarchy';
import {
  DOWN,
  isInGroup,
  NONE,
  UP,
  type FlatLink,
  type Heading,
  type Link,
  type OrderingProblem,
} from './problem';

/** One layer of an edge's length. */
export const LENGTH_COST = 0.375;
/** A node outside the layer that it started in, so that it leaves only for a reason. */
export const LAYER_CHANGE_COST = 1 / 32;
/** An order that the author asked for and did not get. */
const ORDER_VIOLATION_COST = 64;
/** A vertex between the ends of a flat edge. */
export const FLAT_COST = 1;
/** A dummy node in a group that holds neither end of its edge, or outside the one that holds both. */
const FOREIGN_GROUP_COST = 2;
/** A dummy node in a group that holds one end, which widens the group. */
const END_GROUP_COST = 1 / 16;

export function groupCost(problem: OrderingProblem, link: Link, group: number): number {
  if (group === link.home) return 0;
  const holdsOneEnd = isInGroup(problem, link.upper, group) !== isInGroup(problem, link.lower, group);
  return holdsOneEnd ? END_GROUP_COST : FOREIGN_GROUP_COST;
}

/** How much more than a plain crossing it costs when two edges of this vertex cross at its side. */
export function portFactor({ problem }: Hierarchy, vertex: number, side: Heading): number {
  return 2 * vertex < problem.isStrict.length && problem.isStrict[2 * vertex + side] === 1
    ? ORDER_VIOLATION_COST
    : 1;
}

/** With the ends at these places, counted in half positions so that a gap is even and a vertex odd. */
export function flatCost(flat: FlatLink, first: number, second: number): number {
  const between = (Math.abs(first - second) - 1) >> 1;
  return between * FLAT_COST + (flat.ordered && first > second ? ORDER_VIOLATION_COST : 0);
}

/** All but sideways travel. */
export function totalCost(hierarchy: Hierarchy): number {
  const { problem, layer } = hierarchy;
  const strays = problem.nodes.filter((v) => layer[v] !== problem.layer[v]).length;
  return (
    lengthCost(problem, layer) +
    LAYER_CHANGE_COST * strays +
    orderCost(hierarchy, 0, hierarchy.layers.length - 1)
  );
}

/** All that depends on the order within these layers. */
export function orderCost(hierarchy: Hierarchy, top: number, bottom: number): number {
  const { problem, layers, position, kind, item, inside } = hierarchy;
  let cost = bottom + 1 < layers.length ? crossingsAbove(hierarchy, bottom + 1) : 0;
  for (let layer = top; layer <= bottom; layer++) {
    if (layer > 0) cost += crossingsAbove(hierarchy, layer);
    for (const flat of problem.flatsIn[layer]) {
      cost += flatCost(flat, 2 * position[flat.first] + 1, 2 * position[flat.second] + 1);
    }
    if (problem.groups.length === 0) continue;
    for (const v of layers[layer])
      if (kind[v] === DUMMY) cost += groupCost(problem, problem.links[item[v]], inside[v]);
  }
  return cost;
}

export function lengthCost({ links }: OrderingProblem, layer: Int32Array): number {
  return links.reduce(
    (sum, link) => sum + LENGTH_COST * link.pull * Math.abs(layer[link.lower] - layer[link.upper]),
    0,
  );
}

let tree = new Float64Array(0);

/** Counts with a Fenwick tree, after Barth, Jünger and Mutzel. */
function crossingsAbove(hierarchy: Hierarchy, layer: number): number {
  const { firstEnd, nextEnd, far, position, thickness } = hierarchy;
  const [above, row] = [hierarchy.layers[layer - 1], hierarchy.layers[layer]];
  const size = above.length;
  if (tree.length <= size) tree = new Float64Array(2 * size + 2);
  const sums = tree.fill(0, 0, size + 1);
  let cost = 0;
  for (let i = 0; i < row.length; i++) {
    const first = firstEnd[2 * row[i] + UP];
    for (let end = first; end !== NONE; end = nextEnd[end]) {
      for (let k = size - 1 - position[far[end]]; k > 0; k -= k & -k) cost += sums[k] * thickness[end];
    }
    for (let end = first; end !== NONE; end = nextEnd[end]) {
      for (let k = size - position[far[end]]; k <= size; k += k & -k) sums[k] += thickness[end];
    }
  }
  if (hierarchy.problem.hasPorts) {
    for (const v of row) cost += crossingsAtPorts(hierarchy, v, UP);
    for (const v of above) cost += crossingsAtPorts(hierarchy, v, DOWN);
  }
  hierarchy.work += 3 * (size + row.length);
  pulse(size);
  return cost;
}

function crossingsAtPorts(hierarchy: Hierarchy, vertex: number, side: Heading): number {
  const { firstEnd, nextEnd, far, position, port, thickness } = hierarchy;
  const first = firstEnd[2 * vertex + side];
  let cost = 0;
  for (let end = first; end !== NONE; end = nextEnd[end]) {
    if (port[end] === 0) continue;
    for (let other = first; other !== NONE; other = nextEnd[other]) {
      const crosses = (port[end] - port[other]) * (position[far[end]] - position[far[other]]) < 0;
      // A pair is met from both of its ends, unless one of them has no port.
      if (crosses) cost += thickness[end] * thickness[other] * (port[other] === 0 ? 1 : 0.5);
      hierarchy.work++;
    }
  }
  return cost === 0 ? 0 : cost * portFactor(hierarchy, vertex, side);
}

/** What one link adds to the total. */
export function linkCost(hierarchy: Hierarchy, index: number): number {
  const { problem, far, kind, layer, position, firstEnd } = hierarchy;
  const link = problem.links[index];
  let cost = LENGTH_COST * link.pull * (layer[link.lower] - layer[link.upper]);
  for (let end = hierarchy.linkEnd[index]; ; end = firstEnd[2 * far[end] + DOWN]) {
    const v = far[end];
    cost += segmentCost(hierarchy, end);
    if (kind[v] !== DUMMY) return cost;
    cost += groupCost(problem, link, hierarchy.inside[v]);
    for (const { first, second } of problem.flatsIn[layer[v]]) {
      if (position[first] === NONE || position[second] === NONE) continue;
      if (position[first] < position[v] !== position[second] < position[v]) cost += FLAT_COST;
    }
  }
}

function segmentCost(hierarchy: Hierarchy, own: number): number {
  const { firstEnd, nextEnd, far, position, port, thickness } = hierarchy;
  const upper = far[own ^ 1];
  const lower = far[own];
  const row = hierarchy.layers[hierarchy.layer[upper]];
  const from = position[upper];
  const to = position[lower];
  let crossed = 0;
  for (let i = 0; i < row.length; i++) {
    for (let end = firstEnd[2 * row[i] + DOWN]; end !== NONE; end = nextEnd[end]) {
      const above = i - from;
      const below = position[far[end]] - to;
      if (above * below < 0) crossed += thickness[end];
      else if (above === 0 && (port[end] - port[own]) * below < 0) {
        crossed += thickness[end] * portFactor(hierarchy, upper, DOWN);
      } else if (below === 0 && (port[end ^ 1] - port[own ^ 1]) * above < 0) {
        crossed += thickness[end] * portFactor(hierarchy, lower, UP);
      }
    }
  }
  hierarchy.work += row.length;
  return (crossed + hierarchy.drift * Math.abs(hierarchy.x[upper] - hierarchy.x[lower])) * thickness[own];
}
