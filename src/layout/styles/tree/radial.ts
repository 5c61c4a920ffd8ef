// A tree on circles round its root.
import type { Box, Point, Size } from '../../../model/geometry';
import { removeOverlaps } from '../../../solver/overlap';
import { labelLength, sizeWithMargin } from '../../shared/margins';
import { hasStarts } from '../../shared/starts';
import type { Forest } from './forest';
import type { Tree } from './layers';
import { turnToStarts } from './warm';
import { anglesOf, breadthAt, FULL_TURN, wedgesOf, type Breadth } from './wedges';

const NODE_GAP = 8;
const LAYER_GAP = 24;
const BISECTIONS = 12;
/** A circle's radius is at least this much of what it would be if all within the next were evenly spaced. */
const EVENNESS = 0.9;
/** To keep a wide fan clear of its parent's circle, a step outwards grows by up to this factor. */
const MAX_STRETCH = 1.5;

/** Where edges need no way between the nodes, wide nodes may be `shingled`, which makes the circles much smaller. */
export function placeRadially(tree: Tree, shingled: boolean): Point[] {
  const gap = tree.hints.nodeGap ?? NODE_GAP;
  const sizes = tree.nodes.map((node, item) => sizeWithMargin(node, tree.margins[item], gap));
  const plain = boxesFrom(0, tree, sizes, shingled);
  const boxes = hasStarts(tree.nodes) ? boxesFrom(turnToStarts(tree, plain), tree, sizes, shingled) : plain;
  // A node may end at a slightly other angle than its wedge was measured at.
  removeOverlaps(boxes, -gap / 2);
  return boxes;
}

/** With the first wedge beginning at the angle `from`. */
function boxesFrom(from: number, tree: Tree, sizes: readonly Size[], shingled: boolean): Box[] {
  const { forest } = tree;
  const diameters = sizes.map(({ width, height }) => Math.hypot(width, height));
  const circles = circlesOf(tree, diameters);
  const evenness = new Set(tree.hints.ringGaps).size > 1 ? 0 : EVENNESS;
  // Up to a pressure of 1 the nodes' share shrinks from their discs to their boxes; beyond it the circles grow.
  const fit = (pressure: number): { radii: number[]; wedges: Float64Array } => {
    const radii = radiiOf(circles, Math.max(0, pressure - 1), evenness);
    const breadth: Breadth = (item, angle) =>
      diameters[item] + Math.min(1, pressure) * (breadthAt(sizes[item], angle, shingled) - diameters[item]);
    return { radii, wedges: wedgesOf(forest, radii, breadth, from) };
  };
  const { radii, wedges } = fit(leastThat((pressure) => fit(pressure).wedges[forest.top] <= FULL_TURN));
  const angles = anglesOf(forest, wedges, radii, from);
  if (!tree.hints.ringGaps) stretchForFans(forest, angles, radii);
  return sizes.map((size, item) => {
    const radius = radii[forest.depth[item]];
    return { ...size, x: radius * Math.sin(angles[item]), y: -radius * Math.cos(angles[item]) };
  });
}

function leastThat(holds: (value: number) => boolean): number {
  if (holds(0)) return 0;
  let [low, high] = [0, 2];
  while (high < Infinity && !holds(high)) [low, high] = [high, 2 * high];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

interface Circle {
  /** The least distance from the circle within it. */
  step: number;
  /** The sum of its nodes' diameters. */
  load: number;
}

function circlesOf({ forest, branches, hints }: Tree, diameters: readonly number[]): Circle[] {
  const found: { largest: number; label: number; load: number }[] = [];
  for (const item of forest.order.slice(1)) {
    const circle = (found[forest.depth[item]] ??= { largest: 0, label: 0, load: 0 });
    circle.largest = Math.max(circle.largest, diameters[item] / 2);
    circle.label = branches[item].reduce((most, edge) => Math.max(most, labelLength(edge)), circle.label);
    circle.load += diameters[item];
  }
  const hasCentre = forest.children[forest.top].length === 1;
  return found.map(({ largest, label, load }, depth) => {
    if (depth === 0) return hasCentre ? { step: 0, load: 0 } : { step: largest, load };
    const ringGap = hints.ringGaps?.[Math.min(depth, hints.ringGaps.length) - 1];
    // A gap that the file states gives way only where the nodes themselves would meet.
    const contact = found[depth - 1].largest + largest + label - Math.SQRT2 * (hints.nodeGap ?? NODE_GAP);
    if (ringGap !== undefined) return { step: Math.max(ringGap, contact), load };
    // As in twopi, `ranksep` is the distance between the circles.
    return {
      step: Math.max(found[depth - 1].largest + largest + LAYER_GAP + label, hints.layerGap ?? 0),
      load,
    };
  });
}

/** Each circle is at least as long as that share of its load. */
function radiiOf(circles: readonly Circle[], share: number, evenness: number): number[] {
  let radius = 0;
  const radii = circles.map(
    ({ step, load }) => (radius = Math.max(radius + step, (share * load) / FULL_TURN)),
  );
  for (let depth = radii.length - 2; depth > 0; depth--)
    radii[depth] = Math.max(radii[depth], (evenness * radii[depth + 1] * depth) / (depth + 1));
  for (let depth = 1; depth < radii.length; depth++)
    radii[depth] = Math.max(radii[depth], radii[depth - 1] + circles[depth].step);
  return radii;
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
