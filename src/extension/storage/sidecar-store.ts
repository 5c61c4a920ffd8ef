import { Uri, workspace } from 'vscode';
import { MAX_BYTES } from '../../formats/limits';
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
import { sidecarOf } from './sidecar-files';

interface OnDisk {
  bytes?: Uint8Array;
  fault?: string;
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

  constructor(
    private readonly file: Uri,
    graphIndex: number,
    private readonly stashFolder: Uri,
    private readonly worker: WorkerClient,
  ) {
    this.uri = sidecarOf(file, graphIndex);
  }

  get isStashed(): boolean {
    return this.stash !== undefined;
  }

  get notice(): string | undefined {
    const name = nameOf(this.uri);
    const stashed = 'Your arrangement is kept on this computer only.';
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
    this.onDisk = found;
    const sidecar = found.fault ? undefined : found.bytes;
    this.stash = await this.findStash();
    if (sidecar && this.stash && !isSameUri(this.stash, await this.stashUri())) await this.discardStash();
    const usable = this.stash ? await readIfPresent(this.stash) : sidecar;
    const before = this.arrangement;
    this.arrangement = usable?.length ? usable : undefined;
    return !isSameContent(before, this.arrangement);
  }

  async save(arrangement: Uint8Array | undefined): Promise<void> {
    if (isSameContent(arrangement, this.arrangement)) return;
    this.arrangement = arrangement;
    const isNeedless = !arrangement && (this.onDisk?.fault || !this.onDisk?.bytes);
    if (isNeedless || (await this.writeSidecar(arrangement))) return this.discardStash();
    await workspace.fs.createDirectory(this.stashFolder);
    const stash = await this.stashUri();
    await writeAtomically(stash, arrangement ?? NO_ARRANGEMENT);
    if (this.stash && !isSameUri(this.stash, stash)) await this.discardStash();
    this.stash = stash;
  }

  async discardStash(): Promise<void> {
    if (this.stash) await deleteIfPresent(this.stash);
    this.stash = undefined;
  }

  private async writeSidecar(arrangement: Uint8Array | undefined): Promise<boolean> {
    if (!hasFolder(this.file) || this.onDisk?.fault) return false;
    // What someone else wrote a moment ago has not been checked yet, so it must stay.
    if (!this.isKnown(await this.readSidecar())) return false;
    try {
      await (arrangement ? writeAtomically(this.uri, arrangement) : deleteIfPresent(this.uri));
    } catch {
      return false;
    }
    this.onDisk = { bytes: arrangement };
    return true;
  }

  private isKnown({ bytes, fault }: OnDisk): boolean {
    if (!this.onDisk || !isSameContent(bytes, this.onDisk.bytes)) return false;
    return bytes !== undefined || fault === this.onDisk.fault;
  }

  private async readSidecar(): Promise<OnDisk> {
    if (!hasFolder(this.file)) return {};
    try {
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
