import { labelsOf, shiftNode, subtreeOf, type Diagram, type DiagramEdge } from '../../model/diagram';
import type { Insets, Point, Size } from '../../model/geometry';
import { loopRoom } from '../../routing/3-paths/loops/loops';

const LABEL_GAP = 4;

/** For each node, the room that its loops and its outside label need round its box. */
export function marginsOf(diagram: Diagram): Insets[] {
  const loops = new Map<number, number[]>();
  diagram.edges.forEach(({ source, target }, index) => {
    if (source !== target) return;
    const known = loops.get(source);
    if (known) known.push(index);
    else loops.set(source, [index]);
  });
  return diagram.nodes.map(({ outsideLabel, width }, index) => {
    const margin = loopRoom(diagram, loops.get(index) ?? []);
    if (!outsideLabel) return margin;
    const overhang = (outsideLabel.width - width) / 2;
    return {
      left: Math.max(margin.left, overhang),
      top: margin.top,
      right: Math.max(margin.right, overhang),
      bottom: margin.bottom + outsideLabel.height + LABEL_GAP,
    };
  });
}

/** Of the box round the node's centre that holds it and its margin, with half the gap on every side. */
export function sizeWithMargin(
  { width, height }: Size,
  { left, top, right, bottom }: Insets,
  gap: number,
): Size {
  return { width: width + 2 * Math.max(left, right) + gap, height: height + 2 * Math.max(top, bottom) + gap };
}

/** How long the edge must be for its labels, whichever way it runs. */
export function labelLength(edge: DiagramEdge): number {
  return labelsOf(edge).reduce((sum, { width, height }) => sum + Math.max(width, height), 0);
}

/** Moves a node with all inside it. */
export function moveTo(diagram: Diagram, node: number, { x, y }: Point): void {
  const [dx, dy] = [x - diagram.nodes[node].x, y - diagram.nodes[node].y];
  for (const inner of subtreeOf(diagram, node)) shiftNode(diagram.nodes[inner], dx, dy);
}
