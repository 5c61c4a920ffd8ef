import type { Point, Size } from '../model/geometry';
import type { ArrayPacking } from '../model/packing';

export interface ArrayItem extends Size {
  sortKey?: number;
}

const SHARES = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

/** The top left corner of each box, in a table whose rows and columns are as large as their largest. */
export function packArray(items: readonly ArrayItem[], packing: ArrayPacking, gap: number): Point[] {
  const { byColumns, order, align = 'center', verticalAlign = 'middle' } = packing;
  const count = Math.min(items.length, packing.count ?? Math.ceil(Math.sqrt(items.length)));
  const keyOf = ({ width, height, sortKey = 0 }: ArrayItem): number =>
    order === 'source' ? 0 : order === 'key' ? sortKey : -Math.round(width + height);
  const cells = [...items.keys()]
    .sort((a, b) => keyOf(items[a]) - keyOf(items[b]))
    .map((item, place) => {
      const [line, within] = [Math.floor(place / count), place % count];
      return byColumns ? { item, column: line, row: within } : { item, column: within, row: line };
    });
  const [widths, heights]: number[][] = [[], []];
  for (const { item, column, row } of cells) {
    widths[column] = Math.max(widths[column] ?? 0, items[item].width);
    heights[row] = Math.max(heights[row] ?? 0, items[item].height);
  }
  const [lefts, tops] = [startsOf(widths, gap), startsOf(heights, gap)];
  return cells
    .sort((a, b) => a.item - b.item)
    .map(({ item, column, row }) => ({
      x: lefts[column] + SHARES[align] * (widths[column] - items[item].width),
      y: tops[row] + SHARES[verticalAlign] * (heights[row] - items[item].height),
    }));
}

function startsOf(lengths: readonly number[], gap: number): number[] {
  const starts = [0];
  lengths.forEach((length, i) => starts.push(starts[i] + length + gap));
  return starts;
}
