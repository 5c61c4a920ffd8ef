import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../until';
import { beside, createFile, filesBeside, rename, run, sidecarPath } from './rig';

function previewTabs(): string[] {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs
    .filter(({ input }) => input instanceof vscode.TabInputWebview)
    .map((tab) => `${tab.group.viewColumn}: ${tab.label}`);
}

async function openWithPreview(uri: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(uri);
  await until(() => assert.ok(vscode.window.tabGroups.activeTabGroup.activeTab));
  await run('graphwright.showPreviewToSide');
}

describe('opening a preview', () => {
  it('has every command of the manifest', async () => {
    const { contributes } = vscode.extensions.getExtension('graphwright.graphwright')!.packageJSON;
    const registered = (await vscode.commands.getCommands()).filter((id) => /^graphwright\.\w+$/.test(id));
    assert.deepEqual(registered.sort(), contributes.commands.map(({ command }) => command).sort());
  });

  it('knows the languages of graph files, in any case', async () => {
    const languages = { 'a.dot': 'dot', 'A.GV': 'dot', 'a.graphml': 'xml', 'a.cyjs': 'json' };
    for (const [name, language] of Object.entries(languages))
      assert.equal((await vscode.workspace.openTextDocument(createFile(name, ''))).languageId, language);
  });

  it('opens one preview to the side, however often it is asked', async () => {
    await openWithPreview(createFile('g.dot'));
    await until(() => assert.deepEqual(previewTabs(), ['2: Preview g.dot']));
    await run('graphwright.showPreviewToSide');
    await run('graphwright.export', 'svg');
    assert.deepEqual(previewTabs(), ['2: Preview g.dot']);
  });

  it('opens a file that has no editor, as the explorer asks', async () => {
    const uri = createFile('g.dot', 'digraph { a -> }');
    await run('graphwright.showPreview', uri);
    await until(() => assert.equal(vscode.languages.getDiagnostics(uri).length, 1));
    await run('workbench.action.closeAllEditors');
    await until(() => assert.equal(vscode.languages.getDiagnostics(uri).length, 0));
  });

  it('opens as an editor, through Open With', async () => {
    const uri = createFile('G.DOT');
    await run('vscode.openWith', uri, 'graphwright.editor');
    await until(() =>
      assert.ok(vscode.window.tabGroups.activeTabGroup.activeTab!.input instanceof vscode.TabInputCustom),
    );
    await run('graphwright.export', 'svg');
    assert.deepEqual([filesBeside(uri), previewTabs()], [['G.DOT', 'G.svg'], []]);
  });

  it('opens by itself when the setting says so', async () => {
    const settings = vscode.workspace.getConfiguration('graphwright');
    await settings.update('preview.autoOpen', true, true);
    try {
      await vscode.window.showTextDocument(createFile('other.json', '{"name": "x"}'));
      await vscode.window.showTextDocument(createFile('g.dot'));
      await until(() => assert.deepEqual(previewTabs(), ['2: Preview g.dot']));
    } finally {
      await settings.update('preview.autoOpen', undefined, true);
    }
  });

  it('takes the new name of a renamed file', async () => {
    const uri = createFile('g.dot');
    await openWithPreview(uri);
    await rename(uri, beside(uri, 'h.dot'));
    await until(() => assert.match(previewTabs().join(), /^\d: Preview h.dot$/));
  });

  it('keeps the arrangement when a file that is open as a picture is renamed', async () => {
    const uri = createFile('g.dot', 'digraph { nodesep=2; ranksep=2; a -> b; a -> c }');
    const exported = async (name: string): Promise<unknown> => {
      await until(() => assert.equal(vscode.window.tabGroups.activeTabGroup.activeTab!.label, `${name}.dot`));
      await run('graphwright.export', 'json');
      return JSON.parse(fs.readFileSync(beside(uri, `${name}.drawing.json`).fsPath, 'utf8')).nodes;
    };
    await run('vscode.openWith', uri, 'graphwright.editor');
    await run('graphwright.compact');
    const before = await exported('g');
    await rename(uri, beside(uri, 'h.dot'));
    await until(async () => assert.deepEqual(await exported('h'), before));
    assert.deepEqual(
      filesBeside(uri).filter((name) => name.includes('layout')),
      ['h.dot.layout.json'],
    );
  });

  it('arranges through the palette, and undoes it', async () => {
    const uri = createFile('g.dot', 'digraph { nodesep=2; ranksep=2; a -> b; a -> c }');
    await openWithPreview(uri);
    await run('graphwright.compact');
    assert.ok(fs.existsSync(sidecarPath(uri)));
    await run('graphwright.resetLayout');
    assert.ok(!fs.existsSync(sidecarPath(uri)));
    await run('graphwright.undo');
    assert.ok(fs.existsSync(sidecarPath(uri)));
    await run('graphwright.redo');
    assert.ok(!fs.existsSync(sidecarPath(uri)));
  });
});
