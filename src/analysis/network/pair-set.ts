const FREE = -1;

/** Pairs of nodes, by open addressing. Rewiring adds and removes many millions, which a `Set` is too slow for. */
export class PairSet {
  /** Two entries for each slot. */
  private readonly slots: Int32Array;
  private readonly mask: number;

  constructor(
    capacity: number,
    private readonly isOrdered: boolean,
  ) {
    this.mask = 2 ** Math.ceil(Math.log2(4 * capacity + 4)) - 1;
    this.slots = new Int32Array(2 * (this.mask + 1)).fill(FREE);
  }

  has(a: number, b: number): boolean {
    return this.slots[2 * this.slotOf(a, b)] !== FREE;
  }

  /** Returns whether it is new. */
  add(a: number, b: number): boolean {
    const at = 2 * this.slotOf(a, b);
    if (this.slots[at] !== FREE) return false;
    const isTurned = !this.isOrdered && a > b;
    this.slots[at] = isTurned ? b : a;
    this.slots[at + 1] = isTurned ? a : b;
    return true;
  }

  /** The pairs behind it move up, so that no search ends at the gap before it reaches them. */
  delete(a: number, b: number): void {
    const { slots, mask } = this;
    let gap = this.slotOf(a, b);
    for (let next = (gap + 1) & mask; slots[2 * next] !== FREE; next = (next + 1) & mask) {
      const home = this.homeOf(slots[2 * next], slots[2 * next + 1]);
      if (((next - home) & mask) < ((next - gap) & mask)) continue;
      slots[2 * gap] = slots[2 * next];
      slots[2 * gap + 1] = slots[2 * next + 1];
      gap = next;
    }
    slots[2 * gap] = FREE;
  }

  private homeOf(a: number, b: number): number {
    const mixed = Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
    return (mixed ^ (mixed >>> 15)) & this.mask;
  }

  /** Where the pair is, or else where it would go. */
  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const isTurned = !this.isOrdered && first > second;
    const a = isTurned ? second : first;
    const b = isTurned ? first : second;
    let slot = this.homeOf(a, b);
    while (slots[2 * slot] !== FREE && (slots[2 * slot] !== a || slots[2 * slot + 1] !== b))
      slot = (slot + 1) & this.mask;
    return slot;
  }
}
