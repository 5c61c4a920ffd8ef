// Squarified treemaps, after Bruls, Huizing and van Wijk.
import { boundsOf, boxOf, type Box, type Size } from '../model/geometry';

/** Tiles that lie side by side along the top or the left of the room that earlier strips have left. */
export interface Strip {
  items: number[];
  isColumn: boolean;
}

/** A strip takes the next largest tile for as long as that makes its worst tile more like a square. */
export function stripsFor(weights: readonly number[], room: Size): Strip[] {
  const order = [...weights.keys()].sort((a, b) => weights[b] - weights[a]);
  const unit = (room.width * room.height) / weights.reduce((sum, weight) => sum + weight, 0);
  const areaAt = (place: number): number => weights[order[place]] * unit;
  const strips: Strip[] = [];
  let { width, height } = room;
  for (let first = 0; first < order.length;) {
    const side = Math.min(width, height);
    const worst = (area: number, last: number): number =>
      Math.max((areaAt(first) * side ** 2) / area ** 2, area ** 2 / (areaAt(last) * side ** 2));
    let [end, area] = [first + 1, areaAt(first)];
    while (end < order.length && worst(area + areaAt(end), end) <= worst(area, end - 1))
      area += areaAt(end++);
    const isColumn = width > height * (1 + 1e-9);
    strips.push({ items: order.slice(first, end), isColumn });
    if (isColumn) width -= area / side;
    else height -= area / side;
    first = end;
  }
  return strips;
}

/** Boxes that fill the room, with areas in proportion to the weights. */
export function tilesOf(strips: readonly Strip[], weights: readonly number[], room: Box): Box[] {
  const totals = strips.map(({ items }) => items.reduce((sum, item) => sum + weights[item], 0));
  // Summed from the smallest, since what is left after subtracting large weights would be rounding alone.
  const rests = [...totals];
  for (let i = rests.length - 2; i >= 0; i--) rests[i] += rests[i + 1];
  const tiles: Box[] = [];
  const free = boundsOf(room);
  strips.forEach(({ items, isColumn }, i) => {
    const [near, far, from, to] = isColumn
      ? (['left', 'right', 'top', 'bottom'] as const)
      : (['top', 'bottom', 'left', 'right'] as const);
    const border = free[near] + ((free[far] - free[near]) * totals[i]) / rests[i];
    let at = free[from];
    for (const item of items) {
      const next = at + ((free[to] - free[from]) * weights[item]) / totals[i];
      tiles[item] = boxOf({ ...free, [far]: border, [from]: at, [to]: next });
      at = next;
    }
    free[near] = border;
  });
  return tiles;
}
