import type { Drawing } from '../model/drawing';
import type { Revision } from '../model/revision';
import type { Encoded, HostToView, PreviewState, Status } from '../protocol/view';

/** A webview, as far as a session needs to know it. */
export interface View {
  post(message: HostToView): void;
}

interface Seat {
  /** What the view shows when no gesture is under way. */
  drawing?: Encoded<Drawing>;
  revision?: Encoded<Revision>;
  version: number;
}

let lastVersion = 0;

/** The views of one file that are listening. It sends each of them what it lacks, and nothing twice. */
export class Audience {
  status: Status = { kind: 'working', phase: 'Reading', fraction: 0 };
  private state?: PreviewState;
  private shown?: { drawing: Encoded<Drawing>; draft: boolean; revision?: Encoded<Revision> };
  private readonly seats = new Map<View, Seat>();

  get views(): View[] {
    return [...this.seats.keys()];
  }

  /** The view's page has loaded, or loaded again, and shows nothing. */
  welcome(view: View): void {
    this.seats.set(view, { version: 0 });
    if (this.state) view.post({ type: 'state', state: this.state });
    this.sendDrawing(view);
    view.post({ type: 'status', status: this.status });
  }

  remove(view: View): void {
    this.seats.delete(view);
  }

  showState(state: PreviewState): void {
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    this.state = state;
    for (const view of this.views) view.post({ type: 'state', state });
  }

  showStatus(status: Status): void {
    if (JSON.stringify(status) === JSON.stringify(this.status)) return;
    this.status = status;
    for (const view of this.views) view.post({ type: 'status', status });
  }

  /** `patched` is a view that has reached this drawing through patches. */
  showDrawing(
    drawing: Encoded<Drawing>,
    { draft = false, patched }: { draft?: boolean; patched?: View } = {},
  ): void {
    this.shown = { drawing, draft };
    for (const [view, seat] of this.seats) {
      if (view === patched) seat.drawing = drawing;
      else if (seat.drawing !== drawing || seat.revision) this.sendDrawing(view);
    }
  }

  /** A view that has the drawing already is sent the revision alone. */
  showRevision(drawing: Encoded<Drawing>, revision: Encoded<Revision>): void {
    this.shown = { drawing, draft: false, revision };
    for (const [view, seat] of this.seats) {
      if (seat.drawing === drawing) this.sendRevision(view, drawing, revision);
      else this.sendDrawing(view);
    }
  }

  /** Also takes back the patches of a gesture that came to nothing. */
  sendDrawing(view: View): void {
    if (!this.shown || !this.seats.has(view)) return;
    const { drawing, draft, revision } = this.shown;
    const version = ++lastVersion;
    this.seats.set(view, { drawing, version });
    view.post({ type: 'drawing', version, drawing, draft });
    if (revision) this.sendRevision(view, drawing, revision);
  }

  /** Whether a message of this version was made while the view showed this drawing. */
  saw(view: View, version: number, drawing: Encoded<Drawing>): boolean {
    const seat = this.seats.get(view);
    return seat?.version === version && seat.drawing === drawing && !seat.revision;
  }

  private sendRevision(view: View, drawing: Encoded<Drawing>, revision: Encoded<Revision>): void {
    const version = ++lastVersion;
    this.seats.set(view, { drawing, revision, version });
    view.post({ type: 'revision', version, revision });
  }
}
