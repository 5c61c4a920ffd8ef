// Clears overlaps among many groups. To do it in one projection, as for a small graph, would take quadratic time.
import { AXES } from '../../../model/geometry';
import { mean } from '../../../model/lists';
import { separateSubtrees } from '../../../normalise/sweeps';
import { boxAt, fitBody, type Bodies } from './bodies';
import { scaleForRoom } from './crowding';
import type { Network } from './network';

/** This share of a family is given room by spreading it. Pushes clear the rest, and a heap is slow to push apart. */
const ROOMY_SHARE = 0.7;
const TOLERATED_NEIGHBOURS = 2;

/** From the innermost groups outwards; each group then moves as a whole. It heeds no rule. */
export function clearByFamilies(network: Network, bodies: Bodies): void {
  const { diagram, groups, families } = network;
  for (const group of groups.toReversed()) {
    clearFamily(network, bodies, diagram.nodes[group].children);
    fitBody(network, bodies, group);
  }
  clearFamily(network, bodies, families[0]);
}

function clearFamily({ diagram, gap }: Network, bodies: Bodies, family: readonly number[]): void {
  const crowd = { leaves: family, halfWidth: bodies.halfWidth, halfHeight: bodies.halfHeight, gap };
  const scale = Math.max(1, scaleForRoom(crowd, bodies, ROOMY_SHARE, TOLERATED_NEIGHBOURS));
  const boxes = family.map((node) => boxAt(bodies, node));
  for (const axis of AXES) {
    const middle = mean(boxes.map((box) => box[axis]));
    for (const box of boxes) box[axis] = middle + scale * (box[axis] - middle);
  }
  const centres = family.map((node) => boxAt(bodies, node));
  separateSubtrees(diagram, family, boxes, gap, (node, i) => {
    for (const axis of AXES) bodies[axis][node] += boxes[i][axis] - centres[i][axis];
  });
}
