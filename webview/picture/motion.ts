import type { Drawn, Item } from '../scene/item';
import { morph } from '../scene/shapes';

export function easeOut(fraction: number): number {
  return 1 - (1 - Math.min(1, Math.max(0, fraction))) ** 3;
}

const FIRST_STEP_MS = 16;
/** A late frame slows a glide down rather than skips it, so that the eye can still follow. */
const LONGEST_STEP_MS = 60;

interface Glide {
  at: (fraction: number) => Drawn;
  elapsed: number;
  duration: number;
}

/** Where the pointer holds items, given what the engine has made of the gesture so far. */
export type Hold = () => ReadonlyMap<Item, Drawn>;

/** Decides what each item looks like at each moment: held by the pointer, gliding, or at rest. */
export class Motion {
  held: ReadonlyMap<Item, Drawn> = new Map();
  private readonly glides = new Map<Item, Glide>();
  private lastFrame: number | undefined;
  private touched = new Set<Item>();

  get moving(): boolean {
    return this.glides.size > 0;
  }

  /** Brings an item from where it is shown to where the engine has it. */
  settle(item: Item, duration: number): void {
    if (this.held.has(item)) return;
    if (duration > 0 && item.shown !== item.data) {
      this.glides.set(item, { at: morph(item.shown, item.data), elapsed: 0, duration });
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
    const step = Math.min(now - (this.lastFrame ?? now - FIRST_STEP_MS), LONGEST_STEP_MS);
    for (const [item, glide] of this.glides) {
      glide.elapsed += step;
      const gone = easeOut(glide.elapsed / glide.duration);
      this.show(item, gone < 1 ? glide.at(gone) : item.data);
      if (gone === 1) this.glides.delete(item);
    }
    this.lastFrame = this.moving ? now : undefined;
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
