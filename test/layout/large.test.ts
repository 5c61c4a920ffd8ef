import assert from 'node:assert/strict';
import { checkDrawing } from '../../src/analysis/validity';
import { buildDiagram } from '../../src/layout/build';
import { layout } from '../../src/layout/layout';
import { bodiesAt, hasOverlaps } from '../../src/layout/shared/forces/bodies';
import { clearByFamilies } from '../../src/layout/shared/forces/families';
import { networkOf } from '../../src/layout/shared/forces/network';
import { pulse } from '../../src/model/pulse';
import { Random } from '../../src/model/random';
import { read } from './forces/support';

const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('large graphs', () => {
  it('get no note while they are small', () => {
    for (const style of ['auto', 'orthogonal', 'organic', 'stress', 'circular', 'tree'] as const)
      assert.equal(layout(read('digraph { a -> b -> c -> a }'), { style }).notes, undefined);
  });

  it('are drawn with straight edges, and say so, where routing would take too long', () => {
    const random = new Random(1);
    const nodes = lines(2500, (i) => `${i} [pos="${80 * (i % 50)},${60 * Math.floor(i / 50)}"]`);
    const edges = lines(40_001, (i) => `${i % 1000} -- ${1500 + random.below(1000)}`);
    const drawing = layout(read(`graph { ${nodes} ${edges} }`), { style: 'keep', edges: 'polyline' });
    assert.equal(drawing.edgeStyle, 'straight');
    assert.match(drawing.notes!.join(), /drawn straight/);
    assert.deepEqual(checkDrawing(drawing), []);
  }).timeout(60_000);

  it('meet their constraints by a quicker method, and say so', () => {
    const random = new Random(1);
    const edges = lines(5100, (i) => `${random.below(i + 1)} -> ${i + 1}`);
    const graph = read(`digraph { layout=neato; flow=down; 0 [pos="0,0!"]; 9 [pos="5,-30!"]; ${edges} }`);
    const drawing = layout(graph);
    const at = new Map(drawing.nodes.map((node) => [node.id, node]));
    assert.match(drawing.notes!.join(), /constraints are met by a quicker method/);
    assert.ok(drawing.edges.every(({ source, target }) => at.get(source)!.y < at.get(target)!.y));
    const apart = (['x', 'y'] as const).map((axis) => Math.round(at.get('9')![axis] - at.get('0')![axis]));
    assert.deepEqual(apart, [360, 2160]);
    assert.deepEqual(checkDrawing(drawing), []);
  });

  it('can be cancelled before any style has begun, and leave nothing behind that throws', () => {
    const phases: string[] = [];
    const progress = (phase: string) => {
      phases.push(phase);
      throw new Error('Cancelled');
    };
    assert.throws(() => layout(read(`graph { ${lines(1500, String)} }`), { progress }), /Cancelled/);
    pulse(1e6);
    assert.deepEqual(phases, ['Preparing']);
  });

  it('have heaps of nested groups cleared family by family', () => {
    const group = (i: number) =>
      `subgraph cluster_${i} { a${i} -- b${i}; subgraph cluster_in${i} { c${i}; d${i} } }`;
    const network = networkOf(
      buildDiagram(read(`graph { ${lines(30, group)} ${lines(30, (i) => `x${i} -- c${i}`)} }`)),
    );
    const random = new Random(1);
    const [x, y] = [0, 1].map(() => Float64Array.from({ length: network.count }, () => 200 * random.next()));
    clearByFamilies(network, bodiesAt(network, { x, y }));
    assert.equal(hasOverlaps(network, bodiesAt(network, { x, y }), network.gap - 0.01), false);
  });
});
