import type { Patch } from '../../model/drawing';
import type { NormaliseOrdering } from '../../model/edit';
import { standsApart } from '../../model/lens';
import type { Encoded } from '../../protocol/encoded';
import { presentArrangement, type Picture } from '../../protocol/snapshot';
import { JobFailure, type EditStep, type JobEvent, type Outcome } from '../../protocol/worker';
import type { ConnectedViews, View } from './connected-views';
import type { FileModel } from './file-model';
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
    private readonly model: FileModel,
    private readonly views: ConnectedViews,
  ) {}

  /** Gets the editor ready, so that a gesture's first frame does not have to wait for it. */
  async prepare(signal: AbortSignal): Promise<void> {
    const { picture } = this.model.graph.snapshot;
    const arrangement = presentArrangement(this.model.graph.snapshot);
    if (!picture) return;
    const ordering = orderingSetting();
    const [{ input }, { worker }] = [this, this.model];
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
  async perform(step: EditStep, signal: AbortSignal, origin?: Origin): Promise<void> {
    let isAnswered = false;
    const answer = (patch?: Encoded<Patch>): void => {
      if (!isAnswered) origin?.view.post({ type: 'patch', version: origin.version, patch });
      isAnswered = true;
    };
    let viewBefore: View | undefined;
    try {
      if (this.gestureView && this.gestureView !== origin?.view) this.release();
      await this.prepare(signal);
      const { picture } = this.model.graph.snapshot;
      if (!picture || !this.applies(picture, step, origin)) return;
      // Should the worker die between the patch and the outcome, the view is put back.
      [viewBefore, this.gestureView] = [this.gestureView, origin?.view];
      const onEvent = (event: JobEvent): void => void (event.type === 'patch' && answer(event.patch));
      const outcome = await this.model.worker.run('edit', step, { signal, onEvent });
      if (step.type !== 'gesture') this.gestureView = undefined;
      if (outcome) this.keep(outcome, picture, origin?.view);
    } catch (error) {
      if (error instanceof JobFailure && error.kind === 'refused') this.gestureView = viewBefore;
      else this.release();
      throw error;
    } finally {
      answer();
    }
  }

  private applies({ drawing }: Picture, step: EditStep, origin?: Origin): boolean {
    if (origin && !this.views.saw(origin.view, origin.version, drawing)) return false;
    return step.type === 'gesture' || step.type === 'arrange' || this.gestureView !== undefined;
  }

  private keep(outcome: Outcome, picture: Picture, patched?: View): void {
    if (!this.input) return;
    const [{ graph }, { drawing }] = [this.model, outcome];
    const arrangement = standsApart(picture.source) ? undefined : outcome.arrangement;
    this.input.drawing = drawing;
    graph.edit({ type: 'arrange', arrangement, picture: { ...picture, drawing } });
    this.views.showDrawing(drawing, { patched });
  }
}
