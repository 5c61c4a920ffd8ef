// What lies under the pointer. It is found from the geometry, so it is the same for SVG and canvas.
import { EDGE_LABEL_SLOTS, type DrawnNode, type EdgeLabelSlot } from '../../src/model/drawing';
import { boundsOf, boxContains, distance, nearestOnSegment, type Point } from '../../src/model/geometry';
import { isInsideOutline } from '../../src/model/outline';
import { isEdge, isNode, lineOf, type EdgeItem, type NodeItem } from './item';
import type { Scene } from './scene';

export type Hit =
  | { part: 'node'; item: NodeItem }
  /** The frame of a group is its border and the strip that holds its label. */
  | { part: 'frame' | 'interior'; item: NodeItem }
  | { part: 'label'; item: EdgeItem; slot: EdgeLabelSlot }
  | { part: 'line'; item: EdgeItem };

export function hitTest(scene: Scene, point: Point, reach: number): Hit | undefined {
  const near = scene.within(boundsOf({ ...point, width: 0, height: 0 }, reach));
  const nodes = near.filter(isNode).sort((a, b) => b.order - a.order);
  const leaves = nodes.filter((node) => !node.data.group);
  const edges = near.filter(isEdge);
  // The corners of a round node's box belong to the edges that pass there.
  return (
    nodeHit(leaves, (node) => isInsideOutline({ ...node, outline: { kind: 'ellipse' } }, point)) ??
    nodeHit(leaves, (node) => isSmall(node, reach) && boxContains(node, point, reach / 2)) ??
    labelHit(edges, point) ??
    lineHit(edges, point, reach) ??
    nodeHit(leaves, (node) => boxContains(node, point, reach / 2)) ??
    nodeHit(leaves, ({ outsideLabel }) => !!outsideLabel && boxContains(outsideLabel, point)) ??
    groupHit(nodes, point, reach)
  );
}

function isSmall(node: DrawnNode, reach: number): boolean {
  return Math.min(node.width, node.height) < 3 * reach;
}

function nodeHit(nodes: NodeItem[], test: (node: DrawnNode) => boolean): Hit | undefined {
  const item = nodes.find((node) => test(node.data));
  return item && { part: 'node', item };
}

function labelHit(edges: EdgeItem[], point: Point): Hit | undefined {
  for (const item of edges) {
    for (const slot of EDGE_LABEL_SLOTS) {
      const label = item.data[slot];
      if (label && boxContains(label, point)) return { part: 'label', item, slot };
    }
  }
  return undefined;
}

function lineHit(edges: EdgeItem[], point: Point, reach: number): Hit | undefined {
  let best: Hit | undefined;
  let least = reach;
  for (const item of edges) {
    const { away } = nearestPiece(lineOf(item.data), point);
    if (away <= least) [best, least] = [{ part: 'line', item }, away];
  }
  return best;
}

/** The piece of a line that is nearest to a point, the nearest place on it, and how far away that is. */
export function nearestPiece(
  line: readonly Point[],
  point: Point,
): { index: number; at: Point; away: number } {
  let best = { index: 0, at: point, away: Infinity };
  for (let index = 0; index + 1 < line.length; index++) {
    const at = nearestOnSegment(point, line[index], line[index + 1]);
    const away = distance(point, at);
    if (away < best.away) best = { index, at, away };
  }
  return best;
}

/** The height of the strip along a group's top or bottom that its label takes. */
function labelStripOf(group: DrawnNode): number {
  return group.label === '' ? 0 : 8 + group.label.split('\n').length * 1.2 * (group.font?.size ?? 14);
}

function groupHit(nodes: NodeItem[], point: Point, reach: number): Hit | undefined {
  const item = nodes.find((node) => node.data.group && boxContains(node.data, point, reach));
  if (!item) return undefined;
  const { top, bottom } = boundsOf(item.data);
  const depth = item.data.look?.labelVerticalAlign === 'bottom' ? bottom - point.y : point.y - top;
  const onFrame = !boxContains(item.data, point, -reach) || depth < labelStripOf(item.data);
  return { part: onFrame ? 'frame' : 'interior', item };
}
