// Where the annealing starts: a force layout, or the earlier drawing, snapped to the grid.
import { hasMembers, type Diagram } from '../../../model/diagram';
import { AXES, boundsOfPoints, distance, type Point } from '../../../model/geometry';
import type { LayoutContext } from '../../../model/phases';
import { fitGroups } from '../../../normalise/groups';
import type { LevelEdge } from '../../shared/levels';
import { placeOrganic } from '../organic/organic';
import { placeStress } from '../stress/stress';
import { CellGrid } from './grid';

/** Stress keeps the rows of a large mesh straight; the spring embedder makes fewer crossings in a small graph. */
const STRESS_FROM = 150;
const CELLS_PER_EDGE = 2;
/** The fewest and the most cells of the start's box for each item. */
const LEAST_ROOM = 3;
const MOST_ROOM = 40;
const SAME_LINE = 8;

export function placeByForces(diagram: Diagram, context: LayoutContext): void {
  const isWarm = diagram.nodes.some((node) => node.start);
  // Nobody sees this picture, so its short cuts are no news.
  (diagram.nodes.length < STRESS_FROM ? placeOrganic : placeStress)(diagram, { ...context, note: undefined });
  if (!isWarm && diagram.constraints.length === 0 && !diagram.hints.flow) turnOntoAxes(diagram);
}

/** By the mean of four times the edges' angles, in which all four upright directions agree. */
function turnOntoAxes(diagram: Diagram): void {
  let [cosines, sines] = [0, 0];
  for (const { source, target } of diagram.edges) {
    if (source === target) continue;
    const angle = Math.atan2(
      diagram.nodes[target].y - diagram.nodes[source].y,
      diagram.nodes[target].x - diagram.nodes[source].x,
    );
    cosines += Math.cos(4 * angle);
    sines += Math.sin(4 * angle);
  }
  const angle = -Math.atan2(sines, cosines) / 4;
  for (const node of diagram.nodes) {
    if (hasMembers(node)) continue;
    [node.x, node.y] = [
      node.x * Math.cos(angle) - node.y * Math.sin(angle),
      node.x * Math.sin(angle) + node.y * Math.cos(angle),
    ];
  }
  fitGroups(diagram);
}

/** At a scale that leaves a free cell between most neighbours. */
export function snapLoosely(points: readonly Point[], links: readonly LevelEdge[]): CellGrid {
  const { left, top, right, bottom } = boundsOfPoints(points);
  const side = Math.max(right - left, bottom - top, 1);
  const filling = Math.sqrt(
    Math.max((right - left) * (bottom - top), side ** 2 / points.length) / points.length,
  );
  const lengths = links.map(({ from, to }) => distance(points[from], points[to])).sort((a, b) => a - b);
  const byEdges = (lengths[lengths.length >> 1] ?? Infinity) / CELLS_PER_EDGE;
  const cell = Math.max(Math.min(byEdges, filling / Math.sqrt(LEAST_ROOM)), filling / Math.sqrt(MOST_ROOM));
  return gridOf(
    points.map(({ x, y }) => ({ x: Math.round((x - left) / cell), y: Math.round((y - top) / cell) })),
  );
}

/** Recovers the rows and columns of an earlier drawing of this style. */
export function snapToLines(points: readonly Point[]): CellGrid {
  const cells = points.map(() => ({ x: 0, y: 0 }));
  for (const axis of AXES) {
    const order = points.map((_, item) => item).sort((a, b) => points[a][axis] - points[b][axis]);
    let [line, start] = [-1, -Infinity];
    for (const item of order) {
      if (points[item][axis] - start > SAME_LINE) [line, start] = [line + 1, points[item][axis]];
      cells[item][axis] = line;
    }
  }
  return gridOf(cells);
}

function gridOf(cells: readonly Point[]): CellGrid {
  const grid = new CellGrid(cells.length);
  cells.forEach(({ x, y }, item) => ([grid.x[item], grid.y[item]] = [x, y]));
  // Even if all want one cell, there is room.
  grid.clear(Math.ceil(Math.sqrt(cells.length)));
  cells.forEach(({ x, y }, item) => grid.putNear(item, x, y));
  return grid;
}
