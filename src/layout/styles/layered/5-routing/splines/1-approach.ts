import { clamp, type Point } from '../../../../../model/geometry';
import { isInsideOutline } from '../../../../../model/outline';
import { advance } from '../../../../../model/vector';
import { gapBetween, type LayerGrid, type PathEnd, type Slot } from '../../grid';
import { LEAST_CLEARANCE, type Portal } from './portals';

/** How a path gets clear of its own node. */
export interface Approach {
  /** From the node outwards. The taut part of the path starts at the last of them. */
  points: Point[];
  portals: Portal[];
}

const STUB = 8;
/** How far a curve may cut the corner of its lane. */
const FLANK_GIVE = 10;
/** How much of a long node's length an aim may use. */
const SPINE_SHARE = 0.7;
/** Up to this offset between its nodes, a slanting edge looks like a slip. */
const MOST_OFFSET = 12;
/** A node is blunt where it reaches this share of its way along the flow. */
const BLUNT = 0.9;

/** An end without a port may be given its `aim`. */
export function approachOf(grid: LayerGrid, end: PathEnd, next: Slot, aim?: Point): Approach {
  const { slot, exit, way, lane } = end;
  if (!exit) return { points: [aim ?? aimOf(grid, end, next)], portals: portalsRoundLoops(grid, end) };
  const port = { x: slot.x + exit.point.x, y: slot.row.y + exit.point.y };
  if (!exit.heading) return { points: [port], portals: [] };
  const { width, height } = grid.frame.size(grid.diagram.nodes[slot.item]);
  if (exit.flank === 0) return { points: [port, stubOf(end, port, exit.heading, next, height)], portals: [] };
  const x = slot.x + exit.flank * (width / 2 + lane);
  const cornerPortal = (towards: number, rise: number): Portal => ({
    x,
    y: slot.row.y + towards * (height / 2 + rise),
    side: -exit.flank,
    guardX: x - exit.flank * Math.min(lane - LEAST_CLEARANCE, FLANK_GIVE),
    guardY: slot.row.y + towards * (height / 2 + Math.max(LEAST_CLEARANCE, rise - FLANK_GIVE)),
    middle: slot.row.y + (towards * height) / 2,
  });
  const front = cornerPortal(way, Math.min(lane, 0.3 * gapBetween(slot.row, next.row)));
  if (exit.heading.y * way > -0.1) return { points: [port, { x, y: port.y }], portals: [front] };
  const back = cornerPortal(-way, lane);
  const { y } = back;
  const turning =
    Math.abs(exit.heading.x) > 0.1
      ? port.x + exit.flank * Math.min(Math.abs(y - port.y), 0.7 * Math.abs(x - port.x))
      : port.x;
  return { points: [port, { x: turning, y }, { x, y }], portals: [front, back] };
}

/** Far enough out of the port for an arrowhead, but not into the other half of the gap. */
function stubOf(
  { slot, way, arrowLength }: PathEnd,
  port: Point,
  heading: Point,
  next: Slot,
  height: number,
): Point {
  const inside = height / 2 - way * (port.y - slot.row.y);
  const room =
    (way > 0 ? slot.row.below : slot.row.above) - height / 2 + 0.42 * gapBetween(slot.row, next.row);
  const length = Math.min(arrowLength + STUB + Math.abs(next.x - port.x) / 8, room);
  return advance(
    port,
    heading,
    Math.abs(heading.x) > 0.1 ? Math.min(length, arrowLength + 2) : inside + length,
  );
}

/** A long node is not aimed at in its middle, but at the point of its spine that is nearer to the path. */
export function aimOf(grid: LayerGrid, { slot, way }: PathEnd, next: Slot): Point {
  const { diagram, frame } = grid;
  const node = diagram.nodes[slot.item];
  const { width, height } = frame.size(node);
  const spine = Math.abs(width - height) / 2;
  const centre = { x: slot.x, y: slot.row.y };
  const aim =
    width > height
      ? { x: slot.x + clamp((next.x - slot.x) / 4, -SPINE_SHARE * spine, SPINE_SHARE * spine), y: centre.y }
      : { x: slot.x, y: centre.y + way * spine };
  if (next.kind === 'node') aim.x = uprightBetween(grid, slot, next, way) ?? aim.x;
  return isInsideOutline(node, frame.pointOut(aim)) ? aim : centre;
}

/** An edge between nodes that are nearly in line runs upright, off their centres, where both are blunt enough for that. */
function uprightBetween({ diagram, frame }: LayerGrid, a: Slot, b: Slot, way: number): number | undefined {
  if (Math.abs(a.x - b.x) > MOST_OFFSET) return undefined;
  const isBluntAt = ({ item, row }: Slot, x: number, towards: number): boolean => {
    const node = diagram.nodes[item];
    return isInsideOutline(
      node,
      frame.pointOut({ x, y: row.y + (towards * BLUNT * frame.size(node).height) / 2 }),
    );
  };
  const [upper, lower] = way > 0 ? [a, b] : [b, a];
  return [(a.x + b.x) / 2, lower.x, upper.x].find((x) => isBluntAt(upper, x, 1) && isBluntAt(lower, x, -1));
}

/** Self-loops and the outside label stand beside the node, and paths leave below or above them. */
function portalsRoundLoops({ diagram, frame }: LayerGrid, { slot, way }: PathEnd): Portal[] {
  const { width, height } = frame.size(diagram.nodes[slot.item]);
  if (Math.max(slot.left, slot.right) <= width / 2) return [];
  const y = slot.row.y + way * Math.max(height / 2 + 2, way > 0 ? slot.below : slot.above);
  return [-1, 1]
    .filter((side) => (side < 0 ? slot.left : slot.right) > width / 2)
    .map((side) => ({
      x: slot.x + (side * width) / 2,
      y,
      side,
      guardX: slot.x + side * (width / 2 + STUB),
      guardY: y,
      middle: slot.row.y,
    }));
}
