import { NONE } from './problem';

/**
 * The least of a list of values, while ever more is taken off its tails, in amortised constant time.
 *
 * A value that is no less than one to its right can never be the least again. The others rise from left to right,
 * so it is enough to keep the first, and the differences between neighbours.
 */
export class SuffixMinimum {
  least: number = 0;
  private rise: Float64Array = new Float64Array(0);
  private previous: Int32Array = new Int32Array(0);
  /** Leads to the first index from here on that still counts. */
  private successor: Int32Array = new Int32Array(0);

  /** Returns a list to fill with the values before `close`. */
  open(count: number): Float64Array {
    if (this.rise.length < count) {
      this.rise = new Float64Array(2 * count);
      this.previous = new Int32Array(2 * count);
      this.successor = new Int32Array(2 * count);
    }
    return this.rise;
  }

  close(count: number): void {
    const { rise, previous, successor } = this;
    let kept = count - 1;
    let least = rise[kept];
    successor[kept] = kept;
    for (let i = kept - 1; i >= 0; i--) {
      if (rise[i] < least) {
        rise[kept] = least - rise[i];
        previous[kept] = i;
        kept = i;
        least = rise[i];
      }
      successor[i] = kept;
    }
    previous[kept] = NONE;
    this.least = least;
  }

  /** Adds `amount` to the values before `index`, and takes it off the others. */
  tilt(index: number, amount: number): void {
    const { rise, previous, successor } = this;
    let at = index;
    while (successor[at] !== at) at = successor[at] = successor[successor[at]];
    let before = previous[at];
    let difference = (before === NONE ? 0 : rise[at]) - 2 * amount;
    while (before !== NONE && difference <= 0) {
      successor[before] = at;
      if (previous[before] !== NONE) difference += rise[before];
      before = previous[before];
    }
    previous[at] = before;
    rise[at] = difference;
    this.least += before === NONE ? amount + difference : amount;
  }
}
