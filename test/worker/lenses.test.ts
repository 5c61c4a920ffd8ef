import assert from 'node:assert/strict';
import { readGraph } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import type { Focus } from '../../src/model/lens';
import { contrast } from '../../src/render/contrast';
import { sceneOf, sheetOf } from '../../src/render/scene';
import { DARK, LIGHT } from '../../src/render/theme';
import { assertValid, dot, nodeOf } from '../editing/support';
import { LensHost } from './lens-host';

const TEXT = `digraph {
  a [kind=gene, mass=1, alias="A <1> & co"]; b [kind=gene, mass=5]; c [kind=drug, mass=9]; d [mass=NA]
  subgraph cluster_x { e [kind=drug]; f }
  a -> b [score=-3]; b -> c [score=1]; c -> d [score=2]; a -> c [score=0.5]
  d -> e [score=0.2]; e -> f [score=0.1]; g -> a
  lone
}`;

const idsOf = ({ nodes }: Drawing) =>
  nodes
    .map(({ id }) => id)
    .sort()
    .join(' ');
const edgesOf = ({ edges }: Drawing) =>
  edges
    .map(({ source, target }) => source + target)
    .sort()
    .join(' ');
const placesOf = ({ nodes }: Drawing) => nodes.map(({ id, x, y }) => [id, x, y]);
const entriesOf = ({ legend }: Drawing) => legend!.flatMap(({ entries }) => entries.map(({ text }) => text));
const focus = (nodes: string, depth: number, direction: Focus['direction'] = 'both') => ({
  focus: { nodes: nodes.split(' '), depth, direction },
});

function open(text = TEXT, name?: string): LensHost {
  const host = new LensHost(text, name);
  host.draw();
  return host;
}

async function readBack(host: LensHost, format: 'dot' | 'graphml' | 'json'): Promise<Drawing> {
  return layout(readGraph(await host.exported(format), `out.${format}`));
}

describe('focus', () => {
  it('reaches as deep and as far round as asked, with the groups round what it reaches', () => {
    const host = open();
    assert.equal(idsOf(host.look(focus('c', 0))), 'c');
    assert.equal(edgesOf(host.look(focus('c', 1))), 'ab ac bc cd');
    assert.equal(idsOf(host.look(focus('c', 2, 'downstream'))), 'c cluster_x d e');
    assert.equal(idsOf(host.look(focus('c lone', 9, 'upstream'))), 'a b c g lone');
    assert.equal(idsOf(host.look(focus('cluster_x', 1))), 'cluster_x d e f');
    assertValid(host.drawing);
    assert.equal(idsOf(host.look(focus('gone', 1))), '');
  });

  it('takes a hyperedge as one step', () => {
    const ends = ['a', 'b', 'c'].map((id) => `<endpoint node="${id}"/>`).join('');
    const nodes = ['a', 'b', 'c', 'd'].map((id) => `<node id="${id}"/>`).join('');
    const host = open(
      `<graphml><graph edgedefault="undirected">${nodes}<hyperedge>${ends}</hyperedge><edge source="c" target="d"/></graph></graphml>`,
      'g.graphml',
    );
    assert.deepEqual(
      host
        .look(focus('a', 1))
        .nodes.filter((node) => !node.support)
        .map(({ id }) => id),
      ['a', 'b', 'c'],
    );
  });

  it('harms no hand arrangement, whatever is dragged or typed in it', () => {
    const host = open();
    const [before, sidecar] = [host.drag('a', -100, 0), host.sidecar];
    host.look(focus('c', 1));
    host.drag('c', 200, 50);
    assert.equal(idsOf(host.type('lone', 'lone; c -> h')), 'a b c d h');
    assert.equal(host.sidecar, sidecar);
    host.text = TEXT;
    assert.deepEqual(placesOf(host.look()), placesOf(before));
  });

  it('refuses an edit whose effect it would hide', () => {
    const host = open();
    host.look(focus('d', 1));
    assert.throws(() => host.edit({ kind: 'addNode', id: 'z' }), /out of focus/);
    assert.throws(
      () => host.edit({ kind: 'delete', nodes: ['cluster_x'], edges: [] }),
      /members that the focus/,
    );
    assert.equal(edgesOf(host.edit({ kind: 'connect', source: 'c', target: 'e' })), 'cd ce de');
  });

  it('folds the same groups as the whole graph', () => {
    const host = open();
    host.look(focus('e', 1));
    assert.equal(idsOf(host.fold(true, 'cluster_x')), 'cluster_x d');
    assert.equal(idsOf(host.look()), 'a b c cluster_x d g lone');
  });
});

describe('styling by attribute', () => {
  it('lists what can be chosen', () => {
    const { nodeAttributes, edgeAttributes } = open().facts;
    assert.deepEqual(
      nodeAttributes.map(({ name, kind }) => `${name} ${kind}`),
      ['kind text', 'mass codes', 'alias text'],
    );
    assert.deepEqual(edgeAttributes, [{ name: 'score', stops: [0.1, 0.2, 0.5, 1, 2, 3] }]);
  });

  it('colours categories, marks what has no value, and moves nothing', () => {
    const host = open();
    const plain = host.drawing;
    const colored = host.look({ color: { attribute: 'kind' } });
    const [a, b, c, d] = [...'abcd'].map((id) => nodeOf(colored, id).look!);
    assert.ok(a.fill && a.fill === b.fill && c.fill && c.fill !== a.fill);
    assert.deepEqual([d.fill, d.dash], [undefined, 'dashed']);
    assert.deepEqual(entriesOf(colored), ['drug', 'gene', 'no value']);
    assert.deepEqual([placesOf(colored), colored.edges], [placesOf(plain), plain.edges]);
    assert.deepEqual(host.drag('a', 5, 0).legend, colored.legend);
    assert.deepEqual([host.look().legend, nodeOf(host.drawing, 'a').look?.fill], [undefined, undefined]);
  });

  it('puts numbers on a ramp that suits them', () => {
    const ticksFor = (values: number[]) => {
      const host = open(`graph { ${values.map((value, i) => `n${i} [v="${value}"]`).join(' ')} }`);
      return host.look({ color: { attribute: 'v' } }).legend![0].ramp?.ticks.join(' ');
    };
    assert.equal(ticksFor([0, 4, 10]), '0 5 10');
    assert.equal(ticksFor([-1, 4]), '-4 0 4');
    assert.equal(ticksFor([1, 1, 2, 3, 100]), '1 10 100');
    assert.equal(ticksFor([7, 7]), undefined);
  });

  it('keeps every label legible in light and dark, with more categories than colours', () => {
    const host = open(
      `graph { node [fontcolor=white]; ${Array.from({ length: 11 }, (_, i) => `n${i} [v=${i}]`).join(' ')} }`,
    );
    for (const categorical of [true, false]) {
      const drawing = host.look({ color: { attribute: 'v', categorical } });
      if (categorical) assert.equal(entriesOf(drawing).at(-1), '3 others');
      for (const { role, id, marks } of [LIGHT, DARK].flatMap((theme) => sceneOf(drawing, theme).layers)) {
        const text = marks.find((mark) => mark.kind === 'text')!;
        if (role === 'node')
          assert.ok(contrast(text.color, nodeOf(drawing, id!).look!.fill as string) >= 4.4, id);
      }
    }
  });

  it('sizes and labels by degree, and gives the arrangement back afterwards', () => {
    const host = open();
    const [before, sidecar] = [host.drag('a', -30, 0), host.sidecar];
    const sized = host.look({ size: { degree: 'in' }, label: { degree: 'out' } });
    const [g, b, c] = [...'gbc'].map((id) => nodeOf(sized, id));
    assert.ok(g.height < b.height && b.height < c.height);
    assert.deepEqual([nodeOf(sized, 'a').label, nodeOf(sized, 'f').label], ['2', '0']);
    assertValid(sized);
    assert.throws(() => host.edit({ kind: 'setNodeLabel', node: 'a', label: 'x' }), /labelled by attribute/);
    assert.equal(host.sidecar, sidecar);
    assert.deepEqual(placesOf(host.look()), placesOf(before));
  });

  it('makes room where the file has positions', () => {
    const host = open('graph { a [pos="0,0"]; b [pos="60,0"]; c [pos="-60,0"]; a -- b; a -- c }');
    const sized = host.look({ size: { degree: 'total' } });
    const [a, b] = [nodeOf(sized, 'a'), nodeOf(sized, 'b')];
    assert.ok(b.x - a.x >= (a.width + b.width) / 2);
  });

  it('groups by value in place of the file’s groups, and folds those without a sidecar', () => {
    const host = open();
    const grouped = host.look({ group: { attribute: 'kind' } });
    assert.deepEqual(
      [...'aed'].map((id) => nodeOf(grouped, nodeOf(grouped, id).parent!).label),
      ['gene', 'drug', 'no value'],
    );
    assertValid(grouped);
    assert.throws(() => host.edit({ kind: 'delete', nodes: ['kind=gene'], edges: [] }), /not in the file/);
    assert.equal(idsOf(host.fold(true)), 'kind= kind=drug kind=gene');
    assert.equal(host.sidecar, undefined);
  });

  it('exports what it shows, with the legend beside the picture', async () => {
    const host = open();
    const drawing = host.look({ color: { attribute: 'kind' }, label: { attribute: 'alias' } });
    const svg = new TextDecoder().decode(await host.exported('svg'));
    for (const text of ['Color: kind', 'gene', 'no value', 'A &lt;1&gt; &amp; co'])
      assert.ok(svg.includes(`>${text}<`), text);
    assert.ok(sceneOf(drawing, LIGHT).sheet.width > sheetOf(drawing).width + 60);
    for (const format of ['dot', 'graphml', 'json'] as const) {
      const { label, look } = nodeOf(await readBack(host, format), 'a');
      assert.deepEqual([label, look?.fill], ['A <1> & co', nodeOf(drawing, 'a').look?.fill], format);
    }
    assert.deepEqual((await readBack(host, 'json')).legend, drawing.legend);
    assert.match(new TextDecoder().decode(await host.exported('dot')), /kind=gene/);
  });
});

describe('the threshold', () => {
  const STARTED = TEXT.replace('{', '{ thresholdby=score; threshold=2; hideisolated=true');

  it('keeps edges whose absolute value reaches it, and those without a value', () => {
    const host = open();
    assert.equal(edgesOf(host.look({ threshold: { by: 'score', value: 2 } })), 'ab cd ga');
    assert.deepEqual(
      [host.facts.remaining, host.facts.all],
      [
        { nodes: 8, edges: 3 },
        { nodes: 8, edges: 7 },
      ],
    );
    assert.equal(
      idsOf(host.look({ threshold: { by: 'score', value: 2, hideIsolated: true } })),
      'a b c d g lone',
    );
  });

  it('starts where the file says, and is spent in an export', async () => {
    const host = open(STARTED);
    assert.equal(idsOf(host.drawing), 'a b c d g lone');
    assert.deepEqual(host.facts.threshold, { by: 'score', value: 2, hideIsolated: true });
    assert.equal(host.look({ threshold: 'off' }).edges.length, 7);
    assert.equal(open(new TextDecoder().decode(await host.exported('dot'))).drawing.edges.length, 7);
  });

  it('warns of a start that it cannot use', () => {
    const warningsFor = (start: string) =>
      dot(`digraph { ${start}; a -> b [s=1] }`)
        .problems.filter(({ severity }) => severity === 'warning')
        .map(({ message }) => message);
    assert.deepEqual(warningsFor('thresholdby=s; threshold=1'), []);
    assert.deepEqual(warningsFor('thresholdby=t; threshold=high'), [
      'threshold must be a number, not "high".',
      'thresholdby names "t", but no edge has a number for it.',
    ]);
    assert.match(warningsFor('threshold=1').join(), /needs thresholdby/);
  });

  it('moves no node while it slides, and shows what a choice would', () => {
    const host = open(STARTED);
    const [low, lower] = [0.2, 0].map((value) => host.slide({ by: 'score', value, hideIsolated: true }));
    assert.deepEqual(placesOf(lower).slice(0, low.nodes.length), placesOf(low));
    assert.deepEqual(placesOf(low).slice(0, 6), placesOf(host.drawing));
    assert.equal(idsOf(host.slide({ by: 'score', value: 3, hideIsolated: true })), 'a b g lone');
    assert.equal(edgesOf(low), edgesOf(host.look({ threshold: { by: 'score', value: 0.2 } })));
  });

  it('lays a network out afresh once most of its edges are others', () => {
    const edges = Array.from({ length: 300 }, (_, i) => `n${i % 60} -- n${(i * 7 + (i >> 2)) % 60} [w=${i}]`);
    const text = `graph { layout=neato; splines=false; thresholdby=w; threshold=240; ${edges.join('; ')} }`;
    const fresh = open(text.replace('=240;', '=0;')).drawing;
    assert.deepEqual(placesOf(open(text).look({ threshold: 'off' })), placesOf(fresh));
  });

  it('keeps the places and shapes of what it hides, through drags and typing', () => {
    const host = open();
    const [x, y] = host.drawing.edges.find(({ id }) => id === 'e->f')!.points[0];
    const before = host.gesture({ kind: 'bend', edge: 'e->f', x, y: y + 15, dx: 20, dy: 0 });
    host.look({ threshold: { by: 'score', value: 2, hideIsolated: true } });
    host.drag('lone', 40, 0);
    host.type('lone', 'lone; other');
    const after = host.look();
    for (const id of ['e', 'f']) assert.deepEqual(nodeOf(after, id), nodeOf(before, id));
    assert.equal(after.edges.find(({ id }) => id === 'e->f')!.shaped, true);
    assertValid(after);
  });
});
