import { hasMembers, NO_NODE, subtreeOf, type Diagram } from '../../../model/diagram';
import {
  AXES,
  boxContains,
  extent,
  otherAxis,
  type Axis,
  type Box,
  type Point,
} from '../../../model/geometry';

/** A neighbour farther from a hole than this was never held off by it. */
const NEAR = 60;

/**
 * How far each plain node should move to close the holes that deleted nodes left. Where a hole's whole row or
 * column is empty, all beyond it moves up; else only its neighbours on either side draw in.
 */
export function wishesToClose(diagram: Diagram, holes: readonly Box[]): Map<number, Point> {
  const wishes = new Map<number, Point>();
  const closed: Record<Axis, Box[]> = { x: [], y: [] };
  const move = (root: number, axis: Axis, by: number): void => {
    for (const index of subtreeOf(diagram, root)) {
      if (hasMembers(diagram.nodes[index]) || diagram.nodes[index].pinned) continue;
      const wish = wishes.get(index) ?? { x: 0, y: 0 };
      wishes.set(index, { ...wish, [axis]: wish[axis] + by });
    }
  };
  for (const hole of holes) {
    const parent = diagram.nodes.findLastIndex((node) => hasMembers(node) && boxContains(node, hole));
    const siblings = diagram.nodes.flatMap((node, index) =>
      node.parent === (parent < 0 ? NO_NODE : parent) ? [index] : [],
    );
    for (const axis of AXES) {
      const gapTo = (index: number): number => gapOn(axis, hole, diagram.nodes[index]);
      const sides = [-1, 1].map((sign) =>
        siblings.filter((index) => Math.sign(diagram.nodes[index][axis] - hole[axis]) === sign),
      );
      const isEmptyStrip = siblings.every((index) => gapTo(index) >= 0);
      const [before, after] = sides.map((side) =>
        side
          .filter((index) => isEmptyStrip || gapOn(otherAxis(axis), hole, diagram.nodes[index]) < 0)
          .sort((a, b) => gapTo(a) - gapTo(b)),
      );
      if (before.length === 0 || after.length === 0) continue;
      const width = extent(hole, axis) + Math.min(gapTo(before[0]), gapTo(after[0]));
      if (isEmptyStrip) {
        if (closed[axis].some((other) => gapOn(axis, hole, other) < 0)) continue;
        closed[axis].push(hole);
        for (const index of after) move(index, axis, -width);
      } else if (Math.max(gapTo(before[0]), gapTo(after[0])) < NEAR) {
        move(before[0], axis, width / 2);
        move(after[0], axis, -width / 2);
      }
    }
  }
  return wishes;
}

function gapOn(axis: Axis, a: Box, b: Box): number {
  return Math.abs(a[axis] - b[axis]) - (extent(a, axis) + extent(b, axis)) / 2;
}
