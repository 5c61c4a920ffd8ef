import { isWithin } from '../../../model/diagram';
import { isBorder, type Grid, type Row, type Slot, type Wire } from '../grid';

/** A corner of something that a wire must pass: on its left (`side` -1) or on its right (1). */
export interface Gate {
  x: number;
  y: number;
  side: number;
}

/** The corners are moved out from the obstacles by at least `clearance`. */
export interface Corridor {
  gates: Gate[];
  clearance: number;
}

/** The most of the gap between two rows that the obstacles of either may claim. */
const GAP_SHARE = 0.46;
/** Between wires that pass over or under the same thing. */
const STACKING_GAP = 6;
/** A regular octagon round a unit circle has corners at (1, this). */
const OCTAGON = Math.SQRT2 - 1;
const MAX_SKYLINE = 12;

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
  of(wire: Wire, from: number, to: number): Corridor {
    const corridor: Corridor = { gates: [], clearance: this.grid.spacing.wire };
    const last = wire.slots.length - 1;
    wire.slots.forEach((slot, i) => {
      const free = i === 0 ? from : i === last ? to : slot.x;
      for (let side = -1; side <= 1; side += 2) this.addSkyline(corridor, wire, slot, side, free);
    });
    corridor.gates.sort((a, b) => a.y - b.y);
    return corridor;
  }

  private countEnds(wires: readonly Wire[], end: 'upper' | 'lower'): void {
    const next = ({ slots }: Wire): number => slots[end === 'upper' ? 1 : slots.length - 2].index;
    for (const wire of wires.toSorted((a, b) => a[end].order - b[end].order || next(a) - next(b))) {
      const { row, index } = wire[end].slot;
      const places = this.places.get(wire) ?? [];
      places[end === 'upper' ? 0 : 1] = this.surveys[row.index].leaving[end === 'upper' ? 1 : 0][index + 1]++;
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

  private addSkyline(corridor: Corridor, wire: Wire, slot: Slot, side: number, free: number): void {
    const { nearest, taller } = this.surveys[slot.row.index];
    const half = side < 0 ? 0 : 1;
    if (slot.label?.side === side) this.addOwnLabel(corridor, slot, side);
    let index = nearest[half][slot.index];
    for (let count = 0; index >= 0; index = taller[half][index]) {
      const obstacle = slot.row.slots[index];
      if (isBorder(obstacle) && this.entersGroup(wire, obstacle.item)) continue;
      if (++count > MAX_SKYLINE) return this.addWall(corridor, wire, slot, obstacle, side, free, true);
      this.addWall(corridor, wire, slot, obstacle, side, free, false);
      if (isBorder(obstacle) && this.fillsRow(obstacle)) return;
    }
  }

  private entersGroup({ upper, lower }: Wire, group: number): boolean {
    const { diagram } = this.grid;
    return isWithin(diagram, upper.slot.item, group) !== isWithin(diagram, lower.slot.item, group);
  }

  private fillsRow(border: Slot): boolean {
    return reachOf(border, -1) >= border.row.above && reachOf(border, 1) >= border.row.below;
  }

  /** The label follows the wire afterwards, so the wire need only stay off the place that is kept for it. */
  private addOwnLabel({ gates }: Corridor, { x, row, above, below }: Slot, side: number): void {
    gates.push({ x, y: row.y - above, side }, { x, y: row.y + below, side });
  }

  private addWall(
    corridor: Corridor,
    wire: Wire,
    slot: Slot,
    obstacle: Slot,
    side: number,
    free: number,
    isFull: boolean,
  ): void {
    const { spacing, diagram, frame } = this.grid;
    const { row } = slot;
    const { passing } = this.surveys[row.index];
    const [low, high] = side < 0 ? [obstacle.index, slot.index] : [slot.index, obstacle.index];
    const near = obstacle.x - side * (side < 0 ? obstacle.right : obstacle.left);
    const between = passing[high] - passing[low + 1] + (obstacle.label?.side === side ? 0.01 : 0);
    const margin = Math.min((between + 1) * spacing.wire, side * (near - free));
    if (obstacle.kind !== 'bend' || obstacle.label?.side !== side)
      corridor.clearance = Math.min(corridor.clearance, margin);
    const x = near - side * margin;
    const node = obstacle.kind === 'node' && !isFull ? diagram.nodes[obstacle.item] : undefined;
    const isRound =
      node?.outline.kind === 'ellipse' && obstacle.left + obstacle.right === frame.size(node).width;
    for (let way = -1; way <= 1; way += 2) {
      if (slot === (way < 0 ? wire.upper.slot : wire.lower.slot)) continue;
      const reach = isFull ? (way < 0 ? row.above : row.below) : reachOf(obstacle, way);
      const headroom = this.headroom(corridor, wire, slot, obstacle, way, reach);
      const y = row.y + way * (reach + headroom);
      if (!isRound) corridor.gates.push({ x, y, side });
      else {
        const shoulder = row.y + way * OCTAGON * (reach + headroom);
        corridor.gates.push(
          { x, y: shoulder, side },
          { x: obstacle.x + OCTAGON * (x - obstacle.x), y, side },
        );
      }
    }
  }

  /** How far above (`way` -1) or below the obstacle the wire stays. */
  private headroom(
    corridor: Corridor,
    wire: Wire,
    slot: Slot,
    obstacle: Slot,
    way: number,
    reach: number,
  ): number {
    const { row } = slot;
    const { nearest, leaving } = this.surveys[row.index];
    const counts = leaving[way < 0 ? 0 : 1];
    const next = this.grid.rows[row.index + way];
    const gap = way < 0 ? row.y - row.above - next.y - next.below : next.y - next.above - row.y - row.below;
    const room = GAP_SHARE * gap + (way < 0 ? row.above : row.below) - reach;
    const least = Math.min(0.8 * this.grid.spacing.wire, 0.75 * room);
    corridor.clearance = Math.min(corridor.clearance, least);
    const own =
      counts[slot.index] + (slot.kind === 'node' ? (this.places.get(wire)?.[way < 0 ? 1 : 0] ?? 0) : 0);
    const isLeft = obstacle.index < slot.index;
    const inner = isLeft ? own - counts[obstacle.index + 1] : counts[obstacle.index] - own - 1;
    if (inner <= 0) return least;
    const beyond =
      slot.kind === 'node' ? slot.index + (isLeft ? 1 : -1) : nearest[isLeft ? 1 : 0][slot.index];
    const outer = isLeft
      ? counts[beyond < 0 ? row.slots.length : beyond] - own - 1
      : own - counts[beyond + 1];
    return least + inner * Math.min(STACKING_GAP, (room - least) / (inner + Math.max(0, outer)));
  }
}

/** A side of a group fills its row, except where the group begins or ends. */
function reachOf(slot: Slot, way: number): number {
  const reach = way < 0 ? slot.above : slot.below;
  return isBorder(slot) && reach === 0 ? (way < 0 ? slot.row.above : slot.row.below) : reach;
}
