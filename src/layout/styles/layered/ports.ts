import type { Anchor, DiagramNode } from '../../../model/diagram';
import type { Point } from '../../../model/geometry';
import { exitsOf } from '../../../routing/2-ends/ends';
import type { Frame } from '../../shared/frame';

/** How an edge leaves a port, in the frame and from the node's centre. */
export interface Exit {
  point: Point;
  /** Absent for a bare point inside the node, which the edge only aims at. */
  heading?: Point;
  /** The side of the node that the edge must pass because the port does not face its way; else 0. */
  flank: -1 | 0 | 1;
}

/** The best ways out of a port for an edge that goes down (`way` 1) or up (-1): one, or one for each flank. */
export function exitsFor(anchor: Anchor, node: DiagramNode, frame: Frame, way: number): Exit[] {
  const exits = exitsOf({ ...node, x: 0, y: 0 }, anchor).map(({ point, heading }) => ({
    point: frame.pointIn(point),
    heading: frame.pointIn(heading),
  }));
  if (exits.length === 0) return [{ point: frame.pointIn(anchor.box), flank: 0 }];
  const facing = exits.find(({ heading }) => heading.y * way > 0.1);
  if (facing) return [{ ...facing, flank: 0 }];
  const sideways = exits.filter(({ heading }) => Math.abs(heading.x) > 0.1);
  if (sideways.length > 0) return sideways.map((exit) => ({ ...exit, flank: exit.heading.x < 0 ? -1 : 1 }));
  const { x } = exits[0].point;
  const flanks: (-1 | 1)[] = Math.abs(x) < 1 ? [-1, 1] : [x < 0 ? -1 : 1];
  return flanks.map((flank) => ({ ...exits[0], flank }));
}

/** How far round the node's outline the exit lies from the middle of the facing side; negative to the left. */
export function roundFromMiddle(
  { point, heading, flank }: Exit,
  node: DiagramNode,
  frame: Frame,
  way: number,
): number {
  if (flank === 0) return point.x;
  const { width, height } = frame.size(node);
  const overTheBack = heading && heading.y * way < -0.9 ? width / 2 - flank * point.x : 0;
  return flank * (width / 2 + height / 2 - way * point.y + overTheBack);
}

/** The place of the port among those of its side, in whole points; NaN if either flank will do. */
export function portOrder(anchor: Anchor, node: DiagramNode, frame: Frame, way: number): number {
  const exits = exitsFor(anchor, node, frame, way);
  return exits.length > 1 ? NaN : Math.round(roundFromMiddle(exits[0], node, frame, way));
}
