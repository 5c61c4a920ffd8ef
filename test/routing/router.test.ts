import assert from 'node:assert/strict';
import { distance, nearestOnSegment } from '../../src/model/geometry';
import { EDGE_STYLES } from '../../src/model/style';
import { Router } from '../../src/routing/router';
import { scene, type Scene } from './scenes';

function row(style: Scene['edgeStyle']) {
  const made = scene(
    'a -> c; d -> e; b',
    { a: [0, 0], b: [150, 3], c: [300, 0], d: [0, 400], e: [300, 400] },
    style,
  ).finish();
  const router = new Router(made.diagram, style);
  const move = (id: string, x: number, y: number) => {
    Object.assign(made.node(id), { x, y });
    router.nodesMoved([made.indexOf(id)]);
    return router.reroute([0], 'frame');
  };
  return { made, router, move };
}

describe('Router', () => {
  for (const style of EDGE_STYLES) {
    it(`redoes only the ${style} edges that it is asked for, and restores them when their ends return`, () => {
      const { made, move } = row(style);
      const [first, second] = made.diagram.edges.map((edge) => edge.route);
      const before = structuredClone(first);
      for (const [x, y] of [
        [310, 10],
        [320, 200],
        [-200, -100],
      ]) {
        assert.deepEqual(move('c', x, y), [0]);
        assert.deepEqual(made.faults(), []);
      }
      move('c', 300, 0);
      assert.deepEqual(made.diagram.edges[0].route, before);
      assert.equal(made.diagram.edges[1].route, second);
    });

    it(`takes a ${style} edge through a waypoint`, () => {
      const { made, router } = row(style);
      const waypoint = { x: 150, y: 140 };
      router.routeThrough(0, [waypoint]);
      const line = made.line(0);
      assert.ok(
        line.some((b, i) => i > 0 && distance(waypoint, nearestOnSegment(waypoint, line[i - 1], b)) < 0.5),
      );
      assert.deepEqual(made.faults(), []);
    });
  }

  it('keeps a spline on its side of a node that jitters across the direct line', () => {
    const { made, move } = row('spline');
    const side = () => Math.sign(made.line(0)[made.line(0).length >> 1].y);
    const first = side();
    for (const y of [-14, 3, -16, 2, -15]) {
      move('b', 150, y);
      assert.equal(side(), first);
      assert.deepEqual(made.faults(), []);
    }
  });

  it('tells when a node has moved onto a route, however far it came', () => {
    const { made, router } = row('polyline');
    Object.assign(made.node('b'), { x: 1e7, y: -1e7 });
    router.nodesMoved([made.indexOf('b')]);
    assert.equal(router.isClear(1), true);
    Object.assign(made.node('b'), { x: 150, y: 400 });
    router.nodesMoved([made.indexOf('b')]);
    assert.equal(router.isClear(1), false);
  });
});
