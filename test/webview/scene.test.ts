import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Drawing, DrawnEdge, DrawnNode, Pair } from '../../src/model/drawing';
import { boxOf, boxesOverlap } from '../../src/model/geometry';
import { hitTest } from '../../webview/scene/hit';
import { newNodeEdit } from '../../webview/scene/new-node';
import { Scene } from '../../webview/scene/scene';
import { morph, stretched } from '../../webview/scene/shapes';

function node(id: string, x: number, y: number, more: Partial<DrawnNode> = {}): DrawnNode {
  return { id, x, y, width: 54, height: 36, shape: 'ellipse', label: id, ...more };
}

function edge(id: string, points: Pair[], more: Partial<DrawnEdge> = {}): DrawnEdge {
  return { id, source: 'a', target: 'b', directed: true, curve: 'polyline', points, ...more };
}

function drawing(nodes: DrawnNode[], edges: DrawnEdge[] = []): Drawing {
  return { format: 'graphwright-drawing', version: 1, style: 'layered', width: 1, height: 1, nodes, edges };
}

function sceneOf(nodes: DrawnNode[], edges: DrawnEdge[] = []): Scene {
  const scene = new Scene();
  scene.replace(drawing(nodes, edges));
  return scene;
}

const ids = (items: Iterable<{ data: { id: string } }>) => [...items].map((item) => item.data.id).sort();

describe('the scene of the view', () => {
  it('reports only what differs between two drawings, and keeps the items of the rest', () => {
    const scene = sceneOf([node('a', 0, 0), node('b', 100, 0), node('__proto__', 200, 0)]);
    const kept = scene.nodes.get('a');
    const changes = scene.replace(drawing([node('c', 0, 90), node('a', 0, 0), node('b', 101, 0)]));
    assert.deepEqual([changes.added, changes.changed, changes.removed].map(ids), [
      ['c'],
      ['b'],
      ['__proto__'],
    ]);
    assert.equal(scene.nodes.get('a'), kept);
  });

  it('notices a field that has gone', () => {
    const scene = sceneOf([node('a', 0, 0, { pinned: true })]);
    assert.deepEqual(ids(scene.replace(drawing([node('a', 0, 0)])).changed), ['a']);
  });

  it('finds exactly the nodes in a region after any patches', () => {
    const place = fc.integer({ min: -1000, max: 1000 });
    const moves = fc.array(fc.tuple(fc.nat(59), place, place), { maxLength: 30 });
    const check = fc.property(moves, place, place, (steps, left, top) => {
      const nodes = Array.from({ length: 60 }, (_, i) => node(`n${i}`, (i % 8) * 100, (i >> 3) * 100));
      const scene = sceneOf([...nodes]);
      for (const [i, x, y] of steps) {
        nodes[i] = node(`n${i}`, x, y);
        scene.patch({ width: 1, height: 1, nodes: [nodes[i]], edges: [] });
      }
      const region = { left: left + 0.5, top: top + 0.5, right: left + 700.5, bottom: top + 700.5 };
      const expected = nodes.filter((each) => boxesOverlap(each, boxOf(region))).map(({ id }) => id);
      assert.deepEqual(ids(scene.within(region)), expected.sort());
      assert.equal(scene.bounds.left, Math.min(...nodes.map(({ x }) => x - 27)));
    });
    fc.assert(check, { seed: 1, numRuns: 60 });
  });

  it('leaves out a long edge that only its bounds bring near', () => {
    const scene = sceneOf(
      [],
      [
        edge('e', [
          [0, 0],
          [1000, 1000],
        ]),
      ],
    );
    assert.deepEqual(ids(scene.within({ left: 800, top: 0, right: 900, bottom: 100 })), []);
    assert.deepEqual(ids(scene.within({ left: 450, top: 450, right: 550, bottom: 550 })), ['e']);
  });

  it('knows the members of nested groups', () => {
    const inner = node('inner', 0, 0, { group: true, parent: 'outer' });
    const scene = sceneOf([
      node('outer', 0, 0, { group: true }),
      inner,
      node('a', 0, 0, { parent: 'inner' }),
      node('b', 0, 0),
    ]);
    assert.deepEqual(ids(scene.withMembers([scene.nodes.get('outer')!])), ['a', 'inner', 'outer']);
  });
});

describe('what lies under the pointer', () => {
  const label = { text: 'x', x: 20, y: 50, width: 20, height: 14 };
  const scene = sceneOf(
    [
      node('g', 0, 50, { group: true, width: 300, height: 300 }),
      node('a', 0, 0, { parent: 'g' }),
      node('ghost', 100, 100, { invisible: true }),
    ],
    [
      edge(
        'e',
        [
          [0, 18],
          [0, 82],
        ],
        { label },
      ),
    ],
  );
  const cases: [x: number, y: number, expected: string | undefined][] = [
    [0, 15, 'node a'],
    [26, -17, 'node a'],
    [3, 50, 'line e'],
    [20, 50, 'label e'],
    [100, 100, 'interior g'],
    [149, 100, 'frame g'],
    [0, -85, 'frame g'],
    [400, 0, undefined],
  ];
  for (const [x, y, expected] of cases) {
    it(`at ${x}, ${y} is ${expected ?? 'nothing'}`, () => {
      const hit = hitTest(scene, { x, y }, 6);
      assert.equal(hit && `${hit.part} ${hit.item.data.id}`, expected);
    });
  }
});

describe('provisional geometry', () => {
  it('stretches an edge so that each end follows its node', () => {
    const { points } = stretched(
      edge('e', [
        [0, 0],
        [0, 50],
        [0, 100],
      ]),
      { x: 10, y: 0 },
      { x: 0, y: 0 },
    );
    assert.deepEqual(points, [
      [10, 0],
      [5, 50],
      [0, 100],
    ]);
  });

  it('morphs between routes with different corners, and keeps the course of both', () => {
    const at = morph(
      edge('e', [
        [0, 0],
        [0, 100],
      ]),
      edge('e', [
        [0, 0],
        [30, 0],
        [30, 90],
      ]),
    );
    assert.deepEqual((at(0) as DrawnEdge).points, [
      [0, 0],
      [0, 25],
      [0, 100],
    ]);
    assert.deepEqual((at(1) as DrawnEdge).points, [
      [0, 0],
      [30, 0],
      [30, 90],
    ]);
  });
});

describe('a new node', () => {
  const taken = new Set(['a', 'a_2']);

  it('has a free word as its id', () => {
    assert.deepEqual(newNodeEdit('Größe', taken), { kind: 'addNode', id: 'Größe' });
  });

  it('has any other text as its label', () => {
    assert.deepEqual(newNodeEdit('a', taken), { kind: 'addNode', id: 'a_3', label: 'a' });
    assert.deepEqual(newNodeEdit('2 "ways"', taken), { kind: 'addNode', id: 'n2_ways', label: '2 "ways"' });
    assert.deepEqual(newNodeEdit('?', taken), { kind: 'addNode', id: 'node', label: '?' });
  });
});
