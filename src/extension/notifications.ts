import { window, type SaveDialogOptions, type Uri } from 'vscode';
import { messageOf, nameOf } from './storage/disk';

export const [REPLACE, SAVE_AS] = ['Replace', 'Save As…'];

/** A notification makes a link of `[text](address)`, and names in it come from the user's files. */
export function asPlainMessage(text: string): string {
  return text.replaceAll('](', '] (');
}

export function showFailure(error: unknown): void {
  void window.showWarningMessage(asPlainMessage(messageOf(error)));
}

export function askToReplace(file: Uri): Thenable<string | undefined> {
  const question = `${nameOf(file)} already exists. Replace it?`;
  return window.showWarningMessage(question, { modal: true }, REPLACE, SAVE_AS);
}

/** Where to write after this answer, if anywhere. */
export async function targetFor(
  answer: string | undefined,
  dialog: SaveDialogOptions,
): Promise<Uri | undefined> {
  if (answer === SAVE_AS) return window.showSaveDialog(dialog);
  return answer === REPLACE ? dialog.defaultUri : undefined;
}
