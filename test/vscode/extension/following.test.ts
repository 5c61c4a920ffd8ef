import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../until';
import { beside, CHAIN, createFile, filesBeside, replaceText, TestView } from './rig';

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

function problemsOf(uri: vscode.Uri): [string, number, number][] {
  const ours = vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Graphwright');
  return ours.map(({ severity, range }) => [
    vscode.DiagnosticSeverity[severity],
    range.start.line,
    range.start.character,
  ]);
}

describe('following the file', () => {
  it('follows typing, and writes nothing', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    assert.equal(view.ids, 'a b c d');
    await replaceText(uri, '}', 'c -> e }');
    await view.shows('a b c d e');
    assert.deepEqual([filesBeside(uri), fs.readFileSync(uri.fsPath, 'utf8')], [['g.dot'], CHAIN]);
  });

  it('sends no new drawing when the text is saved', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    const document = await replaceText(uri, '}', 'e }');
    await view.shows('a b c d e');
    const { version } = view;
    await document.save();
    await view.settled();
    assert.deepEqual([view.version, filesBeside(uri)], [version, ['g.dot']]);
  });

  it('keeps the last good picture while the text is half typed, and lets it be dragged', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    await replaceText(uri, 'a -> d;', 'a -> ;');
    await until(() => assert.equal(view.status.kind, 'error'));
    assert.deepEqual(view.status, { ...view.status, line: 4, column: 8 });
    assert.deepEqual([view.ids, problemsOf(uri)], ['a b c d', [['Error', 3, 7]]]);
    const { x } = view.node('c');
    await view.drag('c', -200, 0);
    await replaceText(uri, 'a -> ;', 'a -> d; e');
    await view.shows('a b c d e');
    assert.deepEqual([Math.round(view.node('c').x - x), problemsOf(uri)], [-200, []]);
  });

  it('reports warnings and hints at their place', async () => {
    const json = createFile('g.json', '{"nodes": [{"id": "a"}],\n"links": [{"source": "a", "target": "z"}]}');
    const dot = createFile('g.dot', 'digraph {\n\n  a [samplepoints=9]\n}');
    await Promise.all([json, dot].map(TestView.open));
    assert.deepEqual(
      [json, dot].map((uri) => problemsOf(uri).map(([kind, line]) => [kind, line])),
      [[['Warning', 1]], [['Hint', 2]]],
    );
  });

  it('follows the disk through a change, a deletion and a return', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    fs.writeFileSync(uri.fsPath, 'graph { x -- y }');
    await view.shows('x y');
    fs.rmSync(uri.fsPath);
    await until(() => assert.equal(view.status.kind, 'missing'));
    assert.equal(view.ids, 'x y');
    fs.writeFileSync(uri.fsPath, 'graph { x -- z }');
    await view.shows('x z');
  });

  it('lays out afresh when the direction changes', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    const document = await replaceText(uri, '}', 'rankdir=LR; e }');
    await view.shows('a b c d e');
    const fresh = await TestView.open(createFile('g.dot', document.getText()));
    assert.deepEqual(view.drawing, fresh.drawing);
  });

  it("shows an edit of the file's own positions", async () => {
    const uri = createFile('g.dot', 'graph { a [pos="0,0"]; b [pos="100,0"]; a -- b }');
    const view = await TestView.open(uri);
    await view.act({ type: 'chooseStyle', style: 'keep' });
    const gap = (): number => view.node('b').x - view.node('a').x;
    const before = gap();
    await replaceText(uri, '"100,0"]', '"300,0"]; c [pos="100,0"]');
    await view.shows('a b c');
    assert.ok(gap() > 1.5 * before);
  });

  const text = 'digraph {\r\n  "café" -> "naïve €";\r\n}\r\n';
  const encodings = {
    'UTF-8 with a mark': Buffer.from(`\uFEFF${text}`),
    'UTF-16': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'Windows-1252': Buffer.from(text.replace('€', '\x80'), 'latin1'),
  };
  for (const [name, bytes] of Object.entries(encodings)) {
    it(`draws ${name} like the clean file, also after typing`, async () => {
      const uri = createFile('G.DOT', bytes);
      const document = await vscode.workspace.openTextDocument(uri);
      const view = await TestView.open(uri);
      assert.deepEqual(view.drawing, (await TestView.open(createFile('g.dot', text))).drawing);
      await until(() => assert.equal(document.getText(), text));
      await replaceText(uri, '}', 'ü }');
      await view.shows('café naïve € ü');
    });
  }

  it('offers each graph of a file, and falls back when the chosen one goes', async () => {
    const uri = createFile('g.dot', 'digraph one { a }\ndigraph two { b }\n');
    let view = await TestView.open(uri);
    assert.deepEqual(view.state.graphNames, ['one', 'two']);
    await view.act({ type: 'chooseGraph', index: 1 });
    view = await view.reopen();
    assert.deepEqual([view.ids, view.state.graphIndex], ['b', 1]);
    await replaceText(uri, 'digraph two { b }', '');
    await view.shows('a');
    assert.equal(view.state.graphIndex, 0);
  });

  it('follows the constraints file', async () => {
    const nodes = ['a', 'b', 'c'].map((id) => ({ id }));
    const links = ['b', 'c'].map((target) => ({ source: 'a', target }));
    const uri = createFile('g.json', JSON.stringify({ nodes, links }));
    const view = await TestView.open(uri);
    const rule = { relativePlacementConstraint: [{ top: 'b', bottom: 'c', gap: 400 }] };
    fs.writeFileSync(beside(uri, 'g.constraints.json').fsPath, JSON.stringify(rule));
    await until(() => assert.ok(view.node('c').y - view.node('b').y >= 399));
  });

  it('tells a blank file from a faulty one', async () => {
    const uri = createFile('g.dot', '\uFEFF \n');
    const view = await TestView.open(uri);
    assert.deepEqual([view.status, problemsOf(uri)], [{ ...view.status, kind: 'error', isBlank: true }, []]);
  });

  it('packs again when the settings change', async () => {
    const uri = createFile('g.dot', 'graph { a; b; c; d; e; f; g; h; i; j; k; l }');
    const view = await TestView.open(uri);
    const settings = vscode.workspace.getConfiguration('graphwright.packing');
    try {
      await settings.update('aspectRatio', 8, true);
      await until(() => assert.ok(view.drawing.width > 3 * view.drawing.height));
      await settings.update('page', 'A5', true);
      await until(() => assert.deepEqual(view.drawing.page, { width: 420, height: 595 }));
      await settings.update('page', 'napkin', true);
      await until(() =>
        assert.deepEqual([view.drawing.page, problemsOf(uri)], [undefined, [['Warning', 0, 0]]]),
      );
    } finally {
      for (const name of ['aspectRatio', 'page']) await settings.update(name, undefined, true);
    }
  });

  it('loads images from inside the workspace only', async () => {
    const uri = createFile('g.dot', 'digraph { a [image="in.png"]; b [image="../../out.png"] }');
    for (const name of ['in.png', '../../out.png'])
      fs.writeFileSync(beside(uri, name).fsPath, PIXEL, 'base64');
    const view = await TestView.open(uri);
    assert.deepEqual(
      ['a', 'b'].map((id) => view.node(id).look?.image?.data?.slice(0, 14)),
      ['data:image/png', undefined],
    );
  });

  it('refuses a file past the limit without reading it', async () => {
    const uri = createFile('g.dot');
    fs.truncateSync(uri.fsPath, 65 * 1024 * 1024);
    const view = await TestView.open(uri);
    assert.match(JSON.stringify(view.status), /"error".*64 MB/);
  });
});
