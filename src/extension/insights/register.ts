import { commands, Disposable, Uri, window } from 'vscode';
import { activeFile, activePreview } from '../commands';
import { nameOf } from '../disk';
import { asPlainMessage } from '../exporting/plain-message';
import type { Preview, PreviewContext } from '../preview';
import type { Previews } from '../previews';
import { buildFromMatrix } from './build';
import { isTableName } from './files';
import { InsightsPanel } from './panel';

const SHOW_INSIGHTS = 'Show Insights';

export function registerInsights(context: PreviewContext, previews: Previews): Disposable {
  const panels = new Map<Preview, InsightsPanel>();

  async function showInsights(preview: Preview | undefined): Promise<void> {
    if (!preview || !(await hasOpened(preview))) return;
    const existing = panels.get(preview);
    if (existing) return existing.panel.reveal();
    const insights = new InsightsPanel(preview, context);
    panels.set(preview, insights);
    insights.panel.onDidDispose(() => panels.delete(preview));
  }

  async function buildNetwork(argument: unknown): Promise<void> {
    const matrix = argument instanceof Uri ? argument : await matrixInHand();
    const built = matrix && (await buildFromMatrix(matrix, context.services));
    if (!built) return;
    const { uri, report } = built;
    if (previews.of(uri)) previews.of(uri)?.panel.reveal();
    else previews.show(uri, 'here');
    const text = asPlainMessage(`Built ${nameOf(uri)}: ${report.join(' ')}`);
    const news = window.showInformationMessage(text, SHOW_INSIGHTS);
    void news.then((answer) =>
      showInsights(answer ? (previews.of(uri) ?? previews.show(uri, 'here')) : undefined),
    );
  }

  return Disposable.from(
    commands.registerCommand('graphwright.buildNetwork', buildNetwork),
    commands.registerCommand('graphwright.showInsights', () => showInsights(activePreview(previews))),
  );
}

/** A preview that is only just opening has no column yet, so the panel could not be put beside it. */
async function hasOpened({ panel }: Preview): Promise<boolean> {
  if (panel.viewColumn !== undefined) return true;
  const listeners: Disposable[] = [];
  const isOpen = await new Promise<boolean>((resolve) => {
    panel.webview.onDidReceiveMessage(() => resolve(true), undefined, listeners);
    panel.onDidDispose(() => resolve(false), undefined, listeners);
  });
  Disposable.from(...listeners).dispose();
  return isOpen;
}

/** The active file if it may be a matrix, or else one that the user chooses. */
async function matrixInHand(): Promise<Uri | undefined> {
  const uri = activeFile();
  if (uri && (isTableName(nameOf(uri)) || uri.scheme === 'untitled')) return uri;
  const filters = { Matrices: ['csv', 'tsv', 'tab', 'txt'] };
  return (await window.showOpenDialog({ title: 'Build a Network from a Matrix', filters }))?.[0];
}
