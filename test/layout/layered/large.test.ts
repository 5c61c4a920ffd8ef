import assert from 'node:assert/strict';
import { dotOf, gridLinks, sparseLinks, type Link } from '../../../bench/generators';
import { crossings } from '../../../src/analysis/metrics';
import { networkSimplex } from '../../../src/layout/styles/layered/2-ranking/network-simplex';
import { withinDummyLimit } from '../../../src/layout/styles/layered/effort';
import { Random } from '../../../src/model/random';
import { draw } from './drawn';

const bodyOf = (count: number, links: Link[]) => dotOf(count, links).slice('digraph {'.length, -2);

describe('layered drawings of large graphs', () => {
  it('show a mesh without a twist, in whatever order the source lists it', () => {
    const random = new Random(2);
    const names = Array.from({ length: 900 }, (_, node) => node);
    random.shuffle(names);
    const links = gridLinks(30, 0.9, random).map(([a, b]): Link => [names[a], names[b]]);
    random.shuffle(links);
    assert.equal(crossings(draw(bodyOf(900, links))).count, 0);
  });

  it('are valid without the finishing touches', () => {
    const drawing = draw(bodyOf(900, sparseLinks(900, 1200, new Random(1))));
    assert.ok(drawing.edges.every(({ curve }) => curve === 'bezier'));
    assert.equal(drawing.notes, undefined);
  });

  it('get the shortest layers for a mesh with holes from work in proportion to its size', () => {
    const links = gridLinks(70, 0.85, new Random(1));
    const arcs = links.map(([tail, head]) => ({ tail, head, length: 1, weight: 1 }));
    const heads = new Set(links.map(([, head]) => head));
    for (let head = 0; head < 4900; head++)
      if (!heads.has(head)) arcs.push({ tail: 4900, head, length: 0, weight: 0 });
    const layer = networkSimplex(4901, arcs, 80 * arcs.length);
    assert.ok(links.every(([tail, head]) => layer[head] - layer[tail] === 1));
  });

  it('leave only the longest edges out of the order when the bends would not fit in memory', () => {
    const layer = Int32Array.of(0, 10, 1_000_000);
    const [short, long] = [1, 2].map((head) => ({
      edge: head,
      tail: 0,
      head,
      weight: 1,
      minLength: 1,
      free: false,
    }));
    assert.deepEqual(withinDummyLimit([long, short], layer), [short]);
  });
});
