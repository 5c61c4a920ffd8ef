import assert from 'node:assert/strict';
import {
  area,
  bends,
  crossings,
  sharedSegments,
  stress,
  totalLength,
  upwardEdges,
} from '../../src/analysis/metrics';
import { checkDrawing } from '../../src/analysis/validity';
import type { Drawing, DrawnEdge, DrawnNode, Pair } from '../../src/model/drawing';

const node = (id: string, x: number, y: number, more: Partial<DrawnNode> = {}): DrawnNode => ({
  id,
  x,
  y,
  width: 20,
  height: 20,
  shape: 'box',
  label: id,
  ...more,
});
const edge = (source: string, target: string, points: Pair[], more: Partial<DrawnEdge> = {}): DrawnEdge => ({
  id: source + target,
  source,
  target,
  directed: true,
  curve: 'polyline',
  points,
  ...more,
});
const drawing = (nodes: DrawnNode[], edges: DrawnEdge[] = []): Drawing => ({
  format: 'graphwright-drawing',
  version: 1,
  style: 'keep',
  width: 200,
  height: 200,
  nodes,
  edges,
});
const kinds = (nodes: DrawnNode[], edges: DrawnEdge[] = []) =>
  checkDrawing(drawing(nodes, edges)).map(({ kind }) => kind);

const ENDS = [node('a', 20, 50), node('b', 180, 50)];
const ACROSS = edge('a', 'b', [
  [30, 50],
  [170, 50],
]);

describe('the checker', () => {
  it('passes a valid drawing', () => assert.deepEqual(kinds(ENDS, [ACROSS]), []));

  it('finds overlaps, unless the file fixes both nodes', () => {
    assert.deepEqual(kinds([node('a', 50, 50, { fixed: true }), node('b', 60, 60)]), ['overlap']);
    assert.deepEqual(kinds([node('a', 50, 50, { fixed: true }), node('b', 60, 60, { fixed: true })]), []);
  });

  it('finds members outside their group, and strangers inside', () => {
    const group = node('g', 50, 50, { group: true, width: 60, height: 60 });
    assert.deepEqual(kinds([group, node('a', 75, 50, { parent: 'g' })]), ['outside group']);
    assert.deepEqual(kinds([group, node('a', 50, 50)]), ['overlap']);
  });

  it('finds an edge through a node, by its outline', () => {
    assert.deepEqual(kinds([...ENDS, node('c', 100, 55)], [ACROSS]), ['edge through node']);
    const pastCorner = edge('a', 'b', [
      [30, 50],
      [100, 120],
      [170, 50],
    ]);
    assert.deepEqual(kinds([...ENDS, node('c', 76, 80, { shape: 'ellipse' })], [pastCorner]), []);
  });

  it('finds loose ends, covered labels, strays and missing numbers', () => {
    assert.deepEqual(
      kinds(ENDS, [
        edge('a', 'b', [
          [30, 50],
          [150, 50],
        ]),
      ]),
      ['loose end'],
    );
    assert.deepEqual(
      kinds(ENDS, [{ ...ACROSS, label: { text: 'x', x: 35, y: 45, width: 20, height: 10 } }]),
      ['covered label'],
    );
    assert.deepEqual(kinds([node('a', 195, 50)]), ['outside drawing']);
    assert.deepEqual(kinds([node('a', NaN, 50)]), ['malformed']);
  });
});

describe('the metrics', () => {
  const nodes = [...ENDS, node('c', 100, 10), node('d', 100, 150)];

  it('count a crossing once, even at a joint', () => {
    const up = edge('d', 'c', [
      [100, 140],
      [100, 50],
      [100, 20],
    ]);
    const picture = drawing(nodes, [ACROSS, up]);
    assert.deepEqual(crossings(picture), { count: 1, meanAngle: 90 });
    assert.deepEqual(
      [totalLength(picture), bends(picture), upwardEdges(picture), area(picture)],
      [260, 0, 1, 180 * 160],
    );
  });

  it('see edges that run together', () => {
    const along = edge('c', 'd', [
      [100, 20],
      [100, 50],
      [130, 50],
      [100, 140],
    ]);
    assert.equal(sharedSegments(drawing(nodes, [ACROSS, along])).length, 1);
    assert.equal(bends(drawing(nodes, [along])), 2);
  });

  it('give an evenly drawn path no stress, at any scale', () => {
    const path = (last: number) =>
      drawing(
        [node('a', 0, 0), node('b', 70, 0), node('c', last, 0)],
        [edge('a', 'b', []), edge('b', 'c', [])],
      );
    assert.ok(Math.abs(stress(path(140))) < 1e-9 && stress(path(200)) > 0.1);
  });
});
