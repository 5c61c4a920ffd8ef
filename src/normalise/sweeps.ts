import { hasMembers, NO_NODE, shiftNode, subtreeOf, type Diagram } from '../model/diagram';
import type { Box } from '../model/geometry';
import { pulse } from '../model/pulse';
import { pointOf } from '../model/vector';
import { removeOverlaps } from '../solver/overlap';
import { fitGroup } from './groups';

/** From the innermost groups outwards; each group then moves as a whole. It heeds no pin or constraint, and never fails. */
export function separateBySweeps(diagram: Diagram, gap: number): void {
  for (const group of diagram.nodes.toReversed()) {
    if (!hasMembers(group)) continue;
    separateSiblings(diagram, group.children, gap);
    fitGroup(diagram, group);
  }
  separateSiblings(
    diagram,
    diagram.nodes.flatMap((node, index) => (node.parent === NO_NODE ? [index] : [])),
    gap,
  );
}

function separateSiblings(diagram: Diagram, siblings: readonly number[], gap: number): void {
  const boxes = siblings
    .map((index) => diagram.nodes[index])
    .map(({ x, y, width, height }) => ({ x, y, width, height }));
  const centres = boxes.map(pointOf);
  separateSubtrees(diagram, siblings, boxes, gap, (node, i) =>
    shiftNode(diagram.nodes[node], boxes[i].x - centres[i].x, boxes[i].y - centres[i].y),
  );
}

/** Parts the boxes of siblings, of which the fuller move less, and then visits each node in each of them. */
export function separateSubtrees(
  diagram: Diagram,
  siblings: readonly number[],
  boxes: readonly Box[],
  gap: number,
  follow: (node: number, sibling: number) => void,
): void {
  const subtrees = siblings.map((index) => subtreeOf(diagram, index));
  removeOverlaps(
    boxes,
    gap,
    subtrees.map(({ length }) => length),
  );
  subtrees.forEach((subtree, sibling) => {
    pulse(subtree.length);
    for (const node of subtree) follow(node, sibling);
  });
}
