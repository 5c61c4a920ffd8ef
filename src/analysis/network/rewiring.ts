import type { Random } from '../../model/random';
import { PairSet } from './pair-set';

/** A graph without loops and parallel edges, which can be shuffled so that every node keeps its degrees. */
export class SimpleGraph {
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  readonly pairs: PairSet;

  /** Edges with a negative end are dropped too. */
  constructor(
    sources: Int32Array,
    targets: Int32Array,
    private readonly isDirected: boolean,
  ) {
    this.pairs = new PairSet(sources.length, isDirected);
    const kept = Int32Array.from(sources.keys()).filter(
      (i) =>
        sources[i] !== targets[i] &&
        Math.min(sources[i], targets[i]) >= 0 &&
        this.pairs.add(sources[i], targets[i]),
    );
    this.sources = kept.map((i) => sources[i]);
    this.targets = kept.map((i) => targets[i]);
  }

  /**
   * Tries that often to turn a→b and c→d into a→d and c→b. A try that would make a loop or a parallel edge counts
   * too: drawing again would favour the graphs that allow many swaps.
   */
  rewire(tries: number, random: Random): void {
    const { sources, targets, pairs } = this;
    for (let n = 0; n < tries; n++) {
      const i = random.below(sources.length);
      const j = random.below(sources.length);
      if (!this.isDirected && random.next() < 0.5) this.turn(j);
      const a = sources[i];
      const b = targets[i];
      const c = sources[j];
      const d = targets[j];
      if (i === j || a === d || c === b || pairs.has(a, d) || pairs.has(c, b)) continue;
      pairs.delete(a, b);
      pairs.delete(c, d);
      pairs.add(a, d);
      pairs.add(c, b);
      targets[i] = d;
      targets[j] = b;
    }
  }

  private turn(edge: number): void {
    const source = this.sources[edge];
    this.sources[edge] = this.targets[edge];
    this.targets[edge] = source;
  }
}
