// Copy, cut, paste and duplicate in the picture. The clipboard holds the text of a graph.
import { env } from 'vscode';
import type { Place } from '../../model/edit';
import type { ClipboardRequest } from '../../protocol/view';
import type { FileModel } from './file-model';
import { editText, refuseUnreadable } from './text-editing';

/** How the nodes stood that were copied last, in any preview. It holds for as long as their text is on the clipboard. */
let lastCopy: { text: string; places: Place[] } | undefined;

export async function useClipboard(model: FileModel, request: ClipboardRequest): Promise<void> {
  if (request.type === 'paste') {
    const text = await env.clipboard.readText();
    // A clipboard may change line ends.
    const isOurs = lastCopy?.text.replaceAll('\r', '') === text.replaceAll('\r', '');
    const edit = { kind: 'paste', text, parent: request.parent } as const;
    return editText(model, { edit, at: request.at, places: isOurs ? lastCopy?.places : undefined });
  }
  const { nodes, places } = request;
  const text = await model.worker
    .run('copySource', { source: await model.read(), nodes })
    .catch(refuseUnreadable);
  if (request.type === 'duplicate')
    return editText(model, { edit: { kind: 'paste', text, parent: request.parent }, at: request.at, places });
  await env.clipboard.writeText(text);
  lastCopy = { text, places };
  if (request.deleted) await editText(model, { edit: { kind: 'delete', ...request.deleted } });
}
