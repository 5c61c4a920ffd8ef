// The one VS Code that all browser tests share, and the ways to open a preview in it.
import assert from 'node:assert/strict';
import { launch, type VsCode } from '../harness';
import { until } from '../until';
import { Panel } from './panel';

export let code: VsCode;
/** What the view's script threw, and what its content security policy refused. */
export const faults: string[] = [];

const OUR_FILES = /\/dist\/(webview|insights|markdown)\.(js|css)/;
const SETTINGS = {
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.quickSuggestions': { other: 'off' },
  'git.enabled': true,
  'workbench.colorTheme': 'Default Light Modern',
};

export async function start(): Promise<void> {
  code = await launch({ settings: SETTINGS, viewport: { width: 1400, height: 860 } });
  await code.runCommand('View: Toggle Primary Side Bar Visibility');
  code.page.on('pageerror', (error) => {
    if (error.stack && OUR_FILES.test(error.stack)) faults.push(error.stack);
  });
  code.page.on('console', (message) => {
    const ours = OUR_FILES.test(message.location().url);
    if (ours && message.type() === 'error') faults.push(message.text());
  });
}

export async function stop(): Promise<void> {
  await code?.close();
}

/** Leaves the workbench as a test expects to find it, whatever the last one did. */
export async function closeEditors(): Promise<void> {
  const { page } = code;
  await page.mouse.up();
  for (const key of ['Shift', 'Control', 'Alt']) await page.keyboard.up(key);
  if (await page.locator('.tab.dirty').count()) await code.runCommand('File: Save All');
  await until(async () => assert.equal(await page.locator('.tab.dirty').count(), 0));
  await code.runCommand('View: Close All Editor Groups');
  await until(async () =>
    assert.equal(await page.locator('.tabs-container .tab, iframe.webview').count(), 0),
  );
}

/** Opens the text, and its preview beside it. */
export async function openPreview(name: string, text: string): Promise<Panel> {
  code.write(name, text);
  await code.openFile(name);
  await code.runCommand('Graphwright: Open Preview to the Side');
  return new Panel(code, name).settled();
}

/** Opens the picture as the file's editor, as "Open With" does. */
export async function openCustomEditor(name: string, text: string): Promise<Panel> {
  code.write(name, text);
  await code.openFile(name);
  await code.runCommand('View: Reopen Editor With...');
  await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Graphwright' }).first().click();
  return new Panel(code, name).settled();
}
