// Lays out the graph of clusters, in which a ring or a group is one node, in the stress style.
import { edgesOf, weightedGraph, type WeightedEdge } from '../../../graph/weighted-graph';
import { NO_NODE, type DiagramEdge, type DiagramNode } from '../../../model/diagram';
import type { Box, Point } from '../../../model/geometry';
import type { GraphEdge, GraphNode } from '../../../model/graph';
import type { LayoutContext } from '../../../model/phases';
import { removeOverlaps } from '../../../solver/overlap';
import { placeStress } from '../stress/stress';

const MIN_GAP = 30;
/** Of a usual box's side. Rings show as rings only with this much room between them. */
const GAP_SHARE = 0.22;

export function gapBetween(boxes: readonly Box[]): number {
  const sides = boxes.map(({ width, height }) => Math.min(width, height)).sort((a, b) => a - b);
  return Math.max(MIN_GAP, GAP_SHARE * sides[(sides.length - 1) >> 1]);
}

export interface Body {
  box: Box;
  start?: Point;
}

const NOWHERE = { start: 0, end: 0 };
const SPEC = { look: {}, attributes: new Map<string, string>(), range: NOWHERE };
const NODE_SPEC: GraphNode = { ...SPEC, id: '', shape: 'box', label: { text: '' } };
const EDGE_SPEC: GraphEdge = { ...SPEC, id: '', source: '', target: '', directed: false };

/** Moves the bodies' boxes. */
export function arrange(
  bodies: readonly Body[],
  links: readonly WeightedEdge[],
  context: LayoutContext,
): void {
  const boxes = bodies.map(({ box }) => box);
  const gap = gapBetween(boxes);
  if ((context.continues || bodies.length === 1) && bodies.every(({ start }) => start)) {
    for (const { box, start } of bodies) Object.assign(box, start);
  } else if (bodies.length > 1) {
    const nodes = bodies.map(nodeFor);
    const pairs = edgesOf(weightedGraph(bodies.length, links));
    const edges = pairs.map(({ source, target }) => edgeFor(source, target, boxes, gap));
    placeStress({ nodes, edges, hints: { nodeGap: gap }, constraints: [] }, { ...context, note: undefined });
    nodes.forEach(({ x, y }, body) => Object.assign(boxes[body], { x, y }));
  }
  removeOverlaps(boxes, context.continues ? gap / 2 : gap);
}

function nodeFor({ box: { width, height }, start }: Body, index: number): DiagramNode {
  return {
    spec: { ...NODE_SPEC, id: `${index}` },
    parent: NO_NODE,
    children: [],
    x: 0,
    y: 0,
    width,
    height,
    minSize: { width, height },
    outline: { kind: 'box' },
    padding: { left: 0, top: 0, right: 0, bottom: 0 },
    start,
    pinned: false,
    resized: false,
    fixed: false,
  };
}

function edgeFor(source: number, target: number, boxes: readonly Box[], gap: number): DiagramEdge {
  const reach = ({ width, height }: Box): number => (width + height) / 4;
  return {
    spec: { ...EDGE_SPEC, idealLength: 1.1 * (reach(boxes[source]) + reach(boxes[target])) + gap },
    source,
    target,
    sourceGroup: NO_NODE,
    targetGroup: NO_NODE,
    sourceArrowLength: 0,
    targetArrowLength: 0,
    shaped: false,
    fixed: false,
  };
}
