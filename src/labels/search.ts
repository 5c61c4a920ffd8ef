// Finds labels a spot without moving any node or edge.
import type { Point } from '../model/geometry';
import { candidatesFor, type Candidate } from './candidates';
import { isFixed, isVisible } from './items';
import { ROOMY, TOUCHING, type LabelIndex } from './label-index';

const MAX_EVICTIONS = 6;
const LINE_COST = 8;
const MAX_LINES_COUNTED = 3;
const RING_GROWTH = 1.18;
const RING_SPOTS = 16;

/** With `forgivesLines`, other edges may run through it. */
export function isPlacedAndClear(
  labelIndex: LabelIndex,
  label: number,
  forgivesLines: boolean = false,
): boolean {
  const { diagram, items } = labelIndex;
  const item = items[label];
  if (!item.box.placed) return false;
  if (!isVisible(diagram, item)) return true;
  if (isFixed(diagram, item)) return hasOnlyFixedConflicts(labelIndex, label, forgivesLines);
  return forgivesLines
    ? labelIndex.coversNothing(label, item.box, TOUCHING)
    : labelIndex.isClear(label, item.box, TOUCHING);
}

/** The file answers for what it overlaps itself, but not for what has been moved since. */
function hasOnlyFixedConflicts(labelIndex: LabelIndex, label: number, forgivesLines: boolean): boolean {
  const { diagram, items } = labelIndex;
  const { nodes, edges } = labelIndex.conflicts(label, items[label].box, Infinity, TOUCHING);
  return (
    nodes.every((node) => diagram.nodes[node].fixed) &&
    (forgivesLines || edges.every((edge) => diagram.edges[edge].fixed))
  );
}

/** A spot that costs more, such as one on the label's own line, is taken only when no room can be made. */
export const GOOD_ENOUGH = 40;

/** The best clear spot beside the owner. `extraCost` must not be negative. */
export function bestSpot(
  labelIndex: LabelIndex,
  label: number,
  extraCost: (spot: Point) => number = () => 0,
): Candidate | undefined {
  const item = labelIndex.items[label];
  const candidates = candidatesFor(labelIndex.diagram, item);
  if (!isVisible(labelIndex.diagram, item)) return candidates[0];
  let best: Candidate | undefined;
  for (const candidate of candidates) {
    if (best && candidate.cost >= best.cost) break;
    if (!labelIndex.isClear(label, candidate, ROOMY)) continue;
    const cost = candidate.cost + labelIndex.flaws(label, candidate) + extraCost(candidate);
    if (!best || cost < best.cost) best = { ...candidate, cost };
  }
  return best;
}

/** Takes a spot that only one other label is in the way of, if that one has another as good as `maxCost`. */
export function placeByEviction(
  labelIndex: LabelIndex,
  label: number,
  mayMove: (label: number) => boolean,
  maxCost: number,
): boolean {
  let evictions = 0;
  for (const candidate of candidatesFor(labelIndex.diagram, labelIndex.items[label])) {
    if (candidate.cost > maxCost) break;
    const { nodes, labels, edges } = labelIndex.conflicts(label, candidate, 0);
    if (nodes.length + edges.length > 0 || labels.length !== 1 || !mayMove(labels[0])) continue;
    if (candidate.cost + labelIndex.flaws(label, candidate) > maxCost) continue;
    labelIndex.put(label, candidate);
    const refuge = bestSpot(labelIndex, labels[0]);
    if (refuge && refuge.cost <= maxCost) {
      labelIndex.put(labels[0], refuge);
      return true;
    }
    labelIndex.lift(label);
    if (++evictions === MAX_EVICTIONS) break;
  }
  return false;
}

/** For a label that has no good spot. Straight edges cannot be kept out of labels, so there a near spot beats a clear one. */
export function lastResort(labelIndex: LabelIndex, label: number, forgivesLines: boolean): Point {
  const near =
    bestSpot(labelIndex, label) ?? (forgivesLines ? leastCrossedSpot(labelIndex, label) : undefined);
  return near ?? farSpot(labelIndex, label, forgivesLines);
}

function leastCrossedSpot(labelIndex: LabelIndex, label: number): Point | undefined {
  let best: Candidate | undefined;
  for (const spot of candidatesFor(labelIndex.diagram, labelIndex.items[label])) {
    if (best && spot.cost + LINE_COST >= best.cost) break;
    if (!labelIndex.coversNothing(label, spot, ROOMY)) continue;
    const cost = spot.cost + LINE_COST * labelIndex.conflicts(label, spot, MAX_LINES_COUNTED).edges.length;
    if (!best || cost < best.cost) best = { ...spot, cost };
  }
  return best;
}

/** The nearest clear spot on ever wider rings. There always is one, at worst beyond the drawing. */
function farSpot(labelIndex: LabelIndex, label: number, forgivesLines: boolean): Point {
  const item = labelIndex.items[label];
  const [centre] = candidatesFor(labelIndex.diagram, item);
  for (let radius = 6, ring = 0; Number.isFinite(radius); radius *= RING_GROWTH, ring++) {
    for (let i = 0; i < RING_SPOTS; i++) {
      // Each ring is turned a little, so that the spots don't line up along a few rays.
      const angle = (2 * Math.PI * (i + 0.382 * (ring + label))) / RING_SPOTS;
      const spot = { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) };
      if (labelIndex[forgivesLines ? 'coversNothing' : 'isClear'](label, spot, ROOMY / 3)) return spot;
    }
  }
  return centre;
}
