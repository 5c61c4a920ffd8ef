// Ranking, or layer assignment, after Gansner, Koutsofios, North and Vo.
import { incidenceOf, type WeightedArc } from '../../../../graph/adjacency';
import { BUDGET } from '../../../../model/budgets';
import { hasMembers, isHeld, NO_NODE, type Diagram } from '../../../../model/diagram';
import type { LayeredInput } from '../input';
import type { PreviousLayers } from '../previous-layers';
import { narrowStrip } from './narrow';
import { networkSimplex } from './network-simplex';
import type { RankSets } from './rank-sets';

/** How hard a group is pulled together, in edge weights: with layers that are chosen across groups, and without. */
const LOOSE_TENSION = 1;
const GROUP_TENSION = 256;
const MOST_TENSION = 2 ** 20;
const CROWDED_LAYER = 8;

/** In edge weights: more than any node is usually pulled by, and less than anything. */
const INERTIAS = [16, 1 / 1024];
/** Of a node that the hand placed: more than a group pulls. */
const HELD_INERTIA = 1024;

/** A layer from 0 for each plain node. After an earlier drawing there are two rankings: the nearest and the shortest. */
export function rankNodes(
  input: LayeredInput,
  arcs: readonly WeightedArc[],
  previous?: PreviousLayers,
): Int32Array[] {
  input.context.progress('Layering', 0);
  if (!previous) return [assignLayers(input, arcs)];
  return INERTIAS.map((inertia) => assignLayers(input, arcs, { layer: previous.layer, inertia }));
}

function assignLayers(
  input: LayeredInput,
  flow: readonly WeightedArc[],
  previous?: { layer: Int32Array; inertia: number },
): Int32Array {
  const { diagram, sets, connections } = input;
  const { nodes } = diagram;
  // A group's own index stands for its top; its bottom and the other helpers come after the nodes.
  const network = { count: nodes.length + 1, arcs: [...flow] };
  addGroups(network, diagram, sets);
  if (previous) addInertia(network, previous.layer, previous.inertia, input);
  addRoot(network, nodes.length);
  const solved = networkSimplex(
    network.count,
    network.arcs,
    BUDGET.ranking(nodes.length + connections.length, previous !== undefined),
  );
  const top = nodes.reduce(
    (least, node, v) => (hasMembers(node) ? least : Math.min(least, solved[sets.leader[v]])),
    Infinity,
  );
  const layer = Int32Array.from(nodes, (node, v) => (hasMembers(node) ? 0 : solved[sets.leader[v]] - top));
  if (!previous) spreadOverLayers(layer, flow, input);
  // Earlier layers that are held firmly are as narrow as they were; held slightly, they have gone back to the shortest.
  if (!previous || (previous.inertia < 1 && !input.context.arranged))
    narrowStrip({ diagram, frame: input.frame, layer }, flow, sets.isBound);
  return layer;
}

interface RankingGraph {
  count: number;
  arcs: WeightedArc[];
}

function addGroups(network: RankingGraph, { nodes, hints }: Diagram, { leader, isAtTop }: RankSets): void {
  // A group holds together more firmly than all round it, or it would be stretched to make them shorter.
  const tension = new Float64Array(nodes.length).fill(hints.globalRanks ? LOOSE_TENSION : GROUP_TENSION);
  const bottom = leader.slice();
  nodes.forEach((node, v) => {
    if (hasMembers(node)) {
      if (node.parent !== NO_NODE && !hints.globalRanks)
        tension[v] = Math.min(MOST_TENSION, 2 * tension[node.parent]);
      bottom[v] = network.count++;
      network.arcs.push({ tail: v, head: bottom[v], length: 0, weight: tension[v] });
    }
    if (node.parent === NO_NODE) return;
    network.arcs.push(
      { tail: node.parent, head: leader[v], length: 0, weight: isAtTop[v] * tension[node.parent] },
      { tail: bottom[v], head: bottom[node.parent], length: 0, weight: 0 },
    );
  });
}

/** A helper above both a node and its old layer is pulled down by both, which costs their distance. */
function addInertia(
  network: RankingGraph,
  previous: Int32Array,
  inertia: number,
  { diagram, sets: { leader }, context }: LayeredInput,
): void {
  const origin = network.count++;
  previous.forEach((layer, v) => {
    if (layer < 0) return;
    const helper = network.count++;
    const weight = context.arranged && isHeld(diagram.nodes[v]) ? HELD_INERTIA : inertia;
    // The top of a drawing stays where it is, so a node that rose above it would move all the others.
    if (!context.arranged) network.arcs.push({ tail: origin, head: leader[v], length: 0, weight: 0 });
    network.arcs.push(
      { tail: helper, head: leader[v], length: layer, weight },
      { tail: helper, head: origin, length: 0, weight },
    );
  });
}

/** Joins what is not connected, and lines up its tops. */
function addRoot({ count, arcs }: RankingGraph, root: number): void {
  const isHead = new Uint8Array(count);
  for (const { head } of arcs) isHead[head] = 1;
  for (let v = 0; v < count; v++)
    if (!isHead[v] && v !== root) arcs.push({ tail: root, head: v, length: 0, weight: 0 });
}

/** A node that is pulled equally both ways takes its highest layer, or an emptier one if that is among the fullest. */
function spreadOverLayers(
  layer: Int32Array,
  arcs: readonly WeightedArc[],
  { diagram, sets }: LayeredInput,
): void {
  const { first, linkAt } = incidenceOf(layer.length, arcs);
  const population = new Int32Array(layer.reduce((a, b) => Math.max(a, b), 0) + 1);
  diagram.nodes.forEach((node, v) => (population[layer[v]] += hasMembers(node) ? 0 : 1));
  const crowded = Math.max(CROWDED_LAYER, 0.7 * population.reduce((a, b) => Math.max(a, b)));
  diagram.nodes.forEach((node, v) => {
    if (hasMembers(node) || node.parent !== NO_NODE || sets.isBound[v]) return;
    let [low, high, pull] = [0, Infinity, 0];
    for (let k = first[v]; k < first[v + 1]; k++) {
      const { tail, head, length, weight } = arcs[linkAt[k]];
      if (head === v) low = Math.max(low, layer[tail] + length);
      else high = Math.min(high, layer[head] - length);
      pull += head === v ? -weight : weight;
    }
    if (pull !== 0 || high === Infinity) return;
    population[layer[v]]--;
    layer[v] = low;
    for (let at = low; at <= high && population[low] >= crowded; at++)
      if (population[at] < population[layer[v]]) layer[v] = at;
    population[layer[v]]++;
  });
}
