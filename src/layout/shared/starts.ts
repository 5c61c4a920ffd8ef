import type { DiagramNode } from '../../model/diagram';
import type { Axis, Point } from '../../model/geometry';

export function hasStarts(nodes: readonly DiagramNode[]): boolean {
  return 2 * nodes.filter(({ start }) => start).length > nodes.length;
}

/** The origin, if none has a start. */
export function meanStart(nodes: readonly DiagramNode[]): Point {
  const starts = nodes.flatMap(({ start }) => start ?? []);
  const mean = (axis: Axis): number => starts.reduce((sum, start) => sum + start[axis] / starts.length, 0);
  return { x: mean('x'), y: mean('y') };
}
