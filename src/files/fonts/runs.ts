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

const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Hebrew}\p{sc=Arabic}]/u;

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
  const ordered = RIGHT_TO_LEFT.test(mark.text) ? runs.toReversed() : runs;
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
