import type { Patch } from '../../model/drawing';
import type { NormaliseOrdering } from '../../model/edit';
import { standsApart } from '../../model/lens';
import type { Encoded } from '../../protocol/encoded';
import { JobFailure, type EditStep, type JobEvent } from '../../protocol/worker';
import type { WorkerClient } from '../worker-client';
import type { ConnectedViews, View } from './connected-views';
import type { GraphModel } from './graph-model';
import { orderingSetting } from './settings';

/** Where a step comes from. A command has no such origin. */
export interface Origin {
  view: View;
  version: number;
}

/** What the worker's editor was started on. */
interface EditorInput {
  drawing: Uint8Array;
  generation: number;
  ordering: NormaliseOrdering;
}

/** Passes gestures and other edits of the arrangement to the worker's live editor, and keeps what comes of them. */
export class Arranger {
  private input?: EditorInput;
  /** The view whose gesture is under way. */
  private gestureView?: View;

  constructor(
    private readonly worker: WorkerClient,
    private readonly views: ConnectedViews,
  ) {}

  /** Gets the editor ready, so that a gesture's first frame does not have to wait for it. */
  async prepare({ snapshot: { picture, arrangement } }: GraphModel, signal?: AbortSignal): Promise<void> {
    if (!picture) return;
    const ordering = orderingSetting();
    const { input, worker } = this;
    const holds = input?.drawing === picture.drawing && input.generation === worker.generation;
    if (holds && (this.gestureView || input.ordering === ordering)) return;
    this.release();
    await worker.run('startEditing', { picture, arrangement, ordering }, { signal });
    this.input = { drawing: picture.drawing, generation: worker.generation, ordering };
  }

  /** Gives up the view's gesture, if it has one, and takes back what that has moved. */
  release(view: View | undefined = this.gestureView): void {
    if (view !== this.gestureView) return;
    [this.input, this.gestureView] = [undefined, undefined];
    if (view) this.views.sendDrawing(view);
  }

  /** The view gets exactly one patch message, whatever happens. */
  async perform(graph: GraphModel, step: EditStep, signal: AbortSignal, origin?: Origin): Promise<void> {
    let isAnswered = false;
    const answer = (patch?: Encoded<Patch>): void => {
      if (!isAnswered) origin?.view.post({ type: 'patch', version: origin.version, patch });
      isAnswered = true;
    };
    try {
      if (this.gestureView && this.gestureView !== origin?.view) this.release();
      await this.prepare(graph, signal);
      if (this.applies(graph, step, origin)) await this.run(graph, step, { signal, answer }, origin?.view);
    } catch (error) {
      const isHarmless = error instanceof JobFailure && error.kind === 'refused';
      if (!isHarmless) this.release();
      throw error;
    } finally {
      answer();
    }
  }

  private applies({ snapshot: { picture } }: GraphModel, step: EditStep, origin?: Origin): boolean {
    if (!picture || (origin && !this.views.saw(origin.view, origin.version, picture.drawing))) return false;
    return step.type === 'gesture' || step.type === 'arrange' || this.gestureView !== undefined;
  }

  private async run(
    graph: GraphModel,
    step: EditStep,
    { signal, answer }: { signal: AbortSignal; answer(patch: Encoded<Patch>): void },
    view?: View,
  ): Promise<void> {
    const { picture } = graph.snapshot;
    const onEvent = (event: JobEvent): void => void (event.type === 'patch' && answer(event.patch));
    const viewBefore = this.gestureView;
    // Should the worker die between the patch and the outcome, the view is put back.
    this.gestureView = view;
    try {
      const outcome = await this.worker.run('edit', step, { signal, onEvent });
      if (step.type !== 'gesture') this.gestureView = undefined;
      if (!outcome || !picture || !this.input) return;
      const { drawing } = outcome;
      const { arrangement } = standsApart(picture.source) ? graph.snapshot : outcome;
      this.input.drawing = drawing;
      graph.edit({ type: 'arrange', arrangement, picture: { ...picture, drawing } });
      this.views.showDrawing(drawing, { patched: view });
    } catch (error) {
      if (error instanceof JobFailure && error.kind === 'refused') this.gestureView = viewBefore;
      throw error;
    }
  }
}
