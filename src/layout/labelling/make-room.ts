// Three ways to make room for labels, from the gentlest up: route edges round them, push nodes aside, spread all.
import { candidatesFor } from '../../labels/candidates';
import { isFixed, isVisible, type LabelItem } from '../../labels/items';
import { TOUCHING, type Conflicts, type LabelIndex } from '../../labels/label-index';
import { hasMembers, NO_NODE, shiftNode, type Diagram, type DiagramNode } from '../../model/diagram';
import { boundsOf, boxContains, boxesOverlap, type Box, type Point } from '../../model/geometry';
import type { LayoutContext } from '../../model/phases';
import { fitGroups } from '../../normalise/groups';
import { areNodesClear, removeNodeOverlaps } from '../../normalise/separate';
import { SegmentIndex } from '../../routing/1-obstacles/segment-index';
import { endNode, ENDS } from '../../routing/2-ends/ends';
import { Router } from '../../routing/router';

const MAX_DIVERTED_EDGES = 3;
const DIVERSION_COST = 8;
const PUSH_GAP = 8;
/** Labels that push in one round stand this far apart, so that they don't squeeze a node between them. */
const PUSHERS_APART = 60;
const MOVED = 0.01;

interface ContestedSpot extends Point {
  conflicts: Conflicts;
}

/** The spot with the least in its way, by a price that is infinite for what cannot be cleared. */
function leastContestedSpot(
  labelIndex: LabelIndex,
  label: number,
  price: (conflicts: Conflicts, spot: Point) => number,
): ContestedSpot | undefined {
  let [best, leastCost]: [ContestedSpot | undefined, number] = [undefined, Infinity];
  for (const spot of candidatesFor(labelIndex.diagram, labelIndex.items[label])) {
    if (spot.cost >= leastCost) break;
    const conflicts = labelIndex.conflicts(label, spot, MAX_DIVERTED_EDGES);
    conflicts.nodes = [...new Set([...conflicts.nodes, ...labelIndex.nodesRound(label, spot)])];
    const cost = spot.cost + price(conflicts, spot);
    if (cost < leastCost) [best, leastCost] = [{ x: spot.x, y: spot.y, conflicts }, cost];
  }
  return best;
}

/** Puts labels where only a few edges are in the way, and routes those round all labels. Returns whether it did any. */
export function divertEdges(
  labelIndex: LabelIndex,
  labels: readonly number[],
  context: LayoutContext,
): boolean {
  const { diagram, items } = labelIndex;
  if (context.edgeStyle === 'straight') return false;
  const diverted = new Set<number>();
  const claimants = new Set<number>();
  const mustStay = (index: number): boolean => {
    const edge = diagram.edges[index];
    return edge.fixed || edge.shaped || edge.source === edge.target || claimants.has(index);
  };
  for (const label of labels) {
    const { slot, owner } = items[label];
    if (slot !== 'node' && diverted.has(owner)) continue;
    const claim = leastContestedSpot(labelIndex, label, ({ nodes, labels: others, edges }) =>
      nodes.length + others.length > 0 || edges.length > MAX_DIVERTED_EDGES || edges.some(mustStay)
        ? Infinity
        : DIVERSION_COST * edges.length,
    );
    if (!claim) continue;
    labelIndex.put(label, claim);
    if (slot !== 'node') claimants.add(owner);
    for (const edge of claim.conflicts.edges) diverted.add(edge);
  }
  if (diverted.size === 0) return false;
  routeRoundLabels(diagram, items, diverted, context);
  return true;
}

/** Routes our own edges round the labels that the file has placed. */
export function clearStoredLabels(
  diagram: Diagram,
  items: readonly LabelItem[],
  context: LayoutContext,
): void {
  const stored = items.filter((item) => isFixed(diagram, item) && isVisible(diagram, item));
  if (stored.length === 0 || context.edgeStyle === 'straight') return;
  const lines = new SegmentIndex(diagram);
  const diverted = new Set<number>();
  for (const { box } of stored) {
    lines.someThrough(box, TOUCHING, ({ edge }) => {
      if (!diagram.edges[edge].fixed && !diagram.edges[edge].shaped) diverted.add(edge);
      return false;
    });
  }
  if (diverted.size > 0) routeRoundLabels(diagram, items, diverted, context);
}

function routeRoundLabels(
  diagram: Diagram,
  items: readonly LabelItem[],
  edges: ReadonlySet<number>,
  context: LayoutContext,
): void {
  const router = new Router(diagram, context.edgeStyle);
  for (const item of items) {
    if (!item.box.placed || !isVisible(diagram, item)) continue;
    if (item.slot === 'node' || !edges.has(item.owner)) router.avoid(item.box);
  }
  router.rerouteWithLabels([...edges]);
}

/** Labels enter as pinned boxes, and the nodes under them give way. Returns whether anything changed. */
export function pushNodes(
  labelIndex: LabelIndex,
  labels: readonly number[],
  context: LayoutContext,
): boolean {
  const { diagram, items } = labelIndex;
  const boxes: Box[] = [];
  for (const label of labels) {
    const claim = leastContestedSpot(labelIndex, label, ({ nodes, labels: others, edges }, spot) => {
      const depths = nodes.map((node) => pushNeeded({ ...items[label].box, ...spot }, diagram.nodes[node]));
      return depths.reduce((sum, depth) => sum + depth, 15 * (others.length + edges.length));
    });
    const box = claim && { ...items[label].box, x: claim.x, y: claim.y };
    if (
      box &&
      claim.conflicts.nodes.length > 0 &&
      !boxes.some((other) => boxesOverlap(box, other, PUSHERS_APART))
    ) {
      boxes.push(box);
    }
  }
  if (boxes.length === 0) return false;
  return moveAndReroute(diagram, context, () => {
    const crowded = withBoxesAsNodes(labelIndex, boxes);
    removeNodeOverlaps(crowded, PUSH_GAP);
    diagram.nodes.forEach((node, i) => {
      const { x, y, width, height } = crowded.nodes[i];
      shiftNode(node, x - node.x, y - node.y);
      Object.assign(node, { width, height });
    });
  });
}

function pushNeeded(box: Box, node: DiagramNode): number {
  if (node.pinned || node.fixed) return Infinity;
  const inX = (box.width + node.width) / 2 - Math.abs(box.x - node.x);
  return Math.max(0, Math.min(inX, (box.height + node.height) / 2 - Math.abs(box.y - node.y)));
}

/** A copy without edges, in which each box is a pinned member of the innermost group that it lies in. */
function withBoxesAsNodes({ diagram, obstacles }: LabelIndex, boxes: readonly Box[]): Diagram {
  const nodes = diagram.nodes.map((node) => ({
    ...node,
    children: [...node.children],
    outsideLabel: undefined,
    pinned: node.pinned || node.fixed,
  }));
  const model = nodes[nodes.length - 1];
  for (const { x, y, width, height } of boxes) {
    const groups = obstacles
      .within(boundsOf({ x, y, width, height }))
      .filter((group) => obstacles.isGroup(group) && boxContains(nodes[group], { x, y }));
    const parent = Math.max(NO_NODE, ...groups);
    if (parent !== NO_NODE) nodes[parent].children.push(nodes.length);
    const spec = { ...model.spec, id: `\0label ${nodes.length}`, invisible: false };
    const place = { x, y, width, height, minSize: { width, height }, start: { x, y } };
    nodes.push({ ...model, ...place, spec, parent, children: [], pinned: true, fixed: false });
  }
  return { ...diagram, nodes, edges: [] };
}

/** Scales all places about the middle of the drawing; nodes keep their sizes. */
export function spread(diagram: Diagram, factor: number, context: LayoutContext): void {
  const plain = diagram.nodes.filter((node) => !hasMembers(node));
  const [x, y] = (['x', 'y'] as const).map(
    (axis) => plain.reduce((sum, node) => sum + node[axis], 0) / plain.length,
  );
  const scaled = (point: Point): Point => ({ x: x + (point.x - x) * factor, y: y + (point.y - y) * factor });
  for (const node of plain) shiftNode(node, scaled(node).x - node.x, scaled(node).y - node.y);
  for (const edge of diagram.edges) {
    edge.route &&= { curve: edge.route.curve, points: edge.route.points.map(scaled) };
  }
  fitGroups(diagram);
  if (diagram.constraints.length > 0 || !areNodesClear(diagram)) removeNodeOverlaps(diagram, PUSH_GAP);
  new Router(diagram, context.edgeStyle).rerouteWithLabels(diagram.edges.map((_, index) => index));
}

/** Returns whether anything changed. */
function moveAndReroute(diagram: Diagram, context: LayoutContext, move: () => void): boolean {
  const router = new Router(diagram, context.edgeStyle);
  const before = diagram.nodes.map(({ x, y, width, height }) => ({ x, y, width, height }));
  move();
  fitGroups(diagram);
  if (!areNodesClear(diagram)) removeNodeOverlaps(diagram, PUSH_GAP);
  const hasMoved = diagram.nodes.map((node, i) =>
    (['x', 'y', 'width', 'height'] as const).some((key) => Math.abs(node[key] - before[i][key]) > MOVED),
  );
  const moved = hasMoved.flatMap((yes, node) => (yes ? node : []));
  router.nodesMoved(moved);
  const touched = diagram.edges.flatMap((edge, index) =>
    ENDS.some((end) => hasMoved[endNode(edge, end)]) || (!edge.fixed && !router.isClear(index)) ? index : [],
  );
  for (const index of touched) diagram.edges[index].fixed = false;
  router.rerouteWithLabels(touched);
  return moved.length + touched.length > 0;
}
