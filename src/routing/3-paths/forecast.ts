import type { Diagram } from '../../model/diagram';
import { distance } from '../../model/geometry';

/** The forecast waits for this share of the limit to be spent, as the first few edges tell little. */
const SAMPLE = 0.05;

/** Foresees whether the cost of routing a list of edges will pass a limit, if it goes on following their lengths. */
export class Forecast {
  private readonly lengthFrom: Float64Array;
  private start: { edge: number; cost: number } | undefined;

  constructor(
    { nodes, edges: all }: Diagram,
    edges: readonly number[],
    private readonly limit: number,
  ) {
    this.lengthFrom = new Float64Array(edges.length + 1);
    for (let i = edges.length - 1; i >= 0; i--) {
      const { source, target } = all[edges[i]];
      this.lengthFrom[i] = this.lengthFrom[i + 1] + distance(nodes[source], nodes[target]);
    }
  }

  /** `cost` is the total before the edge at that place in the list. The forecast counts from its first call. */
  isExcessive(edge: number, cost: number): boolean {
    const start = (this.start ??= { edge, cost });
    const [spent, whole] = [cost - start.cost, this.lengthFrom[start.edge]];
    return spent > SAMPLE * this.limit && spent * whole > this.limit * (whole - this.lengthFrom[edge]);
  }
}
