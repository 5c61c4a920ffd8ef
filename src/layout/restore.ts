import type { ArrangedEdge, ArrangedNode, Arrangement } from '../model/arrangement';
import {
  hasMembers,
  type Diagram,
  type DiagramEdge,
  type DiagramNode,
  type LabelBox,
} from '../model/diagram';
import { EDGE_LABEL_SLOTS, routeOf } from '../model/drawing';
import type { Box, Point, Size } from '../model/geometry';
import { measureNode } from '../render/measure';
import { refreshAnchors } from './build';

/** Gives the nodes their former places as a start, with the pins, sizes and constraints that the user chose. */
export function startFrom(diagram: Diagram, arrangement: Arrangement): (ArrangedNode | undefined)[] {
  const byId = new Map(arrangement.nodes.map((node) => [node.id, node]));
  const arranged = diagram.nodes.map((node) => {
    const stored = byId.get(node.spec.id);
    // The file's positions are in another frame than the arrangement's.
    node.start = stored && { x: stored.x, y: stored.y };
    node.startSize = stored && { width: stored.width, height: stored.height };
    node.pinned = stored?.pinned === true;
    node.resized = stored?.resized === true;
    if (stored?.resized && !hasMembers(node)) resizeTo(node, stored);
    return stored;
  });
  for (const [edge, stored] of storedEdges(diagram, arrangement)) edge.startRoute = routeOf(stored);
  const present = new Set(diagram.nodes.map((node) => node.spec.id));
  const applicable = arrangement.constraints?.filter(
    (rule) => rule.nodes.filter((id) => present.has(id)).length >= 2,
  );
  diagram.constraints = [...diagram.constraints, ...(applicable ?? [])];
  refreshAnchors(diagram);
  return arranged;
}

/** Puts all that the arrangement knows where it was. Returns the boxes that its routes were drawn for. */
export function restore(
  diagram: Diagram,
  arrangement: Arrangement,
  withRoutes: boolean,
): (Box | undefined)[] {
  const arranged = startFrom(diagram, arrangement);
  diagram.nodes.forEach((node, index) => arranged[index] && restoreNode(node, arranged[index]));
  refreshAnchors(diagram);
  if (withRoutes) for (const [edge, stored] of storedEdges(diagram, arrangement)) restoreEdge(edge, stored);
  return arranged;
}

/** The edges that the arrangement has, between the same two nodes. Those nodes must have their starts. */
function storedEdges(diagram: Diagram, arrangement: Arrangement): [DiagramEdge, ArrangedEdge][] {
  const byId = new Map(arrangement.edges.map((edge) => [edge.id, edge]));
  return diagram.edges.flatMap((edge): [DiagramEdge, ArrangedEdge][] => {
    const stored = byId.get(edge.spec.id);
    const hasSameEnds = stored?.source === edge.spec.source && stored.target === edge.spec.target;
    return hasSameEnds && diagram.nodes[edge.source].start && diagram.nodes[edge.target].start
      ? [[edge, stored]]
      : [];
  });
}

function restoreNode(node: DiagramNode, stored: ArrangedNode): void {
  node.x = stored.x;
  node.y = stored.y;
  node.fixed = stored.fixed === true;
  node.placed = stored.placed;
  if (hasMembers(node)) {
    node.width = stored.width;
    node.height = stored.height;
  } else if (stored.grown) {
    node.width = Math.max(node.width, stored.width);
    node.height = Math.max(node.height, stored.height);
  }
  putLabel(node.outsideLabel, stored.outsideLabel);
}

function resizeTo(node: DiagramNode, { width, height }: Box): void {
  const least = leastSize(node);
  node.width = Math.max(width, least.width);
  node.height = Math.max(height, least.height);
}

/** The smallest that a node can be made by hand: what its label needs, whatever size the file asks for. */
export function leastSize({ spec, minSize }: DiagramNode): Size {
  const needed = measureNode({ ...spec, width: 8, height: 8, fixedSize: false });
  return { width: Math.min(needed.width, minSize.width), height: Math.min(needed.height, minSize.height) };
}

function restoreEdge(edge: DiagramEdge, stored: ArrangedEdge): void {
  edge.route = routeOf(stored);
  edge.shaped = stored.shaped === true;
  edge.labelMoved = stored.labelMoved;
  edge.fixed = stored.fixed === true;
  for (const slot of EDGE_LABEL_SLOTS) putLabel(edge[slot], stored[slot]);
}

export function putLabel(label: LabelBox | undefined, centre: Point | undefined): void {
  if (label && centre) Object.assign(label, { x: centre.x, y: centre.y, placed: true });
}
