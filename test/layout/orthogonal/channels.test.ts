import assert from 'node:assert/strict';
import fc from 'fast-check';
import { bends, sharedSegments } from '../../../src/analysis/metrics';
import { levelsOf } from '../../../src/layout/shared/levels';
import { drawWithChannels } from '../../../src/layout/styles/orthogonal/channels';
import { CellGrid } from '../../../src/layout/styles/orthogonal/grid';
import { Random } from '../../../src/model/random';
import { followGuides } from '../../../src/routing/router';
import { scene } from '../../routing/scenes';

function table(body: string, cells: number[][]) {
  const made = scene(body, {}, 'orthogonal');
  const grid = new CellGrid(cells.length);
  cells.forEach(([x, y], item) => ([grid.x[item], grid.y[item]] = [x, y]));
  grid.refill();
  followGuides(drawWithChannels(made.diagram, grid, levelsOf(made.diagram)[0].links, 36));
  return made;
}

describe('a table with channels', () => {
  it('bends an edge only as often as the nodes in its way demand', () => {
    const cells = [[0, 0], [1, 0], [2, 0], [3, 2]]; // prettier-ignore
    const bendsOf = (edge: string) => bends(table(`a; b; c; d; ${edge}`, cells).drawing());
    assert.deepEqual(['a -> b', 'c -> d', 'a -> c'].map(bendsOf), [0, 1, 2]);
  });

  it('is valid and orthogonal, with a track of its own for each edge', () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const random = new Random(seed);
        const cells = Array.from({ length: 49 }, (_, i) => [i % 7, Math.floor(i / 7)]).filter(
          (_, i) => i < 2 || random.next() < 0.6,
        );
        const shapes = ['box', 'ellipse', 'diamond'];
        const nodes = cells.map(
          (_, i) => `${i} [shape=${shapes[i % 3]} width=${1 + random.below(2)} height=0.8]`,
        );
        const edges = [...cells, ...cells].map(
          () => `${random.below(cells.length)} -> ${random.below(cells.length)}`,
        );
        const made = table(
          [...nodes, ...edges.filter((edge) => !/^(\d+) -> \1$/.test(edge))].join('\n'),
          cells,
        );
        assert.deepEqual(made.faults(), []);
        for (const { points } of made.drawing().edges) {
          assert.ok(points.length <= 5);
          assert.ok(points.every(([x, y], i) => i === 0 || x === points[i - 1][0] || y === points[i - 1][1]));
        }
        assert.deepEqual(sharedSegments(made.drawing()), []);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('leaves loops and edges with ports to the router', () => {
    const made = table('a -> a; a:n -> b; a -> b', [[0, 0], [1, 0]]); // prettier-ignore
    assert.deepEqual(
      made.diagram.edges.map(({ route }) => route !== undefined),
      [false, false, true],
    );
    assert.deepEqual(made.finish().faults(), []);
  });
});
