// A new direction or spacing in the text maps the whole arrangement, so that the hand's order and alignment stay.
import { hasMembers, shiftNode, type Diagram } from '../../model/diagram';
import type { LayoutBasis } from '../../model/drawing';
import type { Axis } from '../../model/geometry';
import { mean } from '../../model/lists';
import { forgetRoute } from '../../normalise/carry';
import { fitGroups } from '../../normalise/groups';
import { DEFAULT_LAYER_GAP, DEFAULT_NODE_GAP, Frame } from '../shared/frame';

export function respace(diagram: Diagram, before: LayoutBasis, lineAxes: readonly Axis[]): void {
  const plain = diagram.nodes.filter((node) => !hasMembers(node));
  const isInRows = lineAxes.length === 1;
  const [from, to] = [before, diagram.hints].map(({ direction, nodeGap, layerGap }) => {
    const frame = new Frame(isInRows ? direction : 'down');
    const sizes = plain.map((node) => frame.size(node));
    const across = isInRows ? (nodeGap ?? DEFAULT_NODE_GAP) : Math.max(nodeGap ?? 0, DEFAULT_LAYER_GAP);
    const along = isInRows ? (layerGap ?? DEFAULT_LAYER_GAP) : across;
    return {
      frame,
      x: mean(sizes.map(({ width }) => width)) + across,
      y: mean(sizes.map(({ height }) => height)) + along,
    };
  });
  for (const node of diagram.nodes) {
    node.touched = true;
    if (hasMembers(node)) [node.start, node.startSize] = [undefined, undefined];
    if (!node.start) continue;
    const { x, y } = from.frame.pointIn(node.start);
    node.start = to.frame.pointOut({ x: (x * to.x) / from.x, y: (y * to.y) / from.y });
    shiftNode(node, node.start.x - node.x, node.start.y - node.y);
  }
  for (const edge of diagram.edges) {
    const mapped = edge.startRoute?.points.map((point) => from.frame.pointIn(point));
    edge.startRoute &&= {
      ...edge.startRoute,
      points: (mapped ?? []).map(({ x, y }) =>
        to.frame.pointOut({ x: (x * to.x) / from.x, y: (y * to.y) / from.y }),
      ),
    };
    edge.touched = true;
    forgetRoute(edge);
  }
  fitGroups(diagram);
}
