import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../until';
import { beside, createFile, filesBeside, replaceText, run, TestView } from './rig';

/** Answers the dialogs and catches what would leave VS Code, which a test cannot let happen. */
async function withStandIn<T extends object>(
  owner: T,
  name: keyof T,
  standIn: unknown,
  work: () => Thenable<unknown>,
) {
  const original = owner[name];
  owner[name] = standIn as never;
  try {
    await work();
  } finally {
    owner[name] = original;
  }
}

describe('exporting', () => {
  it('writes what the screen shows beside the file, and replaces its own last export', async () => {
    const uri = createFile('g.json', '{"nodes": [{"id": "a"}, {"id": "<b>"}], "links": []}');
    const view = await TestView.open(uri);
    await vscode.window.showTextDocument(uri);
    await until(() => assert.ok(vscode.window.tabGroups.activeTabGroup.activeTab));
    await run('graphwright.export', 'json');
    await view.drag('a', -200, 50);
    await run('graphwright.export', 'json');
    await run('graphwright.export', 'svg');
    const exported = JSON.parse(fs.readFileSync(beside(uri, 'g.drawing.json').fsPath, 'utf8'));
    assert.deepEqual(exported.nodes, view.drawing.nodes);
    assert.match(fs.readFileSync(beside(uri, 'g.svg').fsPath, 'utf8'), /<svg[^]*&lt;b&gt;/);
  });

  it('asks before it replaces another file, and never replaces the source', async () => {
    const uri = createFile('g.dot');
    const target = beside(uri, 'g.svg').fsPath;
    const source = fs.readFileSync(uri.fsPath, 'utf8');
    fs.writeFileSync(target, 'a logo');
    const view = await TestView.open(uri);
    const answer = (button?: string) =>
      withStandIn(
        vscode.window,
        'showWarningMessage',
        async () => button,
        () => view.send({ type: 'export', format: 'svg' }),
      );
    await answer(undefined);
    await withStandIn(
      vscode.window,
      'showSaveDialog',
      async () => uri,
      () => answer('Save As…'),
    );
    assert.deepEqual(
      [target, uri.fsPath].map((file) => fs.readFileSync(file, 'utf8')),
      ['a logo', source],
    );
    await answer('Replace');
    assert.match(fs.readFileSync(target, 'utf8'), /<svg/);
    assert.deepEqual(filesBeside(uri), ['g.dot', 'g.svg']);
  });

  it('writes every other format', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    const files = {
      png: ['g.png', /^\x89PNG/],
      pdf: ['g.pdf', /^%PDF/],
      dot: ['g.drawing.dot', /digraph[^]*pos=/],
      graphml: ['g.drawing.graphml', /<graphml[^]*Geometry/],
    } as const;
    for (const format of ['png', 'pdf', 'dot', 'graphml'] as const) {
      await view.send({ type: 'export', format });
      assert.match(fs.readFileSync(beside(uri, files[format][0]).fsPath, 'latin1'), files[format][1]);
    }
  });

  it('waits for the text that was just typed', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    await replaceText(uri, '}', 'newcomer }');
    await view.send({ type: 'export', format: 'svg' });
    assert.match(fs.readFileSync(beside(uri, 'g.svg').fsPath, 'utf8'), /newcomer/);
  });
});

describe('links', () => {
  it('opens a file of the workspace at its line', async () => {
    const uri = createFile('g.dot');
    fs.writeFileSync(beside(uri, 'my notes.txt').fsPath, 'one\ntwo\nthree\n');
    await (await TestView.open(uri)).send({ type: 'openLink', link: 'my%20notes.txt#3' });
    await until(() => {
      const { document, selection } = vscode.window.activeTextEditor!;
      assert.equal(document.lineAt(selection.active.line).text, 'three');
    });
  });

  it('hands only web and mail links to the system', async () => {
    const uri = createFile('g.dot');
    const outside = beside(uri, '../../outside');
    fs.mkdirSync(outside.fsPath);
    fs.writeFileSync(`${outside.fsPath}/x.txt`, '');
    fs.symlinkSync(outside.fsPath, beside(uri, 'linked').fsPath, 'junction');
    const view = await TestView.open(uri);
    const opened: string[] = [];
    await withStandIn(
      vscode.env,
      'openExternal',
      async ({ scheme }: vscode.Uri) => opened.push(scheme),
      async () => {
        for (const link of ['https://example.org/', 'mailto:a@example.org'])
          await view.send({ type: 'openLink', link });
        for (const link of [
          'command:noop',
          'javascript:0',
          outside.toString(),
          '../../outside/x.txt',
          'linked/x.txt',
        ])
          await assert.rejects(view.send({ type: 'openLink', link }), /workspace/);
      },
    );
    assert.deepEqual(opened, ['https', 'mailto']);
  });
});
