// The angles of a radial tree. Each subtree has a wedge of its own, as in Eades's "Drawing free trees".
import type { Size } from '../../../model/geometry';
import { pulse } from '../../../model/pulse';
import type { Forest } from './forest';

export const FULL_TURN = 2 * Math.PI;
/** Of the angle between the tangents at a parent, the part that its children spread over when there is room. */
const FAN = 0.8;

/** The length of its circle that a node takes when it stands at that angle, clockwise from the top. */
export type Breadth = (item: number, angle: number) => number;

/** What a box takes of a circle that runs past it. Shingled boxes are apart, but may lie in each other's wedges. */
export function breadthAt({ width, height }: Size, angle: number, shingled: boolean): number {
  const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const shadow = width * cos + height * sin;
  return shingled ? Math.min(shadow, 1.2 * Math.min(width / cos, height / sin)) : shadow;
}

/** The angle that each subtree needs. It goes round once from `from`, as a wide node needs less at the sides. */
export function wedgesOf(
  forest: Forest,
  radii: readonly number[],
  breadth: Breadth,
  from: number,
): Float64Array {
  const { top, children, depth } = forest;
  const [wedges, starts, visited] = [
    new Float64Array(top + 1),
    new Float64Array(top + 1),
    new Int32Array(top + 1),
  ];
  let angle = (starts[top] = from);
  for (let node = top; node >= 0;) {
    if (visited[node] < children[node].length) {
      node = children[node][visited[node]++];
      starts[node] = angle;
      continue;
    }
    const radius = node === top ? 0 : radii[depth[node]];
    pulse();
    let wedge = angle - starts[node];
    // Its own wedge decides where its middle is, so a second guess is needed.
    for (let guess = 0; guess < 2 && radius > 0; guess++) {
      const needed = breadth(node, starts[node] + wedge / 2);
      wedge = Math.max(wedge, 2 * Math.asin(Math.min(1, needed / 2 / radius)));
    }
    wedges[node] = wedge;
    angle = starts[node] + wedge;
    node = forest.parent[node];
  }
  return wedges;
}

export function anglesOf(
  forest: Forest,
  wedges: Float64Array,
  radii: readonly number[],
  from: number,
): Float64Array {
  const { top, order, children, depth } = forest;
  const [angles, granted] = [new Float64Array(top + 1), new Float64Array(top + 1)];
  granted[top] = FULL_TURN;
  angles[top] = from + Math.PI;
  for (const node of order) {
    if (children[node].length === 0) continue;
    const needed = children[node].reduce((sum, child) => sum + wedges[child], 0);
    const isCentre = node === top || radii[depth[node]] === 0;
    const fan = isCentre ? FULL_TURN : FAN * 2 * Math.acos(radii[depth[node]] / radii[depth[node] + 1]);
    const spread = Math.max(needed, Math.min(granted[node], fan));
    let start = angles[node] - spread / 2;
    for (const child of children[node]) {
      const share = needed > 0 ? (spread * wedges[child]) / needed : spread;
      angles[child] = start + share / 2;
      granted[child] = children[node].length === 1 ? granted[node] : share;
      start += share;
    }
  }
  return angles;
}
