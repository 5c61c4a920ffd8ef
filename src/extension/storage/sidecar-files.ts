import { window, workspace, type Uri } from 'vscode';
import { sidecarName } from '../../formats/sidecar';
import { folderOf, hasFolder, nameOf, namesIn, readIfPresent, sibling, statIfPresent } from './disk';
import { readRevision, revisionOf } from './git';

export function sidecarOf(file: Uri, graphIndex: number): Uri {
  return sibling(file, sidecarName(nameOf(file), graphIndex));
}

/** That of an old revision comes from the same revision. */
export async function readSidecarOf(file: Uri, graphIndex: number): Promise<Uint8Array | undefined> {
  const revision = revisionOf(file);
  if (revision) return readRevision(sidecarOf(revision.file, graphIndex), revision.ref);
  return hasFolder(file) ? readIfPresent(sidecarOf(file, graphIndex)) : undefined;
}

async function arrangedGraphs(file: Uri): Promise<number[]> {
  const prefix = `${nameOf(file)}.`;
  return (await namesIn(folderOf(file))).flatMap((name) => {
    const graphIndex = (parseInt(name.slice(prefix.length)) || 1) - 1;
    return name.startsWith(prefix) && name === nameOf(sidecarOf(file, graphIndex)) ? [graphIndex] : [];
  });
}

/** Lets the sidecars follow a file that was renamed. None replaces another. */
export async function moveSidecars(from: Uri, to: Uri): Promise<void> {
  if (!hasFolder(from)) return;
  const onlyCaseDiffers = from.toString().toLowerCase() === to.toString().toLowerCase();
  for (const graphIndex of await arrangedGraphs(from)) {
    const [old, moved] = [sidecarOf(from, graphIndex), sidecarOf(to, graphIndex)];
    if (onlyCaseDiffers || !(await statIfPresent(moved))) await workspace.fs.rename(old, moved);
    else void window.showWarningMessage(`${nameOf(old)} was not renamed, because ${nameOf(moved)} exists.`);
  }
}
