// What routes must keep out of: nodes, the groups that an edge has no business in, and labels that insist.
import { isWithin, type Diagram, type DiagramEdge } from '../../model/diagram';
import { boundsOf, segmentHitsBox, turn, type Bounds, type Box, type Point } from '../../model/geometry';
import type { Outlined } from '../../model/outline';
import { anchorOf, endNode, ENDS } from '../2-ends/ends';
import { SpatialGrid } from './spatial-grid';
import { titleOf } from './titles';

export const NO_OBSTACLE = -1;
/** No avoidance may ask for more clearance than this. */
const MAX_CLEARANCE = 6;

/** What one edge must avoid, and by how much. */
export interface Avoidance {
  readonly edge: number;
  readonly clearance: number;
  /** Also keep out of foreign groups, titles and loops. */
  readonly avoidsGroups: boolean;
  /** Keep out of the boxes of nodes, and not only out of their outlines. */
  readonly square?: boolean;
  /** Obstacles that don't count: the edge's own ends, and whatever covers them. */
  readonly ignored: readonly number[];
}

/** A `decoration` is a group's title or a node's loops. */
type Kind = 'solid' | 'group' | 'decoration';

/** Obstacles are numbered like the nodes; decorations and reserved boxes follow. */
export class Obstacles {
  readonly shapes: Outlined[];
  areAllSolid: boolean;

  private builtGrid: SpatialGrid | undefined;
  private readonly indexed: (Bounds | undefined)[] = [];
  private readonly kinds: Kind[];
  private readonly titles: Map<number, number> = new Map();
  private readonly loops: Map<number, number> = new Map();

  constructor(readonly diagram: Diagram) {
    this.shapes = [...diagram.nodes];
    this.kinds = diagram.nodes.map((node) => (node.children.length > 0 ? 'group' : 'solid'));
    this.areAllSolid = !this.kinds.includes('group');
    diagram.nodes.forEach((_, node) => this.update(node));
  }

  get work(): number {
    return this.builtGrid?.work ?? 0;
  }

  isGroup(obstacle: number): boolean {
    return this.kinds[obstacle] === 'group';
  }

  /** Whether an edge through it would be a fault, and not merely a blemish. */
  isSolid(obstacle: number): boolean {
    return this.kinds[obstacle] === 'solid';
  }

  /** The obstacle that is the group's title, if it has one. */
  titleAt(group: number): number | undefined {
    return this.titles.get(group);
  }

  /** Call it when a node has moved or changed its size. */
  update(node: number): void {
    const { nodes } = this.diagram;
    if (nodes[node].spec.invisible) return;
    // Its own edges run up to the shape, but others keep out of the larger label too.
    if (nodes[node].spec.look.shapeSize) this.shapes[node] = { ...nodes[node], outline: { kind: 'box' } };
    this.index(node);
    this.trim(this.titles, node, titleOf(nodes[node]));
  }

  /** Other edges go round a node's loops if they can. Without a box, it has none for now. */
  setLoops(node: number, box: Box | undefined): void {
    this.trim(this.loops, node, box);
  }

  /** Keeps all routes out of the box from now on. */
  reserve(box: Box): void {
    this.index(this.add(box, 'solid'));
  }

  /** An edge may pass over its own ends, where it is cut off anyway, unless it has to reach a port. */
  avoidance(edge: number, clearance: number, avoidsGroups: boolean): Avoidance {
    const ends = this.diagram.edges[edge];
    const ignored = ENDS.filter((end) => !anchorOf(ends, end)).map((end) => ends[end]);
    return { edge, clearance, avoidsGroups, ignored };
  }

  counts(obstacle: number, avoidance: Avoidance): boolean {
    if (avoidance.ignored.includes(obstacle)) return false;
    const kind = this.kinds[obstacle];
    if (kind === 'solid') return true;
    if (!avoidance.avoidsGroups) return false;
    return kind === 'decoration' || !this.endsIn(this.diagram.edges[avoidance.edge], obstacle);
  }

  /** An obstacle in the way, one of the nearest to `a`. */
  blocker(a: Point, b: Point, avoidance: Avoidance): number {
    let found = NO_OBSTACLE;
    const hits = avoidance.square ? segmentHitsBox : segmentHitsShape;
    this.grid.someAlong(a, b, (obstacle) => {
      if (!hits(a, b, this.shapes[obstacle], avoidance.clearance)) return false;
      if (this.counts(obstacle, avoidance)) found = obstacle;
      return found !== NO_OBSTACLE;
    });
    return found;
  }

  /**
   * Whether a route could turn as far out as `tip` from the corner `base` of an obstacle. A tight avoidance also looks
   * along the obstacle's two sides, or it would overshoot the mouth of a slot between it and a neighbour.
   */
  hasRoomToTurn(obstacle: number, base: Point, tip: Point, avoidance: Avoidance): boolean {
    if (this.blocker(base, tip, avoidance) !== NO_OBSTACLE) return false;
    if (avoidance.clearance > 0) return true;
    const others = { ...avoidance, ignored: [...avoidance.ignored, obstacle] };
    return this.isClear(
      [
        { x: 2 * base.x - tip.x, y: tip.y },
        { x: tip.x, y: 2 * base.y - tip.y },
      ],
      others,
    );
  }

  isClear(line: readonly Point[], avoidance: Avoidance): boolean {
    return line.every((point, i) => i === 0 || this.blocker(line[i - 1], point, avoidance) === NO_OBSTACLE);
  }

  all(): number[] {
    return this.indexed.flatMap((bounds, obstacle) => (bounds ? obstacle : []));
  }

  /** The obstacles whose boxes reach into the bounds. */
  within(bounds: Bounds): number[] {
    const found: number[] = [];
    this.grid.someWithin(bounds, (obstacle) => {
      const { x, y, width, height } = this.shapes[obstacle];
      const apartInX = x + width / 2 < bounds.left || x - width / 2 > bounds.right;
      if (!apartInX && y + height / 2 >= bounds.top && y - height / 2 <= bounds.bottom) found.push(obstacle);
      return false;
    });
    return found;
  }

  /** The obstacles that hold a point, so that no route from there can avoid them. */
  covering(point: Point): number[] {
    const near = this.within({ left: point.x, right: point.x, top: point.y, bottom: point.y });
    return near.filter((obstacle) => segmentHitsShape(point, point, this.shapes[obstacle], -0.1));
  }

  /** Built when first needed: straight edges seldom ask what is in their way. */
  private get grid(): SpatialGrid {
    if (this.builtGrid) return this.builtGrid;
    const grid = new SpatialGrid(this.diagram.nodes, 2 * this.diagram.nodes.length);
    this.indexed.forEach((bounds, obstacle) => bounds && grid.addBox(obstacle, bounds));
    return (this.builtGrid = grid);
  }

  private trim(decorations: Map<number, number>, node: number, box: Box | undefined): void {
    const known = decorations.get(node);
    if (!box) return known === undefined ? undefined : this.unindex(known);
    const decoration = known ?? this.add(box, 'decoration');
    decorations.set(node, decoration);
    Object.assign(this.shapes[decoration], box);
    this.index(decoration);
    this.areAllSolid = false;
  }

  private unindex(obstacle: number): void {
    const old = this.indexed[obstacle];
    if (old) this.builtGrid?.removeBox(obstacle, old);
    this.indexed[obstacle] = undefined;
  }

  private add({ x, y, width, height }: Box, kind: Kind): number {
    this.kinds.push(kind);
    return this.shapes.push({ x, y, width, height, outline: { kind: 'box' } }) - 1;
  }

  private index(obstacle: number): void {
    this.unindex(obstacle);
    const bounds = boundsOf(this.shapes[obstacle], MAX_CLEARANCE);
    this.builtGrid?.addBox(obstacle, bounds);
    this.indexed[obstacle] = bounds;
  }

  private endsIn(edge: DiagramEdge, group: number): boolean {
    const { diagram } = this;
    return ENDS.some((end) => isWithin(diagram, edge[end], group) || endNode(edge, end) === group);
  }
}

/** Whether the segment enters the shape, scaled up by `margin` on each side. A dent in a polygon counts as inside. */
export function segmentHitsShape(a: Point, b: Point, shape: Outlined, margin: number): boolean {
  if (!segmentHitsBox(a, b, shape, margin)) return false;
  const { outline } = shape;
  if (outline.kind === 'box') return true;
  const width = shape.width + 2 * margin;
  const height = shape.height + 2 * margin;
  const from = { x: (a.x - shape.x) / width, y: (a.y - shape.y) / height };
  const to = { x: (b.x - shape.x) / width, y: (b.y - shape.y) / height };
  if (outline.kind === 'polygon') return segmentHitsHull(from, to, outline.corners);
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const t = Math.max(0, Math.min(1, -(from.x * dx + from.y * dy) / (dx * dx + dy * dy || 1)));
  return (from.x + t * dx) ** 2 + (from.y + t * dy) ** 2 < 0.25;
}

function segmentHitsHull(a: Point, b: Point, corners: readonly Point[]): boolean {
  const allOnOneSide = (p: Point, q: Point): number => {
    if (corners.every((corner) => turn(p, q, corner) >= -1e-12)) return 1;
    return corners.every((corner) => turn(p, q, corner) <= 1e-12) ? -1 : 0;
  };
  if ((a.x !== b.x || a.y !== b.y) && allOnOneSide(a, b) !== 0) return false;
  return !corners.some((p, i) => {
    const q = corners[(i + 1) % corners.length];
    const side = Math.sign(turn(p, q, a));
    return side !== 0 && side === Math.sign(turn(p, q, b)) && allOnOneSide(p, q) === -side;
  });
}
