import type { SourceRange } from '../../model/source';

/** Carries places between an earlier text and the present one, by what the two have in common at either end. */
export class TextShift {
  private readonly changeStart: number;
  /** In the earlier text. */
  private readonly changeEnd: number;
  private readonly growth: number;

  constructor(earlier: string, present: string) {
    const shortest = Math.min(earlier.length, present.length);
    let [head, tail] = [earlier === present ? shortest : 0, 0];
    while (head < shortest && earlier[head] === present[head]) head++;
    while (head + tail < shortest && earlier.at(-1 - tail) === present.at(-1 - tail)) tail++;
    this.changeStart = head;
    this.changeEnd = earlier.length - tail;
    this.growth = present.length - earlier.length;
  }

  /** Undefined for a place in what has changed. */
  toEarlier(offset: number): number | undefined {
    if (offset < this.changeStart) return offset;
    return offset - this.growth > this.changeEnd ? offset - this.growth : undefined;
  }

  /** Of a range that reaches into what has changed, the part that is left. */
  toPresent({ start, end }: SourceRange): SourceRange | undefined {
    const { changeStart, changeEnd, growth } = this;
    const from = start < changeStart ? start : Math.max(start, changeEnd) + growth;
    const to = end > changeEnd ? end + growth : Math.min(end, changeStart);
    return from < to ? { start: from, end: to } : undefined;
  }
}
