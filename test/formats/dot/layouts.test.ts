import assert from 'node:assert/strict';
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import fc from 'fast-check';
import { EDGE_STYLES } from '../../../src/model/style';
import { byId, draw, near, read, stages } from './drawing';

describe('routes that a DOT file stores', () => {
  it('reach their nodes where Graphviz has concentrated the edges', async () => {
    const graphviz = await Graphviz.load();
    const edges = 'edge [minlen=3]; a -> z; a -> p; b -> z; c -> z; z -> c; p -> b; d -> p; d -> z';
    for (const more of ['', 'rankdir=LR;', 'ranksep=0.1;', 'edge [dir=both];', 'splines=polyline;']) {
      const drawing = draw(graphviz.layout(`digraph { concentrate=true; ${more} ${edges} }`, 'dot', 'dot'));
      const nodes = byId(drawing);
      for (const { source, target, points } of drawing.edges) {
        for (const [node, [x, y]] of [
          [nodes[source], points[0]],
          [nodes[target], points.at(-1)],
        ])
          near(Math.hypot((x - node.x) / node.width, (y - node.y) / node.height), 0.5, 0.06);
      }
    }
  });

  it('are kept if they reach, turned if they run backwards, and else routed again', () => {
    const edge = (pos) =>
      draw(`graph { bb="0,0,99,200"; a [pos="30,180"]; b [pos="30,20"]; a -- b [pos="${pos}"] }`).edges[0];
    const kept = edge('30,162 60,120 60,80 30,38');
    assert.equal(kept.fixed, true);
    assert.deepEqual(edge('30,38 60,80 60,120 30,162').points, kept.points);
    assert.equal(edge('30,162 60,120 60,110 60,100').fixed, undefined);
  });
});

describe('the first and the last layer', () => {
  for (const [rankdir, axis, sign] of [
    ['TB', 'y', 1],
    ['BT', 'y', -1],
    ['LR', 'x', 1],
    ['RL', 'x', -1],
  ]) {
    it(`hold across components with rankdir=${rankdir}`, () => {
      const along = (ranks) => {
        const { nodes } = draw(`digraph { rankdir=${rankdir}; a -> b -> c -> d; p -> q; ${ranks} }`);
        return Object.fromEntries(nodes.map((node) => [node.id, sign * node[axis]]));
      };
      const [max, min] = [along('{ rank=max; q }'), along('{ rank=min; q }')];
      near(max.q, max.d);
      near(min.q, min.a);
      const alone = along('{ rank=source; title } { rank=sink; legend }');
      assert.ok(alone.title < Math.min(alone.a, alone.p) && alone.legend > alone.d);
    });
  }

  it('are those of each component where the file packs them', () => {
    const { a, p } = byId(draw('digraph { pack=true; a -> b -> c -> d; p -> q; { rank=max; q } }'));
    near(a.y, p.y);
  });

  it('hold when the text of an arranged picture changes', () => {
    const typedLegend = byId(
      stages('digraph { a -> b -> c; a -> d }', ['d', 60, 0], '{ rank=sink; legend }')[2],
    );
    assert.ok(typedLegend.legend.y > typedLegend.c.y + 36);
    const grown = byId(
      stages('digraph { a -> b; a -> d; { rank=sink; legend } }', ['d', 60, 0], 'b -> c')[2],
    );
    assert.ok(grown.legend.y > grown.c.y + 36);
  });
});

describe('positions', () => {
  const span = (graph, far = '30,0!') => {
    const { a, e } = byId(draw(`graph { ${graph}; a [pos="0,0!"]; e [pos="${far}"]; a -- e }`));
    return e.x - a.x;
  };

  it('are in inches where the file names an engine that reads inches', () => {
    for (const engine of ['neato', 'fdp', 'sfdp']) near(span(`layout=${engine}`), 2160);
    near(span('layout=neato; a -- free'), 2160);
    near(span('layout=neato; bb="0,0,400,40"', '300,0!'), 300);
  });

  it('follow inputscale', () => {
    near(span('layout=neato; inputscale=10'), 216);
    near(span('layout=neato; inputscale=72', '300,0!'), 300);
    near(span('layout=neato; inputscale=0', '300,0!'), 300);
  });

  it("lie on twopi's circles, of which the last gap repeats", () => {
    for (const [ranksep, radii] of [
      ['1:3', [72, 288, 504]],
      ['2:1:1.5', [144, 216, 324]],
      ['1', [72, 144, 216]],
    ]) {
      const { a, b, c, d } = byId(
        draw(`graph { layout=twopi; ranksep="${ranksep}"; root=a; a -- b -- c -- d; a -- e; b -- f }`),
      );
      [b, c, d].forEach((node, i) => near(Math.hypot(node.x - a.x, node.y - a.y), radii[i]));
    }
  });
});

describe('ratio', () => {
  const body =
    'a -> b -> c -> d; a -> c [label=skip]; a -> e -> d; d -> a; e -> e; subgraph cluster_x { b; c }';

  for (const edges of EDGE_STYLES) {
    it(`draws the nodes apart, with ${edges} edges`, () => {
      for (const ratio of [0.4, 3]) {
        const { width, height, nodes } = draw(`digraph { ratio=${ratio}; ${body} }`, { edges });
        near(height / width / ratio, 1, 0.15);
        assert.deepEqual([nodes[0].width, nodes[0].height], [54, 36]);
      }
    });
  }

  it('fills a size, or expands to it', () => {
    const filled = draw(`digraph { ratio=fill; size="10,8"; ${body} }`);
    near(filled.width, 720, 25);
    near(filled.height, 576, 25);
    const [plain, expanded] = ['', 'ratio=expand;'].map((more) =>
      draw(`digraph { ${more} size="10,8"; ${body} }`),
    );
    near(expanded.height, 576, 25);
    near(expanded.width / expanded.height, plain.width / plain.height, 0.05);
  });

  it('lasts through a drag and typing', () => {
    for (const ratio of [0.3, 4]) {
      const [, dragged, typed] = stages(`digraph { ratio=${ratio}; ${body} }`, ['e', -20, 0], 'b -> f');
      assert.ok(
        typed.width > 0.8 * dragged.width && typed.height > 0.9 * dragged.height,
        `${typed.width} ${dragged.width}`,
      );
    }
  });

  it('does not grow from keystroke to keystroke', () => {
    for (const engine of ['dot', 'neato', 'fdp', 'circo']) {
      const text = `digraph { layout=${engine}; ratio=0.4; ${body} }`;
      const first = draw(text);
      let previous = first;
      for (let i = 0; i < 5; i++) previous = draw(text, { previous });
      near(previous.width / first.width, 1, 0.25);
    }
  });
});

describe('pack and packmode', () => {
  const places = (graph) =>
    byId(draw(`digraph { ${graph}; a [sortv=3]; b [sortv=1, width=2]; c [sortv=2]; d [sortv=4, height=2] }`));

  it('fill an array by rows or columns, in the order asked for', () => {
    const order = (mode, axis) =>
      Object.values(places(`packmode="${mode}"`))
        .sort((p, q) => p[axis] - q[axis])
        .map(({ id }) => id)
        .join('');
    assert.equal(order('array_u1', 'y'), 'bcad');
    assert.equal(order('array_i4', 'x'), 'abcd');
    assert.equal(order('array_c1', 'x'), 'dbac');
    const { a, b, c } = places('packmode=array_ci2');
    assert.deepEqual([a.x, a.y], [b.x, c.y]);
  });

  it('align the parts in their cells, and keep the gap', () => {
    const { a, b } = places('pack=50; packmode=array_il1');
    near(a.x - a.width / 2, b.x - b.width / 2);
    near(b.y - a.y, 36 + 50);
  });

  it('give way to the packing that the user chose', () => {
    const { a, b } = byId(draw('digraph { packmode=array1; a; b }', { packing: 'rows' }));
    assert.equal(a.y, b.y);
  });

  it('warn of a mode that does not exist', () => {
    assert.match(read('digraph { packmode=tight; a }').problems[0].message, /"packmode" takes/);
  });
});

describe('osage', () => {
  const text = `graph { layout=osage; node [shape=box]
    subgraph cluster_a { a1; a2; a3; a4; a5; a6; a7; a8 } subgraph cluster_b { packmode=array_i1; b1; b2; b3 } a1 -- b3 }`;
  const distinct = ({ nodes }, parent, axis) =>
    new Set(nodes.filter((node) => node.parent === parent).map((node) => node[axis])).size;

  it('packs the members of each cluster in rows and columns', () => {
    const drawing = draw(text);
    assert.deepEqual([distinct(drawing, 'cluster_a', 'x'), distinct(drawing, 'cluster_a', 'y')], [3, 3]);
    assert.equal(distinct(drawing, 'cluster_b', 'x'), 1);
  });

  it('puts a typed node into its array, and leaves a dragged one where it is', () => {
    const [, dragged, typed] = stages(text, ['b3', 40, 60], 'subgraph cluster_a { a9 }');
    near(byId(typed).b3.x, byId(dragged).b3.x, 5);
    near(byId(typed).b3.y, byId(dragged).b3.y, 5);
    assert.deepEqual([distinct(typed, 'cluster_a', 'x'), distinct(typed, 'cluster_a', 'y')], [3, 3]);
  });
});

describe('patchwork', () => {
  const assertAreas = (drawing, areas) => {
    const nodes = byId(drawing);
    const units = Object.entries(areas).map(([id, area]) => (nodes[id].width * nodes[id].height) / area);
    for (const unit of units) near(unit / units[0], 1, 0.02);
  };

  it('gives tiles their areas, however they are nested', () => {
    const tile = fc.record({ area: fc.integer({ min: 1, max: 200 }), depth: fc.nat(2), group: fc.nat(2) });
    const property = fc.property(
      fc.array(tile, { minLength: 1, maxLength: 25 }),
      fc.constantFrom(1e-4, 1, 1e6),
      (tiles, unit) => {
        const statements = tiles.map(({ area, depth, group }, i) => {
          const node = `n${i} [area="${area * unit}"]`;
          const inner = depth > 1 ? `subgraph cluster_in${group} { label=In; ${node} }` : node;
          return depth > 0 ? `subgraph cluster_${group} { label="A long title"; ${inner} }` : inner;
        });
        const drawing = draw(`graph { layout=patchwork; ${statements.join('; ')} }`);
        assertAreas(drawing, Object.fromEntries(tiles.map(({ area }, i) => [`n${i}`, area])));
      },
    );
    fc.assert(property, { seed: 7, numRuns: 150 });
  });

  it('fills a square, draws no edges, and keeps the areas through a drag and typing', () => {
    const text = 'graph { layout=patchwork; video [area=40]; music [area=10]; text [area=2]; video -- text }';
    const [fresh, dragged, typed] = stages(text, ['text', 90, 30], 'mail [area=5]');
    near(fresh.width, fresh.height);
    assert.equal(fresh.edges[0].invisible, true);
    assertAreas(dragged, { video: 40, music: 10, text: 2 });
    assertAreas(typed, { video: 40, music: 10, text: 2, mail: 5 });
  });

  it('draws a graph without nodes', () => {
    for (const engine of ['osage', 'patchwork'])
      assert.deepEqual(draw(`graph { layout=${engine} }`).nodes, []);
  });
});
