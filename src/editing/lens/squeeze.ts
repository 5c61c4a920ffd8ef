// The picture with groups folded, from the one without: the strips that the groups leave empty are taken out.
import type { ArrangedNode, Arrangement } from '../../model/arrangement';
import { EDGE_LABEL_SLOTS, routeOf, type Drawing, type DrawnEdge } from '../../model/drawing';
import { boundsOfPoints, boxOf, extent, type Axis, type Box, type Point } from '../../model/geometry';
import type { Graph } from '../../model/graph';
import { mean } from '../../model/lists';
import { measureNode } from '../../render/measure';
import { mappedEdge, mappedNode } from '../arrangement';
import { idsOf } from './derived';

type Span = [low: number, high: number];

/** The box of a group, and what it needs when folded. */
interface Hole extends Box {
  needed: Box;
}

/** What stays clear on each side of a node, for the edges round it. A folded one has more of them. */
const CLEARANCE = 14;
const FOLDED_CLEARANCE = 22;
/** Edges now end at the border that they used to cross, so a group that is no larger than this gets more room. */
const FOLDED_MARGIN = 10;
const LABEL_CLEARANCE = 4;
/** Edges that ran through a strip side by side still need a little room. */
const KEPT_SHARE = 0.04;

/**
 * Where the nodes of `graph` stand, given the `drawing` of it unfolded. The order of all centres is kept on both
 * axes, and what lies clear of the folded groups' rows and columns moves as one piece.
 */
export function squeezed(drawing: Drawing, graph: Graph): Arrangement {
  const drawn = new Map(drawing.nodes.map((node) => [node.id, node]));
  const parents = new Set(graph.nodes.map(({ parent }) => parent));
  const leaves: ArrangedNode[] = [];
  const holes: Hole[] = [];
  const taken: Box[] = [];
  for (const spec of graph.nodes) {
    const node = drawn.get(spec.id);
    if (!node || parents.has(spec.id)) continue;
    const leaf = spec.folded ? { id: node.id, x: node.x, y: node.y, ...measureNode(spec) } : node;
    leaves.push(leaf);
    if (spec.folded) holes.push({ ...node, needed: widened(leaf, FOLDED_MARGIN) });
    taken.push(widened(leaf, spec.folded ? FOLDED_CLEARANCE : CLEARANCE));
    if (node.outsideLabel && !spec.folded) taken.push(widened(node.outsideLabel, LABEL_CLEARANCE));
  }
  const edges = unchangedEdges(drawing, graph);
  for (const edge of edges)
    for (const label of EDGE_LABEL_SLOTS.flatMap((slot) => edge[slot] ?? []))
      taken.push(widened(label, LABEL_CLEARANCE));
  const pins = leaves.filter((node) => node.pinned);
  if (pins.length > 0) taken.push(boxOf(boundsOfPoints(pins)));

  const [x, y] = (['x', 'y'] as const).map((axis) =>
    squeezer(axis, holes, taken, pins.length > 0 ? pins : holes),
  );
  const move = (point: Point): Point => ({ x: x(point.x), y: y(point.y) });
  const ids = idsOf(leaves);
  const groups = untouchedGroups(graph).flatMap((id) => drawn.get(id) ?? []);
  // An edge that a strip cuts is routed again, unless it was shaped by hand.
  const keepsRoute = (edge: DrawnEdge): boolean =>
    edge.shaped === true || keepsSize(boxOf(boundsOfPoints(routeOf(edge).points)), move);
  return {
    style: drawing.style,
    edgeStyle: drawing.edgeStyle,
    nodes: [...leaves, ...groups.filter((group) => keepsSize(group, move))].map((node) =>
      mappedNode(node, move),
    ),
    edges: edges.filter(keepsRoute).map((edge) => mappedEdge(edge, move)),
    constraints: drawing.constraints?.filter((rule) => rule.nodes.every((id) => ids.has(id))),
  };
}

function widened({ x, y, width, height }: Box, margin: number): Box {
  return { x, y, width: width + 2 * margin, height: height + 2 * margin };
}

function unchangedEdges(drawing: Drawing, graph: Graph): DrawnEdge[] {
  const folded = idsOf(graph.nodes.filter((node) => node.folded));
  const ids = idsOf(graph.edges.filter(({ source, target }) => !folded.has(source) && !folded.has(target)));
  return drawing.edges.filter(({ id }) => ids.has(id));
}

/** The open groups with nothing folded inside. All others are drawn round their members anew. */
function untouchedGroups({ nodes }: Graph): string[] {
  const [parents, touched] = [new Set<string | undefined>(), new Set<string | undefined>()];
  for (const { id, parent, folded } of nodes.toReversed()) {
    parents.add(parent);
    if (folded || touched.has(id)) touched.add(parent);
  }
  return nodes.map(({ id }) => id).filter((id) => parents.has(id) && !touched.has(id));
}

function keepsSize({ x, y, width, height }: Box, move: (point: Point) => Point): boolean {
  const [from, to] = [-0.5, 0.5].map((side) => move({ x: x + side * width, y: y + side * height }));
  return Math.abs(to.x - from.x - width) + Math.abs(to.y - from.y - height) < 0.01;
}

/** A rising map of one axis that leaves the anchors where they are, on average. */
function squeezer(
  axis: Axis,
  holes: Hole[],
  taken: Box[],
  anchors: readonly Point[],
): (at: number) => number {
  const strips = without(spansOf(holes, axis), spansOf(taken, axis));
  const lost = tally(strips, ([low, high]) => (1 - KEPT_SHARE) * (high - low));
  const lackOf = (hole: Hole): number => extent(hole.needed, axis) - extent(hole, axis);
  const tight = holes.filter((hole) => lackOf(hole) > 0);
  const gained = tally(spansOf(tight, axis), ([low, high]) =>
    tight.reduce(
      (most, hole) => (hole[axis] >= low && hole[axis] <= high ? Math.max(most, lackOf(hole)) : most),
      0,
    ),
  );
  const shift = mean(anchors.map((anchor) => lost(anchor[axis]) - gained(anchor[axis])));
  return (at) => at - lost(at) + gained(at) + shift;
}

/** Sums, up to a place, amounts that are each spread evenly over a span. */
function tally(spans: readonly Span[], amountOf: (span: Span) => number): (at: number) => number {
  const sums = [0];
  for (const span of spans) sums.push(sums[sums.length - 1] + amountOf(span));
  return (at) => {
    let [first, last] = [0, spans.length];
    while (first < last) {
      const middle = (first + last) >> 1;
      if (spans[middle][1] <= at) first = middle + 1;
      else last = middle;
    }
    if (first === spans.length || at <= spans[first][0]) return sums[first];
    const [low, high] = spans[first];
    return sums[first] + ((sums[first + 1] - sums[first]) * (at - low)) / (high - low);
  };
}

/** What the boxes cover of the axis, in order and apart. */
function spansOf(boxes: readonly Box[], axis: Axis): Span[] {
  const spans: Span[] = [];
  const all = boxes.map((box): Span => [
    box[axis] - extent(box, axis) / 2,
    box[axis] + extent(box, axis) / 2,
  ]);
  for (const span of all.sort((a, b) => a[0] - b[0])) {
    const last = spans.at(-1);
    if (last && span[0] <= last[1]) last[1] = Math.max(last[1], span[1]);
    else spans.push(span);
  }
  return spans;
}

function without(spans: readonly Span[], cuts: readonly Span[]): Span[] {
  const rest: Span[] = [];
  let next = 0;
  for (const [start, high] of spans) {
    let low = start;
    while (next < cuts.length && cuts[next][1] <= low) next++;
    for (let cut = next; cut < cuts.length && cuts[cut][0] < high; cut++) {
      if (cuts[cut][0] > low) rest.push([low, cuts[cut][0]]);
      low = cuts[cut][1];
    }
    if (low < high) rest.push([low, high]);
  }
  return rest;
}
