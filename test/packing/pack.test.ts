import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readGraphText } from '../../src/formats/read';
import { buildDiagram } from '../../src/layout/build';
import { crossingFraction } from '../../src/model/crossing';
import type { Diagram } from '../../src/model/diagram';
import { boxesOverlap, boxOf, emptyBounds, extendByBox, segmentHitsBox } from '../../src/model/geometry';
import { Random } from '../../src/model/random';
import { footprintOf } from '../../src/packing/footprint';
import { pack } from '../../src/packing/pack';

const GAP = 20;
const ROWS = { method: 'rows', aspectRatio: 1.5, gap: GAP } as const;
const POLYOMINO = { ...ROWS, method: 'polyomino' } as const;

/** A path through the points, with a label on its first edge. */
function path(points: number[][], attributes = ''): Diagram {
  const text = `digraph { ${attributes} 0; ${points
    .slice(1)
    .map((_, i) => `${i} -> ${i + 1} [label="${i ? '' : 'label'}"]`)
    .join('\n')} }`;
  const diagram = buildDiagram(readGraphText(text, 'a.dot'));
  diagram.nodes.forEach((node, i) => Object.assign(node, { x: points[i][0], y: points[i][1] }));
  for (const edge of diagram.edges) {
    const [from, to] = [edge.source, edge.target].map((end) => ({
      x: diagram.nodes[end].x,
      y: diagram.nodes[end].y,
    }));
    edge.route = { curve: 'polyline', points: [from, to] };
    if (edge.label) Object.assign(edge.label, { x: from.x - 60, y: from.y, placed: true });
  }
  return diagram;
}

function scribbles(seed: number, count: number, reach = 400): Diagram[] {
  const random = new Random(seed);
  const point = () => [random.below(reach), random.below(reach)];
  return Array.from({ length: count }, () => path(Array.from({ length: 1 + random.below(4) }, point)));
}

const boxAround = (...parts: Diagram[]) => {
  const bounds = emptyBounds();
  for (const part of parts) extendByBox(bounds, boxOf(footprintOf(part).bounds));
  return boxOf(bounds);
};

function assertApart(parts: Diagram[]): void {
  const prints = parts
    .map(footprintOf)
    .map((print) => ({ ...print, lines: print.routes.map((route) => route.points) }));
  for (const one of prints) {
    for (const other of prints.filter((print) => print !== one)) {
      for (const box of one.boxes) {
        assert.ok(!other.boxes.some((near) => boxesOverlap(box, near, GAP - 0.01)));
        assert.ok(!other.lines.some(([a, b]) => segmentHitsBox(a, b, box, GAP - 0.01)));
      }
      for (const [a, b] of one.lines)
        assert.ok(other.lines.every(([c, d]) => crossingFraction(a, b, c, d) === undefined));
    }
  }
}

describe('pack', () => {
  it('keeps nodes, labels and edges of different parts a gap apart', () => {
    const options = fc.constantFrom(
      ROWS,
      POLYOMINO,
      { ...POLYOMINO, aspectRatio: 0.2 },
      { ...POLYOMINO, page: { width: 300, height: 420 } },
    );
    fc.assert(
      fc.property(fc.nat(), fc.nat(20), options, (seed, count, chosen) => {
        const parts = scribbles(seed, count);
        pack(parts, chosen);
        assertApart(parts);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('keeps the order of the source, across the direction of the edges', () => {
    const corners = (attributes: string) => {
      const parts = [0, 1, 2].map(() => path([[0, 0]], attributes));
      pack(parts, ROWS);
      return parts.map(({ nodes }) => `${nodes[0].x} ${nodes[0].y}`);
    };
    assert.deepEqual(corners(''), ['27 18', '101 18', '175 18']);
    assert.deepEqual(corners('rankdir=LR;'), ['27 18', '27 74', '27 130']);
  });

  it('comes close to the aspect ratio', () => {
    for (const options of [ROWS, POLYOMINO]) {
      for (const aspectRatio of [0.5, 3]) {
        const parts = scribbles(5, 120);
        pack(parts, { ...options, aspectRatio });
        const { width, height } = boxAround(...parts);
        assert.ok(
          Math.abs(Math.log(width / height / aspectRatio)) < 0.2,
          `${options.method}: ${width / height}`,
        );
      }
    }
  });

  it('puts a small part in the bay of a large one, but never inside a ring', () => {
    const corners = [
      [0, 0],
      [0, 400],
      [600, 400],
      [600, 0],
    ];
    const liesWithin = (points: number[][]) => {
      const [large, small] = [path(points), path([[0, 0]])];
      pack([large, small], POLYOMINO);
      return boxesOverlap(small.nodes[0], {
        x: large.nodes[0].x + 300,
        y: large.nodes[0].y + 200,
        width: 590,
        height: 390,
      });
    };
    assert.ok(liesWithin(corners));
    assert.ok(!liesWithin([...corners, corners[0]]));
  });

  it('keeps each part on one page, and gives a larger one whole pages of its own', () => {
    const page = { width: 595, height: 842 };
    const [parts, large] = [
      scribbles(7, 40),
      path([
        [0, 0],
        [900, 100],
      ]),
    ];
    const pages = pack([...parts, large], { ...POLYOMINO, page });
    const pagesUnder = (part: Diagram) => pages.filter((box) => boxesOverlap(box, boxAround(part)));
    assert.equal(pagesUnder(large).length, 2);
    for (const part of parts) assert.equal(pagesUnder(part).length, 1);
    assert.ok(pages.length < 14);
    for (const { x, y } of pages)
      assert.deepEqual([x % page.width, y % page.height], [page.width / 2, page.height / 2]);
  });
});
