// Edges with the same two ends, and how far apart they are fanned.
import type { Diagram, DiagramEdge } from '../../model/diagram';
import type { Point } from '../../model/geometry';
import { pulse } from '../../model/pulse';
import { widthAlong } from '../../model/vector';
import { anchorOf, endNode, ENDS, isLoop } from './ends';

const EDGE_GAP = 14;
const LABEL_GAP = 4;
/** Beyond this width, the edges of a fan move closer together. */
const MAX_PLAIN_WIDTH = 140;

/** For each edge that has parallels, all of them in order, itself included. A node's loops are one bundle. */
export function bundlesOf(diagram: Diagram): Map<number, readonly number[]> {
  const byEnds = new Map<string | number, number[]>();
  diagram.edges.forEach((edge, index) => {
    pulse();
    if (edge.spec.invisible) return;
    const key = keyOf(edge, diagram.nodes.length);
    const bundle = byEnds.get(key);
    if (bundle) bundle.push(index);
    else byEnds.set(key, [index]);
  });
  const bundles = new Map<number, readonly number[]>();
  for (const bundle of byEnds.values()) {
    if (bundle.length > 1) for (const edge of bundle) bundles.set(edge, bundle);
  }
  return bundles;
}

function keyOf(edge: DiagramEdge, nodeCount: number): string | number {
  if (isLoop(edge) || (!edge.sourceAnchor && !edge.targetAnchor)) {
    return Math.min(edge.source, edge.target) * nodeCount + Math.max(edge.source, edge.target);
  }
  const ends = ENDS.map((end) => {
    const box = anchorOf(edge, end)?.box;
    return `${endNode(edge, end)}:${box?.x}:${box?.y}`;
  });
  return ends.sort().join(' ');
}

/**
 * How far along `normal` the middle of each edge lies from the direct line. Each label has a lane on the outer
 * side of its edge, so the outermost two need none.
 */
export function fanOffsets(edges: readonly DiagramEdge[], normal: Point): number[] {
  const gap = Math.min(EDGE_GAP, MAX_PLAIN_WIDTH / edges.length);
  const offsets = [0];
  for (let i = 1; i < edges.length; i++) {
    const middle = edges.length / 2;
    const label = i === middle ? undefined : edges[i < middle ? i : i - 1].label;
    offsets.push(offsets[i - 1] + Math.max(gap, label ? widthAlong(label, normal) + 3 * LABEL_GAP : 0));
  }
  const centre = (offsets[(edges.length - 1) >> 1] + offsets[edges.length >> 1]) / 2;
  return offsets.map((offset) => offset - centre);
}
