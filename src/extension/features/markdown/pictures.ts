// Brings pictures to VS Code's Markdown preview, which renders in one go and cannot wait for a worker.
import path from 'node:path';
import type { MarkdownIt } from 'markdown-it';
import {
  ColorThemeKind,
  commands,
  Disposable,
  TabInputCustom,
  TabInputWebview,
  window,
  workspace,
  type Tab,
  type Uri,
} from 'vscode';
import type { CodeBlockUpdate, ThemeKind } from '../../../protocol/markdown';
import { rootsFor } from '../../storage/disk';
import { GraphFile } from '../../storage/graph-file';
import { WorkerClient, type WorkerOptions } from '../../worker-client';
import { pack } from './pack';
import { Page, type Block, type PageContext, type Slot } from './page';
import { contentOf, drawCodeBlocks } from './plugin';

/** A slow block does not hold back for longer than this the pictures that are ready. */
const GATHER_MS = 1500;
/** A page that has just been loaded again may have missed a message, so that is sent twice. */
const REPEAT_AFTER_MS = 2000;
/** A preview drops a refresh while it has an update pending, as after saving. One that has closed never answers. */
const REFRESH_TRIES = 3;

const THEME_KINDS: Record<ColorThemeKind, ThemeKind> = {
  [ColorThemeKind.Light]: 'light',
  [ColorThemeKind.Dark]: 'dark',
  [ColorThemeKind.HighContrast]: 'contrastDark',
  [ColorThemeKind.HighContrastLight]: 'contrastLight',
};

/** VS Code passes the preview itself as the provider of resources. It does not promise that this takes messages. */
interface Preview {
  postMessage?(message: CodeBlockUpdate): void;
}

interface RenderEnv {
  currentDocument?: Uri;
  resourceProvider?: Preview;
}

interface Shown {
  page: Page;
  /** The previews that have rendered the document, with its version then. */
  versions: WeakMap<Preview, number | undefined>;
  /** Those that wait for pictures, and whether a message will do for each. */
  waiting: Map<Preview, boolean>;
}

/**
 * The documented way to show a late picture is to refresh, which loads every preview again and so flickers. That
 * is done when a page opens. While the user types, pictures go to the page's script as messages.
 */
export class MarkdownPictures implements Disposable {
  private readonly worker: WorkerClient;
  private readonly documents = new Map<string, Shown>();
  private readonly listeners: Disposable;
  private refreshTimer?: NodeJS.Timeout;
  private retryTimer?: NodeJS.Timeout;
  private repeatTimer?: NodeJS.Timeout;
  private readonly repeats: (() => void)[] = [];
  private hasShown = false;
  private previewsInSight: Tab[] = [];
  /** A preview that is hidden forgets the messages that it had. */
  private hasPosted = false;

  constructor(options: WorkerOptions) {
    this.worker = new WorkerClient(options);
    this.listeners = Disposable.from(
      window.onDidChangeActiveColorTheme(() => this.hasShown && this.refresh()),
      window.tabGroups.onDidChangeTabs(() => this.hasShown && this.tabsChanged()),
      workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri.toString())),
    );
  }

  readonly extendMarkdownIt = (md: MarkdownIt): MarkdownIt =>
    drawCodeBlocks(md, (blocks, env) => this.show(blocks, env));

  dispose(): void {
    this.listeners.dispose();
    clearTimeout(this.refreshTimer);
    clearTimeout(this.retryTimer);
    clearTimeout(this.repeatTimer);
    for (const { page } of this.documents.values()) page.dispose();
    this.worker.dispose();
  }

  /** Whoever renders without a preview could not be given the pictures later, and gets the code. */
  private show(
    blocks: Block[],
    { currentDocument: uri, resourceProvider: preview }: RenderEnv,
  ): Slot[] | undefined {
    if (!uri || !preview) return undefined;
    const { page, versions, waiting } = this.documents.get(uri.toString()) ?? this.add(uri);
    const slots = page.show(blocks, contextOf(uri));
    const version = new GraphFile(uri).document?.version;
    const isTyping = versions.has(preview) && versions.get(preview) !== version;
    versions.set(preview, version);
    if (page.isComplete) waiting.delete(preview);
    else waiting.set(preview, isTyping && typeof preview.postMessage === 'function');
    if (!this.hasShown) this.previewsInSight = previewsInSight();
    this.hasShown = true;
    return slots;
  }

  private add(uri: Uri): Shown {
    const page = new Page(
      (block, signal) => this.worker.run('drawCodeBlock', block, { signal }).then(pack),
      (slot) => this.deliver(shown, slot),
    );
    const shown: Shown = { page, versions: new WeakMap(), waiting: new Map() };
    this.documents.set(uri.toString(), shown);
    return shown;
  }

  /** A preview that gets no message goes on waiting until it has rendered again. */
  private deliver({ page, waiting }: Shown, slot: Slot): void {
    for (const [preview, takesMessages] of waiting) {
      if (!takesMessages || !this.post(preview, slot)) waiting.set(preview, false);
      else if (page.isComplete) waiting.delete(preview);
    }
    if (![...waiting.values()].includes(false)) return;
    if (page.isComplete) this.refresh();
    else this.refreshTimer ??= setTimeout(() => this.refresh(), GATHER_MS);
  }

  /** Gives whether the preview took the message. */
  private post(preview: Preview, slot: Slot): boolean {
    const send = (): boolean => {
      try {
        preview.postMessage?.({ type: 'graphwright.fence', key: slot.key, html: contentOf(slot) });
        return true;
      } catch {
        return false;
      }
    };
    if (!send()) return false;
    this.hasPosted = true;
    clearTimeout(this.repeatTimer);
    this.repeats.push(send);
    this.repeatTimer = setTimeout(() => this.repeats.splice(0).forEach((again) => again()), REPEAT_AFTER_MS);
    return true;
  }

  private refresh(triesLeft: number = REFRESH_TRIES): void {
    clearTimeout(this.refreshTimer);
    clearTimeout(this.retryTimer);
    this.refreshTimer = undefined;
    this.hasPosted = false;
    this.retryTimer = setTimeout(() => this.checkRefresh(triesLeft - 1), REPEAT_AFTER_MS);
    void commands.executeCommand('markdown.preview.refresh');
  }

  private checkRefresh(triesLeft: number): void {
    const unserved = [...this.documents.values()].filter(
      ({ page, waiting }) => page.isComplete && waiting.size > 0,
    );
    if (triesLeft === 0) for (const { waiting } of unserved) waiting.clear();
    else if (unserved.length > 0) this.refresh(triesLeft);
  }

  private tabsChanged(): void {
    const before = this.previewsInSight;
    this.previewsInSight = previewsInSight();
    if (this.hasPosted && this.previewsInSight.some((tab) => !before.includes(tab))) this.refresh();
  }

  /** The page of a preview that outlives its document's editor is drawn again at its next rendering. */
  private forget(key: string): void {
    const shown = this.documents.get(key);
    if (shown?.page.isComplete) this.documents.delete(key);
  }
}

function previewsInSight(): Tab[] {
  const isPreview = (input: unknown): boolean =>
    (input instanceof TabInputWebview || input instanceof TabInputCustom) &&
    input.viewType.includes('markdown.preview');
  return window.tabGroups.all.flatMap(({ activeTab }) =>
    activeTab && isPreview(activeTab.input) ? activeTab : [],
  );
}

function contextOf(uri: Uri): PageContext {
  const roots = rootsFor(uri);
  const folder = uri.scheme === 'file' ? path.dirname(uri.fsPath) : (roots[0] ?? '');
  return { theme: THEME_KINDS[window.activeColorTheme.kind], folder, roots };
}
