import assert from 'node:assert/strict';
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

describe('the Markdown preview', () => {
  it('draws fenced graphs, and follows typing without loading the page again', async () => {
    const { page } = code;
    code.write('notes.md', TEXT);
    await code.openFile('notes.md');
    await code.runCommand('Markdown: Open Preview to the Side');
    const frame = page
      .locator('iframe.webview.ready:visible')
      .contentFrame()
      .frameLocator('iframe#active-frame');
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
});
