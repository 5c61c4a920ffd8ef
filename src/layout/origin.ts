// Where a finished diagram lies on the plane.
import { hasMembers, shiftDiagram, type Diagram, type DiagramNode } from '../model/diagram';
import { DRAWING_MARGIN } from '../model/drawing';
import type { Point } from '../model/geometry';
import type { Graph } from '../model/graph';
import { footprintOf } from '../packing/footprint';
import { withTitle } from './to-drawing';

export function stayNear(graph: Graph, diagram: Diagram): void {
  const hasPins = diagram.nodes.some((node) => node.pinned && !hasMembers(node));
  shiftTowardsStart(diagram, (node) => node.pinned || !hasPins);
  if (!hasPins) moveToOrigin(graph, diagram, 'if beyond it');
}

export function moveToOrigin(graph: Graph, diagram: Diagram, when: 'always' | 'if beyond it'): void {
  const { left, top } = withTitle(graph, footprintOf(diagram).bounds);
  const least = when === 'always' ? -Infinity : 0;
  shiftDiagram(diagram, Math.max(least, DRAWING_MARGIN - left), Math.max(least, DRAWING_MARGIN - top));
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
