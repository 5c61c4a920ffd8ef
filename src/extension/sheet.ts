import type { Choices, Snapshot } from '../protocol/snapshot';
import { isSameContent } from './bytes';
import { History, type Direction, type Step } from './history';
import type { SidecarStore } from './sidecar-store';

/** One graph of a file: its present state, its history and its sidecar. */
export class Sheet {
  snapshot: Snapshot;
  readonly history: History = new History();
  /** The user has changed the arrangement since it was stored. Following the text alone stores nothing. */
  private unsaved = false;

  constructor(
    public store: SidecarStore,
    choices: Choices,
  ) {
    this.snapshot = { choices };
  }

  /** Something that the user did, and can undo. */
  act(change: Partial<Snapshot>, text?: Step['text']): void {
    this.history.record({ snapshot: this.snapshot, text });
    this.snapshot = { ...this.snapshot, ...change };
    this.unsaved = true;
  }

  travel(direction: Direction): void {
    this.snapshot = this.history.travel(direction, this.snapshot);
    this.unsaved = true;
  }

  markUnsaved(): void {
    this.unsaved = true;
  }

  async save(): Promise<void> {
    if (!this.unsaved) return;
    // A layout that is still to come will change the arrangement once more.
    this.unsaved = this.snapshot.changed !== undefined;
    await this.store.save(this.snapshot.arrangement);
  }

  /** Takes up what is on disk, and tells whether that changed the arrangement. */
  async load(): Promise<boolean> {
    const isNew = await this.store.load();
    if (isNew) this.adoptStored();
    return isNew;
  }

  /** The file has another name now. An arrangement that had no sidecar gets one there if it can. */
  async moveTo(store: SidecarStore): Promise<void> {
    const old = this.store;
    this.store = store;
    await store.load();
    if (old.isStashed || !store.arrangement) await store.save(this.snapshot.arrangement);
    else if (!isSameContent(store.arrangement, old.arrangement)) this.adoptStored();
    await old.discardStash();
  }

  /** It can be undone, so that a checkout never costs the user an arrangement. */
  private adoptStored(): void {
    if (this.snapshot.picture) this.history.record({ snapshot: this.snapshot });
    this.snapshot = { ...this.snapshot, arrangement: this.store.arrangement, changed: 'arrangement' };
    this.unsaved = false;
  }
}
