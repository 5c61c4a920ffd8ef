// The courses of edges on a table with one node in a cell at most, before anything has a size.
// An edge runs through empty cells if one bend will do, and else in the channels between the rows and columns.
import { AXES, otherAxis, type Axis } from '../../../model/geometry';
import { pulse } from '../../../model/pulse';
import type { LevelEdge } from '../../shared/levels';
import { FREE, type CellGrid } from './grid';

/** Where an edge leaves a node: along `axis`, in the direction of `sign`. */
export interface Port {
  item: number;
  axis: Axis;
  sign: number;
  /** How many cells aside the other end lies; 0 for the one edge that has the middle of the side. */
  aside: number;
  /** Its place on the other axis, once there are sizes. */
  at: number;
}

/** A stretch in the channel that lies before line `channel` of `axis`. */
export interface Track {
  axis: Axis;
  channel: number;
  /** Its ends on the other axis, in half cells. */
  low: number;
  high: number;
  /** Its place on `axis`, once there are sizes. */
  at: number;
}

export interface ChannelRoute {
  link: LevelEdge;
  ports: [Port, Port];
  tracks: Track[];
}

const RUN: Record<Axis, number> = { x: 1, y: 2 };
const BEND = RUN.x | RUN.y;

export function channelRoutes(grid: CellGrid, links: readonly LevelEdge[]): ChannelRoute[] {
  const planner = new Planner(grid);
  const length = ({ from, to }: LevelEdge): number =>
    Math.abs(grid.x[from] - grid.x[to]) + Math.abs(grid.y[from] - grid.y[to]);
  return links
    .toSorted((a, b) => length(a) - length(b))
    .map((link) => {
      pulse();
      return planner.throughCells(link, 'x') ?? planner.throughCells(link, 'y') ?? planner.inChannels(link);
    });
}

class Planner {
  /** For each empty cell, the runs through it. For a node's cell, the sides whose middles are taken. */
  private readonly taken: Uint8Array;

  constructor(private readonly grid: CellGrid) {
    this.taken = new Uint8Array((grid.right - grid.left) * (grid.bottom - grid.top));
  }

  /** First along `axis`, and then along the other if need be. */
  throughCells(link: LevelEdge, axis: Axis): ChannelRoute | undefined {
    const { grid, taken } = this;
    const { from, to } = link;
    if (grid[axis][from] === grid[axis][to]) return undefined;
    const across = otherAxis(axis);
    const last = grid[across][from] === grid[across][to] ? axis : across;
    const ports: ChannelRoute['ports'] = [this.portOf(from, to, axis), this.portOf(to, from, last)];
    const claims = ports.map(({ item, axis: along, sign }) => ({
      cell: this.cellAt(grid.x[item], grid.y[item]),
      bits: RUN[along] << (sign > 0 ? 2 : 0),
    }));
    const at = { x: grid.x[from], y: grid.y[from] };
    for (const along of [axis, across]) {
      while (at[along] !== grid[along][to]) {
        at[along] += Math.sign(grid[along][to] - at[along]);
        const item = grid.itemAt(at.x, at.y);
        if (item === to) break;
        const claim = {
          cell: this.cellAt(at.x, at.y),
          bits: at[along] === grid[along][to] ? BEND : RUN[along],
        };
        if (item !== FREE || taken[claim.cell] & claim.bits) return undefined;
        claims.push(claim);
      }
    }
    if (claims.some(({ cell, bits }) => taken[cell] & bits)) return undefined;
    for (const { cell, bits } of claims) taken[cell] |= bits;
    for (const port of ports) port.aside = 0;
    return { link, ports, tracks: [] };
  }

  /** One track joins nodes beside the same channel, and two join any others. */
  inChannels(link: LevelEdge): ChannelRoute {
    const { grid } = this;
    const { from, to } = link;
    const apart = (axis: Axis): number => Math.abs(grid[axis][from] - grid[axis][to]);
    const [near, far] = apart('x') < apart('y') ? AXES : AXES.toReversed();
    const isBeside = apart(near) <= 1;
    const ports: ChannelRoute['ports'] = [
      this.portOf(from, to, near),
      this.portOf(to, from, isBeside ? near : far),
    ];
    const [first, second] = ports.map(({ item, axis, sign }) => grid[axis][item] + Math.max(0, sign));
    const middle = (item: number, axis: Axis): number => 2 * grid[axis][item] + 1;
    const tracks = isBeside
      ? [trackOf(near, first, middle(from, far), middle(to, far))]
      : [
          trackOf(near, first, middle(from, far), 2 * second),
          trackOf(far, second, 2 * first, middle(to, near)),
        ];
    return { link, ports, tracks };
  }

  private portOf(item: number, other: number, axis: Axis): Port {
    const [along, across] = [this.grid[axis], this.grid[otherAxis(axis)]];
    const sign = Math.sign(along[other] - along[item]) || 1;
    return { item, axis, sign, aside: across[other] - across[item], at: 0 };
  }

  private cellAt(x: number, y: number): number {
    const { left, top, right } = this.grid;
    return (y - top) * (right - left) + x - left;
  }
}

function trackOf(axis: Axis, channel: number, from: number, to: number): Track {
  return { axis, channel, low: Math.min(from, to), high: Math.max(from, to), at: 0 };
}
