// A component that the text has not touched moves aside as a whole, so that a growing one never surrounds it.
import type { Component } from '../../analysis/components';
import { hasMembers, isHeld, type Diagram, type DiagramNode } from '../../model/diagram';
import {
  AXES,
  boxesOverlap,
  boxOf,
  emptyBounds,
  extendByBox,
  extent,
  type Axis,
  type Box,
  type Point,
} from '../../model/geometry';
import { pulse } from '../../model/pulse';
import { LEAST_ORDER_GAP } from '../shared/hand';

const COMPONENT_GAP = 24;

interface Extent {
  before: Box;
  now: Box;
  held: DiagramNode[];
}

/** How far each node of the untouched components wishes to move. */
export function waysAside(
  diagram: Diagram,
  untouched: readonly Component[],
  redrawn: readonly Component[],
): Map<number, Point> {
  const ways = new Map<number, Point>();
  const grown = redrawn.map((component) => extentOf(diagram, component));
  for (const component of untouched) {
    pulse(grown.length);
    if (component.nodes.some((v) => diagram.nodes[v].pinned)) continue;
    const own = extentOf(diagram, component);
    const way = { x: 0, y: 0 };
    for (const [axis, by] of grown.flatMap((other) => [
      ...toStayBeside(own, other),
      ...toKeepOrder(own, other),
    ]))
      if (Math.abs(by) > Math.abs(way[axis])) way[axis] = by;
    if (way.x !== 0 || way.y !== 0)
      for (const v of component.nodes) if (!hasMembers(diagram.nodes[v])) ways.set(v, way);
  }
  return ways;
}

function extentOf({ nodes }: Diagram, component: Component): Extent {
  const [before, now] = [emptyBounds(), emptyBounds()];
  const members = component.nodes.map((v) => nodes[v]);
  for (const node of members) {
    if (node.start) extendByBox(before, { ...(node.startSize ?? node), ...node.start });
    extendByBox(now, node);
  }
  return { before: boxOf(before), now: boxOf(now), held: members.filter(isHeld) };
}

function toStayBeside(own: Extent, other: Extent): [Axis, number][] {
  if (!boxesOverlap(own.now, other.now, COMPONENT_GAP)) return [];
  const shifts = AXES.flatMap((axis): [Axis, number][] => {
    const gapOf = (a: Box, b: Box, side: number): number =>
      side * (a[axis] - b[axis]) - (extent(a, axis) + extent(b, axis)) / 2;
    const side = Math.sign(own.before[axis] - other.before[axis]);
    const gap = gapOf(own.before, other.before, side);
    return gap < 0
      ? []
      : [[axis, side * Math.max(0, Math.min(gap, COMPONENT_GAP) - gapOf(own.now, other.now, side))]];
  });
  return shifts.sort((a, b) => Math.abs(a[1]) - Math.abs(b[1])).slice(0, 1);
}

/** The style cannot keep the order and alignment of placed nodes that it draws apart. */
function toKeepOrder(own: Extent, other: Extent): [Axis, number][] {
  pulse(own.held.length * other.held.length);
  return AXES.flatMap((axis) =>
    own.held.flatMap((a) =>
      other.held.flatMap((b): [Axis, number][] => {
        const [was, is] = [(a.start ?? a)[axis] - (b.start ?? b)[axis], a[axis] - b[axis]];
        const least = Math.sign(was) * Math.min(Math.abs(was), LEAST_ORDER_GAP);
        return Math.abs(was) < 0.5 || (is - least) * was < 0 ? [[axis, least - is]] : [];
      }),
    ),
  );
}
