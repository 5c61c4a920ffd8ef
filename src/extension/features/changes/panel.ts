// A panel with the picture of what differs between two versions. It follows them as they are edited.
import { Disposable, ProgressLocation, ViewColumn, window, workspace, type Uri } from 'vscode';
import type { ComparedFile } from '../../../protocol/git';
import { JobFailure } from '../../../protocol/worker';
import { showFailure } from '../../notifications';
import type { PreviewContext } from '../../panels/preview';
import { hasFolder, isSameUri, nameOf, unlessMissing } from '../../storage/disk';
import { DiskWatch } from '../../storage/disk-watch';
import { revisionName, versionName } from '../../storage/git';
import { GraphFile } from '../../storage/graph-file';
import { RevisionFiles } from '../../storage/revision-files';
import { readSidecarOf, sidecarOf } from '../../storage/sidecar-files';
import { WorkerClient } from '../../worker-client';

export interface Versions {
  old: Uri;
  now: Uri;
}

const TYPING_PAUSE_MS = 500;

export async function showChanges(
  versions: Versions,
  { services, sessions, icon }: PreviewContext,
): Promise<void> {
  const worker = new WorkerClient(services.workerOptions);
  const files = new RevisionFiles(worker);
  const graphIndex = sessions.find(versions.now)?.graphIndex ?? 0;
  const read = async (uri: Uri): Promise<ComparedFile> => {
    const source = await unlessMissing(new GraphFile(uri).read(graphIndex));
    const sidecar = await readSidecarOf(uri, graphIndex);
    return { name: versionName(uri), source: source && (await files.place(source, uri)), sidecar };
  };
  const draw = async (signal: AbortSignal): Promise<string> => {
    const input = { old: await read(versions.old), now: await read(versions.now) };
    return new TextDecoder().decode(await worker.run('drawChanges', input, { signal }));
  };

  const options = { enableScripts: true, localResourceRoots: [], retainContextWhenHidden: true };
  const panel = window.createWebviewPanel(
    'graphwright.changes',
    titleOf(versions),
    ViewColumn.Active,
    options,
  );
  panel.iconPath = icon;
  let drawing = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const update = async (): Promise<void> => {
    drawing.abort();
    const { signal } = (drawing = new AbortController());
    const progress = { location: ProgressLocation.Window, title: 'Drawing the changes' };
    const html = await window.withProgress(progress, () => draw(signal));
    if (!signal.aborted) panel.webview.html = html;
  };
  const updateSoon = (): void => {
    clearTimeout(timer);
    // While the text has an error, the last picture stays.
    timer = setTimeout(() => void update().catch(() => undefined), TYPING_PAUSE_MS);
  };
  const first = update();
  const watch = watchVersions(versions, graphIndex, () => void first.then(updateSoon, () => undefined));
  panel.onDidDispose(() => {
    clearTimeout(timer);
    drawing.abort();
    watch.dispose();
    worker.dispose();
    void files.dispose();
  });
  await first.catch((error: unknown) => {
    if (!(error instanceof JobFailure && error.kind === 'cancelled')) showFailure(error);
    panel.dispose();
  });
}

function watchVersions({ old, now }: Versions, graphIndex: number, changed: () => void): Disposable {
  const isCompared = (uri: Uri): boolean => isSameUri(uri, old) || isSameUri(uri, now);
  return Disposable.from(
    workspace.onDidChangeTextDocument(({ document }) => isCompared(document.uri) && changed()),
    ...[old, now].filter(hasFolder).map(
      (uri) =>
        new DiskWatch(uri, {
          companions: () => [sidecarOf(uri, graphIndex)],
          changed,
          renamed: () => undefined,
        }),
    ),
  );
}

function titleOf({ old, now }: Versions): string {
  if (nameOf(old) !== nameOf(now) || !revisionName(old))
    return `Changes ${versionName(old)} → ${versionName(now)}`;
  return `Changes ${nameOf(now)} (${revisionName(old)} → ${revisionName(now) ?? 'Working Tree'})`;
}
