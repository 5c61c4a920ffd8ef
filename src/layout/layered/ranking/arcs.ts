/** Asks that `head` be at least `length` layers below `tail`, and with force `weight` that it be no further. */
export interface Arc {
  tail: number;
  head: number;
  length: number;
  weight: number;
}

/** The arcs at vertex v are `arcAt[start[v]]` up to `arcAt[start[v + 1]]`, in the order given. */
export interface Incidence {
  start: Int32Array;
  arcAt: Int32Array;
}

export function incidenceOf(count: number, arcs: readonly Pick<Arc, 'tail' | 'head'>[]): Incidence {
  const start = new Int32Array(count + 1);
  for (const { tail, head } of arcs) {
    start[tail + 1]++;
    start[head + 1]++;
  }
  for (let v = 0; v < count; v++) start[v + 1] += start[v];
  const filled = start.slice();
  const arcAt = new Int32Array(2 * arcs.length);
  arcs.forEach(({ tail, head }, arc) => {
    arcAt[filled[tail]++] = arc;
    arcAt[filled[head]++] = arc;
  });
  return { start, arcAt };
}
