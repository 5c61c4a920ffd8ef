// The state of a graph. The host keeps it as bytes that it never looks into, so a worker can be replaced at any time.
import type { Drawing } from '../model/drawing';
import type { Viewpoint } from '../model/lens';
import type { PartOverride } from '../model/parts';
import type { EdgeStyle, Style } from '../model/style';
import type { Encoded } from './encoded';

/** A graph file at one moment, and the viewpoint from which its graph is to be read. */
export interface Source extends Viewpoint {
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
}

/** What the user chose in the toolbar; absent where the file decides. */
export interface Choices extends Viewpoint {
  style?: Style;
  edges?: EdgeStyle;
  overrides?: PartOverride[];
}

/** A finished drawing, and what it was made from. */
export interface Picture {
  drawing: Encoded<Drawing>;
  source: Source;
  textDigest: string;
  /** Stands for all that asks for a fresh layout when it changes, such as the file's direction. */
  layoutKey: string;
}

/** What the next layout has to take up, apart from the text. */
export type PictureState =
  'unchanged' | 'newLens' | 'newArrangement' | 'afterEdit' | 'afterDeletion' | 'newEdges' | 'newStyle';

/** How the graph stood under one text, and what the sidecar holds for that text. */
export interface Version {
  layout: Uint8Array;
  sidecar?: Uint8Array;
}

/** All that undo restores. It is never changed in place. */
export interface Snapshot {
  readonly choices: Choices;
  /**
   * The hand arrangement, as the content of a sidecar. After typing, it is the one that the picture was made from:
   * with the text it gives the same picture again, and it never holds a name that is still being typed.
   */
  readonly arrangement?: Uint8Array;
  /** That of the picture itself, where typing has taken it beyond the sidecar. */
  readonly latest?: Uint8Array;
  /** The pictures since the last edit by hand, oldest first. A large graph keeps none. */
  readonly versions?: readonly Version[];
  readonly picture?: Picture;
  readonly pictureState: PictureState;
}

/** Lines and characters count from 0, as in VS Code. */
export type TextRange = [startLine: number, startCharacter: number, endLine: number, endCharacter: number];

export interface Replacement {
  range: TextRange;
  text: string;
}

/** The hand arrangement as the picture shows it. */
export function presentArrangement({ latest, arrangement }: Snapshot): Uint8Array | undefined {
  return latest ?? arrangement;
}
