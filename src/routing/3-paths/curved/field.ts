// What it costs one edge to pass each point near it: 1 for length, more near nodes, and a ridge along every other
// edge. A ridge is cheapest to cross at right angles, so edges keep apart and cross widely.
import {
  boundsOf,
  boundsOfPoints,
  boxOf,
  clamp,
  distance,
  type Bounds,
  type Point,
} from '../../../model/geometry';
import { isInsideOutline, type Outlined } from '../../../model/outline';
import { advance, headingOf } from '../../../model/vector';
import type { Obstacles } from '../../1-obstacles/obstacles';
import type { SegmentIndex } from '../../1-obstacles/segment-index';
import { endNode, ENDS } from '../../2-ends/ends';
import type { EdgeTerminals } from '../../2-ends/terminals';

const LEAST_CELL = 4.5;
/** The margin beyond the ends, as a share of that at the sides. */
const BEYOND_ENDS = 0.7;

const INSIDE_NODE = 80;
const AT_NODE = 4;
const NODE_REACH = 18;
const INSIDE_DECORATION = 3;
const INSIDE_FOREIGN_GROUP = 1.2;
/** The length that a square crossing is worth. */
export const CROSSING = 280;
const GROUP_BORDER = 20;
/** A ridge is a narrow crest, which prices a crossing, on a wide foot, which keeps edges apart. This is the foot's standard deviation. */
const FOOT_WIDTH = 7;
const FOOT_SHARE = 0.25;
/** A ridge runs on into its nodes, or it would be cheaper to cross close to them. */
const RIDGE_OVERHANG = 8;

/**
 * A grid whose rows run from the edge's start to its end, so that the grid's own bias cannot bend a straight line.
 * Places on it are in cells.
 */
export class Field {
  readonly columns: number;
  readonly rows: number;
  readonly cell: number;
  readonly costs: Float32Array;
  readonly start: Point;
  readonly end: Point;

  private readonly heading: Point;

  constructor(
    private readonly terminals: EdgeTerminals,
    margin: number,
    maxCells: number,
  ) {
    const length = distance(terminals.start, terminals.end);

    const wanted = Math.max(
      LEAST_CELL,
      Math.sqrt(((length + 2 * BEYOND_ENDS * margin) * 2 * margin) / maxCells),
    );
    const steps = Math.max(1, Math.round(length / wanted));
    this.cell = Math.max(LEAST_CELL / 2, length / steps);
    const [aside, beyond] = [margin, BEYOND_ENDS * margin].map((reach) => Math.ceil(reach / this.cell) + 1);
    this.columns = steps + 2 * beyond + 1;
    this.rows = 2 * aside + 1;
    this.start = { x: beyond, y: aside };
    this.end = { x: beyond + steps, y: aside };
    this.heading = headingOf(terminals.start, terminals.end);
    this.costs = new Float32Array(this.columns * this.rows);
  }

  toDrawing({ x, y }: Point): Point {
    const { heading, cell, start } = this;
    const along = (x - start.x) * cell;
    const aside = (y - start.y) * cell;
    const origin = this.terminals.start;
    return {
      x: origin.x + along * heading.x - aside * heading.y,
      y: origin.y + along * heading.y + aside * heading.x,
    };
  }

  /** The edge itself must not be among the lines. */
  charge(obstacles: Obstacles, lines: SegmentIndex): void {
    const { terminals, costs } = this;
    const window = boundsOfPoints(
      cornersOf({ left: 0, top: 0, right: this.columns, bottom: this.rows }).map((corner) =>
        this.toDrawing(corner),
      ),
    );
    const near = obstacles.within(window);
    lines.someThrough(boxOf(window), 0, ({ edge, a, b }) => {
      const points = obstacles.diagram.edges[edge].route?.points;
      const from = a === points?.[0] ? advance(a, headingOf(b, a), RIDGE_OVERHANG) : a;
      const to = b === points?.at(-1) ? advance(b, headingOf(a, b), RIDGE_OVERHANG) : b;
      this.deposit(from, to, CROSSING);
      return false;
    });
    for (const group of near.filter((obstacle) => obstacles.isGroup(obstacle))) {
      cornersOf(boundsOf(obstacles.shapes[group])).forEach((a, i, all) =>
        this.deposit(a, all[(i + 1) % 4], GROUP_BORDER),
      );
    }
    this.widenRidges();
    const avoidance = terminals.avoidance(0, true);
    for (const obstacle of near) {
      if (!obstacles.counts(obstacle, avoidance)) continue;
      const inside = obstacles.isSolid(obstacle)
        ? INSIDE_NODE
        : obstacles.isGroup(obstacle)
          ? INSIDE_FOREIGN_GROUP
          : INSIDE_DECORATION;
      const shape = obstacles.shapes[obstacle];
      this.forCellsNear(shape, NODE_REACH, (at, point) => {
        const gap = gapTo(shape, point);
        if (gap < NODE_REACH)
          costs[at] += gap < 2 ? inside : Math.min(inside, AT_NODE) * (1 - gap / NODE_REACH) ** 2;
      });
    }
    for (const end of ENDS.filter((at) => !terminals[at].heading)) {
      const own = obstacles.diagram.nodes[endNode(terminals.edge, end)];
      this.forCellsNear(own, 0, (at, point) => (costs[at] *= isInsideOutline(own, point) ? 0 : 1));
    }
    for (let at = 0; at < costs.length; at++) costs[at] += 1;
  }

  private toGrid({ x, y }: Point): Point {
    const { heading, cell, start } = this;
    const dx = (x - this.terminals.start.x) / cell;
    const dy = (y - this.terminals.start.y) / cell;
    return { x: start.x + dx * heading.x + dy * heading.y, y: start.y - dx * heading.y + dy * heading.x };
  }

  private forCellsNear(shape: Outlined, reach: number, visit: (at: number, point: Point) => void): void {
    const bounds = boundsOfPoints(cornersOf(boundsOf(shape, reach)).map((corner) => this.toGrid(corner)));
    const [right, bottom] = [
      Math.min(this.columns - 1, bounds.right),
      Math.min(this.rows - 1, bounds.bottom),
    ];
    for (let y = Math.max(0, Math.ceil(bounds.top)); y <= bottom; y++) {
      for (let x = Math.max(0, Math.ceil(bounds.left)); x <= right; x++) {
        visit(y * this.columns + x, this.toDrawing({ x, y }));
      }
    }
  }

  /** Lays a thin ridge, which costs `price` to cross whatever the size of the cells.  */
  private deposit(from: Point, to: Point, price: number): void {
    const { columns, rows, costs } = this;
    const [a, b] = [this.toGrid(from), this.toGrid(to)];
    const [first, last] = [
      [a.x, b.x - a.x, columns],
      [a.y, b.y - a.y, rows],
    ].reduce(
      ([low, high], [at, change, size]) => {
        const [enters, leaves] = [-at, size - 1 - at].map((way) => way / (change || 1e-9));
        return [Math.max(low, Math.min(enters, leaves)), Math.min(high, Math.max(enters, leaves))];
      },
      [0, 1],
    );
    const length = (last - first) * distance(a, b);
    const samples = Math.ceil(1.5 * length);
    const mass = (price * length) / samples / this.cell;
    for (let i = 0; i < samples; i++) {
      const t = first + ((last - first) * (i + 0.5)) / samples;
      const x = clamp(a.x + (b.x - a.x) * t, 0, columns - 1.001);
      const y = clamp(a.y + (b.y - a.y) * t, 0, rows - 1.001);
      const at = Math.floor(y) * columns + Math.floor(x);
      const right = x - Math.floor(x);
      const down = y - Math.floor(y);
      costs[at] += mass * (1 - right) * (1 - down);
      costs[at + 1] += mass * right * (1 - down);
      costs[at + columns] += mass * (1 - right) * down;
      costs[at + columns + 1] += mass * right * down;
    }
  }

  private widenRidges(): void {
    const { costs } = this;
    this.blur(1);
    const crests = costs.slice();
    this.blur(clamp(Math.round(2 * (FOOT_WIDTH / this.cell) ** 2) - 1, 0, 5));
    for (let at = 0; at < costs.length; at++)
      costs[at] = FOOT_SHARE * costs[at] + (1 - FOOT_SHARE) * crests[at];
  }

  /** Each pass of the kernel 1, 2, 1 adds half a cell squared to the variance of a ridge. */
  private blur(passes: number): void {
    const { columns, costs } = this;
    const copy = new Float32Array(costs.length);
    for (let pass = 0; pass < 2 * passes; pass++) {
      const stride = pass % 2 === 0 ? 1 : columns;
      copy.set(costs);
      for (let at = stride; at < costs.length - stride; at++) {
        costs[at] = (copy[at - stride] + 2 * copy[at] + copy[at + stride]) / 4;
      }
    }
  }
}

function cornersOf({ left, top, right, bottom }: Bounds): Point[] {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

/** About how far a point is from a shape; not above 0 inside it. */
function gapTo(shape: Outlined, point: Point): number {
  const dx = Math.abs(point.x - shape.x);
  const dy = Math.abs(point.y - shape.y);
  if (shape.outline.kind === 'ellipse') {
    const radii = 2 * Math.sqrt((dx / shape.width) ** 2 + (dy / shape.height) ** 2);
    return radii > 1 ? Math.sqrt(dx * dx + dy * dy) * (1 - 1 / radii) : 0;
  }
  return Math.sqrt(Math.max(0, dx - shape.width / 2) ** 2 + Math.max(0, dy - shape.height / 2) ** 2);
}
