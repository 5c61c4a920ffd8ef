// The jobs for work with git: comparing versions, and writing and merging sidecars.
import type { Source } from './snapshot';

/** Without a source, the file did not exist in that version. */
export interface ComparedFile {
  name: string;
  source?: Source;
  sidecar?: Uint8Array;
}

export interface GitJobs {
  /** Gives the viewer's page. */
  drawChanges(input: { old: ComparedFile; now: ComparedFile }): Uint8Array;
  /** The paths at which the graph's images may lie, as from its folder. */
  imagePaths(input: { source: Source }): string[];
  /** The content of a sidecar that holds the arrangement, and differs little from `file`. */
  updateSidecar(input: { file: Uint8Array; arrangement: Uint8Array }): Uint8Array;
  /** `stages` are git's own copies. Nothing, if the file has no conflict markers or a side cannot be read. */
  resolveConflict(input: {
    file: Uint8Array;
    stages: Partial<Record<'base' | 'ours' | 'theirs', Uint8Array>>;
  }): Record<Resolution, Uint8Array> | undefined;
}

export type Resolution = 'merge' | 'ours' | 'theirs';
