// Freivalds's "A Nondifferentiable Optimization Approach to Ratio-Cut Partitioning": nodes stand on a line, and
// F = sum of c_ij |x_i - x_j| falls while H = sum of d_i d_j |x_i - x_j| stays 1. Every point of the line is a cut.
import { total, type WeightedGraph } from '../graph/weighted-graph';
import { pulse } from '../model/pulse';

export interface Cut {
  /** 0 or 1 for each node. */
  side: Uint8Array;
  /** The weight of the cut edges over the product of the two sides' weights; infinite when there is no cut. */
  ratio: number;
}

export interface Schedule {
  /** The first step, as a share of the line's length. */
  step: number;
  maxIterations: number;
  /** The share of the node weight that the lighter side must have. */
  minShare: number;
}

const MOMENTUM = 0.95;
const MAX_EQUAL = 200;
const MAX_OSCILLATIONS = 30;
const STEP_DIVISOR = 1.3;
/** A sort key holds a rounded position above a node's number, within the 53 bits of a double. */
const NODE_RANGE = 2 ** 23;
const POSITION_RANGE = 2 ** 29;
const ROUNDING = 1e-9;

/** Moves the nodes from `x`, and returns the best cut that it met. */
export function descend(graph: WeightedGraph, x: Float64Array, schedule: Schedule): Cut {
  const line = new Line(graph, schedule.minShare);
  const [velocity, next] = [new Float64Array(x.length), new Float64Array(x.length)];
  // A short run must cool sooner than the paper's, to end with as fine a step.
  const patience = Math.min(MAX_OSCILLATIONS, schedule.maxIterations / 40);
  let [step, equal, oscillations] = [schedule.step, 0, 0];
  line.normalise(x);
  let previous = line.sweep();
  for (let iteration = 0; iteration < schedule.maxIterations && equal < MAX_EQUAL; iteration++) {
    pulse(x.length / 16);
    for (let node = 0; node < x.length; node++) x[node] += velocity[node];
    line.stepDown(x, step, next);
    line.project(next);
    for (let node = 0; node < x.length; node++) {
      velocity[node] = MOMENTUM * velocity[node] + next[node] - x[node];
      x[node] = next[node];
    }
    const ratio = line.sweep();
    equal = Math.abs(ratio - previous) <= ROUNDING * ratio ? equal + 1 : 0;
    if (equal === 0 && ratio > previous && ++oscillations > patience) {
      step /= STEP_DIVISOR;
      oscillations = 0;
    }
    previous = ratio;
  }
  return line.best;
}

class Line {
  readonly best: Cut;
  private readonly order: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly keys: Float64Array;
  /** The subgradient of H. */
  private readonly outwards: Float64Array;
  /** A heavy node, which stands for many, moves less. */
  private readonly mobility: Float64Array;
  private readonly weight: number;
  private readonly meanCapacity: number;

  constructor(
    private readonly graph: WeightedGraph,
    private readonly minShare: number,
  ) {
    const { nodeCount, nodeWeights, edgeWeights } = graph;
    this.best = { side: new Uint8Array(nodeCount), ratio: Infinity };
    this.order = new Int32Array(nodeCount);
    this.placeOf = new Int32Array(nodeCount);
    this.keys = new Float64Array(nodeCount);
    this.outwards = new Float64Array(nodeCount);
    this.weight = total(nodeWeights);
    this.mobility = nodeWeights.map((weight) => 1 / Math.max((weight * nodeCount) / this.weight, 0.25));
    // Steps are as long as in a cubic graph with unit weights, whatever the degrees and weights.
    this.meanCapacity = total(edgeWeights) / nodeCount / 3;
  }

  /** Scales the line to H = 1. */
  normalise(x: Float64Array): void {
    const spread = this.measure(x);
    for (let node = 0; node < x.length; node++) x[node] /= spread || 1;
  }

  /** Writes where a step against the subgradient of F leads. */
  stepDown(x: Float64Array, step: number, next: Float64Array): void {
    const { first, neighbours, edgeWeights } = this.graph;
    const length = (step * rangeOf(x).length) / this.meanCapacity;
    for (let node = 0; node < x.length; node++) {
      let slope = 0;
      for (let at = first[node]; at < first[node + 1]; at++) {
        const other = x[neighbours[at]];
        slope += edgeWeights[at] * (Number(x[node] > other) - Number(x[node] < other));
      }
      next[node] = x[node] - length * slope * this.mobility[node];
    }
  }

  /** Goes along the subgradient of H until H = 1, taking the order of the nodes as fixed. */
  project(x: Float64Array): void {
    const { outwards, mobility } = this;
    const spread = this.measure(x);
    // Drawing the nodes together that way would turn their order over.
    if (spread > 1) {
      for (let node = 0; node < x.length; node++) x[node] /= spread;
      return;
    }
    let slope = 0;
    for (let node = 0; node < x.length; node++) slope += outwards[node] * outwards[node] * mobility[node];
    for (let node = 0; node < x.length; node++)
      x[node] += ((1 - spread) / slope) * outwards[node] * mobility[node];
  }

  /** The least ratio of a cut between two nodes that follow each other on the line. */
  sweep(): number {
    const { order, placeOf, weight, best } = this;
    const { first, neighbours, edgeWeights, nodeWeights } = this.graph;
    const lightest = Math.max(this.minShare, ROUNDING) * weight;
    let [capacity, before, least, leastAt] = [0, 0, Infinity, 0];
    for (let place = 0; place < order.length - 1; place++) {
      const node = order[place];
      for (let at = first[node]; at < first[node + 1]; at++)
        capacity += edgeWeights[at] * (2 * Number(placeOf[neighbours[at]] > place) - 1);
      before += nodeWeights[node];
      const ratio = capacity / (before * (weight - before));
      if (ratio >= least || before < lightest || weight - before < lightest) continue;
      least = ratio;
      leastAt = place;
    }
    if (least < best.ratio) {
      best.ratio = least;
      for (let node = 0; node < order.length; node++) best.side[node] = Number(placeOf[node] > leastAt);
    }
    return least;
  }

  /** Sorts the nodes, and returns H. */
  private measure(x: Float64Array): number {
    const { keys, order, placeOf, outwards, weight } = this;
    const { low, length } = rangeOf(x);
    const scale = POSITION_RANGE / (length || 1);
    for (let node = 0; node < x.length; node++)
      keys[node] = Math.floor((x[node] - low) * scale) * NODE_RANGE + node;
    keys.sort();
    let [before, spread] = [0, 0];
    for (let place = 0; place < x.length; place++) {
      const node = (keys[place] - Math.floor(keys[place] / NODE_RANGE) * NODE_RANGE) | 0;
      const own = this.graph.nodeWeights[node];
      order[place] = node;
      placeOf[node] = place;
      outwards[node] = own * (2 * before + own - weight);
      spread += outwards[node] * (x[node] - low);
      before += own;
    }
    return spread;
  }
}

function rangeOf(x: Float64Array): { low: number; length: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let node = 0; node < x.length; node++) {
    if (x[node] < low) low = x[node];
    if (x[node] > high) high = x[node];
  }
  return { low, length: high - low };
}
