import type { Point } from '../../../../../model/geometry';
import { isInsideOutline } from '../../../../../model/outline';
import { withoutStraightPoints } from '../../../../../model/vector';
import { cutRoute } from '../../../../../routing/2-ends/ends';
import { fromSource, gapBetween, type EdgePath, type LayerGrid, type PathEnd } from '../../grid';
import { stemsOf, type Stems } from './1-stems';
import { NUDGE, sortBars, stackBars, wayOf, type Crossbar } from './2-crossbars';
import { addDoglegs } from './3-doglegs';

/** Tracks lie this far apart, or closer in a crowded gap. */
const PITCH = 8;
const LEAST_PITCH = 1.5;
const COMFORTABLE_TRACKS = 6;
/** The pitch falls with this power of the count beyond that. */
const CROWDING = 0.7;
/** Between the tracks and a row of nodes, for an arrowhead; and between them and a row of labels. */
const NODE_MARGIN = 16;
const LABEL_MARGIN = 5;

/** Orthogonal edges, as far as they can be known from x alone. */
export interface Tracks {
  stems: Stems;
  /** For each path, in each gap that it spans. */
  bars: Map<EdgePath, Crossbar[]>;
  /** For the gap below each row: its tracks, and the height that they need. */
  counts: number[];
  heights: number[];
}

export function planTracks(grid: LayerGrid): Tracks {
  const stems = stemsOf(grid);
  const gaps = grid.rows.map((): Crossbar[] => []);
  const bars = new Map<EdgePath, Crossbar[]>();
  for (const [path, list] of stems) {
    const own = list.slice(1).map((lower, i) => ({ upper: list[i], lower, track: 0, next: undefined }));
    bars.set(path, own);
    if (grid.diagram.edges[path.connection.edge].spec.invisible) continue;
    own.forEach((bar, i) => bar.upper !== bar.lower && gaps[path.slots[i].row.index].push(bar));
  }
  gaps.forEach(nudgeApart);
  const uprights = uprightsOf(grid, stems);
  const counts = gaps.map((gap, row) => addDoglegs(gap, uprights[row], stackBars(sortBars(gap))));
  const heights = counts.map((count, row) => {
    const pitch = Math.max(LEAST_PITCH, PITCH * Math.min(1, (COMFORTABLE_TRACKS / count) ** CROWDING));
    return count === 0 ? 0 : marginOf(grid, row) + pitch * (count - 1) + marginOf(grid, row + 1);
  });
  return { stems, bars, counts, heights };
}

function marginOf({ rows }: LayerGrid, row: number): number {
  return rows[row].isBetween ? LABEL_MARGIN : NODE_MARGIN;
}

/** Bars that go right lie above those that go left, so a stem down from one must not meet a stem down to the other. */
function nudgeApart(bars: readonly Crossbar[]): void {
  const stems = bars
    .flatMap((bar) =>
      [bar.upper, bar.lower].map((stem) => ({
        stem,
        isLong: (stem === bar.lower) === wayOf(bar) > 0,
        isUpper: stem === bar.upper,
      })),
    )
    .sort((a, b) => a.stem.x - b.stem.x);
  for (let i = 1; i < stems.length; i++) {
    const [left, right] = [stems[i - 1], stems[i]];
    const shortfall = NUDGE - (right.stem.x - left.stem.x);
    if (shortfall <= 0 || !left.isLong || !right.isLong || left.isUpper === right.isUpper) continue;
    const roomLeft = left.stem.isFixed ? 0 : left.stem.x - (stems[i - 2]?.stem.x ?? -Infinity);
    const roomRight = right.stem.isFixed ? 0 : (stems[i + 1]?.stem.x ?? Infinity) - right.stem.x;
    left.stem.x -= Math.min(shortfall / 2, roomLeft / 3);
    right.stem.x += Math.min(shortfall / 2, roomRight / 3);
  }
}

/** The x of all that runs down each gap: edges, and the sides of groups. */
function uprightsOf({ rows, sidesOf }: LayerGrid, stems: Stems): number[][] {
  const uprights = rows.map((): number[] => []);
  for (const [{ slots }, list] of stems)
    for (let i = 1; i < list.length; i++) uprights[slots[i - 1].row.index].push(list[i - 1].x, list[i].x);
  for (const { left, right } of sidesOf.values())
    for (const { x, row } of [...left, ...right]) uprights[row.index].push(x);
  return uprights;
}

export function routeOnTracks(grid: LayerGrid, tracks: Tracks): void {
  for (const [path, bars] of tracks.bars) {
    const points = leadIn(grid, path.upper, bars[0].upper.x);
    bars.forEach((first, i) => {
      for (let bar: Crossbar | undefined = first; bar; bar = bar.next) {
        const y = trackY(grid, tracks, path.slots[i].row.index, bar.track);
        points.push({ x: bar.upper.x, y }, { x: bar.lower.x, y });
      }
    });
    points.push(...leadIn(grid, path.lower, points[points.length - 1].x).reverse());
    const edge = grid.diagram.edges[path.connection.edge];
    grid.guides.set(
      edge,
      cutRoute(grid.diagram, edge, {
        curve: 'polyline',
        points: fromSource(grid, path, withoutStraightPoints(points)),
      }),
    );
  }
}

function trackY(grid: LayerGrid, { counts }: Tracks, index: number, track: number): number {
  const row = grid.rows[index];
  const gap = gapBetween(row, grid.rows[index + 1]);
  const top = Math.min(marginOf(grid, index), gap / 2);
  const room = Math.max(0, gap - top - marginOf(grid, index + 1));
  const pitch = Math.min(PITCH, room / Math.max(1, counts[index] - 1));
  return row.y + row.below + top + room / 2 + pitch * (track - Math.max(0, counts[index] - 1) / 2);
}

/** From the node out to the stem at `x`. */
function leadIn({ diagram, frame }: LayerGrid, { slot, exit, way, lane }: PathEnd, x: number): Point[] {
  const node = diagram.nodes[slot.item];
  const { y } = slot.row;
  if (!exit)
    return isInsideOutline(node, frame.pointOut({ x, y }))
      ? [{ x, y }]
      : [
          { x: slot.x, y },
          { x, y },
        ];
  const port = { x: slot.x + exit.point.x, y: y + exit.point.y };
  if (exit.flank === 0) return [{ x, y: port.y }];
  if (Math.abs(exit.heading?.x ?? 0) > 0.1) return [port, { x, y: port.y }];
  const behind = y - way * (frame.size(node).height / 2 + lane);
  return [port, { x: port.x, y: behind }, { x, y: behind }];
}
