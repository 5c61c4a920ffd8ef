import { NO_NODE } from '../../../../../model/diagram';
import type { Point } from '../../../../../model/geometry';
import { exitPoint, isInsideOutline } from '../../../../../model/outline';
import { pulse } from '../../../../../model/pulse';
import { withoutStraightPoints } from '../../../../../model/vector';
import { cutRoute } from '../../../../../routing/2-ends/ends';
import type { LayeredEffort } from '../../effort';
import { fromSource, type EdgePath, type LayerGrid, type PathEnd } from '../../grid';
import { makeWayForPaths } from '../labels';
import { endOf, forEachSide, nextOf, type Which } from '../sides';
import { aimOf, approachOf, type Approach } from './1-approach';
import { Corridors } from './2-corridors';
import { funnel, isStraightLineClear } from './3-funnel';
import { EndSpreader, type LooseEnd } from './4-spread-ends';
import { joinCorners } from './5-round-corners';
import { curveOf, widenTurns, type Spline } from './6-widen-turns';
import { separateCurves } from './7-separate-curves';
import { addPortals, portalsOfOwnLabel, type Portal } from './portals';

/** How far beyond the slots of its path a curve may stray: by joining corners, and by moving them. */
const PLAIN_HORIZON = 12;
const WIDE_HORIZON = 100;

interface PathWithEnds {
  path: EdgePath;
  upper: Approach;
  lower: Approach;
}

/** Pulls each path taut in its corridor, spreads the ends that crowd, and pulls it taut again from there. */
export function routePaths(grid: LayerGrid, curve: 'spline' | 'polyline', effort: LayeredEffort): void {
  const { paths, diagram } = grid;
  const isThorough = effort.routing === 'thorough';
  const isFaired = curve === 'spline' && !diagram.hints.concentrate && (isThorough || effort.partsGrazes);
  const corridors = new Corridors(grid, isThorough || isFaired ? WIDE_HORIZON : PLAIN_HORIZON);
  const labelled = paths.filter(({ connection }) => diagram.edges[connection.edge].label);
  makeWayForPaths(
    grid,
    new Map(
      labelled.map((path) => [path.connection.edge, lineOf(courseOf(grid, path), corridors, false).line]),
    ),
  );
  const aims = spreadEnds(grid, isThorough ? corridors : undefined);
  const spline = (path: EdgePath): Spline =>
    splineOf(grid, path, lineOf(courseOf(grid, path, aims), corridors));
  if (!isFaired) {
    for (const path of paths) setRoute(grid, path, spline(path), curve);
    return;
  }
  const splines = paths.map(spline);
  const isVisible = (_: unknown, i: number): boolean =>
    !diagram.edges[paths[i].connection.edge].spec.invisible;
  if (isThorough) widenTurns(grid.rows, splines.filter(isVisible));
  separateCurves(grid, paths.filter(isVisible), splines.filter(isVisible));
  paths.forEach((path, i) => setRoute(grid, path, splines[i], curve));
}

function courseOf(grid: LayerGrid, path: EdgePath, aims?: ReadonlyMap<PathEnd, Point>): PathWithEnds {
  return {
    path,
    upper: approachOf(grid, path.upper, nextOf(path, 'upper'), aims?.get(path.upper)),
    lower: approachOf(grid, path.lower, nextOf(path, 'lower'), aims?.get(path.lower)),
  };
}

/** Where the ends that had to move now aim. Without corridors, each is taken to head straight for its next slot. */
function spreadEnds(grid: LayerGrid, corridors?: Corridors): ReadonlyMap<PathEnd, Point> {
  const spreading = new EndSpreader(grid);
  const lines = new Map<EdgePath, Point[]>();
  const looseEnd = (path: EdgePath, which: Which): LooseEnd => {
    if (!corridors) return roughEnd(grid, path, which);
    const line = lines.get(path) ?? lineOf(courseOf(grid, path), corridors).line;
    lines.set(path, line);
    const [aim, towards] = which === 'upper' ? line : line.slice(-2).reverse();
    return { end: endOf(path, which), aim, towards };
  };
  for (const which of ['upper', 'lower'] as const) {
    forEachSide(grid, which, (side) => {
      pulse(side.length);
      if (side.length < 2) return;
      spreading.spread(
        side.filter((path) => isLoose(grid, path, which)).map((path) => looseEnd(path, which)),
      );
    });
  }
  return spreading.aims;
}

/** With `concentrate`, short parallel edges are drawn as one. */
function isLoose({ diagram }: LayerGrid, path: EdgePath, which: Which): boolean {
  const isDoubled = diagram.hints.concentrate === true && path.slots.length === 2;
  return !isDoubled && !endOf(path, which).exit && !nextOf(path, which).isShared;
}

function roughEnd(grid: LayerGrid, path: EdgePath, which: Which): LooseEnd {
  const end = endOf(path, which);
  const next = nextOf(path, which);
  const towards =
    next.kind === 'node'
      ? approachOf(grid, which === 'upper' ? path.lower : path.upper, end.slot).points[0]
      : { x: next.x, y: next.row.y + (which === 'upper' ? -next.row.above : next.row.below) };
  return { end, aim: aimOf(grid, end, next), towards };
}

interface FunnelPath {
  line: Point[];
  portals: Portal[];
}

function lineOf(
  { path, upper, lower }: PathWithEnds,
  corridors: Corridors,
  mindsOwnLabel: boolean = true,
): FunnelPath {
  const from = upper.points[upper.points.length - 1];
  const to = lower.points[lower.points.length - 1];
  const portals = corridors.of(path, from.x, to.x);
  addPortals(portals, upper.portals);
  addPortals(portals, lower.portals);
  const labelled = mindsOwnLabel ? path.slots.find((slot) => slot.label) : undefined;
  if (labelled) addPortals(portals, portalsOfOwnLabel(labelled));
  const taut = funnel(from, to, portals);
  const line =
    taut.length > 2 && path.slots.length === 2 && isStraightLineClear(from, to, portals) ? [from, to] : taut;
  for (let i = upper.points.length - 2; i >= 0; i--) line.unshift(upper.points[i]);
  for (let i = lower.points.length - 2; i >= 0; i--) line.push(lower.points[i]);
  return { line, portals };
}

/** Cuts the line at the outlines of its nodes, or of their groups. */
function cutLine(grid: LayerGrid, path: EdgePath, line: Point[]): Point[] {
  const { diagram, frame } = grid;
  const edge = diagram.edges[path.connection.edge];
  const last = line.length - 1;
  const endsAtNodes =
    edge.sourceGroup === NO_NODE &&
    edge.targetGroup === NO_NODE &&
    edge.source === path.connection.tail &&
    edge.target === path.connection.head;
  if (endsAtNodes && !edge.sourceAnchor && !edge.targetAnchor) {
    const start = exitOnLeg(grid, path.upper, line[0], line[1]);
    const end = exitOnLeg(grid, path.lower, line[last], line[last - 1]);
    if (start && end) return line.map((point, i) => (i === 0 ? start : i === last ? end : point));
  }
  const route = cutRoute(diagram, edge, { curve: 'polyline', points: fromSource(grid, path, line) });
  const cut = route.points.map((point) => frame.pointIn(point));
  return path.isReversed ? cut.reverse() : cut;
}

/** The usual case, which needs no search: the first leg leaves a convex node. */
function exitOnLeg(
  { diagram, frame }: LayerGrid,
  { slot }: PathEnd,
  from: Point,
  to: Point,
): Point | undefined {
  const node = diagram.nodes[slot.item];
  const towards = frame.pointOut(to);
  if (node.outline.kind === 'polygon' || isInsideOutline(node, towards)) return undefined;
  return frame.pointIn(exitPoint(node, frame.pointOut(from), towards));
}

function splineOf(grid: LayerGrid, path: EdgePath, { line, portals }: FunnelPath): Spline {
  pulse(line.length);
  const cut = cutLine(grid, path, line);
  return {
    corners: cut.length === 2 ? cut : joinCorners(withoutStraightPoints(cut), portals),
    portals,
    heads: [path.upper.arrowLength, path.lower.arrowLength],
    atPorts: [path.upper.exit !== undefined, path.lower.exit !== undefined],
  };
}

function setRoute(grid: LayerGrid, path: EdgePath, spline: Spline, curve: 'spline' | 'polyline'): void {
  const points = fromSource(grid, path, curve === 'polyline' ? spline.corners : curveOf(spline));
  grid.guides.set(grid.diagram.edges[path.connection.edge], {
    curve: curve === 'polyline' ? curve : 'bezier',
    points,
  });
}
