// The rings of one level: of a group's members, or of the nodes outside all groups.
import { neighboursOf } from '../../../graph/adjacency';
import {
  clusterSubgraphs,
  firstNumbers,
  weightedGraph,
  type ClusterSubgraph,
  type WeightedGraph,
} from '../../../graph/weighted-graph';
import { BUDGET } from '../../../model/budgets';
import { hasMembers, NO_NODE, type Diagram, type DiagramNode } from '../../../model/diagram';
import type { LayoutContext } from '../../../model/phases';
import type { Level } from '../../shared/levels';
import { hasStarts, meanStart } from '../../shared/starts';
import { clustersAtStart, findClusters, hubOf } from './clusters';
import { circularOrder } from './order';
import { face, membersOfRing, ringOf, type Ring, type Seats } from './ring';

export function ringsOf(diagram: Diagram, level: Level, seats: Seats, context: LayoutContext): Ring[] {
  const plain = level.nodes.filter((node) => !hasMembers(diagram.nodes[node]));
  if (plain.length === 0) return [];
  const local = new Map(plain.map((node, index) => [node, index]));
  const edges = level.links.flatMap(({ edge }) => {
    const [source, target] = [local.get(edge.source), local.get(edge.target)];
    return source === undefined || target === undefined ? [] : [{ source, target }];
  });
  const graph = weightedGraph(plain.length, edges);
  const nodes = plain.map((node) => diagram.nodes[node]);
  const continues = context.continues === true && hasStarts(nodes);
  const discs = nodes.map((node, index) => ({
    start: node.start,
    size: seats.size[plain[index]] - growthOf(node),
  }));
  const clusters = continues
    ? clustersAtStart(graph, discs)
    : findClusters(graph, level.owner !== NO_NODE, context);
  return clusterSubgraphs(graph, clusters).map((piece) => {
    const cluster = { graph: piece.graph, nodes: piece.nodes.map((index) => plain[index]) };
    const share = ((context.effort ?? 1) * piece.nodes.length) / diagram.nodes.length;
    const ring = continues
      ? ringAtStart(diagram, cluster, seats)
      : freshRing(cluster, seats, share * BUDGET.ringSifting);
    faceStarts(diagram, ring, seats);
    return ring;
  });
}

/** How much wider its disc is than at its start. */
function growthOf({ width, height, startSize }: DiagramNode): number {
  return startSize ? (Math.hypot(width, height) - Math.hypot(startSize.width, startSize.height)) / 2 : 0;
}

function freshRing({ graph, nodes }: ClusterSubgraph, seats: Seats, work: number): Ring {
  const hub = hubOf(graph);
  const [rim] = clusterSubgraphs(
    graph,
    firstNumbers(graph.nodeCount).map((node) => Number(node === hub)),
  );
  const order = circularOrder(rim.graph, work).map((node) => nodes[rim.nodes[node]]);
  return ringOf(order, hub === undefined ? undefined : nodes[hub], seats);
}

/** Keeps the order of the earlier drawing. A new node goes beside a neighbour. */
function ringAtStart(diagram: Diagram, { graph, nodes }: ClusterSubgraph, seats: Seats): Ring {
  const hub = hubOf(graph);
  const members = nodes.map((node) => diagram.nodes[node]);
  const centre = meanStart(members);
  const known = members.map(({ start }) => start && Math.atan2(start.y - centre.y, start.x - centre.x));
  const angles = spreadAngles(graph, known);
  const rim = [...nodes.keys()].filter((index) => index !== hub).sort((a, b) => angles[a] - angles[b]);
  const order = rim.map((index) => nodes[index]);
  return ringOf(order, hub === undefined ? undefined : nodes[hub], seats);
}

/** Turns the ring, which stands at the origin, to its nodes' starts, and gives it a start of its own. */
function faceStarts({ nodes }: Diagram, ring: Ring, seats: Seats): void {
  const members = membersOfRing(ring);
  const centre = meanStart(members.map((node) => nodes[node]));
  const pulls = members.flatMap((node) => {
    const { start } = nodes[node];
    return start ? [{ node, way: { x: start.x - centre.x, y: start.y - centre.y } }] : [];
  });
  if (pulls.length === 0) return;
  face(ring, pulls, seats);
  const mean = (places: Float64Array): number =>
    pulls.reduce((sum, { node }) => sum + places[node], 0) / pulls.length;
  ring.start = { x: centre.x - mean(seats.x), y: centre.y - mean(seats.y) };
}

function spreadAngles(graph: WeightedGraph, known: readonly (number | undefined)[]): number[] {
  const angles = new Map(
    known.flatMap((angle, node) => (angle === undefined ? [] : [[node, angle] as const])),
  );
  for (const [node, angle] of angles)
    for (const other of neighboursOf(graph, node)) if (!angles.has(other)) angles.set(other, angle + 1e-6);
  return known.map((_, node) => angles.get(node) ?? 0);
}
