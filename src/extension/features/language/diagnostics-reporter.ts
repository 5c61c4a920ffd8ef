import { setTimeout as sleep } from 'node:timers/promises';
import {
  Disposable,
  TabInputText,
  TabInputTextDiff,
  Uri,
  window,
  workspace,
  type TextDocument,
} from 'vscode';
import { toDiagnostic } from '../../diagnostics';
import type { Services } from '../../services';
import type { Sessions } from '../../session/sessions';
import { messageOf } from '../../storage/disk';
import { GraphFile } from '../../storage/graph-file';
import { isDot, MAX_BYTES } from './documents';

const TYPING_PAUSE_MS = 400;

/** Reports the problems of DOT files that are open in an editor. While a file has a preview, that reports them. */
export class DiagnosticsReporter implements Disposable {
  private readonly checks = new Map<string, AbortController>();
  private readonly listeners: Disposable;

  constructor(
    private readonly services: Services,
    private readonly sessions: Sessions,
  ) {
    this.listeners = Disposable.from(
      window.tabGroups.onDidChangeTabs(() => this.syncWithTabs()),
      // A change of language comes as closing and opening.
      workspace.onDidOpenTextDocument(() => this.syncWithTabs()),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length === 0) return;
        if (this.checks.has(document.uri.toString())) this.check(document, TYPING_PAUSE_MS);
        else if (isDot(document)) this.syncWithTabs();
      }),
      sessions.closed.event((uri) => {
        this.forget(uri);
        this.syncWithTabs();
      }),
    );
    this.syncWithTabs();
  }

  dispose(): void {
    this.listeners.dispose();
    for (const check of this.checks.values()) check.abort();
  }

  /** A document outlives its editor by minutes, so it is the tabs that count. */
  private syncWithTabs(): void {
    const inTabs = new Set(
      window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => editedIn(input))),
    );
    const open = workspace.textDocuments.filter(
      (document) => inTabs.has(document.uri.toString()) && isDot(document),
    );
    const kept = new Set(open.map(({ uri }) => uri.toString()));
    for (const key of this.checks.keys()) if (!kept.has(key)) this.forget(Uri.parse(key));
    for (const document of open) if (!this.checks.has(document.uri.toString())) this.check(document, 0);
  }

  private forget(uri: Uri): void {
    this.checks.get(uri.toString())?.abort();
    if (this.checks.delete(uri.toString()) && !this.sessions.find(uri)) this.services.diagnostics.delete(uri);
  }

  private check(document: TextDocument, delay: number): void {
    const [key, control] = [document.uri.toString(), new AbortController()];
    this.checks.get(key)?.abort();
    this.checks.set(key, control);
    const { signal } = control;
    sleep(delay, undefined, { signal })
      .then(() => this.report(document, signal))
      .catch((error: unknown) => signal.aborted || this.services.workerOptions.log(messageOf(error)));
  }

  private async report(document: TextDocument, signal: AbortSignal): Promise<void> {
    const { uri } = document;
    const isWanted = (): boolean => !signal.aborted && !this.sessions.find(uri);
    if (!isWanted() || !isDot(document)) return;
    const source = await new GraphFile(uri).readDocument(document, 0);
    if (!isWanted() || source.bytes.length > MAX_BYTES) return;
    const problems = await this.services.diagnosticsWorker.run('problems', { source }, { signal });
    if (isWanted()) this.services.diagnostics.set(uri, problems.map(toDiagnostic));
  }
}

function editedIn(input: unknown): string | undefined {
  if (input instanceof TabInputText) return input.uri.toString();
  return input instanceof TabInputTextDiff ? input.modified.toString() : undefined;
}
