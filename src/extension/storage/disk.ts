// File operations for any file system that VS Code knows.
import fs from 'node:fs/promises';
import path from 'node:path';
import { Uri, workspace, type FileStat } from 'vscode';
import { replaceFile } from '../../files/atomic-write';
import { share, sharedBytes } from './bytes';

export function nameOf(uri: Uri): string {
  return path.posix.basename(uri.path);
}

export function folderOf(uri: Uri): Uri {
  return uri.with({ path: path.posix.dirname(uri.path) });
}

export function sibling(uri: Uri, name: string): Uri {
  return Uri.joinPath(uri, '..', name);
}

export function isSameUri(a: Uri, b: Uri): boolean {
  return a.toString() === b.toString();
}

/** An untitled document has none, nor has one that its query names, such as a revision in Git. */
export function hasFolder(uri: Uri): boolean {
  return (
    uri.scheme !== 'untitled' && !uri.query && workspace.fs.isWritableFileSystem(uri.scheme) !== undefined
  );
}

function workspaceRoots(): string[] {
  return (workspace.workspaceFolders ?? []).flatMap(({ uri }) => (uri.scheme === 'file' ? uri.fsPath : []));
}

/** The folders whose files a document may name: the workspace, and for a document outside it, its own. */
export function rootsFor(uri: Uri): string[] {
  const isLoose = uri.scheme === 'file' && !workspace.getWorkspaceFolder(uri);
  return [...workspaceRoots(), ...(isLoose ? [sibling(uri, '.').fsPath] : [])];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isNotFound(error: unknown): boolean {
  return /^(FileNotFound|FileNotADirectory|ENOENT|ENOTDIR)$/.test((error as { code?: string }).code ?? '');
}

export async function unlessMissing<T>(operation: Thenable<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (isNotFound(error)) return undefined;
    throw error;
  }
}

export function statIfPresent(uri: Uri): Promise<FileStat | undefined> {
  return unlessMissing(workspace.fs.stat(uri));
}

/** Each call of `workspace.fs` waits for the window, which is at its busiest just when a preview opens. */
export async function sizeAndTimeOf(uri: Uri): Promise<Pick<FileStat, 'size' | 'mtime'>> {
  if (uri.scheme !== 'file') return workspace.fs.stat(uri);
  const { size, mtimeMs } = await fs.stat(uri.fsPath);
  return { size, mtime: mtimeMs };
}

/** Changes when the file is written, and stays when it is renamed. Empty if the file cannot be seen. */
export async function stampOf(uri: Uri): Promise<string> {
  const stat = hasFolder(uri) ? await sizeAndTimeOf(uri).catch(() => undefined) : undefined;
  return stat ? `${stat.size} ${stat.mtime}` : '';
}

/** A local file goes straight into shared memory, off the host's thread. */
export async function readShared(uri: Uri): Promise<Uint8Array> {
  if (uri.scheme !== 'file') return share([await workspace.fs.readFile(uri)]);
  const file = await fs.open(uri.fsPath);
  try {
    const bytes = sharedBytes((await file.stat()).size);
    let length = 0;
    for (let last = 1; last > 0 && length < bytes.length; length += last)
      last = (await file.read(bytes, length, bytes.length - length, length)).bytesRead;
    return bytes.subarray(0, length);
  } finally {
    await file.close();
  }
}

export function readIfPresent(uri: Uri): Promise<Uint8Array | undefined> {
  return unlessMissing(readShared(uri));
}

export async function deleteIfPresent(uri: Uri): Promise<void> {
  if (await statIfPresent(uri)) await workspace.fs.delete(uri);
}

export async function namesIn(folder: Uri): Promise<string[]> {
  if (folder.scheme === 'file') return (await unlessMissing(fs.readdir(folder.fsPath))) ?? [];
  return ((await unlessMissing(workspace.fs.readDirectory(folder))) ?? []).map(([name]) => name);
}

/** A reader, or a crash, finds the old content or the new, never a part. Other file systems answer for that themselves. */
export async function writeAtomically(uri: Uri, bytes: Uint8Array): Promise<void> {
  if (uri.scheme !== 'file') return workspace.fs.writeFile(uri, bytes.slice());
  await replaceFile(uri.fsPath, bytes);
}
