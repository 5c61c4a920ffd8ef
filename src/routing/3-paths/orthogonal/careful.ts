// The best orthogonal line for one edge among the nodes and the edges routed so far.
import { hasMembers } from '../../../model/diagram';
import {
  AXES,
  boundsOf,
  boundsOfPoints,
  boxContains,
  boxOf,
  extendByBox,
  extendByPoint,
  otherAxis,
  type Axis,
  type Bounds,
  type Point,
} from '../../../model/geometry';
import { firstFrom } from '../../../model/lists';
import { headingOf } from '../../../model/vector';
import type { Obstacles } from '../../1-obstacles/obstacles';
import type { SegmentIndex } from '../../1-obstacles/segment-index';
import { endNode, ENDS, endsFromWithin, type End } from '../../2-ends/ends';
import { OUTWARDS, sideFacing, SIDES, type Side } from '../../2-ends/sides';
import type { OrthogonalPrices } from '../method';
import { flowCost, flowOf } from './flow';
import { axisOf, cornersOf, gatesOf, mayShareSegments, stubLength, type Gate } from './gates';
import { COST, Lattice, normalAxisOf, sceneWithin, tracksOf, type WindowContent } from './lattice';
import { LatticeSearch, type LatticePath, type States } from './lattice-search';

export interface Found {
  /** From the border of one box to the other's. */
  line: Point[];
  /** Whether it had to pass through a node. */
  blocked: boolean;
}

export interface Scope {
  /** How far the window reaches beyond the ends. */
  margin: number;
  maxVertices: number;
  prices?: OrthogonalPrices;
}

const DETOUR_SHARE = 0.4;
const WAY_ROUND = 24;
const OFF_MIDDLE_TOLL = 1.1;
const MAX_OFF_MIDDLE_COST = 25;
/** Ends closer together than this crowd their arrowheads. */
const END_PITCH = 9;
const NEIGHBOUR_COST = 5;
const CROWDING_COST = 45;

export class CarefulSearch {
  private readonly search: LatticeSearch = new LatticeSearch();
  private readonly flow: Side | undefined;
  private built: number = 0;

  constructor(
    private readonly obstacles: Obstacles,
    private readonly lines: SegmentIndex,
  ) {
    this.flow = flowOf(obstacles.diagram);
  }

  /** In states searched, or work that takes as long. */
  get work(): number {
    return this.search.work + this.built;
  }

  /** Undefined if the window holds too much. The edge must not be among the indexed lines. */
  find(index: number, scope: Scope, waypoints: readonly Point[] = []): Found | undefined {
    const { obstacles } = this;
    const { diagram } = obstacles;
    const edge = diagram.edges[index];
    const scene = sceneWithin(obstacles, this.lines, this.windowFor(index, scope, waypoints));
    this.built += 100 + 3 * (scene.obstacles.length + scene.segments.length);
    const gates = ENDS.map((end) => gatesOf(diagram, edge, end));
    const [x, y] = AXES.map((axis) =>
      tracksOf(obstacles, scene, axis, [
        ...ENDS.flatMap((end, i) => gates[i].flatMap((gate) => tracksFor(gate, axis, stubLength(edge, end)))),
        ...waypoints.map((point) => point[axis]),
        ...scene.segments
          .filter(
            (segment) =>
              normalAxisOf(segment) === axis && mayShareSegments(diagram, edge, diagram.edges[segment.edge]),
          )
          .map((segment) => segment.a[axis]),
      ]),
    );
    if (x.length * y.length > scope.maxVertices) return undefined;
    const lattice = new Lattice({ x, y }, scope.prices?.crossing);
    lattice.charge(obstacles, scene, index);
    this.built += lattice.size / 4;
    const [starts, goals] = ENDS.map((end, i) => this.statesAt(lattice, scene, index, end, gates[i], scope));
    const cramped = ENDS.filter((end) => !endsFromWithin(diagram, edge, end)).map((end) =>
      boundsOf(diagram.nodes[endNode(edge, end)], stubLength(edge, end) - 0.1),
    );
    return this.through(lattice, starts, waypoints, goals, cramped);
  }

  /** The box round the ends with a margin, widened within reason to give a way round what reaches into that box. */
  private windowFor(index: number, { margin }: Scope, waypoints: readonly Point[]): Bounds {
    const { obstacles } = this;
    const core = boundsOfPoints(waypoints);
    for (const end of ENDS)
      extendByBox(core, obstacles.diagram.nodes[endNode(obstacles.diagram.edges[index], end)]);
    const box = boxOf(core);
    const window = boundsOf(box, margin);
    const reach = margin + DETOUR_SHARE * Math.max(box.width, box.height);
    const avoidance = obstacles.avoidance(index, 0, true);
    for (const obstacle of obstacles.within(core).filter((near) => obstacles.counts(near, avoidance))) {
      const { left, top, right, bottom } = boundsOf(obstacles.shapes[obstacle], WAY_ROUND);
      for (const corner of [
        { x: left, y: top },
        { x: right, y: bottom },
      ]) {
        if (Math.abs(corner.x - box.x) < box.width / 2 + reach) extendByPoint(window, corner.x, box.y);
        if (Math.abs(corner.y - box.y) < box.height / 2 + reach) extendByPoint(window, box.x, corner.y);
      }
    }
    return window;
  }

  private through(
    lattice: Lattice,
    starts: States,
    waypoints: readonly Point[],
    goals: States,
    cramped: readonly Bounds[],
  ): Found | undefined {
    const trails: LatticePath[] = [];
    let from = starts;
    for (const waypoint of waypoints) {
      const vertex = lattice.vertexAt(waypoint);
      const trail = this.search.find(
        lattice,
        from,
        new Map(SIDES.map((_, way) => [4 * vertex + way, 0])),
        cramped,
      );
      if (!trail) continue;
      trails.push(trail);
      from = new Map(
        [0, 1, 3].map((turn) => [4 * vertex + ((trail.state + turn) & 3), turn && COST.bend / 2]),
      );
    }
    const last = this.search.find(lattice, from, goals, cramped);
    if (!last) return undefined;
    trails.push(last);
    const line = cornersOf(trails.flatMap(({ points }) => points));
    return { line, blocked: trails.some(({ cost }) => cost >= COST.solid) };
  }

  /** The states in which the edge may start, or arrive. */
  private statesAt(
    lattice: Lattice,
    scene: WindowContent,
    index: number,
    end: End,
    gates: readonly Gate[],
    { prices }: Scope,
  ): States {
    const { diagram } = this.obstacles;
    const node = diagram.nodes[endNode(diagram.edges[index], end)];
    const taken = scene.segments.flatMap(({ a, b }) => {
      const [startsHere, endsHere] = [boxContains(node, a, 0.01), boxContains(node, b, 0.01)];
      return startsHere === endsHere ? [] : sideFacing(startsHere ? headingOf(a, b) : headingOf(b, a));
    });
    const states: States = new Map();
    for (const gate of gates) {
      const axis = axisOf(gate.heading);
      const across = otherAxis(axis);
      const way = (SIDES.indexOf(gate.heading) + (end === 'source' ? 0 : 2)) & 3;
      const crowding =
        gate.low === gate.high ? 0 : crowdingCost(gate, taken.filter((side) => side === gate.heading).length);
      const gateCost =
        crowding + flowCost(diagram, diagram.edges[index], this.flow, SIDES[way], prices?.sidewaysEnd);
      const tracks = lattice.tracks[across];
      for (let i = firstFrom(tracks, gate.low - 1e-6); tracks[i] <= gate.high + 1e-6; i++) {
        const point = axis === 'x' ? { x: gate.border, y: tracks[i] } : { x: tracks[i], y: gate.border };
        // Sliding towards the other end saves as much length as it costs here, so the middle wins.
        const offMiddle = Math.min(OFF_MIDDLE_TOLL * Math.abs(tracks[i] - gate.middle), MAX_OFF_MIDDLE_COST);
        states.set(4 * lattice.vertexAt(point) + way, gateCost + (hasMembers(node) ? 0.1 : 1) * offMiddle);
      }
    }
    return states;
  }
}

function tracksFor(gate: Gate, axis: Axis, stub: number): number[] {
  if (axisOf(gate.heading) !== axis) return [gate.middle];
  return [gate.border, gate.border + OUTWARDS[gate.heading][axis] * stub];
}

function crowdingCost({ low, high }: Gate, ends: number): number {
  return NEIGHBOUR_COST * Math.min(ends, 2) + CROWDING_COST * Math.max(0, ends - (high - low) / END_PITCH);
}
