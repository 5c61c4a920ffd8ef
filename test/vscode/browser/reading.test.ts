import assert from 'node:assert/strict';
import { until } from '../until';
import { code, openPreview } from './shared';

async function quickFix(title: string): Promise<void> {
  const item = code.page.locator('.action-widget .monaco-list-row', { hasText: title });
  await until(async () => {
    for (const key of ['Escape', 'Control+Home', 'F8', 'Escape', 'Control+.'])
      await code.page.keyboard.press(key);
    await item.waitFor({ timeout: 2000 });
  });
  await item.hover({ force: true });
  await item.click({ force: true });
}

describe('reading', () => {
  it('fixes all pasted characters at once', async () => {
    const panel = await openPreview(
      'pasted.dot',
      'digraph {\n  “Order list” -> stock\n\u00a0\u00a0stock -> "שרת API (1)"\n}\n',
    );
    await quickFix('Fix all pasted characters');
    await panel.expectNodes(['Order list', 'stock', 'שרת API (1)']);
  });

  it('removes a Markdown fence without a preview', async () => {
    code.write('fence.dot', '```dot\ndigraph { a -> b }\n```\n');
    await code.openFile('fence.dot');
    await quickFix('Remove the Markdown fence');
    await code.runCommand('File: Save All');
    await until(() => assert.equal(code.read('fence.dot'), 'digraph { a -> b }\n'));
  });

  it('previews an edge list, and keeps its arrangement while a row is typed', async () => {
    const panel = await openPreview('edges.csv', 'source,target,label\na,b,knows\nb,c,likes\n');
    await code.page.locator('.editor-actions [aria-label^="Open Preview to the Side"]').waitFor();
    const moved = await panel.dragBy('c', 90, 30);
    await panel.goToEndOf(3);
    await code.page.keyboard.type('\na,d');
    await panel.expectNodes(['a', 'b', 'c', 'd']);
    await panel.expectAt('c', moved);
  });

  it('previews JSON Lines and nested JSON', async () => {
    await (
      await openPreview('g.jsonl', '{"source":"a","target":"b"}\n{"source":"b","target":"c"}\n')
    ).expectNodes(['a', 'b', 'c']);
    await code.runCommand('View: Close All Editor Groups');
    await (await openPreview('tree.json', '{"name":"r","children":[{"name":"x"}]}')).expectNodes(['r', 'x']);
  });

  it('shows the image and opens the link beside a graph outside the workspace', async () => {
    code.write(
      '../loose/dot.svg',
      '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"><circle cx="15" cy="15" r="14" fill="orange"/></svg>',
    );
    code.write('../loose/notes.md', 'Notes');
    code.write('../loose/loose.dot', 'digraph { a [image="dot.svg"]; b [URL="notes.md"] }');
    await code.page.keyboard.press('Control+P');
    await code.page.keyboard.type(code.path('../loose/loose.dot'));
    await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'loose.dot' }).first().click();
    await code.page.locator('.tab.active', { hasText: 'loose.dot' }).waitFor();
    await code.runCommand('Graphwright: Open Preview to the Side');
    await code.preview().locator('[data-node] image').waitFor();
    await code
      .preview()
      .locator('[data-node="b"]')
      .click({ modifiers: ['Control'] });
    await code.page.locator('.tab', { hasText: 'notes.md' }).waitFor();
  });
});
