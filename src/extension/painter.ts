import { setTimeout as sleep } from 'node:timers/promises';
import type { Source } from '../protocol/snapshot';
import type { Status } from '../protocol/view';
import { JobFailure, type JobEvent, type Reading } from '../protocol/worker';
import type { Audience } from './audience';
import type { Binder } from './binder';
import { isNotFound, messageOf } from './disk';
import { modelPathFor, packingFor } from './settings';
import type { Sheet } from './sheet';

export interface Commission {
  /** Known once a view has loaded. */
  aspectRatio?: number | Promise<number | undefined>;
  signal: AbortSignal;
  onReading(reading: Reading): void;
  onUnreadable?(failure: JobFailure): void;
}

/** Work that ends sooner than this shows no progress, which would only flicker. */
export const QUIET_MS = 250;
/** While a revision shows the text, the layout waits for a pause, so that the next keystroke finds the worker free. */
const TYPING_PAUSE_MS = 200;
/** A smaller drawing is soon made, and waits less. */
const BYTES_PER_MS_OF_PAUSE = 2000;

/** Brings a sheet's picture up to date with its file, and streams the way there to the views. */
export class Painter {
  /** The text that a revision shows, until it has been laid out. */
  private revised?: { sheet: Sheet; source: Source };

  constructor(
    private readonly binder: Binder,
    private readonly audience: Audience,
  ) {}

  /** Never rejects. Once the request is cancelled, it changes and shows nothing more. */
  async paint(request: Commission): Promise<void> {
    const [{ sheet }, { signal }] = [this.binder, request];
    const timer = setTimeout(() => this.showStart(signal), QUIET_MS);
    const status = await this.tryPainting(sheet, request);
    clearTimeout(timer);
    if (signal.aborted) return;
    const { picture } = sheet.snapshot;
    if (picture) this.audience.showDrawing(picture.drawing);
    this.audience.showStatus(status);
  }

  private showStart(signal: AbortSignal): void {
    if (!signal.aborted && this.audience.status.kind !== 'working')
      this.audience.showStatus({ kind: 'working', phase: 'Drawing', fraction: 0 });
  }

  private async tryPainting(sheet: Sheet, request: Commission): Promise<Status> {
    try {
      const source = await this.binder.read();
      await this.draw(sheet, source, request).catch((error: unknown) => {
        if (!(error instanceof JobFailure && error.kind === 'lost')) throw error;
        return this.draw(sheet, source, request);
      });
      return { kind: 'ready' };
    } catch (error) {
      const isUnreadable = error instanceof JobFailure && error.kind === 'input';
      if (isUnreadable && !request.signal.aborted) request.onUnreadable?.(error);
      if (isUnreadable || isNotFound(error)) await this.drawLastGoodText(sheet, request);
      return statusOf(error);
    }
  }

  /** A choice of style, a sidecar, or what a revision has shown, is drawn even while the text is half typed. */
  private async drawLastGoodText(sheet: Sheet, request: Commission): Promise<void> {
    const { picture, pictureState } = sheet.snapshot;
    const revised = this.revised?.sheet === sheet ? this.revised.source : undefined;
    const source = revised ?? (pictureState !== 'unchanged' && picture?.source);
    if (!source) return;
    // The fault in the text is what the user is told, whatever becomes of this.
    await this.draw(sheet, source, { ...request, onReading: () => undefined }).catch(() => undefined);
  }

  private async draw(sheet: Sheet, file: Source, request: Commission): Promise<void> {
    const { signal } = request;
    signal.throwIfAborted();
    const { snapshot } = sheet;
    const source = { ...file, clusters: snapshot.choices.clusters, lens: snapshot.choices.lens };
    await this.showDraft(sheet, source, signal);
    const input = {
      source,
      snapshot,
      aspectRatio: await request.aspectRatio,
      settings: packingFor(source.path),
      modelPath: modelPathFor(source.path),
    };
    const onEvent = (event: JobEvent): void => void (signal.aborted || this.relay(event, request));
    const drawn = await this.binder.engine.run('draw', input, { signal, onEvent });
    const { drawing, textDigest, layoutKey, choices, arrangement, lens } = drawn;
    if (signal.aborted) return;
    this.revised = undefined;
    if (!drawing) return;
    const picture = { drawing, source: { ...source, lens }, textDigest, layoutKey };
    sheet.send({ type: 'drawn', choices, arrangement, picture });
  }

  /** A first draft is made while the view is still loading. */
  private async showDraft(sheet: Sheet, source: Source, signal: AbortSignal): Promise<void> {
    const { snapshot } = sheet;
    const { sketch, revision } = await this.binder.engine.run('draft', { source, snapshot }, { signal });
    signal.throwIfAborted();
    if (sketch) this.audience.showSketch(sketch);
    if (!revision || !snapshot.picture) return;
    this.revised = { sheet, source };
    const { drawing } = snapshot.picture;
    this.audience.showRevision(drawing, revision);
    await sleep(Math.min(TYPING_PAUSE_MS, drawing.length / BYTES_PER_MS_OF_PAUSE), undefined, { signal });
  }

  private relay(event: JobEvent, request: Commission): void {
    if (event.type === 'reading') request.onReading(event.reading);
    if (event.type === 'progress')
      this.audience.showStatus({ kind: 'working', phase: event.phase, fraction: event.fraction });
  }
}

function statusOf(error: unknown): Status {
  if (isNotFound(error)) return { kind: 'missing' };
  const message = messageOf(error);
  if (!(error instanceof JobFailure)) return { kind: 'error', message };
  const [first] = error.problems;
  if (first) return { kind: 'error', message, line: first.range[0] + 1, column: first.range[1] + 1 };
  if (error.kind === 'input') return { kind: 'error', message, isBlank: true };
  return {
    kind: 'error',
    message: error.kind === 'bug' ? `Graphwright could not draw this: ${message}` : message,
  };
}
