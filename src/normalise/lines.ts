// Rows and columns of nodes, which stay whole when they make room.
import type { Axis, Point } from '../model/geometry';
import type { Obstacle, System } from './system';

/** Nodes with one coordinate on `axis`: rows for y, columns for x. */
export interface NodeLines {
  axis: Axis;
  /** In the order of the axis. */
  lines: number[][];
  /** No two lines come closer, so one that is pushed takes all beyond it along. */
  keepsPitch?: boolean;
  /** For a node that joins a line, how far that is from its home. */
  offsets?: ReadonlyMap<number, number>;
}

const SAME_LINE = 0.5;

export function linesOf(nodes: readonly Point[], members: Iterable<number>, axis: Axis): number[][] {
  const lines: number[][] = [];
  for (const node of [...members].sort((a, b) => nodes[a][axis] - nodes[b][axis])) {
    const line = lines.at(-1);
    if (line && nodes[node][axis] - nodes[line[0]][axis] < SAME_LINE) line.push(node);
    else lines.push([node]);
  }
  return lines;
}

export function keepLines(
  system: System,
  { axis, lines, keepsPitch, offsets }: NodeLines,
  parts: readonly Obstacle[],
): void {
  lines.forEach((line, i) => {
    for (const node of line.slice(1))
      system.solvers[axis].addConstraint(
        parts[line[0]][axis].low.variable,
        parts[node][axis].low.variable,
        offsets?.get(node) ?? 0,
        true,
      );
    if (i > 0 && keepsPitch)
      system.preserve(axis, parts[lines[i - 1][0]][axis].low, parts[line[0]][axis].low, Infinity);
  });
}

/** They all move alike along the axis. */
export function tieTogether(system: System, axis: Axis, parts: readonly Obstacle[]): void {
  for (const part of parts.slice(1))
    system.solvers[axis].addConstraint(parts[0][axis].low.variable, part[axis].low.variable, 0, true);
}
