import { hasMembers, type Diagram, type DiagramNode } from '../model/diagram';
import { boxOf, emptyBounds, extendByBox, type Bounds } from '../model/geometry';

export function boundsOfMembers(diagram: Diagram, group: DiagramNode): Bounds {
  const bounds = emptyBounds();
  for (const child of group.children) extendByBox(bounds, diagram.nodes[child]);
  return bounds;
}

/** Draws one group tight round its members. */
export function fitGroup(diagram: Diagram, group: DiagramNode): void {
  const { left, top, right, bottom } = boundsOfMembers(diagram, group);
  const { padding, minSize } = group;
  const box = boxOf({
    left: left - padding.left,
    top: top - padding.top,
    right: right + padding.right,
    bottom: bottom + padding.bottom,
  });
  Object.assign(group, box, {
    width: Math.max(box.width, minSize.width),
    height: Math.max(box.height, minSize.height),
  });
}

export function fitGroups(diagram: Diagram): void {
  for (const node of diagram.nodes.toReversed()) if (hasMembers(node)) fitGroup(diagram, node);
}
