import assert from 'node:assert/strict';
import { ends, ids, labels, nodeOf, problems, refuses, xml } from '../reading';
import { PLAIN, YED, YED_LIVE } from '../samples';

const wrap = (content, keys = '') => `<graphml>${keys}<graph>${content}</graph></graphml>`;

describe('GraphML', () => {
  it('reads nested graphs, mixed directions and hyperedges', () => {
    const graph = xml(PLAIN);
    assert.deepEqual(graph.nodes.map((n) => [n.id, n.parent]).join(' '), 'a, b, g, c,g d,g h,');
    assert.deepEqual(ends(graph), ['c>d', 'a-b', 'b>c', 'a>h', 'h>c', 'h>d']);
    assert.ok(nodeOf(graph, 'g').group && nodeOf(graph, 'h').support);
    assert.equal(graph.edges[3].look.targetArrow, 'none');
    assert.deepEqual(graph.edges[1].targetPort, { compass: 'n' });
    assert.deepEqual(graph.problems, []);
  });

  it('resolves keys and defaults', () => {
    const [a, b] = xml(PLAIN).nodes;
    assert.deepEqual(Object.fromEntries(a.attributes), { color: 'yellow', name: 'Café “€”' });
    assert.deepEqual([a.label.text, a.look.fill, b.look.fill], ['Café “€”', '#ffff00', '#008000']);
  });

  it('tells apart keys that share an id, and checks types', () => {
    const keys =
      '<key id="k" for="edge" attr.name="e"/><key id="k" for="node" attr.name="n" attr.type="int"/>';
    const graph = xml(
      wrap(
        '<node id="a"><data key="k">x</data></node><edge source="a" target="a"><data key="k">y</data></edge>',
        keys,
      ),
    );
    assert.deepEqual(
      [...graph.nodes[0].attributes, ...graph.edges[0].attributes],
      [
        ['n', 'x'],
        ['e', 'y'],
      ],
    );
    assert.match(problems(graph).join(), /"x" is not of the type int/);
  });

  it('gives ranges in UTF-16 units', () => {
    const text = wrap('<node id="😀"/><node id="b"/>');
    const { start, end } = xml(text).nodes[1].range;
    assert.equal(text.slice(start, end), '<node id="b"/>');
    refuses(() => xml('<graphml>😀\r<a b></graphml>'), /./, '2:5');
  });

  it('reads any of several graphs', () => {
    const text =
      '<g:graphml xmlns:g="x"><g:graph id="A"/><g:graph id="B"><g:node id="b"/></g:graph></g:graphml>';
    const graph = xml(text, { graphIndex: 7 });
    assert.deepEqual([graph.graphNames, graph.graphIndex, ids(graph)], [['A', 'B'], 1, ['b']]);
  });

  it('warns of a repeated id and an unknown end, and draws the rest', () => {
    const graph = xml(
      wrap('\n<node id="a"/>\n<node id="a"/>\n <edge source="a" target="z"/><edge source="a" target="a"/>'),
    );
    assert.deepEqual([ids(graph), ends(graph)], [['a'], ['a>a']]);
    assert.match(problems(graph).join('\n'), /^3:1 .*"a" is used twice.*\n4:2 No node has the id "z"/);
  });

  it('expands no entity', () => {
    const graph = xml(
      `\n<?xml version="1.0"?><!DOCTYPE graphml [<!ENTITY e "long">]>${wrap('<node id="&e;&amp;"/>')}`,
    );
    assert.deepEqual(ids(graph), ['&e;&']);
    assert.match(problems(graph).join(), /not expanded/);
  });

  it('places its errors', () => {
    refuses(() => xml(' '), /empty/, '1:1');
    refuses(() => xml('\n<svg/>'), /not GraphML/, '2:1');
    refuses(() => xml('<graphml/>'), /no <graph>/);
    refuses(() => xml(wrap('\n<node id="a">')), /^Missing end tag for element node\.$/, '2:14');
  });

  it('refuses what is past the limits', () => {
    const nested = (depth) =>
      wrap(
        Array.from({ length: depth }, (_, i) => `<node id="${i}"><graph>`).join('') +
          '</graph></node>'.repeat(depth),
      );
    assert.equal(xml(nested(200)).nodes.length, 200);
    refuses(() => xml(nested(202)), /200 deep/);
    refuses(() => xml(wrap('<a>'.repeat(50_000))), /200 deep/);
    refuses(() => xml(wrap('<node/>'.repeat(250_001))), /250,000 nodes/);
    refuses(() => xml(wrap('<edge/>'.repeat(1_000_001))), /1,000,000 edges/);
  });
});

describe('yEd', () => {
  it('keeps boxes, shapes and colours', () => {
    const graph = xml(YED);
    const { position, width, height, shape, look, label } = nodeOf(graph, 'a');
    assert.deepEqual(graph.hints, { style: 'keep', positions: 'exact', edges: 'orthogonal' });
    assert.deepEqual(
      [position, width, height, shape, label.font.bold],
      [{ x: 50, y: 20 }, 100, 40, 'box', true],
    );
    assert.deepEqual(
      [look.fill, look.stroke, look.dash, look.rounded],
      ['#ffcc00', '#ff0000', 'dashed', true],
    );
    assert.deepEqual([labels(graph)[0], graph.nodes[0].look.labelAlign], ['Open', 'right']);
  });

  it('keeps bends, ports, arrows and the places of labels', () => {
    const graph = xml(YED);
    const [edge] = graph.edges;
    assert.equal(edge.route.points.map(({ x, y }) => [x, y]).join(' '), '50,20 260,20 260,150');
    assert.deepEqual(edge.look, { sourceArrow: 'odiamond', targetArrow: 'onormal' });
    assert.deepEqual(
      [edge.label.text, edge.labelPosition, edge.targetLabel.text],
      ['has', { x: 180, y: 8 }, '*'],
    );
    const image = nodeOf(graph, 'i');
    assert.deepEqual([image.outsideLabel.text, image.outsideLabelPosition], ['Below', { x: 20, y: 252 }]);
  });

  it('frees a label that would land on the target of an edge from an image', () => {
    const label = '<y:EdgeLabel x="40" y="10" width="20" height="10">in</y:EdgeLabel>';
    const edge = `<edge source="i" target="s"><data key="eg"><y:PolyLineEdge>${label}</y:PolyLineEdge></data></edge>`;
    const position = (text) => xml(YED.replace('<edge', `${text}$&`)).edges[0].labelPosition;
    assert.deepEqual(position(edge), { x: 90, y: 255 });
    assert.equal(position(edge.replace('x="40" y="10"', 'x="70" y="75"')), undefined);
  });

  it('embeds images, and makes a table of a class', () => {
    const graph = xml(YED);
    assert.match(nodeOf(graph, 'i').look.image.data, /^data:image\/png;base64,iVBOR/);
    assert.match(atob(nodeOf(graph, 's').look.image.data.split(',')[1]), /^<svg/);
    const { text, content } = nodeOf(graph, 'u').label;
    assert.deepEqual([text, content.rows.length], ['«abstract»\nShape\nx\narea()', 3]);
  });

  it('draws a closed group as one node that takes over the edges', () => {
    const graph = xml(YED.replace('"group"', '"folder"').replace('active="0"', 'active="1"'));
    assert.deepEqual([ids(graph), ends(graph)], [['g', 'u', 'i', 's'], ['g>u']]);
    assert.deepEqual([labels(graph)[0], graph.nodes[0].group], ['Shut', undefined]);
  });

  it('keeps only the text of an HTML label', () => {
    assert.equal(
      labels(xml(YED.replace('Start', '&lt;html>&lt;b>A&lt;/b> &amp;lt;1&lt;br>B')))[1],
      'A <1\nB',
    );
  });

  it('lays out nodes that a generator put on one point', () => {
    const graph = xml(YED.replace(/Geometry x="\d+" y="\d+"/g, 'Geometry x="0" y="0"'));
    assert.deepEqual([graph.hints, graph.edges[0].route], [{}, undefined]);
  });

  it('reads yEd Live', () => {
    const {
      nodes: [a, b],
      edges: [edge],
    } = xml(YED_LIVE);
    assert.deepEqual(
      [a.shape, a.look.fill, a.outsideLabel.text, b.label.text],
      ['ellipse', '#ff000080', 'One', 'A & B'],
    );
    assert.ok(a.outsideLabelPosition.y > 40);
    assert.equal(edge.route.points.map(({ x, y }) => [x, y]).join(' '), '100,20 250,20 250,120');
    assert.deepEqual(edge.look, { stroke: '#ff8c00', targetArrow: 'odiamond' });
  });
});
