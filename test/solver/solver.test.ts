import assert from 'node:assert/strict';
// @ts-expect-error quadprog has no types
import { solveQP } from 'quadprog';
import { Random } from '../../src/model/random';
import { minimiseQuadratic } from '../../src/solver/quadratic';
import { Solver } from '../../src/solver/solver';

interface Rule {
  left: number;
  right: number;
  gap: number;
  equality: boolean;
}

/** Feasible by construction: every rule holds at a hidden point. Equalities form a forest, as the oracle demands. */
function randomProblem(random: Random, size: number) {
  const hidden = Array.from({ length: size }, () => random.next() * 100);
  const rules: Rule[] = [];
  for (let right = 1; right < size; right++) {
    const left = random.below(right);
    if (random.next() < 0.15) rules.push({ left, right, gap: hidden[right] - hidden[left], equality: true });
  }
  for (let i = random.below(4 * size); i >= 0; i--) {
    const [left, right] = [random.below(size), random.below(size)];
    const gap = hidden[right] - hidden[left] - 0.01 - random.next() * 20;
    if (left !== right) rules.push({ left, right, gap, equality: false });
  }
  const desired = hidden.map(() => random.next() * 100);
  return { rules, desired, weights: hidden.map(() => 10 ** (random.next() * 3 - 1)) };
}

/** Goldfarb and Idnani's dense method; its arrays count from 1. */
function oracle(matrix: number[][], linear: number[], rules: Rule[]): number[] {
  const never = { left: 0, right: 1, gap: -1e9, equality: false };
  const sorted = [...rules.filter((rule) => rule.equality), ...rules.filter((rule) => !rule.equality), never];
  const columns = linear.map((_, v) => [
    0,
    ...sorted.map((rule) => +(rule.right === v) - +(rule.left === v)),
  ]);
  const result = solveQP(
    [[], ...matrix.map((row) => [0, ...row])],
    [0, ...linear],
    [[], ...columns],
    [0, ...sorted.map((rule) => rule.gap)],
    sorted.filter((rule) => rule.equality).length,
  );
  assert.equal(result.message, '');
  return result.solution.slice(1);
}

function assertOptimal(solver: Solver, { desired, weights, rules }: ReturnType<typeof randomProblem>) {
  const matrix = weights.map((weight, i) => weights.map((_, j) => (i === j ? weight : 0)));
  const linear = weights.map((weight, i) => weight * desired[i]);
  oracle(matrix, linear, rules).forEach((expected, v) => {
    assert.ok(Math.abs(solver.position(v) - expected) < 1e-6, `${solver.position(v)} is not ${expected}`);
  });
}

function solverFor({ desired, weights, rules }: ReturnType<typeof randomProblem>) {
  const solver = new Solver();
  desired.forEach((at, v) => solver.addVariable(at, weights[v]));
  for (const rule of rules) solver.addConstraint(rule.left, rule.right, rule.gap, rule.equality);
  return solver;
}

describe('the solver', () => {
  it('finds the optimum of an independent solver from a cold start', () => {
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(new Random(seed), 2 + (seed % 40));
      const solver = solverFor(problem);
      solver.solve();
      assert.deepEqual(solver.contradictions, []);
      assertOptimal(solver, problem);
    }
  });

  it('finds it again, warm, after wishes, weights, gaps and constraints change', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const problem = randomProblem(random, 5 + (seed % 25));
      const solver = solverFor({ ...problem, rules: [] });
      const ids = new Map<Rule, number>();
      for (let frame = 0; frame < 10; frame++) {
        const v = random.below(problem.desired.length);
        solver.setDesired(v, (problem.desired[v] = random.next() * 300 - 100));
        solver.setWeight(v, (problem.weights[v] = 0.1 + random.next() * 100));
        for (const rule of problem.rules) {
          const id = ids.get(rule);
          const dice = random.next();
          if (id === undefined) {
            if (dice < 0.6)
              ids.set(rule, solver.addConstraint(rule.left, rule.right, rule.gap, rule.equality));
          } else if (dice < 0.1 && ids.delete(rule)) solver.removeConstraint(id);
          else if (dice < 0.2 && !rule.equality) solver.setGap(id, (rule.gap -= random.next()));
        }
        solver.solve();
        assertOptimal(solver, { ...problem, rules: [...ids.keys()] });
      }
    }
  });

  it('drops and reports the latest constraint of a contradictory cycle, and takes it back when it can hold', () => {
    const solver = new Solver();
    const [a, b, c] = [0, 0, 0].map((at) => solver.addVariable(at));
    const ids = [
      solver.addConstraint(a, b, 1),
      solver.addConstraint(b, c, 1),
      solver.addConstraint(c, a, 10),
    ];
    solver.solve();
    assert.deepEqual(
      solver.contradictions.map(({ dropped, cycle }) => [dropped, cycle.toSorted()]),
      [[ids[2], ids]],
    );
    assert.deepEqual([solver.position(a), solver.position(b), solver.position(c)], [-1, 0, 1]);
    solver.removeConstraint(ids[0]);
    solver.solve();
    assert.deepEqual(solver.contradictions, []);
    assert.ok(solver.position(a) - solver.position(c) >= 10 - 1e-9);
  });

  it('satisfies all that it keeps of arbitrary, degenerate constraints', () => {
    let contradictions = 0;
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const size = 1 + random.below(25);
      const rules = Array.from({ length: 3 * size }, () => ({
        left: random.below(size),
        right: random.below(size),
        gap: random.below(5) - 2,
        equality: random.next() < 0.1,
      }));
      const solver = solverFor({ rules, desired: Array(size).fill(0), weights: Array(size).fill(1) });
      solver.solve();
      contradictions += solver.contradictions.length;
      rules.forEach((rule, id) => {
        const slack = solver.position(rule.right) - solver.position(rule.left) - rule.gap;
        assert.ok(solver.isDropped(id) || (rule.equality ? Math.abs(slack) < 1e-6 : slack > -1e-6));
      });
    }
    assert.ok(contradictions > 0);
  });

  it('looks only at the blocks that a change touches', () => {
    const solver = new Solver();
    for (let v = 0; v < 1000; v++) solver.addVariable(10 * v);
    for (let v = 1; v < 1000; v++) solver.addConstraint(v - 1, v, 8);
    solver.solve();
    solver.takeMoved();
    solver.setDesired(500, 5003);
    solver.solve();
    assert.deepEqual(solver.takeMoved().toSorted(), [500, 501]);
  });

  it('solves a chain too long for any recursion', () => {
    const solver = new Solver();
    for (let v = 0; v <= 100_000; v++) solver.addVariable(0);
    for (let v = 1; v <= 100_000; v++) solver.addConstraint(v - 1, v, 1);
    solver.solve();
    assert.ok(Math.abs(solver.position(0) + 50_000) < 1e-6);
  });

  it('refuses numbers that are not finite', () => {
    assert.throws(() => new Solver().addVariable(NaN), RangeError);
    assert.throws(() => new Solver().addVariable(0, 0), RangeError);
  });
});

describe('gradient projection', () => {
  it('reaches the optimum of a quadratic that couples its variables', () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const problem = randomProblem(random, 12);
      const matrix = problem.desired.map((_, i) => problem.desired.map((__, j) => +(i === j)));
      for (let spring = 0; spring < 20; spring++) {
        const [i, j, stiffness] = [random.below(12), random.below(12), random.next() * 5];
        matrix[i][i] += stiffness;
        matrix[j][j] += stiffness;
        matrix[i][j] -= stiffness;
        matrix[j][i] -= stiffness;
      }
      const x = new Float64Array(12);
      const f = {
        multiply: (at: Float64Array, result: Float64Array) =>
          result.set(matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * at[j], 0))),
        linear: Float64Array.from(problem.desired),
        diagonal: Float64Array.from(matrix, (row, i) => row[i]),
      };
      minimiseQuadratic(solverFor(problem), f, x, { maxSteps: 2000, tolerance: 1e-9 });
      oracle(matrix, problem.desired, problem.rules).forEach((expected, v) => {
        assert.ok(Math.abs(x[v] - expected) < 1e-4, `${x[v]} is not ${expected}`);
      });
    }
  });
});
