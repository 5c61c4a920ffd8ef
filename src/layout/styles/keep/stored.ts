// Geometry that the graph file itself holds.
import { BoxIndex } from '../../../model/box-index';
import { hasMembers, type Diagram, type DiagramNode } from '../../../model/diagram';
import { EDGE_LABEL_SLOTS } from '../../../model/drawing';
import { boundsOf, boundsOfPoints, clamp, type Size } from '../../../model/geometry';
import { fitGroup } from '../../../normalise/groups';
import { NODE_GAP } from '../../../normalise/spacing';
import { cutRoute } from '../../../routing/2-ends/ends';
import { putLabel } from '../../restore';
import { routeThatReaches } from './reach';

/** At the chosen scale this share of the nodes is clear of its nearest neighbour; Normalise parts the rest. */
const CLEAR_SHARE = 0.7;
/** The scaled drawing's area, in nodes' areas with their gaps. Dense spots must not blow up the whole. */
const LEAST_ROOM = 3;
const MOST_ROOM = 30;

/** Puts nodes, routes and labels where the file has them. Returns which nodes have a place. */
export function useExactPositions(diagram: Diagram, withRoutes: boolean): boolean[] {
  const isPlaced = diagram.nodes.map((node) => node.spec.position !== undefined);
  for (let index = diagram.nodes.length - 1; index >= 0; index--) {
    const node = diagram.nodes[index];
    const { position, width, height, outsideLabelPosition } = node.spec;
    const hasBox = position && (!hasMembers(node) || (width !== undefined && height !== undefined));
    if (hasBox) Object.assign(node, position, hasMembers(node) ? { width, height } : {}, { fixed: true });
    else if (hasMembers(node)) isPlaced[index] = fitIfPlaced(diagram, node, isPlaced);
    if (hasBox) putLabel(node.outsideLabel, outsideLabelPosition);
  }
  for (const edge of withRoutes ? diagram.edges : []) {
    const { labelPosition } = edge.spec;
    const route = routeThatReaches(diagram, edge);
    if (!route || !isPlaced[edge.source] || !isPlaced[edge.target]) continue;
    edge.route = cutRoute(diagram, edge, route);
    edge.fixed = true;
    const labelPositions = { label: labelPosition, ...edge.spec.otherLabelPositions };
    for (const slot of EDGE_LABEL_SLOTS) putLabel(edge[slot], labelPositions[slot]);
  }
  return isPlaced;
}

function fitIfPlaced(diagram: Diagram, group: DiagramNode, isPlaced: readonly boolean[]): boolean {
  if (!group.children.every((child) => isPlaced[child])) return false;
  fitGroup(diagram, group);
  group.fixed = group.children.every((child) => diagram.nodes[child].fixed);
  return true;
}

/** Scales bare points to suit the nodes' sizes. Returns which nodes have a place; overlaps remain. */
export function useScaledPositions(diagram: Diagram): boolean[] {
  const isPlaced = diagram.nodes.map((node) => node.spec.position !== undefined && !hasMembers(node));
  const nodes = diagram.nodes.filter((_, index) => isPlaced[index]);
  for (const node of nodes) Object.assign(node, node.spec.position);
  const scale = scaleFor(nodes);
  for (const node of nodes) {
    node.x *= scale;
    node.y *= scale;
  }
  return isPlaced;
}

function scaleFor(nodes: readonly DiagramNode[]): number {
  const { left, top, right, bottom } = boundsOfPoints(nodes);
  const side = Math.max(right - left, bottom - top);
  if (!(side > 0)) return 1;
  const room = (size: Size): number => (size.width + NODE_GAP) * (size.height + NODE_GAP);
  const area = Math.max((right - left) * (bottom - top), (side * side) / nodes.length);
  const filling = Math.sqrt(nodes.reduce((sum, node) => sum + room(node), 0) / area);
  const [least, most] = [filling * Math.sqrt(LEAST_ROOM), filling * Math.sqrt(MOST_ROOM)];
  const index = new BoxIndex(nodes, (node) => boundsOfPoints([node]));
  const needs = nodes.map((node) => {
    const reach = (Math.max(node.width, node.height) + NODE_GAP) / least;
    let need = 0;
    for (const other of index.within(boundsOf({ x: node.x, y: node.y, width: 0, height: 0 }, reach))) {
      const onX = ((node.width + other.width) / 2 + NODE_GAP) / Math.abs(node.x - other.x);
      const onY = ((node.height + other.height) / 2 + NODE_GAP) / Math.abs(node.y - other.y);
      // No scale parts two nodes on one point.
      if (Math.min(onX, onY) < Infinity) need = Math.max(need, Math.min(onX, onY));
    }
    return need;
  });
  return clamp(needs.sort((a, b) => a - b)[Math.floor(CLEAR_SHARE * nodes.length)], least, most);
}
