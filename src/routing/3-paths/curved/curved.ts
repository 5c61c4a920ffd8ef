// The curved router. Edges start as splines; then, in rounds, each is taken out and laid again through the field
// of the nodes and all other edges. When the work is spent, the rest stay as they are.
import { BUDGET, STEPS } from '../../../model/budgets';
import type { Diagram } from '../../../model/diagram';
import { distance, nearestOnSegment, type Point } from '../../../model/geometry';
import { flatten, polylineLength, type Route } from '../../../model/route';
import { advance } from '../../../model/vector';
import type { Obstacles } from '../../1-obstacles/obstacles';
import type { SegmentIndex } from '../../1-obstacles/segment-index';
import { EdgeTerminals } from '../../2-ends/terminals';
import {
  MAX_CAREFUL_EDGES,
  type Quality,
  type RoutingMethod,
  type RoutingOutcome,
  type RoutingRequest,
} from '../method';
import { VisibilityRouter } from '../visibility/visibility-router';
import { cheapestCurve } from './fast-marching';
import { CROSSING, Field } from './field';
import { fitSpline } from './fit';

interface CurveLimits {
  rounds: number;
  /** How far aside an edge that has crossings looks for a way with fewer. */
  searchMargin: number;
  maxCells: number;
  /** In cells of fields, and segments looked at. */
  work: number;
}

const LIMITS: Record<Quality, CurveLimits> = {
  frame: { rounds: 1, searchMargin: 60, maxCells: 2000, work: BUDGET.curvedRouting.frame },
  final: { rounds: 3, searchMargin: 170, maxCells: 6000, work: BUDGET.curvedRouting.final },
};
/** How far a field reaches beyond the edge's present route. */
const MARGIN = 36;
/** A curve that saves no crossing may be only so much longer than the route that it replaces. */
const MAX_STRETCH = 1.2;
const PIECES = [1, 2, 3, 4, 6, 9, 14, 22, 36];
const LEAST_PIECE = 12;
/** How far a fit may stray: a part that is fixed, and a share of the length. */
const TOLERANCE = 1.5;
const TOLERANCE_SHARE = 0.012;
const CLEARANCE = 2;

export class CurvedRouter implements RoutingMethod {
  private readonly diagram: Diagram;
  private readonly splines: VisibilityRouter;

  private cells: number = 0;

  constructor(
    private readonly obstacles: Obstacles,
    private readonly bundles: ReadonlyMap<number, readonly number[]>,
  ) {
    this.diagram = obstacles.diagram;
    this.splines = new VisibilityRouter(obstacles, bundles, 'spline');
  }

  route(request: RoutingRequest): RoutingOutcome {
    const { edges, quality, isBrief, progress } = request;
    const plan = { ...LIMITS[quality], ...(isBrief && { rounds: 1 }) };
    const steps = plan.rounds + 1;
    const outcome = this.splines.route({ ...request, progress: (fraction) => progress(fraction / steps) });
    if (outcome === 'given up' || this.diagram.edges.length > MAX_CAREFUL_EDGES) return outcome;
    // Parallel edges are fanned already, with room for their labels. Long edges have the most to gain.
    const free = edges.filter((edge) => !this.bundles.has(edge) && !this.isSettled(edge)).reverse();
    const workBefore = this.work;
    for (let round = 0; round < (free.length > 1 ? plan.rounds : 1); round++) {
      for (const [i, edge] of free.entries()) {
        if (this.work - workBefore > (round === 0 ? plan.work : BUDGET.curvePolishing))
          return round === 0 ? 'hurried' : outcome;
        if (i % 16 === 0) progress((1 + round + i / free.length) / steps);
        this.lines.remove(edge);
        this.diagram.edges[edge].route = this.curveOf(edge, plan) ?? this.diagram.edges[edge].route;
        this.lines.update(edge);
      }
    }
    return outcome;
  }

  routeThrough(edge: number, waypoints: readonly Point[]): void {
    this.splines.routeThrough(edge, waypoints);
  }

  edgesChanged(edges: readonly number[]): void {
    this.splines.edgesChanged(edges);
  }

  private get lines(): SegmentIndex {
    return this.splines.lines;
  }

  private get work(): number {
    return this.cells + STEPS.segmentInField * this.lines.grid.work;
  }

  private isSettled(index: number): boolean {
    const { shaped, spec, route, source, target } = this.diagram.edges[index];
    const span = distance(this.diagram.nodes[source], this.diagram.nodes[target]);
    return (
      shaped ||
      spec.invisible === true ||
      span < LEAST_PIECE ||
      polylineLength(route?.points ?? []) < LEAST_PIECE
    );
  }

  /** The simplest spline near the cheapest curve that is clear, and has no more crossings than the edge has now. */
  private curveOf(index: number, plan: CurveLimits): Route | undefined {
    const terminals = new EdgeTerminals(this.obstacles, index);
    if (!terminals.edge.route) return undefined;
    const old = flatten(terminals.edge.route);
    const crossings = this.crossingsOf(old);
    const stray = Math.max(
      ...old.map((point) => distance(point, nearestOnSegment(point, terminals.start, terminals.end))),
    );
    const field = new Field(
      terminals,
      Math.max(stray + MARGIN, crossings > 0 ? plan.searchMargin : 0),
      plan.maxCells,
    );
    field.charge(this.obstacles, this.lines);
    this.cells += field.costs.length;
    const inner = cheapestCurve(field)
      ?.slice(1, -1)
      .map((point) => field.toDrawing(point));
    if (!inner) return undefined;
    const whole = [terminals.source.point, terminals.start, ...inner, terminals.end, terminals.target.point];
    const line = terminals.cut({ curve: 'polyline', points: whole }).points;
    const length = polylineLength(line);
    if (length < LEAST_PIECE) return undefined;
    const avoidance = terminals.avoidance(CLEARANCE, false);

    for (const pieces of PIECES.filter((count) => count * LEAST_PIECE <= length)) {
      const { route, error } = fitSpline(line, pieces);
      if (error > TOLERANCE + TOLERANCE_SHARE * length) continue;
      const drawn =
        pieces === 1 && !terminals.source.heading && !terminals.target.heading
          ? straightened(route)
          : withHeadings(route, terminals);
      const flat = flatten(drawn);
      const saved = crossings - this.crossingsOf(flat);
      const isWorthIt =
        saved >= 0 && length <= MAX_STRETCH * polylineLength(old) + MARGIN / 2 + CROSSING * saved;
      if (isWorthIt && terminals.isClearToPorts(flat, avoidance)) return drawn;
      if (error < TOLERANCE) break;
    }
    return undefined;
  }

  private crossingsOf(line: readonly Point[]): number {
    let count = 0;
    this.lines.forCrossings(line, () => count++);
    return count;
  }
}

function straightened({ points }: Route): Route {
  return { curve: 'polyline', points: [points[0], points[points.length - 1]] };
}

export function withHeadings(route: Route, { source, target }: EdgeTerminals): Route {
  const points = [...route.points];
  const last = points.length - 1;
  if (source.heading) points[1] = advance(points[0], source.heading, distance(points[0], points[1]));
  if (target.heading)
    points[last - 1] = advance(points[last], target.heading, distance(points[last], points[last - 1]));
  return { curve: 'bezier', points };
}
