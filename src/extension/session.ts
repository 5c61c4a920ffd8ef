import { EventEmitter, type Uri } from 'vscode';
import type { SourceEdit } from '../model/edit';
import type { Point } from '../model/geometry';
import type { Choices, Picture, Source } from '../protocol/snapshot';
import { JobFailure, type Diagnosis, type EditStep, type Reading } from '../protocol/worker';
import { Agenda } from './agenda';
import { Arranger, type Origin } from './arranger';
import { Audience, type View } from './audience';
import { Binder } from './binder';
import { hasFolder, isSameUri, messageOf, stampOf } from './disk';
import { DiskWatch } from './disk-watch';
import type { Engine } from './engine';
import { GraphFile } from './graph-file';
import type { Direction } from './history';
import { Lenses } from './lenses';
import { Painter, QUIET_MS } from './painter';
import { toDiagnostic } from './problems';
import type { Services } from './services';
import { editText, followTextEditor, isRefusal, travel, type TextTarget } from './text-editing';

/** After this long without typing, the next thing to happen may well be a drag. */
const PREPARE_AFTER_MS = 500;

/** All that goes on for one file. Its previews share it, so they show one picture and have one history. */
export class Session {
  file: GraphFile;
  readonly renamedOutside: EventEmitter<Uri> = new EventEmitter();
  /** The text or a choice has changed, and a picture of it is on its way. */
  readonly changed: EventEmitter<void> = new EventEmitter();
  readonly lenses: Lenses;
  private readonly audience = new Audience();
  private readonly agenda = new Agenda(
    (signal) => this.paint(signal),
    (error) => this.report(error),
  );
  private readonly engine: Engine;
  private readonly binder: Binder;
  private readonly painter: Painter;
  private readonly arranger: Arranger;
  private watch?: DiskWatch;
  private prepareTimer?: NodeJS.Timeout;
  /** Unknown until a view has loaded. Nothing is laid out before. */
  private aspectRatio?: number;
  private onFirstView!: () => void;
  private readonly firstView = new Promise<void>((resolve) => (this.onFirstView = resolve));
  private storeAfterLayout = false;
  private isClosed = false;

  constructor(
    uri: Uri,
    private readonly services: Services,
  ) {
    this.file = new GraphFile(uri);
    this.engine = services.proofreader.handOver();
    this.engine.start();
    this.binder = new Binder(uri, this.engine, services);
    this.painter = new Painter(this.engine, this.audience);
    this.arranger = new Arranger(this.engine, this.audience);
    this.lenses = new Lenses({
      engine: this.engine,
      binder: this.binder,
      audience: this.audience,
      agenda: this.agenda,
      change: (action) => this.change(action),
      actOnPicture: (action) => this.actOnPicture(action),
      redraw: () => this.redraw(),
    });
    void this.act(() => this.binder.sheet.load());
    void this.agenda.add(() => this.startWatching());
    this.redraw();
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
    if (byEditor) void this.change(() => followTextEditor(this.textTarget, byEditor));
    else this.redraw();
  }

  /** The sidecar is brought up to date with the text that was saved, so that the next preview finds the same picture. */
  textSaved(): void {
    this.storeAfterLayout = true;
    this.redraw();
  }

  documentClosed(): void {
    this.file.documentClosed();
    void this.change(() => (this.file.uri.scheme === 'untitled' ? this.binder.forget() : undefined));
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
    return this.actOnPicture(async (signal) => {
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
    const done = this.actOnPicture(() => editText(this.textTarget, edit, at));
    return done.then(() => this.redraw());
  }

  travel(direction: Direction): Promise<void> {
    return this.change(() => travel(this.textTarget, direction));
  }

  resetLayout(): Promise<void> {
    return this.change(() => this.binder.sheet.act({ arrangement: undefined, changed: 'style' }));
  }

  choose<Key extends 'style' | 'edges'>(key: Key, value: Choices[Key]): Promise<void> {
    return this.change(() => {
      const { sheet } = this.binder;
      const { choices, changed } = sheet.snapshot;
      sheet.act({ choices: { ...choices, [key]: value }, changed: changed === 'style' ? changed : key });
    });
  }

  chooseView(view: Pick<Choices, 'clusters' | 'overrides'>): Promise<void> {
    return this.lenses.chooseView(view);
  }

  chooseGraph(index: number): Promise<void> {
    return this.change(async () => {
      this.binder.graphIndex = index;
      await this.binder.sheet.load();
    });
  }

  /** `moveFiles` runs while nothing else reads or writes the sidecars. */
  moveTo(uri: Uri, moveFiles: () => Promise<void>): Promise<void> {
    this.showProblems([]);
    this.file = new GraphFile(uri);
    return this.change(async () => {
      await moveFiles();
      await this.binder.moveTo(uri);
      this.startWatching();
    });
  }

  /** The file as it is now, under the user's choices. It waits for no layout. */
  async currentSource(): Promise<Source> {
    await this.agenda.add(() => undefined);
    const { sheet, graphIndex } = this.binder;
    return { ...(await this.file.read(graphIndex)), lens: sheet.snapshot.choices.lens };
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
    this.engine.dispose();
    this.renamedOutside.dispose();
    this.changed.dispose();
  }

  private get textTarget(): TextTarget {
    const { sheet, graphIndex } = this.binder;
    return { engine: this.engine, file: this.file, sheet, graphIndex };
  }

  private act(action: () => unknown): Promise<void> {
    return this.agenda.add(() => this.store(action));
  }

  private actOnPicture(action: (signal: AbortSignal) => unknown): Promise<void> {
    return this.agenda.addAfterLayout((signal) => this.store(() => action(signal)));
  }

  /** An action after which the picture has to be made again. */
  private change(action: () => unknown): Promise<void> {
    const done = this.act(action);
    this.redraw();
    return done;
  }

  private async store(after?: () => unknown): Promise<void> {
    try {
      await after?.();
      await this.binder.save();
    } finally {
      this.audience.showState(this.binder.state);
    }
  }

  private startWatching(): void {
    this.watch?.dispose();
    if (!hasFolder(this.file.uri)) return;
    this.watch = new DiskWatch(this.file.uri, {
      companions: () => [this.file.constraintsFile, this.binder.sheet.store.uri],
      changed: (uri) => (isSameUri(uri, this.binder.sheet.store.uri) ? this.reloadSidecar() : this.redraw()),
      renamed: (to) => this.renamedOutside.fire(to),
    });
  }

  private reloadSidecar(): void {
    void this.act(async () => {
      // The sidecar of a file that has gone may be on its way to the new name.
      if ((await stampOf(this.file.uri)) && (await this.binder.sheet.load())) this.redraw();
    });
  }

  private async paint(signal: AbortSignal): Promise<void> {
    const { sheet, graphIndex } = this.binder;
    const read = (): Promise<Source> => this.file.read(graphIndex);
    const aspectRatio = this.firstView.then(() => this.aspectRatio);
    const onReading = (reading: Reading): void => this.takeReading(reading);
    const onUnreadable = (failure: JobFailure): void => this.showProblems(failure.problems);
    await this.painter.paint({ sheet, read, aspectRatio, signal, onReading, onUnreadable });
    if (signal.aborted) return;
    if (this.audience.status.kind === 'missing') this.showProblems([]);
    if (this.storeAfterLayout) sheet.markUnsaved();
    this.storeAfterLayout = false;
    void this.agenda.add(() => this.store());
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
