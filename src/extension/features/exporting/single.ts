// The export of one preview, which the user asked for and is told about.
import { commands, ProgressLocation, Uri, window, workspace, type Memento } from 'vscode';
import { exportName, stemOf } from '../../../files/export-names';
import type { Exported } from '../../../protocol/export';
import { JobFailure } from '../../../protocol/worker';
import { askToReplace, asPlainMessage, SAVE_AS, targetFor } from '../../notifications';
import type { Sender } from '../../session/session';
import { hasFolder, messageOf, nameOf, sibling } from '../../storage/disk';
import { WorkerClient } from '../../worker-client';
import { choose, FORMAT_NAMES, optionsFor, type ExportChoice, type ExportRequest } from './options';
import { canReplace, writeExport, type ExportFile } from './overwrite';

const OPEN = 'Open';

/** Writes what the session's previews show beside the graph file. */
export async function exportPicture(sender: Sender, request: ExportRequest): Promise<void> {
  const { session, services } = sender;
  const choice = await choose(request, session.file.uri, 'Export the picture as');
  const exported = choice && (await render(sender, choice));
  if (!exported) return;
  const source = session.file.uri;
  const name = exportName(stemOf(nameOf(source)), exported.graphIndex, choice.format);
  const target = hasFolder(source)
    ? sibling(source, name)
    : Uri.joinPath(workspace.workspaceFolders?.[0]?.uri ?? Uri.file('/'), name);
  await saveExport({ source, target, bytes: exported.bytes }, exported.warnings, services.workspaceState);
}

/**
 * In a worker of its own, so that the preview goes on meanwhile and the export's memory is freed after.
 * Undefined if the user cancels.
 */
export async function render(
  { session, services }: Sender,
  { format, ...asked }: ExportChoice,
): Promise<(Exported & { graphIndex: number }) | undefined> {
  const { picture, isCurrent } = await session.finishedPicture();
  if (!picture) throw new Error('There is no picture to export yet.');
  const options = { ...optionsFor(session.file.uri), ...asked };
  const worker = new WorkerClient(services.workerOptions, Infinity);
  const title = `Exporting ${FORMAT_NAMES[format]}`;
  try {
    const { bytes, warnings } = await window.withProgress(
      { location: ProgressLocation.Window, title, cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => worker.dispose());
        return worker.run('export', { picture, format, options });
      },
    );
    const stale = isCurrent ? [] : ['It shows the last finished picture, not the present text.'];
    return { bytes, warnings: [...stale, ...warnings], graphIndex: picture.source.graphIndex };
  } catch (error) {
    if (error instanceof JobFailure && error.kind === 'cancelled') return undefined;
    throw error;
  } finally {
    worker.dispose();
  }
}

/** Only this graph file's own last export is replaced without asking. */
async function saveExport(file: ExportFile, warnings: string[], workspaceState: Memento): Promise<void> {
  async function follow(question: Thenable<string | undefined> | string, target: Uri): Promise<void> {
    const answer = await question;
    if (answer === OPEN) return commands.executeCommand('vscode.open', target);
    const chosen = await targetFor(answer, { defaultUri: target, title: 'Export' });
    if (chosen) await write(chosen);
  }

  async function write(target: Uri): Promise<void> {
    try {
      await writeExport(workspaceState, { ...file, target });
    } catch (error) {
      const problem = `${nameOf(target)} was not written: ${messageOf(error)}`;
      return void follow(window.showErrorMessage(problem, SAVE_AS), target);
    }
    const news = asPlainMessage([`Exported ${nameOf(target)}.`, ...warnings].join(' '));
    const show = warnings.length > 0 ? window.showWarningMessage : window.showInformationMessage;
    void follow(show(news, OPEN, SAVE_AS), target);
  }

  if (!hasFolder(file.source)) return follow(SAVE_AS, file.target);
  if (await canReplace(workspaceState, file)) return write(file.target);
  await follow(askToReplace(file.target), file.target);
}
