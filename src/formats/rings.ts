import type { GraphNode } from '../model/graph';
import { measureNode } from '../render/measure';

const PROBE = 100;

/** What a node's further outlines add to the width and the height that a file gives it. */
export function outerRingsOf(node: GraphNode): number {
  return measureNode({ ...node, group: false, width: PROBE, height: PROBE, fixedSize: true }).width - PROBE;
}
