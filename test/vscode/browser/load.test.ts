import assert from 'node:assert/strict';
import { until } from '../until';
import { grid } from './grid';
import { code, openPreview } from './shared';

describe('the view under load', () => {
  it('ends on the right picture after 500 quick edits, and the page has not grown', async () => {
    const panel = await openPreview('quick.dot', 'digraph {\na -> b -> n\n}');
    const elements = () => panel.frame.locator('body *').count();
    await panel.goToEndOf(2);
    await panel.press('0');
    await panel.expectNodes(['a', 'b', 'n0']);
    await panel.frame.locator('.overlay .at-cursor').first().waitFor({ state: 'attached' });
    const before = await elements();
    for (let i = 1; i <= 250; i++) await panel.press('Backspace', `${i % 9}`);
    await panel.press('Backspace', '9');
    await panel.expectNodes(['a', 'b', 'n9']);
    await until(async () => assert.equal(await elements(), before));
  });

  it('shows a keystroke in a large graph before its layout, and can then be arranged', async () => {
    const panel = await openPreview('typed.dot', grid(30).replace(/\}\s*$/, '\n#n300 -> added\n}'));
    const shown = () =>
      panel.stage.evaluate(() => performance.getEntriesByType('mark').map(({ name }) => name));
    await panel.goToEndOf(1);
    await panel.press('Control+End', 'ArrowUp', 'Home', 'Delete');
    await until(async () => assert.deepEqual((await shown()).slice(-2), ['revision', 'drawing']));
    await panel.settled();
    await panel.click(await panel.corner());
    await panel.press('[', 'ArrowDown');
    await panel.expectSelection('added');
    assert.match(await until(() => code.read('typed.dot.layout.json')), /"added"/);
  });
});
