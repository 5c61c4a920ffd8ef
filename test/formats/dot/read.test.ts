import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { HONOURED, IGNORED } from '../../../src/formats/dot/attributes';
import { EdgeIds } from '../../../src/formats/ids';
import { read } from './generate';

const node = (list: string, before = '') => read(`digraph G { ${before} a [${list}] }`).nodes[0];
const edge = (list: string, kind = 'digraph') =>
  read(`${kind} { a ${kind === 'graph' ? '--' : '->'} b [${list}] }`).edges[0];
const messages = (body: string) =>
  read(`digraph { ${body} }`).problems.map(
    ({ severity, column, message }) => `${severity} ${column} ${message}`,
  );
const line = (text: string, align?: string) => (align ? { runs: [{ text }], align } : { runs: [{ text }] });
const words = (text: string) => ({ kind: 'text', lines: [line(text)] });

describe('DOT nodes', () => {
  it('leaves to the theme what the author did not give', () => {
    const { shape, label, look, width } = node('');
    assert.deepEqual([shape, label, look, width], ['ellipse', { text: 'a' }, {}, undefined]);
  });

  it('has sizes in points', () => {
    const { width, height, fixedSize, look } = node('width=2, height=.25, fixedsize=true, margin="0.5,0"');
    assert.deepEqual([width, height, fixedSize, look.margin], [144, 18, true, { x: 36, y: 0 }]);
  });

  it('is filled only with a filled style, in the first colour that it has', () => {
    const fills = [
      'fillcolor=red',
      'style=filled',
      'style=filled, color=blue',
      'style=filled, color=blue, fillcolor=2, colorscheme=reds3',
    ];
    assert.deepEqual(
      fills.map((list) => node(list).look.fill),
      [undefined, '#d3d3d3', '#0000ff', '#fc9272'],
    );
  });

  it('has gradients, stripes and pens', () => {
    const colors = [{ color: '#ff0000', share: 0.3 }, { color: '#0000ff' }];
    assert.deepEqual(node('style=filled, fillcolor="red;0.3:blue", gradientangle=90').look.fill, {
      kind: 'linear',
      colors,
      angle: 90,
    });
    assert.deepEqual(node('style=striped, color="red;0.3:blue"').look.fill, { kind: 'striped', colors });
    assert.deepEqual(node('style="dashed, rounded, setlinewidth(3)"').look, {
      strokeWidth: 3,
      dash: 'dashed',
      rounded: true,
    });
  });

  it('points at its own statement', () => {
    const text = 'digraph { a -> b; b; b [color=red]; }';
    assert.deepEqual(
      read(text).nodes.map(({ range }) => text.slice(range.start, range.end)),
      ['a', 'b [color=red];'],
    );
  });
});

describe('DOT labels', () => {
  it('replaces escapes and entities', () => {
    assert.equal(
      node(String.raw`label="\G.\N \\N \"&alpha;&#x41;&amp;lt;&nope;\x"`).label.text,
      'G.a \\N "αA&lt;&nope;x',
    );
    assert.equal(edge(String.raw`label="\T \H \E"`).label?.text, 'a b a->b');
    assert.deepEqual(node(String.raw`label=x, tooltip="\L\n\N", URL="/\N?a&amp;b"`).look, {
      link: '/a?a&b',
      tooltip: 'x\na',
    });
  });

  it('aligns lines, with any line ends in the file', () => {
    for (const end of ['\n', '\r\n', '\r']) {
      const { content } = node(`label="x\\ly\\\\\\r${end}z\\${end}z\\n"`).label;
      assert.deepEqual(content, {
        kind: 'text',
        lines: [line('x', 'left'), line('y\\', 'right'), line(''), line('zz')],
      });
    }
  });

  it('turns records with the direction of the ranks', () => {
    const list = String.raw`shape=record, label="<p>  x \| y |{\N|}"`;
    const inner = [
      { kind: 'field', text: words('a') },
      { kind: 'field', text: words(' ') },
    ];
    const record = (outer: string, turned: string) => ({
      kind: 'record',
      direction: outer,
      fields: [
        { kind: 'field', text: words('x | y'), port: 'p' },
        { kind: 'record', direction: turned, fields: inner },
      ],
    });
    assert.deepEqual(node(list).label.content, record('row', 'column'));
    assert.deepEqual(node(list, 'rankdir=LR').label.content, record('column', 'row'));
  });

  it('reads fonts and tables from markup', () => {
    const markup = `<font color="red"><TABLE cellborder="0" rows="*">
      <tr><td port="p" colspan="2" balign="left"><b>x<br/></b>&lt;</td></tr> <!-- c --> <tr><td><img src="i.png"/></td></tr></TABLE></font>`;
    const color = '#ff0000';
    const lines = [
      { runs: [{ text: 'x', font: { color, bold: true } }], align: 'left' },
      { runs: [{ text: '<', font: { color } }], align: 'left' },
    ];
    const rows = [
      [{ border: 0, port: 'p', columnSpan: 2, ruleBelow: true, content: { kind: 'text', lines } }],
      [{ border: 0, content: { kind: 'image', source: 'i.png' } }],
    ];
    assert.deepEqual(node(`label=<${markup}>`).label, { text: 'x\n<', content: { kind: 'table', rows } });
  });

  it('shows the words of a label that it cannot read, and says where the fault is', () => {
    assert.equal(node('label=<x <b>y>').label.text, 'x y');
    assert.deepEqual(messages('a [label=<x <b>y>]'), ['warning 23 The tag "b" is never closed.']);
    assert.equal(node('shape=record, label="List<T"').label.text, 'List<T');
  });
});

describe('DOT edges', () => {
  it('has the arrows that dir allows', () => {
    const arrows = 'arrowhead=vee, arrowtail=odot';
    assert.deepEqual(edge(arrows).look, { targetArrow: 'vee' });
    assert.deepEqual(edge(`${arrows}, dir=back`).look, { targetArrow: 'none', sourceArrow: 'odot' });
    assert.deepEqual(edge(arrows, 'graph').look, {});
    assert.deepEqual(edge('dir=both', 'graph').look, { targetArrow: 'normal', sourceArrow: 'normal' });
  });

  it('takes a field before a compass point of the same name', () => {
    const { edges } = read('digraph { a [shape=record, label="<n>|<p>"] a:n -> b:n; a:p:se -> a:x:w }');
    assert.deepEqual(
      edges.flatMap((each) => [each.sourcePort, each.targetPort]),
      [{ name: 'n' }, { compass: 'n' }, { name: 'p', compass: 'se' }, { compass: 'w' }],
    );
  });

  it('has the ids that it would have in any format', () => {
    for (const body of [
      'a -> b -> a -> b; a -> c; a -> b',
      '"a->b" -> c; a -> "b->c"; a -> "b#2"; a -> b, b',
      'a -> b [id="b->a"]; b -> a',
    ]) {
      const [{ edges }, ids] = [read(`digraph { ${body} }`), new EdgeIds()];
      assert.deepEqual(
        edges.map(({ id }) => id),
        edges.map(({ source, target, attributes }) => ids.next(source, target, attributes.get('id'))),
      );
    }
  });

  it('has what the layout needs', () => {
    const { weight, minLength, free, idealLength } = edge('weight=3, minlen=2, constraint=false, len=2');
    assert.deepEqual([weight, minLength, free, idealLength], [3, 2, true, 144]);
  });

  it('stops at a cluster only in a compound graph', () => {
    const body = 'subgraph cluster_x { b } a -> b [lhead=cluster_x]';
    assert.equal(read(`digraph { compound=true ${body} }`).edges[0].targetGroup, 'cluster_x');
    assert.match(messages(body)[0], /compound=true/);
  });
});

describe('DOT clusters', () => {
  const parents = (text: string) =>
    read(text).nodes.map(({ id, parent }) => (parent ? `${parent}/${id}` : id));

  it('puts a node in the innermost of the first clusters that name it', () => {
    const text =
      'graph { z; subgraph cluster_a { a b { subgraph s { cluster=true; b } } } subgraph Cluster_c { a c } subgraph cluster_d {} }';
    assert.deepEqual(parents(text), [
      'z',
      'cluster_a',
      'cluster_a/a',
      'cluster_a/s',
      's/b',
      'Cluster_c',
      'Cluster_c/c',
    ]);
  });

  it('keeps ids apart, except that under fdp an edge may end at a cluster', () => {
    const body = 'subgraph cluster { a } cluster -- b';
    assert.deepEqual(parents(`graph { ${body} }`), ['cluster#2', 'cluster#2/a', 'cluster', 'b']);
    assert.deepEqual(parents(`graph { layout=fdp ${body} }`), ['cluster', 'cluster/a', 'b']);
  });
});

describe('DOT layout hints', () => {
  const styles: [string, string | undefined][] = [
    ['graph { a }', undefined],
    ['digraph { a }', 'layered'],
    ['graph { { rank=same; a b } }', 'layered'],
    ['digraph { layout=neato }', 'stress'],
    ['digraph { a [pos="1,2"] b [pos="90,2"] }', 'keep'],
    ['digraph { a [pos="1,2"] b [pos="90,2"] c }', 'keep'],
    ['digraph { a [pos="1,2"] b c }', 'layered'],
    ['digraph { layout=dot; a [pos="1,2"] }', 'layered'],
    ['graph { layout=neato; a [pos="1,2"] }', 'stress'],
    ['graph { layout=neato; a [pos="1,2!"] }', 'keep'],
  ];
  for (const [text, style] of styles)
    it(`${text} is ${style}`, () => assert.equal(read(text).hints.style, style));

  it('reads gaps, ranks and the rest', () => {
    const { hints } = read(
      'digraph { rankdir=RL nodesep=1 ranksep="2 equally" splines=ortho layout=twopi root=b {rank=sink a {b}} }',
    );
    const ranks = [{ kind: 'sink', nodes: ['a', 'b'] }];
    assert.deepEqual(hints, {
      style: 'tree',
      radial: true,
      edges: 'orthogonal',
      direction: 'left',
      root: 'b',
      nodeGap: 72,
      layerGap: 144,
      ringGaps: [144],
      ranks,
    });
  });

  it('flips y, and tells inches from points', () => {
    const placed = (text: string) =>
      read(text).nodes.map(({ position, pinned }) => [position?.x, position?.y, pinned]);
    assert.deepEqual(placed('graph { bb="0,0,9,9" a [pos="1,2"] }'), [[1, 7, undefined]]);
    assert.deepEqual(placed('graph { a [pos="1,2!"] b [pos="2,1"] }'), [
      [72, -144, true],
      [144, -72, undefined],
    ]);
  });

  it('picks one of several graphs', () => {
    const { name, graphNames, graphIndex } = read('graph one {} digraph {} graph three {}', 7);
    assert.deepEqual([name, graphNames, graphIndex], ['three', ['one', '', 'three'], 2]);
  });
});

describe('DOT attributes without effect', () => {
  it('get one hint for each name', () => {
    assert.deepEqual(messages('page=1; a [lable=x] b [lable=y] groupby=team; a [team=1]'), [
      `hint 11 "page" has no effect here: it is for Graphviz's own output formats.`,
      'hint 22 "lable" is not a DOT attribute, and does not change the picture. Did you mean "label"?',
    ]);
  });

  it('get one warning for each bad value', () => {
    assert.deepEqual(messages('node [color=bleu] a b'), ['warning 23 "bleu" is not a known colour.']);
  });

  it('are those that the manual lists, as are the others', () => {
    const [honoured, ignored] = readFileSync('docs/dot.md', 'utf8')
      .split(/^## (?:Attributes.*|Editing)$/m)
      .slice(1, 3)
      .map((section) =>
        [...section.matchAll(/^\| (`.*?) +\| (.*?) +\|$/gm)].map(([, names, text]) => ({
          names: names.replaceAll('`', '').split(', '),
          text,
        })),
      );
    assert.deepEqual(honoured.flatMap(({ names }) => names).sort(), [...HONOURED].sort());
    assert.deepEqual(
      ignored,
      IGNORED.map(({ names, reason }) => ({ names, text: reason })),
    );
  });
});
