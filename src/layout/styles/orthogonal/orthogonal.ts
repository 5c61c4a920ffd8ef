import { BUDGET } from '../../../model/budgets';
import {
  hasMembers,
  NO_NODE,
  shiftNode,
  subtreeOf,
  type Diagram,
  type DiagramNode,
} from '../../../model/diagram';
import { boundsOfPoints, clamp, distance, type Point } from '../../../model/geometry';
import type { Guides, LayoutContext, PlaceNodes } from '../../../model/phases';
import { pulse } from '../../../model/pulse';
import { enlargeForEnds, growForEnds } from '../../../routing/3-paths/orthogonal/growth';
import { levelsOf, placeWithin, type Level, type LevelEdge } from '../../shared/levels';
import { drawWithChannels } from './channels';
import { CENTRE, MAX_WIRES_FOR_CROSSINGS, type Wire } from './energy';
import type { CellGrid } from './grid';
import { anneal, annealShortly } from './schedule';
import { placeByForces, snapLoosely, snapToLines } from './start';
import { centresOf, fitWithChannel, GRID_GAP, spansOf } from './table';

const PHASE = 'Placing nodes';
/** Below this effort, many small components at their full work would together pass the most. */
const AMPLE_EFFORT = 1 / 6;
/** How firmly nodes hold to their starts: in a drawing of this style, and in one of another. */
const FIRM = 2.5;
const LOOSE = 0.3;
/** Compaction takes more than linear time, the more so round a hub. */
const MAX_COMPACTED = { items: 5000, degree: 500 };
const CROSSINGS_NOTE = 'There are so many edges that the nodes were placed without regard to crossings.';
const TABLE_NOTE =
  'The graph is too large to compact, so its nodes stand in a looser table and its edges bend and cross more.';

/** Anneals each group's members on a grid, from the innermost group outwards. The router then draws the edges. */
export const placeOrthogonal: PlaceNodes = (diagram, context) => {
  const report =
    (from: number, share: number) =>
    (fraction: number): void =>
      context.progress(PHASE, from + share * fraction);
  placeByForces(diagram, { ...context, progress: (_, fraction) => report(0, 0.4)(fraction) });
  const isLarge = levelsOf(diagram).some(isTooLargeToCompact);
  if (context.edgeStyle === 'orthogonal') (isLarge ? enlargeForEnds : growForEnds)(diagram);
  const starts = diagram.nodes.map(({ x, y, start }) => (context.continues && start) || { x, y });
  const { effort = 1 } = context;
  const work = Math.min(
    BUDGET.annealingPerNode * diagram.nodes.length * Math.min(1, effort / AMPLE_EFFORT),
    BUDGET.annealing * effort,
  );
  let done = 0.4;
  let guides: Guides | undefined;
  for (const level of levelsOf(diagram)) {
    const share = level.nodes.length / diagram.nodes.length;
    guides = placeLevel(diagram, level, starts, {
      context,
      work: work * share,
      progress: report(done, 0.6 * share),
    });
    done += 0.6 * share;
  }
  return guides;
};

function isTooLargeToCompact({ nodes, links }: Level): boolean {
  const degrees = new Int32Array(nodes.length);
  const isHub = (item: number): boolean => ++degrees[item] > MAX_COMPACTED.degree;
  return nodes.length > MAX_COMPACTED.items || links.some(({ from, to }) => isHub(from) || isHub(to));
}

interface Effort {
  context: LayoutContext;
  work: number;
  progress(fraction: number): void;
}

function placeLevel(
  diagram: Diagram,
  level: Level,
  starts: readonly Point[],
  { context, work, progress }: Effort,
): Guides | undefined {
  const nodes = level.nodes.map((index) => diagram.nodes[index]);
  if (nodes.length === 0) return undefined;
  const points = level.nodes.map((index) => starts[index]);
  const gap = Math.max(GRID_GAP, diagram.hints.nodeGap ?? 0);
  const known = nodes.filter((node) => node.start).length;
  const isWarm = 2 * known > nodes.length;
  const grid = isWarm && context.continues ? snapToLines(points) : snapLoosely(points, level.links);
  const isLarge = isTooLargeToCompact(level);
  const bounds = boundsOfPoints(points);
  const wires = wiresOf(diagram, nodes, level.links);
  if (isLarge || wires.length > MAX_WIRES_FOR_CROSSINGS)
    context.note?.(isLarge ? TABLE_NOTE : CROSSINGS_NOTE);
  (isLarge ? annealShortly : anneal)({
    grid,
    wires,
    spans: { x: spansOf(nodes, 'x', gap), y: spansOf(nodes, 'y', gap) },
    exits: level.exits.map(({ item, towards }) => ({ item, at: placeWithin(bounds, towards) })),
    tethers: isWarm ? nodes.map((node) => (node.start ? (context.continues ? FIRM : LOOSE) : 0)) : undefined,
    work,
    random: context.random,
    progress,
  });
  if (isLarge && context.edgeStyle === 'orthogonal' && nodes.length === diagram.nodes.length)
    return drawWithChannels(diagram, grid, level.links, gap);
  fitTable(diagram, level, grid, gap);
  return undefined;
}

function fitTable(diagram: Diagram, level: Level, grid: CellGrid, gap: number): void {
  const nodes = level.nodes.map((index) => diagram.nodes[index]);
  const [xs, ys] = [
    centresOf(grid, 'x', nodes, level.links, gap),
    centresOf(grid, 'y', nodes, level.links, gap),
  ];
  level.nodes.forEach((index, item) => {
    const [dx, dy] = [xs[item] - nodes[item].x, ys[item] - nodes[item].y];
    for (const inner of subtreeOf(diagram, index)) shiftNode(diagram.nodes[inner], dx, dy);
  });
  if (level.owner !== NO_NODE) fitWithChannel(diagram, diagram.nodes[level.owner]);
}

/** One for each pair of ends, however many edges join them. */
function wiresOf(diagram: Diagram, items: readonly DiagramNode[], links: readonly LevelEdge[]): Wire[] {
  const placeOn = (item: DiagramNode, end: DiagramNode): Point =>
    hasMembers(item) && distance(item, end) > 0
      ? {
          x: clamp(0.5 + (end.x - item.x) / item.width, 0, 0.99),
          y: clamp(0.5 + (end.y - item.y) / item.height, 0, 0.99),
        }
      : CENTRE;
  const wires = new Map<number, Wire>();
  for (const { from, to, edge } of links) {
    pulse();
    const key =
      Math.min(edge.source, edge.target) * diagram.nodes.length + Math.max(edge.source, edge.target);
    wires.set(key, {
      from,
      to,
      fromAt: placeOn(items[from], diagram.nodes[edge.source]),
      toAt: placeOn(items[to], diagram.nodes[edge.target]),
    });
  }
  return [...wires.values()];
}

export { insertOrthogonally } from './insert';
