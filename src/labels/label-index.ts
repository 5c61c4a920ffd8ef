// All that a label could cover, indexed.
import type { Diagram } from '../model/diagram';
import {
  boundsOf,
  boxesOverlap,
  boxOf,
  clamp,
  distance,
  nearestOnSegment,
  segmentHitsBox,
  segmentToBox,
  type Bounds,
  type Box,
  type Point,
} from '../model/geometry';
import type { Outlined } from '../model/outline';
import { Obstacles, segmentHitsShape } from '../routing/1-obstacles/obstacles';
import { SegmentIndex } from '../routing/1-obstacles/segment-index';
import { SpatialGrid } from '../routing/1-obstacles/spatial-grid';
import { isVisible, type LabelItem } from './items';

/** What stands in the way of a label. */
export interface Conflicts {
  nodes: number[];
  labels: number[];
  edges: number[];
}

/** The room that a label is given when it is placed. */
export const ROOMY = 1.5;
/** What is asked of a label that has its place already: it may touch. */
export const TOUCHING = -0.05;

/** Another edge this near makes it unclear whose label it is. */
const AMBIGUOUS_WITHIN = [9, 4];
const AMBIGUITY_COST = 3.5;
/** Another edge is less than this many times as far as its own, or its own is further than `MAX_OWN_GAP`. */
const CLEARLY_NEARER = 1.7;
const MAX_OWN_GAP = 16;
const STRAY_COST = 22;
const ON_BORDER_COST = 32;
/** The corners of a round node's box are free, but a label there seems to belong to the node. */
const IN_CORNER_COST = 42;
const ON_TITLE_COST = 60;
/** A label this near a title, on the same line, reads as a part of it. */
const BESIDE_TITLE = { within: 16, cost: 16 };
const OWN_LINE_COST = 25;

/** The corners of a round node's box are free for labels. */
function reachesInto({ left, top, right, bottom }: Bounds, node: Outlined): boolean {
  const nearest = { x: clamp(node.x, left, right), y: clamp(node.y, top, bottom) };
  if (node.outline.kind !== 'polygon') return segmentHitsShape(nearest, nearest, node, 0);
  const corners = [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
  return (
    segmentHitsShape(nearest, nearest, node, 0) ||
    corners.some((corner, i) => segmentHitsShape(corner, corners[(i + 1) % 4], node, 0))
  );
}

/** Labels are numbered by their place in `items`. */
export class LabelIndex {
  readonly obstacles: Obstacles;
  readonly lines: SegmentIndex;

  private readonly labels: SpatialGrid;
  private readonly indexed: (Bounds | undefined)[] = [];

  constructor(
    readonly diagram: Diagram,
    readonly items: readonly LabelItem[],
    ignoresLines: boolean = false,
  ) {
    this.obstacles = new Obstacles(diagram);
    this.lines = new SegmentIndex(ignoresLines ? { ...diagram, edges: [] } : diagram);
    this.labels = new SpatialGrid(diagram.nodes, diagram.nodes.length + 2 * items.length);
    items.forEach((_, label) => this.update(label));
  }

  get work(): number {
    return this.obstacles.work + this.lines.grid.work + this.labels.work;
  }

  /** Takes in the label's present place. Returns whether that is news. */
  update(label: number): boolean {
    const item = this.items[label];
    const old = this.indexed[label];
    const bounds = item.box.placed && isVisible(this.diagram, item) ? boundsOf(item.box) : undefined;
    if (old?.left === bounds?.left && old?.top === bounds?.top) return false;
    if (old) this.labels.removeBox(label, old);
    if (bounds) this.labels.addBox(label, bounds);
    this.indexed[label] = bounds;
    return true;
  }

  put(label: number, { x, y }: Point): void {
    Object.assign(this.items[label].box, { x, y, placed: true });
    this.update(label);
  }

  lift(label: number): void {
    this.items[label].box.placed = false;
    this.update(label);
  }

  isClear(label: number, at: Point, margin: number): boolean {
    const isCrossed = this.lines.someThrough(
      this.boxAt(label, at),
      margin,
      ({ edge }) => !this.belongsTo(label, edge),
    );
    return !isCrossed && this.coversNothing(label, at, margin);
  }

  /** Whether it would be clear of nodes and other labels. */
  coversNothing(label: number, at: Point, margin: number): boolean {
    const box = this.boxAt(label, at);
    const hits = (other: number): boolean => other !== label && this.covers(other, box, margin);
    return !this.labels.someWithin(boundsOf(box, ROOMY), hits) && this.nodesUnder(box, margin).length === 0;
  }

  /** Stops listing edges once there are more than `maxEdges`. */
  conflicts(label: number, at: Point, maxEdges: number, margin: number = ROOMY): Conflicts {
    const box = this.boxAt(label, at);
    const edges: number[] = [];
    this.lines.someThrough(box, margin, ({ edge }) => {
      if (!this.belongsTo(label, edge) && !edges.includes(edge)) edges.push(edge);
      return edges.length > maxEdges;
    });
    const labels = this.labelsUnder(box, margin).filter((other) => other !== label);
    return { nodes: this.nodesUnder(box, margin), labels, edges };
  }

  /** The nodes in whose boxes an edge's label would lie, though it might not touch their outlines. */
  nodesRound(label: number, at: Point): number[] {
    const { obstacles } = this;
    const box = this.boxAt(label, at);
    const isUnder = (node: number): boolean =>
      obstacles.isSolid(node) && boxesOverlap(box, obstacles.shapes[node], -1);
    return this.items[label].slot === 'node' ? [] : obstacles.within(boundsOf(box)).filter(isUnder);
  }

  /** What is wrong with a clear spot, in the units of a candidate's cost. */
  flaws(label: number, at: Point): number {
    const box = this.boxAt(label, at);
    let [nearness, ownGap, otherGap, toOwn, toOther] = [0, Infinity, Infinity, Infinity, Infinity];
    this.lines.someThrough(box, MAX_OWN_GAP, ({ edge, a, b }) => {
      const [gap, fromCentre] = [segmentToBox(a, b, box), distance(box, nearestOnSegment(box, a, b))];
      if (this.belongsTo(label, edge)) [ownGap, toOwn] = [Math.min(ownGap, gap), Math.min(toOwn, fromCentre)];
      else {
        otherGap = Math.min(otherGap, gap);
        if (gap < AMBIGUOUS_WITHIN[0])
          [nearness, toOther] = [
            Math.max(nearness, gap < AMBIGUOUS_WITHIN[1] ? 2 : 1),
            Math.min(toOther, fromCentre),
          ];
      }
      return false;
    });
    // The eye gives a label to the edge that is nearest its middle.
    if (toOther < toOwn) nearness += 2;
    if (this.items[label].slot === 'node')
      return 0.3 * AMBIGUITY_COST * nearness + this.obstacleFlaws(box, false);
    const isStray = ownGap > MAX_OWN_GAP || otherGap < CLEARLY_NEARER * (ownGap + 0.3);
    const ofLines = AMBIGUITY_COST * nearness + (ownGap < 0.5 ? OWN_LINE_COST : isStray ? STRAY_COST : 0);
    return ofLines + this.obstacleFlaws(box, true);
  }

  labelsUnder(box: Box, margin: number): number[] {
    const found: number[] = [];
    this.labels.someWithin(boundsOf(box, ROOMY), (label) => {
      if (this.covers(label, box, margin)) found.push(label);
      return false;
    });
    return found;
  }

  labelsAlong(line: readonly Point[]): number[] {
    const found: number[] = [];
    for (let i = 1; i < line.length; i++) {
      this.labels.someAlong(line[i - 1], line[i], (label) => {
        if (segmentHitsBox(line[i - 1], line[i], this.items[label].box)) found.push(label);
        return false;
      });
    }
    return found;
  }

  private covers(label: number, box: Box, margin: number): boolean {
    const bounds = this.indexed[label];
    return bounds !== undefined && boxesOverlap(boxOf(bounds), box, margin);
  }

  private nodesUnder(box: Box, margin: number): number[] {
    const { obstacles } = this;
    const bounds = boundsOf(box, margin);
    return obstacles
      .within(bounds)
      .filter((node) => obstacles.isSolid(node) && reachesInto(bounds, obstacles.shapes[node]));
  }

  private obstacleFlaws(box: Box, mindsCorners: boolean): number {
    const { obstacles } = this;
    let cost = 0;
    for (const obstacle of obstacles.within(boundsOf(box, 1))) {
      const shape = obstacles.shapes[obstacle];
      if (obstacles.isSolid(obstacle)) {
        if (mindsCorners && boxesOverlap(box, shape, -1)) cost += IN_CORNER_COST;
        continue;
      }
      const isInside =
        Math.abs(box.x - shape.x) < (shape.width - box.width) / 2 - 1 &&
        Math.abs(box.y - shape.y) < (shape.height - box.height) / 2 - 1;
      if (!obstacles.isGroup(obstacle)) cost += ON_TITLE_COST;
      else if (!isInside) cost += ON_BORDER_COST;
    }
    const line = { ...box, width: box.width + 2 * BESIDE_TITLE.within, height: 0 };
    const isBesideTitle = obstacles
      .within(boundsOf(line))
      .some((each) => !obstacles.isSolid(each) && !obstacles.isGroup(each));
    return cost + (isBesideTitle ? BESIDE_TITLE.cost : 0);
  }

  private belongsTo(label: number, edge: number): boolean {
    return this.items[label].owner === edge && this.items[label].slot !== 'node';
  }

  private boxAt(label: number, { x, y }: Point): Box {
    const { width, height } = this.items[label].box;
    return { x, y, width, height };
  }
}
