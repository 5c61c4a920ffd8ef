import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { Uri, workspace } from 'vscode';

const MODEL_SETTING = 'graphwright.auto.model';

/** A relative path starts at the workspace folder of the graph file, or else at the file's own. */
export function modelPathFor(graphPath: string): string | undefined {
  const uri = Uri.file(graphPath);
  const path = workspace.getConfiguration(undefined, uri).get(MODEL_SETTING);
  if (typeof path !== 'string' || path.trim() === '') return undefined;
  const folder = workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(graphPath);
  return resolve(
    folder,
    path.trim().replace(/^~(?=[/\\])/, () => homedir()),
  );
}
