import { EventEmitter, type Uri, type ViewColumn } from 'vscode';
import type { PlacedEdit } from '../../model/edit';
import type { Resolution } from '../../protocol/git';
import type { Picture, Source } from '../../protocol/snapshot';
import type { ClipboardRequest } from '../../protocol/view';
import { JobFailure, type Diagnosis, type EditStep, type Reading } from '../../protocol/worker';
import { toDiagnostic } from '../diagnostics';
import type { Services } from '../services';
import { hasFolder, isSameUri, messageOf, stampOf } from '../storage/disk';
import { DiskWatch } from '../storage/disk-watch';
import { revisionOf } from '../storage/git';
import { GraphFile } from '../storage/graph-file';
import { Arranger, type Origin } from './arranger';
import { useClipboard } from './clipboard';
import { ConnectedViews, type View } from './connected-views';
import { FileModel } from './file-model';
import type { Direction } from './history';
import { LayoutRunner, QUIET_MS } from './layout-runner';
import { Lenses } from './lenses';
import { ACTIONS, type ActionKind, type UserEvent } from './state';
import { editText, followTextEditor, isRefusal, undoOrRedo } from './text-editing';
import { WorkQueue } from './work-queue';

/** The view that a message came from. */
export interface Sender {
  view: View;
  session: Session;
  services: Services;
  /** Where to open text, so that it does not cover the preview. */
  textColumn: ViewColumn;
}

/** After this long without typing, the next thing to happen may well be a drag. */
const PREPARE_AFTER_MS = 500;

/** All that goes on for one file. Its previews share it, so they show one picture and have one history. */
export class Session {
  /** The text or a choice has changed, and a picture of it is on its way. */
  readonly changed: EventEmitter<void> = new EventEmitter();
  readonly lenses: Lenses;
  readonly views: ConnectedViews = new ConnectedViews();
  private readonly queue = new WorkQueue(
    (signal) => this.layOut(signal),
    (error) => this.report(error),
  );
  private readonly model: FileModel;
  private readonly layoutRunner: LayoutRunner;
  private readonly arranger: Arranger;
  private watch?: DiskWatch;
  private prepareTimer?: NodeJS.Timeout;
  /** Unknown until a view has loaded. Nothing is laid out before. */
  private aspectRatio?: number;
  private onFirstView!: () => void;
  private readonly firstView = new Promise<void>((resolve) => (this.onFirstView = resolve));
  private isClosed = false;

  constructor(
    uri: Uri,
    private readonly services: Services,
    private readonly onRenamedOutside: (to: Uri) => void,
  ) {
    this.model = new FileModel(uri, services.diagnosticsWorker.handOver(), services);
    this.layoutRunner = new LayoutRunner(this.model, this.views);
    this.arranger = new Arranger(this.model, this.views);
    this.lenses = new Lenses(this, this.model, this.views, this.queue);
    void this.perform('storage', () => this.model.graph.load());
    void this.queue.add(() => this.startWatching());
    this.redraw();
  }

  get file(): GraphFile {
    return this.model.file;
  }

  get graphIndex(): number {
    return this.model.graphIndex;
  }

  /** Runs an action in its turn, and then stores and shows what it has changed. */
  async perform(kind: ActionKind, action: (signal: AbortSignal) => unknown): Promise<void> {
    const { waitsForLayout, redraws } = ACTIONS[kind];
    const done = this.queue.add(async (signal) => {
      try {
        await action(signal);
        await this.model.save();
      } finally {
        this.views.showState(this.model.state);
      }
    }, waitsForLayout);
    if (redraws === 'atOnce') this.redraw();
    await done;
    if (redraws === 'afterwards') this.redraw();
  }

  connect(view: View, aspectRatio: number): void {
    this.aspectRatio = aspectRatio > 0 && aspectRatio < Infinity ? aspectRatio : 1;
    this.views.showState(this.model.state);
    this.views.connect(view);
    this.onFirstView();
    void this.queue.add(() => this.arranger.release(view));
  }

  disconnect(view: View): void {
    this.lenses.endSlide();
    // What the view sent last, such as a drop, still counts.
    void this.queue.add(() => {
      this.views.remove(view);
      this.arranger.release(view);
    });
  }

  redraw(): void {
    clearTimeout(this.prepareTimer);
    if (this.isClosed) return;
    this.queue.redraw();
    this.changed.fire();
  }

  textChanged(byEditor?: Direction): void {
    if (byEditor) void this.perform('choice', () => followTextEditor(this.model, byEditor));
    else this.redraw();
    // A revision such as HEAD can move on, and nothing watches its sidecar.
    if (revisionOf(this.file.uri)) void this.perform('choice', () => this.model.graph.load());
  }

  /** The sidecar is brought up to date with the text that was saved, so that the next preview finds the same picture. */
  textSaved(): void {
    this.model.graph.send({ type: 'textSaved' });
    this.redraw();
  }

  documentClosed(): void {
    this.file.documentClosed();
    void this.perform('choice', () => this.file.uri.scheme === 'untitled' && this.model.forget());
  }

  cancel(): void {
    this.queue.cancel();
    if (this.views.status.kind !== 'working') return;
    const { picture } = this.model.graph.snapshot;
    if (picture) this.views.showDrawing(picture.drawing);
    this.views.showStatus({ kind: 'cancelled' });
  }

  async arrange(step: EditStep, origin?: Origin): Promise<void> {
    // A view's edit is for the picture that it showed. A command is for the one to come.
    if (!origin) await this.queue.idle();
    return this.perform('gesture', async (signal) => {
      const { status } = this.views;
      const working = { kind: 'working', phase: 'Arranging', fraction: 0 } as const;
      const patience = step.type === 'gesture' ? 8 * QUIET_MS : 2 * QUIET_MS;
      const timer = setTimeout(() => this.views.showStatus(working), patience);
      try {
        await this.arranger.perform(step, signal, origin);
      } finally {
        clearTimeout(timer);
        this.views.showStatus(status);
      }
    });
  }

  editSource(edit: PlacedEdit): Promise<void> {
    return this.perform('graphEdit', () => editText(this.model, edit));
  }

  useClipboard(request: ClipboardRequest): Promise<void> {
    const changesText = request.type !== 'copy' || request.deleted;
    return this.perform(changesText ? 'graphEdit' : 'gesture', () => useClipboard(this.model, request));
  }

  undoOrRedo(direction: Direction): Promise<void> {
    return this.perform('choice', () => undoOrRedo(this.model, direction));
  }

  choose(event: UserEvent): Promise<void> {
    return this.perform('choice', () => this.model.graph.edit(event));
  }

  resolveConflict(resolution: Resolution): Promise<void> {
    return this.perform('choice', () => this.model.graph.resolveConflict(resolution));
  }

  chooseGraph(index: number): Promise<void> {
    return this.perform('choice', () => this.model.chooseGraph(index));
  }

  /** `moveFiles` runs while nothing else reads or writes the sidecars. */
  moveTo(uri: Uri, moveFiles?: () => Promise<void>): Promise<void> {
    this.showProblems([]);
    this.model.file = new GraphFile(uri);
    return this.perform('choice', async () => {
      await moveFiles?.();
      await this.model.moveTo(uri);
      this.startWatching();
    });
  }

  /** The file as it is now, under the user's choices. It waits for no layout. */
  async currentSource(): Promise<Source> {
    await this.queue.add(() => undefined);
    const { lens } = this.model.graph.snapshot.choices;
    return { ...(await this.model.read()), lens };
  }

  /** What the previews show once the work in hand is done. */
  async finishedPicture(): Promise<{ picture?: Picture; isCurrent: boolean }> {
    await this.queue.idle();
    return { picture: this.model.graph.snapshot.picture, isCurrent: this.views.status.kind === 'ready' };
  }

  /** The actions so far are finished and stored first. */
  async close(): Promise<void> {
    this.showProblems([]);
    this.isClosed = true;
    this.queue.cancelLayout();
    clearTimeout(this.prepareTimer);
    await this.queue.idle();
    this.watch?.dispose();
    this.model.worker.dispose();
    this.changed.dispose();
    await this.model.revisionFiles.dispose();
  }

  private startWatching(): void {
    this.watch?.dispose();
    if (!hasFolder(this.file.uri)) return;
    this.watch = new DiskWatch(this.file.uri, {
      companions: () => [this.file.constraintsFile, this.model.graph.store.uri],
      changed: (uri) => (isSameUri(uri, this.model.graph.store.uri) ? this.reloadSidecar() : this.redraw()),
      renamed: this.onRenamedOutside,
    });
  }

  private reloadSidecar(): void {
    void this.perform('storage', async () => {
      // The sidecar of a file that has gone may be on its way to the new name.
      if ((await stampOf(this.file.uri)) && (await this.model.graph.load())) this.redraw();
    });
  }

  private async layOut(signal: AbortSignal): Promise<void> {
    const { graph } = this.model;
    const aspectRatio = this.firstView.then(() => this.aspectRatio);
    const onReading = (reading: Reading): void => this.takeReading(reading);
    const onUnreadable = (failure: JobFailure): void => this.showProblems(failure.problems);
    await this.layoutRunner.layOut({ aspectRatio, signal, onReading, onUnreadable });
    if (signal.aborted) return;
    if (this.views.status.kind === 'missing') this.showProblems([]);
    graph.send({ type: 'layoutEnded' });
    void this.perform('storage', () => undefined);
    // If this fails, so will the first gesture, which then tells the user.
    const prepare = (): Promise<void> => this.arranger.prepare(signal).catch(() => undefined);
    this.prepareTimer = setTimeout(() => void this.queue.add(prepare), PREPARE_AFTER_MS);
  }

  private takeReading({
    graphNames,
    graphIndex,
    problems,
    legacyEncoding,
    lensFacts,
    editFacts,
  }: Reading): void {
    this.showProblems(problems);
    this.model.graphNames = graphNames;
    this.model.lensFacts = lensFacts;
    this.model.editFacts = editFacts;
    this.views.showState(this.model.state);
    this.file
      .useEncoding(legacyEncoding)
      .catch((error: unknown) => this.services.workerOptions.log(messageOf(error)));
    // The graph that was chosen is no longer in the file.
    if (graphIndex !== this.model.graphIndex) void this.chooseGraph(graphIndex);
  }

  private showProblems(problems: readonly Diagnosis[]): void {
    if (!this.isClosed) this.services.diagnostics.set(this.file.uri, problems.map(toDiagnostic));
  }

  private report(error: unknown): void {
    if (error instanceof JobFailure && error.kind === 'cancelled') return;
    if (!isRefusal(error))
      this.services.workerOptions.log(error instanceof Error ? `${error.stack}` : String(error));
    for (const view of this.views.all) view.post({ type: 'refused', reason: messageOf(error) });
  }
}
