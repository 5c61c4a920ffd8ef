import { isWithin } from '../../../../../model/diagram';
import { gapBetween, isBorder, type EdgePath, type LayerGrid, type Row, type Slot } from '../../grid';
import { endOf, forEachSide, nextOf, type Which } from '../sides';
import {
  addLabelCorner,
  addPortal,
  addPortals,
  addRoundCorner,
  LEAST_CLEARANCE,
  portalsOfTrunk,
  type Portal,
} from './portals';

/** The most of the gap between two rows that the obstacles of either may claim. */
const GAP_SHARE = 0.46;
/** Between paths that pass over or under the same thing. */
const STACKING_GAP = 6;
/** Paths that lie close above each other may cut their corners by only so many times that distance. */
const GIVE_PER_STEP = 6;
/** A path with another on its inside must not sag through that one. */
const OUTER_GIVE_PER_STEP = 0.7;
const MAX_SKYLINE = 12;

/** A path in one row, looking to one side from an x where it is known to be free. */
interface SideQuery {
  path: EdgePath;
  slot: Slot;
  side: number;
  free: number;
  /** What lies beyond this x cannot matter. */
  horizon: number;
}

/** What is known of each slot of a row, by its index. */
interface RowIndex {
  /** The nearest obstacle to the left and to the right, or -1; and the nearest one that reaches further than it. */
  nearest: Int32Array[];
  taller: Int32Array[];
  /** How many paths pass the row, leave it upwards and leave it downwards, left of the slot. */
  passing: Int32Array;
  leaving: Int32Array[];
}

/**
 * The free space that each path may use: all between the nodes, labels and group sides left and right of its slots.
 * A path keeps further from an obstacle for each path in between, so taut paths run side by side and keep their order.
 */
export class Corridors {
  private readonly surveys: RowIndex[] = [];

  /** No curve strays further than `horizon` beyond the slots of its path. */
  constructor(
    private readonly grid: LayerGrid,
    private readonly horizon: number,
  ) {
    for (const row of grid.rows) this.surveys.push(this.survey(row));
    for (const which of ['upper', 'lower'] as const)
      forEachSide(grid, which, (side) => this.countEnds(side, which));
    for (const path of grid.paths) this.countDummies(path);
    for (const { passing, leaving } of this.surveys) {
      for (const counts of [passing, ...leaving])
        for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
    }
  }

  /** From top to bottom. The path is known to be free at `from` in its first row and at `to` in its last. */
  of(path: EdgePath, from: number, to: number): Portal[] {
    const portals: Portal[] = [];
    const last = path.slots.length - 1;
    let leftmost = Math.min(from, to);
    let rightmost = Math.max(from, to);
    for (let i = 0; i <= last; i++) {
      leftmost = Math.min(leftmost, path.slots[i].x);
      rightmost = Math.max(rightmost, path.slots[i].x);
    }
    for (let i = 0; i <= last; i++) {
      const slot = path.slots[i];
      const free = i === 0 ? from : i === last ? to : slot.x;
      if (slot.isShared) addPortals(portals, portalsOfTrunk(slot));
      this.addSkyline(portals, { path, slot, side: -1, free, horizon: leftmost - this.horizon });
      this.addSkyline(portals, { path, slot, side: 1, free, horizon: rightmost + this.horizon });
    }
    return portals;
  }

  private countEnds(side: readonly EdgePath[], which: Which): void {
    const { slot } = endOf(side[0], which);
    let count = 0;
    for (let i = 0; i < side.length; i++) {
      const next = nextOf(side[i], which);
      if (i === 0 || !next.isShared || nextOf(side[i - 1], which) !== next) count++;
      endOf(side[i], which).place = count - 1;
    }
    this.surveys[slot.row.index].leaving[which === 'upper' ? 1 : 0][slot.index + 1] = count;
  }

  private countDummies({ slots, connection }: EdgePath): void {
    if (this.grid.diagram.edges[connection.edge].spec.invisible) return;
    for (let i = 1; i + 1 < slots.length; i++) {
      const { passing, leaving } = this.surveys[slots[i].row.index];
      passing[slots[i].index + 1] = leaving[0][slots[i].index + 1] = leaving[1][slots[i].index + 1] = 1;
    }
  }

  private survey({ slots }: Row): RowIndex {
    const counts = (): Int32Array => new Int32Array(slots.length + 1);
    const survey = {
      nearest: [counts(), counts()],
      taller: [counts(), counts()],
      passing: counts(),
      leaving: [counts(), counts()],
    };
    const hides = (near: Slot, far: Slot): boolean =>
      !isBorder(far) && near.above >= far.above && near.below >= far.below;
    for (const side of [0, 1]) {
      const skyline: number[] = [];
      let nearest = -1;
      for (let step = 0; step < slots.length; step++) {
        const i = side === 0 ? step : slots.length - 1 - step;
        survey.nearest[side][i] = nearest;
        if (slots[i].kind === 'dummy' && !slots[i].label) continue;
        while (skyline.length > 0 && hides(slots[i], slots[skyline[skyline.length - 1]])) skyline.pop();
        survey.taller[side][i] = skyline.at(-1) ?? -1;
        skyline.push((nearest = i));
      }
    }
    return survey;
  }

  private addSkyline(portals: Portal[], query: SideQuery): void {
    const { path, slot, side } = query;
    const { nearest, taller } = this.surveys[slot.row.index];
    const half = side < 0 ? 0 : 1;
    for (let count = 0, index = nearest[half][slot.index]; index >= 0;) {
      const obstacle = slot.row.slots[index];
      // A side that the path may cross hides nothing.
      const isOpen = isBorder(obstacle) && this.entersGroup(path, obstacle.item);
      index = (isOpen ? nearest : taller)[half][index];
      if (isOpen) continue;
      const isLast = ++count > MAX_SKYLINE;
      this.addWall(portals, query, obstacle, isLast);
      if (isLast || (isBorder(obstacle) && fillsRow(obstacle))) return;
    }
  }

  private entersGroup({ upper, lower }: EdgePath, group: number): boolean {
    const { diagram } = this.grid;
    return isWithin(diagram, upper.slot.item, group) !== isWithin(diagram, lower.slot.item, group);
  }

  /** With `isFull`, the wall takes the whole height of the row, and so hides all beyond it. */
  private addWall(portals: Portal[], query: SideQuery, obstacle: Slot, isFull: boolean): void {
    const { path, slot, side, free } = query;
    const { spacing, diagram, frame } = this.grid;
    const { row } = slot;
    const { passing } = this.surveys[row.index];
    const low = Math.min(obstacle.index, slot.index);
    const high = Math.max(obstacle.index, slot.index);
    const near = obstacle.x - side * (side < 0 ? obstacle.right : obstacle.left);
    const passed = (passing[high] - passing[low + 1] + 1) * spacing.edge;
    const spare = side * (near - free) - passed;
    const fanning = this.fanning(query, side * (near - slot.x) - passed);
    // Fanning never takes all that is spare, or a path to the node's side would be led in over its corner.
    const margin =
      passed + (spare > 0 ? (spare * fanning) / Math.sqrt(spare ** 2 + (1.5 * fanning) ** 2) : spare);
    const x = near - side * margin;
    if (side * (x - query.horizon) > 0) return;
    const guardX = x + side * Math.max(0, Math.min(margin, spacing.edge) - LEAST_CLEARANCE);
    const node = obstacle.kind === 'node' && !isFull ? diagram.nodes[obstacle.item] : undefined;
    const isRound =
      node?.outline.kind === 'ellipse' &&
      Math.abs(obstacle.left + obstacle.right - frame.size(node).width) < 1e-6;
    for (let way = -1; way <= 1; way += 2) {
      if (slot === (way < 0 ? path.upper.slot : path.lower.slot)) continue;
      const reach = isFull ? (way < 0 ? row.above : row.below) : reachOf(obstacle, way);
      const room = GAP_SHARE * this.gapBeside(row, way) + (way < 0 ? row.above : row.below) - reach;
      const least = Math.min(spacing.edge, 0.7 * room);
      const inner = this.countInside(query, obstacle, way);
      const step = Math.min(
        STACKING_GAP,
        (room - least) / Math.max(1e-3, inner + this.countOutside(query, way)),
      );
      const rise = reach + least + inner * step;
      const guardRise =
        rise -
        Math.max(
          0,
          Math.min(least - LEAST_CLEARANCE, (inner > 0 ? OUTER_GIVE_PER_STEP : GIVE_PER_STEP) * step),
        );
      const guardY = row.y + way * guardRise;
      const portal = { x, y: row.y + way * rise, side, guardX, guardY, middle: row.y };
      if (isRound) addRoundCorner(portals, portal, obstacle.x);
      else if (obstacle.label && !isFull) addLabelCorner(portals, portal, near, row.y + way * reach);
      else addPortal(portals, portal);
    }
  }

  /** The ends at a node share out the `room` that it has on each side, so that they do not pinch at one corner. */
  private fanning({ path, slot, side }: SideQuery, room: number): number {
    if (slot.kind !== 'node') return 0;
    const isUpper = slot === path.upper.slot;
    const counts = this.surveys[slot.row.index].leaving[isUpper ? 1 : 0];
    const count = counts[slot.index + 1] - counts[slot.index];
    const { place } = isUpper ? path.upper : path.lower;
    const inner = side < 0 ? place : count - 1 - place;
    return inner > 0 ? inner * Math.max(0, Math.min(STACKING_GAP, (2 * room) / count)) : 0;
  }

  private gapBeside(row: Row, way: number): number {
    return gapBetween(row, this.grid.rows[row.index + way]);
  }

  /** How many paths pass above (`way` -1) or below the obstacle on the inside of this one. */
  private countInside(query: SideQuery, obstacle: Slot, way: number): number {
    const counts = this.surveys[obstacle.row.index].leaving[way < 0 ? 0 : 1];
    const own = placeAmong(counts, query, way);
    return Math.max(0, query.side < 0 ? own - counts[obstacle.index + 1] : counts[obstacle.index] - own - 1);
  }

  /** And on its outside, up to the next obstacle there. */
  private countOutside(query: SideQuery, way: number): number {
    const { slot, side } = query;
    const { nearest, leaving } = this.surveys[slot.row.index];
    const counts = leaving[way < 0 ? 0 : 1];
    const own = placeAmong(counts, query, way);
    const beyond = slot.kind === 'node' ? slot.index - side : nearest[side < 0 ? 1 : 0][slot.index];
    return Math.max(
      0,
      side < 0 ? counts[beyond < 0 ? slot.row.slots.length : beyond] - own - 1 : own - counts[beyond + 1],
    );
  }
}

/** The path's place among all that leave its row that way. */
function placeAmong(counts: Int32Array, { path, slot }: SideQuery, way: number): number {
  return counts[slot.index] + (slot.kind === 'node' ? (way < 0 ? path.lower : path.upper).place : 0);
}

function fillsRow(border: Slot): boolean {
  return reachOf(border, -1) >= border.row.above && reachOf(border, 1) >= border.row.below;
}

/** A side of a group fills its row, except where the group begins or ends. */
function reachOf(slot: Slot, way: number): number {
  const reach = way < 0 ? slot.above : slot.below;
  return isBorder(slot) && reach === 0 ? (way < 0 ? slot.row.above : slot.row.below) : reach;
}
