import { Disposable, window, type Uri, type WebviewPanel } from 'vscode';
import type { TableName } from '../../../analysis/network/table';
import { stemOf } from '../../../files/export-names';
import { isGraphFileName } from '../../../formats/file-names';
import type { HostToInsights, InsightsToHost } from '../../../protocol/insights';
import { asPlainMessage, showFailure } from '../../notifications';
import { MessageQueue } from '../../panels/message-queue';
import { loadPage } from '../../panels/page';
import type { PreviewContext } from '../../panels/preview';
import type { Session } from '../../session/session';
import type { SessionUser } from '../../session/sessions';
import { hasFolder, isSameUri, nameOf, sibling, writeAtomically } from '../../storage/disk';
import { isTableName, pickFile, type FileQuestion } from './files';
import { InsightsRunner, type InsightsChoices } from './runner';
import { subjectOf, type Subject } from './subject';

/** Typing comes in bursts, and figures are read when it pauses. */
const PAUSE_MS = 200;

const QUESTIONS: Record<'reference' | 'attributes', FileQuestion> = {
  reference: {
    title: 'Reference Graph',
    placeHolder: 'A DOT, GraphML or JSON graph whose nodes have the same ids',
    accepts: isGraphFileName,
  },
  attributes: {
    title: 'Node Attributes',
    placeHolder: 'A table with a row for each node, and columns such as its category',
    none: "Use only the graph file's attributes",
    accepts: isTableName,
  },
};

export function insightsTitle(uri: Uri): string {
  return `Insights ${nameOf(uri)}`;
}

/** The figures of one file's graph. It needs no preview, since VS Code restores that only once it is in sight. */
export class InsightsPanel implements SessionUser {
  session: Session;
  private readonly runner: InsightsRunner;
  private readonly messages: MessageQueue<HostToInsights>;
  private following?: Disposable;
  private timer?: NodeJS.Timeout;
  private isBehind = false;

  constructor(
    readonly panel: WebviewPanel,
    { uri, choices }: Subject,
    { assets, icon, services, sessions }: PreviewContext,
    private readonly select: (uri: Uri, nodes: string[]) => Promise<void>,
  ) {
    this.session = sessions.acquire(uri, this);
    // The panel's own property throws once it has closed, which it may do while a dialog is open.
    const { webview } = panel;
    this.messages = new MessageQueue((part) => webview.postMessage(part));
    panel.iconPath = icon;
    this.runner = new InsightsRunner(choices, () => this.session.currentSource(), this.messages, services);
    const subscriptions = Disposable.from(
      this.runner,
      panel.webview.onDidReceiveMessage((message: InsightsToHost) =>
        this.receive(message).catch(showFailure),
      ),
      panel.onDidChangeViewState(() => this.isBehind && this.graphChanged()),
    );
    panel.onDidDispose(() => {
      clearTimeout(this.timer);
      this.following?.dispose();
      subscriptions.dispose();
      sessions.release(this.session, this);
    });
    this.follow();
    loadPage(webview, assets, 'insights', 'Graph insights');
  }

  get uri(): Uri {
    return this.session.file.uri;
  }

  replaceSession(session: Session): void {
    this.session = session;
    this.follow();
    this.graphChanged();
  }

  private remember(): void {
    this.messages.post({
      type: 'subject',
      subject: subjectOf({ uri: this.uri, choices: this.runner.choices }),
    });
  }

  private choose(change: InsightsChoices): void {
    this.runner.choose(change);
    this.remember();
  }

  private follow(): void {
    this.following?.dispose();
    this.following = this.session.changed.event(() => this.graphChanged());
  }

  /** A panel that is out of sight waits until it is shown. */
  private graphChanged(): void {
    clearTimeout(this.timer);
    this.panel.title = insightsTitle(this.uri);
    this.remember();
    this.isBehind = !this.panel.visible;
    if (!this.isBehind) this.timer = setTimeout(() => this.runner.refresh(), PAUSE_MS);
  }

  private async receive(message: InsightsToHost): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.remember();
        return this.runner.connect();
      case 'select':
        return this.select(this.uri, message.nodes);
      case 'chooseCategory':
        return this.choose({ category: message.category });
      case 'chooseFile':
        return this.chooseFile(message.role);
      case 'export':
        return this.export(message.table, message.csv);
    }
  }

  private async chooseFile(role: keyof typeof QUESTIONS): Promise<void> {
    const answer = await pickFile(this.uri, QUESTIONS[role]);
    if (!answer) return;
    const file = answer === 'none' ? undefined : answer;
    // The category is chosen afresh, from the new table.
    this.choose(role === 'reference' ? { reference: file } : { attributes: file, category: undefined });
  }

  /** The dialog asks before it replaces a file. */
  private async export(table: TableName, csv: Uint8Array): Promise<void> {
    const { uri } = this;
    const defaultUri = hasFolder(uri) ? sibling(uri, `${stemOf(nameOf(uri))}.${table}.csv`) : undefined;
    const target = await window.showSaveDialog({
      defaultUri,
      title: 'Export as CSV',
      filters: { CSV: ['csv'] },
    });
    if (!target) return;
    if (isSameUri(target, uri)) throw new Error('The table would replace the graph file.');
    await writeAtomically(target, csv);
    void window.showInformationMessage(asPlainMessage(`Exported ${nameOf(target)}.`));
  }
}
