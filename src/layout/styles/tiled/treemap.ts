// The tiles of a treemap. Their shapes follow from the graph alone, so they are also the nodes' measured sizes.
import { hasMembers, NO_NODE, type DiagramNode } from '../../../model/diagram';
import { clamp, type Box } from '../../../model/geometry';
import { quantile } from '../../../model/lists';
import { pulse } from '../../../model/pulse';
import { stripsFor, tilesOf, type Strip } from '../../../packing/squarify';
import { measureLabel, outlineOf } from '../../../render/measure';

/** Square points for an area of 1, as in patchwork. The map is scaled from there to suit its labels. */
const UNIT = 1000;
const MOST_GROWTH = 25;
const LARGEST_SIDE = 20_000;
const SHARE_OF_LABELS_TO_FIT = 0.85;
const LABEL_MARGIN = 8;
/** A tile is seldom square, so it needs this much more area than a square as wide as its label. */
const SLACK = 1.5;
/** What a group's border and title take depends on its shape, so the weights are found by repetition. */
const MOST_ROUNDS = 200;
const SETTLED = 1e-7;
const ROUNDS_WITH_NEW_STRIPS = 4;
const LEAST_INNER_SHARE = 0.2;

/** Plain nodes have areas in proportion to their `area`, whatever groups they are in. */
export function treemapOf(nodes: readonly DiagramNode[]): Box[] {
  const unit = unitFor(nodes.filter((node) => !hasMembers(node)));
  const weights = nodes.map(({ spec }) => unit * (spec.area ?? 1));
  const roots = [...nodes.keys()].filter((v) => nodes[v].parent === NO_NODE);
  const groups = [...nodes.keys()].filter((v) => hasMembers(nodes[v]));
  const sumOf = (members: readonly number[]): number => members.reduce((sum, v) => sum + weights[v], 0);
  const strips = new Map<number, Strip[]>();
  const tiles: Box[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    pulse(nodes.length);
    const before = groups.map((v) => weights[v]);
    for (const v of groups.toReversed()) weights[v] = outerArea(nodes[v], sumOf(nodes[v].children), tiles[v]);
    if (round > 0 && groups.every((v, i) => Math.abs(weights[v] / before[i] - 1) < SETTLED)) break;
    const divide = (owner: number, members: readonly number[], room: Box): void => {
      const own = members.map((v) => weights[v]);
      if (round < ROUNDS_WITH_NEW_STRIPS) strips.set(owner, stripsFor(own, room));
      tilesOf(strips.get(owner) ?? [], own, room).forEach((tile, i) => (tiles[members[i]] = tile));
    };
    const side = Math.sqrt(sumOf(roots));
    divide(NO_NODE, roots, { x: side / 2, y: side / 2, width: side, height: side });
    for (const v of groups) divide(v, nodes[v].children, innerBox(nodes[v], tiles[v]));
  }
  return tiles;
}

/** Gives the nodes the sizes of their tiles. A group is no wider than its tile, however long its title. */
export function measureTiles(nodes: readonly DiagramNode[]): DiagramNode[] {
  return treemapOf(nodes).map(({ width, height }, v) => {
    const node = nodes[v];
    const size = { width, height };
    if (!hasMembers(node)) return { ...node, ...size, minSize: size, outline: outlineOf(node.spec, size) };
    return { ...node, minSize: { width: Math.min(width, node.minSize.width), height: node.minSize.height } };
  });
}

function unitFor(plain: readonly DiagramNode[]): number {
  const areas = plain.map(({ spec }) => spec.area ?? 1);
  const needs = plain.map(({ spec }, i) => {
    const { width, height } = measureLabel(spec.label);
    return (SLACK * (Math.max(width, height) + LABEL_MARGIN) ** 2) / areas[i];
  });
  const total = areas.reduce((sum, area) => sum + area, 0);
  // Areas may be of any magnitude, such as bytes or shares of 1.
  const least = UNIT * clamp(1, plain.length / total, (MOST_GROWTH * plain.length) / total);
  const unit = clamp(quantile(needs, SHARE_OF_LABELS_TO_FIT), least, MOST_GROWTH * least);
  return Math.min(unit, LARGEST_SIDE ** 2 / total);
}

/** Of a box in the proportions of `tile` that has this area inside the group's padding. */
function outerArea({ padding }: DiagramNode, inner: number, tile: Box | undefined): number {
  const [across, down] = [padding.left + padding.right, padding.top + padding.bottom];
  const aspect = tile && tile.width > 0 && tile.height > 0 ? tile.width / tile.height : 1;
  const half = (across + aspect * down) / (2 * aspect);
  const height = half + Math.sqrt(half ** 2 + (inner - across * down) / aspect);
  return aspect * height ** 2;
}

function innerBox({ padding: { left, top, right, bottom } }: DiagramNode, tile: Box): Box {
  const width = Math.max(tile.width - left - right, Math.min(1, LEAST_INNER_SHARE * tile.width));
  const height = Math.max(tile.height - top - bottom, Math.min(1, LEAST_INNER_SHARE * tile.height));
  return { x: tile.x + (left - right) / 2, y: tile.y + (top - bottom) / 2, width, height };
}
