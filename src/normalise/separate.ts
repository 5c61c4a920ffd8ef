import { BoxIndex } from '../model/box-index';
import { hasMembers, NO_NODE, shiftNode, type Diagram, type DiagramNode } from '../model/diagram';
import { boundsOf, boxesOverlap } from '../model/geometry';
import { fitGroups } from './groups';
import { normalise } from './normalise';
import { separateBySweeps } from './sweeps';

/** Moves nodes as little as it can until all are `gap` apart, and fits the groups. Pins and constraints hold. */
export function removeNodeOverlaps(diagram: Diagram, gap: number): void {
  const pins = diagram.nodes
    .filter((node) => node.pinned && !hasMembers(node))
    .map((node) => ({ node, x: node.x, y: node.y }));
  const isFree = pins.length === 0 && diagram.constraints.length === 0;
  fitGroups(diagram);
  if (isFree || isHeap(diagram)) separateBySweeps(diagram, gap);
  if (isFree) return;
  for (const { node, x, y } of pins) shiftNode(node, x - node.x, y - node.y);
  fitGroups(diagram);
  const { nodes, hints, constraints } = diagram;
  normalise({ nodes, edges: [], hints, constraints }, 'straight', { gap, strict: true });
}

/** Where nodes lie on top of each other, contacts between all pairs would be too many. */
export function isHeap(diagram: Diagram): boolean {
  const nodes = diagram.nodes.filter((node) => !hasMembers(node));
  const index = new BoxIndex(nodes, (node) => boundsOf(node));
  let budget = 6 * nodes.length + 100;
  return nodes.some((node) => (budget -= index.within(boundsOf(node)).length) < 0);
}

/** Whether siblings are apart and members inside their groups. */
export function areNodesClear(diagram: Diagram): boolean {
  const index = new BoxIndex(diagram.nodes, (node) => boundsOf(node));
  const collide = (a: DiagramNode, b: DiagramNode): boolean =>
    a !== b && a.parent === b.parent && !(a.fixed && b.fixed) && boxesOverlap(a, b, -0.02);
  return diagram.nodes.every(
    (node) =>
      (node.parent === NO_NODE || liesInside(node, diagram.nodes[node.parent])) &&
      !index.within(boundsOf(node)).some((other) => collide(node, other)),
  );
}

function liesInside(node: DiagramNode, group: DiagramNode): boolean {
  return (
    Math.abs(node.x - group.x) <= (group.width - node.width) / 2 + 0.02 &&
    Math.abs(node.y - group.y) <= (group.height - node.height) / 2 + 0.02
  );
}
