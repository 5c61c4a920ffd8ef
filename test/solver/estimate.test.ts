import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Solver } from '../../src/solver/solver';

function solverOf(desired, constraints) {
  const solver = new Solver();
  for (const value of desired) solver.addVariable(value);
  for (const [left, right, gap, exact] of constraints) solver.addConstraint(left, right, gap, exact);
  return solver;
}

describe("the solver's estimate", () => {
  it('meets all constraints that form no cycle, with variables tied in pairs', () => {
    const desired = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 24, maxLength: 24 });
    const arcs = fc.array(fc.tuple(fc.nat(23), fc.nat(23), fc.integer({ min: -5, max: 20 })), {
      minLength: 30,
      maxLength: 80,
    });
    fc.assert(
      fc.property(desired, arcs, (values, triples) => {
        const ties = [0, 2, 4, 6].map((first) => [first + 1, first, 3, true] as const);
        const rest = triples.filter(([left, right]) => left >> 1 < right >> 1);
        const at = solverOf(values, [...ties, ...rest]).estimate();
        for (const [left, right, gap] of ties) assert.ok(Math.abs(at[right] - at[left] - gap) < 1e-6);
        for (const [left, right, gap] of rest) assert.ok(at[right] - at[left] > gap - 1e-6);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('is the exact solution given enough work, and leaves a solve able to finish what it began', () => {
    const arcs = fc.array(fc.tuple(fc.nat(23), fc.nat(23), fc.nat(20)), { minLength: 60, maxLength: 90 });
    fc.assert(
      fc.property(arcs, (triples) => {
        const desired = Array.from({ length: 24 }, (_, i) => (i * 7) % 11);
        const [exact, patient, hasty] = [0, 1, 2].map(() =>
          solverOf(
            desired,
            triples.filter(([a, b]) => a < b),
          ),
        );
        exact.solve();
        hasty.estimate(1);
        hasty.solve();
        patient.estimate(1e9).forEach((position, i) => {
          assert.equal(position, exact.position(i));
          assert.ok(Math.abs(hasty.position(i) - position) < 1e-5);
        });
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('is the optimum for a row, and leaves alone what is free', () => {
    const row = [
      [0, 1, 10],
      [1, 2, 10],
    ];
    assert.deepEqual([...solverOf([0, 0, 0, 7], row).estimate()], [-10, 0, 10, 7]);
  });

  it('lets one constraint of a contradiction give way, and meets those beyond it', () => {
    const constraints = [
      [0, 1, 10],
      [1, 2, 10],
      [2, 0, 10],
      [2, 3, 10],
    ];
    const at = solverOf([0, 1, 2, 0], constraints).estimate();
    const isMet = constraints.map(([left, right, gap]) => at[right] - at[left] > gap - 1e-6);
    assert.deepEqual([isMet.filter(Boolean).length, isMet[3]], [3, true]);
  });
});
