import fc from 'fast-check';
import assert from 'node:assert/strict';
import { withoutCycles } from '../../src/graph/acyclic-subgraph';

function reaches(arcs: number[][], start: number, goal: number) {
  const seen = new Set([start]);
  for (const node of seen) for (const [from, to] of arcs) if (from === node) seen.add(to);
  return seen.has(goal);
}

describe('withoutCycles', () => {
  it('leaves no cycle, and drops only arcs that would close one', () => {
    const arc = fc.tuple(fc.nat(7), fc.nat(7)).filter(([from, to]) => from !== to);
    fc.assert(
      fc.property(fc.array(arc, { maxLength: 20 }), (arcs) => {
        const kept = withoutCycles(
          8,
          arcs.map(([tail, head]) => ({ tail, head })),
        ).map(({ tail, head }) => [tail, head]);
        for (const [from, to] of arcs) {
          assert.equal(reaches(kept, to, from), !kept.some(([a, b]) => a === from && b === to));
        }
      }),
      { seed: 1 },
    );
  });
});
