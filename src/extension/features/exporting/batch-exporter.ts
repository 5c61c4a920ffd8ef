// Exports files without asking anything and without a preview, one after the other in one worker.
import { workspace, type Uri } from 'vscode';
import { areNamesakes, exportName, isSourceName, stemOf } from '../../../files/export-names';
import { contentTestOf } from '../../../formats/file-names';
import { MAX_BYTES } from '../../../formats/limits';
import type { ExportFormat, ExportOptions } from '../../../protocol/export';
import type { Picture } from '../../../protocol/snapshot';
import type { Status } from '../../../protocol/view';
import type { PreviewContext } from '../../panels/preview';
import { ConnectedViews } from '../../session/connected-views';
import { FileModel } from '../../session/file-model';
import { LayoutRunner } from '../../session/layout-runner';
import { folderOf, isSameUri, nameOf, namesIn, readShared, sibling } from '../../storage/disk';
import { WorkerClient } from '../../worker-client';
import { optionsFor } from './options';
import { canReplace, writeExport } from './overwrite';

export interface ExportTask {
  source: Uri;
  formats: readonly ExportFormat[];
  options?: ExportOptions;
  /** The files that the user has agreed to replace. */
  replacing?: readonly Uri[];
}

interface Output {
  target: Uri;
  format: ExportFormat;
}

export interface ExportResult {
  written: Output[];
  /** These hold something else than an export, and were left as they are. */
  conflicts: Output[];
  warnings: string[];
}

/** The file's text gives no picture. */
export class UndrawnError extends Error {}

export class BatchExporter {
  private readonly worker: WorkerClient;
  private readonly control = new AbortController();

  constructor(
    private readonly context: PreviewContext,
    idleMs: number,
  ) {
    this.worker = new WorkerClient(context.services.workerOptions, idleMs);
  }

  /** Whether a file that was found in a folder is one to export. */
  async isSourceGraph(uri: Uri): Promise<boolean> {
    const fileName = nameOf(uri);
    if (!isSourceName(fileName)) return false;
    // Exporting it will say that it is too large.
    if ((await workspace.fs.stat(uri)).size > MAX_BYTES) return !contentTestOf(fileName);
    const bytes = await readShared(uri);
    return this.worker.run('isSourceGraph', { bytes, fileName });
  }

  /** Rejects if the file cannot be drawn or an export cannot be written. */
  async run({ source, formats, options: asked, replacing = [] }: ExportTask): Promise<ExportResult> {
    const { picture, warnings } = await this.whileWanted(() => this.pictureOf(source));
    const options = { ...optionsFor(source), ...asked };
    const stem = (await this.hasNamesake(source)) ? nameOf(source) : stemOf(nameOf(source));
    const result: ExportResult = { written: [], conflicts: [], warnings };
    const { workspaceState } = this.context.services;
    const isSealed = (bytes: Uint8Array): Promise<boolean> => this.worker.run('hasIntactSeal', { bytes });
    for (const format of formats) {
      const input = { picture, format, options, sealed: true };
      const { bytes, warnings: more } = await this.worker.run('export', input);
      const target = sibling(source, exportName(stem, picture.source.graphIndex, format));
      const file = { source, target, bytes };
      const isFree =
        replacing.some((uri) => isSameUri(uri, target)) || (await canReplace(workspaceState, file, isSealed));
      this.control.signal.throwIfAborted();
      if (isFree) await writeExport(workspaceState, file);
      result[isFree ? 'written' : 'conflicts'].push({ target, format });
      result.warnings.push(...more.filter((warning) => !result.warnings.includes(warning)));
    }
    return result;
  }

  /** What is under way is given up. */
  dispose(): void {
    this.control.abort();
    this.worker.dispose();
  }

  private whileWanted<T>(work: () => Promise<T>): Promise<T> {
    const { signal } = this.control;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const giveUp = (): void => reject(signal.reason);
      signal.addEventListener('abort', giveUp);
      work()
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', giveUp));
    });
  }

  private async hasNamesake(source: Uri): Promise<boolean> {
    for (const name of await namesIn(folderOf(source))) {
      if (!areNamesakes(name, nameOf(source))) continue;
      if (await this.isSourceGraph(sibling(source, name)).catch(() => false)) return true;
    }
    return false;
  }

  /** What the file's preview shows, or else what one would. */
  private async pictureOf(source: Uri): Promise<{ picture: Picture; warnings: string[] }> {
    const shown = await this.context.sessions.find(source)?.finishedPicture();
    if (shown?.picture && shown.isCurrent) return { picture: shown.picture, warnings: [] };
    const model = new FileModel(source, this.worker, this.context.services);
    const { graph } = model;
    await graph.load();
    const warnings = graph.store.notice ? [graph.store.notice] : [];
    const views = new ConnectedViews();
    await new LayoutRunner(model, views).layOut({
      signal: this.control.signal,
      onReading: ({ problems, graphNames: { length } }) => {
        if (length > 1) warnings.push(`Only one of its ${length} graphs is exported.`);
        for (const { severity, message, range } of problems)
          if (severity !== 'hint') warnings.push(`Line ${range[0] + 1}: ${message}`);
      },
    });
    const { picture } = graph.snapshot;
    if (!picture) throw new UndrawnError(faultOf(views.status));
    return { picture, warnings };
  }
}

function faultOf(status: Status): string {
  if (status.kind !== 'error') return 'The file cannot be read.';
  return status.line === undefined ? status.message : `Line ${status.line}: ${status.message}`;
}
