import { commands, Disposable, Uri, window } from 'vscode';
import { asPlainMessage } from '../../notifications';
import { activeFile, activePreview } from '../../panels/commands';
import type { PreviewContext } from '../../panels/preview';
import type { Previews } from '../../panels/previews';
import { nameOf } from '../../storage/disk';
import { buildFromMatrix } from './build';
import { isTableName } from './files';
import { InsightsPanels } from './panels';

const SHOW_INSIGHTS = 'Show Insights';

export function registerInsights(context: PreviewContext, previews: Previews): Disposable {
  const panels = new InsightsPanels(context, previews);

  async function buildNetwork(argument: unknown): Promise<void> {
    const matrix = argument instanceof Uri ? argument : await activeMatrix();
    const built = matrix && (await buildFromMatrix(matrix, context.services));
    if (!built) return;
    const { uri, report } = built;
    if (previews.of(uri)) previews.of(uri)?.panel.reveal();
    else previews.show(uri, 'here');
    const text = asPlainMessage(`Built ${nameOf(uri)}: ${report.join(' ')}`);
    const news = window.showInformationMessage(text, SHOW_INSIGHTS);
    void news.then((answer) => answer && panels.show(previews.of(uri) ?? previews.show(uri, 'here')));
  }

  return Disposable.from(
    panels,
    commands.registerCommand('graphwright.buildNetwork', buildNetwork),
    commands.registerCommand('graphwright.showInsights', () => panels.show(activePreview(previews))),
  );
}

/** The active file if it may be a matrix, or else one that the user chooses. */
async function activeMatrix(): Promise<Uri | undefined> {
  const uri = activeFile();
  if (uri && (isTableName(nameOf(uri)) || uri.scheme === 'untitled')) return uri;
  const filters = { Matrices: ['csv', 'tsv', 'tab', 'txt'] };
  return (await window.showOpenDialog({ title: 'Build a Network from a Matrix', filters }))?.[0];
}
