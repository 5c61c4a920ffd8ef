import assert from 'node:assert/strict';
import { dotOf, sparseLinks, type Link } from '../../../bench/generators';
import { crossings, meanMovement, withCentreLines } from '../../../src/analysis/metrics';
import { buildDiagram } from '../../../src/layout/build';
import { layout } from '../../../src/layout/layout';
import { placeCircular } from '../../../src/layout/styles/circular/circular';
import type { Drawing } from '../../../src/model/drawing';
import { distance } from '../../../src/model/geometry';
import { Random } from '../../../src/model/random';
import { areNodesClear } from '../../../src/normalise/separate';
import { assertNear, assertValid, dot, nodeOf, randomDiagram } from '../../editing/support';

const draw = (text: string, options = {}) => layout(dot(text), { style: 'circular', ...options });
const names = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);
const cycle = (ids: string[]) => [...ids, ids[0]].join(' -- ');

/** Returns the centre. */
function assertOnCircle(drawing: Drawing, ids: string[]) {
  const nodes = ids.map((id) => nodeOf(drawing, id));
  const mean = (axis: 'x' | 'y') => nodes.reduce((sum, node) => sum + node[axis], 0) / nodes.length;
  const centre = { x: mean('x'), y: mean('y') };
  for (const node of nodes) assertNear(distance(node, centre), distance(nodes[0], centre), 0.3);
  return centre;
}

/** A drawing that grows beyond the origin is shifted as a whole. */
function centred({ nodes }: Drawing) {
  const mean = (axis: 'x' | 'y') => nodes.reduce((sum, node) => sum + node[axis], 0) / nodes.length;
  return { nodes: nodes.map((node) => ({ ...node, x: node.x - mean('x'), y: node.y - mean('y') })) };
}

describe('the circular style', () => {
  it('seats the leaves of a hub clockwise in the order of the source', () => {
    const text = 'graph { a -- b -- c -- d -- e -- f -- g -- a; h -- { 1 2 3 4 5 6 7 8 }; a -- h }';
    const { nodes } = draw(text);
    const hub = nodes.find(({ id }) => id === 'h')!;
    const angle = ({ x, y }: typeof hub) => Math.atan2(y - hub.y, x - hub.x);
    const leaves = nodes.filter(({ id }) => /\d/.test(id)).sort((a, b) => angle(a) - angle(b));
    assert.match(
      leaves
        .map(({ id }) => id)
        .join('')
        .repeat(2),
      /12345678/,
    );
  });

  it('keeps a long cycle on one circle', () => {
    assertOnCircle(draw(`graph { node [width=1]; ${cycle(names('n', 40))} }`), names('n', 40));
  });

  it('draws a cycle with nested chords without crossings, however it is numbered', () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = new Random(seed);
      const ids = [...Array(30).keys()];
      random.shuffle(ids);
      const links = ids.map((id, i): Link => [id, ids[(i + 1) % 30]]);
      const spans = [[0, 29]];
      for (const [from, to] of spans) {
        if (to - from < 2) continue;
        const middle = from + 1 + random.below(to - from - 1);
        if (random.next() < 0.6) links.push([ids[from], ids[to]]);
        spans.push([from, middle], [middle, to]);
      }
      assert.equal(crossings(withCentreLines(draw(dotOf(30, links, false), { edges: 'straight' }))).count, 0);
    }
  });

  it('gives each cycle a circle, turned to the other, and puts a hub amid its leaves', () => {
    const [a, b, leaves] = [names('a', 6), names('b', 7), names('l', 12)];
    const drawing = draw(`graph { ${cycle(a)}; ${cycle(b)}; a2 -- b4; b0 -- hub -- {${leaves.join(' ')}} }`);
    assertOnCircle(drawing, a);
    const centre = assertOnCircle(drawing, b);
    assert.equal(
      a.toSorted((p, q) => distance(nodeOf(drawing, p), centre) - distance(nodeOf(drawing, q), centre))[0],
      'a2',
    );
    assertNear(distance(assertOnCircle(drawing, leaves), nodeOf(drawing, 'hub')), 0);
  });

  it("takes a file's groups for the clusters", () => {
    const [a, b] = [names('a', 5), names('b', 5)];
    const rungs = a.map((id, i) => `${id} -- ${b[i]}`).join(';');
    const drawing = draw(
      `graph { subgraph cluster_a { ${a.join(' ')} } subgraph cluster_b { ${b.join(' ')} } ${rungs} }`,
    );
    assertOnCircle(drawing, a);
    assertOnCircle(drawing, b);
  });

  it('leaves no overlaps among nodes of any size in nested groups', () => {
    for (let seed = 0; seed < 12; seed++) {
      const graph = dot(randomDiagram(new Random(seed), 30));
      const random = new Random(seed);
      for (const node of graph.nodes) if (!node.group) node.width = 20 + 300 * random.next() ** 3;
      const diagram = buildDiagram(graph);
      placeCircular(diagram, { random, edgeStyle: 'spline', effort: 0.1, progress() {} });
      assert.ok(areNodesClear(diagram), `seed ${seed}`);
      if (seed < 3) assertValid(layout(graph, { style: 'circular' }));
    }
  });

  it('keeps its circles when nodes come, go or grow', () => {
    const text = dotOf(80, sparseLinks(80, 105, new Random(5)), false);
    const previous = draw(text);
    assert.ok(meanMovement(previous, draw(text, { previous })) < 1);
    for (const edited of [
      text.replace('}', 'n7 -- new }'),
      text.replace(/^.*n79.*$/gm, ''),
      text.replace('}', 'n7 [width=2] }'),
    ]) {
      const drawing = draw(edited, { previous });
      assertValid(drawing);
      assertNear(meanMovement(centred(previous), centred(drawing)), 0, 15);
    }
  });

  it('gives a second cycle its own circle as it is typed', () => {
    const [a, b] = [names('a', 5), names('b', 5)];
    const previous = draw(`graph { ${cycle(a)}; a0 -- ${b.join(' -- ')} }`);
    assertOnCircle(draw(`graph { ${cycle(a)}; a0 -- ${cycle(b)} }`, { previous }), b);
  });

  it('keeps the circles of groups and hubs', () => {
    const text = `graph { subgraph cluster_a { ${cycle(names('a', 5))} } a0 -- hub -- {${names('l', 6).join(' ')}} }`;
    const previous = draw(text);
    assert.ok(meanMovement(previous, draw(text, { previous })) < 1);
  });
});
