// What a preview asks about the elements of its graph. The answers are in the file, not in the drawing.
import type { SourceRange } from '../model/source';
import type { Encoded } from './encoded';
import type { Source } from './snapshot';

/** A node, a group or an edge. */
export interface ElementId {
  kind: 'node' | 'edge';
  id: string;
}

export interface Details {
  /** The data comes before the looks. Long values are cut. */
  attributes: [name: string, value: string][];
  /** How many more there are. */
  omitted: number;
}

export interface Matches {
  nodes: string[];
  edges: string[];
  /** There were more than can be sent. */
  isCut: boolean;
}

/** What a place in the text speaks of. */
export interface Mentioned {
  elements: ElementId[];
  /** The groups round them, innermost first. One of these stands for them while it is folded. */
  groups: string[];
}

export type Question = { kind: 'describe'; element: ElementId } | { kind: 'search'; query: string };

export interface Answers {
  describe: Details;
  search: Matches;
}

/** `auto` shows it while the drawing does not fit in the panel. */
export type MinimapMode = 'auto' | 'on' | 'off';

export type ExploreRequest =
  /** The first request of a page, and again when it shows another graph of the file. */
  | { kind: 'follow'; graphIndex: number }
  | { kind: 'ask'; serial: number; question: Question }
  /** Marks them in the text editors that are in sight, and scrolls to the last. */
  | { kind: 'mark'; elements: ElementId[] }
  | { kind: 'goToSource'; element: ElementId }
  | { kind: 'rememberMinimap'; mode: MinimapMode };

export type ExploreNews =
  /** Every question gets one. It is empty if the file cannot be read, or a later question of its kind has come. */
  | { kind: 'answer'; serial: number; answer?: Encoded<Answers[Question['kind']]> }
  | { kind: 'cursor'; mentioned: Mentioned; reveal: boolean }
  | { kind: 'minimap'; mode: MinimapMode };

export interface ExploredText {
  source: Source;
  /** Changes whenever the source does, so that the worker need not look at the bytes. */
  stamp: string;
  /** An earlier source, for when this one has an error and the worker remembers none. */
  fallback?: Source;
}

/** Offsets are into the text as it is now, even if it has an error. */
export interface ExploreJobs {
  answerQuestion(input: { text: ExploredText; question: Question }): Encoded<Answers[Question['kind']]>;
  /** Leaves out those whose place is not known. */
  locateElements(input: { text: ExploredText; elements: ElementId[] }): SourceRange[];
  findMentioned(input: { text: ExploredText; offset: number }): Mentioned;
}
