import assert from 'node:assert/strict';
import { dotOf, sparseLinks } from '../../../bench/generators';
import { crossings, meanMovement } from '../../../src/analysis/metrics';
import { readGraphText } from '../../../src/formats/read';
import { buildDiagram } from '../../../src/layout/build';
import { layout } from '../../../src/layout/layout';
import { placeTree } from '../../../src/layout/styles/tree/tree';
import { distance } from '../../../src/model/geometry';
import { Random } from '../../../src/model/random';
import { areNodesClear } from '../../../src/normalise/separate';
import { assertNear, assertValid, dot, nodeOf, randomDiagram } from '../../editing/support';

const draw = (text: string, options = {}) => layout(dot(text), { style: 'tree', ...options });
const context = () => ({ random: new Random(1), edgeStyle: 'spline' as const, progress() {} });

function sizedTree(seed: number, attributes: string) {
  const random = new Random(seed);
  const edges = sparseLinks(40, 39, random, 12).map(
    ([a, b]) => `n${a} -> n${b} [label="${'x'.repeat(random.below(2) * 5)}"]`,
  );
  const sizes = edges.map(
    (_, i) => `n${i} [shape=box width=${0.5 + 2 * random.next()} height=${0.4 + random.next()}]`,
  );
  return `digraph { ${attributes}; ${[...sizes, ...edges].join('; ')} }`;
}

describe('the tree style', () => {
  it('centres parents, keeps the order of the source and spaces small subtrees evenly', () => {
    const drawing = draw(
      'digraph { r -> z; r -> m; r -> k; r -> a; z -> {z1 z2 z3 z4 z5}; a -> {a1 a2 a3 a4 a5} }',
    );
    const [r, z, m, k, a] = [...'rzmka'].map((id) => nodeOf(drawing, id).x);
    assertNear(r, (z + a) / 2);
    assert.ok(z < m);
    assertNear(m - z, k - m);
    assertNear(m - z, a - k);
  });

  for (const tree of ['down', 'up', 'right', 'left', 'radial']) {
    it(`draws nodes of any size apart, and without crossings (${tree})`, () => {
      for (const seed of [1, 2, 3, 4]) {
        const text = sizedTree(seed, `tree=${tree}`);
        const diagram = buildDiagram(dot(text));
        placeTree(diagram, context());
        assert.ok(areNodesClear(diagram));
        const drawing = layout(dot(text));
        assertValid(drawing);
        assert.deepEqual([drawing.style, crossings(drawing).count], ['tree', 0]);
      }
    });
  }

  it('orders children by the ports that they hang from', () => {
    const drawing = draw('digraph { r [shape=record label="<l>|r|<r>"]; r:r -> a; r:l -> b }');
    assert.ok(nodeOf(drawing, 'b').x < nodeOf(drawing, 'a').x);
  });

  it('points edges the stated way, and else has the root on top', () => {
    const way = (attributes: string, edges: string) => {
      const drawing = draw(`digraph { ${attributes}; ${edges} }`);
      const [root, child] = [nodeOf(drawing, 'r'), nodeOf(drawing, 'b')];
      return [Math.sign(Math.round(child.x - root.x)), Math.sign(Math.round(child.y - root.y))];
    };
    assert.deepEqual(way('rankdir=LR', 'r -> {a b c}'), [1, 0]);
    assert.deepEqual(way('rankdir=BT', 'r -> {a b c}'), [0, -1]);
    assert.deepEqual(way('rankdir=BT', '{a b c} -> r'), [0, 1]);
    assert.deepEqual(way('nodesep=1', '{a b c} -> r'), [0, 1]);
  });

  it('takes its shape and root from node-link JSON, and warns of bad ones', () => {
    const read = (graph: object) => {
      const links = ['ab', 'bc', 'bd', 'ae'].map(([source, target]) => ({ source, target }));
      return readGraphText(
        JSON.stringify({ graph, nodes: [...'abcde'].map((id) => ({ id })), links }),
        'x.json',
      );
    };
    const drawing = layout(read({ tree: 'radial', root: 'c' }));
    assertNear(
      ...(['a', 'd'].map((id) => distance(nodeOf(drawing, id), nodeOf(drawing, 'c'))) as [number, number]),
    );
    assert.equal(drawing.style, 'tree');
    assert.match(read({ tree: 'round' }).problems[0].message, /tree must be one of/);
    assert.match(read({ tree: 'left', root: 'q' }).problems[0].message, /no node has that id/);
  });

  it('draws nested graphs with cycles validly, in every kind of edge', () => {
    for (const edges of ['spline', 'orthogonal', 'polyline', 'curved', 'straight']) {
      const text = randomDiagram(new Random(edges.length), 20);
      assertValid(draw(text, { edges }), edges);
      assertValid(draw(text.replace('{', '{ tree=radial;'), { edges }), edges);
    }
  });

  it('stays where it was when a leaf is added', () => {
    for (const tree of ['down', 'radial']) {
      const text = dotOf(40, sparseLinks(40, 46, new Random(3)), false).replace('{', `{ tree=${tree};`);
      const previous = draw(text);
      assert.ok(meanMovement(previous, draw(text, { previous })) < 5, tree);
      assert.ok(meanMovement(previous, draw(text.replace('}', 'n7 -- new }'), { previous })) < 50, tree);
    }
  });

  it('takes a path far deeper than the stack', () => {
    const diagram = buildDiagram(dot(dotOf(15_000, sparseLinks(15_000, 0, new Random(1), 1))));
    placeTree(diagram, context());
    assert.ok(diagram.nodes.every(({ y }, i) => i === 0 || y > diagram.nodes[i - 1].y));
  });
});
