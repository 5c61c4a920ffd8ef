import type { BBox } from 'rbush';
import { EDGE_LABEL_SLOTS, routeOf } from '../../src/model/drawing';
import type { DrawnEdge, DrawnLabel, DrawnNode } from '../../src/model/drawing';
import {
  emptyBounds,
  extendByBox,
  extendByPoint,
  segmentHitsBox,
  boxesOverlap,
} from '../../src/model/geometry';
import type { Bounds, Box, Point } from '../../src/model/geometry';
import { flatten } from '../../src/model/route';

interface ItemOf<Kind, Data> extends BBox {
  readonly kind: Kind;
  /** Its place in the drawing's list, which is the order of painting. */
  order: number;
  /** What the engine last said. It is replaced, never changed. */
  data: Data;
  /** What is on screen: it differs from `data` while the item is dragged or gliding. */
  shown: Data;
}

export type NodeItem = ItemOf<'node', DrawnNode>;
export type EdgeItem = ItemOf<'edge', DrawnEdge>;

/** A node or an edge. It is the same object for as long as its id stays in the drawing. */
export type Item = NodeItem | EdgeItem;
export type Drawn = DrawnNode | DrawnEdge;

export function isNode(item: Item): item is NodeItem {
  return item.kind === 'node';
}

export function isEdge(item: Item): item is EdgeItem {
  return item.kind === 'edge';
}

export function isGroup(item: Item): boolean {
  return item.kind === 'node' && item.data.group === true;
}

/** Sorts in place. */
export function inOrder<T extends Item>(items: T[]): T[] {
  return items.sort((a, b) => a.order - b.order);
}

export function labelsOf(drawn: Drawn): DrawnLabel[] {
  if (!('points' in drawn)) return drawn.outsideLabel ? [drawn.outsideLabel] : [];
  const labels: DrawnLabel[] = [];
  for (const slot of EDGE_LABEL_SLOTS) if (drawn[slot]) labels.push(drawn[slot]);
  return labels;
}

export function extendByDrawn(bounds: Bounds, drawn: Drawn): void {
  if ('points' in drawn) for (const [x, y] of drawn.points) extendByPoint(bounds, x, y);
  else extendByBox(bounds, drawn);
  for (const label of labelsOf(drawn)) extendByBox(bounds, label);
}

export function fitBounds(item: Item): void {
  const bounds = emptyBounds();
  extendByDrawn(bounds, item.data);
  item.minX = bounds.left;
  item.minY = bounds.top;
  item.maxX = bounds.right;
  item.maxY = bounds.bottom;
}

export function boundsOfItem({ minX, minY, maxX, maxY }: Item): Bounds {
  return { left: minX, top: minY, right: maxX, bottom: maxY };
}

const lines = new WeakMap<DrawnEdge, Point[]>();

export function lineOf(edge: DrawnEdge): Point[] {
  let line = lines.get(edge);
  if (!line) lines.set(edge, (line = flatten(routeOf(edge))));
  return line;
}

/** A long edge has large bounds, most of which it never enters. */
export function edgeEnters(edge: DrawnEdge, box: Box): boolean {
  const line = lineOf(edge);
  for (let i = 1; i < line.length; i++) if (segmentHitsBox(line[i - 1], line[i], box)) return true;
  return labelsOf(edge).some((label) => boxesOverlap(label, box));
}

/** What to call it in a menu. */
export function nameOf(node: DrawnNode, longest: number = 24): string {
  const name = [...((node.content && node.content.kind !== 'text' ? '' : node.label) || node.id)];
  return (name.length > longest ? `${name.slice(0, longest - 1).join('')}…` : name.join('')).replace(
    /\s+/g,
    ' ',
  );
}
