// The export of one preview, which the user asked for and is told about.
import { commands, ProgressLocation, Uri, window, workspace } from 'vscode';
import { exportName, stemOf } from '../../files/export-names';
import type { Exported } from '../../protocol/export';
import { JobFailure } from '../../protocol/worker';
import { hasFolder, messageOf, nameOf, sibling } from '../disk';
import { Engine } from '../engine';
import type { Services } from '../services';
import type { Session } from '../session';
import { Ledger } from './ledger';
import { asPlainMessage } from './plain-message';
import { choose, FORMAT_NAMES, optionsFor, type ExportChoice, type ExportRequest } from './options';

const [OPEN, REPLACE, SAVE_AS] = ['Open', 'Replace', 'Save As…'];

/** Writes what the session's previews show beside the graph file. */
export async function exportPicture(
  session: Session,
  request: ExportRequest,
  services: Services,
): Promise<void> {
  const choice = await choose(request, session.file.uri, 'Export the picture as');
  const exported = choice && (await render(session, choice, services));
  if (!exported) return;
  const source = session.file.uri;
  const name = exportName(stemOf(nameOf(source)), exported.graphIndex, choice.format);
  const target = hasFolder(source)
    ? sibling(source, name)
    : Uri.joinPath(workspace.workspaceFolders?.[0]?.uri ?? Uri.file('/'), name);
  await new Delivery(source, exported, new Ledger(services.memory)).offer(target);
}

/**
 * In a worker of its own, so that the preview goes on meanwhile and the export's memory is freed after.
 * Undefined if the user cancels.
 */
export async function render(
  session: Session,
  { format, ...asked }: ExportChoice,
  services: Services,
): Promise<(Exported & { graphIndex: number }) | undefined> {
  const { picture, isCurrent } = await session.finishedPicture();
  if (!picture) throw new Error('There is no picture to export yet.');
  const options = { ...optionsFor(session.file.uri), ...asked };
  const engine = new Engine(services.engine);
  const title = `Exporting ${FORMAT_NAMES[format]}`;
  try {
    const { bytes, warnings } = await window.withProgress(
      { location: ProgressLocation.Window, title, cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => engine.dispose());
        return engine.run('export', { picture, format, options });
      },
    );
    const stale = isCurrent ? [] : ['It shows the last finished picture, not the present text.'];
    return { bytes, warnings: [...stale, ...warnings], graphIndex: picture.source.graphIndex };
  } catch (error) {
    if (error instanceof JobFailure && error.kind === 'cancelled') return undefined;
    throw error;
  } finally {
    engine.dispose();
  }
}

/** Gets an export into a file. Only this graph file's own last export is replaced without asking. */
class Delivery {
  constructor(
    private readonly source: Uri,
    private readonly exported: Exported,
    private readonly ledger: Ledger,
  ) {}

  async offer(target: Uri): Promise<void> {
    if (!hasFolder(this.source)) return this.saveAs(target);
    const question = `${nameOf(target)} already exists. Replace it?`;
    const answer = (await this.ledger.isFree({ source: this.source, target, bytes: this.exported.bytes }))
      ? REPLACE
      : await window.showWarningMessage(question, { modal: true }, REPLACE, SAVE_AS);
    if (answer === SAVE_AS) await this.saveAs(target);
    if (answer === REPLACE) await this.write(target);
  }

  private async saveAs(defaultUri: Uri): Promise<void> {
    const target = await window.showSaveDialog({ defaultUri, title: 'Export' });
    if (target) await this.write(target);
  }

  private async write(target: Uri): Promise<void> {
    const { bytes, warnings } = this.exported;
    try {
      await this.ledger.write({ source: this.source, target, bytes });
    } catch (error) {
      const problem = `${nameOf(target)} was not written: ${messageOf(error)}`;
      return void this.follow(window.showErrorMessage(problem, SAVE_AS), target);
    }
    const news = asPlainMessage([`Exported ${nameOf(target)}.`, ...warnings].join(' '));
    const show = warnings.length > 0 ? window.showWarningMessage : window.showInformationMessage;
    void this.follow(show(news, OPEN, SAVE_AS), target);
  }

  private async follow(notification: Thenable<string | undefined>, target: Uri): Promise<void> {
    const answer = await notification;
    if (answer === OPEN) await commands.executeCommand('vscode.open', target);
    if (answer === SAVE_AS) await this.saveAs(target);
  }
}
