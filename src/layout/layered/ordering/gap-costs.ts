import { FLAT_COST, flatCost, groupToll, portFactor } from './cost';
import type { Hierarchy } from './hierarchy';
import { NONE, opposite, stepOf, type Link, type Side } from './plan';

/** A cost for each gap of a layer: gap g lies just left of the vertex at position g. It may be longer than that. */
export type Row = Float64Array;

export const FORBIDDEN = 2 ** 30;

/** Shortest paths through the layers, where crossing a segment is what costs. */
export class GapCosts {
  private readonly rows: Row[] = [];
  private rowsInUse: number = 0;
  private rise: Float64Array = new Float64Array(0);
  private previous: Int32Array = new Int32Array(0);
  private successor: Int32Array = new Int32Array(0);

  constructor(private readonly hierarchy: Hierarchy) {}

  /** All rows handed out so far may be used again. */
  recycle(): void {
    this.rowsInUse = 0;
  }

  /** Its content is arbitrary. */
  newRow(layer: number): Row {
    const size = this.hierarchy.layers[layer].length + 1;
    const index = this.rowsInUse++;
    if (index === this.rows.length || this.rows[index].length < size) {
      this.rows[index] = new Float64Array(size + (size >> 1) + 8);
    }
    this.hierarchy.work += 8;
    return this.rows[index];
  }

  /** What one segment costs from a vertex to each gap of the next layer. */
  fromVertex(vertex: number, port: number, side: Side, thickness: number): Row {
    const { hierarchy } = this;
    const factor = portFactor(hierarchy, vertex, side);
    return this.fromPlace(hierarchy.layer[vertex], hierarchy.position[vertex], port, factor, side, thickness);
  }

  fromGap(layer: number, gap: number, side: Side, thickness: number): Row {
    return this.fromPlace(layer, gap - 0.5, 0, 1, side, thickness);
  }

  private fromPlace(
    layer: number,
    place: number,
    ownPort: number,
    factor: number,
    side: Side,
    own: number,
  ): Row {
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
   * The cheapest way to each gap of the next layer, given what each gap of this one costs. It takes linear time.
   *
   * As the goal moves right past a segment, all starts right of that segment get cheaper by the same amount. So a
   * start that is no cheaper than one to its right is never needed again; the others rise from left to right, and
   * only the differences between them are kept.
   */
  advance(costs: Row, layer: number, side: Side, own: number): Row {
    const { firstEnd, nextEnd, far, position, thickness } = this.hierarchy;
    const target = this.hierarchy.layers[layer + stepOf(side)];
    const row = this.newRow(layer + stepOf(side));
    const back = opposite(side);
    let least = this.listStarts(costs, layer, side, own);
    const { rise, previous, successor } = this;
    row[0] = least;
    for (let j = 0; j < target.length; j++) {
      for (let end = firstEnd[2 * target[j] + back]; end !== NONE; end = nextEnd[end]) {
        const price = own * thickness[end];
        let start = position[far[end]] + 1;
        while (successor[start] !== start) start = successor[start] = successor[successor[start]];
        let difference = rise[start] - 2 * price;
        let before = previous[start];
        if (before === NONE) difference = -2 * price;
        while (before !== NONE && difference <= 0) {
          successor[before] = start;
          if (previous[before] !== NONE) difference += rise[before];
          before = previous[before];
        }
        previous[start] = before;
        rise[start] = difference;
        least += before === NONE ? price + difference : price;
      }
      row[j + 1] = least;
    }
    this.hierarchy.work += 2 * target.length;
    return row;
  }

  /** Sets up the useful starts for the leftmost goal, and returns the cost of the best. */
  private listStarts(costs: Row, layer: number, side: Side, own: number): number {
    const { firstEnd, nextEnd, thickness } = this.hierarchy;
    const source = this.hierarchy.layers[layer];
    if (this.rise.length <= source.length) {
      this.rise = new Float64Array(2 * source.length + 2);
      this.previous = new Int32Array(this.rise.length);
      this.successor = new Int32Array(this.rise.length);
    }
    const { rise, previous, successor } = this;
    let kept = source.length;
    let least = costs[kept];
    let passed = 0;
    successor[kept] = kept;
    for (let i = source.length - 1; i >= 0; i--) {
      for (let end = firstEnd[2 * source[i] + side]; end !== NONE; end = nextEnd[end])
        passed += thickness[end];
      const cost = costs[i] - own * passed;
      if (cost < least) {
        rise[kept] = least - cost;
        previous[kept] = i;
        kept = i;
        least = cost;
      }
      successor[i] = kept;
    }
    previous[kept] = NONE;
    return least + own * passed;
  }

  /** Adds what a bend of the link costs in each gap. */
  addBendCosts(row: Row, layer: number, link: Link): void {
    const { plan, inside, layers } = this.hierarchy;
    this.addFlatCosts(row, layer, NONE);
    if (plan.groups.length === 0) return;
    let group = NONE;
    let toll = groupToll(plan, link, group);
    row[0] += toll;
    for (let i = 0; i < layers[layer].length; i++) {
      if (inside[layers[layer][i]] !== group)
        toll = groupToll(plan, link, (group = inside[layers[layer][i]]));
      row[i + 1] += toll;
    }
    this.hierarchy.work += layers[layer].length;
  }

  /** What a lifted node costs in each gap, apart from its links. */
  nodeCosts(node: number, layer: number): Row {
    const { hierarchy } = this;
    const row = this.newRow(layer);
    const parent = hierarchy.plan.parent[node];
    for (let gap = hierarchy.layers[layer].length; gap >= 0; gap--) {
      row[gap] = hierarchy.groupOfGap(layer, gap) === parent ? 0 : FORBIDDEN;
    }
    this.addFlatCosts(row, layer, node);
    return row;
  }

  private addFlatCosts(row: Row, layer: number, node: number): void {
    const { plan, position, layers } = this.hierarchy;
    for (const flat of plan.flatsIn[layer]) {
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
