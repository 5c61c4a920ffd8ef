import { withRoom } from './constraints';

/** A set of small whole numbers that is emptied at the cost of its content. */
export class IndexSet {
  private members: number[] = [];
  private present: Uint8Array = new Uint8Array(0);

  get size(): number {
    return this.members.length;
  }

  has(index: number): boolean {
    return index < this.present.length && this.present[index] === 1;
  }

  /** Returns whether it is new. */
  add(index: number): boolean {
    if (index >= this.present.length) this.present = withRoom(this.present, index);
    if (this.present[index] === 1) return false;
    this.present[index] = 1;
    this.members.push(index);
    return true;
  }

  /** Empties the set and returns what it held, in the order added. */
  take(): number[] {
    const taken = this.members;
    for (let i = 0; i < taken.length; i++) this.present[taken[i]] = 0;
    this.members = [];
    return taken;
  }
}
