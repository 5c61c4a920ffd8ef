// Brings routes up to date after any change of a drawing. A route keeps its topology and gets a new geometry.
// Another topology is taken only where it is clearly better, and after a small move only where it must be.
import { BoxIndex } from '../../model/box-index';
import { BUDGET } from '../../model/budgets';
import { endsOf, labelsOf, type Diagram, type DiagramEdge } from '../../model/diagram';
import type { Home } from '../../model/diagram-state';
import {
  boundsOf,
  boundsOfPoints,
  distance,
  segmentHitsBox,
  type Axis,
  type Point,
} from '../../model/geometry';
import type { LayoutContext } from '../../model/phases';
import { pulse } from '../../model/pulse';
import { flatten, polylineLength, type Route } from '../../model/route';
import type { EdgeStyle } from '../../model/style';
import { endsFit } from '../../normalise/carry';
import { NO_OBSTACLE, segmentHitsShape } from '../1-obstacles/obstacles';
import { SegmentIndex } from '../1-obstacles/segment-index';
import { endNode, ENDS, endsFromWithin, isLoop } from '../2-ends/ends';
import { EdgeTerminals } from '../2-ends/terminals';
import type { OrthogonalPrices } from '../3-paths/method';
import { reachOutlines } from '../3-paths/orthogonal/gates';
import { GRAZING, Router } from '../router';
import { bulges, fieldRoutes, simpleRoutes } from './alternatives';
import { carryLabels } from './carry-labels';
import { followEnds, leavesItsEnds, pushClear, type Blocker } from './deform';
import { hasMoved, haveMovedApart } from './movement';
import {
  endCost,
  isDetour,
  isSnake,
  obstacleCost,
  ownLabelCost,
  routeCost,
  SIDEWAYS_END_COST,
  knownFlaws,
  type RouteSurroundings,
} from './route-cost';
import { withEndsAsBefore } from './slide';

/** Up to this far, a move is a nudge. */
export const SMALL_MOVE = 8;
/** What another route must save: so many points, and this share of the length. */
const CLEAR_GAIN = { points: 10, share: 0.02 };
/** An edge that the change is not about should not go far out of its way: each further point costs this much more. */
const BYSTANDER_DETOUR = 2.5;
const ROUNDS = 3;
/** An edge that passed a node this near may have gone round it. */
const OBSTACLE_REACH = 30;
const CLEARANCE = 1;
/** In a network, straight edges show its shape and crossings are many. In a diagram, each crossing stands out. */
const CROSSING_COST = { network: 70, diagram: 200 };

/** The search cannot see that a way round crossings reads as a loop, so it is also asked for the direct way. */
const DIRECT: OrthogonalPrices = { crossing: 15, sidewaysEnd: SIDEWAYS_END_COST };

export interface RerouteOptions {
  /** How far the hand moved anything. */
  reach?: number;
  /** The axes on which the style lines nodes up: none in a network, and that of the flow in layers. */
  lineAxes: readonly Axis[];
  /** The nodes that the change is about. */
  about?: ReadonlySet<number>;
}

/**
 * Needs separated nodes. A route that an edge has now, such as a style's guide, competes with the one from home.
 * Every edge gets a route, and its labels go along.
 */
export function rerouteFromHome(
  diagram: Diagram,
  home: Home,
  context: LayoutContext,
  options: RerouteOptions,
): void {
  new Rerouting(diagram, home, context.edgeStyle, options).run();
}

class Rerouting {
  private readonly router: Router;
  private readonly around: RouteSurroundings;
  private readonly isNudge: boolean;
  /** For each edge, the route that its labels were last placed by. */
  private readonly labelled: (Route | undefined)[];
  private readonly suspects: Set<number>;
  private homeLines: SegmentIndex | undefined;

  constructor(
    private readonly diagram: Diagram,
    private readonly home: Home,
    private readonly edgeStyle: EdgeStyle,
    private readonly options: RerouteOptions,
  ) {
    const crossingCost = options.lineAxes.length === 0 ? CROSSING_COST.network : CROSSING_COST.diagram;
    const flow = options.lineAxes.length === 1 ? options.lineAxes[0] : undefined;
    const prices = { crossing: crossingCost, sidewaysEnd: flow && SIDEWAYS_END_COST };
    this.isNudge = (options.reach ?? Infinity) <= SMALL_MOVE;
    this.labelled = diagram.edges.map(({ route }) => route);
    this.router = new Router(diagram, edgeStyle, { prices, progress: (): void => undefined });
    const { obstacles, incident } = this.router;
    const lines = new SegmentIndex(edgeStyle === 'straight' ? { ...diagram, edges: [] } : diagram);
    this.around = { obstacles, incident, lines, crossingCost, flow, labels: this.indexLabels() };
    this.suspects = this.edgesNear(options.about ?? []);
  }

  run(): void {
    const { diagram, router } = this;
    const open = new Set([...this.suspects, ...this.edgesNear(diagram.nodes.keys())]);
    const lost: number[] = [];
    diagram.edges.forEach((edge, index) => {
      pulse();
      const isSettled =
        edge.route && edge.route === this.home.edges[index].route && !this.haveEndsMoved(edge);
      if (isSettled && this.isValid(index, edge.route, true)) return;
      const isGuide =
        edge.route !== this.home.edges[index].route && !edge.shaped && this.isValid(index, edge.route);
      const route = isGuide ? edge.route : this.deformed(index, false);
      edge.fixed = false;
      if (route) this.take(index, route);
      else lost.push(index);
      if (
        !route ||
        haveMovedApart(this.diagram, this.home, endsOf(edge)) ||
        isGuide ||
        route.points.length !== this.home.edges[index].route?.points.length
      )
        open.add(index);
    });
    this.search(lost);
    if (this.edgeStyle === 'straight')
      return this.search(
        [...open].filter(
          (index) => this.haveEndsMoved(diagram.edges[index]) && this.mayChange(index) && !this.isNudge,
        ),
      );
    this.improve(open);
    const changed = [...open].filter((index) => diagram.edges[index].route !== this.home.edges[index].route);
    if (this.edgeStyle !== 'orthogonal' && !this.isNudge)
      router.spreadArrowheads(changed.filter((index) => this.isCrowded(index)));
  }

  private improve(open: Set<number>): void {
    const { lines, obstacles } = this.around;
    const limit = lines.grid.work + obstacles.work + BUDGET.rerouting(this.diagram.edges.length);
    // The work may not last for all, so the edges that the change is about come first.
    let due = new Set([...[...open].filter((index) => this.isAbout(index)), ...open]);
    for (let round = 0; round < ROUNDS && due.size > 0; round++) {
      this.around.labels = this.indexLabels();
      const next = new Set<number>();
      for (const index of due) {
        if (lines.grid.work + obstacles.work > limit) return;
        const before = this.diagram.edges[index].route;
        if (!before || !this.mayChange(index)) continue;
        const route = this.bestRoute(index, before);
        this.take(index, route);
        if (route === before && round > 0) continue;
        // What it crosses may be able to dodge it, and what it crossed may now have a better way.
        for (const each of this.isNudge ? [] : [before, route])
          lines.forCrossings(flatten(each), ({ edge }) => edge !== index && next.add(edge));
      }
      for (const index of next) open.add(index);
      due = next;
    }
  }

  private bestRoute(index: number, present: Route): Route {
    const { around, edgeStyle } = this;
    const edge = this.diagram.edges[index];
    around.lines.remove(index);
    const length = polylineLength(flatten(present));
    const gain = CLEAR_GAIN.points + CLEAR_GAIN.share * length;
    const home = this.home.edges[index].route;
    const isBystander = home !== undefined && !this.isAbout(index);
    const known = knownFlaws(around, index, home, present);
    let [best, bar] = [
      present,
      routeCost(around, index, present, known) + this.labelCost(index, present) - gain,
    ];
    const offer = (routes: Iterable<Route | undefined>, bonus: number = 0): void => {
      for (const route of routes) {
        if (!route || route === best) continue;
        const extra =
          (isBystander ? BYSTANDER_DETOUR * Math.max(0, polylineLength(flatten(route)) - length) : 0) - bonus;
        let cost = routeCost(around, index, route, known, bar - extra) + extra;
        if (cost < bar) cost += this.labelCost(index, route);
        if (cost < bar && this.isValid(index, route)) [best, bar] = [route, cost];
      }
    };
    const isFlawless = (): boolean =>
      bar + gain < 1.02 * distance(best.points[0], best.points[best.points.length - 1]) + 1;
    // The route from home is what the user has seen, so where it is as it was, it wins unless it is clearly worse.
    const isAsSeen = !haveMovedApart(this.diagram, this.home, endsOf(edge));
    offer([this.deformed(index, false)], isAsSeen ? 2 * gain : 0);
    if (isFlawless()) return best;
    offer([this.deformed(index, true)]);
    if (edgeStyle === 'orthogonal' && home) offer([withEndsAsBefore(this.diagram, edge, best, home)]);
    if (this.isNudge) return best;
    if (isBystander && !this.isDisturbed(index, best)) {
      // What it once went round may have been another edge or a label, which leave no mark when they go.
      if (this.options.reach !== undefined || !isDetour(best)) return best;
      bar -= gain;
    }
    if (edgeStyle === 'orthogonal') {
      offer([this.searched(index)]);
      if (bar - polylineLength(flatten(best)) > around.crossingCost) offer([this.searched(index, DIRECT)]);
    } else {
      const terminals = new EdgeTerminals(around.obstacles, index);
      offer(simpleRoutes(terminals, edgeStyle));
      if (bar > 1.1 * distance(terminals.start, terminals.end)) offer([this.searched(index)]);
      if (bar - polylineLength(flatten(best)) > around.crossingCost / 2) {
        offer(fieldRoutes(terminals, around, edgeStyle));
        offer(bulges(best, edgeStyle));
      }
    }
    return best;
  }

  /** What it costs if the edge's own label would lose its place on that route. */
  private labelCost(index: number, route: Route): number {
    const edge = this.diagram.edges[index];
    if (!edge.label) return 0;
    const label = { ...edge.label };
    const before = this.home.edges[index].route;
    if (route !== edge.route) label.placed = false;
    if (route !== edge.route && before)
      carryLabels(
        { ...edge, route, label, outsideLabel: undefined, sourceLabel: undefined, targetLabel: undefined },
        before,
        this.home.labels[index],
      );
    return ownLabelCost(this.around, index, label);
  }

  /** Whether the change has come near the edge or made it worse. A crossing that it always had is no reason to move. */
  private isDisturbed(index: number, route: Route): boolean {
    const { around, home, diagram } = this;
    const [line, before] = [flatten(route), flatten(home.edges[index].route ?? route)];
    if (this.suspects.has(index) || obstacleCost(around, index, line) > 0 || isSnake(route)) return true;
    this.homeLines ??= new SegmentIndex({
      ...diagram,
      edges: diagram.edges.map((edge, i) => ({ ...edge, route: home.edges[i].route })),
    });
    let more = 0;
    around.lines.forCrossings(line, () => more++);
    this.homeLines.forCrossings(before, ({ edge }) => edge !== index && more--);
    return more > 0;
  }

  /** The route from home, on the nodes as they are now and clear of them; if asked, also clear of labels. */
  private deformed(index: number, avoidsLabels: boolean): Route | undefined {
    const { diagram, home, edgeStyle } = this;
    const edge = diagram.edges[index];
    const { route } = home.edges[index];
    const [source, target] = ENDS.map((end) => home.nodes[endNode(edge, end)]);
    const followed =
      route && source && target && followEnds(diagram, edge, route, [source, target], edgeStyle);
    if (!followed) return undefined;
    if (!avoidsLabels && this.isValid(index, followed)) return followed;
    const pushed = isLoop(edge)
      ? undefined
      : pushClear(followed, route, (line) => this.blockerOf(index, line, avoidsLabels), edgeStyle);
    const reached =
      pushed && pushed !== followed && edgeStyle === 'orthogonal'
        ? { ...pushed, points: reachOutlines(diagram, edge, pushed.points) }
        : pushed;
    return this.isValid(index, reached) ? reached : undefined;
  }

  private blockerOf(index: number, line: readonly Point[], avoidsLabels: boolean): Blocker | undefined {
    const { obstacles, labels } = this.around;
    const { source, target } = this.diagram.edges[index];
    const avoidance = {
      edge: index,
      clearance: 2 * CLEARANCE,
      avoidsGroups: false,
      ignored: [source, target],
    };
    for (let i = 1; i < line.length; i++) {
      const node = obstacles.blocker(line[i - 1], line[i], avoidance);
      if (node !== NO_OBSTACLE)
        return { shape: obstacles.shapes[node], home: this.home.nodes[node] ?? obstacles.shapes[node] };
      const label =
        avoidsLabels &&
        labels
          .along(line[i - 1], line[i])
          .find(({ box, owner }) => owner !== index && segmentHitsBox(line[i - 1], line[i], box, 2));
      if (label) return { shape: { ...label.box, outline: { kind: 'box' } }, home: label.box };
    }
    return undefined;
  }

  /** What the router finds afresh. The edge keeps the route that it has. */
  private searched(index: number, prices?: OrthogonalPrices): Route | undefined {
    const edge = this.diagram.edges[index];
    const present = edge.route;
    edge.route = undefined;
    this.router.reroute([index], 'final', prices);
    const found = edge.route as Route | undefined;
    edge.route = present;
    return found;
  }

  /** Routes these edges afresh. One that the hand shaped still passes through its bends. */
  private search(edges: readonly number[]): void {
    for (const index of edges) {
      const edge = this.diagram.edges[index];
      edge.route = edge.shaped ? this.home.edges[index].route : undefined;
    }
    for (const index of this.router.reroute(edges, 'final')) {
      const { route } = this.diagram.edges[index];
      if (route) this.take(index, route);
    }
  }

  private take(index: number, route: Route): void {
    const edge = this.diagram.edges[index];
    edge.route = route;
    this.router.edgesChanged([index]);
    if (this.edgeStyle !== 'straight') this.around.lines.update(index);
    const before = this.home.edges[index].route;
    // The frames of a nudge may have thrown labels far, so after one they all start from home.
    const isGuide = route === this.labelled[index] && route !== before && !this.isNudge;
    if (before && (!isGuide || edge.labelMoved)) carryLabels(edge, before, this.home.labels[index]);
    else if (!isGuide) for (const label of labelsOf(edge)) label.placed = false;
  }

  private isValid(index: number, route: Route | undefined, isOld: boolean = false): route is Route {
    const { diagram, router } = this;
    const edge = diagram.edges[index];
    if (!route) return false;
    if (isOld && edge.fixed) return !this.passesMovedNode(route, edge);
    if (!endsFit(diagram, { ...edge, route })) return false;
    if (edge.spec.invisible) return true;
    if (isOld) return router.admits(index, route, GRAZING);
    return (
      router.admits(index, route, route === this.labelled[index] ? GRAZING : 0) &&
      leavesItsEnds(diagram, edge, flatten(route))
    );
  }

  private mayChange(index: number): boolean {
    const edge = this.diagram.edges[index];
    return (
      !edge.shaped &&
      !edge.fixed &&
      !edge.spec.invisible &&
      !isLoop(edge) &&
      !ENDS.some((end) => endsFromWithin(this.diagram, edge, end))
    );
  }

  private isAbout(index: number): boolean {
    return endsOf(this.diagram.edges[index]).some((end) => this.options.about?.has(end));
  }

  private isCrowded(index: number): boolean {
    const { route } = this.diagram.edges[index];
    return route !== undefined && this.mayChange(index) && endCost(this.around, index, flatten(route)) > 0;
  }

  private haveEndsMoved(edge: DiagramEdge): boolean {
    return endsOf(edge).some((end) => hasMoved(this.diagram, this.home, end));
  }

  private passesMovedNode(route: Route, { source, target }: DiagramEdge): boolean {
    const { obstacles } = this.around;
    const line = flatten(route);
    return obstacles
      .within(boundsOfPoints(line))
      .some(
        (node) =>
          obstacles.isSolid(node) &&
          node !== source &&
          node !== target &&
          hasMoved(this.diagram, this.home, node) &&
          line.some((point, i) => i > 0 && segmentHitsShape(line[i - 1], point, obstacles.shapes[node], 0)),
      );
  }

  /** The edges that passed where a node or group has left, or pass where one has come. */
  private edgesNear(nodes: Iterable<number>): Set<number> {
    const near = new Set<number>();
    for (const index of nodes) {
      const node = this.diagram.nodes[index];
      if (!hasMoved(this.diagram, this.home, index) || node.spec.invisible) continue;
      for (const box of [node, this.home.nodes[index] ?? node]) {
        this.around.lines.someThrough(box, box === node ? 4 * CLEARANCE : OBSTACLE_REACH, ({ edge }) => {
          if (haveMovedApart(this.diagram, this.home, [index, ...endsOf(this.diagram.edges[edge])]))
            near.add(edge);
          return false;
        });
      }
    }
    return near;
  }

  private indexLabels(): RouteSurroundings['labels'] {
    const labels = this.diagram.edges.flatMap((edge, owner) =>
      labelsOf(edge)
        .filter(({ placed }) => placed)
        .map((box) => ({ box: { ...box }, owner })),
    );
    return new BoxIndex(labels, ({ box }) => boundsOf(box, 2));
  }
}
