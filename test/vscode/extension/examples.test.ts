import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { STYLE_EXAMPLES } from '../../../scripts/doc-pictures/examples';
import { EXAMPLES } from '../../../src/extension/features/examples/list';
import { formatOfFileName } from '../../../src/formats/file-names';
import { until } from '../until';
import { cleanUp, replaceText, run, sessionOf, sidecarPath, TestView } from './rig';

function extension(): vscode.Extension<unknown> {
  return vscode.extensions.getExtension('graphwright.graphwright')!;
}

function original(file: string): string {
  return fs.readFileSync(path.join(extension().extensionPath, 'media/examples', file), 'utf8');
}

async function openExample(name: string): Promise<vscode.Uri> {
  await run('graphwright.openExample', name);
  const { uri } = vscode.window.activeTextEditor!.document;
  assert.ok(path.basename(uri.path).startsWith(name));
  return uri;
}

describe('examples and the walkthrough', () => {
  it('draws each example in its own style, without problems', async () => {
    const styles = new Map(STYLE_EXAMPLES.map(({ file, style }) => [file, style]));
    styles.set('pond.dot', 'stress').set('pathway.dot', 'organic');
    styles.set('compiler.graphml', 'auto').set('borders.json', 'auto');
    for (const { file } of EXAMPLES.filter(({ file }) => formatOfFileName(file) !== 'csv')) {
      const uri = await openExample(file);
      assert.ok(sessionOf(uri));
      const view = await TestView.open(uri);
      const problems = vscode.languages
        .getDiagnostics(uri)
        .filter(({ severity }) => severity !== vscode.DiagnosticSeverity.Hint);
      assert.deepEqual(
        [file, view.status.kind, view.drawing.style, problems],
        [file, 'ready', styles.get(file) ?? 'layered', []],
      );
      await cleanUp();
    }
  });

  it('opens a copy outside the workspace and the extension, and never replaces it', async () => {
    const text = original('shop.dot');
    const first = await openExample('shop');
    assert.equal(vscode.workspace.getWorkspaceFolder(first), undefined);
    assert.ok(!first.fsPath.startsWith(extension().extensionPath + path.sep));
    const view = await TestView.open(first);
    await view.drag('mailer', 40, 0);
    await (await replaceText(first, '"Mailer"', '"Post"')).save();
    await until(() => assert.ok(fs.existsSync(sidecarPath(first))));
    assert.equal((await openExample('shop')).path, first.path, 'while its preview is open');

    await cleanUp();
    await until(() => assert.throws(() => sessionOf(first)));
    const second = await openExample('shop');
    assert.equal(fs.readFileSync(second.fsPath, 'utf8'), text);
    assert.ok(!fs.existsSync(sidecarPath(second)));
    assert.match(fs.readFileSync(first.fsPath, 'utf8'), /"Post"/);
    assert.equal(original('shop.dot'), text);
  });

  it('opens nothing for a name that is no example', async () => {
    await run('graphwright.openExample', 'missing');
    assert.deepEqual(
      vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs),
      [],
    );
  });

  it('links only to commands, examples and pictures that exist', async () => {
    const commands = await vscode.commands.getCommands();
    const names = EXAMPLES.map(({ file }) => path.parse(file).name);
    const { steps } = extension().packageJSON.contributes.walkthroughs[0];
    for (const { id, description, media } of steps) {
      const links = [...description.matchAll(/\]\(command:(?:toSide:)?([^?)]+)\??(.*?)\)/g)];
      assert.ok(links.length > 0, id);
      for (const [, command, query] of links) {
        assert.ok(commands.includes(command), command);
        if (query) assert.ok(names.includes(JSON.parse(decodeURIComponent(query))[0]), query);
      }
      for (const picture of Object.values<string>(media.image))
        assert.ok(fs.existsSync(path.join(extension().extensionPath, picture)), picture);
    }
  });
});
