// Plays the host's part for the worker's jobs, as far as lenses need it.
import { transition, type StateEvent } from '../../src/extension/session/state';
import { exportDrawing } from '../../src/files/export';
import type { Drawing } from '../../src/model/drawing';
import type { ArrangeEdit, Gesture, SourceEdit } from '../../src/model/edit';
import { standsApart, type Lens, type Threshold } from '../../src/model/lens';
import { revised } from '../../src/model/revision';
import { decode } from '../../src/protocol/encoded';
import type { ExportFormat } from '../../src/protocol/export';
import type { LensFacts } from '../../src/protocol/lens';
import { presentArrangement, type Snapshot, type Source } from '../../src/protocol/snapshot';
import type { EditStep, JobEvent, JobInput, JobName, JobOutput } from '../../src/protocol/worker';
import { createJobs } from '../../src/worker/jobs';
import { Reader } from '../../src/worker/reader';

export class LensHost {
  snapshot: Snapshot = { choices: {}, pictureState: 'unchanged' };
  facts!: LensFacts;
  private readonly jobs = createJobs();

  constructor(
    public text: string,
    private readonly fileName = 'g.dot',
  ) {}

  get drawing(): Drawing {
    return decode(this.snapshot.picture!.drawing);
  }

  get sidecar(): string | undefined {
    return this.snapshot.arrangement && new TextDecoder().decode(this.snapshot.arrangement);
  }

  private get source(): Source {
    const [bytes, { fileName }] = [new TextEncoder().encode(this.text), this];
    return { fileName, graphIndex: 0, bytes, typed: true, path: fileName, roots: [], companionStamp: '' };
  }

  draw(change: Partial<Snapshot> = {}): Drawing {
    const snapshot = (this.snapshot = { ...this.snapshot, ...change });
    const source = { ...this.source, lens: snapshot.choices.lens };
    const { drawing, choices, arrangement, latest, versions, lens, ...keys } = this.run('draw', {
      source,
      snapshot,
    });
    if (drawing)
      this.snapshot = {
        pictureState: 'unchanged',
        choices,
        arrangement,
        latest,
        versions,
        picture: { ...keys, drawing, source: { ...source, lens } },
      };
    return this.drawing;
  }

  after(event: StateEvent): Drawing {
    return this.draw(transition({ snapshot: this.snapshot, sidecar: 'clean' }, event).snapshot);
  }

  look(lens?: Lens): Drawing {
    return this.draw({ choices: { ...this.snapshot.choices, lens }, pictureState: 'newLens' });
  }

  type(old: string, text: string): Drawing {
    this.text = this.text.replace(old, text);
    return this.draw();
  }

  /** Another preview of the same file and sidecar. */
  reopened(): LensHost {
    const host = new LensHost(this.text, this.fileName);
    host.draw({ arrangement: this.snapshot.arrangement, pictureState: 'newArrangement' });
    return host;
  }

  fold(folded: boolean, ...groups: string[]): Drawing {
    const { snapshot } = this;
    const folding = this.run('fold', {
      snapshot,
      request: { folded, groups: groups.length > 0 ? groups : undefined },
    });
    if (!folding) return this.drawing;
    if (folding.kind === 'lens') return this.look({ ...snapshot.choices.lens, folded: folding.folded });
    const { arrangement, drawing } = folding;
    if (!drawing) return this.after({ type: 'fold', arrangement });
    const source = { ...snapshot.picture!.source, lens: snapshot.choices.lens };
    return this.after({ type: 'fold', arrangement, picture: { ...snapshot.picture!, drawing, source } });
  }

  slide(threshold: Threshold): Drawing {
    return revised(
      this.drawing,
      decode(this.run('slideThreshold', { snapshot: this.snapshot, threshold })!.revision),
    );
  }

  drag(node: string, dx: number, dy: number): Drawing {
    return this.gesture({ kind: 'move', nodes: [node], dx, dy });
  }

  gesture(gesture: Gesture): Drawing {
    return this.perform({ type: 'gesture', gesture }, { type: 'drop' });
  }

  arrange(edit: ArrangeEdit): Drawing {
    return this.perform({ type: 'arrange', edit });
  }

  /** Makes the edit in the text, and draws that. */
  edit(edit: SourceEdit): Drawing {
    const { snapshot, source } = this;
    const { redo, arrangement = presentArrangement(snapshot) } = this.run('editSource', {
      source,
      snapshot,
      edit,
      at: { x: -80, y: 5 },
    });
    const lines = this.text.split('\n');
    const offset = (line: number, column: number) =>
      lines.slice(0, line).reduce((sum, text) => sum + text.length + 1, column);
    for (const { range, text } of this.run('locateChange', { source, change: redo }).toReversed())
      this.text =
        this.text.slice(0, offset(range[0], range[1])) + text + this.text.slice(offset(range[2], range[3]));
    return this.after({ type: 'editText', arrangement, isDeletion: edit.kind === 'delete' });
  }

  async exported(format: ExportFormat): Promise<Uint8Array> {
    const { graph } = new Reader().read(this.snapshot.picture!.source);
    return (await exportDrawing(format, graph, this.drawing)).bytes;
  }

  private perform(...steps: EditStep[]): Drawing {
    const [{ picture, choices }, arrangement] = [this.snapshot, presentArrangement(this.snapshot)];
    this.run('startEditing', { picture: picture!, arrangement, ordering: 'obstacle' });
    const outcome = steps.map((step) => this.run('edit', step)).at(-1);
    if (!outcome) return this.drawing;
    const kept = standsApart(picture!.source) ? arrangement : outcome.arrangement;
    this.snapshot = {
      pictureState: 'unchanged',
      choices,
      arrangement: kept,
      picture: { ...picture!, drawing: outcome.drawing },
    };
    return this.drawing;
  }

  private run<Name extends JobName>(name: Name, input: JobInput<Name>): JobOutput<Name> {
    const send = (event: JobEvent) =>
      void (event.type === 'reading' && (this.facts = event.reading.lensFacts!));
    return this.jobs[name](input, { send, progress: () => undefined }) as JobOutput<Name>;
  }
}
