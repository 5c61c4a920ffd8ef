// The orthogonal router: edges are routed one by one, nudged, and routed again among all the others.
import { BUDGET } from '../../../model/budgets';
import type { Diagram } from '../../../model/diagram';
import { between, type Point } from '../../../model/geometry';
import { pulse } from '../../../model/pulse';
import { pointOf } from '../../../model/vector';
import type { Obstacles } from '../../1-obstacles/obstacles';
import { SegmentIndex } from '../../1-obstacles/segment-index';
import { Forecast } from '../forecast';
import {
  MAX_CAREFUL_EDGES,
  type Quality,
  type RoutingMethod,
  type RoutingOutcome,
  type RoutingRequest,
} from '../method';
import { CarefulSearch, type Scope } from './careful';
import { reachOutlines } from './gates';
import { nudge } from './nudge';
import { narrowLine, plainLine, quickLine } from './quick';

interface OrthogonalLimits extends Scope {
  rounds: number;
  /** In states searched. When it is spent, edges take no more notice of each other. */
  work: number;
}

const LIMITS: Record<Quality, OrthogonalLimits> = {
  frame: { margin: 40, maxVertices: 4000, rounds: 1, work: BUDGET.orthogonalRouting.frame },
  final: { margin: 70, maxVertices: 250e3, rounds: 3, work: BUDGET.orthogonalRouting.final },
};
const SMALL_MARGIN = 30;
/** In segments: of the hurried lines, beyond which it gives up, and of those that are nudged at one time. */
const HURRIED_SEGMENTS = 200_000;
const NUDGED_SEGMENTS = 40_000;
const BY_HAND: Scope = { margin: 50, maxVertices: 1e6 };

export class OrthogonalRouter implements RoutingMethod {
  private readonly diagram: Diagram;
  private readonly lines: SegmentIndex;
  private readonly careful: CarefulSearch;
  /** Nudging knows only boxes, so it would push these lines into the outlines that they pass between. */
  private readonly narrowLines: WeakSet<Point[]> = new WeakSet();
  private quickLines: number = 0;

  constructor(private readonly obstacles: Obstacles) {
    this.diagram = obstacles.diagram;
    this.lines = new SegmentIndex(this.diagram);
    this.careful = new CarefulSearch(obstacles, this.lines);
  }

  route({ edges, quality, mayGiveUp, isBrief, prices, progress }: RoutingRequest): RoutingOutcome {
    if (mayGiveUp && edges.length > MAX_CAREFUL_EDGES) return 'given up';
    const plan = { ...LIMITS[quality], ...(isBrief && { rounds: 1 }) };
    const margin = plan.work / edges.length < BUDGET.orthogonalPerEdge ? SMALL_MARGIN : plan.margin;
    const scope = { ...plan, margin, prices };
    const drawn = new Map<number, Point[]>();
    const [workBefore, quickBefore] = [this.careful.work, this.quickLines];
    const spent = (): number => this.careful.work - workBefore;
    for (const edge of edges) this.lines.remove(edge);
    const forecast = mayGiveUp ? new Forecast(this.diagram, edges, HURRIED_SEGMENTS) : undefined;
    let segments = 0;
    for (const [i, edge] of edges.entries()) {
      if (spent() >= plan.work && forecast?.isExcessive(i, segments)) return 'given up';
      if (i % 32 === 0) progress(i / edges.length / plan.rounds);
      const isHidden = this.diagram.edges[edge].spec.invisible;
      const line = isHidden
        ? plainLine(this.obstacles, edge)
        : this.lineOf(edge, spent() < plan.work ? scope : undefined);
      if (!isHidden && !this.narrowLines.has(line)) drawn.set(edge, line);
      this.apply(edge, line, spent() < plan.work);
      segments += line.length - 1;
    }
    // Where it was too crowded for care, nudging is too slow for a frame.
    if (quality === 'final' || this.quickLines === quickBefore) this.nudgeAll(drawn);
    for (
      let round = 1;
      round < plan.rounds && edges.length > 1 && spent() < BUDGET.orthogonalPolishing;
      round++
    ) {
      progress(round / plan.rounds);
      this.polish(drawn, scope, workBefore + 2 * BUDGET.orthogonalPolishing);
      this.nudgeAll(drawn);
    }
    return spent() < plan.work ? 'careful' : 'hurried';
  }

  routeThrough(edge: number, waypoints: readonly Point[]): void {
    this.lines.remove(edge);
    const line = this.lineThrough(edge, waypoints) ?? this.lineOf(edge, LIMITS.final);
    this.apply(edge, line);
  }

  edgesChanged(edges: readonly number[]): void {
    for (const edge of edges) this.lines.update(edge);
  }

  private polish(drawn: Map<number, Point[]>, scope: Scope, workLimit: number): void {
    for (const [edge, line] of drawn) {
      if (this.careful.work > workLimit) return;
      if (!this.mayImprove(edge, line)) continue;
      pulse(20);
      this.lines.remove(edge);
      const found = this.careful.find(edge, scope);
      if (found && !found.blocked) drawn.set(edge, found.line);
      this.apply(edge, drawn.get(edge) ?? line);
    }
  }

  private lineOf(index: number, scope: Scope | undefined): Point[] {
    const { route, shaped } = this.diagram.edges[index];
    if (shaped && route && route.points.length > 3) {
      const middles = route.points.slice(2, -1).map((point, i) => between(route.points[i + 1], point, 0.5));
      const kept = this.lineThrough(index, middles);
      if (kept) return kept;
    }
    const found = scope && this.careful.find(index, scope);
    if (found && !found.blocked) return found.line;
    this.quickLines++;
    const quick = quickLine(this.obstacles, index);
    const narrow = quick ? undefined : narrowLine(this.obstacles, index);
    if (narrow) this.narrowLines.add(narrow);
    return quick ?? narrow ?? found?.line ?? plainLine(this.obstacles, index);
  }

  private lineThrough(edge: number, waypoints: readonly Point[]): Point[] | undefined {
    const { obstacles } = this;
    const isOpen = ({ x, y }: Point): boolean =>
      !obstacles.within({ left: x, right: x, top: y, bottom: y }).some((shape) => obstacles.isSolid(shape));
    const found = this.careful.find(edge, BY_HAND, waypoints.filter(isOpen));
    return found && !found.blocked ? found.line : undefined;
  }

  private mayImprove(edge: number, line: readonly Point[]): boolean {
    if (this.diagram.edges[edge].shaped) return false;
    let isCrossed = false;
    if (line.length === 2) this.lines.forCrossings(line, (segment) => (isCrossed ||= segment.edge !== edge));
    return line.length > 2 || isCrossed;
  }

  private nudgeAll(drawn: Map<number, Point[]>): void {
    for (const [edge, line] of drawn) {
      this.lines.remove(edge);
      drawn.set(edge, line.map(pointOf));
    }
    for (const batch of batchesOf(drawn)) {
      nudge(this.obstacles, this.lines, batch);
      for (const [edge, line] of batch) this.apply(edge, line);
    }
  }

  private apply(index: number, line: readonly Point[], isIndexed: boolean = true): void {
    pulse();
    const edge = this.diagram.edges[index];
    edge.route = { curve: 'polyline', points: reachOutlines(this.diagram, edge, line) };
    if (isIndexed) this.lines.update(index);
  }
}

/** Nudging takes much memory for each segment, so very many lines are taken in strips, from the top down. */
function batchesOf(drawn: Map<number, Point[]>): Map<number, Point[]>[] {
  const batches = [new Map<number, Point[]>()];
  let segments = 0;
  for (const [edge, line] of [...drawn].sort(([, a], [, b]) => a[0].y - b[0].y)) {
    segments += line.length - 1;
    if (segments > batches.length * NUDGED_SEGMENTS) batches.push(new Map());
    batches[batches.length - 1].set(edge, line);
  }
  return batches.length > 1 ? batches : [drawn];
}
