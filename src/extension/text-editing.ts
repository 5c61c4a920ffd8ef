// Edits that the picture makes in the file's text, and taking them back.
import type { TextDocument } from 'vscode';
import { RefusedEdit, type SourceEdit } from '../model/edit';
import type { Point } from '../model/geometry';
import type { Replacement } from '../protocol/snapshot';
import { JobFailure, type TextChange } from '../protocol/worker';
import type { Binder } from './binder';
import type { Direction } from './history';

export async function editText(binder: Binder, edit: SourceEdit, at?: Point): Promise<void> {
  const { engine, file, sheet, graphIndex } = binder;
  const document = await file.openDocument();
  const { version } = document;
  const source = await file.readDocument(document, graphIndex);
  const { snapshot } = sheet;
  const result = await engine.run('editSource', { source, snapshot, edit, at }).catch((error: unknown) => {
    const isUnreadable = error instanceof JobFailure && error.kind === 'input';
    throw isUnreadable ? new RefusedEdit('The text has an error. Correct that first.') : error;
  });
  const { replacements, undo, redo, arrangement = snapshot.arrangement } = result;
  if (undo.resultDigest === redo.resultDigest) return;
  await file.replace(document, version, replacements);
  sheet.edit({ type: 'editText', arrangement, isDeletion: edit.kind === 'delete' }, { undo, redo });
}

/** Undoes or redoes the user's last action in a preview: its text first, and only then its picture. */
export async function travel(binder: Binder, direction: Direction): Promise<void> {
  const { file, sheet } = binder;
  const change = sheet.history.next(direction)?.text?.[direction];
  if (change) {
    const document = await file.openDocument();
    const { version } = document;
    const replacements = await locate(binder, document, change).catch((error: unknown) => {
      if (isRefusal(error)) sheet.history.skip(direction);
      throw error;
    });
    if (replacements.length > 0) await file.replace(document, version, replacements);
  }
  if (sheet.history.next(direction)) sheet.travel(direction);
}

/** When the text editor's own undo has taken back an edit that the picture made, the picture goes back with it. */
export async function followTextEditor(binder: Binder, direction: Direction): Promise<void> {
  const { document } = binder.file;
  const change = binder.sheet.history.next(direction)?.text?.[direction];
  if (!document || !change) return;
  try {
    if ((await locate(binder, document, change)).length === 0) binder.sheet.travel(direction);
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
}

async function locate(binder: Binder, document: TextDocument, change: TextChange): Promise<Replacement[]> {
  const source = await binder.file.readDocument(document, binder.graphIndex);
  return binder.engine.run('locateChange', { source, change });
}

export function isRefusal(error: unknown): error is Error {
  return error instanceof RefusedEdit || (error instanceof JobFailure && error.kind === 'refused');
}
