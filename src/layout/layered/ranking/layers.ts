import { hasMembers, isWithin, NO_NODE, type Diagram } from '../../../model/diagram';
import type { Connection } from '../connections';
import type { Frame } from '../frame';
import { incidenceOf, type Arc } from './arcs';
import { acyclicOrder } from './cycles';
import { narrowStrip } from './narrow';
import type { Extreme, RankSets } from './rank-sets';
import { shortestLayers } from './simplex';

/** How hard a group is pulled together, in edge weights: with layers that are chosen across groups, and without. */
const LOOSE_TENSION = 1;
const GROUP_TENSION = 256;
const MOST_TENSION = 2 ** 20;
const CROWDED_LAYER = 8;

export interface LayerRequest {
  diagram: Diagram;
  frame: Frame;
  connections: readonly Connection[];
  sets: RankSets;
  /** Each node's layer in an earlier drawing, or -1, and how hard it is held there, in edge weights. */
  earlier?: { layer: Int32Array; inertia: number };
  budget: number;
}

/** A layer from 0 for each plain node. */
export function assignLayers(request: LayerRequest): Int32Array {
  const { diagram, sets, earlier } = request;
  const { nodes } = diagram;
  const flow = flowArcs(request);
  // A group's own index stands for its top; its bottom and the other helpers come after the nodes.
  const network = { count: nodes.length + 1, arcs: [...flow] };
  addGroups(network, diagram, sets);
  if (earlier) addInertia(network, earlier.layer, earlier.inertia, sets.leader);
  addRoot(network, nodes.length);
  const solved = shortestLayers(network.count, network.arcs, request.budget);
  const top = nodes.reduce(
    (least, node, v) => (hasMembers(node) ? least : Math.min(least, solved[sets.leader[v]])),
    Infinity,
  );
  const layer = Int32Array.from(nodes, (node, v) => (hasMembers(node) ? 0 : solved[sets.leader[v]] - top));
  if (!earlier) spreadOverLayers(layer, flow, request);
  // Earlier layers that are held firmly are as narrow as they were; held slightly, they have gone back to the shortest.
  if (!earlier || earlier.inertia < 1)
    narrowStrip({ diagram, frame: request.frame, layer }, flow, sets.isBound);
  return layer;
}

interface Network {
  count: number;
  arcs: Arc[];
}

/** The edges and the extreme rank sets, as arcs without a cycle between leaders. */
function flowArcs({ diagram, connections, sets, earlier }: LayerRequest): Arc[] {
  const { leader, extremes } = sets;
  const arcs = connections
    .filter(({ tail, head, free }) => !free && leader[tail] !== leader[head])
    .map(({ tail, head, minLength, weight }) => ({
      tail: leader[tail],
      head: leader[head],
      length: minLength,
      weight,
    }));
  for (const extreme of extremes) {
    for (const arc of arcs) if (opposes(diagram, arc, extreme)) reverse(arc);
  }
  const all = arcs.concat(extremes.flatMap((extreme) => extremeArcs(diagram, leader, extreme)));
  const place = acyclicOrder(
    leader.length,
    all.concat(entranceArcs(diagram, connections, sets)),
    earlier?.layer,
  );
  for (const arc of all) if (place[arc.tail] > place[arc.head]) reverse(arc);
  return all;
}

/**
 * An edge that stops at a group's border, and ends at a member that has no other business there, is meant for the whole
 * group. These arcs lead on from such members to the others, so that a circle of groups is seen as one, and broken.
 */
function entranceArcs(
  { nodes, edges }: Diagram,
  connections: readonly Connection[],
  { leader, isAtTop }: RankSets,
): Arc[] {
  const entrances = new Set(
    connections
      .filter(
        ({ edge, head, free }) => !free && isAtTop[head] && edges[edge].targetGroup === nodes[head].parent,
      )
      .map(({ head }) => head),
  );
  const arcs = [...entrances].map((tail) => ({
    tail,
    head: nodes[tail].parent,
    length: 0,
    weight: Infinity,
  }));
  const isEntered = new Set(arcs.map(({ head }) => head));
  nodes.forEach(({ parent }, v) => {
    if (!isEntered.has(parent) || isAtTop[v]) return;
    isEntered.add(v);
    arcs.push({ tail: parent, head: leader[v], length: 0, weight: Infinity });
  });
  return arcs;
}

function reverse(arc: Arc): void {
  [arc.tail, arc.head] = [arc.head, arc.tail];
}

function opposes(diagram: Diagram, arc: Arc, { leader, side, scope }: Extreme): boolean {
  const [end, other] = side < 0 ? [arc.head, arc.tail] : [arc.tail, arc.head];
  return end === leader && isWithin(diagram, other, scope);
}

function extremeArcs(diagram: Diagram, leader: Int32Array, extreme: Extreme): Arc[] {
  return diagram.nodes.flatMap((node, v) => {
    if (hasMembers(node) || leader[v] === extreme.leader || !isWithin(diagram, v, extreme.scope)) return [];
    const [tail, head] = extreme.side < 0 ? [extreme.leader, leader[v]] : [leader[v], extreme.leader];
    return { tail, head, length: extreme.alone ? 1 : 0, weight: 0 };
  });
}

function addGroups(network: Network, { nodes, hints }: Diagram, { leader, isAtTop }: RankSets): void {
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
function addInertia(network: Network, earlier: Int32Array, weight: number, leader: Int32Array): void {
  const origin = network.count++;
  earlier.forEach((layer, v) => {
    if (layer < 0) return;
    const helper = network.count++;
    // The top of a drawing stays where it is, so a node that rose above it would move all the others.
    network.arcs.push({ tail: origin, head: leader[v], length: 0, weight: 0 });
    network.arcs.push(
      { tail: helper, head: leader[v], length: layer, weight },
      { tail: helper, head: origin, length: 0, weight },
    );
  });
}

/** Joins what is not connected, and lines up its tops. */
function addRoot({ count, arcs }: Network, root: number): void {
  const isHead = new Uint8Array(count);
  for (const { head } of arcs) isHead[head] = 1;
  for (let v = 0; v < count; v++)
    if (!isHead[v] && v !== root) arcs.push({ tail: root, head: v, length: 0, weight: 0 });
}

/** A node that is pulled equally both ways takes its highest layer, or an emptier one if that is among the fullest. */
function spreadOverLayers(layer: Int32Array, arcs: readonly Arc[], { diagram, sets }: LayerRequest): void {
  const { start, arcAt } = incidenceOf(layer.length, arcs);
  const population = new Int32Array(layer.reduce((a, b) => Math.max(a, b), 0) + 1);
  diagram.nodes.forEach((node, v) => (population[layer[v]] += hasMembers(node) ? 0 : 1));
  const crowded = Math.max(CROWDED_LAYER, 0.7 * population.reduce((a, b) => Math.max(a, b)));
  diagram.nodes.forEach((node, v) => {
    if (hasMembers(node) || node.parent !== NO_NODE || sets.isBound[v]) return;
    let [low, high, pull] = [0, Infinity, 0];
    for (let k = start[v]; k < start[v + 1]; k++) {
      const { tail, head, length, weight } = arcs[arcAt[k]];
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
