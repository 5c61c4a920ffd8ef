import { EventEmitter, type Uri } from 'vscode';
import type { SourceEdit } from '../model/edit';
import type { Point } from '../model/geometry';
import type { Picture, Source } from '../protocol/snapshot';
import { JobFailure, type Diagnosis, type EditStep, type Reading } from '../protocol/worker';
import { Agenda } from './agenda';
import { Arranger, type Origin } from './arranger';
import { Audience, type View } from './audience';
import { Binder } from './binder';
import { hasFolder, isSameUri, messageOf, stampOf } from './disk';
import { DiskWatch } from './disk-watch';
import { GraphFile } from './graph-file';
import type { Direction } from './history';
import { Lenses } from './lenses';
import { Painter, QUIET_MS } from './painter';
import { toDiagnostic } from './problems';
import type { Services } from './services';
import { ACTIONS, type ActionKind, type UserEvent } from './state';
import { editText, followTextEditor, isRefusal, travel } from './text-editing';

/** After this long without typing, the next thing to happen may well be a drag. */
const PREPARE_AFTER_MS = 500;

/** All that goes on for one file. Its previews share it, so they show one picture and have one history. */
export class Session {
  /** The text or a choice has changed, and a picture of it is on its way. */
  readonly changed: EventEmitter<void> = new EventEmitter();
  readonly lenses: Lenses;
  private readonly audience = new Audience();
  private readonly agenda = new Agenda(
    (signal) => this.paint(signal),
    (error) => this.report(error),
  );
  private readonly binder: Binder;
  private readonly painter: Painter;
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
    const engine = services.proofreader.handOver();
    this.binder = new Binder(uri, engine, services);
    this.painter = new Painter(this.binder, this.audience);
    this.arranger = new Arranger(engine, this.audience);
    this.lenses = new Lenses(this, this.binder, this.audience, this.agenda);
    void this.perform('storage', () => this.binder.sheet.load());
    void this.agenda.add(() => this.startWatching());
    this.redraw();
  }

  get file(): GraphFile {
    return this.binder.file;
  }

  /** Runs an action in its turn, and then stores and shows what it has changed. */
  async perform(kind: ActionKind, action: (signal: AbortSignal) => unknown): Promise<void> {
    const { waitsForLayout, redraws } = ACTIONS[kind];
    const done = this.agenda.add(async (signal) => {
      try {
        await action(signal);
        await this.binder.save();
      } finally {
        this.audience.showState(this.binder.state);
      }
    }, waitsForLayout);
    if (redraws === 'atOnce') this.redraw();
    await done;
    if (redraws === 'afterwards') this.redraw();
  }

  expect(view: View): void {
    this.audience.expect(view);
  }

  welcome(view: View, aspectRatio: number): void {
    this.aspectRatio = aspectRatio > 0 && aspectRatio < Infinity ? aspectRatio : 1;
    this.audience.showState(this.binder.state);
    this.audience.welcome(view);
    this.onFirstView();
    void this.agenda.add(() => this.arranger.release(view));
  }

  leave(view: View): void {
    this.lenses.endSlide();
    // What the view sent last, such as a drop, still counts.
    void this.agenda.add(() => {
      this.audience.remove(view);
      this.arranger.release(view);
    });
  }

  redraw(): void {
    clearTimeout(this.prepareTimer);
    if (this.isClosed) return;
    this.agenda.redraw();
    this.changed.fire();
  }

  textChanged(byEditor?: Direction): void {
    if (byEditor) void this.perform('choice', () => followTextEditor(this.binder, byEditor));
    else this.redraw();
  }

  /** The sidecar is brought up to date with the text that was saved, so that the next preview finds the same picture. */
  textSaved(): void {
    this.binder.sheet.send({ type: 'textSaved' });
    this.redraw();
  }

  documentClosed(): void {
    this.file.documentClosed();
    void this.perform('choice', () =>
      this.file.uri.scheme === 'untitled' ? this.binder.forget() : undefined,
    );
  }

  cancel(): void {
    this.agenda.cancel();
    if (this.audience.status.kind !== 'working') return;
    const { picture } = this.binder.sheet.snapshot;
    if (picture) this.audience.showDrawing(picture.drawing);
    this.audience.showStatus({ kind: 'cancelled' });
  }

  async arrange(step: EditStep, origin?: Origin): Promise<void> {
    // A view's edit is for the picture that it showed. A command is for the one to come.
    if (!origin) await this.agenda.idle();
    return this.perform('gesture', async (signal) => {
      const { status } = this.audience;
      const working = { kind: 'working', phase: 'Arranging', fraction: 0 } as const;
      const patience = step.type === 'gesture' ? 8 * QUIET_MS : 2 * QUIET_MS;
      const timer = setTimeout(() => this.audience.showStatus(working), patience);
      try {
        await this.arranger.perform(this.binder.sheet, step, signal, origin);
      } finally {
        clearTimeout(timer);
        this.audience.showStatus(status);
      }
    });
  }

  editSource(edit: SourceEdit, at?: Point): Promise<void> {
    return this.perform('graphEdit', () => editText(this.binder, edit, at));
  }

  travel(direction: Direction): Promise<void> {
    return this.perform('choice', () => travel(this.binder, direction));
  }

  choose(event: UserEvent): Promise<void> {
    return this.perform('choice', () => this.binder.sheet.edit(event));
  }

  chooseGraph(index: number): Promise<void> {
    return this.perform('choice', () => this.binder.chooseGraph(index));
  }

  /** `moveFiles` runs while nothing else reads or writes the sidecars. */
  moveTo(uri: Uri, moveFiles?: () => Promise<void>): Promise<void> {
    this.showProblems([]);
    this.binder.file = new GraphFile(uri);
    return this.perform('choice', async () => {
      await moveFiles?.();
      await this.binder.moveTo(uri);
      this.startWatching();
    });
  }

  /** The file as it is now, under the user's choices. It waits for no layout. */
  async currentSource(): Promise<Source> {
    await this.agenda.add(() => undefined);
    const { lens } = this.binder.sheet.snapshot.choices;
    return { ...(await this.binder.read()), lens };
  }

  /** What the previews show once the work in hand is done. */
  async finishedPicture(): Promise<{ picture?: Picture; isCurrent: boolean }> {
    await this.agenda.idle();
    return { picture: this.binder.sheet.snapshot.picture, isCurrent: this.audience.status.kind === 'ready' };
  }

  /** The actions so far are finished and stored first. */
  async close(): Promise<void> {
    this.showProblems([]);
    this.isClosed = true;
    this.agenda.cancelLayout();
    clearTimeout(this.prepareTimer);
    await this.agenda.idle();
    this.watch?.dispose();
    this.binder.engine.dispose();
    this.changed.dispose();
  }

  private startWatching(): void {
    this.watch?.dispose();
    if (!hasFolder(this.file.uri)) return;
    this.watch = new DiskWatch(this.file.uri, {
      companions: () => [this.file.constraintsFile, this.binder.sheet.store.uri],
      changed: (uri) => (isSameUri(uri, this.binder.sheet.store.uri) ? this.reloadSidecar() : this.redraw()),
      renamed: this.onRenamedOutside,
    });
  }

  private reloadSidecar(): void {
    void this.perform('storage', async () => {
      // The sidecar of a file that has gone may be on its way to the new name.
      if ((await stampOf(this.file.uri)) && (await this.binder.sheet.load())) this.redraw();
    });
  }

  private async paint(signal: AbortSignal): Promise<void> {
    const { sheet } = this.binder;
    const aspectRatio = this.firstView.then(() => this.aspectRatio);
    const onReading = (reading: Reading): void => this.takeReading(reading);
    const onUnreadable = (failure: JobFailure): void => this.showProblems(failure.problems);
    await this.painter.paint({ aspectRatio, signal, onReading, onUnreadable });
    if (signal.aborted) return;
    if (this.audience.status.kind === 'missing') this.showProblems([]);
    sheet.send({ type: 'layoutEnded' });
    void this.perform('storage', () => undefined);
    this.prepareTimer = setTimeout(() => this.prepareEditing(signal), PREPARE_AFTER_MS);
  }

  private prepareEditing(signal: AbortSignal): void {
    // If this fails, so will the first gesture, which then tells the user.
    void this.agenda.add(() => this.arranger.prepare(this.binder.sheet, signal).catch(() => undefined));
  }

  private takeReading({ graphNames, graphIndex, problems, legacyEncoding, lensFacts }: Reading): void {
    this.showProblems(problems);
    this.binder.graphNames = graphNames;
    this.binder.lensFacts = lensFacts;
    this.audience.showState(this.binder.state);
    this.file
      .useEncoding(legacyEncoding)
      .catch((error: unknown) => this.services.engine.log(messageOf(error)));
    // The graph that was chosen is no longer in the file.
    if (graphIndex !== this.binder.graphIndex) void this.chooseGraph(graphIndex);
  }

  private showProblems(problems: readonly Diagnosis[]): void {
    if (!this.isClosed) this.services.diagnostics.set(this.file.uri, problems.map(toDiagnostic));
  }

  private report(error: unknown): void {
    if (error instanceof JobFailure && error.kind === 'cancelled') return;
    if (!isRefusal(error))
      this.services.engine.log(error instanceof Error ? `${error.stack}` : String(error));
    for (const view of this.audience.views) view.post({ type: 'refused', reason: messageOf(error) });
  }
}
