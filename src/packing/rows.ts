import type { Point, Size } from '../model/geometry';

const WIDTHS_TRIED = 48;
/** A single row reads best, so it stands until wrapping shows the picture this much larger. */
const SINGLE_ROW_BIAS = 1.35;
/** A row this short fits any panel, so it is never wrapped. */
const SHORT_ROW = 700;

interface Tiling extends Size {
  corners: Point[];
}

/** The top left corner of each rectangle, in rows like words on a page. The rows' width suits the aspect ratio. */
export function packRows(sizes: readonly Size[], aspectRatio: number, gap: number): Point[] {
  const frameWidth = ({ width, height }: Size): number => Math.max(width, height * aspectRatio);
  const widest = sizes.reduce((most, size) => Math.max(most, size.width), 1);
  let best = tile(sizes, Infinity, gap);
  const longest = best.width;
  if (longest <= SHORT_ROW) return best.corners;
  let bestCost = frameWidth(best) / SINGLE_ROW_BIAS;
  for (let i = 0; i < WIDTHS_TRIED; i++) {
    const tiling = tile(sizes, longest * (widest / longest) ** ((i + 1) / WIDTHS_TRIED), gap);
    if (frameWidth(tiling) < bestCost) [best, bestCost] = [tiling, frameWidth(tiling)];
  }
  return best.corners;
}

function tile(sizes: readonly Size[], rowWidth: number, gap: number): Tiling {
  const tiling: Tiling = { corners: [], width: 0, height: 0 };
  let [x, y] = [0, 0];
  for (const { width, height } of sizes) {
    if (x > 0 && x + width > rowWidth + 1e-6) [x, y] = [0, tiling.height + gap];
    tiling.corners.push({ x, y });
    tiling.width = Math.max(tiling.width, x + width);
    tiling.height = Math.max(tiling.height, y + height);
    x += width + gap;
  }
  return tiling;
}

/** The same down columns. */
export function packColumns(sizes: readonly Size[], aspectRatio: number, gap: number): Point[] {
  const turned = sizes.map(({ width, height }) => ({ width: height, height: width }));
  return packRows(turned, 1 / aspectRatio, gap).map(({ x, y }) => ({ x: y, y: x }));
}
