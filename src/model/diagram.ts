// The working state that the phases of a layout and the editor change in place. Ids are indexes.
import type { Constraint } from './constraint';
import { EDGE_LABEL_SLOTS, type EdgeLabelSlot } from './drawing';
import type { Axis, Box, Insets, Point, Size } from './geometry';
import type { GraphEdge, GraphNode, LayoutHints } from './graph';
import type { Outlined } from './outline';
import { pulse } from './pulse';
import type { Route } from './route';

export const NO_NODE = -1;

export interface LabelBox extends Box {
  /** Whether x and y mean anything yet. */
  placed: boolean;
  /** Where a drag last put it for want of a good spot. If it is still there, room is made for it on the drop. */
  parkedAt?: Point;
}

export interface DiagramNode extends Outlined {
  readonly spec: GraphNode;
  /** Always less than the node's own index; `NO_NODE` at the top level. */
  readonly parent: number;
  /** Empty for a plain node, and for an empty group, which is placed like one. */
  readonly children: readonly number[];
  /** In a group, the room between its border and its members, its label included. */
  readonly padding: Insets;
  /** A plain node's size as measured; for a group, what its label needs. */
  minSize: Size;
  outsideLabel?: LabelBox;
  /** Where it stood before, or where the file suggests: a warm start. */
  start?: Point;
  /** The size that it had at `start`. */
  startSize?: Size;
  /** It must end at `start`. */
  pinned: boolean;
  /** The hand put it where it is. */
  placed?: boolean;
  /** In a hand arrangement: the text has changed it, or one of its edges. */
  touched?: boolean;
  resized: boolean;
  /** It stands where the file put it. */
  fixed: boolean;
}

/** Where on a node an edge must end. */
export interface Anchor {
  /** The port's box, from the node's centre; without size for a compass point. */
  box: Box;
  /** The unit vector along which the edge leaves; when absent, any side of the box that faces outwards. */
  heading?: Point;
  /** The edge ends at this point, though it lies inside the node. */
  unclipped?: boolean;
}

export interface DiagramEdge extends Partial<Record<EdgeLabelSlot, LabelBox>> {
  readonly spec: GraphEdge;
  /** Either may be a group. */
  readonly source: number;
  readonly target: number;
  sourceAnchor?: Anchor;
  targetAnchor?: Anchor;
  /** The group at whose border the edge stops, or `NO_NODE`. */
  readonly sourceGroup: number;
  readonly targetGroup: number;
  /** How much of each end the arrowhead covers; the route should run straight for that long. */
  readonly sourceArrowLength: number;
  readonly targetArrowLength: number;
  /** Absent until it is routed. */
  route?: Route;
  /** Where it ran while its nodes stood at their `start`; absent for an edge that is new since. */
  startRoute?: Route;
  shaped: boolean;
  /** The hand chose the places of its labels along it. */
  labelMoved?: boolean;
  /** In a hand arrangement: it is new, or a label of it has changed. */
  touched?: boolean;
  /** It runs where the file put it. */
  fixed: boolean;
}

export interface Diagram {
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly DiagramEdge[];
  readonly hints: LayoutHints;
  /** The file's and the editor's, on nodes of this diagram. */
  constraints: readonly Constraint[];
}

export function hasMembers(node: DiagramNode): boolean {
  return node.children.length > 0;
}

/** Whether `node` is `group` or lies inside it, at any depth. */
export function isWithin(diagram: Diagram, node: number, group: number): boolean {
  let at = node;
  while (at > group) at = diagram.nodes[at].parent;
  return at === group;
}

export function labelsOf(edge: DiagramEdge): LabelBox[] {
  const labels: LabelBox[] = [];
  for (const slot of EDGE_LABEL_SLOTS) if (edge[slot]) labels.push(edge[slot]);
  return labels;
}

/** Moves a node with its outside label, but not its members. */
export function shiftNode(node: DiagramNode, dx: number, dy: number): void {
  for (const box of node.outsideLabel ? [node, node.outsideLabel] : [node]) {
    box.x += dx;
    box.y += dy;
  }
}

/** Moves an edge with its labels. Routes are replaced, never changed, so they can be shared. */
export function shiftEdge(edge: DiagramEdge, dx: number, dy: number): void {
  pulse();
  edge.route &&= {
    curve: edge.route.curve,
    points: edge.route.points.map(({ x, y }) => ({ x: x + dx, y: y + dy })),
  };
  for (const label of labelsOf(edge)) {
    label.x += dx;
    label.y += dy;
  }
}

export function shiftDiagram(diagram: Diagram, dx: number, dy: number): void {
  for (const node of diagram.nodes) shiftNode(node, dx, dy);
  for (const edge of diagram.edges) shiftEdge(edge, dx, dy);
}

/** The node and all inside it, parents first. */
export function subtreeOf(diagram: Diagram, root: number): number[] {
  const subtree = [root];
  for (const node of subtree) for (const child of diagram.nodes[node].children) subtree.push(child);
  return subtree;
}

export function indexById(items: readonly { readonly spec: { id: string } }[]): Map<string, number> {
  return new Map(items.map((item, index) => [item.spec.id, index]));
}

/** For each node, the edges that end at it or at its border. */
export function incidentEdges(diagram: Diagram): number[][] {
  const incident = diagram.nodes.map((): number[] => []);
  diagram.edges.forEach((edge, index) => {
    pulse();
    for (const end of endsOf(edge)) incident[end].push(index);
  });
  return incident;
}

/** The distinct nodes and groups that an edge's course depends on. */
export function endsOf({ source, target, sourceGroup, targetGroup }: DiagramEdge): number[] {
  return [source, target, sourceGroup, targetGroup].filter(
    (end, i, all) => end !== NO_NODE && all.indexOf(end) === i,
  );
}

/** The deepest group that holds both nodes, or `NO_NODE`. */
export function commonGroup(diagram: Diagram, first: number, second: number): number {
  let [a, b] = [diagram.nodes[first].parent, diagram.nodes[second].parent];
  while (a !== b) {
    if (a > b) a = diagram.nodes[a].parent;
    else b = diagram.nodes[b].parent;
  }
  return a;
}

/** Whether the hand decides where it stands. */
export function isHeld(node: DiagramNode): boolean {
  return (node.placed === true || node.pinned) && node.start !== undefined && !hasMembers(node);
}

export function shiftAlong(node: DiagramNode, axis: Axis, by: number): void {
  shiftNode(node, axis === 'x' ? by : 0, axis === 'y' ? by : 0);
}
