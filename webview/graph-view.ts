import type { Drawing, Patch } from '../src/model/drawing';
import type { ArrangeEdit, Place, SourceEdit } from '../src/model/edit';
import type { Point } from '../src/model/geometry';
import { revised, type Revision } from '../src/model/revision';
import { drawingOfSketch } from '../src/model/sketch';
import { decode } from '../src/protocol/encoded';
import type { ClipboardRequest, HostToView, PreviewState, Status } from '../src/protocol/view';
import { Channel } from './channel';
import { post, store } from './host';
import { Camera } from './picture/camera';
import { Framing } from './picture/framing';
import { Overlay } from './picture/overlay';
import { Picture } from './picture/picture';
import { outermost } from './scene/groups';
import { isNode, type Item } from './scene/item';
import { Scene } from './scene/scene';
import { Selection } from './scene/selection';
import { Signal } from './signal';
import { currentTheme } from './theme';

type PictureKind = 'sketch' | 'revision' | 'drawing';

/** What the host has told this view, and the parts that show it. */
export class GraphView {
  readonly scene = new Scene();
  readonly selection = new Selection();
  readonly channel = new Channel(post);
  readonly camera: Camera;
  readonly picture: Picture;
  readonly overlay: Overlay;
  readonly framing: Framing;
  /** The state, the status, the drawing or the selection is different. */
  readonly changed = new Signal();
  /** An edit was not made, for this reason. */
  readonly refused = new Signal<string>();
  state: PreviewState | undefined;
  status: Status = { kind: 'working', phase: 'Reading', fraction: 0 };
  version = 0;
  /** The gesture that the user is in the middle of. */
  gesture: { cancel(): void } | undefined;
  private draft = true;
  /** What the revision on screen is a revision of. */
  private revisedDrawing: Drawing | undefined;
  private unshown: PictureKind | undefined;
  private awaitedNode: string | undefined;
  /** What waits for the drawing that an edit of the text leads to. */
  private readonly awaitingRedraw: ((added: readonly Item[]) => void)[] = [];

  constructor(readonly stage: HTMLElement) {
    this.camera = new Camera(stage);
    this.picture = new Picture(stage, this.scene, this.camera, currentTheme());
    this.overlay = new Overlay(stage, this);
    this.framing = new Framing(stage, this.scene, this.camera);
    this.refused.listen(() => this.endAwaiting([]));
    this.selection.changed.listen(() => this.changed.emit());
    this.changed.listen(() => this.picture.requestFrame());
    this.picture.drawn.listen(() => {
      const working = this.status.kind === 'working' || (this.status.kind === 'ready' && this.draft);
      stage.ariaBusy = String(working || this.channel.busy || this.picture.busy);
      this.markShown();
    });
  }

  get editable(): boolean {
    return !this.draft;
  }

  receive(message: Exclude<HostToView, { type: 'command' | 'clipboardImage' | 'explore' | 'select' }>): void {
    if (message.type === 'sketch' && message.version === this.version) return;
    if (message.type === 'state') this.setState(message.state);
    else if (message.type === 'status') this.status = message.status;
    else if (message.type === 'refused') this.refused.emit(message.reason);
    else if (message.type === 'drawing') this.setDrawing(decode(message.drawing), message.version, 'drawing');
    else if (message.type === 'sketch')
      this.setDrawing(drawingOfSketch(decode(message.sketch)), message.version, 'sketch');
    else if (message.type === 'revision') this.revise(decode(message.revision), message.version);
    else if (message.type === 'patch') this.answer(message.version, message.patch && decode(message.patch));
    this.changed.emit();
  }

  arrange(edit: ArrangeEdit): void {
    this.gesture?.cancel();
    this.channel.enqueue({ type: 'arrange', version: this.version, edit });
    this.picture.requestFrame();
  }

  editSource(edit: SourceEdit, at?: Point, places?: Place[]): void {
    this.gesture?.cancel();
    if (edit.kind === 'addNode') this.awaitedNode = edit.id;
    this.channel.enqueue({ type: 'editSource', version: this.version, edit, at, places });
    if (edit.kind === 'group' || edit.kind === 'reverse' || edit.kind === 'reconnect')
      this.selectWhatIsAdded();
  }

  useClipboard(request: ClipboardRequest): void {
    this.gesture?.cancel();
    this.channel.enqueue(request);
    if (request.type !== 'copy') this.selectWhatIsAdded();
  }

  /** Calls back with what the next drawing or draft adds, or with nothing after a refusal. */
  onceRedrawn(callback: (added: readonly Item[]) => void): void {
    this.awaitingRedraw.push(callback);
  }

  /** An edge with other ends may have another id, and so counts as added. */
  private selectWhatIsAdded(): void {
    this.onceRedrawn((added) => {
      const nodes = added.filter(isNode);
      if (added.length > 0) this.selection.set(nodes.length > 0 ? outermost(this.scene, nodes) : added);
    });
  }

  private endAwaiting(added: readonly Item[]): void {
    for (const callback of this.awaitingRedraw.splice(0)) callback(added);
  }

  private setState(state: PreviewState): void {
    const before = this.state;
    this.state = state;
    store({ uri: state.uri });
    if (before && before.graphIndex !== state.graphIndex) this.framing.fitNextDrawing();
  }

  private revise(revision: Revision, version: number): void {
    const base = this.revisedDrawing ?? this.scene.snapshot();
    if (base) this.setDrawing(revised(base, revision), version, 'revision', base);
  }

  private setDrawing(drawing: Drawing, version: number, kind: PictureKind, base?: Drawing): void {
    this.gesture?.cancel();
    this.version = version;
    this.draft = kind !== 'drawing';
    this.revisedDrawing = base;
    this.unshown = kind;
    const before = this.scene.bounds;
    const changes = this.scene.replace(drawing);
    this.picture.show(changes, 'drawing');
    this.framing.drawingArrived(before, kind === 'sketch');
    const added = this.awaitedNode === undefined ? undefined : this.scene.nodes.get(this.awaitedNode);
    if (added) this.awaitedNode = undefined;
    this.selection.set(added ? [added] : this.selection.items.filter((item) => this.scene.has(item)));
    this.endAwaiting(changes.added);
  }

  /** For the profiler, and for `npm run bench:waits`. */
  private markShown(): void {
    if (!this.unshown || !this.picture.isCurrent) return;
    performance.clearMarks(this.unshown);
    performance.mark(this.unshown);
    this.unshown = undefined;
  }

  private answer(version: number, patch: Patch | undefined): void {
    if (patch && version === this.version) {
      this.picture.show(this.scene.patch(patch), this.gesture ? 'gesture' : 'edit');
    }
    this.channel.answered();
  }
}
