import fc from 'fast-check';
import assert from 'node:assert/strict';
import { bends, crossings, sharedSegments } from '../../src/analysis/metrics';
import { distance, segmentHitsBox } from '../../src/model/geometry';
import { polylineLength } from '../../src/model/route';
import { EDGE_STYLES, type EdgeStyle } from '../../src/model/style';
import { randomScene, scene } from './scenes';

const ROUTED = EDGE_STYLES.filter((style) => style !== 'straight');
const IN_A_ROW: Record<string, [number, number]> = { a: [0, 0], b: [150, 0], c: [300, 0] };

function near(actual: number, expected: number, tolerance = 0.01) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

function passes(line: { x: number; y: number }[], box: Parameters<typeof segmentHitsBox>[2]) {
  return line.some((point, i) => i > 0 && segmentHitsBox(line[i - 1], point, box));
}

describe('routing, in every style', () => {
  for (const style of EDGE_STYLES) {
    describe(style, () => {
      it('joins neighbours by a straight line from outline to outline', () => {
        const line = scene('b [shape=ellipse]; a -> b; c', IN_A_ROW, style).finish().line(0);
        assert.equal(line.length, 2);
        near(line[0].x, 27);
        near(line[1].x, 123);
        near(line[1].y, 0);
      });

      it('keeps parallel edges apart, with all their labels clear', () => {
        const made = scene(
          'a -> c [label=one]; a -> c [label=two]; c -> a [label=three]',
          { a: [0, 0], c: [250, 0] },
          style,
        ).finish();
        assert.deepEqual(made.faults(), []);
        assert.deepEqual(sharedSegments(made.drawing()), []);
        assert.equal(crossings(made.drawing()).count, 0);
      });

      it('nests loops on a side that is free', () => {
        const made = scene(
          'a -> a [label=first]; a -> a [label=second]; b',
          { a: [0, 0], b: [60, 0] },
          style,
        ).finish();
        assert.deepEqual(made.faults(), []);
        assert.equal(crossings(made.drawing()).count, 0);
        assert.ok(!passes(made.line(1), made.node('b')));
      });

      it('ends at the border of a group, from outside and from within', () => {
        const made = scene(
          'subgraph cluster_g { b; c } a -> b [lhead=cluster_g]; a -> c',
          IN_A_ROW,
          style,
          (graph) => {
            graph.edges[1].source = 'cluster_g';
          },
        ).finish();
        const group = made.node('cluster_g');
        near(made.line(0).at(-1)!.x, group.x - group.width / 2);
        const { x, y } = made.line(1)[0];
        near(Math.max(Math.abs(x - group.x) - group.width / 2, Math.abs(y - group.y) - group.height / 2), 0);
        assert.deepEqual(made.faults(), []);
      });

      it('copes with nodes that touch, overlap or coincide', () => {
        for (const x of [54, 30, 0]) {
          const made = scene('a -> b; b -> c', { a: [0, 0], b: [x, 0], c: [300, 0] }, style).finish();
          assert.deepEqual(
            made.faults().filter((fault) => fault.includes('reach') || fault.includes('course')),
            [],
          );
          if (style !== 'straight' && x > 0)
            assert.ok(polylineLength(made.line(0)) > 10, 'the edge can be seen');
        }
      });

      for (const gap of [12, 0]) {
        it(`gives valid drawings of random scenes whose nodes are ${gap} apart`, function () {
          this.timeout(60_000);
          fc.assert(
            fc.property(fc.nat(1e6), (seed) =>
              assert.deepEqual(randomScene(seed, style, gap).finish().faults(), []),
            ),
            { seed: 1, numRuns: 12, endOnFailure: true },
          );
        });
      }
    });
  }
});

describe('routing round obstacles', () => {
  for (const style of ROUTED) {
    describe(style, () => {
      it('goes round a node, but not round one that is invisible', () => {
        const made = scene('a -> c; b', IN_A_ROW, style).finish();
        assert.ok(!passes(made.line(0), made.node('b')));
        assert.ok(polylineLength(made.line(0)) < 360);
        assert.equal(scene('a -> c; b [style=invis]', IN_A_ROW, style).finish().line(0).length, 2);
      });

      it('goes round a group that it has no business in', () => {
        const places = { ...IN_A_ROW, b: [150, -45], d: [150, 45] } as typeof IN_A_ROW;
        const made = scene('a -> c; subgraph cluster_g { b; d }', places, style).finish();
        assert.ok(!passes(made.line(0), made.node('cluster_g')));
      });

      it('finds its way out of a pocket of nodes that touch', () => {
        const walls = [-72, -36, 0, 36, 72]
          .map((y) => [108, y])
          .concat(
            [54, 0, -54].flatMap((x) => [
              [x, -72],
              [x, 72],
            ]),
          );
        const places = Object.fromEntries(walls.map((place, i) => [`w${i}`, place as [number, number]]));
        const made = scene(
          `a -> c; ${Object.keys(places).join(';')}`,
          { ...places, a: [0, 0], c: [300, 0] },
          style,
        );
        assert.deepEqual(made.finish().faults(), []);
      });

      it('reaches a port in a narrow slot between two nodes', () => {
        const made = scene('a -> c:s; b', { a: [0, 200], b: [0, 39], c: [0, 0] }, style);
        assert.deepEqual(made.finish().faults(), []);
      });

      it('leaves a port along its heading, and goes round its own node', () => {
        const made = scene('a:w -> c:n', { a: [0, 0], c: [300, 0] }, style).finish();
        const line = made.line(0);
        assert.deepEqual(
          [line[0], line.at(-1)],
          [
            { x: -27, y: 0 },
            { x: 300, y: -18 },
          ],
        );
        assert.ok(line[1].x < -27 && line.at(-2)!.y < -18);
        assert.ok(!passes(line, { ...made.node('a'), width: 53, height: 35 }));
      });

      it('keeps arrowheads apart', () => {
        const made = scene('a -> c; b -> c', { a: [0, -20], b: [0, 20], c: [900, 0] }, style).finish();
        assert.ok(distance(made.line(0).at(-1)!, made.line(1).at(-1)!) > 7);
      });
    });
  }

  it('finds an orthogonal way out between round nodes whose boxes wall an end in', () => {
    const ring: Record<string, [number, number]> = { p: [-70, 0], q: [70, 0], r: [0, -70], s: [0, 70] };
    const round = 'node [shape=circle width=1 fixedsize=true]; p; q; r; s';
    const made = scene(
      `a [width=0.1 height=0.1 fixedsize=true]; a -> b; ${round}`,
      { a: [0, 0], b: [300, 20], ...ring },
      'orthogonal',
    );
    for (const node of made.diagram.nodes) node.fixed = true;
    assert.deepEqual(made.finish().faults(), []);
  });

  it('leaves the routes that edges have', () => {
    const made = scene('a -> c; a -> b', IN_A_ROW, 'spline').finish();
    const kept = made.diagram.edges[0].route;
    made.diagram.edges[1].route = undefined;
    assert.equal(made.finish().diagram.edges[0].route, kept);
  });
});

describe('orthogonal edges', () => {
  it('run only level and upright, and share no segment', function () {
    this.timeout(60_000);
    for (let seed = 0; seed < 12; seed++) {
      const made = randomScene(seed, 'orthogonal', 14).finish();
      const drawing = made.drawing();
      for (const { points } of drawing.edges) {
        assert.ok(points.every(([x, y], i) => i === 0 || x === points[i - 1][0] || y === points[i - 1][1]));
      }
      const hasPort = (edge: (typeof drawing.edges)[0]) => {
        const { sourceAnchor, targetAnchor } = made.diagram.edges[drawing.edges.indexOf(edge)];
        return !!(sourceAnchor ?? targetAnchor);
      };
      assert.deepEqual(
        sharedSegments(drawing, (a, b) => hasPort(a) && hasPort(b)),
        [],
      );
    }
  });

  it('take one bend to a node that lies aslant, between the middles of two sides', () => {
    const made = scene('a -> c', { a: [0, 0], c: [200, 150] }, 'orthogonal').finish();
    assert.equal(bends(made.drawing()), 1);
    assert.ok(['0,150', '200,0'].includes(`${made.line(0)[1].x},${made.line(0)[1].y}`));
  });

  it('share a trunk in a fork', () => {
    const places = {
      a: [0, 0],
      fork: [100, 0],
      b: [300, -60],
      c: [300, 60],
      d: [300, 120],
      e: [300, 180],
      f: [300, 240],
    };
    const made = scene(
      'fork [shape=point]; a -> fork -> {b c d e f}',
      places as never,
      'orthogonal',
      (graph) => {
        graph.nodes[0].support = true;
      },
    ).finish();
    const shared = sharedSegments(made.drawing());
    assert.ok(shared.length > 0 && shared.flat().every((edge) => edge.source === 'fork'));
    assert.equal(crossings(made.drawing()).count, 0);
  });

  it('make a node grow that is too small for their ends', () => {
    const leaves = Array.from({ length: 30 }, (_, i): [string, [number, number]] => [
      `n${i}`,
      [500 * Math.cos(i * 0.2094), 500 * Math.sin(i * 0.2094)],
    ]);
    const made = scene(
      `hub -> {${leaves.map(([id]) => id).join(' ')}}`,
      Object.fromEntries(leaves),
      'orthogonal',
    ).finish();
    assert.ok(made.node('hub').width > 80);
    assert.deepEqual(made.faults(), []);
  });
});

describe('curved edges', () => {
  const drawn = (body: string, places: typeof IN_A_ROW, style: EdgeStyle) =>
    crossings(scene(body, places, style).finish().drawing());

  it('cross at a wider angle than straight ones', () => {
    const places: typeof IN_A_ROW = { a: [0, 0], b: [900, 120], c: [0, 120], d: [900, 0] };
    const [curved, straight] = (['curved', 'straight'] as const).map((style) =>
      drawn('a -> b; c -> d', places, style),
    );
    assert.ok(curved.count === 0 || curved.meanAngle > 2 * straight.meanAngle);
  });

  it('go round a leaf to save a crossing', () => {
    const places: typeof IN_A_ROW = { a: [0, 0], b: [300, 0], c: [150, -50], d: [150, 400] };
    assert.equal(drawn('a -> b; c -> d', places, 'straight').count, 1);
    assert.equal(drawn('a -> b; c -> d', places, 'curved').count, 0);
  });
});
