import { commands, ProgressLocation, Uri, window, workspace } from 'vscode';
import type { ExportFormat } from '../protocol/view';
import { JobFailure, type JobOutput, type Picture } from '../protocol/worker';
import { digest } from './bytes';
import { hasFolder, isSameUri, messageOf, nameOf, readIfPresent, sibling, writeAtomically } from './disk';
import { Engine } from './engine';
import type { Services } from './services';
import type { Session } from './session';

const FORMATS: Record<ExportFormat, { label: string; ending: string }> = {
  svg: { label: 'SVG', ending: 'svg' },
  png: { label: 'PNG', ending: 'png' },
  pdf: { label: 'PDF', ending: 'pdf' },
  json: { label: 'Drawing JSON', ending: 'drawing.json' },
  dot: { label: 'DOT with positions', ending: 'drawing.dot' },
  graphml: { label: 'GraphML with positions', ending: 'drawing.graphml' },
};
const [OPEN, REPLACE, SAVE_AS] = ['Open', 'Replace', 'Save As…'];

export function isExportFormat(value: unknown): value is ExportFormat {
  return typeof value === 'string' && Object.hasOwn(FORMATS, value);
}

export async function pickFormat(): Promise<ExportFormat | undefined> {
  const items = Object.entries(FORMATS).map(([format, { label, ending }]) => ({
    format: format as ExportFormat,
    label,
    description: `.${ending}`,
  }));
  return (await window.showQuickPick(items, { placeHolder: 'Export the picture as' }))?.format;
}

/** Writes what the session's previews show beside the graph file. */
export async function exportPicture(
  session: Session,
  format: ExportFormat,
  services: Services,
): Promise<void> {
  const { picture, isCurrent } = await session.finishedPicture();
  if (!picture) throw new Error('There is no picture to export yet.');
  const exported = await render(picture, format, services);
  if (!exported) return;
  const stale = isCurrent ? [] : ['It shows the last finished picture, not the present text.'];
  const source = session.file.uri;
  const target = targetFor(source, picture.source.graphIndex, format);
  await new Delivery(source, exported.bytes, [...stale, ...exported.warnings], services).offer(target);
}

/** In a worker of its own, so that the preview goes on meanwhile and the export's memory is freed after. */
async function render(
  picture: Picture,
  format: ExportFormat,
  services: Services,
): Promise<JobOutput<'export'> | undefined> {
  const engine = new Engine(services.engine);
  const options = {
    location: ProgressLocation.Window,
    title: `Exporting ${FORMATS[format].label}`,
    cancellable: true,
  };
  try {
    return await window.withProgress(options, (_, token) => {
      token.onCancellationRequested(() => engine.dispose());
      return engine.run('export', { picture, format });
    });
  } catch (error) {
    if (error instanceof JobFailure && error.kind === 'cancelled') return undefined;
    throw error;
  } finally {
    engine.dispose();
  }
}

function targetFor(source: Uri, graphIndex: number, format: ExportFormat): Uri {
  const stem = nameOf(source).replace(/(?<=.)\.\w+$/, '');
  const name = `${stem}${graphIndex > 0 ? `-${graphIndex + 1}` : ''}.${FORMATS[format].ending}`;
  if (hasFolder(source)) return sibling(source, name);
  return Uri.joinPath(workspace.workspaceFolders?.[0]?.uri ?? Uri.file('/'), name);
}

/** Gets an export into a file. Only this graph file's own last export is replaced without asking. */
class Delivery {
  constructor(
    private readonly source: Uri,
    private readonly bytes: Uint8Array,
    private readonly warnings: string[],
    private readonly services: Services,
  ) {}

  async offer(target: Uri): Promise<void> {
    if (!hasFolder(this.source)) return this.saveAs(target);
    const question = `${nameOf(target)} already exists. Replace it?`;
    const answer = (await this.isFree(target))
      ? REPLACE
      : await window.showWarningMessage(question, { modal: true }, REPLACE, SAVE_AS);
    if (answer === SAVE_AS) await this.saveAs(target);
    if (answer === REPLACE) await this.write(target);
  }

  private async isFree(target: Uri): Promise<boolean> {
    if (isSameUri(target, this.source)) return false;
    try {
      const old = await readIfPresent(target);
      const harmless = [await digest(this.bytes), this.services.memory.get(this.memoryKey(target))];
      return !old || harmless.includes(await digest(old));
    } catch {
      return false;
    }
  }

  private async saveAs(defaultUri: Uri): Promise<void> {
    const target = await window.showSaveDialog({ defaultUri, title: 'Export' });
    if (target) await this.write(target);
  }

  private async write(target: Uri): Promise<void> {
    try {
      if (isSameUri(target, this.source)) throw new Error('it is the graph file itself');
      await writeAtomically(target, this.bytes);
    } catch (error) {
      const problem = `${nameOf(target)} was not written: ${messageOf(error)}`;
      return void this.follow(window.showErrorMessage(problem, SAVE_AS), target);
    }
    await this.services.memory.update(this.memoryKey(target), await digest(this.bytes));
    const news = [`Exported ${nameOf(target)}.`, ...this.warnings].join(' ');
    const show = this.warnings.length > 0 ? window.showWarningMessage : window.showInformationMessage;
    void this.follow(show(news, OPEN, SAVE_AS), target);
  }

  private async follow(notification: Thenable<string | undefined>, target: Uri): Promise<void> {
    const answer = await notification;
    if (answer === OPEN) await commands.executeCommand('vscode.open', target);
    if (answer === SAVE_AS) await this.saveAs(target);
  }

  private memoryKey(target: Uri): string {
    return `export ${this.source.toString()} ${target.toString()}`;
  }
}
