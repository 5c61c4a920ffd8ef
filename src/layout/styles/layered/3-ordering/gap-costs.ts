import { FLAT_COST, flatCost, groupCost, LAYER_CHANGE_COST, portFactor } from './cost';
import type { Hierarchy } from './hierarchy';
import { NONE, opposite, stepOf, type Heading, type Link } from './problem';
import { SuffixMinimum } from './suffix-minimum';

/** A cost for each gap of a layer: gap g lies just left of the vertex at position g. It may be longer than that. */
export type CostRow = Float64Array;

export const FORBIDDEN = 2 ** 30;

/** Shortest paths through the layers, where crossing a segment is what costs. */
export class GapCosts {
  private readonly rows: CostRow[] = [];
  private rowsInUse: number = 0;
  private readonly starts: SuffixMinimum = new SuffixMinimum();

  constructor(private readonly hierarchy: Hierarchy) {}

  /** All rows handed out so far may be used again. */
  recycle(): void {
    this.rowsInUse = 0;
  }

  /** Its content is arbitrary. */
  newRow(layer: number): CostRow {
    const size = this.hierarchy.layers[layer].length + 1;
    const index = this.rowsInUse++;
    if (index === this.rows.length || this.rows[index].length < size) {
      this.rows[index] = new Float64Array(size + (size >> 1) + 8);
    }
    this.hierarchy.work += 8;
    return this.rows[index];
  }

  /** What one segment costs from a vertex to each gap of the next layer. */
  fromVertex(vertex: number, port: number, side: Heading, thickness: number): CostRow {
    const { hierarchy } = this;
    const factor = portFactor(hierarchy, vertex, side);
    const layer = hierarchy.layer[vertex];
    const row = this.fromPlace(layer, hierarchy.position[vertex], port, factor, side, thickness);
    if (hierarchy.drift > 0) this.addTravel(row, layer + stepOf(side), hierarchy.x[vertex], thickness);
    return row;
  }

  fromGap(layer: number, gap: number, side: Heading, thickness: number): CostRow {
    const { hierarchy } = this;
    const row = this.fromPlace(layer, gap - 0.5, 0, 1, side, thickness);
    if (hierarchy.drift > 0)
      this.addTravel(row, layer + stepOf(side), hierarchy.xOfGap(layer, gap), thickness);
    return row;
  }

  private addTravel(row: CostRow, layer: number, x: number, thickness: number): void {
    const { hierarchy } = this;
    for (let gap = hierarchy.layers[layer].length; gap >= 0; gap--) {
      row[gap] += thickness * hierarchy.drift * Math.abs(hierarchy.xOfGap(layer, gap) - x);
    }
    hierarchy.work += hierarchy.layers[layer].length;
  }

  private fromPlace(
    layer: number,
    place: number,
    ownPort: number,
    factor: number,
    side: Heading,
    own: number,
  ): CostRow {
    const { firstEnd, nextEnd, far, position, port, thickness } = this.hierarchy;
    const target = this.hierarchy.layers[layer + stepOf(side)];
    const row = this.newRow(layer + stepOf(side));
    const back = opposite(side);
    let fromLeft = 0;
    let cost = 0;
    row[0] = 0;
    for (let j = 0; j < target.length; j++) {
      for (let end = firstEnd[2 * target[j] + back]; end !== NONE; end = nextEnd[end]) {
        let offset = position[far[end]] - place;
        let price = thickness[end];
        if (offset === 0) {
          offset = port[end ^ 1] - ownPort;
          price *= factor;
        }
        if (offset > 0) cost += price;
        else if (offset < 0) {
          cost -= price;
          fromLeft += price;
        }
      }
      row[j + 1] = cost;
    }
    for (let j = 0; j <= target.length; j++) row[j] = (row[j] + fromLeft) * own;
    this.hierarchy.work += target.length;
    return row;
  }

  /**
   * The cheapest way to each gap of the next layer, given what each gap of this one costs. It takes linear time: as
   * the goal moves right past a segment, all starts left of the segment get dearer and all right of it cheaper.
   */
  advance(costs: CostRow, layer: number, side: Heading, own: number): CostRow {
    const { hierarchy, starts } = this;
    const { firstEnd, nextEnd, far, position, thickness, drift } = hierarchy;
    const next = layer + stepOf(side);
    const target = hierarchy.layers[next];
    const row = this.newRow(next);
    const back = opposite(side);
    this.listStarts(costs, layer, side, own);
    row[0] = starts.least;
    for (let j = 0, passed = 0; j < target.length; j++) {
      for (let end = firstEnd[2 * target[j] + back]; end !== NONE; end = nextEnd[end]) {
        starts.tilt(position[far[end]] + 1, own * thickness[end]);
      }
      if (drift > 0)
        passed = this.travel(
          layer,
          passed,
          hierarchy.xOfGap(next, j),
          hierarchy.xOfGap(next, j + 1),
          own * drift,
        );
      row[j + 1] = starts.least;
    }
    hierarchy.work += (drift > 0 ? 4 : 2) * target.length;
    return row;
  }

  /** Moves the goal from one x to another, as if past a thin upright segment at every point. Returns the gaps passed. */
  private travel(layer: number, passed: number, from: number, to: number, price: number): number {
    const size = this.hierarchy.layers[layer].length;
    let at = from;
    for (let gap = passed; gap <= size; gap++) {
      const x = this.hierarchy.xOfGap(layer, gap);
      const reached = Math.min(x, to);
      if (reached > at) this.starts.tilt(gap, price * (reached - at));
      if (x >= to) return gap;
      at = Math.max(at, reached);
    }
    this.starts.least += price * (to - at);
    return size + 1;
  }

  /** What each start costs with the goal in the leftmost gap. */
  private listStarts(costs: CostRow, layer: number, side: Heading, own: number): void {
    const { hierarchy } = this;
    const { firstEnd, nextEnd, thickness } = hierarchy;
    const source = hierarchy.layers[layer];
    const values = this.starts.open(source.length + 1);
    let passed = 0;
    values[0] = costs[0];
    for (let i = 0; i < source.length; i++) {
      for (let end = firstEnd[2 * source[i] + side]; end !== NONE; end = nextEnd[end])
        passed += thickness[end];
      values[i + 1] = costs[i + 1] + own * passed;
    }
    if (hierarchy.drift > 0) this.addTravel(values, layer, hierarchy.xOfGap(layer + stepOf(side), 0), own);
    this.starts.close(source.length + 1);
  }

  /** Adds what a dummy node of the link costs in each gap. */
  addDummyCosts(row: CostRow, layer: number, link: Link): void {
    const { problem, inside, layers } = this.hierarchy;
    this.addFlatCosts(row, layer, NONE);
    if (problem.groups.length === 0) return;
    let group = NONE;
    let cost = groupCost(problem, link, group);
    row[0] += cost;
    for (let i = 0; i < layers[layer].length; i++) {
      if (inside[layers[layer][i]] !== group)
        cost = groupCost(problem, link, (group = inside[layers[layer][i]]));
      row[i + 1] += cost;
    }
    this.hierarchy.work += layers[layer].length;
  }

  /** What a lifted node costs in each gap, apart from its links. */
  nodeCosts(node: number, layer: number): CostRow {
    const { hierarchy } = this;
    const row = this.newRow(layer);
    const parent = hierarchy.problem.parent[node];
    const stray = layer === hierarchy.problem.layer[node] ? 0 : LAYER_CHANGE_COST;
    for (let gap = hierarchy.layers[layer].length; gap >= 0; gap--) {
      row[gap] = hierarchy.groupOfGap(layer, gap) === parent ? stray : FORBIDDEN;
      if (hierarchy.drift > 0)
        row[gap] += hierarchy.drift * hierarchy.crowding(node, layer, gap, hierarchy.xOfGap(layer, gap));
    }
    this.addFlatCosts(row, layer, node);
    return row;
  }

  /** The same for one gap, with the node at `x`. */
  nodeCost(node: number, layer: number, gap: number, x: number): number {
    const { hierarchy } = this;
    const stray = layer === hierarchy.problem.layer[node] ? 0 : LAYER_CHANGE_COST;
    const cost =
      hierarchy.drift > 0 ? stray + hierarchy.drift * hierarchy.crowding(node, layer, gap, x) : stray;
    if (hierarchy.problem.flatsIn[layer].length === 0) return cost;
    const row = this.newRow(layer).fill(0);
    this.addFlatCosts(row, layer, node);
    return cost + row[gap];
  }

  private addFlatCosts(row: CostRow, layer: number, node: number): void {
    const { problem, position, layers } = this.hierarchy;
    for (const flat of problem.flatsIn[layer]) {
      const [first, second] = [position[flat.first], position[flat.second]];
      if (first !== NONE && second !== NONE) {
        for (let gap = Math.min(first, second) + 1; gap <= Math.max(first, second); gap++)
          row[gap] += FLAT_COST;
        this.hierarchy.work += 1 + (Math.abs(first - second) >> 2);
      } else if (first !== second && (flat.first === node || flat.second === node)) {
        for (let gap = 0; gap <= layers[layer].length; gap++) {
          row[gap] +=
            first === NONE ? flatCost(flat, 2 * gap, 2 * second + 1) : flatCost(flat, 2 * first + 1, 2 * gap);
        }
      }
    }
  }
}
