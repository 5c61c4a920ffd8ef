// Edits that the picture makes in the file's text, and taking them back.
import type { TextDocument } from 'vscode';
import { RefusedEdit, type PlacedEdit } from '../../model/edit';
import { presentArrangement, type Replacement } from '../../protocol/snapshot';
import { JobFailure, type TextChange } from '../../protocol/worker';
import type { FileModel } from './file-model';
import type { Direction } from './history';

export async function editText(model: FileModel, { edit, at, places }: PlacedEdit): Promise<void> {
  const { worker, file, graph, graphIndex } = model;
  const document = await file.openDocument();
  const { version } = document;
  const source = await file.readDocument(document, graphIndex);
  const { snapshot } = graph;
  const result = await worker
    .run('editSource', { source, snapshot, edit, at, places })
    .catch(refuseUnreadable);
  const { replacements, undo, redo, arrangement = presentArrangement(snapshot) } = result;
  if (undo.resultDigest === redo.resultDigest) return;
  await file.replace(document, version, replacements);
  graph.edit({ type: 'editText', arrangement, isDeletion: edit.kind === 'delete' }, { undo, redo });
}

export function refuseUnreadable(error: unknown): never {
  const isUnreadable = error instanceof JobFailure && error.kind === 'input';
  throw isUnreadable ? new RefusedEdit('The text has an error. Correct that first.') : error;
}

/** Undoes or redoes the user's last action in a preview: its text first, and only then its picture. */
export async function undoOrRedo(model: FileModel, direction: Direction): Promise<void> {
  const { file, graph } = model;
  const change = graph.history.next(direction)?.text?.[direction];
  if (change) {
    const document = await file.openDocument();
    const { version } = document;
    const replacements = await locate(model, document, change).catch((error: unknown) => {
      if (isRefusal(error)) graph.history.skip(direction);
      throw error;
    });
    if (replacements.length > 0) await file.replace(document, version, replacements);
  }
  if (graph.history.next(direction)) graph.undoOrRedo(direction);
}

/** When the text editor's own undo has taken back an edit that the picture made, the picture goes back with it. */
export async function followTextEditor(model: FileModel, direction: Direction): Promise<void> {
  const { document } = model.file;
  const change = model.graph.history.next(direction)?.text?.[direction];
  if (!document || !change) return;
  try {
    if ((await locate(model, document, change)).length === 0) model.graph.undoOrRedo(direction);
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
}

async function locate(model: FileModel, document: TextDocument, change: TextChange): Promise<Replacement[]> {
  const source = await model.file.readDocument(document, model.graphIndex);
  return model.worker.run('locateChange', { source, change });
}

export function isRefusal(error: unknown): error is Error {
  return error instanceof RefusedEdit || (error instanceof JobFailure && error.kind === 'refused');
}
