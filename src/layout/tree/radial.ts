// A tree on circles round its root. Each subtree has a wedge of its own, as in Eades's "Drawing free trees".
import { labelsOf, type DiagramEdge } from '../../model/diagram';
import type { Point } from '../../model/geometry';
import type { Forest } from './forest';
import type { Tree } from './layers';
import { radiusOf } from './room';

const FULL_TURN = 2 * Math.PI;
const NODE_GAP = 6;
const LAYER_GAP = 30;
const BISECTIONS = 12;
/** A circle's radius is at least this much of what it would be if all within the next were evenly spaced. */
const EVENNESS = 0.9;
/** To keep a wide fan clear of its parent's circle, a step outwards grows by up to this factor. */
const MAX_STRETCH = 2;

export function placeRadially(tree: Tree): Point[] {
  const { forest, nodes, margins, hints } = tree;
  const sizes = nodes.map((node, item) => radiusOf(node, margins[item]) + (hints.nodeGap ?? NODE_GAP) / 2);
  const circles = circlesOf(tree, sizes);
  const radii = leastRadii(forest, sizes, circles);
  const angles = anglesOf(forest, wedgesOf(forest, sizes, radii), radii);
  stretchForFans(forest, angles, radii);
  return nodes.map((_, item) => {
    const radius = radii[forest.depth[item]];
    return { x: radius * Math.sin(angles[item]), y: -radius * Math.cos(angles[item]) };
  });
}

interface Circle {
  /** The least distance from the circle within it. */
  step: number;
  /** The sum of its nodes' diameters. */
  load: number;
}

function circlesOf({ forest, branches, hints }: Tree, sizes: readonly number[]): Circle[] {
  const found: { largest: number; label: number; load: number }[] = [];
  for (const item of forest.order.slice(1)) {
    const circle = (found[forest.depth[item]] ??= { largest: 0, label: 0, load: 0 });
    circle.largest = Math.max(circle.largest, sizes[item]);
    circle.label = branches[item].reduce((most, edge) => Math.max(most, labelLength(edge)), circle.label);
    circle.load += 2 * sizes[item];
  }
  const hasCentre = forest.children[forest.top].length === 1;
  return found.map(({ largest, label, load }, depth) => {
    if (depth === 0) return hasCentre ? { step: 0, load: 0 } : { step: largest, load };
    // As in twopi, `ranksep` is the distance between the circles.
    return {
      step: Math.max(found[depth - 1].largest + largest + LAYER_GAP + label, hints.layerGap ?? 0),
      load,
    };
  });
}

export function labelLength(edge: DiagramEdge): number {
  return labelsOf(edge).reduce((sum, { width, height }) => sum + Math.max(width, height), 0);
}

/** Each circle grows with its load, until the wedges fit into a full turn. */
function leastRadii(forest: Forest, sizes: readonly number[], circles: readonly Circle[]): number[] {
  const radiiAt = (scale: number): number[] => {
    let radius = 0;
    const radii = circles.map(
      ({ step, load }) => (radius = Math.max(radius + step, (scale * load) / FULL_TURN)),
    );
    for (let depth = radii.length - 2; depth > 0; depth--)
      radii[depth] = Math.max(radii[depth], (EVENNESS * radii[depth + 1] * depth) / (depth + 1));
    for (let depth = 1; depth < radii.length; depth++)
      radii[depth] = Math.max(radii[depth], radii[depth - 1] + circles[depth].step);
    return radii;
  };
  const fits = (scale: number): boolean => wedgesOf(forest, sizes, radiiAt(scale))[forest.top] <= FULL_TURN;
  let [low, high] = [0, 1];
  while (!fits(high) && high < Infinity) [low, high] = [high, 2 * high];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (fits(middle)) high = middle;
    else low = middle;
  }
  return radiiAt(high);
}

/** The angle that each subtree needs. */
function wedgesOf(
  { top, order, parent, depth }: Forest,
  sizes: readonly number[],
  radii: number[],
): Float64Array {
  const wedges = new Float64Array(top + 1);
  for (let at = order.length - 1; at > 0; at--) {
    const node = order[at];
    const radius = radii[depth[node]];
    if (radius > 0) wedges[node] = Math.max(wedges[node], 2 * Math.asin(Math.min(1, sizes[node] / radius)));
    wedges[parent[node]] += wedges[node];
  }
  return wedges;
}

/** Clockwise from the top. Children spread into spare room, but not beyond the tangent at their parent. */
function anglesOf(forest: Forest, wedges: Float64Array, radii: readonly number[]): Float64Array {
  const { top, order, children, depth } = forest;
  const [angles, granted] = [new Float64Array(top + 1), new Float64Array(top + 1)];
  granted[top] = FULL_TURN;
  angles[top] = Math.PI;
  for (const node of order) {
    if (children[node].length === 0) continue;
    const needed = children[node].reduce((sum, child) => sum + wedges[child], 0);
    const isCentre = node === top || radii[depth[node]] === 0;
    const tangent = isCentre ? FULL_TURN : 1.6 * Math.acos(radii[depth[node]] / radii[depth[node] + 1]);
    const spread = Math.max(needed, Math.min(granted[node], tangent));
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

/** Widening a circle with all outside it makes no overlap. */
function stretchForFans({ order, parent, depth }: Forest, angles: Float64Array, radii: number[]): void {
  const widest = radii.map(() => 0);
  for (const node of order.slice(1))
    widest[depth[node]] = Math.max(widest[depth[node]], Math.abs(angles[node] - angles[parent[node]]));
  const steps = radii.map((radius, at) => radius - (radii[at - 1] ?? 0));
  for (let at = 1; at < radii.length; at++) {
    const clear = radii[at - 1] / Math.cos(Math.min(widest[at], 1.5)) - radii[at - 1];
    radii[at] = radii[at - 1] + Math.max(steps[at], Math.min(clear, MAX_STRETCH * steps[at]));
  }
}
