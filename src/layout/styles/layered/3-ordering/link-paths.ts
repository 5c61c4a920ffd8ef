import { LENGTH_COST, linkCost } from './cost';
import type { CostRow, GapCosts } from './gap-costs';
import type { Hierarchy } from './hierarchy';
import { DOWN, UP } from './problem';

/** Lays a lifted link along its cheapest way between its nodes, and returns what it costs. */
export function layCheapest(hierarchy: Hierarchy, costs: GapCosts, index: number): number {
  const link = hierarchy.problem.links[index];
  const [top, bottom] = [hierarchy.layer[link.upper] + 1, hierarchy.layer[link.lower] - 1];
  if (top > bottom) {
    hierarchy.layLink(index, { gaps: [], xs: undefined });
    return linkCost(hierarchy, index);
  }
  costs.recycle();
  hierarchy.focus = (hierarchy.x[link.upper] + hierarchy.x[link.lower]) >> 1;
  const rows: CostRow[] = [];
  for (let layer = top; layer <= bottom; layer++) {
    const row =
      layer === top
        ? costs.fromVertex(link.upper, link.upperPort, DOWN, link.thickness)
        : costs.advance(rows[rows.length - 1], layer - 1, DOWN, link.thickness);
    costs.addDummyCosts(row, layer, link);
    rows.push(row);
  }
  const gaps = rows.map(() => 0);
  let onward = costs.fromVertex(link.lower, link.lowerPort, UP, link.thickness);
  let share = (hierarchy.position[link.lower] + 0.5) / hierarchy.layers[bottom + 1].length;
  let cost = 0;
  for (let layer = bottom; layer >= top; layer--) {
    const size = hierarchy.layers[layer].length;
    const gap = (gaps[layer - top] = cheapestGap(rows[layer - top], onward, size, share * size));
    if (layer === bottom) cost = rows[layer - top][gap] + onward[gap];
    if (layer > top) onward = costs.fromGap(layer, gap, UP, link.thickness);
    share = (gap + 0.5) / (size + 1);
  }
  hierarchy.layLink(index, { gaps, xs: undefined });
  return cost + LENGTH_COST * link.pull * (gaps.length + 1);
}

/** The gap with the least sum of both rows; of several, the one nearest to `wanted`. */
function cheapestGap(first: CostRow, second: CostRow, size: number, wanted: number): number {
  let best = 0;
  let least = Infinity;
  for (let gap = 0; gap <= size; gap++) {
    const cost = first[gap] + second[gap];
    if (cost < least || (cost === least && Math.abs(gap - wanted) < Math.abs(best - wanted))) {
      least = cost;
      best = gap;
    }
  }
  return best;
}
