import { equal } from '../../model/equal';
import { standsApart, type Lens, type Threshold } from '../../model/lens';
import type { FoldRequest, LensChange, LensToHost } from '../../protocol/lens';
import type { Choices, Snapshot } from '../../protocol/snapshot';
import { isSameContent } from '../storage/bytes';
import type { ConnectedViews } from './connected-views';
import type { FileModel } from './file-model';
import type { GraphModel } from './graph-model';
import type { ActionKind } from './state';
import type { WorkQueue } from './work-queue';

/** What the lenses use of their session. */
interface Scheduler {
  perform(kind: ActionKind, action: (signal: AbortSignal) => unknown): Promise<void>;
  redraw(): void;
}

type View = Pick<Choices, 'clusters' | 'overrides' | 'lens'>;

/** Takes up the user's ways of looking at the graph. Unlike a style, they leave the hand arrangement as it is. */
export class Lenses {
  /** For each graph, its state before a view of its own replaced the picture of the whole graph. */
  private readonly left = new WeakMap<GraphModel, Snapshot>();
  private isSliding = false;
  /** The newest threshold that is still to be shown. */
  private waiting?: Threshold;

  constructor(
    private readonly session: Scheduler,
    private readonly model: FileModel,
    private readonly views: ConnectedViews,
    private readonly queue: WorkQueue,
  ) {}

  async receive(message: LensToHost): Promise<void> {
    if (message.type === 'fold') return this.fold(message);
    if (message.type === 'slideThreshold')
      return message.threshold ? this.slide(message.threshold) : this.endSlide();
    this.stopSliding();
    return this.session.perform('choice', () =>
      this.look(viewAfter(this.model.graph.snapshot.choices, message.change)),
    );
  }

  chooseView(view: Pick<Choices, 'clusters' | 'overrides'>): Promise<void> {
    return this.session.perform('choice', () => {
      const { lens, clusters } = this.model.graph.snapshot.choices;
      const isOtherKind = 'clusters' in view && view.clusters?.kind !== clusters?.kind;
      const color = view.clusters?.kind === 'color' ? null : undefined;
      this.look({ ...view, lens: isOtherKind ? changed(lens, { folded: null, color }) : lens });
    });
  }

  /** Brings back the picture of the threshold that was chosen. */
  endSlide(): void {
    if (this.stopSliding()) this.session.redraw();
  }

  private stopSliding(): boolean {
    const wasSliding = this.isSliding;
    [this.isSliding, this.waiting] = [false, undefined];
    return wasSliding;
  }

  private look(view: View): void {
    const { graph } = this.model;
    const before = graph.snapshot;
    const choices = { ...before.choices, ...view };
    if (JSON.stringify(choices) === JSON.stringify(before.choices)) return;
    if (before.picture && before.pictureState === 'unchanged' && !standsApart(before.picture.source))
      this.left.set(graph, before);
    const returns = standsApart(before.choices) && !standsApart(choices);
    const picture = (returns && this.pictureLeft(graph)) || before.picture;
    graph.edit({ type: 'chooseView', choices, picture });
    if (!standsApart(choices)) this.left.delete(graph);
  }

  /** The picture of the whole graph, unless it has been arranged or styled anew since. */
  private pictureLeft(graph: GraphModel): Snapshot['picture'] {
    const [then, now] = [this.left.get(graph), graph.snapshot];
    const holds =
      then &&
      isSameContent(then.arrangement, now.arrangement) &&
      then.choices.style === now.choices.style &&
      then.choices.edges === now.choices.edges;
    return holds ? then.picture : undefined;
  }

  private fold({ groups, folded }: FoldRequest): Promise<void> {
    return this.session.perform('graphEdit', async (signal) => {
      const { graph } = this.model;
      const { snapshot } = graph;
      const input = { snapshot, request: { groups, folded }, unfocused: this.pictureLeft(graph)?.drawing };
      const folding = await this.model.worker.run('fold', input, { signal });
      if (!folding || !snapshot.picture) return;
      if (folding.kind === 'lens')
        return this.look({ lens: changed(snapshot.choices.lens, { folded: folding.folded ?? null }) });
      const { arrangement, drawing } = folding;
      if (!drawing) return graph.edit({ type: 'fold', arrangement });
      const { source } = snapshot.picture;
      const picture = { ...snapshot.picture, drawing, source: { ...source, lens: snapshot.choices.lens } };
      graph.edit({ type: 'fold', arrangement, picture });
    });
  }

  /** One frame is worked out at a time, and the newest wins. */
  private async slide(threshold: Threshold): Promise<void> {
    const isQueued = this.waiting !== undefined;
    [this.isSliding, this.waiting] = [true, threshold];
    this.queue.cancelLayout();
    if (!isQueued) await this.queue.add((signal) => this.showSlide(signal));
  }

  private async showSlide(signal: AbortSignal): Promise<void> {
    const { model, views } = this;
    const [threshold, { snapshot }] = [this.waiting, model.graph];
    this.waiting = undefined;
    if (!threshold || !snapshot.picture) return;
    const slid = await model.worker.run('slideThreshold', { snapshot, threshold }, { signal });
    if (!slid) return;
    model.lensFacts &&= { ...model.lensFacts, threshold, remaining: slid.remaining };
    views.showState(model.state);
    views.showRevision(snapshot.picture.drawing, slid.revision);
  }
}

/** Colours by attribute replace those by cluster, and other groups start unfolded. */
function viewAfter({ lens, clusters }: Choices, change: LensChange): View {
  const isRegrouped = change.group !== undefined && !equal(change.group ?? undefined, lens?.group);
  return {
    clusters: change.color && clusters?.kind === 'color' ? undefined : clusters,
    lens: changed(lens, isRegrouped ? { ...change, folded: null } : change),
  };
}

function changed(lens: Lens | undefined, change: LensChange): Lens | undefined {
  const given = Object.entries(change).filter(([, part]) => part !== undefined);
  const parts = Object.entries({ ...lens, ...Object.fromEntries(given) }).filter(([, part]) => part !== null);
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}
