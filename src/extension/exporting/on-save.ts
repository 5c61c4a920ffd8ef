import { window, workspace, type Disposable, type TextDocument, type Uri } from 'vscode';
import { isExportName } from '../../files/export-names';
import { EXPORT_FORMATS } from '../../protocol/export';
import type { ExportFormat } from '../../protocol/view';
import { hasFolder, messageOf, nameOf } from '../disk';
import { isGraphDocument } from '../graph-documents';
import { asPlainMessage } from './plain-message';
import { UndrawnError, type Order, type Press, type Receipt } from './press';

const REPLACE = 'Replace';
const NEWS_MS = 4000;
/** The worker is kept this long, since one save is soon followed by the next. */
const IDLE_MS = 30_000;

/** Exports a graph file whenever it is saved, in the formats that the setting lists. */
export class ExportOnSave implements Disposable {
  private readonly listener = workspace.onDidSaveTextDocument((document) => this.saved(document));
  /** The newest order for each file. */
  private readonly waiting = new Map<string, Order>();
  /** With auto save, the same warning or question would come every second. */
  private readonly told = new Set<string>();
  private press?: Press;
  private isBusy = false;
  private idleTimer?: NodeJS.Timeout;

  constructor(private readonly createPress: () => Press) {}

  dispose(): void {
    this.listener.dispose();
    this.waiting.clear();
    this.rest();
  }

  private saved(document: TextDocument): void {
    const source = document.uri;
    const formats = formatsFor(document);
    if (formats.length === 0 || !hasFolder(source) || isExportName(nameOf(source))) return;
    if (isGraphDocument(document)) void this.enqueue({ source, formats });
  }

  private async enqueue(order: Order, key: string = order.source.toString()): Promise<void> {
    this.waiting.set(key, order);
    if (this.isBusy) return;
    this.isBusy = true;
    clearTimeout(this.idleTimer);
    for (const [next, waiting] of this.waiting) {
      this.waiting.delete(next);
      await this.carryOut(waiting);
    }
    this.isBusy = false;
    this.idleTimer = setTimeout(() => this.rest(), IDLE_MS).unref();
  }

  private rest(): void {
    this.press?.dispose();
    this.press = undefined;
  }

  private async carryOut(order: Order): Promise<void> {
    const name = nameOf(order.source);
    try {
      this.report(order, await (this.press ??= this.createPress()).run(order));
    } catch (error) {
      const problem = `${name} was not exported. ${messageOf(error)}`;
      // A text that is half typed is no news.
      if (error instanceof UndrawnError) window.setStatusBarMessage(`$(warning) ${problem}`, 2 * NEWS_MS);
      else if (this.isNews(order.source, 'failed')) void window.showErrorMessage(asPlainMessage(problem));
    }
  }

  private report({ source }: Order, { written, taken, warnings }: Receipt): void {
    const names = written.map(({ target }) => nameOf(target)).join(', ');
    for (const { target } of written) this.told.delete(`${target.toString()} taken`);
    if (written.length > 0) {
      this.told.delete(`${source.toString()} failed`);
      window.setStatusBarMessage(`$(check) Exported ${names}`, NEWS_MS);
      const news = warnings.filter((warning) => this.isNews(source, warning));
      if (news.length > 0)
        void window.showWarningMessage(asPlainMessage([`Exported ${names}.`, ...news].join(' ')));
    }
    for (const { target, format } of taken)
      if (this.isNews(target, 'taken')) void this.ask(source, target, format);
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

/** A workspace that is not trusted cannot make us write files. The user's own setting holds there too. */
function formatsFor(document: TextDocument): ExportFormat[] {
  const settings = workspace.getConfiguration('graphwright.export', document.uri);
  const listed = workspace.isTrusted ? settings.get('onSave') : settings.inspect('onSave')?.globalValue;
  return Array.isArray(listed) ? EXPORT_FORMATS.filter((format) => listed.includes(format)) : [];
}
