// Prints the longest time for which the extension host stands still, with the largest files. Usage: npm run bench:host
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Mocha from 'mocha';
import * as vscode from 'vscode';
import { dotOf, sparseLinks } from '../../../bench/generators';
import { Random } from '../../../src/model/random';
import { MarkdownPreview } from './markdown-preview';
import { createFile, run, sessionOf } from './rig';

/** Linux alone counts it. With few cores, the clock also counts the time for which the thread had none. */
function threadMs(): number {
  return Number(readFileSync('/proc/thread-self/schedstat', 'latin1').split(' ')[0]) / 1e6;
}

async function measure(what: string, work: () => PromiseLike<unknown>): Promise<void> {
  await sleep(2000);
  let last = [threadMs(), performance.now()];
  let longest = [0, 0];
  const timer = setInterval(() => {
    const now = [threadMs(), performance.now()];
    longest = longest.map((ms, i) => Math.max(ms, now[i] - last[i]));
    last = now;
  }, 2);
  await work();
  await sleep(1000);
  clearInterval(timer);
  const [busy, clock] = longest.map(Math.round);
  Mocha.reporters.Base.consoleLog(`${what}: ${busy} ms of the thread's time, ${clock} ms by the clock`);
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

  for (const [uses, between] of [
    [30_000, 1],
    [30_000, 4],
    [100_000, 1],
    [100_000, 4],
  ]) {
    it(`a node with ${uses} uses, about ${between} lines between them`, async () => {
      const random = new Random(1);
      const gap = () => Math.round(-between * Math.log(1 - random.next()));
      const use = (i: number) => `  hub -> n${i}\n${`  n${i} -> m${i}\n`.repeat(gap())}`;
      const text = `digraph {\n${Array.from({ length: uses }, (_, i) => use(i)).join('')}${'  other\n'.repeat(10_000)}}`;
      const uri = createFile('g.dot', text);
      const { document } = await vscode.window.showTextDocument(uri);
      await measure('rename', async () => {
        const place = new vscode.Position(1, 3);
        const edit = await run('vscode.executeDocumentRenameProvider', uri, place, 'centre');
        await vscode.workspace.applyEdit(edit as vscode.WorkspaceEdit);
      });
      assert.equal(document.getText(), text.replaceAll('hub', 'centre'));
      await measure('undo', () => run('undo'));
    });
  }

  for (const blocks of [4, 16]) {
    it(`Markdown with ${blocks} large pictures`, async () => {
      const edges = sparseLinks(1000, 1050, new Random(1), 100);
      const block = `\`\`\`dot\n${dotOf(1000, edges).replace('{', '{ layout=twopi')}\n\`\`\`\n`;
      const uri = createFile('g.md', `# Graphs\n\n${block.repeat(blocks)}`);
      const preview = await MarkdownPreview.open(uri);
      await preview.shows((html) => html.includes('<svg') && !html.includes('graphwright-waiting'));
      await measure('loading', () => run('markdown.preview.refresh').then(() => sleep(2000)));
      await measure('typing', () => type(uri, 'a').then(() => sleep(2000)));
    });
  }

  it('for comparison, those 20 MB as plain text', async () => {
    const uri = createFile('g.txt', files['20 MB of attributes']);
    await vscode.window.showTextDocument(uri);
    await measure('typing', () => type(uri, 'added;'));
  });

  it('20 MB of JSON that is no graph', async () => {
    const rows = Array.from({ length: 300_000 }, (_, id) => ({ id, name: `row ${id}`, tags: ['a'] }));
    const document = await vscode.workspace.openTextDocument(
      createFile('data.json', JSON.stringify(rows, null, 1)),
    );
    // VS Code's own JSON support copies the whole text in one go, which would hide what we do.
    await vscode.languages.setTextDocumentLanguage(document, 'plaintext');
    await sleep(3000);
    await measure('opening', () => vscode.window.showTextDocument(document));
  });
});
