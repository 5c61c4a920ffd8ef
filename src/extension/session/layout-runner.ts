import { setTimeout as sleep } from 'node:timers/promises';
import type { Source } from '../../protocol/snapshot';
import type { Status } from '../../protocol/view';
import { JobFailure, type JobEvent, type Reading } from '../../protocol/worker';
import { isNotFound, messageOf } from '../storage/disk';
import type { ConnectedViews } from './connected-views';
import type { FileModel } from './file-model';
import type { GraphModel } from './graph-model';
import { modelPathFor, packingFor } from './settings';

export interface LayoutRequest {
  /** Known once a view has loaded. */
  aspectRatio?: number | Promise<number | undefined>;
  signal: AbortSignal;
  onReading(reading: Reading): void;
  onUnreadable?(failure: JobFailure): void;
  /** The work is done, though the picture may still wait. */
  onDrawn?(): void;
}

/** Work that ends sooner than this shows no progress, which would only flicker. */
export const QUIET_MS = 250;
/** While a revision shows the text, the layout waits for a pause, so that the next keystroke finds the worker free. */
const TYPING_PAUSE_MS = 200;
/** A picture that moves nodes far waits for a pause in the typing, so that a line makes one move and not one for each key. */
const UPHEAVAL_PAUSE_MS = 700;
/** A smaller drawing is soon made, and waits less. */
const BYTES_PER_MS_OF_PAUSE = 2000;

/** Brings a graph's picture up to date with its file, and streams the way there to the views. */
export class LayoutRunner {
  /** The text that a revision shows, until it has been laid out. */
  private revised?: { graph: GraphModel; source: Source };

  constructor(
    private readonly model: FileModel,
    private readonly views: ConnectedViews,
  ) {}

  /** Never rejects. Once the request is cancelled, it changes and shows nothing more. */
  async layOut(request: LayoutRequest): Promise<void> {
    const [{ graph }, { signal }] = [this.model, request];
    const timer = setTimeout(() => this.showStart(signal), QUIET_MS);
    const status = await this.tryLayout(graph, { ...request, onDrawn: () => clearTimeout(timer) });
    clearTimeout(timer);
    if (signal.aborted) return;
    const { picture } = graph.snapshot;
    if (picture) this.views.showDrawing(picture.drawing);
    this.views.showStatus(status);
  }

  private showStart(signal: AbortSignal): void {
    if (!signal.aborted && this.views.status.kind !== 'working')
      this.views.showStatus({ kind: 'working', phase: 'Drawing', fraction: 0 });
  }

  private async tryLayout(graph: GraphModel, request: LayoutRequest): Promise<Status> {
    try {
      const source = await this.model.read();
      await this.draw(graph, source, request).catch((error: unknown) => {
        if (!(error instanceof JobFailure && error.kind === 'lost')) throw error;
        return this.draw(graph, source, request);
      });
      return { kind: 'ready' };
    } catch (error) {
      const isUnreadable = error instanceof JobFailure && error.kind === 'input';
      if (isUnreadable && !request.signal.aborted) request.onUnreadable?.(error);
      if (isUnreadable || isNotFound(error)) await this.drawLastGoodText(graph, request);
      return statusOf(error);
    }
  }

  /** A choice of style, a sidecar, or what a revision has shown, is drawn even while the text is half typed. */
  private async drawLastGoodText(graph: GraphModel, request: LayoutRequest): Promise<void> {
    const { picture, pictureState } = graph.snapshot;
    const revised = this.revised?.graph === graph ? this.revised.source : undefined;
    const source = revised ?? (pictureState !== 'unchanged' && picture?.source);
    if (!source) return;
    // The fault in the text is what the user is told, whatever becomes of this.
    await this.draw(graph, source, { ...request, onReading: () => undefined }).catch(() => undefined);
  }

  private async draw(graph: GraphModel, file: Source, request: LayoutRequest): Promise<void> {
    const { signal } = request;
    signal.throwIfAborted();
    const { snapshot } = graph;
    const source = { ...file, clusters: snapshot.choices.clusters, lens: snapshot.choices.lens };
    const isRevised = await this.showDraft(graph, source, signal);
    const input = {
      source,
      snapshot,
      aspectRatio: await request.aspectRatio,
      settings: packingFor(source.path),
      modelPath: modelPathFor(source.path),
    };
    const onEvent = (event: JobEvent): void => {
      if (signal.aborted || event.type === 'patch') return;
      if (event.type === 'reading') request.onReading(event.reading);
      else this.views.showStatus({ kind: 'working', phase: event.phase, fraction: event.fraction });
    };
    const drawn = await this.model.worker.run('draw', input, { signal, onEvent });
    const { drawing, textDigest, layoutKey, choices, arrangement, latest, versions, lens } = drawn;
    request.onDrawn?.();
    if (drawn.isUpheaval && source.typed && !isRevised) {
      this.revised = { graph, source };
      await sleep(UPHEAVAL_PAUSE_MS, undefined, { signal });
    }
    if (signal.aborted) return;
    this.revised = undefined;
    if (!drawing) return;
    const picture = { drawing, source: { ...source, lens }, textDigest, layoutKey };
    graph.send({ type: 'drawn', result: { choices, arrangement, latest, versions, picture } });
  }

  /** A first draft is made while the view is still loading. Returns whether a revision shows the text. */
  private async showDraft(graph: GraphModel, source: Source, signal: AbortSignal): Promise<boolean> {
    const { snapshot } = graph;
    const { sketch, revision } = await this.model.worker.run('draft', { source, snapshot }, { signal });
    signal.throwIfAborted();
    if (sketch) this.views.showSketch(sketch);
    if (!revision || !snapshot.picture) return false;
    this.revised = { graph, source };
    const { drawing } = snapshot.picture;
    this.views.showRevision(drawing, revision);
    await sleep(Math.min(TYPING_PAUSE_MS, drawing.length / BYTES_PER_MS_OF_PAUSE), undefined, { signal });
    return true;
  }
}

function statusOf(error: unknown): Status {
  if (isNotFound(error)) return { kind: 'missing' };
  const message = messageOf(error);
  if (!(error instanceof JobFailure)) return { kind: 'error', message };
  const [first] = error.problems;
  if (first) return { kind: 'error', message, line: first.range[0] + 1, column: first.range[1] + 1 };
  if (error.kind === 'bug') return { kind: 'error', message: `Graphwright could not draw this: ${message}` };
  return error.kind === 'input' ? { kind: 'error', message, isBlank: true } : { kind: 'error', message };
}
