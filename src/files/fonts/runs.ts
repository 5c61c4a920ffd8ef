import type { TextMark } from '../../render/marks';
import type { Face } from './installed';

/** A part of a text that one font draws. Without a face, no installed font has its characters. */
export interface FontRun {
  text: string;
  face?: Face;
}

export interface PlacedRun extends FontRun {
  /** Its left end. */
  x: number;
  width: number;
  /** Its width over that which the font would give it. */
  squeeze: number;
}

const RIGHT_TO_LEFT = /(?!\p{N})[\p{sc=Hebrew}\p{sc=Arabic}]/u;
/** A word in one script, with its marks, or what lies between words. */
const WORD = /\p{N}+|[\p{sc=Hebrew}\p{M}]+|(?:(?!\p{N})[\p{sc=Arabic}\p{M}\p{Cf}\u0640])+|[^]/gu;
const MIRRORED = new Map(['()', ')(', '[]', '][', '{}', '}{', '<>', '><'].map(([a, b]) => [a, b]));

/** Characters that no font has leave a blank. */
export function widthInEms({ text, face }: FontRun): number {
  return face ? face.font.layout(text).advanceWidth / face.font.unitsPerEm : [...text].length;
}

/** Sets the runs side by side, squeezed if together they are wider than the room that the text was given. */
export function placeRuns(
  mark: TextMark,
  runs: readonly FontRun[],
  ems: (run: FontRun) => number,
): PlacedRun[] {
  const ordered = RIGHT_TO_LEFT.test(mark.text) ? fromLeftToRight(runs) : runs;
  const widths = ordered.map((run) => ems(run) * mark.size);
  const natural = widths.reduce((sum, width) => sum + width, 0);
  const squeeze = natural > 0 && (mark.fitted || natural > mark.width + 0.5) ? mark.width / natural : 1;
  let right = mark.x - natural * squeeze * { start: 0, middle: 0.5, end: 1 }[mark.anchor];
  return ordered.map((run, i) => {
    const [x, width] = [right, widths[i] * squeeze];
    right += width;
    return { ...run, x, width, squeeze };
  });
}

/**
 * The words in the order in which they stand, on a line that itself runs left to right, as SVG's do.
 * A font shapes one word; stretches from one right-to-left word to the last before a Latin letter are turned round.
 */
function fromLeftToRight(runs: readonly FontRun[]): FontRun[] {
  const words = runs.flatMap(({ text, face }) =>
    (text.match(WORD) ?? []).map((word) => ({ text: word, face })),
  );
  for (let first = 0; first < words.length; first++) {
    if (!RIGHT_TO_LEFT.test(words[first].text)) continue;
    let last = first;
    for (let at = first + 1; at < words.length; at++) {
      if (RIGHT_TO_LEFT.test(words[at].text) || /\p{N}/u.test(words[at].text)) last = at;
      else if (/\p{L}/u.test(words[at].text)) break;
    }
    const stretch = words.slice(first, last + 1).reverse();
    stretch.forEach(({ text, face }, i) => (words[first + i] = { text: MIRRORED.get(text) ?? text, face }));
    first = last;
  }
  return words;
}
