import Flatbush from 'flatbush';
import { boundsOfPoints, type Bounds, type Point } from './geometry';
import { pulse } from './pulse';

/** A spatial index over things that do not move. */
export class BoxIndex<T> {
  private readonly tree: Flatbush | undefined;

  constructor(
    private readonly items: readonly T[],
    boundsFor: (item: T) => Bounds,
  ) {
    if (items.length === 0) return;
    this.tree = new Flatbush(items.length);
    for (const item of items) {
      pulse();
      const { left, top, right, bottom } = boundsFor(item);
      this.tree.add(left, top, right, bottom);
    }
    this.tree.finish();
  }

  within({ left, top, right, bottom }: Bounds): T[] {
    pulse();
    return this.tree?.search(left, top, right, bottom).map((index) => this.items[index]) ?? [];
  }

  /** All that a segment may touch, some more than once. A long diagonal is searched in pieces, as its bounds are mostly empty. */
  along(a: Point, b: Point): T[] {
    const pieces = Math.min(64, Math.ceil(Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) / PIECE_LENGTH));
    if (!(pieces > 1)) return this.within(boundsOfPoints([a, b]));
    const at = (piece: number): Point => ({
      x: a.x + ((b.x - a.x) * piece) / pieces,
      y: a.y + ((b.y - a.y) * piece) / pieces,
    });
    return Array.from({ length: pieces }, (_, i) => this.within(boundsOfPoints([at(i), at(i + 1)]))).flat();
  }
}

const PIECE_LENGTH = 200;
