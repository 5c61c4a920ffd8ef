import { isHeld, NO_NODE } from '../../../model/diagram';
import { clamp, emptyBounds, extendByPoint, type Bounds } from '../../../model/geometry';
import { quantile } from '../../../model/lists';
import type { LayoutContext } from '../../../model/phases';
import { scaleForRoom } from './crowding';
import type { Network } from './network';
import { placeNewNodes } from './new-nodes';
import { copyPositions, distanceBetween, scalePositions, zeroPositions, type Positions } from './positions';

export interface WarmStart {
  positions: Positions;
  /** 1 for the nodes that stand at their start; the others are new. */
  known: Uint8Array;
  /** How much longer than ideal the known edges are. */
  scale: number;
}

/** Draws nodes towards where they started. A weight of 1 is that of an edge. */
export interface Anchors {
  positions: Positions;
  weight: Float64Array;
}

export function anchorsOf({ positions, known }: WarmStart, weight: number): Anchors {
  return {
    positions: copyPositions(positions),
    weight: Float64Array.from(known, (isKnown) => isKnown * weight),
  };
}

/** Starts that are more crowded than this are in some other unit. */
const MAX_CROWDING = 1.5;

/** Undefined when too few nodes have a start of their own to give the drawing its shape. */
export function warmStart(network: Network, { random, arranged }: LayoutContext): WarmStart | undefined {
  const { diagram, leaves, count } = network;
  const positions = zeroPositions(count);
  const known = new Uint8Array(count);
  const places = new Set<string>();
  for (const leaf of leaves) {
    const { start } = diagram.nodes[leaf];
    if (!start) continue;
    const place = `${start.x} ${start.y}`;
    if (places.has(place) && !diagram.nodes[leaf].pinned) continue;
    places.add(place);
    [positions.x[leaf], positions.y[leaf], known[leaf]] = [start.x, start.y, 1];
  }
  if ((!arranged && 2 * places.size < leaves.length) || places.size === 0) return undefined;
  const old = leaves.filter((leaf) => known[leaf]);
  if (!arranged && !old.some((leaf) => diagram.nodes[leaf].pinned)) {
    const crowding = scaleForRoom({ ...network, leaves: old }, positions, 0.5, 0);
    if (crowding > MAX_CROWDING) scalePositions(positions, crowding);
  }
  const scale = knownScale(network, positions, known);
  const placed = known.slice();
  const extents = centreGroups(network, positions, placed);
  placeNewNodes(network, positions, placed, clamp(scale, 0.7, 1.5), random);
  for (const leaf of leaves) if (!known[leaf]) keepNearGroup(network, positions, leaf, extents);
  return { positions, known, scale };
}

function knownScale({ springs }: Network, positions: Positions, known: Uint8Array): number {
  const ratios = springs
    .filter(({ from, to }) => known[from] && known[to])
    .map(({ from, to, length }) => distanceBetween(positions, from, to) / length);
  return ratios.length > 0 ? quantile(ratios, 0.5) : 1;
}

/** Places each group that has placed members, and returns the bounds of their centres. */
function centreGroups(
  { diagram, groups }: Network,
  { x, y }: Positions,
  placed: Uint8Array,
): Map<number, Bounds> {
  const extents = new Map<number, Bounds>();
  for (const group of groups.toReversed()) {
    const bounds = emptyBounds();
    for (const child of diagram.nodes[group].children)
      if (placed[child]) extendByPoint(bounds, x[child], y[child]);
    if (bounds.left > bounds.right) continue;
    [x[group], y[group], placed[group]] = [
      (bounds.left + bounds.right) / 2,
      (bounds.top + bounds.bottom) / 2,
      1,
    ];
    extents.set(group, bounds);
  }
  return extents;
}

/** A new member whose neighbours are far away would stretch its group over everything between. */
function keepNearGroup(
  network: Network,
  { x, y }: Positions,
  node: number,
  extents: Map<number, Bounds>,
): void {
  const { nodes } = network.diagram;
  let group = nodes[node].parent;
  while (group !== NO_NODE && !extents.has(group)) group = nodes[group].parent;
  const bounds = extents.get(group);
  if (!bounds) return;
  x[node] = clamp(x[node], bounds.left - network.unit, bounds.right + network.unit);
  y[node] = clamp(y[node], bounds.top - network.unit, bounds.bottom + network.unit);
}

/** In a hand arrangement, a new edge may move its ends, unless the hand placed them. All else stays. */
export function isLoosened({ diagram }: Network, { known }: WarmStart, node: number): boolean {
  return !known[node] || (diagram.nodes[node].touched === true && !isHeld(diagram.nodes[node]));
}

/** In edges. */
const ARRANGED_ANCHORS = { loosened: 0.1, others: 1000 };

export function arrangedAnchors(network: Network, warm: WarmStart): Anchors {
  const anchors = anchorsOf(warm, 1);
  for (const leaf of network.leaves)
    anchors.weight[leaf] *= isLoosened(network, warm, leaf)
      ? ARRANGED_ANCHORS.loosened
      : ARRANGED_ANCHORS.others;
  return anchors;
}
