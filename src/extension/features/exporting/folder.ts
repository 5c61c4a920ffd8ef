// The export of all graphs in and below a folder.
import { FileType, ProgressLocation, Uri, window, workspace, type Progress } from 'vscode';
import { isSearchedFolder, isSourceName } from '../../../files/export-names';
import { asPlainMessage } from '../../notifications';
import { messageOf, nameOf } from '../../storage/disk';
import type { BatchExporter, ExportTask } from './batch-exporter';
import { choose, type ExportChoice, type ExportRequest } from './options';

const [DETAILS, REPLACE] = ['Show Details', 'Replace…'];
const MOST_NAMES = 10;

type Reporter = Progress<{ message?: string; increment?: number }>;

interface Summary {
  written: number;
  failed: number;
  warned: number;
  /** The tasks that would replace what was left alone. */
  conflicts: ExportTask[];
  /** A line for each failure, warning and file that was left alone. */
  details: string[];
  isCancelled: boolean;
}

export async function exportFolders(
  given: readonly Uri[],
  request: ExportRequest,
  createExporter: () => BatchExporter,
): Promise<void> {
  const folders = given.length > 0 ? given : await pickFolders();
  if (!folders?.length) return;
  const choice = await choose(request, folders[0], `Export the graphs in ${nameOf(folders[0])} as`);
  if (choice)
    await exportAll(createExporter, (exporter, summary) => tasksFor(folders, choice, exporter, summary));
}

async function exportAll(
  createExporter: () => BatchExporter,
  find: (exporter: BatchExporter, summary: Summary) => Promise<ExportTask[]>,
): Promise<void> {
  const exporter = createExporter();
  const summary: Summary = {
    written: 0,
    failed: 0,
    warned: 0,
    conflicts: [],
    details: [],
    isCancelled: false,
  };
  const options = { location: ProgressLocation.Notification, title: 'Exporting graphs', cancellable: true };
  try {
    await window.withProgress(options, async (progress, token) => {
      token.onCancellationRequested(() => {
        summary.isCancelled = true;
        exporter.dispose();
      });
      await runTasks(await find(exporter, summary), exporter, summary, progress);
    });
  } finally {
    exporter.dispose();
  }
  void summarise(summary, createExporter);
}

async function summarise(summary: Summary, createExporter: () => BatchExporter): Promise<void> {
  const { conflicts, details } = summary;
  if (details.length === 0) return void window.showInformationMessage(messageFor(summary));
  const buttons = conflicts.length > 0 ? [DETAILS, REPLACE] : [DETAILS];
  const answer = await window.showWarningMessage(asPlainMessage(messageFor(summary)), ...buttons);
  if (answer === DETAILS)
    await window.showTextDocument(await workspace.openTextDocument({ content: `${details.join('\n')}\n` }));
  if (answer === REPLACE && (await confirmReplacing(conflicts)))
    await exportAll(createExporter, async () => conflicts);
}

async function pickFolders(): Promise<Uri[] | undefined> {
  return window.showOpenDialog({
    canSelectFiles: false,
    canSelectFolders: true,
    defaultUri: workspace.workspaceFolders?.[0]?.uri,
    title: 'Export the Graphs in a Folder',
  });
}

async function tasksFor(
  roots: readonly Uri[],
  { format, ...options }: ExportChoice,
  exporter: BatchExporter,
  summary: Summary,
): Promise<ExportTask[]> {
  const tasks = new Map<string, ExportTask>();
  const visit = async (uri: Uri, type?: FileType): Promise<void> => {
    if (summary.isCancelled) return;
    try {
      if (((type ?? (await workspace.fs.stat(uri)).type) & FileType.Directory) === 0) {
        if (await exporter.isSourceGraph(uri))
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
      countFailure(summary, uri, error);
    }
  };
  for (const root of roots) await visit(root);
  return [...tasks.values()];
}

async function runTasks(
  tasks: ExportTask[],
  exporter: BatchExporter,
  summary: Summary,
  progress: Reporter,
): Promise<void> {
  for (const [index, task] of tasks.entries()) {
    if (summary.isCancelled) return;
    const path = workspace.asRelativePath(task.source);
    const message = asPlainMessage(`${path} (${index + 1} of ${tasks.length})`);
    progress.report({ message, increment: index === 0 ? 0 : 100 / tasks.length });
    try {
      const { written, conflicts, warnings } = await exporter.run(task);
      summary.written += written.length;
      summary.warned += Number(written.length > 0 && warnings.length > 0);
      summary.details.push(...warnings.map((warning) => `${path}: warning: ${warning}`));
      for (const { target } of conflicts) {
        summary.conflicts.push({ ...task, replacing: [target] });
        summary.details.push(`${path}: not exported. ${nameOf(target)} is another file, or was changed.`);
      }
    } catch (error) {
      countFailure(summary, task.source, error);
    }
  }
}

function countFailure(summary: Summary, uri: Uri, error: unknown): void {
  if (summary.isCancelled) return;
  summary.failed++;
  summary.details.push(`${workspace.asRelativePath(uri)}: not exported. ${messageOf(error)}`);
}

function messageFor({ written, failed, warned, conflicts, isCancelled }: Summary): string {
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

async function confirmReplacing(tasks: readonly ExportTask[]): Promise<boolean> {
  const paths = tasks.flatMap(({ replacing = [] }) => replacing.map((uri) => workspace.asRelativePath(uri)));
  const more = paths.length > MOST_NAMES ? [`and ${paths.length - MOST_NAMES} more`] : [];
  const detail = [...paths.slice(0, MOST_NAMES), ...more].join('\n');
  const question = 'Replace these files with exports?';
  return (await window.showWarningMessage(question, { modal: true, detail }, 'Replace')) !== undefined;
}
