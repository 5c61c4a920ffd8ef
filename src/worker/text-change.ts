// Changes of the text that can be undone and redone, even after other parts of it were typed over.
import { createHash } from 'node:crypto';
import { RefusedEdit } from '../model/edit';
import { SourceText, type TextEdit } from '../model/source';
import type { Replacement } from '../protocol/snapshot';
import type { Hunk, TextChange } from '../protocol/worker';
import { textRange } from './text-range';

const CONTEXT = 48;
/** How much text before and after a hunk has to match, strictest first. */
const CONTEXTS = [CONTEXT, 12].flatMap((size) => [
  [size, size],
  [size, 0],
  [0, size],
]);

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64');
}

export function recordChange(
  text: string,
  edits: readonly TextEdit[],
): { undo: TextChange; redo: TextChange } {
  const pieces: string[] = [];
  const inverse: TextEdit[] = [];
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  let [copied, growth] = [0, 0];
  for (const { start, end, text: inserted } of sorted) {
    pieces.push(text.slice(copied, start), inserted);
    inverse.push({
      start: start + growth,
      end: start + growth + inserted.length,
      text: text.slice(start, end),
    });
    copied = end;
    growth += inserted.length - (end - start);
  }
  const result = pieces.join('') + text.slice(copied);
  return {
    redo: { hunks: sorted.map((edit) => hunkOf(text, edit)), resultDigest: digestOf(result) },
    undo: { hunks: inverse.map((edit) => hunkOf(result, edit)), resultDigest: digestOf(text) },
  };
}

function hunkOf(text: string, { start, end, text: inserted }: TextEdit): Hunk {
  const before = text.slice(Math.max(0, start - CONTEXT), start);
  return { start, before, removed: text.slice(start, end), inserted, after: text.slice(end, end + CONTEXT) };
}

export function locateChange(text: string, change: TextChange): Replacement[] {
  if (digestOf(text) === change.resultDigest) return [];
  const source = new SourceText(text);
  let [reached, shift] = [0, 0];
  return change.hunks.map((hunk) => {
    const start = findHunk(text, hunk, hunk.start + shift);
    if (start === undefined || start < reached)
      throw new RefusedEdit('That part of the text has changed since. Use Undo in the text editor.');
    [reached, shift] = [start + hunk.removed.length, start - hunk.start];
    return { range: textRange(source, { start, end: reached }), text: hunk.inserted };
  });
}

function findHunk(text: string, { before, removed, after }: Hunk, expected: number): number | undefined {
  if (expected >= before.length && text.startsWith(before + removed + after, expected - before.length))
    return expected;
  for (const [leading, trailing] of CONTEXTS) {
    const lead = before.slice(Math.max(0, before.length - leading));
    const pattern = lead + removed + after.slice(0, trailing);
    const found = text.indexOf(pattern);
    if (found >= 0 && !text.includes(pattern, found + 1)) return found + lead.length;
  }
  return undefined;
}
