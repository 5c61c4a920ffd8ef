// Prints the longest time for which the extension host stands still, with the largest files. Usage: npm run bench:host
import assert from 'node:assert/strict';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import Mocha from 'mocha';
import * as vscode from 'vscode';
import { dotOf, sparseLinks } from '../../../bench/generators';
import { Random } from '../../../src/model/random';
import { createFile, run, sessionOf } from './rig';

async function measure(what: string, work: () => PromiseLike<unknown>): Promise<void> {
  await sleep(1000);
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await work();
  await sleep(1000);
  delays.disable();
  Mocha.reporters.Base.consoleLog(`| ${what} | ${Math.round(delays.max / 1e6)} ms |`);
}

async function preview(uri: vscode.Uri): Promise<void> {
  await run('graphwright.showPreviewToSide', uri);
  assert.ok((await sessionOf(uri).finishedPicture()).isCurrent);
}

async function type(uri: vscode.Uri, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.insert(uri, new vscode.Position(1, 0), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

describe('the longest stall of the extension host (target: 50 ms)', () => {
  const links = sparseLinks(100_000, 110_000, new Random(1), 100);
  const large = dotOf(100_000, links).replace('{', '{ layout=twopi');
  const files = {
    '100,000 nodes': large,
    '100,000 nodes on one line': large.replaceAll('\n', ';').replace(';', '\n'),
    '20 MB of attributes': `digraph {\n${`a [note="${'x'.repeat(190)}"]\n`.repeat(100_000)}}`,
  };
  for (const [name, text] of Object.entries(files)) {
    it(name, async () => {
      const uri = createFile('g.dot', text);
      // VS Code's own copying of the text into the host comes first, and is not ours.
      await vscode.window.showTextDocument(uri);
      await measure('preview', () => preview(uri));
      await measure('typing', () => type(uri, 'added;').then(() => sessionOf(uri).finishedPicture()));
      await measure('outline', () => run('vscode.executeDocumentSymbolProvider', uri));
      await measure('export', () => run('graphwright.export', 'svg'));
    });
  }

  it('20 MB of JSON that is no graph', async () => {
    const rows = Array.from({ length: 300_000 }, (_, id) => ({ id, name: `row ${id}`, tags: ['a'] }));
    const document = await vscode.workspace.openTextDocument(
      createFile('data.txt', JSON.stringify(rows, null, 1)),
    );
    await vscode.window.showTextDocument(document);
    // It becomes JSON only now, when VS Code has copied it.
    await measure('opening', () => vscode.languages.setTextDocumentLanguage(document, 'json'));
  });
});
