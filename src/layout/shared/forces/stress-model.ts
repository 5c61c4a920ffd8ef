import { finiteNumber } from '../../../formats/layout-attributes';
import { hasMembers } from '../../../model/diagram';
import { clamp } from '../../../model/geometry';
import { mean } from '../../../model/lists';
import type { Random } from '../../../model/random';
import type { Network } from './network';
import {
  choosePivots,
  fullModel,
  nearTerms,
  sparseModel,
  Terms,
  weakenAcross,
  type Pivots,
  type StressModel,
} from './terms';
import { PathMetric, type Metric } from './topology';

/** A group's inner shape matters more than its members' distances to the rest. */
const ACROSS_GROUPS = 0.15;
export const MAX_FULL_NODES = 1500;
const PIVOT_TERMS = 800_000;
const NEAR_NODES = 16;
const FEW_PIVOTS = 24;

interface Modelled {
  model: StressModel;
  pivots: Pivots;
}

export function modelOf(network: Network, random: Random): Modelled {
  const { model, pivots } = flatModelOf(network, random);
  if (network.groups.length > 0 && !network.diagram.hints.distances) {
    const family = Int32Array.from(network.diagram.nodes, (node, i) => (hasMembers(node) ? i : node.parent));
    for (const terms of [model.mutual, model.toPivots]) weakenAcross(terms, family, ACROSS_GROUPS);
  }
  return { model, pivots };
}

/** All pairs for a small graph, and the sparse model for a large one. */
function flatModelOf(network: Network, random: Random): Modelled {
  const { count } = network;
  const { distances } = network.diagram.hints;
  const metric = distances ? attributeMetric(network, distances) : new PathMetric(network);
  if (count <= MAX_FULL_NODES) {
    return { model: fullModel(metric, random), pivots: choosePivots(metric, FEW_PIVOTS, random) };
  }
  const pivots = choosePivots(metric, clamp(PIVOT_TERMS / count, 40, 200), random);
  const near = distances ? new Terms(0) : nearTerms(network, NEAR_NODES, random);
  return { model: sparseModel(near, pivots, random), pivots };
}

/** Euclidean distances between the nodes' standardised values. A missing value counts as the mean. */
function attributeMetric(network: Network, names: readonly string[]): Metric {
  const columns = names.map((name) => standardised(network, name));
  // Points of unit variance then spread over about the area that the nodes need.
  const scale = (0.35 * network.unit * Math.sqrt(network.leaves.length)) / Math.sqrt(columns.length);
  // Equal values would weigh infinitely, and their nodes cannot share a place.
  const least = network.unit / 3;
  return {
    count: network.count,
    fill(source: number, distances: Float64Array): void {
      for (let node = 0; node < distances.length; node++) {
        let squared = 0;
        for (const column of columns) squared += (column[node] - column[source]) ** 2;
        distances[node] = node === source ? 0 : Math.max(least, scale * Math.sqrt(squared));
      }
    },
  };
}

function standardised({ diagram, leaves, groups, count }: Network, name: string): Float64Array {
  const values = leaves.map((leaf) => finiteNumber(diagram.nodes[leaf].spec.attributes.get(name)));
  // Dividing first keeps the squares of huge values finite.
  const largest = values.reduce((most: number, value) => Math.max(most, Math.abs(value ?? 0)), 0) || 1;
  const given = values.flatMap((value) => (value === undefined ? [] : [value / largest]));
  const centre = mean(given);
  const deviation = Math.sqrt(mean(given.map((value) => (value - centre) ** 2)));
  const column = new Float64Array(count);
  if (deviation < 1e-12) return column;
  values.forEach((value, i) => {
    if (value !== undefined) column[leaves[i]] = (value / largest - centre) / deviation;
  });
  for (const group of groups.toReversed()) {
    column[group] = mean(diagram.nodes[group].children.map((child) => column[child]));
  }
  return column;
}
