// What only the whole workbench can show: menus, keys, dialogs and reloading. It all runs in Restricted Mode.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import type { FrameLocator, Locator } from 'playwright-core';
import { Panel, plus } from './browser/panel';
import { launch, type VsCode } from './harness';
import { until } from './until';

const FILES = {
  'chain.dot': 'digraph {\n  a -> b\n}\n',
  'LOUD.GV': 'graph { x -- y }',
  'graph.json': '{"nodes": [{"id": "p"}, {"id": "q"}], "links": [{"source": "p", "target": "q"}]}',
  'other.json': '{"name": "no graph"}',
  'broken.dot': 'digraph {\n  a -> ;\n}\n',
  'notes.txt': 'text',
  'chain.svg': 'a logo',
};
const SETTINGS = {
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.autoSurround': 'never',
  'editor.quickSuggestions': { other: 'off' },
  'window.dialogStyle': 'custom',
};

describe('in the workbench', () => {
  let code: VsCode;
  const titleButton = (): Locator =>
    code.page.locator('.editor-actions [aria-label^="Open Preview to the Side"]');
  const shows = (...ids: string[]) =>
    until(async () => assert.deepEqual(await new Panel(code, '').nodeIds(), ids));

  async function type(text: string): Promise<void> {
    await code.page.locator('.editor-instance .view-lines').first().click();
    await code.page.keyboard.press('Control+A');
    await code.page.keyboard.insertText(text);
  }

  /** Gives the node's place from that of `a`, which a pan does not change. */
  async function placeOf(id: string): Promise<number[]> {
    const panel = await new Panel(code, '').settled();
    const [a, node] = [await panel.box('a'), await panel.box(id)];
    return [node.x - a.x, node.y - a.y].map((offset) => Math.round((10 * offset) / a.width));
  }

  async function drag(id: string): Promise<number[]> {
    const before = await placeOf(id);
    const { mouse } = code.page;
    const from = await new Panel(code, '').box(id);
    const to = plus(from, 130, 20);
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 4 });
    await mouse.up();
    await until(async () => assert.ok(await new Panel(code, '').button('Undo').isEnabled()));
    const after = await placeOf(id);
    assert.notDeepEqual(after, before);
    return after;
  }

  before(async () => {
    code = await launch({ files: FILES, settings: SETTINGS, untrusted: true });
    await code.page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  });
  afterEach(async () => {
    if (await code.page.locator('.tab.dirty').count()) await code.runCommand('File: Save All');
    await until(async () => assert.equal(await code.page.locator('.tab.dirty').count(), 0));
    await code.runCommand('View: Close All Editor Groups');
    await until(async () =>
      assert.equal(await code.page.locator('.tabs-container .tab, iframe.webview').count(), 0),
    );
  });
  after(async () => {
    await code?.close();
    assert.deepEqual(code?.outside ?? [], []);
  });

  it('has a title button on JSON only while that is a graph', async () => {
    await code.openFile('graph.json');
    await titleButton().waitFor();
    await code.openFile('other.json');
    await titleButton().waitFor({ state: 'detached' });
    await type('{"nodes": [{"id": "n"}], "edges": []}');
    await titleButton().click();
    await shows('n');
  });

  it('opens with Ctrl+K V, and leaves the focus in the text', async () => {
    await code.openFile('LOUD.GV');
    await titleButton().waitFor();
    await code.page.keyboard.press('Control+K');
    await code.page.keyboard.press('V');
    await shows('x', 'y');
    await code.page.keyboard.press('End');
    await code.page.keyboard.press('ArrowLeft');
    await code.page.keyboard.type('z');
    await shows('x', 'y', 'z');
  });

  it("opens from the explorer's menu, which other files lack", async () => {
    const item = code.page.locator('.monaco-menu .action-item', { hasText: 'Open Preview to the Side' });
    const openMenu = async (name: string): Promise<void> => {
      await code.page.locator('.explorer-item', { hasText: name }).click({ button: 'right' });
      await code.page.locator('.monaco-menu').waitFor();
    };
    await openMenu('notes.txt');
    assert.equal(await item.count(), 0);
    await code.page.keyboard.press('Escape');
    await openMenu('graph.json');
    await item.hover();
    await code.page.keyboard.press('Enter');
    await shows('p', 'q');
  });

  it('lists an error in the Problems panel, with its place', async () => {
    await code.openFile('broken.dot');
    await titleButton().click();
    await code.runCommand('Problems: Focus on Problems View');
    await code.page
      .locator('.markers-panel .monaco-list-row', { hasText: /Graphwright.*Ln 2, Col 8/ })
      .waitFor();
    await code.runCommand('View: Toggle Panel Visibility');
  });

  it('gives the page a policy that allows no code but its own, and no other host', async () => {
    await code.openFile('chain.dot');
    await titleButton().click();
    await shows('a', 'b');
    const policy = await code
      .preview()
      .locator('meta[http-equiv="Content-Security-Policy"]')
      .getAttribute('content');
    assert.match(policy!, /^default-src 'none'; script-src 'nonce-\w+';.* img-src data:;/);
    assert.doesNotMatch(policy!, /unsafe|connect-src/);
  });

  it('gets a drawing of several megabytes to the page', async () => {
    code.write('heavy.dot', `digraph { a -> b; a [tooltip="${`${'é'.repeat(100)}\\\n`.repeat(15_000)}"] }`);
    await code.openFile('heavy.dot');
    await titleButton().click();
    await shows('a', 'b');
  });

  it('asks before an export replaces a file', async () => {
    await code.openFile('chain.dot');
    await code.runCommand('Graphwright: Export…');
    await code.page.locator('.quick-input-list .monaco-list-row', { hasText: '.svg' }).click();
    const replace = code.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Replace' });
    await replace.waitFor();
    assert.equal(code.read('chain.svg'), 'a logo');
    await replace.click();
    await until(() => assert.match(code.read('chain.svg'), /<svg/));
  });

  it("keeps an untitled document's arrangement through a reload and Save As", async () => {
    await code.runCommand('File: New Untitled Text File');
    await type('digraph { a -> b }');
    await code.runCommand('Graphwright: Open Preview to the Side');
    await shows('a', 'b');
    const place = await drag('b');
    await code.reload('digraph { a -> b }');
    await shows('a', 'b');
    assert.deepEqual(await placeOf('b'), place);
    await code.page.locator('.editor-instance .view-lines').first().click();
    await code.runCommand('File: Save As...');
    const input = code.page.locator('.quick-input-box input');
    await until(async () => assert.ok((await input.inputValue()).startsWith(code.workspace)));
    await until(async () => {
      if (await input.isVisible()) await input.fill(code.path('saved.dot'), { timeout: 5000 });
      if (await input.isVisible()) await input.press('Enter', { timeout: 5000 });
      assert.ok(fs.existsSync(code.path('saved.dot')));
    });
    await until(() => assert.match(code.read('saved.dot.layout.json'), /"id":"b"/));
    await code.page.locator('.tab', { hasText: 'Preview saved.dot' }).waitFor();
    assert.deepEqual(await placeOf('b'), place);
  });

  it('restores a preview of unsaved text whose editor is behind another', async () => {
    await code.openFile('chain.dot');
    await titleButton().click();
    await type('digraph { a -> unsaved }');
    await shows('a', 'unsaved');
    await code.openFile('notes.txt');
    await code.reload('digraph { a -> unsaved }');
    await shows('a', 'unsaved');
  });

  describe('the insights panel', () => {
    const tab = (title: string): Locator => code.page.locator('.tabs-container .tab', { hasText: title });
    /** After a reload the webviews load in any order, so each is held by its name. */
    const frameWith = (selector: string): Promise<FrameLocator> =>
      until(async () => {
        const names = await code.page
          .locator('iframe.webview.ready:visible')
          .evaluateAll((all) => all.map((each) => each.getAttribute('name')));
        for (const name of names) {
          const frame = code.page.frameLocator(`iframe[name="${name}"]`).frameLocator('iframe#active-frame');
          if (await frame.locator(selector).count()) return frame;
        }
        assert.fail(`no webview has ${selector}`);
      });
    const selects = async (insights: FrameLocator, row: string, summary: string): Promise<void> => {
      await insights.getByRole('gridcell', { name: row, exact: true }).click();
      const preview = await frameWith('.stage');
      const shown = preview.locator('.selection-bar:visible .summary');
      await until(async () => assert.equal(await shown.textContent(), summary));
    };

    async function openInsights(name: string): Promise<FrameLocator> {
      code.write(name, 'graph { a [kind=x, team=red]; b [kind=x, team=blue]; a -- b }');
      await code.openFile(name);
      await titleButton().click();
      await shows('a', 'b');
      await code.runCommand('Graphwright: Show Insights');
      return frameWith('.rows .row');
    }

    /** VS Code restores a preview only once it is in sight. Of two at once, code-server may never load one. */
    async function reloadWithPreviewBehind(name: string): Promise<void> {
      await tab(`Preview ${name}`).click();
      await code.page.locator('.editor-group-container.active .tab', { hasText: 'Preview' }).waitFor();
      await code.openFile('notes.txt');
      await code.reload();
      await frameWith('.rows .row');
    }

    it('comes back after a reload with its choices, and still follows, selects and closes', async () => {
      code.write('known.dot', 'graph { a -- b }');
      let insights = await openInsights('teams.dot');
      await insights.getByRole('tab', { name: 'Overlap' }).click();
      await insights.getByRole('button', { name: 'Choose Reference Graph…' }).click();
      await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'known.dot' }).click();
      await insights.getByText('This graph: 1').waitFor();
      await insights.getByRole('tab', { name: 'Categories' }).click();
      await insights.getByLabel('Category attribute').selectOption('team');
      await insights.getByRole('gridcell', { name: 'blue' }).waitFor();

      await reloadWithPreviewBehind('teams.dot');
      insights = await frameWith('.rows .row');
      await tab('Preview teams.dot').click();
      await frameWith('.stage[aria-busy="false"] [data-node]');
      await selects(insights, 'blue', 'b');
      await insights.getByRole('tab', { name: 'Overlap' }).click();
      await insights.getByText('This graph: 1').waitFor();
      await tab('teams.dot')
        .filter({ hasNotText: /Preview|Insights/ })
        .click();
      await type('graph { a -- b -- c }');
      await tab('Insights teams.dot').click();
      await (await frameWith('.tabs')).getByText('3 nodes, 2 edges').waitFor();
      await tab('Preview teams.dot').click({ button: 'middle' });
      await tab('Insights teams.dot').waitFor({ state: 'detached' });
    });

    it('opens a preview for a selection while the restored one is out of sight', async () => {
      await openInsights('behind.dot');
      await reloadWithPreviewBehind('behind.dot');
      await selects(await frameWith('.rows .row'), 'a', 'a');
    });
  });
});
