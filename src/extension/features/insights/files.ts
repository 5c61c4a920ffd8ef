// Choosing and reading the files that go with a matrix or a graph.
import { QuickPickItemKind, window, type QuickPickItem, type Uri } from 'vscode';
import type { NamedBytes } from '../../../formats/matrix/study';
import { folderOf, hasFolder, nameOf, namesIn, sibling } from '../../storage/disk';
import { GraphFile } from '../../storage/graph-file';

export interface FileQuestion {
  title: string;
  placeHolder: string;
  /** What it means to choose no file. */
  none?: string;
  accepts(name: string): boolean;
}

interface Choice extends QuickPickItem {
  answer?: Uri | 'none' | 'browse';
}

/** A list of thousands would hold up the host; the rest are reached by browsing. */
const MOST_LISTED = 500;

export function isTableName(name: string): boolean {
  return /\.(csv|tsv|tab)$/i.test(name);
}

/** Offers the files beside `near`. Gives nothing if the user cancels. */
export async function pickFile(near: Uri, question: FileQuestion): Promise<Uri | 'none' | undefined> {
  const { title, placeHolder, none, accepts } = question;
  const folder = hasFolder(near) ? folderOf(near) : undefined;
  const names = (folder ? await namesIn(folder) : []).filter(
    (name) => name !== nameOf(near) && accepts(name),
  );
  const separator = { label: '', kind: QuickPickItemKind.Separator };
  const choices: Choice[] = [
    ...(none ? [{ label: 'None', description: none, answer: 'none' } as const, separator] : []),
    ...names.slice(0, MOST_LISTED).map((name) => ({ label: name, answer: sibling(near, name) })),
    separator,
    { label: 'Browse…', answer: 'browse' },
  ];
  const answer = (await window.showQuickPick(choices, { title, placeHolder, ignoreFocusOut: true }))?.answer;
  return answer === 'browse' ? (await window.showOpenDialog({ title, defaultUri: folder }))?.[0] : answer;
}

/** Unsaved text counts, as it does for a graph. */
export async function readTable(uri: Uri): Promise<NamedBytes> {
  return { name: nameOf(uri), bytes: (await new GraphFile(uri).read(0)).bytes };
}
