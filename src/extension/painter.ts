import { setTimeout as sleep } from 'node:timers/promises';
import type { Source } from '../protocol/snapshot';
import type { Status } from '../protocol/view';
import { JobFailure, type JobEvent, type Reading } from '../protocol/worker';
import type { Audience } from './audience';
import { isNotFound, messageOf } from './disk';
import type { Engine } from './engine';
import { modelPathFor } from './model-setting';
import { packingFor } from './packing-setting';
import type { Sheet } from './sheet';

export interface Commission {
  sheet: Sheet;
  read(): Promise<Source>;
  /** Known once a view has loaded. */
  aspectRatio?: number | Promise<number | undefined>;
  signal: AbortSignal;
  onReading(reading: Reading): void;
  onUnreadable(failure: JobFailure): void;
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
    private readonly engine: Engine,
    private readonly audience: Audience,
  ) {}

  /** Never rejects. Once the commission is cancelled, it changes and shows nothing more. */
  async paint(commission: Commission): Promise<void> {
    const { sheet, signal } = commission;
    const timer = setTimeout(() => this.showStart(signal), QUIET_MS);
    const status = await this.tryPainting(commission);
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

  private async tryPainting(commission: Commission): Promise<Status> {
    try {
      await this.drawTwiceAtMost(await commission.read(), commission);
      return { kind: 'ready' };
    } catch (error) {
      const isUnreadable = error instanceof JobFailure && error.kind === 'input';
      if (isUnreadable && !commission.signal.aborted) commission.onUnreadable(error);
      if (isUnreadable || isNotFound(error)) await this.drawLastGoodText(commission);
      return statusOf(error);
    }
  }

  /** A choice of style, a sidecar, or what a revision has shown, is drawn even while the text is half typed. */
  private async drawLastGoodText(commission: Commission): Promise<void> {
    const { picture, pictureState } = commission.sheet.snapshot;
    const revised = this.revised?.sheet === commission.sheet ? this.revised.source : undefined;
    const source = revised ?? (pictureState !== 'unchanged' && picture?.source);
    if (!source) return;
    // The fault in the text is what the user is told, whatever becomes of this.
    await this.draw(source, { ...commission, onReading: () => undefined }).catch(() => undefined);
  }

  private async drawTwiceAtMost(source: Source, commission: Commission): Promise<void> {
    try {
      await this.draw(source, commission);
    } catch (error) {
      if (!(error instanceof JobFailure && error.kind === 'lost')) throw error;
      await this.draw(source, commission);
    }
  }

  private async draw(file: Source, commission: Commission): Promise<void> {
    const { sheet, signal } = commission;
    signal.throwIfAborted();
    const { snapshot } = sheet;
    const source = { ...file, clusters: snapshot.choices.clusters, lens: snapshot.choices.lens };
    await this.showDraft(source, commission);
    const input = {
      source,
      snapshot,
      aspectRatio: await commission.aspectRatio,
      settings: packingFor(source.path),
      modelPath: modelPathFor(source.path),
    };
    const onEvent = (event: JobEvent): void => void (signal.aborted || this.relay(event, commission));
    const drawn = await this.engine.run('draw', input, { signal, onEvent });
    const { drawing, textDigest, layoutKey, choices, arrangement, lens } = drawn;
    if (signal.aborted) return;
    this.revised = undefined;
    if (!drawing) return;
    const picture = { drawing, source: { ...source, lens }, textDigest, layoutKey };
    sheet.send({ type: 'drawn', choices, arrangement, picture });
  }

  /** A first draft is made while the view is still loading. */
  private async showDraft(source: Source, { sheet, signal }: Commission): Promise<void> {
    const { snapshot } = sheet;
    const { sketch, revision } = await this.engine.run('draft', { source, snapshot }, { signal });
    signal.throwIfAborted();
    if (sketch) this.audience.showSketch(sketch);
    if (!revision || !snapshot.picture) return;
    this.revised = { sheet, source };
    const { drawing } = snapshot.picture;
    this.audience.showRevision(drawing, revision);
    await sleep(Math.min(TYPING_PAUSE_MS, drawing.length / BYTES_PER_MS_OF_PAUSE), undefined, { signal });
  }

  private relay(event: JobEvent, commission: Commission): void {
    if (event.type === 'reading') commission.onReading(event.reading);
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
