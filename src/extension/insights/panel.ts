import { Disposable, ViewColumn, window, type WebviewPanel } from 'vscode';
import type { TableName } from '../../analysis/network/table';
import { isGraphFileName } from '../../formats/file-names';
import type { InsightsToHost } from '../../protocol/insights';
import { hasFolder, isSameUri, messageOf, nameOf, sibling, writeAtomically } from '../disk';
import { asPlainMessage } from '../exporting/plain-message';
import { pageFor } from '../page';
import type { Preview, PreviewContext } from '../preview';
import { Analyst } from './analyst';
import { isTableName, pickFile, stemOf, type FileQuestion } from './files';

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

/** The figures of the graph that one preview shows. It closes with that preview. */
export class InsightsPanel {
  readonly panel: WebviewPanel;
  private readonly analyst: Analyst;
  private following?: Disposable;
  private timer?: NodeJS.Timeout;
  private isBehind = false;

  constructor(
    private readonly preview: Preview,
    { assets, icon, services }: PreviewContext,
  ) {
    const options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [assets],
      retainContextWhenHidden: true,
    };
    const panel = (this.panel = window.createWebviewPanel(
      'graphwright.insights',
      this.title,
      columnBeside(preview),
      options,
    ));
    panel.iconPath = icon;
    this.analyst = new Analyst(
      () => preview.session.currentSource(),
      (message) => void panel.webview.postMessage(message),
      services,
    );
    const subscriptions = Disposable.from(
      this.analyst,
      panel.webview.onDidReceiveMessage((message: InsightsToHost) => this.receive(message).catch(warn)),
      panel.onDidChangeViewState(() => this.isBehind && this.graphChanged()),
      preview.panel.onDidDispose(() => panel.dispose()),
      preview.sessionReplaced.event(() => {
        this.follow();
        this.graphChanged();
      }),
    );
    panel.onDidDispose(() => {
      clearTimeout(this.timer);
      this.following?.dispose();
      subscriptions.dispose();
    });
    this.follow();
    panel.webview.html = pageFor(panel.webview, assets, 'insights', 'Graph insights');
  }

  private get title(): string {
    return `Insights ${nameOf(this.preview.session.file.uri)}`;
  }

  private follow(): void {
    this.following?.dispose();
    this.following = this.preview.session.changed.event(() => this.graphChanged());
  }

  /** A panel that is out of sight waits until it is shown. */
  private graphChanged(): void {
    clearTimeout(this.timer);
    this.panel.title = this.title;
    this.isBehind = !this.panel.visible;
    if (!this.isBehind) this.timer = setTimeout(() => this.analyst.refresh(), PAUSE_MS);
  }

  private async receive(message: InsightsToHost): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.analyst.welcome();
      case 'select':
        return this.select(message.nodes);
      case 'chooseCategory':
        return this.analyst.choose({ category: message.category });
      case 'chooseFile':
        return this.chooseFile(message.role);
      case 'export':
        return this.export(message.table, message.csv);
    }
  }

  private select(nodes: string[]): void {
    const { panel } = this.preview;
    if (!panel.visible && panel.viewColumn !== this.panel.viewColumn) panel.reveal(undefined, true);
    this.preview.post({ type: 'select', nodes });
  }

  private async chooseFile(role: keyof typeof QUESTIONS): Promise<void> {
    const answer = await pickFile(this.preview.session.file.uri, QUESTIONS[role]);
    if (!answer) return;
    const file = answer === 'none' ? undefined : answer;
    // The category is chosen afresh, from the new table.
    this.analyst.choose(
      role === 'reference' ? { reference: file } : { attributes: file, category: undefined },
    );
  }

  /** The dialog asks before it replaces a file. */
  private async export(table: TableName, csv: Uint8Array): Promise<void> {
    const { uri } = this.preview.session.file;
    const defaultUri = hasFolder(uri) ? sibling(uri, `${stemOf(uri)}.${table}.csv`) : undefined;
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

/** Over the text if that is beside the preview, since three columns leave each too narrow. */
function columnBeside({ panel }: Preview): ViewColumn {
  const other = window.tabGroups.all.find(({ viewColumn }) => viewColumn !== panel.viewColumn);
  return other?.viewColumn ?? ViewColumn.Beside;
}

function warn(error: unknown): void {
  void window.showWarningMessage(asPlainMessage(messageOf(error)));
}
