import type { Drawing } from '../../model/drawing';
import type { Revision } from '../../model/revision';
import type { Sketch } from '../../model/sketch';
import type { Encoded } from '../../protocol/encoded';
import { PIECE_BYTES } from '../../protocol/pieces';
import type { HostToView, PreviewState, Status } from '../../protocol/view';

/** A webview, as far as a session needs to know it. */
export interface View {
  post(message: HostToView): void;
}

interface ViewState {
  /** What the view shows when no gesture is under way. */
  drawing?: Encoded<Drawing>;
  revision?: Encoded<Revision>;
  version: number;
}

let lastVersion = 0;

/** The views of one file that are listening. It sends each of them what it lacks, and nothing twice. */
export class ConnectedViews {
  status: Status = { kind: 'working', phase: 'Reading', fraction: 0 };
  private state?: PreviewState;
  private shown?:
    Extract<HostToView, { type: 'sketch' }> | { drawing: Encoded<Drawing>; revision?: Encoded<Revision> };
  private readonly loading = new Set<View>();
  private readonly connected = new Map<View, ViewState>();

  get all(): View[] {
    return [...this.connected.keys()];
  }

  /** The view's page is loading. */
  expect(view: View): void {
    this.loading.add(view);
  }

  /** The view's page has loaded, or loaded again. */
  connect(view: View): void {
    this.loading.delete(view);
    this.connected.set(view, { version: 0 });
    if (this.state) view.post({ type: 'state', state: this.state });
    this.sendDrawing(view);
    view.post({ type: 'status', status: this.status });
  }

  remove(view: View): void {
    this.loading.delete(view);
    this.connected.delete(view);
  }

  showState(state: PreviewState): void {
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    this.state = state;
    for (const view of this.all) view.post({ type: 'state', state });
  }

  showStatus(status: Status): void {
    if (JSON.stringify(status) === JSON.stringify(this.status)) return;
    this.status = status;
    for (const view of this.all) view.post({ type: 'status', status });
  }

  /** `patched` is a view that has reached this drawing through patches. */
  showDrawing(drawing: Encoded<Drawing>, { patched }: { patched?: View } = {}): void {
    this.shown = { drawing };
    for (const [view, sent] of this.connected) {
      if (view === patched) sent.drawing = drawing;
      else if (sent.drawing !== drawing || sent.revision) this.sendDrawing(view);
    }
  }

  showSketch(sketch: Encoded<Sketch>): void {
    const message = { type: 'sketch', version: ++lastVersion, sketch } as const;
    this.shown = message;
    for (const view of this.all) this.sendDrawing(view);
    // VS Code keeps this for a page that is loading, but does not promise to, so it is sent again on connecting.
    if (sketch.length <= PIECE_BYTES) for (const view of this.loading) view.post(message);
  }

  /** A view that has the drawing already is sent the revision alone. */
  showRevision(drawing: Encoded<Drawing>, revision: Encoded<Revision>): void {
    this.shown = { drawing, revision };
    for (const [view, sent] of this.connected) {
      if (sent.drawing === drawing) this.sendRevision(view, drawing, revision);
      else this.sendDrawing(view);
    }
  }

  /** Also takes back the patches of a gesture that came to nothing. */
  sendDrawing(view: View): void {
    if (!this.shown || !this.connected.has(view)) return;
    if ('sketch' in this.shown) {
      this.connected.set(view, { version: this.shown.version });
      return view.post(this.shown);
    }
    const version = ++lastVersion;
    const { drawing, revision } = this.shown;
    this.connected.set(view, { drawing, version });
    view.post({ type: 'drawing', version, drawing });
    if (revision) this.sendRevision(view, drawing, revision);
  }

  /** Whether a message of this version was made while the view showed this drawing. */
  saw(view: View, version: number, drawing: Encoded<Drawing>): boolean {
    const sent = this.connected.get(view);
    return sent?.version === version && sent.drawing === drawing && !sent.revision;
  }

  private sendRevision(view: View, drawing: Encoded<Drawing>, revision: Encoded<Revision>): void {
    const version = ++lastVersion;
    this.connected.set(view, { drawing, revision, version });
    view.post({ type: 'revision', version, revision });
  }
}
