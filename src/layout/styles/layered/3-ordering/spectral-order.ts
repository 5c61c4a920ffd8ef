// Sweeps see two layers at a time, so they cannot undo a twist or a fold of the whole drawing. Here all nodes are
// laid on one line, across the flow, so that edges are short; and edges that are short across the flow cross few others.
import { incidenceOf, type Adjacency } from '../../../../graph/adjacency';
import { fillDistances } from '../../../../graph/breadth-first';
import { pulse } from '../../../../model/pulse';
import type { Random } from '../../../../model/random';
import { DUMMY, type Hierarchy } from './hierarchy';
import { NONE, type OrderingProblem } from './problem';

const PIVOTS = 6;
const POWER_STEPS = 6;
/** Over-relaxation: a node goes this many times the way to the mean, which carries a change further in each step. */
const OVERSHOOT = 1.6;
const STEPS_PER_SPREADING = 6;
const NODES_PER_BIN = 4;

export class SpectralOrder {
  private readonly graph: Adjacency;

  constructor(private readonly problem: OrderingProblem) {
    this.graph = adjacencyOfNodes(problem);
  }

  /**
   * A key for each vertex. With `isUpright` all layers are centred on one line, which suits a graph that is much longer
   * than wide: its shortest line would run along the flow.
   */
  keys(hierarchy: Hierarchy, random: Random, steps: number, isUpright: boolean): Float64Array {
    const x = principalAxis(this.distancesFromPivots(random));
    const below = new Float64Array(Math.ceil(x.length / NODES_PER_BIN) + 2);
    for (let step = 0; step < steps; step++) {
      if (step % STEPS_PER_SPREADING === 0) {
        if (isUpright) centreLayers(this.problem, x);
        spreadEvenly(x, below);
      }
      pulse(x.length);
      smooth(this.graph, x);
    }
    hierarchy.work += ((PIVOTS + steps) * (x.length + this.graph.neighbours.length)) >> 2;
    return withDummies(hierarchy, x);
  }

  /** Each pivot is the furthest from those before. What a distance says of the layers is taken out. */
  private distancesFromPivots(random: Random): Float64Array[] {
    const nearest = new Float64Array(this.problem.parent.length).fill(Infinity);
    let pivot = random.below(nearest.length);
    return Array.from({ length: PIVOTS }, () => {
      const distances = distancesFrom(this.graph, pivot);
      pivot = furthestOf(nearest, distances);
      centreLayers(this.problem, distances);
      return distances;
    });
  }
}

/** A group is next to its members. */
function adjacencyOfNodes({ links, flatsIn, parent }: OrderingProblem): Adjacency {
  const pairs = links.map(({ upper, lower }) => ({ tail: upper, head: lower }));
  for (const { first, second } of flatsIn.flat()) pairs.push({ tail: first, head: second });
  parent.forEach((group, v) => group !== NONE && pairs.push({ tail: group, head: v }));
  return incidenceOf(parent.length, pairs);
}

/** From 1. What the pivot does not reach follows piece by piece. */
function distancesFrom(graph: Adjacency, pivot: number): Float64Array {
  const distances = new Float64Array(graph.first.length - 1).fill(Infinity);
  const queue = new Int32Array(distances.length);
  for (
    let source = pivot, start = 1, next = 0;
    source >= 0;
    source = next = distances.indexOf(Infinity, next)
  )
    start = distances[fillDistances(graph, distances, source, { start, queue })];
  return distances;
}

/** Lowers `nearest` to the distances, and returns where it is then greatest. */
function furthestOf(nearest: Float64Array, distances: Float64Array): number {
  let furthest = 0;
  for (let v = 0; v < nearest.length; v++) {
    if (distances[v] < nearest[v]) nearest[v] = distances[v];
    if (nearest[v] > nearest[furthest]) furthest = v;
  }
  return furthest;
}

function centreLayers({ layer, layerCount }: OrderingProblem, x: Float64Array): void {
  const sum = new Float64Array(layerCount);
  const count = new Int32Array(layerCount);
  for (let v = 0; v < x.length; v++) {
    sum[layer[v]] += x[v];
    count[layer[v]]++;
  }
  for (let v = 0; v < x.length; v++) x[v] -= sum[layer[v]] / count[layer[v]];
}

/** The mix of the columns that varies most, by power iteration. */
function principalAxis(columns: readonly Float64Array[]): Float64Array {
  const x = columns[0].slice();
  for (let step = 0; step < POWER_STEPS; step++) {
    const norm = Math.sqrt(dot(x, x)) || 1;
    const shares = columns.map((column) => dot(column, x) / norm);
    x.fill(0);
    columns.forEach((column, i) => addMultiple(x, column, shares[i]));
  }
  return x;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addMultiple(sum: Float64Array, values: Float64Array, factor: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * values[i];
}

/** Replaces each value by about its rank, read from a histogram. Else smoothing would pile most nodes on one spot. */
function spreadEvenly(x: Float64Array, below: Float64Array): void {
  let least = Infinity;
  let most = -Infinity;
  for (let v = 0; v < x.length; v++) {
    if (x[v] < least) least = x[v];
    if (x[v] > most) most = x[v];
  }
  const scale = (below.length - 2) / (most - least || 1);
  below.fill(0);
  for (let v = 0; v < x.length; v++) below[((x[v] = (x[v] - least) * scale) | 0) + 1]++;
  for (let bin = 1; bin < below.length; bin++) below[bin] += below[bin - 1];
  for (let v = 0; v < x.length; v++) {
    const bin = x[v] | 0;
    x[v] = below[bin] + (x[v] - bin) * (below[bin + 1] - below[bin]);
  }
}

/** Moves each node towards the mean of its neighbours. */
function smooth({ first, neighbours }: Adjacency, x: Float64Array): void {
  for (let v = 0; v < x.length; v++) {
    let sum = x[v];
    for (let k = first[v]; k < first[v + 1]; k++) sum += x[neighbours[k]];
    x[v] += OVERSHOOT * (sum / (first[v + 1] - first[v] + 1) - x[v]);
  }
}

/** Each edge runs straight. */
function withDummies(hierarchy: Hierarchy, x: Float64Array): Float64Array {
  const { problem, kind, item, layer } = hierarchy;
  const key = new Float64Array(hierarchy.vertexCount);
  key.set(x);
  for (let v = x.length; v < key.length; v++) {
    if (kind[v] !== DUMMY) continue;
    const { upper, lower } = problem.links[item[v]];
    key[v] = x[upper] + ((x[lower] - x[upper]) * (layer[v] - layer[upper])) / (layer[lower] - layer[upper]);
  }
  return key;
}
