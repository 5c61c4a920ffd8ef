import type { Box } from '../../../model/geometry';
import { pulse } from '../../../model/pulse';
import { reachAlong, type Network } from './network';
import { flowAxisOf, isCompartment } from './options';
import { zeroPositions, type Positions } from './positions';

/** The boxes of all nodes and groups. */
export interface Bodies extends Positions {
  readonly halfWidth: Float64Array;
  readonly halfHeight: Float64Array;
  /** By how much a group is larger than its members need. */
  readonly spare: Positions;
}

/** Shares the arrays of `positions`. */
export function bodiesAt(network: Network, { x, y }: Positions): Bodies {
  const [halfWidth, halfHeight] = [network.halfWidth.slice(), network.halfHeight.slice()];
  const bodies = { x, y, halfWidth, halfHeight, spare: zeroPositions(network.count) };
  fitBodies(network, bodies);
  return bodies;
}

/** Fits each group round its members. */
export function fitBodies(network: Network, bodies: Bodies): void {
  const { diagram, groups } = network;
  const { x, y, halfWidth, halfHeight } = bodies;
  for (let i = groups.length - 1; i >= 0; i--) fitBody(network, bodies, groups[i]);
  for (const stack of network.stacks) {
    if (flowAxisOf(diagram.hints).axis === 'y') giveOneBreadth(stack, x, halfWidth);
    else giveOneBreadth(stack, y, halfHeight);
  }
}

export function fitBody({ diagram }: Network, bodies: Bodies, group: number): void {
  const { x, y, halfWidth, halfHeight, spare } = bodies;
  const { children, padding, minSize } = diagram.nodes[group];
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const child of children) {
    left = Math.min(left, x[child] - halfWidth[child] - padding.left);
    right = Math.max(right, x[child] + halfWidth[child] + padding.right);
    top = Math.min(top, y[child] - halfHeight[child] - padding.top);
    bottom = Math.max(bottom, y[child] + halfHeight[child] + padding.bottom);
  }
  x[group] = (left + right) / 2;
  y[group] = (top + bottom) / 2;
  halfWidth[group] = Math.max(right - left, minSize.width) / 2;
  halfHeight[group] = Math.max(bottom - top, minSize.height) / 2;
  spare.x[group] = 2 * halfWidth[group] - (right - left);
  spare.y[group] = 2 * halfHeight[group] - (bottom - top);
}

function giveOneBreadth(stack: readonly number[], centre: Float64Array, half: Float64Array): void {
  const low = stack.reduce((least, group) => Math.min(least, centre[group] - half[group]), Infinity);
  const high = stack.reduce((most, group) => Math.max(most, centre[group] + half[group]), -Infinity);
  for (const group of stack) [centre[group], half[group]] = [(low + high) / 2, (high - low) / 2];
}

export function boxAt({ x, y, halfWidth, halfHeight }: Bodies, node: number): Box {
  return { x: x[node], y: y[node], width: 2 * halfWidth[node], height: 2 * halfHeight[node] };
}

/** Finds the pairs of siblings whose boxes are near each other, by a sweep over each family. */
export class NearPairs {
  /** Two entries a pair. */
  ends: Int32Array = new Int32Array(256);
  size: number = 0;
  /** Kept sorted between calls, which makes sorting them again cheap. */
  private readonly families: number[][];
  private readonly left: Float64Array;

  constructor(network: Network) {
    this.families = network.families.map((family) => [...family]);
    this.left = new Float64Array(network.count);
  }

  find({ x, y, halfWidth, halfHeight }: Bodies, range: number): void {
    const { left } = this;
    for (let i = 0; i < left.length; i++) left[i] = x[i] - halfWidth[i];
    this.size = 0;
    for (const family of this.families) {
      family.sort((a, b) => left[a] - left[b]);
      for (let i = 0; i < family.length; i++) {
        pulse();
        const a = family[i];
        const limit = x[a] + halfWidth[a] + range;
        const reach = halfHeight[a] + range;
        const full = this.size + 2 * MAX_PARTNERS;
        for (let j = i + 1; j < family.length && left[family[j]] < limit && this.size < full; j++) {
          const b = family[j];
          if (Math.abs(y[a] - y[b]) < reach + halfHeight[b]) this.add(a, b);
        }
      }
    }
  }

  private add(a: number, b: number): void {
    if (this.size === this.ends.length) {
      const longer = new Int32Array(2 * this.size);
      longer.set(this.ends);
      this.ends = longer;
    }
    this.ends[this.size++] = a;
    this.ends[this.size++] = b;
  }
}

/** Keeps the pairs linear in number when nodes lie in a heap. */
const MAX_PARTNERS = 200;

export function hasOverlaps(network: Network, bodies: Bodies, gap: number): boolean {
  const pairs = new NearPairs(network);
  pairs.find(bodies, gap);
  const { nodes } = network.diagram;
  return pairs.ends.subarray(0, pairs.size).some((node) => !isCompartment(nodes[node]));
}

/** The length of a spring between the borders of its ends. */
export function visibleLength({ x, y, halfWidth, halfHeight }: Bodies, from: number, to: number): number {
  const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
  const distance = Math.sqrt(dx * dx + dy * dy) + 1e-9;
  const [ux, uy] = [dx / distance, dy / distance];
  return (
    distance -
    reachAlong(halfWidth[from], halfHeight[from], ux, uy) -
    reachAlong(halfWidth[to], halfHeight[to], ux, uy)
  );
}
