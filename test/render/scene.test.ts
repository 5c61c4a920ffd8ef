import fc from 'fast-check';
import assert from 'node:assert/strict';
import type { DrawnEdge, DrawnNode } from '../../src/model/drawing';
import { boundsOf, boundsOfPoints, distance } from '../../src/model/geometry';
import type { TableCell } from '../../src/model/label';
import { contrast } from '../../src/render/contrast';
import { arrowAt } from '../../src/render/edges/arrow-names';
import type { Gradient } from '../../src/render/marks';
import { edgeMarks, nodeMarks, paletteFor, sheetOf } from '../../src/render/scene';
import { plainText } from '../../src/render/text/block';
import { DARK, LIGHT } from '../../src/render/theme';
import { drawing, edge, leftOf, node, paths, pointsOf, SHAPES, texts } from './fixtures';

const marksOf = (drawn: DrawnNode, theme = LIGHT, around: DrawnNode[] = []) =>
  nodeMarks(drawn, paletteFor(drawing([...around, drawn]), theme));
const linesOf = (drawn: DrawnEdge, theme = LIGHT, nodes: DrawnNode[] = []) =>
  paths(edgeMarks(drawn, paletteFor(drawing(nodes, [drawn]), theme)));
const anyColor = fc
  .integer({ min: 0, max: 0xffffff })
  .map((bits) => `#${bits.toString(16).padStart(6, '0')}`);

describe('node marks', () => {
  it('keeps every shape within its box', () => {
    for (const shape of SHAPES) {
      const drawn = node('', { shape, look: { fill: '#ff0000' } });
      const { left, top, right, bottom } = boundsOfPoints(paths(marksOf(drawn)).flatMap(pointsOf));
      assert.ok(left >= 10 && right <= 90 && top >= 30 && bottom <= 70 && right - left > 70, shape);
    }
  });

  it('draws nothing for what is invisible', () => {
    assert.deepEqual(marksOf(node('a', { invisible: true })), []);
    assert.deepEqual(linesOf(edge({ invisible: true })), []);
  });

  it('sets left and right lines at the sides of a node that is larger than its label', () => {
    const lines = (['left', 'right'] as const).map((align) => ({ runs: [{ text: 'x' }], align }));
    const [left, right] = texts(marksOf(node('x', { width: 300, content: { kind: 'text', lines } })));
    assert.deepEqual([left.x, left.anchor, right.x, right.anchor], [-92, 'start', 192, 'end']);
  });

  it('shrinks a label that is a little too large, and backs one that is far too large', () => {
    const [shrunk] = texts(marksOf(node('slightly too long')));
    assert.ok(shrunk.size < 14 && shrunk.width <= 80.5);
    const crowded = node('this label is far too long for its node');
    assert.equal(texts(marksOf(crowded))[0].size, 14);
    assert.equal(paths(marksOf(crowded)).length, 2);
    assert.ok(boundsOf(sheetOf(drawing([crowded]))).left < leftOf(texts(marksOf(crowded))[0]));
  });

  it('drops the blank rows of a table that is too high', () => {
    const rows = ['name', ' ', ' '].map((text): TableCell[] => [{ content: plainText(text) }]);
    const marks = marksOf(node('name', { height: 30, content: { kind: 'table', rows } }));
    const { top, bottom } = boundsOfPoints(paths(marks).flatMap(pointsOf));
    assert.ok(top >= 35 && bottom <= 65);
    assert.equal(texts(marks)[0].size, 14);
  });

  it('gives stripes and wedges their shares', () => {
    const colors = [{ color: '#ff0000', share: 0.5 }, { color: '#00ff00' }, { color: '#0000ff' }];
    const [striped] = paths(marksOf(node('a', { look: { fill: { kind: 'striped', colors } } })));
    assert.deepEqual(
      (striped.fill as Gradient).stops.map((stop) => stop.offset),
      [0, 0.5, 0.5, 0.75, 0.75, 1],
    );
    const [wedge] = paths(
      marksOf(node('a', { shape: 'ellipse', look: { fill: { kind: 'wedged', colors } } })),
    );
    assert.deepEqual(boundsOfPoints(pointsOf(wedge)), { left: 10, top: 30, right: 90, bottom: 50 });
  });

  it("slides a group's title out of an edge's way, unless its author aligned it", () => {
    const through = edge({
      points: [
        [50, -100],
        [50, 50],
      ],
    });
    const titleOf = (group: DrawnNode) =>
      texts(nodeMarks(group, paletteFor(drawing([group], [through]), LIGHT)))[0];
    const group = node('Title', { group: true, width: 200, height: 100 });
    assert.ok(Math.abs(titleOf(group).x - 50) > titleOf(group).width / 2);
    assert.equal(titleOf({ ...group, look: { labelAlign: 'center' } }).x, 50);
  });
});

describe('edge marks', () => {
  it('reads arrow names', () => {
    const parts = (targetArrow: string) =>
      arrowAt({ directed: true, look: { targetArrow } }, 'target').map(
        ({ open, half = '', shape }) => `${open ? 'o' : ''}${half} ${shape}`,
      );
    assert.deepEqual(parts('lteeoldiamond'), ['l tee', 'ol diamond']);
    assert.deepEqual(parts('invempty'), ['o inv']);
    assert.deepEqual(parts('none'), []);
    assert.deepEqual(parts('nonsense'), [' normal']);
  });

  it('ends the line at the arrowhead, and the arrowhead at the end of the route', () => {
    const curved = edge({
      curve: 'bezier',
      points: [
        [0, 0],
        [90, 0],
        [100, 10],
        [100, 20],
      ],
    });
    const [line, arrow] = linesOf(curved).map(pointsOf);
    const [tip, base] = [{ x: 100, y: 20 }, line.at(-1)!];
    assert.ok(Math.abs(distance(base, tip) - 9) < 0.05);
    assert.ok(distance(arrow[0], tip) < 1);
    assert.ok(distance(arrow[2], base) < 0.5);
  });

  it('shrinks the arrowheads of a short edge', () => {
    const short = edge({
      points: [
        [0, 0],
        [6, 0],
      ],
      look: { sourceArrow: 'normal' },
    });
    const { left, right } = boundsOfPoints(linesOf(short).flatMap(pointsOf));
    assert.ok(left >= 0 && right <= 6);
  });

  it('draws several colours side by side, or with shares one after another', () => {
    const spans = (share?: number) =>
      linesOf(
        edge({ directed: false, look: { colors: [{ color: '#ff0000', share }, { color: '#0000ff' }] } }),
      ).map((mark) => mark.path);
    assert.deepEqual(spans(), ['M0 -1L100 -1', 'M0 1L100 1']);
    assert.deepEqual(spans(0.25), ['M0 0L25 0', 'M25 0L100 0']);
  });
});

describe('colours', () => {
  it("leaves the author's colours alone in a light theme", () => {
    const marks = marksOf(
      node('a', { font: { color: '#ffff00' }, look: { stroke: '#eeeeee', fill: '#ffffaa' } }),
    );
    assert.deepEqual(
      [texts(marks)[0].color, paths(marks)[0].stroke, paths(marks)[0].fill],
      ['#ffff00', '#eeeeee', '#ffffaa'],
    );
  });

  it('makes default text readable on any fill in any theme', () => {
    fc.assert(
      fc.property(anyColor, fc.constantFrom(LIGHT, DARK, { ...DARK, highContrast: true }), (fill, theme) => {
        assert.ok(contrast(texts(marksOf(node('a', { look: { fill } }), theme))[0].color, fill) >= 4.5);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('keeps chosen text and lines as readable in the dark as on paper', () => {
    fc.assert(
      fc.property(anyColor, (color) => {
        const [text] = texts(marksOf(node('a', { shape: 'none', font: { color } }), DARK));
        const [line] = linesOf(edge({ look: { stroke: color } }), DARK);
        const onPaper = contrast(color, '#ffffff');
        assert.ok(contrast(text.color, DARK.background) >= Math.min(4.5, onPaper));
        assert.ok(contrast(line.stroke!, DARK.background) >= Math.min(3, onPaper));
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it('judges text by the group that it lies in', () => {
    const group = node('g', { group: true, look: { fill: '#f0f0f0' } });
    const member = node('a', { parent: 'g', font: { color: '#000000' } });
    assert.equal(texts(marksOf(member, DARK, [group]))[0].color, '#000000');
    assert.ok(
      contrast(texts(marksOf({ ...member, font: undefined }, DARK, [group]))[0].color, '#f0f0f0') > 7,
    );
  });

  it('finds a colour for an edge that runs from a dark page into a light group', () => {
    const nodes = [
      node('a'),
      node('g', { group: true, look: { fill: '#ffffff' } }),
      node('b', { parent: 'g' }),
    ];
    for (const stroke of [undefined, '#000000']) {
      const [line] = linesOf(edge({ look: { stroke } }), DARK, nodes);
      for (const behind of ['#ffffff', DARK.background]) assert.ok(contrast(line.stroke!, behind) >= 3);
    }
  });
});
