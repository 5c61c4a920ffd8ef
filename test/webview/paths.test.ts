import assert from 'node:assert/strict';
import type { DrawnNode } from '../../src/model/drawing';
import { reach, shortestPath, type Way } from '../../webview/explore/paths';
import { spoken } from '../../webview/explore/wording';
import type { Item } from '../../webview/scene/item';
import { Scene } from '../../webview/scene/scene';

/** `a>b` is directed, `a-b` undirected and `a~b` invisible. */
function sceneOf(edgeIds: string[], more: Record<string, Partial<DrawnNode>> = {}): Scene {
  const edges = edgeIds.map((id) => {
    const [source, sign, target] = id.split(/([>~-])/);
    const kind = { directed: sign !== '-', invisible: sign === '~' };
    return { id, source, target, ...kind, curve: 'polyline' as const, points: [[0, 0] as [number, number]] };
  });
  const ids = new Set([...Object.keys(more), ...edges.flatMap(({ source, target }) => [source, target])]);
  const box = { x: 0, y: 0, width: 1, height: 1, shape: 'box' };
  const nodes = [...ids].map((id) => ({ id, label: id, ...box, ...more[id] }));
  const scene = new Scene();
  scene.replace({
    format: 'graphwright-drawing',
    version: 1,
    style: 'keep',
    width: 1,
    height: 1,
    nodes,
    edges,
  });
  return scene;
}

const ids = (items: Iterable<Item> | undefined) => items && [...items].map(({ data }) => data.id).join(' ');
const reached = (scene: Scene, id: string, way: Way) => ids(reach(scene, [scene.nodes.get(id)!], way));
const path = (scene: Scene, from: string, to: string, way: Way = 'downstream') =>
  ids(shortestPath(scene, scene.nodes.get(from)!, scene.nodes.get(to)!, way));

describe('tracing', () => {
  it('follows arrows one way, undirected edges both ways, and invisible ones not at all', () => {
    const scene = sceneOf(['x>a', 'a>b', 'c-b', 'c~d', 'y>c']);
    assert.equal(reached(scene, 'a', 'downstream'), 'a a>b b c-b c');
    assert.equal(reached(scene, 'a', 'upstream'), 'a x>a x');
  });

  it('ends in cycles and loops', () => {
    assert.equal(reached(sceneOf(['a>a', 'a>b', 'b>a']), 'a', 'downstream'), 'a a>a a>b b b>a');
  });

  it('starts from the members of a group, and ends at any of them', () => {
    const scene = sceneOf(['a>b', 'c>a'], { g: { group: true }, a: { parent: 'g' } });
    assert.equal(reached(scene, 'g', 'downstream'), 'g a a>b b');
    assert.equal(path(scene, 'c', 'g'), 'c c>a a');
  });

  it('finds the path with the fewest edges, and none against them', () => {
    const scene = sceneOf(['a>b', 'b>c', 'c>d', 'a>e', 'e>d', 'f>d']);
    assert.equal(path(scene, 'a', 'd'), 'a a>e e e>d d');
    assert.equal(path(scene, 'a', 'f'), undefined);
    assert.equal(path(scene, 'e', 'f', 'either'), 'e e>d d f>d f');
  });

  it('runs along a chain of 20,000 nodes', () => {
    const scene = sceneOf(Array.from({ length: 20_000 }, (_, i) => `${i}>${i + 1}`));
    assert.equal(path(scene, '0', '20000')!.split(' ').length, 40_001);
  });
});

describe('what a screen reader is told', () => {
  it('names an element, its edges and its group', () => {
    const scene = sceneOf(['a>b', 'a-c', 'a~d'], { g: { group: true, label: 'Core' }, a: { parent: 'g' } });
    assert.deepEqual(
      [...scene.nodes.values(), ...scene.edges.values()].slice(0, -1).map((item) => spoken(scene, item)),
      [
        'Core, group of 1 node',
        'a, node, 0 incoming, 1 outgoing, 1 undirected edge, in Core',
        'b, node, 1 incoming, 0 outgoing',
        'c, node, 1 edge',
        'd, node, no edges',
        'Edge from a to b',
        'Edge between a and c',
      ],
    );
  });
});
