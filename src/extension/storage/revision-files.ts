import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { Uri, workspace } from 'vscode';
import { constraintsFileName } from '../../formats/file-names';
import type { Source } from '../../protocol/snapshot';
import type { WorkerClient } from '../worker-client';
import { digest } from './bytes';
import { readRevision, revisionOf, type GitRevision } from './git';

/** Each costs a run of git. */
const MAX_FILES = 500;

/** The worker reads images and constraints from disk, so those of an old revision are copied to a temporary folder. */
export class RevisionFiles {
  private readonly folders = new Map<string, Promise<string>>();

  constructor(private readonly worker: WorkerClient) {}

  /** The source, placed among the files of its revision if `uri` is of one. */
  async place(source: Source, uri: Uri): Promise<Source> {
    const revision = revisionOf(uri);
    if (!revision) return source;
    const { fsPath } = revision.file;
    const root = workspace.getWorkspaceFolder(revision.file)?.uri.fsPath ?? path.dirname(fsPath);
    const key = `${uri.toString()} ${source.graphIndex} ${await digest(source.bytes)}`;
    const copying = this.folders.get(key) ?? this.copy(source, revision, root);
    this.folders.set(key, copying);
    copying.catch(() => this.folders.delete(key));
    const folder = await copying;
    return { ...source, path: path.join(folder, path.relative(root, fsPath)), roots: [folder] };
  }

  async dispose(): Promise<void> {
    for (const result of await Promise.allSettled(this.folders.values()))
      if (result.status === 'fulfilled') await fs.rm(result.value, { recursive: true, force: true });
  }

  private async copy(source: Source, { file, ref }: GitRevision, root: string): Promise<string> {
    const images = await this.worker.run('imagePaths', { source });
    const wanted = images.map((image) => path.join(path.dirname(file.fsPath), image));
    const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'graphwright-revision-'));
    for (const each of [constraintsFileName(file.fsPath), ...new Set(wanted)].slice(0, MAX_FILES)) {
      const way = path.relative(root, each);
      const isInside = way.split(path.sep)[0] !== '..' && !path.isAbsolute(way);
      const bytes = isInside && way !== '' ? await readRevision(Uri.file(each), ref) : undefined;
      if (!bytes) continue;
      await fs.mkdir(path.dirname(path.join(folder, way)), { recursive: true });
      await fs.writeFile(path.join(folder, way), bytes);
    }
    return folder;
  }
}
