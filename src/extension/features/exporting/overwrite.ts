// Remembers each graph file's last exports, which alone are replaced without asking.
import fs from 'node:fs/promises';
import type { Memento, Uri } from 'vscode';
import { withLineFeeds } from '../../../files/line-ends';
import { digest } from '../../storage/bytes';
import { isSameUri, readIfPresent, writeAtomically } from '../../storage/disk';

export interface ExportFile {
  source: Uri;
  target: Uri;
  bytes: Uint8Array;
}

/** `isOurs` tells an export by its content, where nothing is remembered of the file. */
export async function canReplace(
  workspaceState: Memento,
  file: ExportFile,
  isOurs?: (old: Uint8Array) => Promise<boolean>,
): Promise<boolean> {
  const { source, target, bytes } = file;
  if (isSameUri(target, source)) return false;
  try {
    const old = await readIfPresent(target);
    if (!old) return true;
    const harmless = [await digest(bytes), workspaceState.get(keyOf(file))];
    const found = [await digest(old), await digest(withLineFeeds(old))];
    return found.some((each) => harmless.includes(each)) || ((await isOurs?.(old)) ?? false);
  } catch {
    return false;
  }
}

export async function writeExport(workspaceState: Memento, file: ExportFile): Promise<void> {
  const { source, target, bytes } = file;
  if (await isSameFile(target, source)) throw new Error('it is the graph file itself');
  await writeAtomically(target, bytes);
  await workspaceState.update(keyOf(file), await digest(bytes));
}

function keyOf({ source, target }: ExportFile): string {
  return `export ${source.toString()} ${target.toString()}`;
}

/** Also through a link, or in another case. */
async function isSameFile(first: Uri, second: Uri): Promise<boolean> {
  if (isSameUri(first, second)) return true;
  if (first.scheme !== 'file' || second.scheme !== 'file') return false;
  const [a, b] = await Promise.all([first, second].map(({ fsPath }) => fs.realpath(fsPath).catch(() => '')));
  return a !== '' && a === b;
}
