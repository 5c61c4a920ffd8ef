import type { Uri } from 'vscode';
import type { LensFacts } from '../protocol/lens';
import type { Choices, Source } from '../protocol/snapshot';
import type { PreviewState } from '../protocol/view';
import { nameOf } from './disk';
import type { Engine } from './engine';
import { GraphFile } from './graph-file';
import type { Services } from './services';
import { Sheet } from './sheet';
import { SidecarStore } from './sidecar-store';

/** What is remembered of a file from one preview to the next. */
interface Remembered extends Choices {
  graphIndex?: number;
}

/** One file: the state of each graph that was looked at, and which of them is shown. */
export class Binder {
  file: GraphFile;
  graphIndex: number;
  graphNames: string[] = [];
  lensFacts?: LensFacts;
  private readonly sheets = new Map<number, Sheet>();

  constructor(
    private uri: Uri,
    readonly engine: Engine,
    private readonly services: Services,
  ) {
    this.file = new GraphFile(uri);
    this.graphIndex = this.remembered.graphIndex ?? 0;
  }

  get sheet(): Sheet {
    const { style, edges, clusters, overrides, graphIndex = 0 } = this.remembered;
    // A lens names nodes and attributes, which another graph need not have.
    const lens = graphIndex === this.graphIndex ? this.remembered.lens : undefined;
    const sheet =
      this.sheets.get(this.graphIndex) ??
      new Sheet(this.storeFor(this.graphIndex), { style, edges, clusters, overrides, lens });
    this.sheets.set(this.graphIndex, sheet);
    return sheet;
  }

  get state(): PreviewState {
    const { uri, graphNames, graphIndex } = this;
    const { snapshot, history, store } = this.sheet;
    return {
      uri: uri.toString(),
      fileName: nameOf(uri),
      ...snapshot.choices,
      lensFacts: this.lensFacts,
      graphNames,
      graphIndex,
      arranged: snapshot.arrangement !== undefined,
      canUndo: history.next('undo') !== undefined,
      canRedo: history.next('redo') !== undefined,
      notice: store.notice,
    };
  }

  read(): Promise<Source> {
    return this.file.read(this.graphIndex);
  }

  async chooseGraph(index: number): Promise<void> {
    const left = this.sheet;
    this.graphIndex = index;
    left.leaveFor(this.sheet);
    await this.sheet.load();
  }

  async save(): Promise<void> {
    await this.sheet.save();
    const now = JSON.stringify({ ...this.sheet.snapshot.choices, graphIndex: this.graphIndex || undefined });
    if (now !== JSON.stringify(this.remembered)) this.remember(now === '{}' ? undefined : JSON.parse(now));
  }

  async moveTo(uri: Uri): Promise<void> {
    const { remembered } = this;
    this.remember(undefined);
    this.uri = uri;
    this.remember(remembered);
    for (const [graphIndex, sheet] of this.sheets) await sheet.moveTo(this.storeFor(graphIndex));
  }

  /** The next untitled document gets the same name, and must not get this one's arrangement. */
  async forget(): Promise<void> {
    for (const sheet of this.sheets.values()) await sheet.store.discardStash();
    this.sheets.clear();
    this.graphIndex = 0;
    this.remember(undefined);
  }

  private get remembered(): Remembered {
    return this.services.memory.get(`choices ${this.uri.toString()}`, {});
  }

  private remember(remembered: Remembered | undefined): void {
    void this.services.memory.update(`choices ${this.uri.toString()}`, remembered);
  }

  private storeFor(graphIndex: number): SidecarStore {
    return new SidecarStore(this.uri, graphIndex, this.services.stashFolder, this.engine);
  }
}
