// What each kind of drag does between the press and the release. Points are in the drawing's units.
import { routeOf, type DrawnNode } from '../../src/model/drawing';
import type { Gesture } from '../../src/model/edit';
import {
  AXES,
  boundsOf,
  boundsOfPoints,
  boxOf,
  distance,
  type Axis,
  type Bounds,
  type Point,
} from '../../src/model/geometry';
import { hasCommandKey } from '../platform';
import type { Preview } from '../preview';
import { hitTest, nearestPiece, type Hit } from '../scene/hit';
import { inOrder, isNode, lineOf, type EdgeItem, type Item, type NodeItem } from '../scene/item';
import { offset, shifted } from '../scene/shapes';
import { GestureSender } from './gesture-sender';
import { Move } from './move';
import { Regroup } from './regroup';
import { snap } from './snap';

export type Keys = Pick<MouseEvent, 'altKey' | 'shiftKey' | 'ctrlKey' | 'metaKey'>;

export interface Drag {
  move(to: Point, keys: Keys): void;
  drop(): void;
  cancel(): void;
}

/** How many pixels away the pointer may be from what it means. */
export const REACH = 6;
/** Among more nodes than this, some node is level with every place. */
const MOST_SNAP_TARGETS = 60;
const LEAST_SIDE = 8;

function dragOf(sender: GestureSender, move: Drag['move']): Drag {
  return { move, drop: () => sender.drop(), cancel: () => sender.cancel() };
}

export function moveDrag(preview: Preview, grabbed: NodeItem, from: Point): Drag {
  const { scene, camera, selection, overlay } = preview;
  if (!selection.has(grabbed)) selection.set([grabbed]);
  const move = new Move(preview, selection.nodes);
  const start = grabbed.data;
  const others = scene
    .within(camera.viewport)
    .filter(isNode)
    .filter((node) => !move.moving.has(node) && !node.data.support && !node.data.group === !start.group)
    .map((node) => ({ node, stood: node.data }));
  const regroup = new Regroup(preview, move);
  /** How far they are carried, while the command key is held. */
  let carried: Point | undefined;
  const drop = (): void => {
    if (carried && regroup.changesGroup) return regroup.drop(carried, () => move.letGo());
    if (carried) move.by(carried, false);
    move.drop();
  };
  const moveTo: Drag['move'] = (to, keys) => {
    const { altKey, shiftKey } = keys;
    const shift = offset(from, to);
    carried = hasCommandKey(keys) && regroup.isPossible ? shift : undefined;
    if (carried) {
      regroup.aimAt(to);
      return move.carry(carried);
    }
    const axes: readonly Axis[] = !shiftKey ? AXES : [Math.abs(shift.x) > Math.abs(shift.y) ? 'x' : 'y'];
    for (const axis of AXES) if (!axes.includes(axis)) shift[axis] = 0;
    const targetsOn = (axis: Axis): DrawnNode[] => {
      if (altKey || !axes.includes(axis)) return [];
      // A node that has given way on this axis follows the dragged one, and snapping to it would chase it.
      const standing = others.filter(({ node, stood }) => Math.abs(node.data[axis] - stood[axis]) < 0.01);
      return nearest(
        standing.map(({ node }) => node.data),
        to,
      );
    };
    const snapped = snap(start, shift, targetsOn, REACH / camera.scale);
    overlay.showFeedback({ guides: snapped.guides, hint: regroup.hint });
    move.by(snapped.shift, altKey);
  };
  return { move: moveTo, drop, cancel: () => move.cancel() };
}

function nearest(nodes: DrawnNode[], to: Point): DrawnNode[] {
  if (nodes.length <= MOST_SNAP_TARGETS) return nodes;
  const limit = Float64Array.from(nodes, (node) => distance(node, to)).sort()[MOST_SNAP_TARGETS];
  return nodes.filter((node) => distance(node, to) < limit);
}

/** `handle` is a compass point. The opposite side stays where it is. */
export function resizeDrag(
  preview: Preview,
  { node, handle }: { node: NodeItem; handle: string },
  from: Point,
): Drag {
  const sender = new GestureSender(preview);
  const start = boundsOf(node.data);
  return dragOf(sender, (to) => {
    const { x, y } = offset(from, to);
    const bounds = { ...start };
    if (handle.includes('w')) bounds.left = Math.min(start.left + x, start.right - LEAST_SIDE);
    if (handle.includes('e')) bounds.right = Math.max(start.right + x, start.left + LEAST_SIDE);
    if (handle.includes('n')) bounds.top = Math.min(start.top + y, start.bottom - LEAST_SIDE);
    if (handle.includes('s')) bounds.bottom = Math.max(start.bottom + y, start.top + LEAST_SIDE);
    // Only the engine knows the least size, so the node shows its answer and is not held at the pointer.
    sender.frame(
      { kind: 'resize', node: node.data.id, box: boxOf(bounds) },
      () => new Map([[node, node.data]]),
    );
  });
}

export function labelDrag(
  preview: Preview,
  { item: edge, slot }: Extract<Hit, { part: 'label' }>,
  from: Point,
): Drag {
  preview.selection.set([edge]);
  const sender = new GestureSender(preview);
  const start = edge.data[slot];
  return dragOf(sender, (to) => {
    const shift = offset(from, to);
    sender.frame(
      { kind: 'label', edge: edge.data.id, slot, dx: shift.x, dy: shift.y },
      () => new Map([[edge, { ...edge.data, [slot]: start && shifted(start, shift) }]]),
    );
  });
}

export function lineDrag(preview: Preview, edge: EdgeItem, from: Point): Drag {
  preview.selection.set([edge]);
  const sender = new GestureSender(preview);
  const gestureFor = lineGesture(preview, edge, from);
  return dragOf(sender, (to) =>
    sender.frame(gestureFor(offset(from, to)), () => new Map([[edge, edge.data]])),
  );
}

function lineGesture(preview: Preview, item: EdgeItem, from: Point): (shift: Point) => Gesture {
  const edge = item.data.id;
  const { index, at } = nearestPiece(lineOf(item.data), from);
  const bend = bendNear(preview, item, from);
  const axis = slideAxis(preview, item, from);
  if (axis) {
    return ({ x, y }) => ({
      kind: 'segment',
      edge,
      index,
      dx: axis === 'x' ? x : 0,
      dy: axis === 'y' ? y : 0,
    });
  }
  return ({ x, y }) => ({ kind: 'bend', edge, ...(bend ?? at), dx: x, dy: y });
}

function bendNear({ camera }: Preview, edge: EdgeItem, point: Point): Point | undefined {
  if (edge.data.curve !== 'polyline') return undefined;
  return routeOf(edge.data)
    .points.slice(1, -1)
    .find((bend) => distance(bend, point) <= REACH / camera.scale);
}

/** The axis along which the segment near the point slides, if the edge is an orthogonal one and no bend is near. */
export function slideAxis(preview: Preview, edge: EdgeItem, point: Point): Axis | undefined {
  if (preview.scene.drawing?.edgeStyle !== 'orthogonal' || edge.data.curve !== 'polyline') return undefined;
  if (bendNear(preview, edge, point)) return undefined;
  const line = lineOf(edge.data);
  const { index } = nearestPiece(line, point);
  return AXES.find((axis) => Math.abs(line[index][axis] - line[index + 1][axis]) < 0.01);
}

/** Adds the nodes that the rectangle touches, and the groups that it surrounds, to the selection. */
export function marqueeDrag({ scene, selection, overlay }: Preview, from: Point): Drag {
  const before = selection.items;
  return {
    move(to) {
      const bounds = boundsOfPoints([from, to]);
      const caught = scene.within(bounds).filter((item) => isCaught(item, bounds));
      selection.set([...before, ...inOrder(caught)]);
      overlay.showFeedback({ marquee: boxOf(bounds) });
    },
    drop() {},
    cancel: () => selection.set(before.filter((item) => scene.has(item))),
  };
}

function isCaught(item: Item, { left, top, right, bottom }: Bounds): boolean {
  if (item.kind === 'edge') return false;
  return (
    !item.data.group || (item.minX >= left && item.maxX <= right && item.minY >= top && item.maxY <= bottom)
  );
}

export function connectDrag(preview: Preview, source: NodeItem): Drag {
  let target: NodeItem | undefined;
  return {
    move(to) {
      const hit = hitTest(preview.scene, to, REACH / preview.camera.scale);
      target = hit?.part === 'node' ? hit.item : undefined;
      preview.overlay.showFeedback({ link: { source, target, to } });
    },
    drop() {
      if (target) preview.editSource({ kind: 'connect', source: source.data.id, target: target.data.id });
    },
    cancel() {},
  };
}
