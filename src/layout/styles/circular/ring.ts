// Nodes on a circle. Each takes a wedge that holds its disc, so they are apart in any order and at any turn.
import type { Box, Point } from '../../../model/geometry';

export const FULL_TURN = 2 * Math.PI;
const BISECTIONS = 30;

/** Its box holds all its discs. */
export interface Ring extends Box {
  /** The diagram's nodes, clockwise. */
  order: number[];
  /** The node in the middle. */
  hub?: number;
  radius: number;
  /** Where the first node's wedge begins. */
  turn: number;
  /** Where its centre should be for its nodes to be near their starts. */
  start?: Point;
}

/** For each node of the diagram. */
export interface Seats {
  /** The radius of its disc. */
  readonly size: Float64Array;
  /** The angle that it takes on its ring. */
  readonly wedge: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The least ring that holds the nodes. Sets their wedges. */
export function ringOf(order: number[], hub: number | undefined, { size, wedge }: Seats): Ring {
  const largest = order.reduce((most, node) => Math.max(most, size[node]), 0);
  const wedgeAt = (node: number, radius: number): number => 2 * Math.asin(Math.min(1, size[node] / radius));
  const needed = (radius: number): number => order.reduce((sum, node) => sum + wedgeAt(node, radius), 0);
  let low = hub === undefined ? largest : 1.2 * (largest + size[hub]);
  let high = low + order.reduce((sum, node) => sum + size[node], 0);
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (needed(middle) > FULL_TURN) low = middle;
    else high = middle;
  }
  const spare = (FULL_TURN - needed(high)) / order.length;
  for (const node of order) wedge[node] = wedgeAt(node, high) + spare;
  const radius = order.length === 1 && hub === undefined ? 0 : high;
  const side = 2 * (radius + largest);
  return {
    order,
    hub,
    radius,
    turn: -Math.PI / 2 - wedge[order[0]] / 2,
    x: 0,
    y: 0,
    width: side,
    height: side,
  };
}

export function membersOfRing({ order, hub }: Ring): number[] {
  return hub === undefined ? order : [...order, hub];
}

/** Writes the positions of the ring's nodes. */
export function seat(ring: Ring, { wedge, x, y }: Seats): void {
  let angle = ring.turn;
  for (const node of ring.order) {
    x[node] = ring.x + ring.radius * Math.cos(angle + wedge[node] / 2);
    y[node] = ring.y + ring.radius * Math.sin(angle + wedge[node] / 2);
    angle += wedge[node];
  }
  if (ring.hub === undefined) return;
  x[ring.hub] = ring.x;
  y[ring.hub] = ring.y;
}

export interface Pull {
  node: number;
  /** From the ring's centre. */
  way: Point;
}

/** Turns the ring, and flips it if that is better, so that its nodes face where they are pulled. */
export function face(ring: Ring, pulls: readonly Pull[], seats: Seats): void {
  seat(ring, seats);
  // As complex numbers: the sums of way times conjugate place, and of way times place, which is for the mirror image.
  const [plain, mirrored] = [
    { x: 0, y: 0 },
    { x: 0, y: 0 },
  ];
  for (const { node, way } of pulls) {
    const [x, y] = [seats.x[node] - ring.x, seats.y[node] - ring.y];
    plain.x += way.x * x + way.y * y;
    plain.y += way.y * x - way.x * y;
    mirrored.x += way.x * x - way.y * y;
    mirrored.y += way.y * x + way.x * y;
  }
  if (Math.hypot(mirrored.x, mirrored.y) > 1.001 * Math.hypot(plain.x, plain.y)) {
    ring.order.reverse();
    ring.turn = Math.atan2(mirrored.y, mirrored.x) - ring.turn;
  } else {
    ring.turn += Math.atan2(plain.y, plain.x);
  }
  seat(ring, seats);
}
