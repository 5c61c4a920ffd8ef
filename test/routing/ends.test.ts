import assert from 'node:assert/strict';
import { boundsOfPoints } from '../../src/model/geometry';
import { cutRoute, terminalOf } from '../../src/routing/2-ends/ends';
import { SIDES } from '../../src/routing/2-ends/sides';
import { drawLoops, loopRoom, placeLoopLabel } from '../../src/routing/3-paths/loops/loops';
import { scene } from './scenes';

const at = (x: number, y: number) => ({ x, y });

describe('the ends of a route', () => {
  it('cuts a curve exactly at two ellipses', () => {
    const { diagram } = scene('node [shape=ellipse]; a -> b', { a: [0, 0], b: [200, 100] }, 'spline');
    const points = [at(0, 0), at(0, 90), at(100, 20), at(200, 100)];
    const cut = cutRoute(diagram, diagram.edges[0], { curve: 'bezier', points }).points;
    [cut[0], cut[3]].forEach(({ x, y }, i) => {
      const node = diagram.nodes[i];
      assert.ok(Math.abs(Math.hypot((x - node.x) / node.width, (y - node.y) / node.height) - 0.5) < 1e-6);
    });
  });

  it('drops the bends that lie inside a node', () => {
    const { diagram } = scene('a -> b', { a: [0, 0], b: [200, 10] }, 'polyline');
    const points = [at(0, 0), at(0, 10), at(200, 10)];
    assert.deepEqual(cutRoute(diagram, diagram.edges[0], { curve: 'polyline', points }).points, [
      at(27, 10),
      at(173, 10),
    ]);
  });

  it('leaves a field of a record by the open side that faces the other end', () => {
    const { diagram } = scene(
      'a [shape=record label="x|<p>y|z"]; a:p -> b',
      { a: [0, 0], b: [300, 40] },
      'spline',
    );
    assert.deepEqual(terminalOf(diagram, diagram.edges[0], 'source', at(300, 40)).heading, at(0, 1));
    assert.deepEqual(terminalOf(diagram, diagram.edges[0], 'source', at(300, -40)).heading, at(0, -1));
  });
});

describe('loops', () => {
  for (const side of SIDES) {
    it(`stay within their room on the ${side}, with their labels clear`, () => {
      const made = scene(
        'a -> a [label="a long label"]; a -> a [label="two\\nlines"]; a -> a',
        { a: [0, 0] },
        'spline',
      );
      const room = loopRoom(made.diagram, [0, 1, 2], side);
      drawLoops(made.diagram, [0, 1, 2], 'spline', side).forEach((loop, i) => {
        made.diagram.edges[i].route = loop.route;
        placeLoopLabel(made.diagram.edges[i], loop);
      });
      const { left, top, right, bottom } = boundsOfPoints([0, 1, 2].flatMap((edge) => made.line(edge)));
      assert.ok(
        left >= -27 - room.left &&
          right <= 27 + room.right &&
          top >= -18 - room.top &&
          bottom <= 18 + room.bottom,
      );
      assert.ok(room[side] > 60);
      assert.deepEqual(made.faults(), []);
    });
  }
});
