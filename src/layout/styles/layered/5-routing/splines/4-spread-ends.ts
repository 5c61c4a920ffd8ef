import { between, clamp, distance, type Point } from '../../../../../model/geometry';
import { exitPoint, type Outlined } from '../../../../../model/outline';
import { dot, headingOf } from '../../../../../model/vector';
import { projectOntoChain } from '../../../../../solver/pool-adjacent-violators';
import type { LayerGrid, PathEnd } from '../../grid';

/** Between the lines of two ends: with an arrowhead on both, on one, and on neither. */
const SPACING = [5, 8, 11];
const TWIN_SPACING = 11;
/** A slanting end needs more of the outline, but only up to that of one at this sine. */
const LEAST_STEEPNESS = 0.45;
const SAMPLES = 16;
/** An upright edge stays so, while its neighbours can give way. */
const UPRIGHT_WEIGHT = 1e3;
const FIXED_WEIGHT = 1e6;

/** An end without a port, which may slide along the outline. */
export interface LooseEnd {
  end: PathEnd;
  /** The point within the node that the path aims at. */
  aim: Point;
  /** The path's next corner, or its other end. */
  towards: Point;
}

/** Half of a node's outline, from its left to its right and from its centre. */
interface HalfOutline {
  node: Outlined;
  way: number;
  points: Point[];
  lengths: number[];
}

/** How far along the rim an end lies, and the sine of the angle at which it meets it there. */
interface EndPosition {
  loose: LooseEnd;
  at: number;
  steepness: number;
}

/** Moves the aims of ends that would crowd each other apart along the outline, as little as it can. */
export class EndSpreader {
  /** Of the ends that have moved. */
  readonly aims: Map<PathEnd, Point> = new Map();
  /** Most graphs have few shapes, so the last one often serves again. */
  private rim: HalfOutline | undefined = undefined;

  constructor(private readonly grid: LayerGrid) {}

  /** The ends on one side of a node. */
  spread(side: readonly LooseEnd[]): void {
    if (side.length < 2) return;
    const { slot } = side[0].end;
    const centre = { x: slot.x, y: slot.row.y };
    const rim = this.rimAt(side[0].end);
    const landings = side.map((loose) => this.land(loose, rim, centre));
    landings.sort((a, b) => Math.round(100 * a.at) - Math.round(100 * b.at));
    const gaps = landings.map((landing, i) => (i === 0 ? 0 : roomBetween(landings[i - 1], landing)));
    if (gaps.every((gap, i) => i === 0 || landings[i].at - landings[i - 1].at >= gap)) return;
    const length = rim.lengths[SAMPLES];
    const scale = Math.min(1, (0.98 * length) / gaps.reduce((a, b) => a + b));
    const to = projectOntoChain(
      [0, ...landings.map(({ at }) => at), length],
      [
        FIXED_WEIGHT,
        ...landings.map(({ loose }) => (Math.abs(loose.aim.x - loose.towards.x) < 0.01 ? UPRIGHT_WEIGHT : 1)),
        FIXED_WEIGHT,
      ],
      [0, ...gaps.map((gap) => scale * gap), 0],
    );
    landings.forEach(({ loose, at }, i) => {
      if (Math.abs(to[i + 1] - at) <= 0.01) return;
      const { x, y } = pointAlong(rim, to[i + 1]);
      this.aims.set(loose.end, { x: centre.x + 0.98 * x, y: centre.y + 0.98 * y });
    });
  }

  private land(loose: LooseEnd, { node, way, points, lengths }: HalfOutline, centre: Point): EndPosition {
    const { aim, towards } = loose;
    const goal = { x: towards.x - centre.x, y: towards.y - centre.y };
    const point = this.leavingPoint(node, { x: aim.x - centre.x, y: aim.y - centre.y }, goal);
    let i = 0;
    while (i + 1 < SAMPLES && way * (points[i + 1].x * point.y - points[i + 1].y * point.x) < 0) i++;
    const along = dot(headingOf(points[i], points[i + 1]), headingOf(point, goal));
    const steepness = Math.sqrt(Math.max(0, 1 - along * along));
    return { loose, at: lengths[i] + distance(points[i], point), steepness };
  }

  private leavingPoint(node: Outlined, from: Point, towards: Point): Point {
    const { frame } = this.grid;
    return frame.pointIn(exitPoint(node, frame.pointOut(from), frame.pointOut(towards)));
  }

  /** Sampled by even angles in the node's unit box, so that the corners of a box are samples. */
  private rimAt({ slot, way }: PathEnd): HalfOutline {
    const { width, height, outline } = this.grid.diagram.nodes[slot.item];
    const last = this.rim?.way === way ? this.rim : undefined;
    if (last?.node.outline === outline && last.node.width === width && last.node.height === height)
      return last;
    const rim: HalfOutline = { node: { x: 0, y: 0, width, height, outline }, way, points: [], lengths: [] };
    const size = this.grid.frame.size(rim.node);
    for (let i = 0; i <= SAMPLES; i++) {
      const angle = (Math.PI * i) / SAMPLES;
      const towards = { x: -size.width * Math.cos(angle), y: way * size.height * Math.sin(angle) };
      rim.points.push(this.leavingPoint(rim.node, { x: 0, y: 0 }, towards));
      rim.lengths.push(i === 0 ? 0 : rim.lengths[i - 1] + distance(rim.points[i - 1], rim.points[i]));
    }
    return (this.rim = rim);
  }
}

function roomBetween(
  { loose: a, steepness: first }: EndPosition,
  { loose: b, steepness: second }: EndPosition,
): number {
  const arrows = Number(a.end.arrowLength > 0) + Number(b.end.arrowLength > 0);
  const size = clamp(Math.max(a.end.arrowLength, b.end.arrowLength) / 11, 1, 2);
  const spacing = Math.max(size * SPACING[arrows], distance(a.towards, b.towards) < 1e-6 ? TWIN_SPACING : 0);
  return spacing / Math.max(LEAST_STEEPNESS, (first + second) / 2);
}

function pointAlong({ points, lengths }: HalfOutline, at: number): Point {
  let i = 0;
  while (i + 1 < SAMPLES && lengths[i + 1] < at) i++;
  return between(
    points[i],
    points[i + 1],
    clamp((at - lengths[i]) / (lengths[i + 1] - lengths[i] || 1), 0, 1),
  );
}
