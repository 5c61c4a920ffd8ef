// The circular layout of Freivalds's thesis: clusters on circles, and the graph of clusters laid out by another style.
import { degreeOf, neighboursOf } from '../../../graph/adjacency';
import { weightedGraph, type WeightedGraph } from '../../../graph/weighted-graph';
import { BUDGET } from '../../../model/budgets';
import { hasMembers, shiftNode, type Diagram } from '../../../model/diagram';
import { clamp, type Box } from '../../../model/geometry';
import { append } from '../../../model/lists';
import type { LayoutContext } from '../../../model/phases';
import { fitGroups } from '../../../normalise/groups';
import { levelsOf } from '../../shared/levels';
import { labelLength, marginsOf, sizeWithMargin } from '../../shared/margins';
import { hasStarts } from '../../shared/starts';
import { gapBetween } from './arrange';
import { ringLimit } from './clusters';
import { placeLevels } from './nest';
import { polish } from './polish';
import { face, membersOfRing, seat, type Ring, type Seats } from './ring';
import { ringsOf } from './rings';

/** Between the discs of two nodes. */
const NODE_GAP = 16;
/** For each edge a node beyond the first: wider rings let short chords pass the nodes between their ends. */
const CHORD_GAP = 20;
/** Of the usual limit to a ring's nodes. */
const OUTGROWN = 1.5;
const FACING_ROUNDS = 4;
const MAX_POLISHED_EDGES = 10_000;
/** In crossings. */
const HEAT = 0.5;

export function placeCircular(diagram: Diagram, context: LayoutContext): undefined {
  if (diagram.nodes.length === 0) return;
  const seats = seatsOf(diagram);
  const levels = levelsOf(diagram).map((level) => ({
    ...level,
    rings: ringsOf(diagram, level, seats, context),
  }));
  const rings = levels.flatMap((level) => level.rings);
  if (context.continues && !context.arranged && isOutgrown(diagram, rings))
    return placeCircular(diagram, { ...context, continues: false });
  const boxes = placeLevels(diagram, levels, context);
  for (const ring of rings) seat(ring, seats);
  const isWarm = hasStarts(diagram.nodes);
  if (!(isWarm && context.continues)) untangle(diagram, { rings, seats, boxes }, context);
  diagram.nodes.forEach((node, index) => {
    if (!hasMembers(node)) shiftNode(node, seats.x[index] - node.x, seats.y[index] - node.y);
  });
  fitGroups(diagram);
}

/** Whether new edges call for new rings: in a graph so small that the eye can follow, or on a ring grown too large. */
function isOutgrown({ nodes, edges }: Diagram, rings: readonly Ring[]): boolean {
  const touched = new Set(
    edges.flatMap(({ startRoute, source, target }) => (startRoute ? [] : [source, target])),
  );
  const limit = ringLimit(nodes.length);
  const isStale = ({ order, hub }: Ring): boolean =>
    nodes.length <= limit || (hub === undefined && order.length > OUTGROWN * limit);
  return rings.some((ring) => isStale(ring) && membersOfRing(ring).some((node) => touched.has(node)));
}

/** A node's disc holds its loops and outside label, and its share of the labels and arrowheads of its edges. */
function seatsOf(diagram: Diagram): Seats {
  const { nodes, edges, hints } = diagram;
  const chords = clamp(edges.length / nodes.length - 1, 0, 2);
  const room = new Float64Array(nodes.length).fill(hints.nodeGap ?? NODE_GAP + CHORD_GAP * chords);
  for (const edge of edges) {
    const needed = NODE_GAP / 2 + edge.sourceArrowLength + edge.targetArrowLength + labelLength(edge);
    if (edge.source === edge.target) continue;
    for (const end of [edge.source, edge.target]) room[end] = Math.max(room[end], needed);
  }
  const margins = marginsOf(diagram);
  const zeros = (): Float64Array => new Float64Array(nodes.length);
  const size = room.map((gap, node) => {
    const { width, height } = sizeWithMargin(nodes[node], margins[node], 0);
    return (Math.hypot(width, height) + gap) / 2;
  });
  return { size, wedge: zeros(), x: zeros(), y: zeros() };
}

interface Placed {
  rings: readonly Ring[];
  seats: Seats;
  boxes: readonly Box[];
}

function untangle(diagram: Diagram, placed: Placed, context: LayoutContext): void {
  const { rings, seats } = placed;
  if (rings.length === 1) return;
  const isPlain = (node: number): boolean => !hasMembers(diagram.nodes[node]);
  const edges = diagram.edges.filter(({ source, target }) => isPlain(source) && isPlain(target));
  const graph = weightedGraph(diagram.nodes.length, edges);
  for (let round = 0; round < FACING_ROUNDS; round++)
    for (const ring of rings) faceNeighbours(ring, graph, seats);
  if (edges.length > MAX_POLISHED_EDGES)
    return context.note?.('There are too many edges to reduce the crossings between the rings.');
  polish({
    ...placed,
    graph,
    gap: 0.9 * gapBetween(placed.boxes),
    work:
      (context.effort ?? 1) *
      Math.min(BUDGET.ringPolishing, BUDGET.ringPolishingPerNode * diagram.nodes.length),
    heat: HEAT,
    random: context.random,
    progress: (fraction) => context.progress('Reducing crossings', fraction),
  });
  if (!hasStarts(diagram.nodes)) for (const ring of rings) sortLeaves(ring, graph, seats);
}

/** A hub's leaves of one size can trade seats and change nothing else, so they may as well read in the order of the source. */
function sortLeaves(ring: Ring, graph: WeightedGraph, seats: Seats): void {
  const isLeaf = (node: number): boolean =>
    degreeOf(graph, node) === 1 && neighboursOf(graph, node)[0] === ring.hub;
  const bySize = new Map<number, number[]>();
  for (const node of ring.order.filter(isLeaf).sort((a, b) => b - a)) append(bySize, seats.size[node], node);
  ring.order = ring.order.map((node) =>
    isLeaf(node) ? (bySize.get(seats.size[node])?.pop() ?? node) : node,
  );
  seat(ring, seats);
}

function faceNeighbours(ring: Ring, graph: WeightedGraph, seats: Seats): void {
  const own = new Set(membersOfRing(ring));
  const pulls = ring.order.flatMap((node) =>
    [...neighboursOf(graph, node)]
      .filter((other) => !own.has(other))
      .map((other) => {
        const [x, y] = [seats.x[other] - ring.x, seats.y[other] - ring.y];
        const length = Math.hypot(x, y) || 1;
        return { node, way: { x: x / length, y: y / length } };
      }),
  );
  face(ring, pulls, seats);
}
