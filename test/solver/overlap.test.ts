import assert from 'node:assert/strict';
import { boxesOverlap } from '../../src/model/geometry';
import { Random } from '../../src/model/random';
import { removeOverlaps } from '../../src/solver/overlap';

describe('overlap removal', () => {
  it('moves two boxes equally, along the axis where they overlap less', () => {
    const boxes = [0, 8].map((x) => ({ x, y: 0, width: 10, height: 10 }));
    removeOverlaps(boxes, 2);
    assert.deepEqual(
      boxes.map(({ x, y }) => [x, y]),
      [
        [-2, 0],
        [10, 0],
      ],
    );
  });

  it('clears every overlap, from loose scatters to heaps on one point, and then changes nothing', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const spread = (seed % 6) * 100;
      const boxes = Array.from({ length: 80 }, () => ({
        x: random.below(spread),
        y: random.below(spread),
        width: random.below(60),
        height: random.below(40),
      }));
      removeOverlaps(boxes, 4);
      boxes.forEach((a, i) => boxes.slice(0, i).forEach((b) => assert.ok(!boxesOverlap(a, b, 3.99))));
      const cleared = structuredClone(boxes);
      removeOverlaps(boxes, 3.9);
      assert.deepEqual(boxes, cleared);
    }
  });
});
