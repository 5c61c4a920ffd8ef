import {
  commands,
  Disposable,
  TabInputWebview,
  Uri,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
  type WebviewPanel,
} from 'vscode';
import { isSameUri } from '../storage/disk';
import { isGraphDocument } from '../storage/graph-documents';
import { PANEL_TYPE, Preview, titleOf, type PreviewContext } from './preview';

const EDITOR_TYPE = 'graphwright.editor';
/** A tab that is shown again keeps its selection, and need not be drawn again. */
const PANEL_OPTIONS = { retainContextWhenHidden: true };

/** All open previews, and the ways in which one is opened. */
export class Previews implements Disposable {
  private readonly all = new Set<Preview>();
  private readonly seen = new WeakSet<TextDocument>();
  private readonly registrations: Disposable;

  constructor(private readonly context: PreviewContext) {
    this.registrations = Disposable.from(
      window.registerWebviewPanelSerializer(PANEL_TYPE, {
        deserializeWebviewPanel: (panel, state: unknown) => this.restore(panel, state),
      }),
      window.onDidChangeActiveTextEditor(() => this.openAutomatically()),
      window.registerCustomEditorProvider(
        EDITOR_TYPE,
        { resolveCustomTextEditor: (document, panel) => void this.add(panel, document.uri) },
        { webviewOptions: PANEL_OPTIONS, supportsMultipleEditorsPerDocument: true },
      ),
    );
    this.openAutomatically();
  }

  /** The preview that has the focus, or else one of the text that has it, or else one that is in sight. */
  get current(): Preview | undefined {
    const uri = window.activeTextEditor?.document.uri;
    const all = [...this.all];
    return (
      all.find(({ panel }) => panel.active) ?? (uri && this.of(uri)) ?? all.find(({ panel }) => panel.visible)
    );
  }

  of(uri: Uri): Preview | undefined {
    const previews = this.allOf(uri);
    return previews.find(({ panel }) => panel.visible) ?? previews[0];
  }

  /** Opens a preview, or shows the one that the file has there already. To the side, the text keeps the focus. */
  show(uri: Uri, where: 'here' | 'beside'): Preview {
    const here = window.tabGroups.activeTabGroup.viewColumn;
    const preserveFocus = where === 'beside';
    const existing = this.allOf(uri).find(({ panel }) => (panel.viewColumn === here) === (where === 'here'));
    existing?.panel.reveal(undefined, preserveFocus);
    if (existing) return existing;
    const viewColumn = where === 'beside' ? ViewColumn.Beside : ViewColumn.Active;
    const place = { viewColumn, preserveFocus };
    return this.add(window.createWebviewPanel(PANEL_TYPE, titleOf(uri), place, PANEL_OPTIONS), uri);
  }

  dispose(): void {
    this.registrations.dispose();
  }

  /** Once for each document, so that a preview which the user closes stays closed. */
  private openAutomatically(): void {
    const document = window.activeTextEditor?.document;
    if (!document || !workspace.getConfiguration('graphwright').get('preview.autoOpen')) return;
    if (this.seen.has(document) || document.uri.query || !isGraphDocument(document)) return;
    this.seen.add(document);
    // After a reload, a preview has its tab before it is restored.
    const title = titleOf(document.uri);
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
    const hasTab = tabs.some(({ input, label }) => input instanceof TabInputWebview && label === title);
    if (!hasTab) this.show(document.uri, 'beside');
  }

  private allOf(uri: Uri): Preview[] {
    return [...this.all].filter(({ session }) => isSameUri(session.file.uri, uri));
  }

  private add(panel: WebviewPanel, uri: Uri): Preview {
    const preview = new Preview(panel, uri, this.context);
    this.all.add(preview);
    panel.onDidDispose(() => {
      this.all.delete(preview);
      this.updateContext();
    });
    this.updateContext();
    return preview;
  }

  private async restore(panel: WebviewPanel, state: unknown): Promise<void> {
    const stored = (state as { uri?: unknown } | undefined)?.uri;
    if (typeof stored !== 'string') return void panel.dispose();
    const uri = Uri.parse(stored);
    this.add(panel, uri);
    // What is not a file, such as an untitled document, can only be read once it is open.
    if (uri.scheme !== 'file') await workspace.openTextDocument(uri).then(undefined, () => undefined);
  }

  private updateContext(): void {
    void commands.executeCommand('setContext', 'graphwright.hasPreview', this.all.size > 0);
  }
}
