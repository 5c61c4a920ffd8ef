// A taut path hugs what it passes, and so turns sharply. Where there is free space on the outside of a turn,
// its corner moves out, and the curve sweeps round the obstacle in one wide arc.
import { distance, type Point } from '../../../../../model/geometry';
import { flatten } from '../../../../../model/route';
import { advance, dot, headingOf } from '../../../../../model/vector';
import type { Row } from '../../grid';
import { furthest, levelCrossingsOf, xAt, type LevelCrossing } from '../levels';
import { portalsBetween, reachAt, roundCorners } from './5-round-corners';
import type { Portal } from './portals';

/** How far along its legs a turn should be spread. */
const WANTED_REACH = 130;
const MOST_PUSH = 36;
const LEAST_PUSH = 2;
const PATH_CLEARANCE = 7;
const PASSES = 2;

/** A path from top to bottom, as the corners that its curve rounds. */
export interface Spline {
  corners: Point[];
  portals: Portal[];
  heads: [number, number];
  /** Whether the first and the last leg must keep their direction. */
  atPorts: [boolean, boolean];
}

export function curveOf({ corners, portals, heads }: Spline): Point[] {
  return roundCorners(corners, portals, heads);
}

export function widenTurns(rows: readonly Row[], splines: readonly Spline[]): void {
  const passages = levelCrossingsOf(rows, splines.map(lineOf));
  for (let pass = 0; pass < PASSES; pass++) {
    splines.forEach((spline, index) => {
      for (let i = spline.atPorts[0] ? 2 : 1; i < spline.corners.length - (spline.atPorts[1] ? 2 : 1); i++) {
        pushCorner(spline, i, passages[index]);
      }
    });
  }
}

function lineOf(spline: Spline): Point[] {
  return spline.corners.length === 2
    ? spline.corners
    : flatten({ curve: 'bezier', points: curveOf(spline) }, 0.5);
}

function pushCorner(spline: Spline, index: number, passages: readonly LevelCrossing[]): void {
  const { corners } = spline;
  const [before, corner, after] = corners.slice(index - 1, index + 2);
  const [back, on] = [headingOf(corner, before), headingOf(corner, after)];
  const behind = distance(before, corner) * (index === 1 ? 0.8 : 0.5);
  const ahead = distance(corner, after) * (index + 2 === corners.length ? 0.8 : 0.5);
  const reach = reachAt(before, corner, after, spline.portals, behind, ahead);
  // A parabola misses its corner by about this much.
  const cut = (limit: number): number =>
    Math.sqrt((1 + dot(back, on)) / 2) / (1 / Math.min(limit, behind) + 1 / Math.min(limit, ahead));
  const outwards = headingOf({ x: back.x + on.x, y: back.y + on.y }, { x: 0, y: 0 });
  for (
    let push = Math.min(MOST_PUSH, 1.4 * (cut(WANTED_REACH) - cut(reach)));
    push >= LEAST_PUSH;
    push /= 2.5
  ) {
    const moved = (corners[index] = advance(corner, outwards, push));
    if (before.y < moved.y && moved.y < after.y && settle(spline, index, passages)) return;
    corners[index] = corner;
  }
}

/** The part of a curve that one corner shapes. */
interface Stretch {
  line: Point[];
  top: number;
  bottom: number;
}

/** A corner shapes the rounding of its two neighbours as well. */
function stretchAt({ corners, portals, heads }: Spline, index: number): Stretch {
  const [from, to] = [Math.max(0, index - 2), Math.min(corners.length, index + 3)];
  const part = corners.slice(from, to);
  return {
    line: lineOf({ corners: part, portals, heads, atPorts: [false, false] }),
    top: from === 0 ? part[0].y : (part[0].y + part[1].y) / 2,
    bottom: to === corners.length ? corners[to - 1].y : (corners[to - 2].y + corners[to - 1].y) / 2,
  };
}

function isBlocked({ line, top, bottom }: Stretch, portals: readonly Portal[]): boolean {
  return portalsBetween(portals, top, bottom).some(({ guardX, guardY, side, middle }) => {
    const from = Math.max(top, Math.min(guardY, middle));
    return furthest(line, from, Math.min(bottom, Math.max(guardY, middle)), side) > side * guardX + 1;
  });
}

/** Whether the curve near the corner keeps off all obstacles. */
export function isClear(spline: Spline, index: number): boolean {
  return !isBlocked(stretchAt(spline, index), spline.portals);
}

/** If the curve near the corner is clear of obstacles and other paths, records where it now passes. */
function settle(spline: Spline, index: number, passages: readonly LevelCrossing[]): boolean {
  const stretch = stretchAt(spline, index);
  if (isBlocked(stretch, spline.portals)) return false;
  const { line, top, bottom } = stretch;
  const near = passages.filter(({ y }) => y > top && y < bottom);
  const xs = near.map(({ y }) => xAt(line, y));
  const isFree = ({ x, left, right }: LevelCrossing, i: number): boolean =>
    xs[i] >= Math.min(x - 0.1, (left?.x ?? -Infinity) + PATH_CLEARANCE) &&
    xs[i] <= Math.max(x + 0.1, (right?.x ?? Infinity) - PATH_CLEARANCE);
  if (!near.every(isFree)) return false;
  near.forEach((passage, i) => (passage.x = xs[i]));
  return true;
}
