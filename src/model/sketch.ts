import { DRAWING_FORMAT, DRAWING_VERSION, type Drawing, type DrawnEdge, type DrawnNode } from './drawing';

/** What many nodes have in common. */
export type NodeKind = Pick<DrawnNode, 'shape' | 'content' | 'font' | 'look' | 'invisible'>;

/** A draft of boxes and straight lines. As columns it is a quarter of a drawing's size, and so arrives sooner. */
export interface Sketch {
  frame: Pick<Drawing, 'style' | 'left' | 'top' | 'width' | 'height' | 'look'>;
  nodeIds: string[];
  labels: string[];
  /** Each node's x, y, width and height. */
  boxes: number[];
  kinds: NodeKind[];
  /** Each node's place in `kinds`. */
  kindOf: number[];
  edgeIds: string[];
  /** Each edge's source and target, as places in `nodeIds`. */
  ends: number[];
}

export function drawingOfSketch(sketch: Sketch): Drawing {
  const { frame, nodeIds, labels, boxes, kinds, kindOf, edgeIds, ends } = sketch;
  const nodes = nodeIds.map((id, i): DrawnNode => ({
    id,
    x: boxes[4 * i],
    y: boxes[4 * i + 1],
    width: boxes[4 * i + 2],
    height: boxes[4 * i + 3],
    label: labels[i],
    ...kinds[kindOf[i]],
  }));
  const edges = edgeIds.map((id, i): DrawnEdge => {
    const from = nodes[ends[2 * i]];
    const to = nodes[ends[2 * i + 1]];
    const points: DrawnEdge['points'] = [
      [from.x, from.y],
      [to.x, to.y],
    ];
    return { id, source: from.id, target: to.id, directed: false, curve: 'polyline', points };
  });
  return { format: DRAWING_FORMAT, version: DRAWING_VERSION, edgeStyle: 'straight', ...frame, nodes, edges };
}
