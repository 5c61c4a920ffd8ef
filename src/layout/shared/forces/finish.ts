import { shiftNode } from '../../../model/diagram';
import { boundsOf, boxOf, type Bounds } from '../../../model/geometry';
import { fitGroup } from '../../../normalise/groups';
import type { Network } from './network';
import { flowAxisOf } from './options';
import type { Positions } from './positions';

/** Gives the diagram its positions, and fits its groups. */
export function writePositions(network: Network, { x, y }: Positions): void {
  const { diagram, leaves, groups, stacks } = network;
  for (const leaf of leaves) {
    const node = diagram.nodes[leaf];
    const place = (node.pinned && node.start) || { x: x[leaf], y: y[leaf] };
    shiftNode(node, place.x - node.x, place.y - node.y);
    [node.x, node.y] = [place.x, place.y];
  }
  const stackFrom = new Map(stacks.map((stack) => [stack[0], stack]));
  for (const group of groups.toReversed()) {
    fitGroup(diagram, diagram.nodes[group]);
    const stack = stackFrom.get(group);
    if (stack) joinCompartments(network, stack);
  }
}

/** Grows the compartments to one breadth, and until each meets the next. */
function joinCompartments({ diagram }: Network, stack: readonly number[]): void {
  const { axis, sign } = flowAxisOf(diagram.hints);
  const [low, high, sideLow, sideHigh]: (keyof Bounds)[] =
    axis === 'y' ? ['top', 'bottom', 'left', 'right'] : ['left', 'right', 'top', 'bottom'];
  const nodes = (sign > 0 ? stack : stack.toReversed()).map((group) => diagram.nodes[group]);
  const strips = nodes.map((node) => boundsOf(node));
  const least = strips.reduce((value, strip) => Math.min(value, strip[sideLow]), Infinity);
  const most = strips.reduce((value, strip) => Math.max(value, strip[sideHigh]), -Infinity);
  strips.forEach((strip, i) => {
    [strip[sideLow], strip[sideHigh]] = [least, most];
    const next = strips.at(i + 1);
    if (next && next[low] > strip[high]) next[low] = strip[high] = (next[low] + strip[high]) / 2;
    Object.assign(nodes[i], boxOf(strip));
  });
}
