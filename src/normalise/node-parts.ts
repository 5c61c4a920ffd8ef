import { hasMembers, type Diagram, type DiagramNode } from '../model/diagram';
import { AXES, extent, type Axis } from '../model/geometry';
import { pulse } from '../model/pulse';
import { boundsOfMembers } from './groups';
import { centreOf, rigidSpan, WEIGHT, type Obstacle, type Span, type System } from './system';

/** The size term of the objective: a group's sides are drawn towards each other from this far, but very weakly. */
const SHRINK_REACH = 1e5;
const SIDES = { x: ['left', 'right'], y: ['top', 'bottom'] } as const;

/** One part for each node and group, under the same index. */
export function addNodeParts(
  system: System,
  diagram: Diagram,
  weightOf: (node: number) => number,
): Obstacle[] {
  return diagram.nodes.map((node, index) => {
    pulse();
    const [x, y] = AXES.map((axis) =>
      hasMembers(node)
        ? elasticSpan(system, node, axis)
        : rigidSpan(system.addVariable(axis, weightOf(index)), node[axis], extent(node, axis)),
    );
    return system.addPart(hasMembers(node) ? 'group' : 'node', index, x, y);
  });
}

function elasticSpan(system: System, group: DiagramNode, axis: Axis): Span {
  const half = extent(group, axis) / 2;
  return {
    low: { variable: system.addVariable(axis, WEIGHT.groupSide, SHRINK_REACH), home: group[axis] - half },
    high: { variable: system.addVariable(axis, WEIGHT.groupSide, -SHRINK_REACH), home: group[axis] + half },
  };
}

/**
 * Keeps members inside their groups. A group keeps the margins that it has, so nothing changes until a member moves.
 * With `repair`, margins and sizes that are too small grow.
 */
export function containMembers(
  system: System,
  diagram: Diagram,
  parts: readonly Obstacle[],
  repair: boolean,
): void {
  diagram.nodes.forEach((group, index) => {
    if (!hasMembers(group)) return;
    const members = boundsOfMembers(diagram, group);
    const mayGrow = repair && !group.fixed;
    for (const axis of AXES) {
      const { low, high } = parts[index][axis];
      const [lowSide, highSide] = SIDES[axis];
      const lowMargin = Math.max(members[lowSide] - low.home, mayGrow ? group.padding[lowSide] : 0);
      const highMargin = Math.max(high.home - members[highSide], mayGrow ? group.padding[highSide] : 0);
      system.separate(
        axis,
        low,
        high,
        Math.min(extent(group.minSize, axis), mayGrow ? Infinity : extent(group, axis)),
      );
      for (const child of group.children) {
        system.separate(axis, low, parts[child][axis].low, lowMargin);
        system.separate(axis, parts[child][axis].high, high, highMargin);
      }
    }
  });
}

/** The orthogonal ordering of Misue and others: on each axis, centres keep their order, and ties stay ties. */
export function keepOrthogonalOrder(system: System, parts: readonly Obstacle[]): void {
  for (const axis of AXES) {
    const centres = parts.map((part) => centreOf(part[axis])).sort((a, b) => a.home - b.home);
    for (let i = 1; i < centres.length; i++) {
      const distance = centres[i].home - centres[i - 1].home;
      const tied = distance < 0.01;
      system.separate(axis, centres[i - 1], centres[i], tied ? distance : 0, tied);
    }
  }
}
