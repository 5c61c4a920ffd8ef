import type { Resolution } from '../../protocol/git';
import type { Choices, Snapshot } from '../../protocol/snapshot';
import { isSameContent } from '../storage/bytes';
import type { SidecarStore } from '../storage/sidecar-store';
import { History, type Direction, type Step } from './history';
import { isDirty, isDue, transition, type State, type StateEvent, type UserEvent } from './state';

/** One graph of a file: its present state, its history and its sidecar. */
export class GraphModel {
  readonly history: History = new History();
  private state: State;
  /** What undo or redo has asked the sidecar to become. */
  private replacement?: { from: Uint8Array; to: Uint8Array };

  constructor(
    public store: SidecarStore,
    choices: Choices,
  ) {
    this.state = { snapshot: { choices, pictureState: 'unchanged' }, sidecar: 'clean' };
  }

  get snapshot(): Snapshot {
    return this.state.snapshot;
  }

  send(event: StateEvent): void {
    this.state = transition(this.state, event);
  }

  /** Sends the event as a step that can be undone. */
  edit(event: UserEvent, text?: Step['text']): void {
    this.history.record({ snapshot: this.snapshot, text });
    this.send(event);
  }

  async resolveConflict(resolution: Resolution): Promise<void> {
    const { from, to } = await this.store.resolveConflict(resolution);
    this.history.record({ snapshot: this.snapshot, sidecar: { undo: from, redo: to } });
    this.send({ type: 'sidecarLoaded', arrangement: this.store.arrangement });
  }

  undoOrRedo(direction: Direction): void {
    const files = this.history.next(direction)?.sidecar;
    if (files)
      this.replacement = { from: files[direction === 'undo' ? 'redo' : 'undo'], to: files[direction] };
    this.send({ type: 'restore', snapshot: this.history.undoOrRedo(direction, this.snapshot) });
  }

  /** A save of the text concerns the graph that is laid out next. */
  leaveFor(next: GraphModel): void {
    const wasDue = isDue(this.state.sidecar);
    this.send({ type: 'graphLeft' });
    if (wasDue) next.send({ type: 'textSaved' });
  }

  async save(): Promise<void> {
    const { replacement } = this;
    this.replacement = undefined;
    if (replacement) await this.store.replace(replacement.from, replacement.to);
    if (!isDirty(this.state.sidecar)) return;
    this.send({ type: 'sidecarWritten' });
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
    else if (!isSameContent(store.content, old.content)) this.adoptStored();
    await old.discardStash();
  }

  /** It can be undone, so that a checkout never costs the user an arrangement. */
  private adoptStored(): void {
    if (this.snapshot.picture) this.history.record({ snapshot: this.snapshot });
    this.send({ type: 'sidecarLoaded', arrangement: this.store.arrangement });
  }
}
