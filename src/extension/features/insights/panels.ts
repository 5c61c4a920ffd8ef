import {
  Disposable,
  TabInputCustom,
  TabInputWebview,
  ViewColumn,
  window,
  workspace,
  type Tab,
  type Uri,
  type WebviewPanel,
} from 'vscode';
import { titleOf, type Preview, type PreviewContext } from '../../panels/preview';
import type { Previews } from '../../panels/previews';
import { isSameUri } from '../../storage/disk';
import { InsightsPanel, insightsTitle } from './panel';
import { restoredSubject, type Subject } from './subject';

const PANEL_TYPE = 'graphwright.insights';

/** All insights panels: how one opens, comes back after a reload, and closes with its preview. */
export class InsightsPanels implements Disposable {
  private readonly all = new Set<InsightsPanel>();
  private readonly serializer = window.registerWebviewPanelSerializer(PANEL_TYPE, {
    deserializeWebviewPanel: (panel, state: unknown) => this.restore(panel, state),
  });

  constructor(
    private readonly context: PreviewContext,
    private readonly previews: Previews,
  ) {}

  async show(preview: Preview | undefined): Promise<void> {
    // A preview that is only just opening has no column yet, so the panel could not be put beside it.
    if (!preview || (preview.panel.viewColumn === undefined && !(await hasLoaded(preview)))) return;
    const existing = [...this.all].find(({ session }) => session === preview.session);
    if (existing) return existing.panel.reveal();
    const { uri } = preview.session.file;
    const options = { retainContextWhenHidden: true };
    const panel = window.createWebviewPanel(PANEL_TYPE, insightsTitle(uri), columnBeside(preview), options);
    this.add(panel, { uri, choices: {} });
    const closing = preview.panel.onDidDispose(() => panel.dispose());
    panel.onDidDispose(() => closing.dispose());
  }

  dispose(): void {
    this.serializer.dispose();
  }

  private add(panel: WebviewPanel, subject: Subject): InsightsPanel {
    const insights = new InsightsPanel(panel, subject, this.context, (uri, nodes) =>
      this.select(panel, uri, nodes),
    );
    this.all.add(insights);
    panel.onDidDispose(() => this.all.delete(insights));
    return insights;
  }

  private async restore(panel: WebviewPanel, state: unknown): Promise<void> {
    const subject = restoredSubject(state);
    if (!subject) return void panel.dispose();
    const insights = this.add(panel, subject);
    // Until it is in sight, the preview is only a tab.
    const closing = window.tabGroups.onDidChangeTabs(({ closed }) => {
      const isOurs = (tab: Tab): boolean => isPreviewTab(tab, insights.uri);
      if (closed.some(isOurs) && !window.tabGroups.all.some(({ tabs }) => tabs.some(isOurs))) panel.dispose();
    });
    panel.onDidDispose(() => closing.dispose());
    // What is not a file, such as an untitled document, can only be read once it is open.
    if (subject.uri.scheme !== 'file')
      await workspace.openTextDocument(subject.uri).then(undefined, () => undefined);
  }

  private async select(from: WebviewPanel, uri: Uri, nodes: string[]): Promise<void> {
    let preview = this.previews.of(uri);
    if (!preview) {
      // The click may not have made its group the active one yet.
      from.reveal();
      preview = this.previews.show(uri, 'beside');
      if (!(await hasLoaded(preview))) return;
      await preview.session.finishedPicture();
    } else if (!preview.panel.visible && preview.panel.viewColumn !== from.viewColumn)
      preview.panel.reveal(undefined, true);
    preview.post({ type: 'select', nodes });
  }
}

/** Waits for the first word from a preview that is opening. Gives false if it is closed first. */
async function hasLoaded({ panel }: Preview): Promise<boolean> {
  const listeners: Disposable[] = [];
  const isOpen = await new Promise<boolean>((resolve) => {
    panel.webview.onDidReceiveMessage(() => resolve(true), undefined, listeners);
    panel.onDidDispose(() => resolve(false), undefined, listeners);
  });
  Disposable.from(...listeners).dispose();
  return isOpen;
}

/** Over the text if that is beside the preview, since three columns leave each too narrow. */
function columnBeside({ panel }: Preview): ViewColumn {
  const other = window.tabGroups.all.find(({ viewColumn }) => viewColumn !== panel.viewColumn);
  return other?.viewColumn ?? ViewColumn.Beside;
}

function isPreviewTab({ input, label }: Tab, uri: Uri): boolean {
  if (input instanceof TabInputCustom)
    return input.viewType.startsWith('graphwright.') && isSameUri(input.uri, uri);
  return input instanceof TabInputWebview && label === titleOf(uri);
}
