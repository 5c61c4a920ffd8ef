import type { Point } from '../../../../../model/geometry';
import { LABEL_ROOM } from '../../4-coordinates/room';
import type { Slot } from '../../grid';

/** A corner of something that a path must pass, with clearance: on the path's left (`side` -1) or on its right (1). */
export interface Portal extends Point {
  side: number;
  /** The same corner with the least clearance, which is what a curve must keep to. */
  guardX: number;
  guardY: number;
  /** The obstacle runs on from the corner at least to this y. */
  middle: number;
}

export const LEAST_CLEARANCE = 3;
/** An ellipse is passed as the octagon round it, which for a unit circle has a corner at (1, this). */
const OCTAGON = Math.SQRT2 - 1;
/** A label must stand clearly nearer to its own path than to the next. */
const OWN_LABEL_CLEARANCE = 5;
const OTHER_LABEL_CLEARANCE = 9;
const TRUNK_GIVE = 12;

/** Keeps the list in order from the top. Portals come nearly in that order. */
export function addPortal(portals: Portal[], portal: Portal): void {
  let at = portals.length;
  for (; at > 0 && portals[at - 1].y > portal.y; at--) portals[at] = portals[at - 1];
  portals[at] = portal;
}

export function addPortals(portals: Portal[], more: readonly Portal[]): void {
  for (let i = 0; i < more.length; i++) addPortal(portals, more[i]);
}

/** The label follows the path afterwards, so the path need only stay off the place that is kept for it. */
export function portalsOfOwnLabel({ x: dummy, row, above, below, label }: Slot): Portal[] {
  if (!label) return [];
  const { side } = label;
  const near = dummy + side * (LABEL_ROOM + (label.yields ? label.width : 0));
  const [x, guardX] = [near - side * OWN_LABEL_CLEARANCE, near - side * LEAST_CLEARANCE];
  return [row.y - above, row.y + below].map((y) => ({ x, y, side, guardX, guardY: y, middle: row.y }));
}

/** Concentrated edges all run through the very point. */
export function portalsOfTrunk({ x, row: { y } }: Slot): Portal[] {
  return [-1, 1].map((side) => ({ x, y, side, guardX: x + side * TRUNK_GIVE, guardY: y, middle: y }));
}

/** Cuts off the corner of the box round an ellipse whose centre is at `centre`. */
export function addRoundCorner(
  portals: Portal[],
  { x, y, side, guardX, guardY, middle }: Portal,
  centre: number,
): void {
  addPortal(portals, { x, y: partWay(middle, y), side, guardX, guardY: partWay(middle, guardY), middle });
  addPortal(portals, { x: partWay(centre, x), y, side, guardX: partWay(centre, guardX), guardY, middle });
}

/** The label's own corner is sharp, but the clearance round it need not be. A curve may come close to the corner only. */
export function addLabelCorner(portals: Portal[], portal: Portal, cornerX: number, cornerY: number): void {
  const { x, y, side, guardX, guardY, middle } = portal;
  const apart = guardX - side * Math.min(OTHER_LABEL_CLEARANCE - LEAST_CLEARANCE, side * (guardX - x));
  addPortal(portals, {
    x,
    y: partWay(cornerY, y),
    side,
    guardX: apart,
    guardY: partWay(middle, cornerY),
    middle,
  });
  addPortal(portals, { x: partWay(cornerX, x), y, side, guardX: partWay(cornerX, guardX), guardY, middle });
}

function partWay(from: number, to: number): number {
  return from + OCTAGON * (to - from);
}
