import assert from 'node:assert/strict';
import { dotOf, sparseLinks } from '../../../bench/generators';
import { partialGrid } from '../../../bench/suites/orthogonal';
import { bends, crossings, meanMovement, sharedSegments } from '../../../src/analysis/metrics';
import { layout } from '../../../src/layout/layout';
import { Random } from '../../../src/model/random';
import { assertValid, dot, nodeOf } from '../../editing/support';

const style = 'orthogonal';

describe('the orthogonal style', () => {
  it('draws a square cycle without a bend, whatever edges the file asks for', () => {
    const drawing = layout(dot('graph { splines=line; node [shape=box]; a -- b -- c -- d -- a }'), { style });
    assert.deepEqual([drawing.edgeStyle, bends(drawing)], ['orthogonal', 0]);
  });

  it('finds the rows and columns of a shuffled partial grid', () => {
    assert.equal(crossings(layout(dot(partialGrid(9, new Random(1))), { style })).count, 0);
  });

  it('takes nodes of very different sizes, and grows a hub for its edges', () => {
    const spokes = Array.from(
      { length: 30 },
      (_, i) => `hub -- n${i}; n${i} [width=${i % 10 === 0 ? 5 : 0.5}]`,
    );
    const drawing = layout(dot(`graph { node [shape=box]; ${spokes.join('; ')} }`), { style });
    assertValid(drawing);
    assert.ok(nodeOf(drawing, 'hub').grown);
    assert.deepEqual(sharedSegments(drawing), []);
  });

  it('stays close to its earlier drawing when a node is added', () => {
    const text = dotOf(30, sparseLinks(30, 36, new Random(2)));
    const previous = layout(dot(text), { style });
    assert.ok(meanMovement(previous, layout(dot(text), { style, previous })) < 0.1);
    assert.ok(
      meanMovement(previous, layout(dot(text.replace(/\}\s*$/, 'n5 -> extra }')), { style, previous })) < 30,
    );
  });
});
