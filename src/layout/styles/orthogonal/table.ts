// From cells back to points: the grid becomes a table whose rows and columns are as wide as their content.
import type { Diagram, DiagramNode } from '../../../model/diagram';
import { extent, otherAxis, type Axis, type Size } from '../../../model/geometry';
import { fitGroup } from '../../../normalise/groups';
import type { LevelEdge } from '../../shared/levels';
import type { CellGrid } from './grid';

const LABEL_CLEARANCE = 8;
/** The room for one edge that runs along a channel, and how many fit into the usual gap. */
const TRACK = 6;
const FREE_TRACKS = 3;

/** The paper's cell size: one cell for all where sizes are alike, else small cells, but never very many. */
export function spansOf(sizes: readonly Size[], axis: Axis, gap: number): Int32Array {
  const lengths = sizes.map((size) => extent(size, axis) + gap);
  const least = lengths.reduce((a, b) => Math.min(a, b));
  const most = lengths.reduce((a, b) => Math.max(a, b));
  const cell = most < 3 * least ? most : Math.max(1.5 * least, most / 30);
  return Int32Array.from(lengths, (length) => Math.max(1, Math.round(length / cell)));
}

/** The centre of each item on one axis. */
export function centresOf(
  grid: CellGrid,
  axis: Axis,
  sizes: readonly Size[],
  links: readonly LevelEdge[],
  gap: number,
): number[] {
  const [first, end] = grid.range(axis);
  const start = (item: number): number => grid[axis][item] - first;
  const stop = (item: number): number => start(item) + grid.span[axis][item];
  const channel = gap + TRACK * Math.max(0, congestion(grid, links) - FREE_TRACKS);
  const widths = new Float64Array(end - first);
  const widthOf = (from: number, to: number): number =>
    widths.subarray(from, to).reduce((sum, width) => sum + width, 0);
  const bySpan = sizes.map((_, item) => item).sort((a, b) => grid.span[axis][a] - grid.span[axis][b]);
  for (const item of bySpan) {
    const lack = extent(sizes[item], axis) + channel - widthOf(start(item), stop(item));
    for (let line = start(item); line < stop(item); line++)
      widths[line] += Math.max(0, lack) / grid.span[axis][item];
  }

  /** Before each line: more room for the labels of straight edges between neighbours. */
  const extra = new Float64Array(end - first + 1);
  for (const { from, to, edge } of links) {
    const [a, b] = start(from) < start(to) ? [from, to] : [to, from];
    if (!edge.label || stop(a) > start(b) || grid[otherAxis(axis)][a] !== grid[otherAxis(axis)][b]) continue;
    const room =
      (widthOf(start(a), stop(a)) +
        widthOf(start(b), stop(b)) -
        extent(sizes[a], axis) -
        extent(sizes[b], axis)) /
      2;
    const needed =
      extent(edge.label, axis) + 2 * LABEL_CLEARANCE + edge.sourceArrowLength + edge.targetArrowLength;
    extra[start(b)] = Math.max(extra[start(b)], needed - room - widthOf(stop(a), start(b)));
  }

  const lines = new Float64Array(end - first + 1);
  widths.forEach((width, line) => (lines[line + 1] = lines[line] + extra[line] + width));
  return sizes.map((_, item) => (lines[start(item)] + extra[start(item)] + lines[stop(item)]) / 2);
}

/** About how many edges run along a channel in the busier parts. */
function congestion(grid: CellGrid, links: readonly LevelEdge[]): number {
  const length = links.reduce(
    (sum, { from, to }) =>
      sum + Math.abs(grid.x[from] - grid.x[to]) + Math.abs(grid.y[from] - grid.y[to]) - 1,
    0,
  );
  const cells = grid.span.x.reduce((sum, width, item) => sum + width * grid.span.y[item], 0);
  return Math.min(30, length / cells);
}

/** The least room between two nodes. */
export const GRID_GAP = 36;
/** Between a group's members and its border, beyond its padding, for edges to run in. */
const GROUP_CHANNEL = 8;

export function fitWithChannel(diagram: Diagram, group: DiagramNode): void {
  fitGroup(diagram, group);
  group.width += 2 * GROUP_CHANNEL;
  group.height += 2 * GROUP_CHANNEL;
}
