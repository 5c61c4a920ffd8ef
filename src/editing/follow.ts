import { Labeller } from '../labels/labeller';
import { BoxIndex } from '../model/box-index';
import { endsOf, incidentEdges, shiftEdge, type Diagram } from '../model/diagram';
import type { DiagramState } from '../model/diagram-state';
import { boundsOf, boundsOfPoints, distance, isSameBox, type Point } from '../model/geometry';
import { segmentEntersOutline } from '../model/outline';
import { flatten, type Route } from '../model/route';
import type { EdgeStyle } from '../model/style';
import { isObstacle } from '../normalise/carry';
import type { Changes } from '../normalise/normaliser';
import { endNode, ENDS } from '../routing/2-ends/ends';
import { carryLabels } from '../routing/5-editing/carry-labels';
import { followEnds, leavesItsEnds } from '../routing/5-editing/deform';
import { Router } from '../routing/router';

/** An edge steps aside a little before a node reaches it. */
const CLEARANCE = 1;
const SLIDING_REACH = 40;

interface HomeSegment {
  edge: number;
  from: Point;
  to: Point;
}

/** Keeps edges and labels in step with nodes that move. Only what is touched changes, and it goes home when it can. */
export class Follower {
  /** Edges that are not on their home route, nor on a shifted copy of it. */
  private readonly rerouted: Set<number> = new Set();

  private readonly router: Router;
  private readonly labeller: Labeller;
  private readonly incident: number[][];
  private readonly homePieces: BoxIndex<HomeSegment>;
  /** Edges that are off their home route in any way. */
  private readonly away: Set<number> = new Set();
  /** The home routes that each displaced node stands on, and how many such nodes each edge has. */
  private readonly blocked: Map<number, Set<number>> = new Map();
  private readonly blockerCount: Int32Array;
  private strayLabels: Changes = { nodes: [], edges: [] };

  constructor(
    private readonly diagram: Diagram,
    private readonly home: DiagramState,
    private readonly edgeStyle: EdgeStyle,
  ) {
    this.router = new Router(diagram, edgeStyle);
    this.labeller = new Labeller(diagram, edgeStyle);
    this.incident = incidentEdges(diagram);
    this.blockerCount = new Int32Array(diagram.edges.length);
    const pieces =
      edgeStyle === 'straight' ? [] : diagram.edges.flatMap(({ route }, edge) => piecesOf(edge, route));
    this.homePieces = new BoxIndex(pieces, ({ from, to }) => boundsOfPoints([from, to]));
  }

  /** `moved` is what Normalise changed; `isNormalised` tells the edges that it looks after. Returns all that changed. */
  follow(moved: Changes, isNormalised: (edge: number) => boolean): Changes {
    const { router } = this;
    router.nodesMoved(moved.nodes);
    router.edgesChanged(moved.edges);
    const attached = new Set(moved.nodes.flatMap((node) => this.incident[node]));
    const hit = new Set([...this.homeRoutesHit(moved.nodes), ...this.presentRoutesHit(moved.nodes)]);
    const [put, pending]: number[][] = [[], []];
    for (const edge of new Set([...attached, ...hit, ...this.rerouted])) {
      if (isNormalised(edge)) continue;
      if (this.takeHomeShape(edge) || (attached.has(edge) && this.slideFromHome(edge))) put.push(edge);
      else if (attached.has(edge) || hit.has(edge)) pending.push(edge);
    }
    router.edgesChanged(put);
    const routed = router.reroute(pending, 'frame');
    for (const edge of routed) {
      this.diagram.edges[edge].fixed = false;
      this.rerouted.add(edge);
      this.away.add(edge);
    }
    return this.clearLabels({ nodes: moved.nodes, edges: [...moved.edges, ...put, ...routed] });
  }

  /** If its ends have moved alike, or not at all, and the way is clear. */
  private takeHomeShape(index: number): boolean {
    const edge = this.diagram.edges[index];
    const { route } = this.home.edges[index];
    const shift = this.commonShift(endsOf(edge));
    if (!route || !shift) return false;
    const present = edge.route;
    edge.route = route;
    const isAtHome = shift.x === 0 && shift.y === 0;
    if (!isAtHome)
      edge.route = { ...route, points: route.points.map(({ x, y }) => ({ x: x + shift.x, y: y + shift.y })) };
    const isClear = isAtHome ? this.blockerCount[index] === 0 : this.router.isClear(index);
    edge.route = present;
    if (!isClear) return false;
    this.home.restoreEdge(index);
    this.rerouted.delete(index);
    if (isAtHome) this.away.delete(index);
    else {
      shiftEdge(edge, shift.x, shift.y);
      edge.fixed = false;
      this.away.add(index);
    }
    return true;
  }

  /** A search in each frame would throw an orthogonal route about, so near home it only slides with its ends. */
  private slideFromHome(index: number): boolean {
    const { diagram, home } = this;
    const [edge, { route }] = [diagram.edges[index], home.edges[index]];
    const ends = ENDS.map((end) => endNode(edge, end));
    const isNear = ends.every((end) => distance(diagram.nodes[end], home.nodes[end]) <= SLIDING_REACH);
    if (this.edgeStyle !== 'orthogonal' || !route || !isNear) return false;
    const slid = followEnds(
      diagram,
      edge,
      route,
      ends.map((end) => home.nodes[end]),
      this.edgeStyle,
    );
    if (!slid || !this.router.admits(index, slid, 0) || !leavesItsEnds(diagram, edge, slid.points))
      return false;
    Object.assign(edge, { route: slid, fixed: false });
    carryLabels(edge, route, home.labels[index]);
    this.rerouted.add(index);
    this.away.add(index);
    return true;
  }

  private commonShift(ends: readonly number[]): Point | undefined {
    const { nodes } = this.diagram;
    const home = this.home.nodes;
    const shift = { x: nodes[ends[0]].x - home[ends[0]].x, y: nodes[ends[0]].y - home[ends[0]].y };
    const isCommon = ends.every((end) =>
      isSameBox(nodes[end], { ...home[end], x: home[end].x + shift.x, y: home[end].y + shift.y }),
    );
    return isCommon ? (distance(shift, { x: 0, y: 0 }) < 1e-6 ? { x: 0, y: 0 } : shift) : undefined;
  }

  private homeRoutesHit(nodes: readonly number[]): number[] {
    return nodes.flatMap((index) => {
      const node = this.diagram.nodes[index];
      const near = isSameBox(node, this.home.nodes[index])
        ? []
        : this.homePieces.within(boundsOf(node, CLEARANCE));
      const edges = new Set(near.filter((piece) => this.hits(piece, index)).map((piece) => piece.edge));
      for (const edge of this.blocked.get(index) ?? []) this.blockerCount[edge]--;
      for (const edge of edges) this.blockerCount[edge]++;
      this.blocked.set(index, edges);
      return [...edges].filter((edge) => !this.away.has(edge));
    });
  }

  private presentRoutesHit(nodes: readonly number[]): number[] {
    if (this.edgeStyle === 'straight' || nodes.length === 0) return [];
    return [...this.away].filter((edge) => !this.router.isClear(edge));
  }

  private hits({ edge, from, to }: HomeSegment, index: number): boolean {
    const node = this.diagram.nodes[index];
    const { source, target, spec } = this.diagram.edges[edge];
    return (
      isObstacle(node) &&
      index !== source &&
      index !== target &&
      !spec.invisible &&
      segmentEntersOutline(from, to, node, -CLEARANCE)
    );
  }

  /** Labels that stepped aside try their home again in each frame. */
  private clearLabels(changed: Changes): Changes {
    const nodes = this.strayLabels.nodes.filter((node) =>
      isSameBox(this.diagram.nodes[node], this.home.nodes[node]),
    );
    const edges = this.strayLabels.edges.filter(
      (edge) => this.diagram.edges[edge].route === this.home.edges[edge].route,
    );
    for (const node of nodes) this.home.restoreNode(node);
    for (const edge of edges) this.home.restoreEdge(edge);
    const all = {
      nodes: [...new Set([...changed.nodes, ...nodes])],
      edges: [...new Set([...changed.edges, ...edges])],
    };
    const stepped = this.labeller.update(all);
    const stillAway = (before: number[], tried: number[], now: number[]): number[] => [
      ...new Set([...before.filter((owner) => !tried.includes(owner)), ...now]),
    ];
    this.strayLabels = {
      nodes: stillAway(this.strayLabels.nodes, nodes, stepped.nodes),
      edges: stillAway(this.strayLabels.edges, edges, stepped.edges),
    };
    return { nodes: [...all.nodes, ...stepped.nodes], edges: [...all.edges, ...stepped.edges] };
  }
}

function piecesOf(edge: number, route: Route | undefined): HomeSegment[] {
  const line = route ? flatten(route, 0.5) : [];
  return line.slice(1).map((to, i) => ({ edge, from: line[i], to }));
}
