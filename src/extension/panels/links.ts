import fs from 'node:fs/promises';
import { commands, env, FileType, Range, Uri, window, workspace, type ViewColumn } from 'vscode';
import { RefusedEdit } from '../../model/edit';
import { classifyLink } from '../../render/links';
import { hasFolder, isSameUri, rootsFor, sibling, statIfPresent } from '../storage/disk';

/** Opens a link of the graph in `file`, if it leads to the web or to a file of the workspace or beside a graph outside it. */
export async function openLink(written: string, file: Uri, column: ViewColumn): Promise<void> {
  const link = classifyLink(written);
  if (!link)
    throw new RefusedEdit('Only http, https and mailto links, and files of the workspace, are opened.');
  if (link.kind === 'web') return void (await env.openExternal(Uri.parse(link.url, true)));
  const root = workspace.workspaceFolders?.[0]?.uri;
  const target = hasFolder(file) || !root ? sibling(file, link.path) : Uri.joinPath(root, link.path);
  const roots = rootsFor(file).map((path) => Uri.file(path));
  const home =
    workspace.getWorkspaceFolder(file) || !hasFolder(file) ? 'the workspace' : "the graph's folder";
  const outside = new RefusedEdit(`${link.path} is outside ${home}.`);
  if (!workspace.getWorkspaceFolder(target) && !isInside(target, roots)) throw outside;
  const stat = await statIfPresent(target);
  if (!stat) throw new RefusedEdit(`${link.path} does not exist.`);
  if (!(await staysInside(target, roots))) throw outside;
  if (stat.type & FileType.Directory) return commands.executeCommand('revealInExplorer', target);
  await commands.executeCommand('vscode.open', target, {
    viewColumn: column,
    selection: selectionAt(link.line),
  });
}

/** A symbolic link inside the workspace may lead out of it. */
async function staysInside(target: Uri, roots: readonly Uri[]): Promise<boolean> {
  if (target.scheme !== 'file') return true;
  const resolve = async (uri: Uri): Promise<Uri> =>
    Uri.file(await fs.realpath(uri.fsPath).catch(() => uri.fsPath));
  return isInside(await resolve(target), await Promise.all(roots.map(resolve)));
}

function isInside(target: Uri, roots: readonly Uri[]): boolean {
  return roots.some((root) => `${target.toString()}/`.startsWith(root.toString().replace(/\/?$/, '/')));
}

/** Lines and columns count from 1. */
export async function showText(
  uri: Uri,
  fallback: ViewColumn,
  line?: number,
  column?: number,
): Promise<void> {
  const editor = window.visibleTextEditors.find(({ document }) => isSameUri(document.uri, uri));
  const viewColumn = editor?.viewColumn ?? fallback;
  await window.showTextDocument(uri, { viewColumn, selection: selectionAt(line, column) });
}

export function selectionAt(line?: number, column: number = 1): Range | undefined {
  return line === undefined ? undefined : new Range(line - 1, column - 1, line - 1, column - 1);
}
