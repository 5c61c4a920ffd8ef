// How much room each slot takes: its node, and what the node's edges and labels need round it.
import { hasMembers } from '../../../../model/diagram';
import type { Insets } from '../../../../model/geometry';
import { append } from '../../../../model/lists';
import type { Side } from '../../../../routing/2-ends/sides';
import { loopRoom } from '../../../../routing/3-paths/loops/loops';
import type { EdgePath, LayerGrid, PathEnd, Slot } from '../grid';
import { planFlatLanes } from './flat-lanes';

const NO_ROOM: Insets = { left: 0, top: 0, right: 0, bottom: 0 };
const OUTSIDE_LABEL_GAP = 2;
const FAN_ROOM_PER_END = 2;
const FIRST_LANE = 14;
const LANE_GAP = 7;
/** Kept between a dummy node and its label, so that the edge can curve there. */
export const LABEL_ROOM = 9;

/** The self-loops of each node or group. */
export function loopsByNode({ diagram }: LayerGrid): Map<number, number[]> {
  const loops = new Map<number, number[]>();
  diagram.edges.forEach(({ source, target }, edge) => {
    if (source === target) append(loops, source, edge);
  });
  return loops;
}

/** Loops go across the flow, where they are out of the way of the other edges. */
export function loopSide({ frame }: LayerGrid): Side {
  return frame.isSideways ? 'top' : 'right';
}

/** What a node or group takes beyond its box. */
export function roomRound(grid: LayerGrid, node: number, loops: readonly number[] = []): Insets {
  const room = grid.frame.insetsIn(loopRoom(grid.diagram, loops, loopSide(grid)));
  const label = grid.diagram.nodes[node].outsideLabel;
  if (label)
    room[grid.frame.isSideways ? 'right' : 'left'] += grid.frame.size(label).width + OUTSIDE_LABEL_GAP;
  return room;
}

export function reserveRoom(grid: LayerGrid): void {
  const { diagram, frame } = grid;
  const loops = loopsByNode(grid);
  diagram.nodes.forEach((node, v) => {
    const room = node.outsideLabel || loops.has(v) ? roomRound(grid, v, loops.get(v)) : NO_ROOM;
    if (hasMembers(node)) {
      for (const slot of grid.sidesOf.get(v)?.left ?? []) slot.left = room.left;
      for (const slot of grid.sidesOf.get(v)?.right ?? []) slot.right = room.right;
      return;
    }
    const { width, height } = frame.size(node);
    const slot = grid.slotOf[v];
    slot.left = width / 2 + room.left;
    slot.right = width / 2 + room.right;
    slot.above = height / 2 + room.top;
    slot.below = height / 2 + room.bottom;
  });
  if (diagram.edges.some((edge) => edge.sourceAnchor ?? edge.targetAnchor)) reserveLanes(grid);
  reserveFanRoom(grid);
  if (diagram.edges.some((edge) => edge.label)) reserveLabels(grid);
  grid.flatLanes = planFlatLanes(grid);
}

/**
 * All edges of a hub must pass between its neighbours, if those reach further along the flow than it does.
 * And a label at an end needs about its own width from one edge to the next.
 */
function reserveFanRoom({ paths, rows, slotOf }: LayerGrid): void {
  const reach = rows.map(({ slots }) => slots.reduce((most, { above }) => Math.max(most, above), 0));
  const counts = new Int32Array(2 * slotOf.length);
  const addEnd = ({ slot, way, labelSize }: PathEnd): void => {
    const count = ++counts[2 * slot.item + (way > 0 ? 1 : 0)];
    const forCrowd = Math.min(FAN_ROOM_PER_END * count - slot.left, reach[slot.row.index] - slot.above);
    slot.fanRoom = Math.max(slot.fanRoom, labelSize.width / 2 - slot.left, forCrowd);
  };
  paths.forEach(({ upper, lower }) => {
    addEnd(upper);
    addEnd(lower);
  });
}

/** Edges that pass a flank of their node run side by side, and the one from the furthest port runs outermost. */
function reserveLanes(grid: LayerGrid): void {
  const flanks = new Map<number, PathEnd[]>();
  for (const { upper, lower } of grid.paths) {
    for (const end of [upper, lower]) {
      if (end.exit?.flank) append(flanks, 4 * end.slot.item + (end.exit.flank + 1) + (end.way + 1) / 2, end);
    }
  }
  for (const ends of flanks.values()) {
    const { slot, way } = ends[0];
    const { width, height } = grid.frame.size(grid.diagram.nodes[slot.item]);
    const first = ends.reduce((most, end) => Math.max(most, end.arrowLength + 8), FIRST_LANE);
    ends.sort((a, b) => Math.abs(a.order) - Math.abs(b.order));
    ends.forEach((end, i) => {
      end.lane = first + i * LANE_GAP;
      const flank = end.order < 0 ? 'left' : 'right';
      slot[flank] = Math.max(slot[flank], width / 2 + end.lane);
      const back = way > 0 ? 'above' : 'below';
      if ((end.exit?.heading?.y ?? 0) * way < -0.1) slot[back] = Math.max(slot[back], height / 2 + end.lane);
    });
  }
}

/**
 * Text reads best to the right of a line that runs down, and above one that runs across. But the outermost edge of a
 * fan or of a pair has its label on the outside, where it is in nobody's way.
 */
function reserveLabels(grid: LayerGrid): void {
  const usual = grid.frame.isSideways ? -1 : 1;
  const fans = new Map<number, EdgePath[]>();
  for (const path of grid.paths) append(fans, path.upper.slot.item, path);
  for (const fan of fans.values()) {
    fan.sort((a, b) => usual * (a.slots[1].index - b.slots[1].index));
    fan.forEach((path, i) => {
      const isTwin = (other?: EdgePath): boolean => other?.lower.slot === path.lower.slot;
      const isOutermost = i === 0 ? fan.length > 1 : isTwin(fan[i + 1]) && !isTwin(fan[i - 1]);
      reserveLabel(grid, path, isOutermost === usual > 0 ? -1 : 1);
    });
  }
}

/** The label goes to the dummy node nearest the middle, with a liking for rows that hold no nodes. */
function reserveLabel(grid: LayerGrid, path: EdgePath, side: -1 | 1): void {
  const label = grid.diagram.edges[path.connection.edge].label;
  if (!label) return;
  const middle = (path.upper.slot.row.index + path.lower.slot.row.index) / 2;
  const penalty = ({ row }: Slot): number => Math.abs(row.index - middle) + (row.isBetween ? 0 : 1.25);
  const slot = path.slots
    .slice(1, -1)
    .reduce((best, dummy) => (penalty(dummy) < penalty(best) ? dummy : best));
  const { width, height } = grid.frame.size(label);
  slot.label = { width, height, side };
  slot[side < 0 ? 'left' : 'right'] = width + LABEL_ROOM;
  slot.above = slot.below = height / 2;
}
