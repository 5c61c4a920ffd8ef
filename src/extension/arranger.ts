import type { Patch } from '../model/drawing';
import type { NormaliseOrdering } from '../model/edit';
import { standsApart } from '../model/lens';
import type { Encoded } from '../protocol/encoded';
import { JobFailure, type EditStep, type JobEvent } from '../protocol/worker';
import type { Audience, View } from './audience';
import type { Engine } from './engine';
import { orderingSetting } from './settings';
import type { Sheet } from './sheet';

/** Where a step comes from. A command has no such origin. */
export interface Origin {
  view: View;
  version: number;
}

/** What the worker's editor was started on. */
interface Basis {
  drawing: Uint8Array;
  generation: number;
  ordering: NormaliseOrdering;
}

/** Passes gestures and other edits of the arrangement to the worker's live editor, and keeps what comes of them. */
export class Arranger {
  private basis?: Basis;
  /** The view whose gesture is under way. */
  private holder?: View;

  constructor(
    private readonly engine: Engine,
    private readonly audience: Audience,
  ) {}

  /** Gets the editor ready, so that a gesture's first frame does not have to wait for it. */
  async prepare({ snapshot: { picture, arrangement } }: Sheet, signal?: AbortSignal): Promise<void> {
    if (!picture) return;
    const ordering = orderingSetting();
    const { basis, engine } = this;
    const holds = basis?.drawing === picture.drawing && basis.generation === engine.generation;
    if (holds && (this.holder || basis.ordering === ordering)) return;
    this.release();
    await engine.run('startEditing', { picture, arrangement, ordering }, { signal });
    this.basis = { drawing: picture.drawing, generation: engine.generation, ordering };
  }

  /** Gives up the view's gesture, if it has one, and takes back what that has moved. */
  release(view: View | undefined = this.holder): void {
    if (view !== this.holder) return;
    [this.basis, this.holder] = [undefined, undefined];
    if (view) this.audience.sendDrawing(view);
  }

  /** The view gets exactly one patch message, whatever happens. */
  async perform(sheet: Sheet, step: EditStep, signal: AbortSignal, origin?: Origin): Promise<void> {
    let isAnswered = false;
    const answer = (patch?: Encoded<Patch>): void => {
      if (!isAnswered) origin?.view.post({ type: 'patch', version: origin.version, patch });
      isAnswered = true;
    };
    try {
      if (this.holder && this.holder !== origin?.view) this.release();
      await this.prepare(sheet, signal);
      if (this.applies(sheet, step, origin)) await this.run(sheet, step, { signal, answer }, origin?.view);
    } catch (error) {
      const isHarmless = error instanceof JobFailure && error.kind === 'refused';
      if (!isHarmless) this.release();
      throw error;
    } finally {
      answer();
    }
  }

  private applies({ snapshot: { picture } }: Sheet, step: EditStep, origin?: Origin): boolean {
    if (!picture || (origin && !this.audience.saw(origin.view, origin.version, picture.drawing)))
      return false;
    return step.type === 'gesture' || step.type === 'arrange' || this.holder !== undefined;
  }

  private async run(
    sheet: Sheet,
    step: EditStep,
    { signal, answer }: { signal: AbortSignal; answer(patch: Encoded<Patch>): void },
    view?: View,
  ): Promise<void> {
    const { picture } = sheet.snapshot;
    const onEvent = (event: JobEvent): void => void (event.type === 'patch' && answer(event.patch));
    const wasHolder = this.holder;
    // Should the worker die between the patch and the outcome, the view is put back.
    this.holder = view;
    try {
      const outcome = await this.engine.run('edit', step, { signal, onEvent });
      if (step.type !== 'gesture') this.holder = undefined;
      if (!outcome || !picture || !this.basis) return;
      const { drawing } = outcome;
      const { arrangement } = standsApart(picture.source) ? sheet.snapshot : outcome;
      this.basis.drawing = drawing;
      sheet.edit({ type: 'arrange', arrangement, picture: { ...picture, drawing } });
      this.audience.showDrawing(drawing, { patched: view });
    } catch (error) {
      if (error instanceof JobFailure && error.kind === 'refused') this.holder = wasHolder;
      throw error;
    }
  }
}
