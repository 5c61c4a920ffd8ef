import { hasMembers, NO_NODE, shiftNode, subtreeOf, type Diagram } from '../model/diagram';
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
  const subtrees = siblings.map((index) => subtreeOf(diagram, index));
  removeOverlaps(
    boxes,
    gap,
    subtrees.map((subtree) => subtree.length),
  );
  subtrees.forEach((subtree, i) => {
    const { x, y } = diagram.nodes[siblings[i]];
    for (const index of subtree) shiftNode(diagram.nodes[index], boxes[i].x - x, boxes[i].y - y);
  });
}
