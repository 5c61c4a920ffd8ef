// The terms of the stress function: weight * (distance - ideal)^2 over pairs of nodes.
import { mean } from '../../../model/lists';
import { pulse } from '../../../model/pulse';
import type { Random } from '../../../model/random';
import { distanceBetween, type Positions } from './positions';
import type { Metric, Topology } from './topology';

export class Terms {
  size: number = 0;
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly ideal: Float32Array;
  readonly weight: Float32Array;

  constructor(capacity: number) {
    this.first = new Int32Array(capacity);
    this.second = new Int32Array(capacity);
    this.ideal = new Float32Array(capacity);
    this.weight = new Float32Array(capacity);
  }

  /** `standsFor` is the number of pairs that the term replaces. */
  add(first: number, second: number, ideal: number, standsFor: number = 1): void {
    const at = this.size++;
    this.first[at] = first;
    this.second[at] = second;
    this.ideal[at] = ideal;
    this.weight[at] = standsFor / (ideal * ideal);
  }

  shuffle(random: Random): void {
    const { first, second, ideal, weight } = this;
    for (let i = this.size - 1; i > 0; i--) {
      if (i % 64 === 0) pulse();
      const j = random.below(i + 1);
      const a = first[i];
      const b = second[i];
      const distance = ideal[i];
      const strength = weight[i];
      first[i] = first[j];
      second[i] = second[j];
      ideal[i] = ideal[j];
      weight[i] = weight[j];
      first[j] = a;
      second[j] = b;
      ideal[j] = distance;
      weight[j] = strength;
    }
  }
}

export interface StressModel {
  readonly count: number;
  /** Terms that move both nodes. */
  readonly mutual: Terms;
  /** Terms that move only the first node; the second is a pivot that stands for its region. */
  readonly toPivots: Terms;
}

/** Distances from a few nodes that are spread over the graph. */
export interface Pivots {
  readonly nodes: number[];
  readonly rows: Float64Array[];
}

/** These are each the farthest from those before. The rest are drawn by distance, lest all lie on the rim. */
const FARTHEST_PIVOTS = 4;

export function choosePivots(metric: Metric, wanted: number, random: Random): Pivots {
  const pivots: Pivots = { nodes: [], rows: [] };
  const nearest = new Float64Array(metric.count).fill(Infinity);
  let next = random.below(metric.count);
  while (pivots.nodes.length < Math.min(wanted, metric.count)) {
    const row = new Float64Array(metric.count);
    metric.fill(next, row);
    pivots.nodes.push(next);
    pivots.rows.push(row);
    for (let i = 0; i < row.length; i++) nearest[i] = Math.min(nearest[i], row[i]);
    next = pivots.nodes.length < FARTHEST_PIVOTS ? indexOfLargest(nearest) : drawByWeight(nearest, random);
  }
  return pivots;
}

/** About the greatest distance of all. */
export function diameterOf({ rows }: Pivots): number {
  return rows[rows.length > 1 ? 1 : 0].reduce((a, b) => Math.max(a, b), 1);
}

function indexOfLargest(values: Float64Array): number {
  let largest = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[largest]) largest = i;
  return largest;
}

function drawByWeight(weights: Float64Array, random: Random): number {
  let rest = random.next() * mean(weights) * weights.length;
  for (let i = 0; i < weights.length; i++) if ((rest -= weights[i]) < 0) return i;
  return indexOfLargest(weights);
}

/** A term for every pair. */
export function fullModel(metric: Metric, random: Random): StressModel {
  const { count } = metric;
  const mutual = new Terms((count * (count - 1)) / 2);
  const row = new Float64Array(count);
  for (let a = 1; a < count; a++) {
    metric.fill(a, row);
    for (let b = 0; b < a; b++) mutual.add(a, b, row[b]);
  }
  mutual.shuffle(random);
  return { count, mutual, toPivots: new Terms(0) };
}

/** The sparse model of Ortmann, Klimenta and Brandes: terms for near pairs, and from every node to every pivot. */
export function sparseModel(near: Terms, { nodes, rows }: Pivots, random: Random): StressModel {
  const count = rows[0].length;
  const regions = nodes.map((): number[] => []);
  for (let v = 0; v < count; v++) {
    pulse();
    let nearest = 0;
    for (let p = 1; p < rows.length; p++) if (rows[p][v] < rows[nearest][v]) nearest = p;
    regions[nearest].push(rows[nearest][v]);
  }
  const toPivots = new Terms(count * nodes.length);
  nodes.forEach((pivot, p) => {
    pulse(count);
    const region = Float64Array.from(regions[p]).sort();
    for (let v = 0; v < count; v++) {
      if (v !== pivot) toPivots.add(v, pivot, rows[p][v], countUpTo(region, rows[p][v] / 2));
    }
  });
  near.shuffle(random);
  toPivots.shuffle(random);
  return { count, mutual: near, toPivots };
}

function countUpTo(sorted: Float64Array, limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Terms for all links, and for about `extra` further nodes near each node, found breadth first. */
export function nearTerms(topology: Topology, extra: number, random: Random): Terms {
  const { count, first, neighbours, linkAt, length, from, to } = topology;
  const terms = new Terms(from.length + count * extra);
  for (let link = 0; link < from.length; link++) terms.add(from[link], to[link], length[link]);
  const seenFrom = new Int32Array(count).fill(-1);
  const reached = new Float64Array(count);
  for (let source = 0; source < count; source++) {
    pulse();
    const queue: number[] = [];
    seenFrom[source] = source;
    for (let at = first[source]; at < first[source + 1]; at++) {
      seenFrom[neighbours[at]] = source;
      reached[neighbours[at]] = length[linkAt[at]];
      queue.push(neighbours[at]);
    }
    const full = queue.length + extra;
    for (let head = 0; head < queue.length && queue.length < full; head++) {
      const node = queue[head];
      const degree = first[node + 1] - first[node];
      // A hub has more neighbours than fit, and each of them should meet a different few.
      const offset = random.below(degree);
      for (let i = 0; i < degree && queue.length < full; i++) {
        const at = first[node] + ((offset + i) % degree);
        const other = neighbours[at];
        if (seenFrom[other] === source) continue;
        seenFrom[other] = source;
        reached[other] = reached[node] + length[linkAt[at]];
        queue.push(other);
        // The pair is mostly found again from its other end.
        terms.add(source, other, reached[other], 0.5);
      }
    }
  }
  return terms;
}

/** Multiplies the weight of the terms whose nodes are in different classes. */
export function weakenAcross(
  { size, first, second, weight }: Terms,
  classOf: Int32Array,
  factor: number,
): void {
  for (let i = 0; i < size; i++) if (classOf[first[i]] !== classOf[second[i]]) weight[i] *= factor;
}

export function termCount({ mutual, toPivots }: StressModel): number {
  return mutual.size + toPivots.size;
}

/** The stress when all ideal distances are multiplied by `scale`, and the scale at which it is least. */
export function measureStress(
  model: StressModel,
  positions: Positions,
  scale: number,
): { stress: number; bestScale: number } {
  let [stress, drawn, wanted] = [0, 0, 0];
  for (const { size, first, second, ideal, weight } of [model.mutual, model.toPivots]) {
    for (let i = 0; i < size; i++) {
      const distance = distanceBetween(positions, first[i], second[i]);
      stress += weight[i] * (distance / scale - ideal[i]) ** 2;
      drawn += weight[i] * distance * ideal[i];
      wanted += weight[i] * ideal[i] * ideal[i];
    }
  }
  return { stress, bestScale: wanted > 0 ? drawn / wanted : 1 };
}
