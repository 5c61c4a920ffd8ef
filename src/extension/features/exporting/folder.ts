// The export of all graphs in and below a folder.
import { FileType, ProgressLocation, Uri, window, workspace } from 'vscode';
import { isSearchedFolder, isSourceName } from '../../../files/export-names';
import { asPlainMessage } from '../../notifications';
import type { PreviewContext } from '../../panels/preview';
import { messageOf, nameOf } from '../../storage/disk';
import { BatchExporter, type ExportTask } from './batch-exporter';
import { choose, type ExportChoice, type ExportRequest } from './options';

const [DETAILS, REPLACE] = ['Show Details', 'Replace…'];
const MOST_NAMES = 10;

export async function exportFolders(
  given: Uri[],
  request: ExportRequest,
  context: PreviewContext,
): Promise<void> {
  const folders = given.length > 0 ? given : await pickFolders();
  if (!folders?.length) return;
  const choice = await choose(request, folders[0], `Export the graphs in ${nameOf(folders[0])} as`);
  if (!choice) return;
  const batch = new FolderExport(context);
  await batch.run(() => batch.findTasks(folders, choice));
}

async function pickFolders(): Promise<Uri[] | undefined> {
  return window.showOpenDialog({
    canSelectFiles: false,
    canSelectFolders: true,
    defaultUri: workspace.workspaceFolders?.[0]?.uri,
    title: 'Export the Graphs in a Folder',
  });
}

/** One run over many files, and the count of what came of them. */
class FolderExport {
  private readonly exporter: BatchExporter;
  private written = 0;
  private failed = 0;
  private warned = 0;
  /** The tasks that would replace what was left alone. */
  private readonly conflicts: ExportTask[] = [];
  /** A line for each failure, warning and file that was left alone. */
  private readonly details: string[] = [];
  private isCancelled = false;

  constructor(private readonly context: PreviewContext) {
    this.exporter = new BatchExporter(context, Infinity);
  }

  async run(find: () => Promise<ExportTask[]>): Promise<void> {
    const options = { location: ProgressLocation.Notification, title: 'Exporting graphs', cancellable: true };
    try {
      await window.withProgress(options, async (progress, token) => {
        token.onCancellationRequested(() => {
          this.isCancelled = true;
          this.exporter.dispose();
        });
        const tasks = await find();
        for (const [index, task] of tasks.entries()) {
          if (this.isCancelled) return;
          const path = workspace.asRelativePath(task.source);
          const message = asPlainMessage(`${path} (${index + 1} of ${tasks.length})`);
          progress.report({ message, increment: index === 0 ? 0 : 100 / tasks.length });
          await this.runTask(task, path).catch((error: unknown) => this.countFailure(task.source, error));
        }
      });
    } finally {
      this.exporter.dispose();
    }
    void this.showSummary();
  }

  async findTasks(roots: readonly Uri[], { format, ...options }: ExportChoice): Promise<ExportTask[]> {
    const tasks = new Map<string, ExportTask>();
    const visit = async (uri: Uri, type?: FileType): Promise<void> => {
      if (this.isCancelled) return;
      try {
        if (((type ?? (await workspace.fs.stat(uri)).type) & FileType.Directory) === 0) {
          if (await this.exporter.isSourceGraph(uri))
            tasks.set(uri.toString(), { source: uri, formats: [format], options });
          return;
        }
        const entries = await workspace.fs.readDirectory(uri);
        for (const [name, kind] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) {
          // A link to a folder is not followed, since it may lead in a circle.
          const isWanted =
            kind === FileType.Directory ? isSearchedFolder(name) : kind & FileType.File && isSourceName(name);
          if (isWanted) await visit(Uri.joinPath(uri, name), kind);
        }
      } catch (error) {
        this.countFailure(uri, error);
      }
    };
    for (const root of roots) await visit(root);
    return [...tasks.values()];
  }

  private async runTask(task: ExportTask, path: string): Promise<void> {
    const { written, conflicts, warnings } = await this.exporter.run(task);
    this.written += written.length;
    this.warned += Number(written.length > 0 && warnings.length > 0);
    this.details.push(...warnings.map((warning) => `${path}: warning: ${warning}`));
    for (const { target } of conflicts) {
      this.conflicts.push({ ...task, replacing: [target] });
      this.details.push(`${path}: not exported. ${nameOf(target)} is another file, or was changed.`);
    }
  }

  private countFailure(uri: Uri, error: unknown): void {
    if (this.isCancelled) return;
    this.failed++;
    this.details.push(`${workspace.asRelativePath(uri)}: not exported. ${messageOf(error)}`);
  }

  private get summary(): string {
    const { written, failed, warned, conflicts, isCancelled } = this;
    if (!isCancelled && written + failed + conflicts.length === 0) return 'The folder holds no graph files.';
    return [
      isCancelled && 'Cancelled.',
      `Exported ${written} ${written === 1 ? 'graph' : 'graphs'}${warned > 0 ? `, ${warned} with warnings` : ''}.`,
      failed > 0 && `${failed} failed.`,
      conflicts.length > 0 && `${conflicts.length} would have replaced another file.`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  private async showSummary(): Promise<void> {
    const { conflicts, details } = this;
    if (details.length === 0) return void window.showInformationMessage(this.summary);
    const buttons = conflicts.length > 0 ? [DETAILS, REPLACE] : [DETAILS];
    const answer = await window.showWarningMessage(asPlainMessage(this.summary), ...buttons);
    if (answer === DETAILS)
      await window.showTextDocument(await workspace.openTextDocument({ content: `${details.join('\n')}\n` }));
    if (answer === REPLACE && (await confirmReplacing(conflicts)))
      await new FolderExport(this.context).run(async () => conflicts);
  }
}

async function confirmReplacing(tasks: readonly ExportTask[]): Promise<boolean> {
  const paths = tasks.flatMap(({ replacing = [] }) => replacing.map((uri) => workspace.asRelativePath(uri)));
  const more = paths.length > MOST_NAMES ? [`and ${paths.length - MOST_NAMES} more`] : [];
  const detail = [...paths.slice(0, MOST_NAMES), ...more].join('\n');
  const question = 'Replace these files with exports?';
  return (await window.showWarningMessage(question, { modal: true, detail }, 'Replace')) !== undefined;
}
