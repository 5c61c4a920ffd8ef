import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import { until } from '../until';
import { Panel } from './panel';
import { code } from './shared';

const TITLE = 'Get Started with Graphwright';

/** By keyboard, as the tooltip of the row under the pointer may cover the wanted one. */
async function pick(label: string): Promise<void> {
  const { page } = code;
  const row = page.locator('.quick-input-list .monaco-list-row.focused', { hasText: label });
  await until(async () => {
    await page.locator('.quick-input-box input').fill(label);
    await row.waitFor({ timeout: 2000 });
  });
  await page.keyboard.press('Enter');
}

async function openWalkthrough(): Promise<void> {
  await code.runCommand('Welcome: Open Walkthrough...');
  await pick(TITLE);
  await step('preview').waitFor();
}

function step(id: string): Locator {
  return code.page.locator(`.getting-started-step[data-step-id$="#start#${id}"]`);
}

async function follow(id: string, link: string): Promise<void> {
  await step(id).locator('.step-title').click();
  await step(id).getByText(link, { exact: true }).click();
}

describe('the walkthrough', () => {
  it('shows a picture for each step, and opens the first example with its text', async () => {
    await openWalkthrough();
    for (const id of ['styles', 'arrange', 'explore', 'analyse', 'export', 'preview']) {
      await step(id).locator('.step-title').click();
      const picture = code.page.locator(`.getting-started-media img[srcset*="${id}-light.svg"]`);
      await until(async () =>
        assert.ok(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth)),
      );
    }
    await follow('preview', 'Open an Example');
    const panel = new Panel(code, 'shop.dot');
    await panel.node('gateway').waitFor();
    await until(async () => assert.match(await panel.source(), /digraph shop/));
  });

  it('stays in sight beside an example, on which its links then act', async () => {
    await openWalkthrough();
    await follow('explore', 'Open a Graph to Explore');
    const panel = new Panel(code, 'warehouse.dot');
    await panel.node('Clicks').waitFor();
    await panel.settled();
    const tick = step('explore').locator('.codicon.complete');
    assert.equal(await tick.count(), 0);
    await follow('explore', 'fold the groups');
    await tick.waitFor();
    await panel.expectNodes(['sources', 'cleaned', 'models', 'reports'].map((name) => `cluster_${name}`));
  });

  it('builds a network from the example matrix', async () => {
    await openWalkthrough();
    await follow('analyse', 'Build a Network');
    const question = code.page.locator('.quick-input-widget:visible .quick-input-title');
    for (const number of [1, 2, 3]) {
      await question.filter({ hasText: `${number}/3` }).waitFor();
      await code.page.keyboard.press('Enter');
    }
    await new Panel(code, 'knockouts.dot').node('G01').waitFor();
  });

  it('offers the examples in the palette', async () => {
    await code.runCommand('Graphwright: Open Example…');
    await pick('Keep Positions');
    await new Panel(code, 'metro.dot').node('Central').waitFor();
  });
});
