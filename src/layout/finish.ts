// The phases that follow the placing of nodes, in every style and after every edit.
import { placeLabels } from '../labels/place';
import type { LayoutContext } from '../model/context';
import { hasMembers, shiftDiagram, shiftNode, type Diagram, type DiagramNode } from '../model/diagram';
import { distance, type Point } from '../model/geometry';
import { carryRoutes, copyBoxes } from '../normalise/carry';
import { fitGroups } from '../normalise/groups';
import { normalise } from '../normalise/normalise';
import { areNodesClear, separateNodes } from '../normalise/separate';
import { NODE_GAP } from '../normalise/spacing';
import { routeEdges } from '../routing/route';

/** In larger graphs, checking the routes that a style drew would be a good part of the whole time. */
const MAX_CHECKED_EDGES = 1000;

/** Mends what a style left undone: overlaps, pins, constraints, and routes that touch a node. */
export function settleNodes(diagram: Diagram, context: LayoutContext): void {
  const pins = diagram.nodes.flatMap((node) =>
    node.pinned && node.start && !hasMembers(node) ? [{ node, start: node.start }] : [],
  );
  if (pins.length > 0) shiftTowardsStart(diagram, (node) => node.pinned);
  const strayPins = pins.filter(({ node, start }) => distance(node, start) > 0.01);
  if (strayPins.length > 0 || !areNodesClear(diagram)) {
    const before = copyBoxes(diagram);
    for (const { node, start } of strayPins) shiftNode(node, start.x - node.x, start.y - node.y);
    fitGroups(diagram);
    separateNodes(diagram, NODE_GAP / 2);
    carryRoutes(diagram, before, context.edgeStyle);
  } else if (diagram.constraints.length > 0) {
    normalise(diagram, context.edgeStyle);
  } else if (diagram.edges.length <= MAX_CHECKED_EDGES && diagram.edges.some((edge) => edge.route)) {
    carryRoutes(diagram, diagram.nodes, context.edgeStyle);
  }
}

export function routeAndLabel(diagram: Diagram, context: LayoutContext): void {
  const edgeStyle = routeEdges(diagram, context);
  placeLabels(diagram, { ...context, edgeStyle });
}

/** Moves the whole diagram by the median of the ways from the chosen nodes to their starts. */
export function shiftTowardsStart(
  diagram: Diagram,
  counts: (node: DiagramNode) => boolean = () => true,
): void {
  const ways = diagram.nodes.flatMap((node): Point[] =>
    node.start && !hasMembers(node) && counts(node)
      ? [{ x: node.start.x - node.x, y: node.start.y - node.y }]
      : [],
  );
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
  shiftDiagram(diagram, median(ways.map(({ x }) => x)), median(ways.map(({ y }) => y)));
}
