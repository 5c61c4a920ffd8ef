import { Uri, workspace } from 'vscode';
import { MAX_BYTES } from '../../formats/limits';
import { RefusedEdit } from '../../model/edit';
import type { Resolution } from '../../protocol/git';
import type { WorkerClient } from '../worker-client';
import { digest, isSameContent } from './bytes';
import {
  deleteIfPresent,
  hasFolder,
  isSameUri,
  messageOf,
  nameOf,
  namesIn,
  readIfPresent,
  sizeAndTimeOf,
  unlessMissing,
  writeAtomically,
} from './disk';
import { revisionOf, stagesOf } from './git';
import { SidecarContents } from './sidecar-contents';
import { readSidecarOf, sidecarOf } from './sidecar-files';

interface OnDisk {
  bytes?: Uint8Array;
  fault?: string;
  /** The fault is a merge conflict, and this is what merging gives. */
  merged?: Uint8Array;
}

const NO_ARRANGEMENT = new Uint8Array();

/**
 * Keeps the arrangement of one graph: in its sidecar, or where that must not or cannot be written, in a stash.
 * A stash lapses when another usable sidecar appears, so its name holds a digest of the one that it stands in for.
 */
export class SidecarStore {
  readonly uri: Uri;
  /** What was last loaded or saved. */
  arrangement?: Uint8Array;
  private onDisk?: OnDisk;
  private stash?: Uri;
  private readonly contents: SidecarContents;

  constructor(
    private readonly file: Uri,
    private readonly graphIndex: number,
    private readonly stashFolder: Uri,
    private readonly worker: WorkerClient,
  ) {
    this.uri = sidecarOf(file, graphIndex);
    this.contents = new SidecarContents(worker);
  }

  /** Of the file, as it was last read or written. */
  get content(): Uint8Array | undefined {
    return this.onDisk?.bytes;
  }

  get hasConflict(): boolean {
    return this.onDisk?.merged !== undefined && hasFolder(this.file);
  }

  get isStashed(): boolean {
    return this.stash !== undefined;
  }

  get notice(): string | undefined {
    const name = nameOf(this.uri);
    const stashed = 'Your arrangement is kept on this computer only.';
    if (this.hasConflict)
      return `${name} has merge conflicts. It stays as it is until you choose; the picture shows the merge.`;
    if (this.stash && revisionOf(this.file)) return `A revision cannot be changed. ${stashed}`;
    if (this.onDisk?.fault) {
      const notice = `${name} is not used, and will not be overwritten (${this.onDisk.fault.replace(/\.$/, '')}).`;
      return this.stash ? `${notice} ${stashed}` : notice;
    }
    return this.stash && this.file.scheme !== 'untitled'
      ? `${name} could not be written. ${stashed}`
      : undefined;
  }

  /** Tells whether the arrangement is another than before. */
  async load(): Promise<boolean> {
    const found = await this.readSidecar();
    if (this.isKnown(found)) return false;
    if (found.bytes) found.fault = await this.worker.run('checkSidecar', { bytes: found.bytes });
    if (found.fault && found.bytes && hasFolder(this.file))
      found.merged = (await this.resolutionsOf(found.bytes))?.merge;
    this.onDisk = found;
    const sidecar = found.fault ? undefined : found.bytes;
    if (sidecar) await this.contents.remember(sidecar);
    this.stash = await this.findStash();
    if (sidecar && this.stash && !isSameUri(this.stash, await this.stashUri())) await this.discardStash();
    const usable = this.stash ? await readIfPresent(this.stash) : (sidecar ?? found.merged);
    const before = this.arrangement;
    this.arrangement = usable?.length ? usable : undefined;
    return !isSameContent(before, this.arrangement);
  }

  async save(arrangement: Uint8Array | undefined): Promise<void> {
    // A write that failed, as while another program held the file, is tried again.
    const isOwed = this.isStashed && hasFolder(this.file) && !this.onDisk?.fault;
    if (isSameContent(arrangement, this.arrangement) && !isOwed) return;
    this.arrangement = arrangement;
    const isNeedless = !arrangement && (this.onDisk?.fault || !this.onDisk?.bytes);
    if (isNeedless || (await this.writeSidecar(arrangement))) return this.discardStash();
    await workspace.fs.createDirectory(this.stashFolder);
    const stash = await this.stashUri();
    await writeAtomically(stash, arrangement ?? NO_ARRANGEMENT);
    if (this.stash && !isSameUri(this.stash, stash)) await this.discardStash();
    this.stash = stash;
  }

  /** Gives the file's bytes before and after. */
  async resolveConflict(resolution: Resolution): Promise<{ from: Uint8Array; to: Uint8Array }> {
    const from = this.hasConflict ? this.content : undefined;
    // What the user has dragged in the merged picture belongs to the merge.
    const isEdited = resolution === 'merge' && this.stash && isSameUri(this.stash, await this.stashUri());
    const to = from && ((isEdited && this.arrangement) || (await this.resolutionsOf(from))?.[resolution]);
    if (!to) throw new RefusedEdit(`${nameOf(this.uri)} has no conflict that can be resolved.`);
    await this.replace(from, to);
    return { from, to };
  }

  /** Writes over whatever the file holds, conflict markers too, provided that it is still `from`. */
  async replace(from: Uint8Array, to: Uint8Array): Promise<void> {
    if (!isSameContent((await this.readSidecar()).bytes, from))
      throw new RefusedEdit(`${nameOf(this.uri)} has changed meanwhile, and is left as it is.`);
    await writeAtomically(this.uri, to);
    await this.discardStash();
    await this.load();
  }

  async discardStash(): Promise<void> {
    if (this.stash) await deleteIfPresent(this.stash);
    this.stash = undefined;
  }

  private async writeSidecar(arrangement: Uint8Array | undefined): Promise<boolean> {
    if (!hasFolder(this.file) || this.onDisk?.fault) return false;
    const bytes = arrangement && (await this.contents.after(this.content, arrangement));
    // What someone else wrote a moment ago has not been checked yet, so it must stay.
    if (!this.isKnown(await this.readSidecar())) return false;
    try {
      await (bytes ? writeAtomically(this.uri, bytes) : deleteIfPresent(this.uri));
    } catch {
      return false;
    }
    this.onDisk = { bytes };
    return true;
  }

  private async resolutionsOf(file: Uint8Array): Promise<Record<Resolution, Uint8Array> | undefined> {
    return this.worker.run('resolveConflict', { file, stages: await stagesOf(this.uri) });
  }

  private isKnown({ bytes, fault }: OnDisk): boolean {
    if (!this.onDisk || !isSameContent(bytes, this.onDisk.bytes)) return false;
    return bytes !== undefined || fault === this.onDisk.fault;
  }

  private async readSidecar(): Promise<OnDisk> {
    try {
      if (!hasFolder(this.file)) return { bytes: await readSidecarOf(this.file, this.graphIndex) };
      const size = (await unlessMissing(sizeAndTimeOf(this.uri)))?.size ?? 0;
      return size > 4 * MAX_BYTES ? { fault: 'it is too large' } : { bytes: await readIfPresent(this.uri) };
    } catch (error) {
      return { fault: messageOf(error) };
    }
  }

  private async findStash(): Promise<Uri | undefined> {
    const prefix = await digest(this.uri.toString());
    const name = (await namesIn(this.stashFolder)).find((each) => each.startsWith(prefix));
    return name === undefined ? undefined : Uri.joinPath(this.stashFolder, name);
  }

  private async stashUri(): Promise<Uri> {
    const parts = await Promise.all([digest(this.uri.toString()), digest(this.onDisk?.bytes ?? '')]);
    return Uri.joinPath(this.stashFolder, `${parts.join('-')}.json`);
  }
}
