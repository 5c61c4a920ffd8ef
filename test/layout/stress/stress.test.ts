import assert from 'node:assert/strict';
import { dotOf, gridLinks } from '../../../bench/generators';
import { overlaps } from '../../../bench/misses';
import { stress } from '../../../src/analysis/metrics';
import { checkDrawing } from '../../../src/analysis/validity';
import { distance } from '../../../src/model/geometry';
import { Random } from '../../../src/model/random';
import { at, draw } from '../forces/support';

const style = 'stress';

describe('placeStress', () => {
  it('draws a path straight and even', () => {
    assert.ok(stress(draw('graph { a -- b -- c -- d -- e -- f }', { style })) < 0.01);
  });

  it('keeps stress low under the sparse model', () => {
    const count = 40 * 40;
    const drawing = draw(dotOf(count, gridLinks(40, 1, new Random(1)), false), { style });
    const ideal = drawing.nodes.map((node, i) => ({ ...node, x: i % 40, y: Math.floor(i / 40) }));
    assert.ok(stress(drawing) < 1.05 * stress({ ...drawing, nodes: ideal }));
    assert.equal(overlaps(drawing), 0);
  });

  it('aligns a rank set across the direction, and puts a first rank first', () => {
    const text = 'a -- b -- c -- d -- e; { rank=same; a; c; e } { rank=source; d }';
    for (const [rankdir, axis] of [
      ['TB', 'y'],
      ['LR', 'x'],
    ] as const) {
      const drawing = draw(`graph { rankdir=${rankdir}; ${text} }`, { style });
      for (const id of 'ce') assert.ok(Math.abs(at(drawing, id)[axis] - at(drawing, 'a')[axis]) < 0.05);
      for (const id of 'abce') assert.ok(at(drawing, 'd')[axis] < at(drawing, id)[axis]);
    }
  });

  it('leaves undirected and free edges out of the flow', () => {
    const drawing = draw(
      'digraph { flow=down; a -> b -> c; c -> a [constraint=false]; c -> b [dir=none constraint=false] }',
    );
    assert.ok(at(drawing, 'a').y < at(drawing, 'b').y && at(drawing, 'b').y < at(drawing, 'c').y);
  });

  it('sorts nodes into bands by number, across components', () => {
    const drawing = draw(
      'graph { bands=tier; a [tier=10]; b [tier=2]; c [tier=2]; d [tier=1]; e [tier=10]; a -- d -- b; e }',
    );
    for (const [upper, lower] of ['db', 'dc', 'ba', 'be', 'ca', 'ce']) {
      assert.ok(at(drawing, lower).y - at(drawing, upper).y > 36, upper + lower);
    }
  });

  it('orders each axis by an attribute', () => {
    const drawing = draw(`graph { xorder=lon; yorder="-lat"
      a [lon=3 lat=1]; b [lon=1 lat=2]; c [lon=4 lat=4]; d [lon=2 lat=3]; a -- b -- c -- d }`);
    const order = (axis: 'x' | 'y') =>
      drawing.nodes
        .toSorted((p, q) => p[axis] - q[axis])
        .map(({ id }) => id)
        .join('');
    assert.deepEqual([order('x'), order('y')], ['bdac', 'cdba']);
    assert.equal(overlaps(drawing), 0);
  });

  it('keeps the orthogonal order of the earlier drawing', () => {
    const previous = draw('graph { a -- b -- c -- d -- e -- f -- a; a -- g -- h }', { style: 'layered' });
    const drawing = draw('graph { keeporder=true; a -- e -- b -- h -- c; d -- g -- f -- a }', {
      style,
      previous,
    });
    for (const axis of ['x', 'y'] as const) {
      for (const p of previous.nodes) {
        for (const q of previous.nodes) {
          if (p[axis] < q[axis] - 1) assert.ok(at(drawing, p.id)[axis] < at(drawing, q.id)[axis]);
        }
      }
    }
  });

  describe('as a scaling plot', () => {
    const items = Array.from(
      { length: 12 },
      (_, i) =>
        `n${i} [u=${(i % 2) * 10 + i / 20} v=${(i % 2) * 5000 + (i % 3)} score=${(i * 5) % 12} kind=k${i % 2}]`,
    ).join('\n');

    it('puts like nodes together, whatever the units', () => {
      const drawing = draw(`graph { distances="u,v"; ${items} }`);
      const apart = (a: number, b: number) => distance(at(drawing, `n${a}`), at(drawing, `n${b}`));
      const total = (others: number[]) => others.reduce((sum, other) => sum + apart(0, other), 0);
      assert.ok(total([2, 4, 6, 8, 10]) < 0.6 * total([1, 3, 5, 7, 9]));
    });

    it('orders by one attribute and groups by another', () => {
      const drawing = draw(`graph { distances="u,v"; yorder=score; groupby=kind; ${items} }`);
      assert.deepEqual(checkDrawing(drawing), []);
      assert.equal(at(drawing, 'n3').parent, 'kind=k1');
      const scores = drawing.nodes
        .filter((node) => !node.group)
        .sort((a, b) => a.y - b.y)
        .map(({ id }) => (Number(id.slice(1)) * 5) % 12);
      assert.deepEqual(scores, [...scores.keys()]);
    });

    it('copes with values that are all equal, missing or huge', () => {
      const drawing = draw('graph { distances="u,v"; a [u=1 v="1e308"]; b [u=1 v="-1e308"]; c; d [u=1] }');
      assert.deepEqual(checkDrawing(drawing), []);
    });
  });
});
