import {
  hasMembers,
  NO_NODE,
  type Anchor,
  type Diagram,
  type DiagramEdge,
  type DiagramNode,
  type LabelBox,
} from '../model/diagram';
import { EDGE_LABEL_SLOTS } from '../model/drawing';
import { boundsOf, clamp, emptyBounds, extendByBox, type Point } from '../model/geometry';
import type { Compass, Graph, GraphEdge, GraphNode, Port } from '../model/graph';
import type { Label } from '../model/label';
import { exitPoint } from '../model/outline';
import { pulse } from '../model/pulse';
import { arrowLength, groupPadding, measureLabel, measureNode, outlineOf, portBox } from '../render/measure';
import { measureTiles } from './styles/tiled/treemap';

const NO_PADDING = { left: 0, top: 0, right: 0, bottom: 0 };

/** Measures the graph's nodes and labels. Nothing has a place yet. */
export function buildDiagram(graph: Graph): Diagram {
  const indexOf = new Map(graph.nodes.map((node, index) => [node.id, index]));
  const find = (id: string | undefined): number =>
    id === undefined ? NO_NODE : (indexOf.get(id) ?? NO_NODE);
  const children = graph.nodes.map((): number[] => []);
  graph.nodes.forEach((node, index) => children[find(node.parent)]?.push(index));
  const measured = graph.nodes.map((spec, index) => buildNode(spec, find(spec.parent), children[index]));
  const nodes = graph.hints.tiling === 'treemap' ? measureTiles(measured) : measured;
  const edges = graph.edges.map((spec) => buildEdge(spec, nodes, find));
  if (graph.hints.positions === 'exact') adoptStoredPadding(nodes);
  return { nodes, edges, hints: graph.hints, constraints: graph.hints.constraints ?? [] };
}

function buildNode(spec: GraphNode, parent: number, children: number[]): DiagramNode {
  pulse();
  const size = measureNode(spec);
  return {
    spec,
    parent,
    children,
    x: 0,
    y: 0,
    width: size.width,
    height: size.height,
    minSize: size,
    outline: outlineOf(spec, size),
    padding: spec.group ? groupPadding(spec) : NO_PADDING,
    outsideLabel: labelBox(spec.outsideLabel),
    start: spec.position,
    pinned: spec.pinned === true && spec.position !== undefined,
    resized: false,
    fixed: false,
  };
}

/** A group that the file draws tighter than we would may stay that tight when it is moved. */
function adoptStoredPadding(nodes: readonly DiagramNode[]): void {
  for (const group of nodes) {
    const { position, width, height } = group.spec;
    if (!hasMembers(group) || !position || width === undefined || height === undefined) continue;
    const members = emptyBounds();
    for (const child of group.children.map((index) => nodes[index])) {
      const size = hasMembers(child)
        ? { width: child.spec.width ?? 0, height: child.spec.height ?? 0 }
        : child;
      if (child.spec.position)
        extendByBox(members, { ...child.spec.position, width: size.width, height: size.height });
    }
    const border = boundsOf({ ...position, width, height });
    const { padding } = group;
    padding.left = clamp(members.left - border.left, 0, padding.left);
    padding.top = clamp(members.top - border.top, 0, padding.top);
    padding.right = clamp(border.right - members.right, 0, padding.right);
    padding.bottom = clamp(border.bottom - members.bottom, 0, padding.bottom);
    group.minSize = {
      width: Math.min(group.minSize.width, width),
      height: Math.min(group.minSize.height, height),
    };
  }
}

function buildEdge(
  spec: GraphEdge,
  nodes: readonly DiagramNode[],
  find: (id?: string) => number,
): DiagramEdge {
  pulse();
  const [source, target] = [find(spec.source), find(spec.target)];
  const edge: DiagramEdge = {
    spec,
    source,
    target,
    sourceAnchor: anchorOf(nodes[source], spec.sourcePort),
    targetAnchor: anchorOf(nodes[target], spec.targetPort),
    sourceGroup: find(spec.sourceGroup),
    targetGroup: find(spec.targetGroup),
    sourceArrowLength: arrowLength(spec, 'source'),
    targetArrowLength: arrowLength(spec, 'target'),
    route: undefined,
    shaped: false,
    fixed: false,
  };
  for (const slot of EDGE_LABEL_SLOTS) edge[slot] = spec.invisible ? undefined : labelBox(spec[slot]);
  return edge;
}

function labelBox(label: Label | undefined): LabelBox | undefined {
  return label && { x: 0, y: 0, ...measureLabel(label), placed: false };
}

const COMPASS: Record<Exclude<Compass, 'c'>, Point> = {
  n: { x: 0, y: -1 },
  ne: { x: 1, y: -1 },
  e: { x: 1, y: 0 },
  se: { x: 1, y: 1 },
  s: { x: 0, y: 1 },
  sw: { x: -1, y: 1 },
  w: { x: -1, y: 0 },
  nw: { x: -1, y: -1 },
};

/** Anchors depend on the node's size, so they are made again when that changes. */
export function anchorOf(node: DiagramNode, port: Port | undefined): Anchor | undefined {
  if (!port || node.children.length > 0) return undefined;
  const { width, height, outline } = node;
  const pointAt = ({ x, y }: Point): Anchor['box'] => ({ x, y, width: 0, height: 0 });
  const { offset, unclipped } = port;
  if (offset) return { box: pointAt({ x: offset.x * width, y: offset.y * height }), unclipped };
  const field = port.name === undefined ? undefined : portBox(node.spec, node, port.name);
  if (unclipped) return { box: pointAt(field ?? { x: 0, y: 0 }), unclipped };
  if (!port.compass || port.compass === 'c') return field && { box: field };
  const side = COMPASS[port.compass];
  const owner = field ?? { x: 0, y: 0, width, height };
  const corner = { x: owner.x + (side.x * owner.width) / 2, y: owner.y + (side.y * owner.height) / 2 };
  const point = field ? corner : exitPoint({ ...owner, outline }, owner, corner);
  const length = Math.hypot(side.x, side.y);
  return { box: pointAt(point), heading: { x: side.x / length, y: side.y / length } };
}

export function refreshAnchors(diagram: Diagram, edges: Iterable<DiagramEdge> = diagram.edges): void {
  for (const edge of edges) {
    if (edge.sourceAnchor) edge.sourceAnchor = anchorOf(diagram.nodes[edge.source], edge.spec.sourcePort);
    if (edge.targetAnchor) edge.targetAnchor = anchorOf(diagram.nodes[edge.target], edge.spec.targetPort);
  }
}
