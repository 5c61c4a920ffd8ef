import assert from 'node:assert/strict';
import { arrangementOf } from '../../src/editing/arrangement';
import { writeSidecar } from '../../src/formats/sidecar';
import { layout, readGraph, startEditing } from '../../src/index';
import { command, useFolder } from './support';

describe("the command's notices", () => {
  const folder = useFolder();
  const said = async (name, text, ...flags) => (await command(folder.file(name, text), ...flags)).errors;

  it('say that only the first graph is drawn, unless one was chosen', async () => {
    assert.match(
      (await said('g.dot', 'graph {a} graph {b}')).join(),
      /2 graphs, and only the first is drawn. --graph/,
    );
    assert.deepEqual(await said('g.dot', 'graph {a} graph {b}', '--graph', '1'), []);
  });

  it('name the ignored attributes that would change the picture', async () => {
    const notes = await said('g.dot', 'graph { nslimit=2; owner=me; stylesheet="a.css"; a [colour=red] }');
    assert.deepEqual(
      notes.map((note) => /note: "(\w+)"/.exec(note)[1]),
      ['stylesheet', 'colour'],
    );
  });

  it('sum up repeated warnings', async () => {
    const edges = Array.from({ length: 1500 }, (_, i) => ({ source: 'a', target: `x${i}` }));
    const warnings = await said('g.json', JSON.stringify({ nodes: [{ id: 'a' }], edges }));
    assert.equal(warnings.length, 3);
    assert.match(warnings[2], /There are 1497 more like this/);
  });
});

describe('ids in another Unicode normal form', () => {
  const folder = useFolder();

  it('keep their arrangement', async () => {
    const text = 'digraph { subgraph cluster_é { é; è } ü -> é; ü -> è; ñ; ö }';
    const graph = readGraph(text);
    const editor = startEditing(graph, layout(graph));
    editor.moveNode('ö', 500, 300);
    editor.drop();
    const picture = ({ nodes, edges }) =>
      JSON.stringify([
        nodes.map(({ id, x, y }) => [id, x, y]),
        edges.map(({ points }) => points),
      ]).normalize();
    folder.file('g.dot.layout.json', writeSidecar(arrangementOf(editor.drawing())));
    const draw = async (form) =>
      JSON.parse((await command(folder.file('g.dot', text.normalize(form)), '--format', 'json')).output);
    assert.equal(picture(await draw('NFD')), picture(await draw('NFC')));
    assert.equal(
      picture(layout(readGraph(text.normalize('NFD')), { previous: editor.drawing() })),
      picture(editor.drawing()),
    );
  });
});
