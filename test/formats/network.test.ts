import assert from 'node:assert/strict';
import { toColor } from '../../src/formats/values';
import { json, labels } from './reading';

const network = (count, fields) =>
  json({ nodes: Array.from({ length: count }, (_, id) => ({ id, ...fields(id) })) });

describe('looks from data', () => {
  it('prefers the name where "label" is a type', () => {
    assert.equal(labels(network(6, (i) => ({ label: 'Person', name: `p${i}` })))[0], 'p0');
    assert.equal(labels(network(6, (i) => ({ label: `L${i}`, name: `p${i}` })))[0], 'L0');
  });

  it('colours by class, unless a node has its own colour', () => {
    const fills = network(6, (i) => ({
      'Modularity Class': i % 2,
      color: i === 5 ? '#f00' : undefined,
    })).nodes.map((n) => n.look.fill);
    assert.deepEqual([fills[0] === fills[2], fills[0] === fills[1], fills[5]], [true, false, '#ff0000']);
  });

  it('makes the nodes of a large network small, and sizes them in proportion', () => {
    const { nodes } = network(100, (i) => ({ size: i === 0 ? 15 : 10 }));
    assert.deepEqual([nodes[0].shape, nodes[0].width, nodes[1].width], ['circle', 39, 26]);
  });

  it('turns the y axis of Gephi and of maps', () => {
    for (const fields of [
      (i) => ({ x: i, y: i, r: 0, g: 0, b: 0, size: 1 }),
      (i) => ({ lon: `${i}`, lat: `${i},5` }),
    ]) {
      const { nodes, hints } = network(2, fields);
      assert.deepEqual(hints, { style: 'keep', positions: 'unscaled' });
      assert.ok(nodes[1].position.y < nodes[0].position.y);
    }
  });

  it('ignores positions that are all equal, or rare', () => {
    assert.deepEqual(network(5, () => ({ x: 0, y: 0 })).hints, {});
    assert.deepEqual(network(5, (i) => (i < 2 ? { x: i, y: i } : {})).hints, {});
  });

  it('turns a mass of edge labels into tooltips', () => {
    const edge = (count) =>
      json(Array.from({ length: count }, (_, i) => ({ from: i, to: 0, label: `l${i}` }))).edges[1];
    assert.deepEqual(
      [edge(10).label, edge(300).label, edge(300).look.tooltip],
      [{ text: 'l1' }, undefined, 'l1'],
    );
  });

  it('reads CSS colours', () => {
    const colors = ['#AbC', 'rgba(0, 0, 255, 0.5)', 'hsl(120, 100%, 50%)', 'SteelBlue', 'url(x)', '3'].map(
      toColor,
    );
    assert.deepEqual(colors, ['#aabbcc', '#0000ff80', '#00ff00', '#4682b4', undefined, undefined]);
  });
});
