import assert from 'node:assert/strict';
import type { FrameLocator } from 'playwright-core';
import { until } from '../until';
import { code } from './shared';

const TEXT = `# Notes

\`\`\`js
let digraph;
\`\`\`

\`\`\`graphviz
graph { "<script>" -- other }
\`\`\`

\`\`\`dot
digraph {
  a -> b
}
\`\`\`
`;

async function openMarkdown(name: string, text: string): Promise<FrameLocator> {
  code.write(name, text);
  await code.openFile(name);
  await code.runCommand('Markdown: Open Preview to the Side');
  return code.page.locator('iframe.webview.ready:visible').contentFrame().frameLocator('iframe#active-frame');
}

describe('the Markdown preview', () => {
  it('draws fenced graphs, and follows typing without loading the page again', async () => {
    const { page } = code;
    const frame = await openMarkdown('notes.md', TEXT);
    const shows = (...labels: string[]) =>
      until(async () => assert.deepEqual(await frame.locator('.graphwright text').allTextContents(), labels));
    await shows('<script>', 'other', 'a', 'b');
    assert.equal(await frame.locator('pre').count(), 1);
    assert.equal(await frame.locator('.code-line[data-line="10"] svg').count(), 1);

    await frame.locator('body').evaluate((body) => (body.dataset.seen = 'yes'));
    await page.locator('.view-line', { hasText: /a\s->\sb/ }).click();
    await page.keyboard.press('End');
    await page.keyboard.type(' ->');
    await frame.locator('.graphwright-error', { hasText: 'Line 14: Expected a node' }).waitFor();
    await shows('<script>', 'other', 'a', 'b');
    await page.keyboard.type(' c');
    await shows('<script>', 'other', 'a', 'b', 'c');
    assert.equal(await frame.locator('body').getAttribute('data-seen'), 'yes');
  });

  it('unpacks large pictures on loading, after typing beside them, and from a message', async () => {
    const leaves = (name: string) => Array.from({ length: 60 }, (_, i) => `${name}${i}`).join(' ');
    const block = (name: string) => `\`\`\`dot\ngraph {\n${name} -- { ${leaves(name)} }\n}\n\`\`\`\n`;
    const frame = await openMarkdown('large.md', `Intro\n\n${block('é')}${block('b')}`);
    const labels = frame.locator('[data-graphwright-svg] text');
    const shows = (count: number) => until(async () => assert.equal(await labels.count(), count));
    await shows(122);
    await labels.getByText('é59').waitFor({ state: 'attached' });

    await code.page.locator('.view-line', { hasText: 'Intro' }).click();
    await code.page.keyboard.press('End');
    await code.page.keyboard.type('duction');
    await frame.getByText('Introduction').waitFor();
    await shows(122);
    await code.page.keyboard.press('Control+End');
    for (const key of ['ArrowUp', 'ArrowUp', 'Home']) await code.page.keyboard.press(key);
    await code.page.keyboard.insertText('added ');
    await shows(123);
  });
});
