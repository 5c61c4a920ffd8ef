import RBush, { type BBox } from 'rbush';
import { hasMembers, incidentEdges, NO_NODE, type Diagram, type DiagramNode } from '../../../model/diagram';
import { boundsOf, clamp, type Box, type Point } from '../../../model/geometry';
import type { LayoutContext } from '../../../model/phases';
import type { Direction } from '../../../model/style';
import { fitGroup } from '../../../normalise/groups';
import { NODE_GAP } from '../../../normalise/spacing';
import { placeBeside } from '../../shared/place-beside';

const STEP_GAP = 36;
/** The search for a free spot goes this many node sizes from the ideal one; beyond that, Normalise makes room. */
const SEARCH_RINGS = 8;
const RING_SHARE = 0.25;
const FLOW: Record<Direction, Point> = {
  down: { x: 0, y: 1 },
  up: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  left: { x: -1, y: 0 },
};

/**
 * Finds a place for each node that has none: near its neighbours, or else near the members of its group.
 * What is tied to nothing placed is drawn by `placeApart` and set beside the rest.
 */
export function insertNewNodes(
  diagram: Diagram,
  isPlaced: boolean[],
  placeApart: (part: Diagram, context: LayoutContext) => void,
  context: LayoutContext,
): void {
  if (isPlaced.every(Boolean)) return;
  const site = new FreeSpace(diagram, isPlaced);
  site.growFrom(diagram.nodes.flatMap((_, index) => (isPlaced[index] ? [index] : [])));
  diagram.nodes.forEach((node, index) => !isPlaced[index] && !hasMembers(node) && site.joinGroup(index));
  for (let index = diagram.nodes.length - 1; index >= 0; index--) {
    const group = diagram.nodes[index];
    if (isPlaced[index] || !hasMembers(group) || !group.children.every((child) => isPlaced[child])) continue;
    fitGroup(diagram, group);
    isPlaced[index] = true;
  }
  placeBeside(diagram, isPlaced, placeApart, context);
}

class FreeSpace {
  private readonly taken: RBush<BBox> = new RBush();
  private readonly incident: number[][];
  /** Where a node's first placed member is, for groups that have no box yet. */
  private readonly placedMember: (Box | undefined)[];

  constructor(
    private readonly diagram: Diagram,
    private readonly isPlaced: boolean[],
  ) {
    this.incident = incidentEdges(diagram);
    this.placedMember = diagram.nodes.map(() => undefined);
    const placed = diagram.nodes.filter((node, index) => isPlaced[index] && !hasMembers(node));
    this.taken.load(placed.map((node) => reachOf(node, 0)));
    for (const node of placed) this.claimGroups(node);
  }

  growFrom(queue: number[]): void {
    for (const from of queue) {
      for (const edge of this.incident[from]) {
        const { source, target } = this.diagram.edges[edge];
        const next = source === from ? target : source;
        if (this.isPlaced[next] || hasMembers(this.diagram.nodes[next])) continue;
        this.put(next, this.nearNeighbours(next));
        queue.push(next);
      }
    }
  }

  joinGroup(index: number): void {
    const mate = this.nearestPlacedMember(this.diagram.nodes[index]);
    if (!mate) return;
    this.put(index, { x: mate.x + (mate.width + this.diagram.nodes[index].width) / 2 + NODE_GAP, y: mate.y });
    this.growFrom([index]);
  }

  private nearestPlacedMember(node: DiagramNode): Box | undefined {
    let group = node.parent;
    while (group !== NO_NODE && !this.placedMember[group]) group = this.diagram.nodes[group].parent;
    return this.placedMember[group];
  }

  /** Between its neighbours; if it only follows them, or only leads to them, one step past them. */
  private nearNeighbours(index: number): Point {
    const { nodes, edges, hints } = this.diagram;
    const node = nodes[index];
    const links = this.incident[index]
      .map((edge) => edges[edge])
      .map(({ source, target }) =>
        source === index ? { other: target, sign: -1 } : { other: source, sign: 1 },
      )
      .filter(({ other }) => this.isPlaced[other]);
    const flow = FLOW[hints.direction ?? 'down'];
    const isOneSided = links.every(({ sign }) => sign === links[0].sign);
    const ideal = { x: 0, y: 0 };
    for (const { other, sign } of links) {
      const { x, y, width, height } = nodes[other];
      const step = isOneSided ? sign : 0;
      ideal.x += (x + step * flow.x * ((width + node.width) / 2 + STEP_GAP)) / links.length;
      ideal.y += (y + step * flow.y * ((height + node.height) / 2 + STEP_GAP)) / links.length;
    }
    return node.parent !== NO_NODE && this.isPlaced[node.parent]
      ? nearestIn(nodes[node.parent], ideal)
      : ideal;
  }

  private put(index: number, ideal: Point): void {
    const node = this.diagram.nodes[index];
    Object.assign(node, this.freeSpot(node, ideal) ?? ideal);
    this.taken.insert(reachOf(node, 0));
    this.isPlaced[index] = true;
    this.claimGroups(node);
  }

  private claimGroups(node: DiagramNode): void {
    for (let group = node.parent; group !== NO_NODE; group = this.diagram.nodes[group].parent)
      this.placedMember[group] = node;
  }

  private freeSpot({ width, height }: DiagramNode, ideal: Point): Point | undefined {
    const spacing = RING_SHARE * (Math.max(width, height) + NODE_GAP);
    for (let ring = 0; ring <= SEARCH_RINGS; ring++) {
      const count = Math.max(1, 4 * ring);
      for (let i = 0; i < count; i++) {
        // Right, left, and only then up and down: in most drawings that keeps the node on its level.
        const angle = Math.PI * ((i % 2) + (2 * Math.floor(i / 2)) / count);
        const spot = {
          x: ideal.x + ring * spacing * Math.cos(angle),
          y: ideal.y + ring * spacing * Math.sin(angle),
        };
        if (!this.taken.collides(reachOf({ ...spot, width, height }, NODE_GAP))) return spot;
      }
    }
    return undefined;
  }
}

function nearestIn(box: Box, point: Point): Point {
  const { left, top, right, bottom } = boundsOf(box);
  return { x: clamp(point.x, left, right), y: clamp(point.y, top, bottom) };
}

function reachOf(box: Box, margin: number): BBox {
  const { left, top, right, bottom } = boundsOf(box, margin);
  return { minX: left, minY: top, maxX: right, maxY: bottom };
}
