import assert from 'node:assert/strict';
import { Random } from '../../src/model/random';
import { projectOntoChain } from '../../src/solver/pool-adjacent-violators';
import { Solver } from '../../src/solver/solver';

describe('a chain of variables', () => {
  it('stands where the general solver puts it', () => {
    const random = new Random(3);
    for (let size = 0; size < 60; size++) {
      const some = (value: () => number) => Array.from({ length: size }, value);
      const desired = some(() => 300 * random.next());
      const weights = some(() => 10 ** (4 * random.next() - 2));
      const gaps = some(() => (random.next() < 0.1 ? -Infinity : 20 * random.next()));
      const solver = new Solver();
      desired.forEach((x, i) => {
        solver.addVariable(x, weights[i]);
        if (i > 0 && gaps[i] > -Infinity) solver.addConstraint(i - 1, i, gaps[i]);
      });
      solver.solve();
      projectOntoChain(desired, weights, gaps).forEach((x, i) =>
        assert.ok(Math.abs(x - solver.position(i)) < 1e-6),
      );
    }
  });
});
