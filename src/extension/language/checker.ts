import {
  CancellationTokenSource,
  Disposable,
  TabInputText,
  TabInputTextDiff,
  window,
  workspace,
  type TextDocument,
  type Uri,
} from 'vscode';
import { messageOf } from '../disk';
import { toDiagnostic } from '../problems';
import type { Services } from '../services';
import type { Sessions } from '../sessions';
import { Asker } from './asker';
import { isDot } from './documents';

const TYPING_PAUSE_MS = 400;

interface Check {
  uri: Uri;
  cancel(): void;
}

/** Reports the problems of DOT files that are open in an editor. While a file has a preview, that reports them. */
export class Checker implements Disposable {
  /** Reading a large graph takes a while, and completion must not wait for it. */
  private readonly asker: Asker;
  private readonly checks = new Map<string, Check>();
  private readonly listeners: Disposable;

  constructor(
    private readonly services: Services,
    private readonly sessions: Sessions,
  ) {
    this.asker = new Asker(services.engine);
    this.listeners = Disposable.from(
      window.tabGroups.onDidChangeTabs(() => this.survey()),
      // A change of language comes as closing and opening.
      workspace.onDidOpenTextDocument(() => this.survey()),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length === 0) return;
        if (this.checks.has(document.uri.toString())) this.check(document, TYPING_PAUSE_MS);
        else if (isDot(document)) this.survey();
      }),
      sessions.closed.event((uri) => {
        this.forget(uri);
        this.survey();
      }),
    );
    this.survey();
  }

  dispose(): void {
    this.listeners.dispose();
    for (const check of this.checks.values()) check.cancel();
    this.asker.dispose();
  }

  /** A document outlives its editor by minutes, so it is the tabs that count. */
  private survey(): void {
    const inTabs = new Set(
      window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => editedIn(input))),
    );
    const open = workspace.textDocuments.filter(
      (document) => inTabs.has(document.uri.toString()) && isDot(document),
    );
    const kept = new Set(open.map(({ uri }) => uri.toString()));
    for (const [key, { uri }] of this.checks) if (!kept.has(key)) this.forget(uri);
    for (const document of open) if (!this.checks.has(document.uri.toString())) this.check(document, 0);
  }

  private forget(uri: Uri): void {
    this.checks.get(uri.toString())?.cancel();
    if (this.checks.delete(uri.toString()) && !this.sessions.find(uri)) this.services.diagnostics.delete(uri);
  }

  private check(document: TextDocument, delay: number): void {
    const { uri } = document;
    const source = new CancellationTokenSource();
    const report = async (): Promise<void> => {
      if (this.sessions.find(uri)) return;
      const problems = await this.asker.ask('dotProblems', document, {}, source.token);
      if (problems && !this.sessions.find(uri))
        this.services.diagnostics.set(uri, problems.map(toDiagnostic));
    };
    const timer = setTimeout(
      () => report().catch((error) => this.services.engine.log(messageOf(error))),
      delay,
    );
    const cancel = (): void => {
      clearTimeout(timer);
      source.cancel();
    };
    this.checks.get(uri.toString())?.cancel();
    this.checks.set(uri.toString(), { uri, cancel });
  }
}

function editedIn(input: unknown): string | undefined {
  if (input instanceof TabInputText) return input.uri.toString();
  return input instanceof TabInputTextDiff ? input.modified.toString() : undefined;
}
