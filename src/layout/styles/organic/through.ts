// CoSE's relativity forces: a node's inputs gather on one side of it, and its outputs on the opposite side.
import type { Point } from '../../../model/geometry';
import { mean } from '../../../model/lists';
import type { Network } from '../../shared/forces/network';
import { carriesFlow, isFlowedThrough } from '../../shared/forces/options';
import { distanceBetween, type Positions } from '../../shared/forces/positions';

export interface FlowThrough {
  node: number;
  /** -1 for an input, 1 for an output. */
  ends: { node: number; side: -1 | 1 }[];
}

const STIFFNESS = 1.5;

export function flowsThrough({ diagram }: Network): FlowThrough[] {
  const passages = diagram.nodes.map((node, i): FlowThrough | undefined =>
    isFlowedThrough(node) ? { node: i, ends: [] } : undefined,
  );
  for (const { source, target } of diagram.edges.filter(carriesFlow)) {
    passages[source]?.ends.push({ node: target, side: 1 });
    passages[target]?.ends.push({ node: source, side: -1 });
  }
  return passages.filter((passage) => passage !== undefined);
}

/** The angle between neighbouring inputs or outputs, and the most that all on one side may span. */
const FAN_STEP = 0.8;
const MAX_FAN = 2;

/** The flow runs the way that the ends already mostly lie. Each is turned to its place in a fan round its pole. */
export function addFlowForces(
  passages: readonly FlowThrough[],
  positions: Positions,
  force: Positions,
  stiffness: Float64Array,
): void {
  const { x, y } = positions;
  for (const { node, ends } of passages) {
    const arms = ends.map(({ node: end, side }) => {
      const length = distanceBetween(positions, node, end) + 1e-9;
      return {
        end,
        side,
        length,
        x: (side * (x[end] - x[node])) / length,
        y: (side * (y[end] - y[node])) / length,
      };
    });
    const flow = Math.atan2(mean(arms.map((arm) => arm.y)), mean(arms.map((arm) => arm.x)));
    const sideways = (arm: Point): number => arm.y * Math.cos(flow) - arm.x * Math.sin(flow);
    for (const side of [-1, 1]) {
      const fan = arms.filter((arm) => arm.side === side).sort((a, b) => sideways(a) - sideways(b));
      const step = Math.min(FAN_STEP, MAX_FAN / fan.length);
      fan.forEach(({ end, length }, i) => {
        const angle = flow + (i - (fan.length - 1) / 2) * step;
        const pullX = STIFFNESS * (x[node] + side * length * Math.cos(angle) - x[end]);
        const pullY = STIFFNESS * (y[node] + side * length * Math.sin(angle) - y[end]);
        force.x[end] += pullX;
        force.y[end] += pullY;
        force.x[node] -= pullX;
        force.y[node] -= pullY;
        stiffness[end] += STIFFNESS;
        stiffness[node] += STIFFNESS;
      });
    }
  }
}
