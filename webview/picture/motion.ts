import type { Drawn, Item } from '../scene/item';
import { morph } from '../scene/shapes';

export function easeOut(fraction: number): number {
  return 1 - (1 - Math.min(1, Math.max(0, fraction))) ** 3;
}

interface Glide {
  at: (fraction: number) => Drawn;
  began: number;
  duration: number;
}

/** Where the pointer holds items, given what the engine has made of the gesture so far. */
export type Hold = () => ReadonlyMap<Item, Drawn>;

/** Decides what each item looks like at each moment: held by the pointer, gliding, or at rest. */
export class Motion {
  held: ReadonlyMap<Item, Drawn> = new Map();
  private readonly glides = new Map<Item, Glide>();
  private touched = new Set<Item>();

  get moving(): boolean {
    return this.glides.size > 0;
  }

  /** Brings an item from where it is shown to where the engine has it. */
  settle(item: Item, duration: number): void {
    if (this.held.has(item)) return;
    if (duration > 0 && item.shown !== item.data) {
      this.glides.set(item, { at: morph(item.shown, item.data), began: performance.now(), duration });
    } else {
      this.glides.delete(item);
      this.show(item, item.data);
    }
  }

  /** Returns the items that are held no longer. */
  hold(held: ReadonlyMap<Item, Drawn>): Item[] {
    const released = [...this.held.keys()].filter((item) => !held.has(item));
    this.held = held;
    for (const [item, shown] of held) {
      this.glides.delete(item);
      this.show(item, shown);
    }
    return released;
  }

  advance(now: number): void {
    for (const [item, { at, began, duration }] of this.glides) {
      const gone = easeOut((now - began) / duration);
      this.show(item, gone < 1 ? at(gone) : item.data);
      if (gone === 1) this.glides.delete(item);
    }
  }

  touch(items: Iterable<Item>): void {
    for (const item of items) this.touched.add(item);
  }

  /** The items that look different since the last call. */
  takeTouched(): Set<Item> {
    const touched = this.touched;
    this.touched = new Set();
    return touched;
  }

  private show(item: Item, shown: Drawn): void {
    item.shown = shown as typeof item.shown;
    this.touched.add(item);
  }
}
