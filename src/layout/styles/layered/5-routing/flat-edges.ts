import type { Point } from '../../../../model/geometry';
import type { Route } from '../../../../model/route';
import type { EdgeStyle } from '../../../../model/style';
import { cutRoute } from '../../../../routing/2-ends/ends';
import { FLAT_LABEL_GAP } from '../4-coordinates/flat-lanes';
import type { FlatLane, LayerGrid } from '../grid';
import { roundCorners } from './splines/5-round-corners';
import type { Portal } from './splines/portals';

/** Leaves edges at ports, and orthogonal arches, to the general router: the room for them is there. */
export function routeFlatEdges(grid: LayerGrid, edgeStyle: EdgeStyle): void {
  const { diagram, frame } = grid;
  for (const lane of grid.flatLanes) {
    const edge = diagram.edges[lane.connection.edge];
    if (
      edge.sourceAnchor ||
      edge.targetAnchor ||
      (lane.isArch && edgeStyle === 'orthogonal') ||
      isBlocked(grid, lane)
    )
      continue;
    const { curve, points } = lane.isArch ? archOf(grid, lane, edgeStyle) : lineOf(lane);
    const turned = points.map((point) => frame.pointOut(point));
    grid.guides.set(
      edge,
      cutRoute(diagram, edge, {
        curve,
        points: lane.left.item === lane.connection.tail ? turned : turned.reverse(),
      }),
    );
    if (!edge.label) continue;
    const [from, to] = sidesOf(grid, lane);
    const y = lane.left.row.y + lane.offset + lane.way * (FLAT_LABEL_GAP + frame.size(edge.label).height / 2);
    Object.assign(edge.label, frame.pointOut({ x: (from + to) / 2, y }), { placed: true });
  }
}

/** The x of the two sides that face each other. */
function sidesOf({ diagram, frame }: LayerGrid, { left, right }: FlatLane): [number, number] {
  return [
    left.x + frame.size(diagram.nodes[left.item]).width / 2,
    right.x - frame.size(diagram.nodes[right.item]).width / 2,
  ];
}

/** By a self-loop or a label of one of its own nodes. */
function isBlocked(grid: LayerGrid, lane: FlatLane): boolean {
  const [from, to] = sidesOf(grid, lane);
  return (
    !lane.isArch && (lane.left.x + lane.left.right > from + 1 || lane.right.x - lane.right.left < to - 1)
  );
}

function lineOf({ left, right, offset }: FlatLane): Route {
  return { curve: 'polyline', points: [left, right].map(({ x, row }) => ({ x, y: row.y + offset })) };
}

/** The higher an arch, the further back on its nodes it starts, so arches from one node nest. */
function archOf(grid: LayerGrid, lane: FlatLane, edgeStyle: EdgeStyle): Route {
  const { left, right, offset, way } = lane;
  const { y, slots } = left.row;
  const [from, to] = sidesOf(grid, lane);
  const lean = 1 - Math.min(0.9, Math.abs(offset) / 100);
  const shoulders: Point[] = [left.x + lean * (from - left.x), right.x + lean * (to - right.x)].map((x) => ({
    x,
    y: y + offset,
  }));
  const corners = [{ x: left.x, y }, ...shoulders, { x: right.x, y }];
  if (edgeStyle === 'polyline') return { curve: 'polyline', points: corners };
  const portals = slots.slice(left.index + 1, right.index).flatMap((slot) =>
    [slot.x - slot.left - 4, slot.x + slot.right + 4].map((x): Portal => {
      const guardY = y + way * Math.min(Math.abs(offset), 4 + (way < 0 ? slot.above : slot.below));
      return { x, y: y + offset, side: 0, guardX: x, guardY, middle: y };
    }),
  );
  return { curve: 'bezier', points: roundCorners(corners, portals, [0, 0]) };
}
