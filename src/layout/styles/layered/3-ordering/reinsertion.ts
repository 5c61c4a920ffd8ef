// A local search for fewer crossings, by removing nodes and inserting them again.
import type { Random } from '../../../../model/random';
import { LENGTH_COST, linkCost } from './cost';
import { FORBIDDEN, GapCosts, type CostRow } from './gap-costs';
import type { Hierarchy, LinkGaps } from './hierarchy';
import { layCheapest } from './link-paths';
import { DOWN, NONE, stepOf, UP, type Heading, type Link } from './problem';

/** How many layers a node may move at once. */
const REACH = 2;

/** What a lifted node would cost in each gap of each layer that it may take. */
interface CostTable {
  top: number;
  rows: CostRow[];
}

interface Lifted {
  nodes: { node: number; layer: number; gap: number; x: number }[];
  links: { link: number; course: LinkGaps }[];
  cost: number;
}

/**
 * The move of the local search: a few connected nodes are lifted out with their edges, and put back one by one, each
 * in the layer and gap where it and its edges cost least. Edges take their cheapest way through the layers, and a node
 * looks ahead to where its lifted neighbours could go. So whole paths and twigs can jump across the drawing.
 */
export class Reinsertion {
  private readonly costs: GapCosts;
  private readonly visited: Int32Array;
  private visit: number = 0;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly random: Random,
  ) {
    this.costs = new GapCosts(hierarchy);
    this.visited = new Int32Array(hierarchy.problem.parent.length);
  }

  /** Keeps the result if the cost rises by no more than `tolerance`, and it `isWanted`. Returns the change of the cost. */
  tryNodes(nodes: readonly number[], tolerance: number, isWanted?: () => boolean): number {
    const lifted = this.lift(nodes);
    let change = -lifted.cost;
    for (let i = 0; i < nodes.length && change <= tolerance; i++) {
      change += this.insert(nodes[i], tolerance - change);
    }
    if (change <= tolerance && (!isWanted || isWanted())) return change;
    this.restore(lifted);
    return 0;
  }

  /** The same for one link. */
  tryLink(link: number, tolerance: number): number {
    const before = linkCost(this.hierarchy, link);
    const course = this.hierarchy.liftLink(link);
    const change = layCheapest(this.hierarchy, this.costs, link) - before;
    if (change <= tolerance) return change;
    this.hierarchy.liftLink(link);
    this.hierarchy.layLink(link, course);
    return 0;
  }

  private lift(nodes: readonly number[]): Lifted {
    const { hierarchy, costs } = this;
    const lifted: Lifted = { nodes: [], links: [], cost: 0 };
    for (const node of nodes) {
      for (const link of hierarchy.problem.linksAt[node]) {
        if (hierarchy.linkEnd[link] === NONE) continue;
        lifted.cost += linkCost(hierarchy, link);
        lifted.links.push({ link, course: hierarchy.liftLink(link) });
      }
    }
    for (const node of nodes) {
      const [layer, gap] = [hierarchy.layer[node], hierarchy.position[node]];
      lifted.nodes.push({ node, layer, gap, x: hierarchy.x[node] });
      hierarchy.remove(node);
      lifted.cost += costs.nodeCost(node, layer, gap, hierarchy.x[node]);
    }
    return lifted;
  }

  private restore({ nodes, links }: Lifted): void {
    const { hierarchy } = this;
    for (const { link } of links) if (hierarchy.linkEnd[link] !== NONE) hierarchy.liftLink(link);
    for (const { node } of nodes) if (hierarchy.position[node] !== NONE) hierarchy.remove(node);
    for (const { node, layer, gap, x } of nodes.reverse()) hierarchy.insert(node, layer, gap, x);
    for (const { link, course } of links.reverse()) hierarchy.layLink(link, course);
  }

  /** Returns what the node and its links to present nodes cost, or infinity if it foresees more than `allowance`. */
  private insert(node: number, allowance: number): number {
    const { hierarchy, costs } = this;
    costs.recycle();
    this.visit++;
    if (hierarchy.drift > 0) hierarchy.focus = this.middleOfNeighbours(node);
    const { layer, gap, least } = this.cheapestPlace(this.tableOf(node));
    if (least > allowance) return Infinity;
    let cost = costs.nodeCost(node, layer, gap, hierarchy.xOfGap(layer, gap));
    hierarchy.insert(node, layer, gap);
    for (const index of hierarchy.problem.linksAt[node]) {
      const { upper, lower } = hierarchy.problem.links[index];
      if (hierarchy.position[upper + lower - node] !== NONE) cost += layCheapest(hierarchy, costs, index);
    }
    return cost;
  }

  private middleOfNeighbours(node: number): number {
    const { problem, x } = this.hierarchy;
    const xs = problem.linksAt[node]
      .map((link) => x[problem.links[link].upper + problem.links[link].lower - node])
      .sort((a, b) => a - b);
    return xs.length === 0 ? x[node] : (xs[xs.length >> 1] + xs[(xs.length - 1) >> 1]) >> 1;
  }

  private cheapestPlace({ top, rows }: CostTable): { layer: number; gap: number; least: number } {
    const best = { layer: top, gap: 0, least: FORBIDDEN };
    let ties = 0;
    for (let layer = top; layer < top + rows.length; layer++) {
      const row = rows[layer - top];
      for (let gap = this.hierarchy.layers[layer].length; gap >= 0; gap--) {
        if (row[gap] > best.least) continue;
        ties = row[gap] < best.least ? 1 : ties + 1;
        if (ties > 1 && this.random.below(ties) > 0) continue;
        best.layer = layer;
        best.gap = gap;
        best.least = row[gap];
      }
    }
    return best;
  }

  /** The furthest layer on that side that leaves room for the node's neighbours. It recurses among lifted nodes only. */
  private limit(node: number, side: Heading): number {
    const { problem, layer, position } = this.hierarchy;
    const step = stepOf(side);
    let limit = Math.min(
      step * (side === UP ? problem.highest[node] : problem.lowest[node]),
      step * layer[node] + REACH,
    );
    for (const index of problem.linksAt[node]) {
      const link = problem.links[index];
      const other = side === UP ? link.upper : link.lower;
      if (other === node) continue;
      limit = Math.min(
        limit,
        step * (position[other] === NONE ? this.limit(other, side) : layer[other]) - link.minLength,
      );
    }
    return step * limit;
  }

  private tableOf(node: number): CostTable {
    const { problem, position } = this.hierarchy;
    this.visited[node] = this.visit;
    const table: CostTable = { top: this.limit(node, UP), rows: [] };
    for (let layer = table.top, bottom = this.limit(node, DOWN); layer <= bottom; layer++) {
      table.rows.push(this.costs.nodeCosts(node, layer));
    }
    for (const index of problem.linksAt[node]) {
      const link = problem.links[index];
      const other = link.upper + link.lower - node;
      const side = other === link.upper ? DOWN : UP;
      if (position[other] !== NONE) this.addFromPresent(table, link, other, side);
      else if (this.visited[other] !== this.visit) this.addFromLifted(table, link, this.tableOf(other), side);
    }
    return table;
  }

  private addFromPresent(table: CostTable, link: Link, node: number, side: Heading): void {
    const row = this.costs.fromVertex(
      node,
      side === DOWN ? link.upperPort : link.lowerPort,
      side,
      link.thickness,
    );
    this.spread(table, link, row, this.hierarchy.layer[node] + stepOf(side), side);
  }

  private addFromLifted(table: CostTable, link: Link, source: CostTable, side: Heading): void {
    const first = side === DOWN ? 0 : source.rows.length - 1;
    const row = this.costs.advance(source.rows[first], source.top + first, side, link.thickness);
    this.spread(table, link, row, source.top + first + stepOf(side), side, source);
  }

  /** Carries the cost of arriving in `from` on through the table. The link may also set out later, from `source`. */
  private spread(
    table: CostTable,
    link: Link,
    arrival: CostRow,
    from: number,
    side: Heading,
    source?: CostTable,
  ): void {
    const last = side === DOWN ? table.top + table.rows.length - 1 : table.top;
    const perLayer = LENGTH_COST * link.pull;
    for (let layer = from, row = arrival, length = perLayer; ; layer += stepOf(side), length += perLayer) {
      const size = this.hierarchy.layers[layer].length;
      const sums = rowAt(table, layer);
      if (sums) addInto(sums, row, length, size);
      if (layer === last) return;
      this.costs.addDummyCosts(row, layer, link);
      const starts = source && rowAt(source, layer);
      if (starts) lowerTo(row, starts, -length, size);
      row = this.costs.advance(row, layer, side, link.thickness);
    }
  }
}

function addInto(sums: CostRow, row: CostRow, extra: number, size: number): void {
  for (let gap = 0; gap <= size; gap++) sums[gap] += row[gap] + extra;
}

function lowerTo(row: CostRow, bounds: CostRow, extra: number, size: number): void {
  for (let gap = 0; gap <= size; gap++) if (bounds[gap] + extra < row[gap]) row[gap] = bounds[gap] + extra;
}

function rowAt({ top, rows }: CostTable, layer: number): CostRow | undefined {
  return layer >= top && layer < top + rows.length ? rows[layer - top] : undefined;
}
