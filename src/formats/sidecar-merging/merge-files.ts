import { someOf } from '../../analysis/network/wording';
import { readSidecar, updateSidecar } from '../sidecar';
import { mergeArrangements, type Sides } from './merge';

export function contestNote(contested: readonly string[]): string {
  return `Both sides moved ${someOf(contested)}. Only one side's place is kept.`;
}

/** Throws an `InputError` if a side cannot be read. An empty base stands for none, as git passes it. */
export function mergeSidecars({ base, ours, theirs }: Sides<string>): { text: string; contested: string[] } {
  const sides = {
    base: base?.trim() ? readSidecar(base) : undefined,
    ours: readSidecar(ours),
    theirs: readSidecar(theirs),
  };
  if (ours === base) return { text: theirs, contested: [] };
  if (theirs === base || theirs === ours) return { text: ours, contested: [] };
  const { arrangement, contested } = mergeArrangements(sides);
  return { text: updateSidecar(ours, arrangement), contested };
}
