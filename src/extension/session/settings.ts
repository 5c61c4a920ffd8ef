// The settings that a layout or a gesture depends on.
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { Uri, workspace } from 'vscode';
import type { NormaliseOrdering } from '../../model/edit';
import { isOneOf } from '../../model/style';
import type { PackingSettings } from '../../protocol/worker';

/** A relative path starts at the workspace folder of the graph file, or else at the file's own. */
export function modelPathFor(graphPath: string): string | undefined {
  const uri = Uri.file(graphPath);
  const path = workspace.getConfiguration(undefined, uri).get('graphwright.auto.model');
  if (typeof path !== 'string' || path.trim() === '') return undefined;
  const folder = workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(graphPath);
  return resolve(
    folder,
    path.trim().replace(/^~(?=[/\\])/, () => homedir()),
  );
}

/** A method or ratio that the manifest does not allow counts as the default. The settings editor marks it. */
export function packingFor(path: string): PackingSettings {
  const settings = workspace.getConfiguration('graphwright.packing', Uri.file(path));
  const [method, ratio, page] = ['method', 'aspectRatio', 'page'].map((name) => settings.get(name));
  return {
    packing: isOneOf(['rows', 'polyomino'], method) ? method : undefined,
    aspectRatio: typeof ratio === 'number' && ratio > 0 ? ratio : undefined,
    page: typeof page === 'string' && page.trim() !== '' ? page : undefined,
  };
}

export function orderingSetting(): NormaliseOrdering {
  const ordering = workspace.getConfiguration('graphwright').get('editing.ordering');
  return ordering === 'orthogonal' ? ordering : 'obstacle';
}
