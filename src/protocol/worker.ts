// The messages between the extension host and a worker thread.
import type { Drawing, Patch } from '../model/drawing';
import type { ArrangeEdit, EditFacts, Gesture, NormaliseOrdering, PlacedEdit } from '../model/edit';
import type { Lens } from '../model/lens';
import type { Revision } from '../model/revision';
import type { Sketch } from '../model/sketch';
import type { Problem } from '../model/source';
import type { Encoded } from './encoded';
import type { ExploreJobs } from './explore';
import type { ExportJobs } from './export';
import type { GitJobs } from './git';
import type { InsightsJobs } from './insights';
import type { LanguageJobs } from './language';
import type { LensFacts, LensJobs } from './lens';
import type { CodeBlock, CodeBlockPicture } from './markdown';
import type { Choices, Picture, Replacement, Snapshot, Source, TextRange } from './snapshot';

/** How the user wants components packed. An aspect ratio here comes before the panel's. */
export interface PackingSettings {
  packing?: 'rows' | 'polyomino';
  aspectRatio?: number;
  /** As it was written. */
  page?: string;
}

export interface Diagnosis extends Pick<Problem, 'severity' | 'message'> {
  range: TextRange;
  fix?: { title: string; edits: FixEdit[] };
}

export interface FixEdit {
  range: TextRange;
  text: string;
  was: string;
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
  editFacts?: EditFacts;
  /** VS Code's name for the encoding of bytes that are not Unicode. */
  legacyEncoding?: string;
}

/** What an edit by hand leaves behind. */
export interface Outcome {
  drawing: Encoded<Drawing>;
  arrangement: Uint8Array;
}

export interface Drawn
  extends Pick<Picture, 'textDigest' | 'layoutKey'>, Pick<Snapshot, 'latest' | 'versions'> {
  /** A change of the text has moved nodes far. */
  isUpheaval?: boolean;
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
export interface Jobs extends ExploreJobs, ExportJobs, GitJobs, InsightsJobs, LanguageJobs, LensJobs {
  drawCodeBlock(input: CodeBlock): CodeBlockPicture;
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
  editSource(input: { source: Source; snapshot: Snapshot } & PlacedEdit): {
    replacements: Replacement[];
    undo: TextChange;
    redo: TextChange;
    arrangement?: Uint8Array;
  };
  /** The text for the clipboard. */
  copySource(input: { source: Source; nodes: string[] }): string;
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

/** The host sets `cancelled`. The worker counts `heartbeat` up from 0 while it works on the job. */
export const SIGNAL = { cancelled: 0, heartbeat: 1 } as const;

export type WorkerToHost = { id: number } & (
  | { type: 'event'; event: JobEvent }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; kind: FailureKind; message: string; problems?: Diagnosis[]; stack?: string }
);
