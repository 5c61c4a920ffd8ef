import type { Point } from '../../../../model/geometry';
import type { Row } from '../grid';

/** Where a path passes a level, with the paths next to it there. */
export interface LevelCrossing {
  x: number;
  readonly y: number;
  left?: LevelCrossing;
  right?: LevelCrossing;
}

/** For each line that runs down, where it passes the top and bottom of each row and the middle of each gap. */
export function levelCrossingsOf(
  rows: readonly Row[],
  lines: readonly (readonly Point[])[],
): LevelCrossing[][] {
  const heights = rows.flatMap(({ y, above, below }, i) => {
    const middle = i + 1 < rows.length ? [(y + below + rows[i + 1].y - rows[i + 1].above) / 2] : [];
    return [y - above, ...(above > 0 ? [y, y + below] : []), ...middle];
  });
  const levels = heights.map((): LevelCrossing[] => []);
  const passages = lines.map((line) => {
    const own: LevelCrossing[] = [];
    for (let level = 0; level < heights.length && heights[level] < line[line.length - 1].y; level++) {
      const y = heights[level];
      if (y <= line[0].y) continue;
      const passage = { x: xAt(line, y), y, left: undefined, right: undefined };
      levels[level].push(passage);
      own.push(passage);
    }
    return own;
  });
  for (const level of levels) {
    level.sort((a, b) => a.x - b.x);
    for (let i = 1; i < level.length; i++) {
      level[i].left = level[i - 1];
      level[i - 1].right = level[i];
    }
  }
  return passages;
}

/** Where the line first passes that height; if it does not, its end that is nearer. */
export function xAt(line: readonly Point[], y: number): number {
  for (let i = 1; i < line.length; i++) {
    const a = line[i - 1];
    const b = line[i];
    if (a.y < y !== b.y < y) return a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y);
  }
  const [first, last] = [line[0], line[line.length - 1]];
  return Math.abs(first.y - y) < Math.abs(last.y - y) ? first.x : last.x;
}

/** The greatest x times `side` that the line has between two heights. */
export function furthest(line: readonly Point[], top: number, bottom: number, side: number): number {
  let most = -Infinity;
  for (let i = 1; i < line.length; i++) {
    const a = line[i - 1].y < line[i].y ? line[i - 1] : line[i];
    const b = a === line[i] ? line[i - 1] : line[i];
    if (b.y < top || a.y > bottom) continue;
    const slope = (b.x - a.x) / (b.y - a.y || 1);
    most = Math.max(
      most,
      side * (a.x + slope * Math.max(0, top - a.y)),
      side * (b.x - slope * Math.max(0, b.y - bottom)),
    );
  }
  return most;
}
