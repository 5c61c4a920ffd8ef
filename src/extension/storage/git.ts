// Files as git has them, through the file system of VS Code's Git extension. Its addresses name path and revision in their query.
import { extensions, Uri, workspace } from 'vscode';
import { isSameUri, nameOf } from './disk';

const REF_NAMES = new Map([
  ['', 'Index'],
  [':1', 'Base'],
  [':2', 'Ours'],
  [':3', 'Theirs'],
]);

export interface GitRevision {
  /** In the working tree. */
  file: Uri;
  ref: string;
}

export function revisionOf(uri: Uri): GitRevision | undefined {
  if (uri.scheme !== 'git') return undefined;
  try {
    const { path, ref } = JSON.parse(uri.query) as Record<string, unknown>;
    return typeof path === 'string' && typeof ref === 'string' ? { file: Uri.file(path), ref } : undefined;
  } catch {
    return undefined;
  }
}

export function atRevision(file: Uri, ref: string): Uri {
  return file.with({ scheme: 'git', query: JSON.stringify({ path: file.fsPath, ref }) });
}

/** Such as `HEAD` or `1a2b3c4`. */
export function revisionName(uri: Uri): string | undefined {
  const revision = revisionOf(uri);
  if (!revision) return undefined;
  if (revision.ref === '~') return isStaged(revision.file) ? 'Index' : 'HEAD';
  const ref = revision.ref.replace(/^~(?=\d)/, ':');
  return REF_NAMES.get(ref) ?? ref.replace(/^([\da-f]{7})[\da-f]{33,}/, '$1');
}

function isStaged(file: Uri): boolean {
  const git = extensions.getExtension<GitExtension>('vscode.git');
  const repository = git?.isActive && git.exports.enabled ? git.exports.getAPI(1).getRepository(file) : null;
  return repository?.state.indexChanges.some(({ uri }) => isSameUri(uri, file)) ?? false;
}

/** Nothing if that revision lacks the file, or git is switched off. */
export async function readRevision(file: Uri, ref: string): Promise<Uint8Array | undefined> {
  if (file.scheme !== 'file' || !(await isInRepository(file))) return undefined;
  const bytes = await workspace.fs.readFile(atRevision(file, ref)).then(undefined, () => undefined);
  return bytes?.length ? bytes : undefined;
}

interface GitApi {
  state: string;
  onDidChangeState(listener: () => void): { dispose(): void };
  getRepository(uri: Uri): { state: { indexChanges: { uri: Uri }[] } } | null;
}

interface GitExtension {
  enabled: boolean;
  getAPI(version: 1): GitApi;
}

export async function isInRepository(file: Uri): Promise<boolean> {
  const git = await extensions.getExtension<GitExtension>('vscode.git')?.activate();
  if (!git?.enabled) return false;
  const api = git.getAPI(1);
  // A preview that is restored with the window comes before the search for repositories has ended.
  if (api.state !== 'initialized')
    await new Promise<void>((resolve) => {
      const listener = api.onDidChangeState(() => resolve(listener.dispose()));
    });
  return Boolean(api.getRepository(file));
}

/** The three versions that git keeps of a file while its conflict is unresolved. */
export async function stagesOf(file: Uri): Promise<Partial<Record<'base' | 'ours' | 'theirs', Uint8Array>>> {
  const [base, ours, theirs] = await Promise.all([':1', ':2', ':3'].map((ref) => readRevision(file, ref)));
  return { base, ours, theirs };
}

/** Such as `deps.dot (HEAD)`. */
export function versionName(uri: Uri): string {
  const revision = revisionName(uri);
  return revision ? `${nameOf(uri)} (${revision})` : nameOf(uri);
}
