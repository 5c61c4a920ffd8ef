import assert from 'node:assert/strict';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { writeDrawio } from '../../src/formats/drawio/write';
import { layout } from '../../src/layout/layout';
import type { LayoutOptions } from '../../src/layout/options';
import { assertNear, dot, nodeOf } from '../editing/support';

const below = (element: XmlElement): XmlElement[] =>
  element.children.flatMap((child) => (child instanceof XmlElement ? [child, ...below(child)] : []));

function exported(text: string, options?: LayoutOptions) {
  const drawing = layout(dot(text), options);
  const root = below(parseXml(writeDrawio('g', drawing)).root!).find(({ name }) => name === 'root')!;
  const cells = root.children
    .filter((child) => child instanceof XmlElement)
    .map((element) => {
      const parts = [element, ...below(element)];
      const own = { ...element.attributes, ...parts.find(({ name }) => name === 'mxCell')!.attributes };
      const style = Object.fromEntries((own.style ?? '').split(';').map((entry) => entry.split('=')));
      const box = parts.find(({ name }) => name === 'mxGeometry')?.attributes ?? {};
      const points = parts.flatMap(({ name, attributes }) =>
        name === 'mxPoint' && !attributes.as ? attributes : [],
      );
      return { own, style, box, points };
    });
  return {
    drawing,
    cells,
    named: (value: string) => cells.find(({ own }) => (own.value ?? own.label) === value)!,
  };
}

describe('the draw.io export', () => {
  it('puts members into their groups, and attaches edges where they end', () => {
    const { drawing, named, cells } = exported(
      'digraph { subgraph cluster_a { label=A; 0 } 0 -> 1 [label=to] }',
    );
    const [group, member, other, edge] = ['A', '0', '1', 'to'].map(named);
    assert.equal(new Set(cells.map(({ own }) => own.id)).size, cells.length);
    assert.deepEqual([member.own.parent, group.style.container], [group.own.id, '1']);
    assert.deepEqual([edge.own.source, edge.own.target], [member.own.id, other.own.id]);
    const top = Number(group.box.y) + Number(member.box.y);
    assertNear(top + 18, nodeOf(drawing, '0').y);
    assertNear(top + 36 * edge.style.exitY, drawing.edges[0].points[0][1]);
  });

  it('keeps shapes, colours, lines and arrowheads', () => {
    const { named } =
      exported(`digraph { a [shape=diamond style=filled fillcolor=yellow color=red fontcolor=blue]
      b [shape=hexagon]; a -> b [label=e style=dashed arrowhead=odiamond] }`);
    const { shape, fillColor, strokeColor, fontColor } = named('a').style;
    assert.deepEqual(
      [shape, fillColor, strokeColor, fontColor],
      ['rhombus', '#ffff00', '#ff0000', '#0000ff'],
    );
    assert.equal(JSON.parse(named('b').style.polyCoords).length, 6);
    const { dashed, endArrow, endFill } = named('e').style;
    assert.deepEqual([dashed, endArrow, endFill], ['1', 'diamond', '0']);
  });

  it('has the bends of each route', () => {
    const { drawing, cells } = exported('digraph { a -> b -> c -> a }', { edges: 'orthogonal' });
    assert.deepEqual(
      cells
        .filter(({ own }) => own.edge)
        .map(({ points }) => points.map(({ x, y }) => [Number(x), Number(y)])),
      drawing.edges.map(({ points }) => points.slice(1, -1)),
    );
  });

  it("keeps the user's text as text, and drops a link that runs code", () => {
    const { named, cells } =
      exported(`digraph { a [label="<b>&" tooltip="<i>" URL="javascript:x" fontname="x;html=1"]
      r [shape=record label="\\<img\\>|b"] }`);
    const { own, style } = named('<b>&');
    assert.deepEqual([style.html, own.tooltip, own.link], ['0', '&lt;i&gt;', undefined]);
    assert.doesNotMatch(own.style, /;html=1/);
    assert.match(cells.find((cell) => cell.style.html === '1')!.own.value, /<td[^>]*>&lt;img&gt;<\/td>/);
  });
});
