// A tree in straight layers, in one of four directions.
import { hasMembers, labelsOf, NO_NODE, type DiagramEdge, type DiagramNode } from '../../../model/diagram';
import { extent, otherAxis, type Axis, type Insets, type Point } from '../../../model/geometry';
import type { LayoutHints } from '../../../model/graph';
import { pulse } from '../../../model/pulse';
import type { Direction } from '../../../model/style';
import { DEFAULT_LAYER_GAP, DEFAULT_NODE_GAP } from '../../shared/frame';
import type { Forest } from './forest';
import type { Fork } from './forks';
import { tidyPlaces } from './tidy';

/** What is drawn as one tree: the members of a group, or the top level. */
export interface Tree {
  forest: Forest;
  nodes: readonly DiagramNode[];
  margins: readonly Insets[];
  /** For each item, the edges between it and its parent. */
  branches: readonly (readonly DiagramEdge[])[];
  /** Edges outside the forest that join items of one depth. */
  level: readonly { edge: DiagramEdge; from: number; to: number }[];
  hints: LayoutHints;
}

const LABEL_GAP = 4;
const PARALLEL_GAP = 14;
/** Cousins stand this much further apart than siblings, so that families show. */
const COUSIN_FACTOR = 1.6;
/** Layers part so that the flattest edge falls by this much of its run, up to `MAX_FAN_GAP`. */
const FAN_SLOPE = 0.16;
const MAX_FAN_GAP = 200;
/** Of a parent's breadth, how far from its middle the outermost edges start. */
const FOOT_SHARE = 0.24;

export function placeInLayers(tree: Tree, direction: Direction): { centres: Point[]; forks: Fork[] } {
  const { forest, nodes, branches } = tree;
  const along: Axis = direction === 'down' || direction === 'up' ? 'y' : 'x';
  const sign = direction === 'down' || direction === 'right' ? 1 : -1;
  const places = placesAcross(tree, otherAxis(along));
  const layers = layersOf(tree, places, along);
  const centres = nodes.map((_, item): Point => {
    const depth = sign * layers[forest.depth[item]].centre;
    return along === 'y' ? { x: places[item], y: depth } : { x: depth, y: places[item] };
  });
  const forks = nodes.flatMap((child, item): Fork[] => {
    pulse();
    const [edge] = branches[item];
    const parent = nodes[forest.parent[item]];
    if (branches[item].length !== 1 || !isPlain(edge) || hasMembers(child) || hasMembers(parent)) return [];
    const [above, own] = [layers[forest.depth[item] - 1], layers[forest.depth[item]]];
    const [leaves, arrives] = [above.half + above.lead, own.half + own.approach];
    const run = (sibling: number): number => places[sibling] - places[forest.parent[item]];
    const widest = Math.max(1, -run(forest.children[forest.parent[item]][0]));
    const offset = run(item) * Math.min(0.5, (FOOT_SHARE * extent(parent, otherAxis(along))) / widest);
    return [{ edge, parent, child, along, sign, leaves, arrives, offset, labelAt: own.half + own.arrow }];
  });
  return { centres, forks };
}

function isPlain({ sourceAnchor, targetAnchor, sourceGroup, targetGroup }: DiagramEdge): boolean {
  return !sourceAnchor && !targetAnchor && sourceGroup === NO_NODE && targetGroup === NO_NODE;
}

/** A label stands beside the last stretch of its edge, and so counts towards the child's breadth. */
function placesAcross({ forest, nodes, margins, branches, level, hints }: Tree, axis: Axis): Float64Array {
  const gap = hints.nodeGap ?? DEFAULT_NODE_GAP;
  const reach = (side: keyof Insets): number[] =>
    nodes.map((node, item) => {
      pulse();
      const edges = branches[item];
      const labels = edges.reduce((sum, edge) => sum + labelExtent(edge, axis), 0);
      const bundle = (Math.min(edges.length, 10) * PARALLEL_GAP + labels) / 2;
      const beside = edges.length > 1 ? bundle : side === 'right' || side === 'top' ? labels : 0;
      return Math.max(extent(node, axis) / 2 + margins[item][side], beside - gap / 2);
    });
  const [before, after] = axis === 'x' ? [reach('left'), reach('right')] : [reach('top'), reach('bottom')];
  const pairKey = (a: number, b: number): number => Math.min(a, b) * nodes.length + Math.max(a, b);
  const linked = new Map(
    level.map(({ edge, from, to }) => [pairKey(from, to), DEFAULT_LAYER_GAP + labelExtent(edge, axis)]),
  );
  return tidyPlaces(forest, (left, right) => {
    const usual = forest.parent[left] === forest.parent[right] ? gap : COUSIN_FACTOR * gap;
    return after[left] + Math.max(usual, linked.get(pairKey(left, right)) ?? 0) + before[right];
  });
}

function labelExtent(edge: DiagramEdge, axis: Axis): number {
  return labelsOf(edge).reduce((most, label) => Math.max(most, extent(label, axis) + 2 * LABEL_GAP), 0);
}

/** Lengths along the tree. An edge runs straight for `lead` after one layer and for `approach` before the next. */
interface Layer {
  centre: number;
  half: number;
  lead: number;
  approach: number;
  /** The part of the approach that arrowheads take; the rest is for labels. */
  arrow: number;
  /** The longest way across of an edge into it. */
  run: number;
}

function layersOf(
  { forest, nodes, margins, branches, hints }: Tree,
  places: Float64Array,
  axis: Axis,
): Layer[] {
  const layers: Layer[] = [];
  for (const item of forest.order.slice(1)) {
    pulse();
    const [depth, parent] = [forest.depth[item], forest.parent[item]];
    const layer = (layers[depth] ??= { centre: 0, half: 0, lead: 0, approach: 0, arrow: 0, run: 0 });
    const { left, top, right, bottom } = margins[item];
    const margin = axis === 'x' ? Math.max(left, right) : Math.max(top, bottom);
    layer.half = Math.max(layer.half, extent(nodes[item], axis) / 2 + margin);
    for (const edge of branches[item]) {
      const arrows = [edge.sourceArrowLength, edge.targetArrowLength];
      const [atParent, atChild] = forest.isInwards ? arrows.reverse() : arrows;
      const labels = labelsOf(edge).reduce((sum, label) => sum + extent(label, axis) + LABEL_GAP, 0);
      layers[depth - 1].lead = Math.max(layers[depth - 1].lead, atParent);
      layer.arrow = Math.max(layer.arrow, atChild);
      layer.approach = Math.max(layer.approach, labels);
      layer.run = Math.max(layer.run, Math.abs(places[item] - places[parent]));
    }
  }
  layers.forEach((layer, depth) => {
    if (depth === 0) return;
    const above = layers[depth - 1];
    layer.approach += layer.arrow;
    const fan = Math.min(MAX_FAN_GAP, DEFAULT_LAYER_GAP / 2 + FAN_SLOPE * layer.run);
    const gap = Math.max(hints.layerGap ?? DEFAULT_LAYER_GAP, above.lead + fan + layer.approach);
    layer.centre = above.centre + above.half + gap + layer.half;
  });
  return layers;
}
