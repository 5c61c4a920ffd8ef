// After an edit, a label stays at its place along its edge for as long as it reads well there.
import type { Diagram } from '../model/diagram';
import type { Home } from '../model/diagram-state';
import { boundsOf, distance, type Point } from '../model/geometry';
import { pointOf } from '../model/vector';

import { hasMoved } from '../routing/5-editing/movement';
import { isFixed, isVisible, labelItemsOf, type LabelItem } from './items';
import { LabelIndex, TOUCHING } from './label-index';
import { bestSpot, GOOD_ENOUGH } from './search';

/** Lesser flaws are no reason to move. */
const TOLERATED = 11;
const STEPS_ASIDE = [1, 2, 3.5, 5, 7, 9].flatMap((length) =>
  Array.from({ length: 12 }, (_, i) => ({
    x: length * Math.cos((i * Math.PI) / 6),
    y: length * Math.sin((i * Math.PI) / 6),
    length,
  })),
);
const STEP_COST = 0.6;
const JUMP_COST = { perPoint: 0.08, most: 8 };
/** What has changed within this distance may have spoilt a label's place. */
const REACH = 9;

/**
 * Moves nothing but labels near a change, as little as it can. One that finds no spot is left without a place.
 * After a nudge, only a label that is covered goes far.
 */
export function settleLabels(diagram: Diagram, home: Home, isNudge: boolean): void {
  const items = labelItemsOf(diagram);
  if (items.length === 0) return;
  const labelIndex = new LabelIndex(diagram, items);
  items.forEach((item, label) => {
    const { box, slot, owner } = item;
    if (
      !box.placed ||
      !isVisible(diagram, item) ||
      isFixed(diagram, item) ||
      !isNearChange(labelIndex, home, item)
    )
      return;
    const costAt = (spot: Point): number =>
      labelIndex.isClear(label, spot, TOUCHING) ? labelIndex.flaws(label, spot) : Infinity;
    let best = { x: box.x, y: box.y, cost: costAt(box) };
    const isHeld = slot !== 'node' && diagram.edges[owner].labelMoved;
    if (best.cost <= TOLERATED || (isHeld && best.cost < Infinity)) return;
    const from = pointOf(box);
    for (const { x, y, length } of STEPS_ASIDE) {
      if (STEP_COST * length >= best.cost) break;
      const spot = { x: from.x + x, y: from.y + y };
      const cost = STEP_COST * length + costAt(spot);
      if (cost < best.cost) best = { ...spot, cost };
    }
    if (best.cost > (isNudge ? Number.MAX_VALUE : TOLERATED)) {
      const far = bestSpot(labelIndex, label, (spot) =>
        Math.min(JUMP_COST.most, JUMP_COST.perPoint * distance(from, spot)),
      );
      if (far && far.cost - TOLERATED < best.cost) best = far;
    }
    if (best.cost <= GOOD_ENOUGH || (isNudge && best.cost < Infinity)) labelIndex.put(label, best);
    else labelIndex.lift(label);
  });
}

function isNearChange(
  { diagram, lines, obstacles }: LabelIndex,
  home: Home,
  { box, slot, owner }: LabelItem,
): boolean {
  const isRerouted = (edge: number): boolean => diagram.edges[edge].route !== home.edges[edge].route;
  const isMovedNode = (node: number): boolean => node < diagram.nodes.length && hasMoved(diagram, home, node);
  return (
    (slot === 'node' ? isMovedNode(owner) : isRerouted(owner)) ||
    lines.someThrough(box, REACH, ({ edge }) => isRerouted(edge)) ||
    obstacles.within(boundsOf(box, 1)).some(isMovedNode)
  );
}
