// A real VS Code for tests: code-server with a throwaway profile and workspace, driven through Chromium.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium, type Browser, type FrameLocator, type Page } from 'playwright-core';
import { installCodeServer } from '../../scripts/code-server/install';
import { remoteUri, startServer, workbenchUrl, type Server } from '../../scripts/code-server/server';
import { ensureChromium } from '../../scripts/lib/system';
import { packageExtension } from '../../scripts/lib/vsix';
import { PATIENCE_MS, until } from './until';

const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.suggestOnTriggerCharacters': false,
  'files.autoSave': 'off',
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.reduceMotion': 'on',
};
const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
/** The installed files that VS Code's Markdown preview asks for. Those requests can fail when it loads again. */
const MARKDOWN_ASSET =
  /^https:\/\/[^/]+\.vscode-resource\.vscode-cdn\.net\/.*(\/lib\/vscode\/extensions\/|\/markdown\.(js|css)$)/;
/** How long one try at the quick input may take before it is opened again. */
const TRY_MS = 5000;

export interface LaunchOptions {
  /** The workspace's files, by relative path. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
  deviceScaleFactor?: number;
  /** Opens the workspace in Restricted Mode. */
  untrusted?: boolean;
}

/** Opens the workbench with the .vsix installed: the one named by GRAPHWRIGHT_VSIX, or else a fresh one. */
export async function launch(options: LaunchOptions = {}): Promise<VsCode> {
  const code = new VsCode();
  try {
    const vsix =
      process.env.GRAPHWRIGHT_VSIX ?? (await packageExtension(path.join(code.folder, 'test.vsix')));
    await code.start(options, vsix);
    await code.open();
    return code;
  } catch (error) {
    await code.close();
    throw error;
  }
}

export class VsCode {
  readonly folder: string = fs.mkdtempSync(path.join(os.tmpdir(), 'gw-'));
  readonly workspace: string = path.join(this.folder, 'workspace');
  /** Requests for another host that the webview's service worker did not answer. */
  readonly outside: string[] = [];
  page!: Page;
  private server?: Server;
  private browser?: Browser;
  private readonly removeFolder = (): void =>
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });

  constructor() {
    process.once('exit', this.removeFolder);
    fs.mkdirSync(this.workspace);
  }

  /** Without a .vsix, the workbench is made ready to load an extension under development. */
  async start(options: LaunchOptions, vsix?: string): Promise<void> {
    for (const [name, content] of Object.entries(options.files ?? {})) this.write(name, content);
    const installed = installCodeServer();
    const flags = options.untrusted ? [] : ['--disable-workspace-trust'];
    // Newer workbenches ignore `extensionDevelopmentPath` without this switch.
    if (!vsix && installed.vscodeVersion !== '1.100')
      flags.push('--vscode-option', 'enable-smoke-test-driver');
    const settings = { ...SETTINGS, ...options.settings };
    this.server = await startServer(installed, { profile: this.folder, vsix, settings, flags });
    this.browser = await chromium.launch({ executablePath: ensureChromium(), args: CHROMIUM_FLAGS });
    const context = await this.browser.newContext({
      viewport: options.viewport ?? { width: 1280, height: 800 },
      deviceScaleFactor: options.deviceScaleFactor,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('requestfailed', (request) => {
      const url = request.url();
      if (/^https?:\/\/(?!127\.0\.0\.1:)/.test(url) && !MARKDOWN_ASSET.test(url)) this.outside.push(url);
    });
    this.page = await context.newPage();
  }

  async open(payload: string[][] = []): Promise<void> {
    await this.page.goto(workbenchUrl(this.server!.origin, this.workspace, payload));
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
  }

  /** Reloads the window as a user does, so that the workbench stores its state first. */
  async reload(unsavedText?: string): Promise<void> {
    // VS Code backs unsaved text up a second after the last key, and in a browser a reload does not wait for that.
    if (unsavedText) await until(() => assert.ok(this.backups().some((text) => text.endsWith(unsavedText))));
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Developer: Reload Window')]);
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
  }

  async close(): Promise<void> {
    try {
      await this.browser?.close();
    } finally {
      this.server?.stop();
      process.off('exit', this.removeFolder);
      this.removeFolder();
    }
  }

  private backups(): string[] {
    return fs
      .readdirSync(path.join(this.folder, 'user/User/Backups'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => fs.readFileSync(path.join(entry.parentPath, entry.name), 'utf8'));
  }

  remoteUri(file: string): string {
    return remoteUri(this.server!.origin, file);
  }

  serverLog(): string {
    return this.server?.log() ?? '';
  }

  path(name: string): string {
    return path.join(this.workspace, name);
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(name: string, content: string | Uint8Array): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  /** `title` is as the palette shows it, such as `Graphwright: Open Preview to the Side`. */
  runCommand(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    // Quick Open finds a full path at once, even of a file that is newer than its cache.
    await this.pick(this.path(name), path.basename(name));
    await this.page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  /** The document of a visible preview. With several, `index` counts them in the order of opening. */
  preview(index: number = 0): FrameLocator {
    const frames = this.page.locator('iframe.webview.ready[src*="extensionId=graphwright."]:visible');
    return frames.nth(index).contentFrame().frameLocator('iframe#active-frame');
  }

  /** The list does not refresh when an extension or a file turns up late, so it is opened until it has the row. */
  private async pick(text: string, label: string): Promise<void> {
    const { page } = this;
    const input = page.locator('.quick-input-box input');
    const rows = page.locator('.quick-input-list .monaco-list-row');
    const row = rows.filter({ has: page.getByText(label, { exact: true }) }).first();
    await until(async () => {
      if (await input.isVisible()) await page.keyboard.press('Escape');
      await page.keyboard.press('F1');
      await input.fill(text, { timeout: TRY_MS });
      await row.click({ timeout: TRY_MS, trial: true });
    });
    await row.click();
  }
}
