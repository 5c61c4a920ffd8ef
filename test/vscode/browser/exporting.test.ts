import assert from 'node:assert/strict';
import { until } from '../until';
import { code, openPreview } from './shared';

const PAIR = 'digraph { a -> b }';

/** The width of the image on the clipboard. */
function copiedWidth(): Promise<number> {
  return code.page.evaluate(`navigator.clipboard.read()
    .then(([item]) => item.getType('image/png'))
    .then((blob) => createImageBitmap(blob))
    .then(({ width }) => width)`);
}

describe('exports from the preview', () => {
  afterEach(() => code.runCommand('Notifications: Clear All Notifications'));

  it('copies the picture, by the command and from the menu, or says why not', async () => {
    const panel = await openPreview('copy.dot', PAIR);
    await code.runCommand('Graphwright: Copy as Image');
    await until(async () => assert.equal(await copiedWidth(), 2 * 70));
    await panel.dragBy('b', 150, 0);
    await panel.choose('Copy as Image', 'Export');
    await until(async () => assert.ok((await copiedWidth()) > 200));

    await panel.stage.evaluate(() => {
      navigator.clipboard.write = () => Promise.reject(new DOMException('', 'NotAllowedError'));
    });
    await panel.choose('Copy as Image', 'Export');
    const refusal = code.page.locator('.notification-toast', { hasText: 'The clipboard refused the image' });
    await refusal.getByRole('button', { name: 'Export as PNG' }).click();
    await until(() => assert.match(code.read('copy.png'), /^.PNG/));
  });

  it("follows a DOT file's size, dpi and rotate, also after a drag", async () => {
    const panel = await openPreview('sheet.dot', 'digraph { size="1,1"; dpi=300; rotate=90; a -> b }');
    await panel.dragBy('b', 0, 40);
    await panel.choose('Copy as Image', 'Export');
    await until(async () => assert.equal(await copiedWidth(), 300));
  });

  it('lets the options be changed before the format is picked', async () => {
    const panel = await openPreview('options.dot', PAIR);
    const pick = (hasText: RegExp) =>
      code.page.locator('.quick-input-list .monaco-list-row', { hasText }).click();
    await panel.choose('Export with Options…', 'Export');
    for (const item of [/Paper: As the preview shows/, /^Pages of A4 landscape/]) await pick(item);
    await code.page.getByText('Paper: Pages of A4 landscape').waitFor();
    await pick(/^PDF/);
    await until(() => assert.match(code.read('options.pdf'), /MediaBox \[0 0 842 595/));
  });
});
