import { NO_NODE, type Diagram } from '../../../../model/diagram';
import { pulse } from '../../../../model/pulse';
import { anchorOf } from '../../../../routing/2-ends/ends';
import type { Frame } from '../../../shared/frame';
import { DUMMY, LEFT, NODE, RIGHT, type Hierarchy } from '../3-ordering/hierarchy';
import { DOWN, NONE } from '../3-ordering/problem';
import { growForEnds } from '../5-routing/tracks/1-stems';
import type { Connection } from '../connections';
import { Slot, spacingOf, type EdgePath, type LayerGrid, type PathEnd, type Row } from '../grid';
import type { LayeredInput } from '../input';
import { exitsFor, roundFromMiddle } from '../ports';
import { concentrate } from './concentrate';
import { reserveRoom } from './room';

const NO_SIZE = { width: 0, height: 0 };

const ORTHOGONAL_PATH_GAP = 10;

/** The ordered layers, with the room that each slot needs. */
export function gridOf({ diagram, frame, context }: LayeredInput, hierarchy: Hierarchy): LayerGrid {
  const grid = makeGrid(diagram, frame, hierarchy);
  if (context.edgeStyle === 'orthogonal') {
    grid.spacing.edge = Math.min(grid.spacing.edge, ORTHOGONAL_PATH_GAP);
    growForEnds(grid);
  } else if (diagram.hints.concentrate) concentrate(grid);
  reserveRoom(grid);
  return grid;
}

/**
 * Gives each edge of a link its own dummy nodes, and adds a row between two layers where labels need one.
 * That row follows the straight segments, so it adds no crossing.
 */
function makeGrid(diagram: Diagram, frame: Frame, hierarchy: Hierarchy): LayerGrid {
  const { problem } = hierarchy;
  const flats = problem.flatsIn.flat().map(({ connection }) => connection);
  const spacing = spacingOf(diagram);
  const grid: LayerGrid = {
    diagram,
    frame,
    spacing,
    rows: [],
    slotOf: [],
    sidesOf: new Map(),
    paths: [],
    flats,
    flatLanes: [],
    guides: new Map(),
    slotOfVertex: new Array(hierarchy.vertexCount),
  };
  const builder = new RowBuilder(grid, hierarchy);
  builder.addRows();
  problem.links.forEach(({ upper, lower, members }, link) =>
    members.forEach((member, i) => {
      pulse();
      const slots = [grid.slotOf[upper]].concat(builder.dummies[link][i], grid.slotOf[lower]);
      grid.paths.push(makePath(grid, member, slots));
    }),
  );
  return grid;
}

/** A piece of a link or of a group's side between two layers. */
interface GapSegment {
  vertex: number;
  below: number;
  link: number;
  /** Its order halfway, and where that ties. */
  middle: number;
  ports: number;
  x: number;
}

class RowBuilder {
  /** For each link, the dummy nodes of each of its edges. */
  readonly dummies: Slot[][][];
  /** The layers that each group's members really take. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;

  constructor(
    private readonly grid: LayerGrid,

    private readonly hierarchy: Hierarchy,
  ) {
    const { problem, layer } = hierarchy;
    this.dummies = problem.links.map((link) => link.members.map(() => []));
    this.first = new Int32Array(problem.parent.length).fill(problem.layerCount);
    this.last = new Int32Array(problem.parent.length).fill(-1);
    for (const v of problem.nodes) this.first[v] = this.last[v] = layer[v];
    for (let v = problem.parent.length - 1; v >= 0; v--) {
      const group = problem.parent[v];
      if (group === NO_NODE) continue;
      this.first[group] = Math.min(this.first[group], this.first[v]);
      this.last[group] = Math.max(this.last[group], this.last[v]);
    }
    for (const group of problem.groups) grid.sidesOf.set(group, { left: [], right: [] });
  }

  addRows(): void {
    const { problem, layer, layers } = this.hierarchy;
    const needsLabelRow = new Uint8Array(layers.length);
    for (const { upper, lower, members } of problem.links) {
      if (layer[lower] - layer[upper] > 1) continue;
      if (members.some((member) => this.grid.diagram.edges[member.edge].label)) {
        needsLabelRow[layer[upper]] = 1;
      }
    }
    const top = problem.nodes.reduce((least, v) => Math.min(least, layer[v]), Infinity);
    const bottom = problem.nodes.reduce((most, v) => Math.max(most, layer[v]), 0);
    for (let at = top; at <= bottom; at++) {
      this.addLayer(at);
      if (needsLabelRow[at]) this.addRowBelow(at);
    }
  }

  private addLayer(layer: number): void {
    const { kind, item, layers } = this.hierarchy;
    const row = this.addRow(false);
    pulse(layers[layer].length);
    for (const v of layers[layer]) {
      const index = row.slots.length;
      if (kind[v] === NODE) this.grid.slotOf[v] = addSlot(row, 'node', v);
      else if (kind[v] === DUMMY) this.addDummies(row, item[v]);
      else this.addBorder(row, v, layer, layer);
      this.grid.slotOfVertex[v] = row.slots[index];
      for (let i = index; i < row.slots.length; i++) row.slots[i].x = this.hierarchy.x[v];
    }
  }

  private addRowBelow(layer: number): void {
    const { problem, layers, kind, item, firstEnd, nextEnd, far, position, port, linkEnd } = this.hierarchy;
    const segments: GapSegment[] = [];
    for (const vertex of layers[layer]) {
      const linkOfEnd = new Map(
        kind[vertex] === NODE ? problem.linksAt[vertex].map((link) => [linkEnd[link], link]) : [],
      );
      for (let end = firstEnd[2 * vertex + DOWN]; end !== NONE; end = nextEnd[end]) {
        const middle =
          position[vertex] * layers[layer + 1].length + position[far[end]] * layers[layer].length;
        const ports = (port[end] || 0) + (port[end ^ 1] || 0);
        const x = (this.hierarchy.x[vertex] + this.hierarchy.x[far[end]]) / 2;
        segments.push({
          vertex,
          below: far[end],
          link: linkOfEnd.get(end) ?? item[vertex],
          middle,
          ports,
          x,
        });
      }
    }
    const row = this.addRow(true);
    segments.sort((a, b) => a.middle - b.middle || a.ports - b.ports);
    if (problem.groups.length > 0) this.moveLabelsOutOfGroups(segments);
    for (const { vertex, link, x } of segments) {
      const index = row.slots.length;
      if (kind[vertex] < LEFT) this.addDummies(row, link);
      else this.addBorder(row, vertex, layer, layer + 1);
      for (let i = index; i < row.slots.length; i++) row.slots[i].x = x;
    }
  }

  /** A labelled edge that crosses a group's side here does so on the side of the row that leaves its label outside. */
  private moveLabelsOutOfGroups(segments: GapSegment[]): void {
    const { problem, kind, position } = this.hierarchy;
    const hasLabel = ({ vertex, link }: GapSegment): boolean =>
      kind[vertex] < LEFT &&
      problem.links[link].members.some(({ edge }) => this.grid.diagram.edges[edge].label);
    const cross = (a: GapSegment, b: GapSegment): boolean =>
      (position[a.vertex] - position[b.vertex]) * (position[a.below] - position[b.below]) < 0;
    for (const side of [LEFT, RIGHT]) {
      for (let from = 1; from < segments.length; from++) {
        for (let i = from; i > 0; i--) {
          const [outer, inner] = [segments[i - 1], segments[i]];
          if (kind[outer.vertex] !== side || !hasLabel(inner) || !cross(outer, inner)) break;
          [segments[i - 1], segments[i]] = [inner, outer];
        }
      }
      segments.reverse();
    }
  }

  private addRow(isBetween: boolean): Row {
    const row: Row = { index: this.grid.rows.length, slots: [], isBetween, y: 0, above: 0, below: 0 };
    this.grid.rows.push(row);
    return row;
  }

  private addDummies(row: Row, link: number): void {
    this.hierarchy.problem.links[link].members.forEach((member, i) =>
      this.dummies[link][i].push(addSlot(row, 'dummy', member.edge)),
    );
  }

  private addBorder(row: Row, vertex: number, from: number, to: number): void {
    const group = this.hierarchy.item[vertex];
    if (from < this.first[group] || to > this.last[group]) return;
    const side = this.hierarchy.kind[vertex] === LEFT ? 'left' : 'right';
    this.grid.sidesOf.get(group)?.[side].push(addSlot(row, side, group));
  }
}

function addSlot(row: Row, kind: Slot['kind'], item: number): Slot {
  const slot = new Slot(kind, item, row);
  slot.index = row.slots.push(slot) - 1;
  return slot;
}

function makePath(grid: LayerGrid, connection: Connection, slots: Slot[]): EdgePath {
  const isReversed = slots[0].item !== connection.tail;
  const last = slots.length - 1;
  return {
    connection,
    isReversed,
    slots,
    upper: makeEnd(grid, connection, isReversed ? 'target' : 'source', slots[0], slots[1]),
    lower: makeEnd(grid, connection, isReversed ? 'source' : 'target', slots[last], slots[last - 1]),
  };
}

function makeEnd(
  { diagram, frame }: LayerGrid,
  connection: Connection,
  end: 'source' | 'target',
  slot: Slot,
  next: Slot,
): PathEnd {
  const edge = diagram.edges[connection.edge];
  const node = diagram.nodes[slot.item];
  const way = next.row.index > slot.row.index ? 1 : -1;
  const arrowLength = end === 'source' ? edge.sourceArrowLength : edge.targetArrowLength;
  const label = end === 'source' ? edge.sourceLabel : edge.targetLabel;
  const labelSize = label ? frame.size(label) : NO_SIZE;
  const anchor = anchorOf(edge, end);
  if (!anchor) return { slot, way, exit: undefined, lane: 0, order: 0, place: 0, arrowLength, labelSize };
  const exits = exitsFor(anchor, node, frame, way);
  const share = ({ index, row }: Slot): number => (index + 0.5) / row.slots.length;
  const headsLeft = share(next) < share(slot);
  const exit = exits.find(({ flank }) => flank < 0 === headsLeft) ?? exits[0];
  return {
    slot,
    way,
    exit,
    lane: 0,
    order: roundFromMiddle(exit, node, frame, way),
    place: 0,
    arrowLength,
    labelSize,
  };
}
