import { AXES, extent, otherAxis, type Axis, type Box, type Point } from '../../src/model/geometry';
import { shifted } from '../scene/shapes';

/** A line along which a dragged box has come level with others. */
export type Guide = [from: Point, to: Point];

/** The centre, the first side and the last, as fractions of the size. Like snaps to like. */
const ANCHORS = [0, -0.5, 0.5];
/** Sides pull less than centres, because level centres give straight edges. */
const SIDE_PULL = 0.5;
const LEVEL = 0.01;

function anchorOf(box: Box, axis: Axis, anchor: number): number {
  return box[axis] + anchor * extent(box, axis);
}

/** Adjusts a shift of the box by at most `reach` on each axis, so that it comes level with a target. */
export function snap(
  box: Box,
  shift: Point,
  targetsOn: (axis: Axis) => readonly Box[],
  reach: number,
): { shift: Point; guides: Guide[] } {
  const snapped = { ...shift };
  const levels = AXES.flatMap((axis) => {
    const targets = targetsOn(axis);
    const best = nearestLevel(shifted(box, shift), axis, targets, reach);
    return best ? { axis, targets, ...best } : [];
  });
  for (const { axis, gap } of levels) snapped[axis] += gap;
  const guides = levels.map(({ axis, anchor, targets }) =>
    guideAt(shifted(box, snapped), axis, anchor, targets),
  );
  return { shift: snapped, guides };
}

function nearestLevel(
  box: Box,
  axis: Axis,
  targets: readonly Box[],
  reach: number,
): { anchor: number; gap: number } | undefined {
  for (const anchor of ANCHORS) {
    let gap = Infinity;
    for (const target of targets) {
      const candidate = anchorOf(target, axis, anchor) - anchorOf(box, axis, anchor);
      if (Math.abs(candidate) < Math.abs(gap)) gap = candidate;
    }
    if (Math.abs(gap) <= reach * (anchor === 0 ? 1 : SIDE_PULL)) return { anchor, gap };
  }
  return undefined;
}

function guideAt(box: Box, axis: Axis, anchor: number, targets: readonly Box[]): Guide {
  const level = anchorOf(box, axis, anchor);
  const along = otherAxis(axis);
  const boxes = [
    box,
    ...targets.filter((target) => Math.abs(anchorOf(target, axis, anchor) - level) < LEVEL),
  ];
  const low = Math.min(...boxes.map((each) => anchorOf(each, along, -0.5)));
  const high = Math.max(...boxes.map((each) => anchorOf(each, along, 0.5)));
  const at = (place: number): Point => (axis === 'x' ? { x: level, y: place } : { x: place, y: level });
  return [at(low), at(high)];
}
