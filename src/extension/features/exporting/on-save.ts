import { Disposable, window, workspace, type TextDocument, type Uri } from 'vscode';
import { isExportName } from '../../../files/export-names';
import { EXPORT_FORMATS, type ExportFormat } from '../../../protocol/export';
import { asPlainMessage, REPLACE } from '../../notifications';
import type { PreviewContext } from '../../panels/preview';
import { hasFolder, messageOf, nameOf } from '../../storage/disk';
import { isGraphDocument } from '../../storage/graph-documents';
import { BatchExporter, UndrawnError, type ExportResult, type ExportTask } from './batch-exporter';

const NEWS_MS = 4000;
/** The worker is kept this long, since one save is soon followed by the next. */
const IDLE_MS = 30_000;
/** A sidecar that came from outside has reached the preview by then. */
const SETTLE_MS = 500;

/** Exports a graph file whenever it or its hand arrangement is saved, in the formats that the setting lists. */
export class ExportOnSave implements Disposable {
  private readonly listeners: Disposable;
  private readonly settling = new Map<string, NodeJS.Timeout>();
  /** The newest task for each file. */
  private readonly waiting = new Map<string, ExportTask>();
  /** With auto save, the same warning or question would come every second. */
  private readonly told = new Set<string>();
  private readonly exporter: BatchExporter;
  private isBusy = false;

  constructor(private readonly context: PreviewContext) {
    this.exporter = new BatchExporter(context, IDLE_MS);
    const sidecars = workspace.createFileSystemWatcher('**/*.layout.json');
    this.listeners = Disposable.from(
      workspace.onDidSaveTextDocument((document) => this.textSaved(document)),
      ...[sidecars.onDidCreate, sidecars.onDidChange, sidecars.onDidDelete].map((on) =>
        on((sidecar) => this.settle(sidecar)),
      ),
      sidecars,
    );
  }

  dispose(): void {
    this.listeners.dispose();
    this.settling.forEach(clearTimeout);
    this.waiting.clear();
    this.exporter.dispose();
  }

  private textSaved(document: TextDocument): void {
    const task = taskFor(document.uri);
    if (task && isGraphDocument(document)) void this.enqueue(task);
  }

  private settle(sidecar: Uri): void {
    const key = sidecar.toString();
    clearTimeout(this.settling.get(key));
    const settled = (): void => {
      this.settling.delete(key);
      this.arrangementSaved(sidecar);
    };
    this.settling.set(key, setTimeout(settled, SETTLE_MS));
  }

  /** Only for a file that is being previewed, so that a checkout exports nothing. Unsaved text waits for its save. */
  private arrangementSaved(sidecar: Uri): void {
    const source = sidecar.with({ path: sidecar.path.replace(/(\.\d+)?\.layout\.json$/, '') });
    const file = this.context.sessions.find(source)?.file;
    const task = file && !file.document?.isDirty && taskFor(source);
    if (task) void this.enqueue(task);
  }

  private async enqueue(task: ExportTask, key: string = task.source.toString()): Promise<void> {
    this.waiting.set(key, task);
    if (this.isBusy) return;
    this.isBusy = true;
    for (const [next, waiting] of this.waiting) {
      this.waiting.delete(next);
      await this.runTask(waiting);
    }
    this.isBusy = false;
  }

  private async runTask(task: ExportTask): Promise<void> {
    const name = nameOf(task.source);
    try {
      this.report(task, await this.exporter.run(task));
    } catch (error) {
      const problem = `${name} was not exported. ${messageOf(error)}`;
      // A text that is half typed is no news.
      if (error instanceof UndrawnError) window.setStatusBarMessage(`$(warning) ${problem}`, 2 * NEWS_MS);
      else if (this.isNews(task.source, 'failed')) void window.showErrorMessage(asPlainMessage(problem));
    }
  }

  private report({ source }: ExportTask, { written, conflicts, warnings }: ExportResult): void {
    const names = written.map(({ target }) => nameOf(target)).join(', ');
    for (const { target } of written) this.told.delete(`${target.toString()} conflict`);
    if (written.length > 0) {
      this.told.delete(`${source.toString()} failed`);
      window.setStatusBarMessage(`$(check) Exported ${names}`, NEWS_MS);
      const news = warnings.filter((warning) => this.isNews(source, warning));
      if (news.length > 0)
        void window.showWarningMessage(asPlainMessage([`Exported ${names}.`, ...news].join(' ')));
    }
    for (const { target, format } of conflicts)
      if (this.isNews(target, 'conflict')) void this.ask(source, target, format);
  }

  private async ask(source: Uri, target: Uri, format: ExportFormat): Promise<void> {
    const question = `${nameOf(source)} was not exported, because ${nameOf(target)} is another file, or was changed.`;
    if ((await window.showWarningMessage(asPlainMessage(question), REPLACE)) !== REPLACE) return;
    await this.enqueue({ source, formats: [format], replacing: [target] }, target.toString());
  }

  private isNews(subject: Uri, news: string): boolean {
    const key = `${subject.toString()} ${news}`;
    return !this.told.has(key) && Boolean(this.told.add(key));
  }
}

function taskFor(source: Uri): ExportTask | undefined {
  const formats = hasFolder(source) && !isExportName(nameOf(source)) ? formatsFor(source) : [];
  return formats.length > 0 ? { source, formats } : undefined;
}

/** A workspace that is not trusted cannot make us write files. The user's own setting holds there too. */
function formatsFor(source: Uri): ExportFormat[] {
  const settings = workspace.getConfiguration('graphwright.export', source);
  const listed = workspace.isTrusted ? settings.get('onSave') : settings.inspect('onSave')?.globalValue;
  return Array.isArray(listed) ? EXPORT_FORMATS.filter((format) => listed.includes(format)) : [];
}
