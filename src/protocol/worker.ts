// The messages between the extension host and a worker thread.
// The host keeps all lasting state as bytes that it never looks into, so a worker can be replaced at any time.
import type { Drawing, Patch } from '../model/drawing';
import type { ArrangeEdit, Gesture, NormaliseOrdering, SourceEdit } from '../model/edit';
import type { Point } from '../model/geometry';
import type { Lens } from '../model/lens';
import type { ClusterView, PartOverride } from '../model/parts';
import type { Revision } from '../model/revision';
import type { Sketch } from '../model/sketch';
import type { Problem } from '../model/source';
import type { EdgeStyle, Style } from '../model/style';
import type { ExploreJobs } from './explore';
import type { ExportJobs } from './export';
import type { InsightsJobs } from './insights';
import type { LanguageJobs } from './language';
import type { LensFacts, LensJobs } from './lens';
import type { Encoded } from './view';

/** A graph file at one moment. */
export interface Source {
  fileName: string;
  graphIndex: number;
  /** In shared memory, so that posting them copies nothing. */
  bytes: Uint8Array;
  /** The bytes are an editor's text as UTF-8, whatever the text declares. */
  typed: boolean;
  /** Its images and its constraints file are looked for from this path, and loaded only from within `roots`. */
  path: string;
  roots: string[];
  /** Changes whenever the constraints file does. */
  companionStamp: string;
  /** The graph is to be read as this view shows it. */
  clusters?: ClusterView;
  lens?: Lens;
}

/** What the user chose in the toolbar; absent where the file decides. */
export interface Choices {
  style?: Style;
  edges?: EdgeStyle;
  clusters?: ClusterView;
  overrides?: PartOverride[];
  lens?: Lens;
}

/** How the user wants components packed. An aspect ratio here comes before the panel's. */
export interface PackingSettings {
  packing?: 'rows' | 'polyomino';
  aspectRatio?: number;
  /** As it was written. */
  page?: string;
}

/** A finished drawing, and what it was made from. */
export interface Picture {
  drawing: Encoded<Drawing>;
  source: Source;
  textDigest: string;
  /** Stands for all that asks for a fresh layout when it changes, such as the file's direction. */
  layoutKey: string;
}

/** All that undo restores. It is never changed in place. */
export interface Snapshot {
  readonly choices: Choices;
  /** The hand arrangement, as the content of a sidecar. */
  readonly arrangement?: Uint8Array;
  readonly picture?: Picture;
  /** What has changed since the picture was made. */
  readonly changed?: 'arrangement' | 'deletion' | 'edges' | 'style' | 'lens';
}

/** Lines and characters count from 0, as in VS Code. */
export type TextRange = [startLine: number, startCharacter: number, endLine: number, endCharacter: number];

export interface Diagnosis extends Pick<Problem, 'severity' | 'message'> {
  range: TextRange;
}

export interface Replacement {
  range: TextRange;
  text: string;
}

/** One replacement, with the text round it by which it is found again after other changes. */
export interface Hunk {
  start: number;
  before: string;
  removed: string;
  inserted: string;
  after: string;
}

export interface TextChange {
  hunks: Hunk[];
  resultDigest: string;
}

export interface Reading {
  graphNames: string[];
  graphIndex: number;
  problems: Diagnosis[];
  lensFacts?: LensFacts;
  /** VS Code's name for the encoding of bytes that are not Unicode. */
  legacyEncoding?: string;
}

/** What an edit by hand leaves behind. */
export interface Outcome {
  drawing: Encoded<Drawing>;
  arrangement: Uint8Array;
}

export interface Drawn extends Pick<Picture, 'textDigest' | 'layoutKey'> {
  /** Absent when the snapshot's picture still holds. */
  drawing?: Encoded<Drawing>;
  arrangement?: Uint8Array;
  choices: Choices;
  /** The lens that it was drawn through, with the arrangement's folds. */
  lens?: Lens;
}

/** A sketch of a new graph, or a revision of the snapshot's picture, or neither. */
export interface Draft {
  sketch?: Encoded<Sketch>;
  revision?: Encoded<Revision>;
}

export type EditStep =
  | { type: 'gesture'; gesture: Gesture }
  | { type: 'drop' }
  | { type: 'cancelGesture' }
  | { type: 'arrange'; edit: ArrangeEdit };

/** What a worker can be asked. */
export interface Jobs
  extends ExploreJobs, ExportJobs, InsightsJobs<Source>, LanguageJobs, LensJobs<Snapshot> {
  /** Of a file that has no preview. */
  problems(input: { source: Source }): Diagnosis[];
  /** What to show of a large graph while it is drawn. The worker remembers the graph for the next job. */
  draft(input: { source: Source; snapshot: Snapshot }): Draft;
  draw(input: {
    source: Source;
    snapshot: Snapshot;
    aspectRatio?: number;
    settings?: PackingSettings;
    modelPath?: string;
  }): Drawn;
  /** Gives the reason why it cannot be used, if there is one. */
  checkSidecar(input: { bytes: Uint8Array }): string | undefined;
  startEditing(input: { picture: Picture; arrangement?: Uint8Array; ordering: NormaliseOrdering }): undefined;
  /** Sends the patch as an event. There is an outcome when the step has changed the drawing for good. */
  edit(input: EditStep): Outcome | undefined;
  editSource(input: { source: Source; snapshot: Snapshot; edit: SourceEdit; at?: Point }): {
    replacements: Replacement[];
    undo: TextChange;
    redo: TextChange;
    arrangement?: Uint8Array;
  };
  /** Gives no replacements when the text is the change's result already. */
  locateChange(input: { source: Source; change: TextChange }): Replacement[];
}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = ReturnType<Jobs[Name]>;

export type JobEvent =
  | { type: 'reading'; reading: Reading }
  | { type: 'progress'; phase: string; fraction: number }
  | { type: 'patch'; patch: Encoded<Patch> };

/** `input`: the file cannot be read; without problems, it is blank. `lost`: the worker died, or was stuck. `bug`: our code threw. */
export type FailureKind = 'input' | 'refused' | 'cancelled' | 'lost' | 'bug';

export class JobFailure extends Error {
  override readonly name: string = 'JobFailure';

  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly problems: Diagnosis[] = [],
  ) {
    super(message);
  }
}

export interface HostToWorker {
  id: number;
  name: JobName;
  input: unknown;
  /** Shared cells, indexed by `SIGNAL`: a busy worker reads no messages. */
  signals: Int32Array;
}

/** The host sets `cancelled`. The worker counts `pulse` up from 0 while it works on the job. */
export const SIGNAL = { cancelled: 0, pulse: 1 } as const;

export type WorkerToHost = { id: number } & (
  | { type: 'event'; event: JobEvent }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; kind: FailureKind; message: string; problems?: Diagnosis[]; stack?: string }
);
