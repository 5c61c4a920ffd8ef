import { refreshAnchors } from '../layout/build';
import { leastSize } from '../layout/restore';
import { hasMembers, subtreeOf, type DiagramNode } from '../model/diagram';
import type { DiagramState } from '../model/diagram-state';
import { boundsOf, boxOf, type Bounds, type Box } from '../model/geometry';
import { carryRoutes } from '../normalise/carry';
import { boundsOfMembers } from '../normalise/groups';
import { normalise } from '../normalise/normalise';
import { SMALL_MOVE } from '../routing/5-editing/reroute';
import type { EditContext, LiveGesture } from './edit-context';

/** Gives a node or group another box, no smaller than its content, while the rest makes room. */
export class Resize implements LiveGesture<{ box: Box }> {
  constructor(
    private readonly work: EditContext,
    private readonly home: DiagramState,
    private readonly index: number,
  ) {}

  frame({ box }: { box: Box }): undefined {
    const { diagram, context, ordering } = this.work;
    const node = diagram.nodes[this.index];
    const held = new Set(subtreeOf(diagram, this.index).filter((index) => !hasMembers(diagram.nodes[index])));
    this.home.restoreAll();
    Object.assign(node, boxOf(this.allowed(node, boundsOf(box))), { resized: true, fixed: false });
    if (node.outsideLabel) node.outsideLabel.placed = false;
    refreshAnchors(diagram);
    carryRoutes(diagram, this.home.nodes, context.edgeStyle, { checkObstacles: false });
    normalise(diagram, context.edgeStyle, { held, ordering, rigidGroups: true });
    this.work.complete(this.home, { held, reach: SMALL_MOVE });
  }

  finish(): void {
    // Every frame is complete.
  }

  private allowed(node: DiagramNode, wanted: Bounds): Bounds {
    const bounds = { ...wanted };
    if (hasMembers(node)) {
      const members = boundsOfMembers(this.work.diagram, node);
      bounds.left = Math.min(bounds.left, members.left - node.padding.left);
      bounds.top = Math.min(bounds.top, members.top - node.padding.top);
      bounds.right = Math.max(bounds.right, members.right + node.padding.right);
      bounds.bottom = Math.max(bounds.bottom, members.bottom + node.padding.bottom);
    }
    const least = hasMembers(node) ? node.minSize : leastSize(node);
    const before = boundsOf(node);
    // The side that the user has moved is the one that stops.
    for (const [low, high, size] of [
      ['left', 'right', least.width],
      ['top', 'bottom', least.height],
    ] as const) {
      if (bounds[high] - bounds[low] >= size) continue;
      if (Math.abs(bounds[low] - before[low]) > Math.abs(bounds[high] - before[high]))
        bounds[low] = bounds[high] - size;
      else bounds[high] = bounds[low] + size;
    }
    return bounds;
  }
}
