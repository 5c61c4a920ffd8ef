// Isotonic regression by the pool-adjacent-violators algorithm.

/**
 * The solver's problem where each constraint joins a variable to the one before it. Then blocks are runs, and one pass
 * that pools neighbouring runs finds the exact optimum in linear time.
 */
export class PoolAdjacentViolators {
  /** Where each variable would stand if its part of the chain were pushed together at 0. */
  private readonly offset: Float64Array;
  /** The stack of runs: the first variable, the weight and the position of each. */
  private readonly first: Int32Array;
  private readonly weight: Float64Array;
  private readonly position: Float64Array;

  /** Variable i is at least `gaps[i]` beyond the one before. With -Infinity, and at 0, a new part begins. */
  constructor(private readonly gaps: ArrayLike<number>) {
    const count = gaps.length;
    this.offset = new Float64Array(count);
    this.first = new Int32Array(count);
    this.weight = new Float64Array(count);
    this.position = new Float64Array(count);
    for (let i = 1; i < count; i++) if (gaps[i] !== -Infinity) this.offset[i] = this.offset[i - 1] + gaps[i];
  }

  /** Replaces the desired positions in `x` by the nearest that keep the gaps. */
  project(x: Float64Array, weights: ArrayLike<number>): void {
    const { gaps, offset, first, weight, position } = this;
    let top = -1;
    for (let i = 0; i < x.length; i++) {
      first[++top] = i;
      weight[top] = weights[i];
      position[top] = x[i] - offset[i];
      for (; top > 0 && position[top - 1] > position[top] && gaps[first[top]] !== -Infinity; top--) {
        weight[top - 1] += weight[top];
        position[top - 1] += ((position[top] - position[top - 1]) * weight[top]) / weight[top - 1];
      }
    }
    for (let i = x.length - 1; i >= 0; i--) {
      if (i < first[top]) top--;
      x[i] = position[top] + offset[i];
    }
  }
}

/** For one use: the positions nearest to `desired` that keep the gaps. */
export function projectOntoChain(
  desired: ArrayLike<number>,
  weights: ArrayLike<number>,
  gaps: ArrayLike<number>,
): Float64Array {
  const x = new Float64Array(desired);
  new PoolAdjacentViolators(gaps).project(x, weights);
  return x;
}
