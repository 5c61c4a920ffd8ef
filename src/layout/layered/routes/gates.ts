import type { Point } from '../../../model/geometry';
import type { Slot } from '../grid';
import { LABEL_ROOM } from '../placing/room';

/** A corner of something that a wire must pass, with clearance: on the wire's left (`side` -1) or on its right (1). */
export interface Gate extends Point {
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
/** A label must stand clearly nearer to its own wire than to the next. */
const OWN_LABEL_CLEARANCE = 5;
const OTHER_LABEL_CLEARANCE = 9;
const TRUNK_GIVE = 12;

/** Keeps the list in order from the top. Gates come nearly in that order. */
export function addGate(gates: Gate[], gate: Gate): void {
  let at = gates.length;
  for (; at > 0 && gates[at - 1].y > gate.y; at--) gates[at] = gates[at - 1];
  gates[at] = gate;
}

export function addGates(gates: Gate[], more: readonly Gate[]): void {
  for (let i = 0; i < more.length; i++) addGate(gates, more[i]);
}

/** The label follows the wire afterwards, so the wire need only stay off the place that is kept for it. */
export function gatesOfOwnLabel({ x: bend, row, above, below, label }: Slot): Gate[] {
  if (!label) return [];
  const { side } = label;
  const near = bend + side * (LABEL_ROOM + (label.yields ? label.width : 0));
  const [x, guardX] = [near - side * OWN_LABEL_CLEARANCE, near - side * LEAST_CLEARANCE];
  return [row.y - above, row.y + below].map((y) => ({ x, y, side, guardX, guardY: y, middle: row.y }));
}

/** Concentrated edges all run through the very point. */
export function gatesOfTrunk({ x, row: { y } }: Slot): Gate[] {
  return [-1, 1].map((side) => ({ x, y, side, guardX: x + side * TRUNK_GIVE, guardY: y, middle: y }));
}

/** Cuts off the corner of the box round an ellipse whose centre is at `centre`. */
export function addRoundCorner(
  gates: Gate[],
  { x, y, side, guardX, guardY, middle }: Gate,
  centre: number,
): void {
  addGate(gates, { x, y: partWay(middle, y), side, guardX, guardY: partWay(middle, guardY), middle });
  addGate(gates, { x: partWay(centre, x), y, side, guardX: partWay(centre, guardX), guardY, middle });
}

/** The label's own corner is sharp, but the clearance round it need not be. A curve may come close to the corner only. */
export function addLabelCorner(gates: Gate[], gate: Gate, cornerX: number, cornerY: number): void {
  const { x, y, side, guardX, guardY, middle } = gate;
  const apart = guardX - side * Math.min(OTHER_LABEL_CLEARANCE - LEAST_CLEARANCE, side * (guardX - x));
  addGate(gates, {
    x,
    y: partWay(cornerY, y),
    side,
    guardX: apart,
    guardY: partWay(middle, cornerY),
    middle,
  });
  addGate(gates, { x: partWay(cornerX, x), y, side, guardX: partWay(cornerX, guardX), guardY, middle });
}

function partWay(from: number, to: number): number {
  return from + OCTAGON * (to - from);
}
