import { RelativePattern, workspace, type Disposable, type Uri } from 'vscode';
import { formatOfFileName } from '../../formats/file-names';
import { folderOf, isSameUri, nameOf, stampOf } from './disk';

export interface WatchListener {
  /** The files that go with the graph file. They lie in its folder. */
  companions(): Uri[];
  changed(uri: Uri): void;
  /** The file was renamed from outside VS Code. */
  renamed(to: Uri): void;
}

/** A generator's truncating and writing come as one change. */
const SETTLE_MS = 40;
/** Watchers miss what happens behind a link, on a network drive, or in a folder that the settings exclude. */
const POLL_MS = 1000;
const REMEMBERED_CREATIONS = 50;

/** Tells when a graph file, or a file that goes with it, changes on disk. */
export class DiskWatch implements Disposable {
  private readonly watcher: Disposable;
  private timer?: NodeJS.Timeout;
  private isDisposed = false;
  private touched = new Set<string>();
  private stamps: string[] = [];
  private lastStampOfFile = '';
  private created: Uri[] = [];

  constructor(
    private readonly file: Uri,
    private readonly listener: WatchListener,
  ) {
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(folderOf(file), '*'));
    watcher.onDidChange((uri) => this.notice(uri));
    watcher.onDidDelete((uri) => this.notice(uri));
    watcher.onDidCreate((uri) => this.noticeCreation(uri));
    this.watcher = watcher;
    this.checkIn(0);
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
    this.watcher.dispose();
  }

  private get files(): Uri[] {
    return [this.file, ...this.listener.companions()];
  }

  private notice(uri: Uri): void {
    if (!this.files.some((file) => isSameUri(file, uri))) return;
    if (this.touched.size === 0) this.checkIn(SETTLE_MS);
    this.touched.add(uri.toString());
  }

  private noticeCreation(uri: Uri): void {
    if (formatOfFileName(nameOf(uri))) this.created = [uri, ...this.created].slice(0, REMEMBERED_CREATIONS);
    this.notice(uri);
  }

  private checkIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.check(), delay);
  }

  private async check(): Promise<void> {
    const { files, touched, created } = this;
    [this.touched, this.created] = [new Set(), []];
    this.checkIn(POLL_MS);
    const stamps = await Promise.all(files.map(stampOf));
    const successor = stamps[0] ? undefined : await this.findSuccessor(created);
    if (this.isDisposed) return;
    if (successor) return this.listener.renamed(successor);
    this.lastStampOfFile = stamps[0] || this.lastStampOfFile;
    const isBack = stamps[0] !== '' && !this.stamps[0];
    const changed = files.filter(
      (file, i) => isBack || stamps[i] !== this.stamps[i] || touched.has(file.toString()),
    );
    this.stamps = stamps;
    for (const file of changed) this.listener.changed(file);
  }

  /** A new file with the size and the time of the one that has gone is the same file. */
  private async findSuccessor(created: readonly Uri[]): Promise<Uri | undefined> {
    const stamps = await Promise.all(created.map(stampOf));
    return this.lastStampOfFile ? created[stamps.indexOf(this.lastStampOfFile)] : undefined;
  }
}
