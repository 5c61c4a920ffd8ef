import { isWithin } from '../../../model/diagram';
import type { Point } from '../../../model/geometry';
import { LABEL_ROOM } from '../placing/room';
import { gapBetween, isBorder, type Grid, type Row, type Slot, type Wire } from '../grid';

/** A corner of something that a wire must pass, with clearance: on the wire's left (`side` -1) or on its right (1). */
export interface Gate extends Point {
  side: number;
  /** The same corner with the least clearance, which is what a curve must keep to. */
  guard: Point;
  /** The obstacle runs on from the corner at least to this y. */
  middle: number;
}

export const LEAST_CLEARANCE = 3;
/** The most of the gap between two rows that the obstacles of either may claim. */
const GAP_SHARE = 0.46;
/** Between wires that pass over or under the same thing. */
const STACKING_GAP = 6;
/** An ellipse is passed as the octagon round it, which for a unit circle has a corner at (1, this). */
const OCTAGON = Math.SQRT2 - 1;
/** No curve strays further than this beyond the slots of its wire. */
const HORIZON = 100;
/** Wires that lie close above each other may cut their corners by only so many times that distance. */
const GIVE_PER_STEP = 6;
const TRUNK_GIVE = 12;
const MAX_SKYLINE = 12;

/** A wire in one row, looking to one side from an x where it is known to be free. */
interface Outlook {
  wire: Wire;
  slot: Slot;
  side: number;
  free: number;
  /** What lies beyond this x cannot matter. */
  horizon: number;
}

/** What is known of each slot of a row, by its index. */
interface RowSurvey {
  /** The nearest obstacle to the left and to the right, or -1; and the nearest one that reaches further than it. */
  nearest: Int32Array[];
  taller: Int32Array[];
  /** How many wires pass the row, leave it upwards and leave it downwards, left of the slot. */
  passing: Int32Array;
  leaving: Int32Array[];
}

/**
 * The free space that each wire may use: all between the nodes, labels and group sides left and right of its slots.
 * A wire keeps further from an obstacle for each wire in between, so taut wires run side by side and keep their order.
 */
export class Corridors {
  private readonly surveys: RowSurvey[];
  /** For each wire, its place among those at its upper node and at its lower node. */
  private readonly places: Map<Wire, [number, number]> = new Map();

  constructor(private readonly grid: Grid) {
    this.surveys = grid.rows.map((row) => this.survey(row));
    const visible = grid.wires.filter(
      ({ connection }) => !grid.diagram.edges[connection.edge].spec.invisible,
    );
    for (const wire of visible) this.places.set(wire, [0, 0]);
    this.countEnds(visible, 'upper');
    this.countEnds(visible, 'lower');
    for (const { slots } of visible) {
      for (let i = 1; i + 1 < slots.length; i++) {
        const { passing, leaving } = this.surveys[slots[i].row.index];
        passing[slots[i].index + 1] = leaving[0][slots[i].index + 1] = leaving[1][slots[i].index + 1] = 1;
      }
    }
    for (const { passing, leaving } of this.surveys) {
      for (const counts of [passing, ...leaving])
        for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
    }
  }

  /** From top to bottom. The wire is known to be free at `from` in its first row and at `to` in its last. */
  of(wire: Wire, from: number, to: number): Gate[] {
    const gates: Gate[] = [];
    const last = wire.slots.length - 1;
    const leftmost = wire.slots.reduce((least, { x }) => Math.min(least, x), Math.min(from, to));
    const rightmost = wire.slots.reduce((most, { x }) => Math.max(most, x), Math.max(from, to));
    wire.slots.forEach((slot, i) => {
      const free = i === 0 ? from : i === last ? to : slot.x;
      if (slot.isShared) gates.push(...gatesOfTrunk(slot));
      this.addSkyline(gates, { wire, slot, side: -1, free, horizon: leftmost - HORIZON });
      this.addSkyline(gates, { wire, slot, side: 1, free, horizon: rightmost + HORIZON });
    });
    return gates.sort((a, b) => a.y - b.y);
  }

  private countEnds(wires: readonly Wire[], end: 'upper' | 'lower'): void {
    const next = ({ slots }: Wire): Slot => slots[end === 'upper' ? 1 : slots.length - 2];
    const sorted = wires.toSorted((a, b) => a[end].order - b[end].order || next(a).index - next(b).index);
    const latest = new Map<Slot, Slot>();
    for (const wire of sorted) {
      const { slot } = wire[end];
      const counts = this.surveys[slot.row.index].leaving[end === 'upper' ? 1 : 0];
      if (!next(wire).isShared || latest.get(slot) !== next(wire)) counts[slot.index + 1]++;
      latest.set(slot, next(wire));
      const places = this.places.get(wire) ?? [];
      places[end === 'upper' ? 0 : 1] = counts[slot.index + 1] - 1;
    }
  }

  private survey({ slots }: Row): RowSurvey {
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
        if (slots[i].kind === 'bend' && !slots[i].label) continue;
        while (skyline.length > 0 && hides(slots[i], slots[skyline[skyline.length - 1]])) skyline.pop();
        survey.taller[side][i] = skyline.at(-1) ?? -1;
        skyline.push((nearest = i));
      }
    }
    return survey;
  }

  private addSkyline(gates: Gate[], outlook: Outlook): void {
    const { wire, slot, side } = outlook;
    const { nearest, taller } = this.surveys[slot.row.index];
    const half = side < 0 ? 0 : 1;

    let index = nearest[half][slot.index];
    for (let count = 0; index >= 0; index = taller[half][index]) {
      const obstacle = slot.row.slots[index];
      if (isBorder(obstacle) && this.entersGroup(wire, obstacle.item)) continue;
      const isLast = ++count > MAX_SKYLINE;
      this.addWall(gates, outlook, obstacle, isLast);
      if (isLast || (isBorder(obstacle) && fillsRow(obstacle))) return;
    }
  }

  private entersGroup({ upper, lower }: Wire, group: number): boolean {
    const { diagram } = this.grid;
    return isWithin(diagram, upper.slot.item, group) !== isWithin(diagram, lower.slot.item, group);
  }

  /** With `isFull`, the wall takes the whole height of the row, and so hides all beyond it. */
  private addWall(gates: Gate[], outlook: Outlook, obstacle: Slot, isFull: boolean): void {
    const { wire, slot, side, free } = outlook;
    const { spacing, diagram, frame } = this.grid;
    const { row } = slot;
    const { passing } = this.surveys[row.index];
    const [low, high] = side < 0 ? [obstacle.index, slot.index] : [slot.index, obstacle.index];
    const near = obstacle.x - side * (side < 0 ? obstacle.right : obstacle.left);
    const passed = (passing[high] - passing[low + 1] + 1) * spacing.wire;
    const spare = side * (near - free) - passed;
    const fanning = this.fanning(outlook, side * (near - slot.x) - passed);
    // Fanning never takes all that is spare, or a wire to the node's side would be led in over its corner.
    const margin = passed + (spare > 0 ? (spare * fanning) / Math.hypot(spare, 1.5 * fanning) : spare);
    const x = near - side * margin;
    if (side * (x - outlook.horizon) > 0) return;
    const guardX = x + side * Math.max(0, Math.min(margin, spacing.wire) - LEAST_CLEARANCE);
    const node = obstacle.kind === 'node' && !isFull ? diagram.nodes[obstacle.item] : undefined;
    const isRound =
      node?.outline.kind === 'ellipse' &&
      Math.abs(obstacle.left + obstacle.right - frame.size(node).width) < 1e-6;
    for (let way = -1; way <= 1; way += 2) {
      if (slot === (way < 0 ? wire.upper.slot : wire.lower.slot)) continue;
      const reach = isFull ? (way < 0 ? row.above : row.below) : reachOf(obstacle, way);
      const room = GAP_SHARE * this.gapBeside(row, way) + (way < 0 ? row.above : row.below) - reach;
      const least = Math.min(spacing.wire, 0.7 * room);
      const [inner, step] = this.stacking(outlook, obstacle, way, room - least);
      const rise = reach + least + inner * step;
      const guardRise = rise - Math.max(0, Math.min(least - LEAST_CLEARANCE, GIVE_PER_STEP * step));
      const addGate = (across: number, along: number): number =>
        gates.push({
          x: obstacle.x + across * (x - obstacle.x),
          y: row.y + way * along * rise,
          side,
          guard: { x: obstacle.x + across * (guardX - obstacle.x), y: row.y + way * along * guardRise },
          middle: row.y,
        });
      addGate(1, isRound ? OCTAGON : 1);
      if (isRound) addGate(OCTAGON, 1);
    }
  }

  /** The ends at a node share out the `room` that it has on each side, so that they do not pinch at one corner. */
  private fanning({ wire, slot, side }: Outlook, room: number): number {
    if (slot.kind !== 'node') return 0;
    const isUpper = slot === wire.upper.slot;
    const counts = this.surveys[slot.row.index].leaving[isUpper ? 1 : 0];
    const count = counts[slot.index + 1] - counts[slot.index];
    const place = this.places.get(wire)?.[isUpper ? 0 : 1] ?? 0;
    const inner = side < 0 ? place : count - 1 - place;
    return inner > 0 ? inner * Math.max(0, Math.min(STACKING_GAP, (2 * room) / count)) : 0;
  }

  private gapBeside(row: Row, way: number): number {
    return gapBetween(row, this.grid.rows[row.index + way]);
  }

  /** How many wires pass above (`way` -1) or below the obstacle on the inside of this one, and how far apart they lie. */
  private stacking(
    { wire, slot, side }: Outlook,
    obstacle: Slot,
    way: number,
    room: number,
  ): [number, number] {
    const { nearest, leaving } = this.surveys[slot.row.index];
    const counts = leaving[way < 0 ? 0 : 1];
    const own =
      counts[slot.index] + (slot.kind === 'node' ? (this.places.get(wire)?.[way < 0 ? 1 : 0] ?? 0) : 0);
    const inner = side < 0 ? own - counts[obstacle.index + 1] : counts[obstacle.index] - own - 1;

    const beyond = slot.kind === 'node' ? slot.index - side : nearest[side < 0 ? 1 : 0][slot.index];
    const outer =
      side < 0 ? counts[beyond < 0 ? slot.row.slots.length : beyond] - own - 1 : own - counts[beyond + 1];
    return [
      Math.max(0, inner),
      Math.min(STACKING_GAP, room / Math.max(1e-3, Math.max(0, inner) + Math.max(0, outer))),
    ];
  }
}

/** The label follows the wire afterwards, so the wire need only stay off the place that is kept for it. */
export function gatesOfOwnLabel({ x: bend, row, above, below, label }: Slot): Gate[] {
  if (!label) return [];
  const { side } = label;
  const x = bend + (label.yields ? side * label.width : 0);
  const guardX = x + side * (LABEL_ROOM - LEAST_CLEARANCE);
  return [row.y - above, row.y + below].map((y) => ({ x, y, side, guard: { x: guardX, y }, middle: row.y }));
}

/** Concentrated edges all run through the very point. */
function gatesOfTrunk({ x, row: { y } }: Slot): Gate[] {
  return [-1, 1].map((side) => ({ x, y, side, guard: { x: x + side * TRUNK_GIVE, y }, middle: y }));
}

function fillsRow(border: Slot): boolean {
  return reachOf(border, -1) >= border.row.above && reachOf(border, 1) >= border.row.below;
}

/** A side of a group fills its row, except where the group begins or ends. */
function reachOf(slot: Slot, way: number): number {
  const reach = way < 0 ? slot.above : slot.below;
  return isBorder(slot) && reach === 0 ? (way < 0 ? slot.row.above : slot.row.below) : reach;
}
