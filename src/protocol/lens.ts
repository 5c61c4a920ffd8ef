// The messages and jobs for focus, folding, styling by attribute and the threshold.
import type { Drawing } from '../model/drawing';
import type { EdgeAttributeFacts, Lens, NodeAttributeFacts, Tally, Threshold } from '../model/lens';
import type { Revision } from '../model/revision';
import type { Encoded } from './encoded';
import type { Snapshot } from './snapshot';

/** Each part that is named is replaced, or with `null` removed. */
export type LensChange = { [Part in keyof Lens]?: Lens[Part] | null };

/** Without `groups`, it is for all of them. */
export interface FoldRequest {
  groups?: string[];
  folded: boolean;
}

export type LensToHost =
  | { type: 'chooseLens'; change: LensChange }
  /** Shows a threshold without choosing it. One without a threshold, or `chooseLens`, ends the slide. */
  | { type: 'slideThreshold'; threshold?: Threshold }
  | ({ type: 'fold' } & FoldRequest);

export const LENS_COMMANDS = [
  'focus',
  'clearFocus',
  'foldAll',
  'unfoldAll',
  'styleByAttribute',
  'showThreshold',
] as const;
export type LensCommand = (typeof LENS_COMMANDS)[number];

/** What the controls need to know of the graph. It stays small however large that is. */
export interface LensFacts {
  directed: boolean;
  nodeAttributes: NodeAttributeFacts[];
  edgeAttributes: EdgeAttributeFacts[];
  all: Tally;
  /** What the threshold leaves. */
  remaining: Tally;
  /** The one in force, and the one that the file names. */
  threshold?: Threshold;
  fileThreshold?: Threshold;
}

export interface LensJobs {
  /** Gives the hand arrangement with the folds, or where the groups are not the file's, the lens's folds. */
  fold(input: {
    snapshot: Snapshot;
    request: FoldRequest;
    /** In a focus, the picture of the whole graph as the user last saw it. */
    unfocused?: Encoded<Drawing>;
  }): Folding | undefined;
  /** How the snapshot's picture differs under another threshold, with every node left in its place. */
  slideThreshold(input: { snapshot: Snapshot; threshold: Threshold }): Slid | undefined;
}

export type Folding =
  | { kind: 'lens'; folded?: string[] }
  | {
      kind: 'arrangement';
      arrangement?: Uint8Array;
      /** The picture with nothing folded, where there is no arrangement left to bring it back. */
      drawing?: Encoded<Drawing>;
    };

export interface Slid {
  revision: Encoded<Revision>;
  remaining: Tally;
}
