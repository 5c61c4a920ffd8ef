import { Uri, workspace } from 'vscode';
import { isOneOf } from '../model/style';
import type { PackingSettings } from '../protocol/worker';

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
