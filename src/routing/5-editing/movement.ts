// What has moved since home. A node that has no home counts as moved.
import type { Diagram } from '../../model/diagram';
import type { Home } from '../../model/diagram-state';
import { isSameBox } from '../../model/geometry';

export function hasMoved(diagram: Diagram, home: Home, node: number): boolean {
  const box = home.nodes[node];
  return !box || !isSameBox(box, diagram.nodes[node]);
}

/** Whether they have done anything but shift together. */
export function haveMovedApart(diagram: Diagram, home: Home, nodes: readonly number[]): boolean {
  const [first, now] = [home.nodes[nodes[0]], diagram.nodes[nodes[0]]];
  return nodes.some((node) => {
    const box = home.nodes[node];
    return (
      !box ||
      !first ||
      !isSameBox({ ...box, x: box.x + now.x - first.x, y: box.y + now.y - first.y }, diagram.nodes[node])
    );
  });
}
