// Turns and flips a drawn piece so that the edges that leave it cross little and stay short.
import { crossesProperly } from '../../../model/crossing';
import { labelsOf, type Diagram, type DiagramNode } from '../../../model/diagram';
import { boxOf, distance, type Point } from '../../../model/geometry';
import { flatten } from '../../../model/route';
import { footprintOf } from '../../../packing/footprint';

/** An edge from a node of the piece to a place outside it. */
export interface Exit {
  from: Point;
  to: Point;
}

/** The matrix of a turn or a reflection, by rows. */
export type Motion = readonly [xx: number, xy: number, yx: number, yy: number];

export const STILL: Motion = [1, 0, 0, 1];
/** What keeps a flow pointing down, or to the right. */
export const ACROSS_DOWN: readonly Motion[] = [STILL, [-1, 0, 0, 1]];
export const ACROSS_RIGHT: readonly Motion[] = [STILL, [1, 0, 0, -1]];
/** Boxes stay upright, so only these keep clear what was clear. */
export const FLIPS: readonly Motion[] = [...ACROSS_DOWN, [1, 0, 0, -1], [-1, 0, 0, -1]];

const ANGLES = 16;
export const TURNS: readonly Motion[] = Array.from({ length: ANGLES }, (_, step): Motion[] => {
  const [cos, sin] = [Math.cos((2 * Math.PI * step) / ANGLES), Math.sin((2 * Math.PI * step) / ANGLES)];
  return [
    [cos, -sin, sin, cos],
    [-cos, -sin, -sin, cos],
  ];
}).flat();

/** A crossing is as bad as this much length, in points. */
const CROSSING_LENGTH = 400;
/** Exits times segments, for each motion that is tried. */
const MAX_TESTS = 20_000;
const MAX_EXITS = 50;

export function transposed(motions: readonly Motion[]): Motion[] {
  return motions.map(([xx, xy, yx, yy]) => [yx, yy, xx, xy]);
}

/** The first of the best. */
export function bestMotion(piece: Diagram, allExits: readonly Exit[], motions: readonly Motion[]): Motion {
  const { routes, bounds } = footprintOf(piece);
  const lines = routes.map((route) => flatten(route));
  const centre = boxOf(bounds);
  const exits = sample(allExits, MAX_EXITS);
  const everySegment = lines.flatMap((line) => line.slice(1).map((to, i) => ({ from: line[i], to })));
  const segments = sample(everySegment, MAX_TESTS / Math.max(1, exits.length));
  const costs = motions.map(([xx, xy, yx, yy]) => {
    // It is cheaper to move the outside the other way than to move the piece.
    const seen = exits.map(({ from, to }) => ({ from, to: moved(to, centre, [xx, yx, xy, yy]) }));
    let cost = 0;
    for (const exit of seen) {
      cost += distance(exit.from, exit.to) / CROSSING_LENGTH;
      for (const segment of segments) if (cross(exit, segment)) cost++;
      for (const other of seen) if (cross(exit, other)) cost += 0.5;
    }
    return cost;
  });
  return motions[costs.indexOf(Math.min(...costs))];
}

function sample<T>(items: readonly T[], most: number): readonly T[] {
  const stride = Math.ceil(items.length / most);
  return stride > 1 ? items.filter((_, index) => index % stride === 0) : items;
}

function cross({ from: a, to: b }: Exit, { from: c, to: d }: Exit): boolean {
  return crossesProperly(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y);
}

function moved({ x, y }: Point, centre: Point, [xx, xy, yx, yy]: Motion): Point {
  const [dx, dy] = [x - centre.x, y - centre.y];
  return { x: centre.x + xx * dx + xy * dy, y: centre.y + yx * dx + yy * dy };
}

/** Routes go along where the piece is only flipped and their ends look the same flipped; the others are dropped. */
export function movePiece(piece: Diagram, motion: Motion): void {
  if (motion.every((entry, i) => entry === STILL[i])) return;
  const centre = boxOf(footprintOf(piece).bounds);
  const move = (point: Point): Point => moved(point, centre, motion);
  const keepsRoutes = FLIPS.includes(motion) || ACROSS_RIGHT.includes(motion);
  for (const node of piece.nodes) {
    Object.assign(node, move(node));
    if (node.outsideLabel) node.outsideLabel.placed = false;
  }
  for (const edge of piece.edges) {
    const ends = [piece.nodes[edge.source], piece.nodes[edge.target]];
    const holds = keepsRoutes && ends.every(isSymmetric) && !edge.sourceAnchor && !edge.targetAnchor;
    edge.route = holds && edge.route ? { ...edge.route, points: edge.route.points.map(move) } : undefined;
    for (const label of labelsOf(edge)) Object.assign(label, move(label), { placed: label.placed && holds });
  }
}

function isSymmetric({ outline }: DiagramNode): boolean {
  return outline.kind !== 'polygon';
}
