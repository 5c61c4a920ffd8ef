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

/** How far below the baseline each line runs, in ems. */
const DECORATIONS = { underline: 0.1, overline: -0.85, 'line-through': -0.3 };
const DECORATION_WIDTH = 0.06;

/** The top and the thickness of each line under, over or through the text. */
export function decorationsOf({ decoration, y, size }: TextMark): { top: number; height: number }[] {
  return Object.entries(DECORATIONS)
    .filter(([name]) => decoration?.includes(name))
    .map(([, drop]) => ({ top: y + drop * size, height: DECORATION_WIDTH * size }));
}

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
  const widths = runs.map((run) => ems(run) * mark.size);
  const natural = widths.reduce((sum, width) => sum + width, 0);
  const squeeze = natural > 0 && (mark.fitted || natural > mark.width + 0.5) ? mark.width / natural : 1;
  let right = mark.x - natural * squeeze * { start: 0, middle: 0.5, end: 1 }[mark.anchor];
  return runs.map((run, i) => {
    const [x, width] = [right, widths[i] * squeeze];
    right += width;
    return { ...run, x, width, squeeze };
  });
}
