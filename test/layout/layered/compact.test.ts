import assert from 'node:assert/strict';
import { crossings, meanMovement, sharedSegments } from '../../../src/analysis/metrics';
import { Random } from '../../../src/model/random';
import { draw, type Drawn } from './drawn';

const times = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const layersOf = ({ nodes }: Drawn, prefix: string) =>
  new Set(nodes.filter(({ id }) => id.startsWith(prefix)).map(({ y }) => y)).size;

describe('a layered strip', () => {
  const stripOf = (count: number) =>
    `node [width=3]; a->b->c->d; a->c; ${times(count, (i) => `leaf${i}->d`)}`;

  it('spreads its widest layer over the next', () => {
    const drawn = draw(stripOf(60));
    assert.equal(layersOf(drawn, 'leaf'), 2);
    assert.ok(drawn.width < 0.65 * 60 * 234, `${drawn.width}`);
    assert.equal(crossings(draw(stripOf(60), { edges: 'orthogonal' })).count, 0);
  });

  it('stays so in a warm start', () => {
    const previous = draw(stripOf(60));
    assert.ok(meanMovement(previous, draw(stripOf(60), { previous })) < 1);
  });

  it('is left alone if it is short, a tree, or held by a rank', () => {
    assert.equal(layersOf(draw(stripOf(10)), 'leaf'), 1);
    assert.equal(layersOf(draw(`node [width=3]; a->b->c; ${times(60, (i) => `a->leaf${i}`)}`), 'leaf'), 1);
    assert.equal(layersOf(draw(`${stripOf(60)} {rank=same ${times(60, (i) => `leaf${i}`)}}`), 'leaf'), 1);
  });
});

describe('a long layered graph whose steps all lean one way', () => {
  const body = `node [width=2]; ${times(20, (i) => `s${i}->{a${i} b${i} s${i + 1}}; {a${i} b${i}}->t${i}`)}`;

  it('stands upright, and stays so in a warm start', () => {
    const previous = draw(body);
    assert.ok(previous.width < 1000, `${previous.width}`);
    assert.ok(meanMovement(previous, draw(body, { previous })) < 1);
    assert.ok(draw(`${body}; s20->new`, { previous }).width < 1000);
  });
});

describe('orthogonal edges that all shift one way', () => {
  // The heavy invisible edges pull the middle of the lower row ten places aside.
  const body = `{rank=same; ${times(160, (i) => `a${i}->a${i + 1} [style=invis]`)}}
    {rank=same; ${times(160, (i) => `b${i}->b${i + 1} [style=invis]`)}}
    ${times(161, (i) => `a${i}->b${i}`)}
    ${times(5, (i) => `a${20 + 30 * i}->b${10 + 30 * i} [style=invis weight=50]`)}`;

  for (const rankdir of ['TB', 'RL']) {
    it(`step down together rather than take a track each, with rankdir=${rankdir}`, () => {
      const drawn = draw(`rankdir=${rankdir}; ${body}`, { edges: 'orthogonal' });
      const [a, b] = [drawn.node('a160'), drawn.node('b160')];
      const gap = rankdir === 'TB' ? b.y - a.y - a.height : a.x - b.x - a.width;
      assert.ok(gap < 115, `${gap}`);
      assert.equal(crossings(drawn).count, 0);
      assert.deepEqual(sharedSegments(drawn), []);
      for (const { points } of drawn.edges)
        assert.ok(points.slice(1).every(([x, y], i) => x === points[i][0] || y === points[i][1]));
    });
  }
});

describe('splines round hubs', () => {
  it('do not graze', () => {
    for (let seed = 1; seed <= 8; seed++) {
      const random = new Random(seed);
      const edges = times(110, () => `n${random.below(1 + random.below(40))}->n${40 + random.below(25)}`);
      const drawn = draw(
        `node [shape=diamond]; subgraph cluster_a {n1 n2 n3 n9} n4->n20 [label=hello]; ${edges}`,
      );
      assert.deepEqual(sharedSegments(drawn), [], `seed ${seed}`);
    }
  });
});
