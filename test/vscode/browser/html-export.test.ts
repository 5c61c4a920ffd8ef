import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { until } from '../until';
import { boxOf } from './panel';
import { code, openPreview } from './shared';

const MARKUP = '</script><img src=x onerror=alert(1)><!--';
const TEXT = `digraph "${MARKUP}" {
  shop -> cart -> pay; shop -> search
  cart [tooltip="${MARKUP}", team=blue]
  pay [URL="handed-notes.txt"]
  search [URL="javascript:alert(1)", label="${MARKUP}"]
}`;

describe('an HTML export', () => {
  let page: Page;
  const [faults, requests]: string[][] = [[], []];
  const node = (id: string) => page.locator(`[data-node="${id}"]`);
  const pointAt = async (id: string) => {
    const { x, y } = await boxOf(node(id));
    await page.mouse.move(x, y);
    return [x, y] as const;
  };

  before(async () => {
    code.write('handed-notes.txt', 'Notes');
    const panel = await openPreview('handed.dot', TEXT);
    await panel.choose('Export as Interactive HTML', 'Export');
    await until(() => code.read('handed.html'));
    await code.runCommand('Notifications: Clear All Notifications');
    page = await (await code.page.context().browser()!.newContext({ offline: true })).newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('dialog', (dialog) => faults.push(dialog.message()));
    page.on('request', (request) => requests.push(request.url()));
  });

  beforeEach(async () => {
    await page.goto(pathToFileURL(code.path('handed.html')).href);
    await page.locator('.stage[aria-busy="false"]').waitFor();
  });

  after(async () => {
    await page.context().close();
    assert.deepEqual(faults, []);
    assert.deepEqual(
      requests.filter((url) => !/^data:|handed\.html$/.test(url)),
      [],
    );
  });

  it("keeps the user's text as text, in labels, tooltips and the title", async () => {
    assert.equal(await node('search').textContent(), MARKUP);
    assert.equal(await page.title(), MARKUP);
    await pointAt('cart');
    await page.getByRole('tooltip').getByText(MARKUP).waitFor();
    await page.getByRole('tooltip').getByText('blue').waitFor();
    assert.equal(await page.locator('img').count(), 0);
  });

  it('pans and zooms', async () => {
    const before = await boxOf(node('cart'));
    await pointAt('cart');
    await page.mouse.down();
    await page.mouse.move(before.x + 100, before.y, { steps: 4 });
    await page.mouse.up();
    await until(async () => assert.ok(Math.abs((await boxOf(node('cart'))).x - before.x - 100) < 1));
    await page.getByRole('button', { name: 'Zoom In' }).click();
    await until(async () => assert.ok((await boxOf(node('cart'))).width > 1.2 * before.width));
  });

  it('searches by attribute, and traces', async () => {
    await page.keyboard.press('Control+f');
    await page.keyboard.type('team=blue');
    await page.getByText('1 result', { exact: true }).first().waitFor();
    await page.keyboard.press('Escape');
    await page.mouse.click(...(await pointAt('cart')));
    await page.getByRole('button', { name: 'Trace Downstream' }).click();
    assert.match(await page.locator('.trace-bar').innerText(), /cart: 1 node/);
  });

  it('follows a link, but none that runs code', async () => {
    await page.mouse.dblclick(...(await pointAt('search')));
    assert.equal(await page.locator('a').count(), 0);
    const [opened] = await Promise.all([
      page.context().waitForEvent('page'),
      page.mouse.dblclick(...(await pointAt('pay'))),
    ]);
    await until(() => assert.match(opened.url(), /handed-notes\.txt$/));
    assert.equal(page.context().pages().length, 2);
  });
});
