import type { Uri } from 'vscode';
import type { LensFacts } from '../../protocol/lens';
import type { Choices, Source } from '../../protocol/snapshot';
import type { PreviewState } from '../../protocol/view';
import type { Services } from '../services';
import { nameOf } from '../storage/disk';
import { GraphFile } from '../storage/graph-file';
import { RevisionFiles } from '../storage/revision-files';
import { SidecarStore } from '../storage/sidecar-store';
import type { WorkerClient } from '../worker-client';
import { GraphModel } from './graph-model';

/** What is remembered of a file from one preview to the next. */
interface Remembered extends Choices {
  graphIndex?: number;
}

/** One file: the state of each graph that was looked at, and which of them is shown. */
export class FileModel {
  file: GraphFile;
  graphIndex: number;
  graphNames: string[] = [];
  lensFacts?: LensFacts;
  editFacts?: PreviewState['editFacts'];
  readonly revisionFiles: RevisionFiles;
  private readonly graphs = new Map<number, GraphModel>();

  constructor(
    private uri: Uri,
    readonly worker: WorkerClient,
    private readonly services: Services,
  ) {
    this.file = new GraphFile(uri);
    this.revisionFiles = new RevisionFiles(worker);
    this.graphIndex = this.remembered.graphIndex ?? 0;
  }

  get graph(): GraphModel {
    const { style, edges, clusters, overrides, graphIndex = 0 } = this.remembered;
    // A lens names nodes and attributes, which another graph need not have.
    const lens = graphIndex === this.graphIndex ? this.remembered.lens : undefined;
    const graph =
      this.graphs.get(this.graphIndex) ??
      new GraphModel(this.storeFor(this.graphIndex), { style, edges, clusters, overrides, lens });
    this.graphs.set(this.graphIndex, graph);
    return graph;
  }

  get state(): PreviewState {
    const { uri, graphNames, graphIndex } = this;
    const { snapshot, history, store } = this.graph;
    return {
      uri: uri.toString(),
      fileName: nameOf(uri),
      ...snapshot.choices,
      lensFacts: this.lensFacts,
      editFacts: this.editFacts,
      graphNames,
      graphIndex,
      arranged: snapshot.arrangement !== undefined,
      canUndo: history.next('undo') !== undefined,
      canRedo: history.next('redo') !== undefined,
      notice: store.notice,
      hasConflict: store.hasConflict || undefined,
    };
  }

  async read(): Promise<Source> {
    return this.revisionFiles.place(await this.file.read(this.graphIndex), this.file.uri);
  }

  async chooseGraph(index: number): Promise<void> {
    const left = this.graph;
    this.graphIndex = index;
    left.leaveFor(this.graph);
    await this.graph.load();
  }

  async save(): Promise<void> {
    await this.graph.save();
    const now = JSON.stringify({ ...this.graph.snapshot.choices, graphIndex: this.graphIndex || undefined });
    if (now !== JSON.stringify(this.remembered)) this.remember(now === '{}' ? undefined : JSON.parse(now));
  }

  async moveTo(uri: Uri): Promise<void> {
    const { remembered } = this;
    this.remember(undefined);
    this.uri = uri;
    this.remember(remembered);
    for (const [graphIndex, graph] of this.graphs) await graph.moveTo(this.storeFor(graphIndex));
  }

  /** The next untitled document gets the same name, and must not get this one's arrangement. */
  async forget(): Promise<void> {
    for (const graph of this.graphs.values()) await graph.store.discardStash();
    this.graphs.clear();
    this.graphIndex = 0;
    this.remember(undefined);
  }

  private get remembered(): Remembered {
    return this.services.workspaceState.get(`choices ${this.uri.toString()}`, {});
  }

  private remember(remembered: Remembered | undefined): void {
    void this.services.workspaceState.update(`choices ${this.uri.toString()}`, remembered);
  }

  private storeFor(graphIndex: number): SidecarStore {
    return new SidecarStore(this.uri, graphIndex, this.services.stashFolder, this.worker);
  }
}
