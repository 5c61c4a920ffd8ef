import { Signal } from '../signal';
import { isEdge, isNode, type EdgeItem, type Item, type NodeItem } from './item';

/** What the user has picked, in the order of picking. */
export class Selection {
  readonly changed = new Signal();
  private picked = new Set<Item>();

  get size(): number {
    return this.picked.size;
  }

  get items(): Item[] {
    return [...this.picked];
  }

  get nodes(): NodeItem[] {
    return this.items.filter(isNode);
  }

  get edges(): EdgeItem[] {
    return this.items.filter(isEdge);
  }

  get only(): Item | undefined {
    return this.size === 1 ? this.items[0] : undefined;
  }

  has(item: Item): boolean {
    return this.picked.has(item);
  }

  set(items: Iterable<Item>): void {
    this.picked = new Set(items);
    this.changed.emit();
  }

  toggle(item: Item): void {
    if (!this.picked.delete(item)) this.picked.add(item);
    this.changed.emit();
  }
}
