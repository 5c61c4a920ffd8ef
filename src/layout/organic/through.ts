// CoSE's relativity forces: a node's inputs gather on one side of it, and its outputs on the opposite side.
import type { Network } from '../forces/network';
import { carriesFlow, isFlowedThrough } from '../forces/options';
import { distanceBetween, type Positions } from '../forces/positions';

export interface Passage {
  node: number;
  /** -1 for an input, 1 for an output. */
  ends: { node: number; side: -1 | 1 }[];
}

const STIFFNESS = 1.5;

export function passagesOf({ diagram }: Network): Passage[] {
  const passages = diagram.nodes.map((node, i): Passage | undefined =>
    isFlowedThrough(node) ? { node: i, ends: [] } : undefined,
  );
  for (const { source, target } of diagram.edges.filter(carriesFlow)) {
    passages[source]?.ends.push({ node: target, side: 1 });
    passages[target]?.ends.push({ node: source, side: -1 });
  }
  return passages.filter((passage) => passage !== undefined);
}

/** The flow runs the way that the ends already mostly lie; each is turned towards its pole, at its present distance. */
export function addFlowForces(
  passages: readonly Passage[],
  positions: Positions,
  force: Positions,
  stiffness: Float64Array,
): void {
  const { x, y } = positions;
  for (const { node, ends } of passages) {
    const distances = ends.map((end) => distanceBetween(positions, node, end.node) + 1e-9);
    const along = (values: Float64Array): number =>
      ends.reduce((sum, end, i) => sum + (end.side * (values[end.node] - values[node])) / distances[i], 0);
    const angle = Math.atan2(along(y), along(x));
    ends.forEach((end, i) => {
      const pullX = STIFFNESS * (x[node] + end.side * distances[i] * Math.cos(angle) - x[end.node]);
      const pullY = STIFFNESS * (y[node] + end.side * distances[i] * Math.sin(angle) - y[end.node]);
      force.x[end.node] += pullX;
      force.y[end.node] += pullY;
      force.x[node] -= pullX;
      force.y[node] -= pullY;
      stiffness[end.node] += STIFFNESS;
      stiffness[node] += STIFFNESS;
    });
  }
}
