import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../until';
import { beside, CHAIN, createFile, filesBeside, replaceText, run, tangle, TestView } from './rig';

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

/** Gives the warnings that the work has shown. */
async function withWarnings(
  work: (told: string[]) => Thenable<unknown>,
  answer = async (): Promise<unknown> => undefined,
) {
  const told: string[] = [];
  await withStandIn(
    vscode.window,
    'showWarningMessage',
    (text: string) => (told.push(text), answer()),
    () => work(told),
  );
  return told;
}

async function withSetting(name: string, value: unknown, work: () => Promise<void>) {
  const settings = vscode.workspace.getConfiguration('graphwright.export');
  await settings.update(name, value, vscode.ConfigurationTarget.Global);
  await work().finally(() => settings.update(name, undefined, vscode.ConfigurationTarget.Global));
}

const read = (uri: vscode.Uri, name: string) => fs.readFileSync(beside(uri, name).fsPath, 'latin1');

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

  it('loads the code for PNG and PDF only for those', async () => {
    const { extensionUri } = vscode.extensions.getExtension('graphwright.graphwright')!;
    const exporters = vscode.Uri.joinPath(extensionUri, 'dist/exporters.js').fsPath;
    const uri = createFile('g.dot');
    fs.renameSync(exporters, `${exporters}.away`);
    try {
      const view = await TestView.open(uri);
      await view.send({ type: 'export', format: 'svg' });
      await assert.rejects(view.send({ type: 'export', format: 'pdf' }), /exporters/);
    } finally {
      fs.renameSync(`${exporters}.away`, exporters);
    }
    assert.deepEqual(filesBeside(uri), ['g.dot', 'g.svg']);
    assert.ok(!(exporters in require.cache));
  });

  it('waits for the text that was just typed', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    await replaceText(uri, '}', 'newcomer }');
    await view.send({ type: 'export', format: 'svg' });
    assert.match(fs.readFileSync(beside(uri, 'g.svg').fsPath, 'utf8'), /newcomer/);
  });

  it('takes its options from the argument, and else from the settings', async () => {
    const uri = createFile('g.dot', 'digraph { a -> b }');
    await TestView.open(uri);
    await vscode.window.showTextDocument(uri);
    await until(() => assert.ok(vscode.window.tabGroups.activeTabGroup.activeTab));
    const width = () => fs.readFileSync(beside(uri, 'g.png').fsPath).readUInt32BE(16);
    await withSetting('scale', 3, async () => {
      await run('graphwright.export', 'png');
      assert.equal(width(), 3 * 70);
      await run('graphwright.export', { format: 'png', scale: 1 });
      assert.equal(width(), 70);
    });
    await run('graphwright.export', { format: 'svg', theme: 'dark' });
    assert.match(read(uri, 'g.svg'), /fill="#1f1f1f"/);
    await run('graphwright.export', { format: 'pdf', paper: 'A5' });
    assert.match(read(uri, 'g.pdf'), /MediaBox \[0 0 420 595/);
    const told = await withWarnings(() => run('graphwright.export', { format: 'png', scale: 'big' }));
    assert.match(told[0], /scale of an export must be a number/);
  });
});

describe('exporting on save', () => {
  const save = async (uri: vscode.Uri, added: string) =>
    assert.ok(await (await replaceText(uri, '}', `${added} }`)).save());
  const shows = (uri: vscode.Uri, name: string, text: string) =>
    until(() => assert.ok(read(uri, name).includes(text)));

  it('writes the hand arrangement, with a preview and without', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    await view.drag('a', -200, 50);
    const placeOfA = () => JSON.parse(read(uri, 'g.drawing.json')).nodes.find(({ id }) => id === 'a').x;
    await withSetting('onSave', ['svg', 'json'], async () => {
      await save(uri, 'first');
      await shows(uri, 'g.drawing.json', 'first');
      assert.deepEqual(JSON.parse(read(uri, 'g.drawing.json')).nodes, view.drawing.nodes);
      await view.settled();
      view.close();
      await save(uri, 'second');
      await shows(uri, 'g.drawing.json', 'second');
      await shows(uri, 'g.svg', 'second');
      assert.equal(placeOfA(), view.node('a').x);
    });
  });

  it('follows a drag', async () => {
    const uri = createFile('g.dot');
    const view = await TestView.open(uri);
    await withSetting('onSave', ['json'], async () => {
      await view.drag('a', -200, 50);
      await until(() => assert.deepEqual(JSON.parse(read(uri, 'g.drawing.json')).nodes, view.drawing.nodes));
    });
  });

  it("takes the user's setting, and not the workspace's, until the workspace is trusted", async () => {
    const uri = createFile('g.dot');
    const settings = vscode.workspace.getConfiguration('graphwright.export');
    const trust = Object.getOwnPropertyDescriptor(vscode.workspace, 'isTrusted')!;
    await settings.update('onSave', ['svg'], vscode.ConfigurationTarget.Workspace);
    try {
      Object.defineProperty(vscode.workspace, 'isTrusted', { get: () => false });
      await withSetting('onSave', ['dot'], async () => {
        await save(uri, 'first');
        await shows(uri, 'g.drawing.dot', 'first');
        assert.deepEqual(filesBeside(uri), ['g.dot', 'g.drawing.dot']);
      });
      Object.defineProperty(vscode.workspace, 'isTrusted', trust);
      await save(uri, 'second');
      await shows(uri, 'g.svg', 'second');
    } finally {
      Object.defineProperty(vscode.workspace, 'isTrusted', trust);
      await settings.update('onSave', undefined, vscode.ConfigurationTarget.Workspace);
    }
  });

  it('knows an export of which it has no record, and asks once about another file', async () => {
    const first = createFile('g.dot');
    const uri = createFile('g.dot');
    await withSetting('onSave', ['svg', 'pdf'], async () => {
      await save(first, 'first');
      await shows(first, 'g.pdf', '%%EOF');
      fs.copyFileSync(beside(first, 'g.svg').fsPath, beside(uri, 'g.svg').fsPath);
      fs.writeFileSync(beside(uri, 'g.pdf').fsPath, 'a thesis');
      let answer!: (button: string) => void;
      const asked = await withWarnings(
        async (told) => {
          await save(uri, 'second');
          await until(() => assert.equal(told.length, 1));
          await save(uri, 'third');
          await shows(uri, 'g.svg', 'third');
          assert.equal(read(uri, 'g.pdf'), 'a thesis');
          answer('Replace');
          await shows(uri, 'g.pdf', '%%EOF');
        },
        () => new Promise((resolve) => (answer = resolve)),
      );
      assert.equal(asked.length, 1);
      assert.match(asked[0], /g\.pdf is another file/);
    });
  });
});

describe('exporting a folder', () => {
  function folderOf(files: Record<string, string>): vscode.Uri {
    const uri = createFile('a.dot');
    fs.mkdirSync(beside(uri, 'sub').fsPath);
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(beside(uri, name).fsPath, text);
    return uri;
  }

  it('exports every graph and nothing else, goes on after a bad one, and sums up once', async () => {
    const files = {
      'a.json': '{"nodes": [{"id": "fromJson"}], "links": []}',
      'a.drawing.dot': CHAIN,
      'bad.dot': 'digraph { -> }',
      'logo.gv': CHAIN,
      'logo.svg': 'a logo',
      'other.json': '{"name": "no graph"}',
      'sub/b.dot': CHAIN,
    };
    const uri = folderOf(files);
    const view = await TestView.open(beside(uri, 'sub/b.dot'));
    await view.drag('a', -500, 0);
    view.close();
    const told = await withWarnings(() => run('graphwright.exportFolder', beside(uri, '.'), 'svg'));
    assert.deepEqual(told, ['Exported 3 graphs. 1 failed. 1 would have replaced another file.']);
    assert.deepEqual(
      filesBeside(uri).filter((name) => !(name in files)),
      ['a.dot', 'a.dot.svg', 'a.json.svg', 'sub'],
    );
    assert.equal(read(uri, 'logo.svg'), 'a logo');
    assert.match(read(uri, 'sub/b.svg'), /viewBox="-4/);
    assert.deepEqual(filesBeside(beside(uri, 'sub/b.dot')), ['b.dot', 'b.dot.layout.json', 'b.svg']);
  });

  it('stops in the middle of a layout when it is cancelled', async () => {
    const uri = folderOf({ 'b.dot': tangle(20_000), 'c.dot': CHAIN });
    const source = new vscode.CancellationTokenSource();
    const report = ({ message }) => message.includes('b.dot') && setImmediate(() => source.cancel());
    const told: string[] = [];
    await withStandIn(
      vscode.window,
      'withProgress',
      (_, task) => task({ report }, source.token),
      () =>
        withStandIn(
          vscode.window,
          'showInformationMessage',
          (text: string) => told.push(text),
          () => run('graphwright.exportFolder', beside(uri, '.'), { format: 'svg' }),
        ),
    );
    assert.deepEqual(told, ['Cancelled. Exported 1 graph.']);
    assert.deepEqual(filesBeside(uri), ['a.dot', 'a.svg', 'b.dot', 'c.dot', 'sub']);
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
