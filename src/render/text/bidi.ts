// The Unicode bidirectional algorithm (UAX #9). Each line is a paragraph, whose first letter gives its direction.
import bidiFactory, { type Bidi } from 'bidi-js';
import type { SourceRange } from '../../model/source';

/** A part of a line that runs one way. */
export interface DirectionalRun extends SourceRange {
  rightToLeft: boolean;
}

/** The blocks of the right-to-left scripts, and the controls that start such text. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** The library takes each half of a surrogate pair for a Latin letter, so it is given characters of the same class. */
const STAND_INS: Record<string, string> = {
  L: 'a',
  R: '\u05d0',
  AL: '\u0627',
  EN: '0',
  AN: '\u0660',
  NSM: '\u0300',
};
/** Letters that are shaped together, with their marks and joiners; or else one character with what clings to it. */
const WORD = new RegExp(
  `(?:(?=\\p{L})${RIGHT_TO_LEFT.source}[\\p{M}\\u200c\\u200d]*)+|\\p{RI}{2}|[^](?:\\p{M}|\\p{EMod}|\\u200d[^]?)*`,
  'gu',
);
const AROUND_RIGHT_TO_LEFT = new RegExp(`(${RIGHT_TO_LEFT.source})`, 'u');

let library: Bidi | undefined;

function bidi(): Bidi {
  return (library ??= bidiFactory());
}

function inBasicPlane(text: string): string {
  return text.replace(/[\u{10000}-\u{10ffff}]/gu, (pair) =>
    (STAND_INS[bidi().getBidiCharTypeName(pair)] ?? '!').repeat(2),
  );
}

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

export function startsRightToLeft(line: string): boolean {
  return hasRightToLeft(line) && bidi().getEmbeddingLevels(inBasicPlane(line)).paragraphs[0].level === 1;
}

/** From left to right. A run also ends at each offset in `breaks`. */
export function directionalRuns(
  line: string,
  rightToLeft: boolean,
  breaks: ReadonlySet<number> = new Set(),
): DirectionalRun[] {
  const text = inBasicPlane(line);
  const embedding = bidi().getEmbeddingLevels(text, rightToLeft ? 'rtl' : 'ltr');
  const runs: DirectionalRun[] = [];
  for (const at of bidi().getReorderedIndices(text, embedding)) {
    const [last, isOdd] = [runs.at(-1), embedding.levels[at] % 2 === 1];
    const joint = isOdd ? at + 1 : at;
    if (last?.rightToLeft !== isOdd || joint !== (isOdd ? last.start : last.end) || breaks.has(joint))
      runs.push({ start: at, end: at + 1, rightToLeft: isOdd });
    else if (isOdd) last.start = at;
    else last.end = at + 1;
  }
  return runs;
}

/**
 * The line from left to right, in pieces that a shaper gets right without knowing their context. Shapers go by the
 * script, so only whole right-to-left words are left for them to turn round, and never Arabic digits.
 */
export function visualPieces(line: string, rightToLeft: boolean): { text: string; rightToLeft: boolean }[] {
  if (!rightToLeft && !hasRightToLeft(line)) return [{ text: line, rightToLeft }];
  return directionalRuns(line, rightToLeft).flatMap((run) => {
    const text = line.slice(run.start, run.end);
    const pieces = run.rightToLeft
      ? (text.match(WORD) ?? []).reverse().map(mirrored)
      : text.split(AROUND_RIGHT_TO_LEFT).filter(Boolean);
    return pieces.map((piece) => ({ text: piece, rightToLeft: run.rightToLeft }));
  });
}

function mirrored(piece: string): string {
  return (bidi().getMirroredCharacter(piece[0]) ?? piece[0]) + piece.slice(1);
}
