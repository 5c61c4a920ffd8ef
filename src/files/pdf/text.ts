import { alphaOf, opaque } from '../../render/contrast';
import type { TextMark } from '../../render/marks';
import { placeRuns, type FontRun } from '../fonts/runs';
import type { Typesetter } from '../fonts/typesetter';
import { OUTSIDE_STANDARD_FONTS, standardFontFor } from './standard-fonts';

/** How far below the baseline each line runs, in ems. */
const DECORATIONS = { underline: 0.1, overline: -0.85, 'line-through': -0.3 };
const DECORATION_WIDTH = 0.06;

/** Text stays text, in subsets of the installed fonts. */
export function drawText(pdf: PDFKit.PDFDocument, mark: TextMark, typesetter: Typesetter): void {
  const useFont = ({ face }: FontRun): PDFKit.PDFDocument =>
    // pdfkit takes an opened font as it takes a file.
    pdf.font(face ? (face.font as unknown as Buffer) : standardFontFor(mark)).fontSize(mark.size);
  const runs = typesetter.runsOf(mark).map((run) => (run.face ? run : inStandardFont(run, typesetter)));
  pdf.fillColor(opaque(mark.color), alphaOf(mark.color));
  for (const run of placeRuns(mark, runs, (run) => useFont(run).widthOfString(run.text) / mark.size)) {
    pdf.save().transform(run.squeeze, 0, 0, 1, run.x, mark.y);
    useFont(run).text(run.text, 0, 0, { lineBreak: false, baseline: 'alphabetic' }).restore();
    for (const [name, drop] of Object.entries(DECORATIONS)) {
      if (!mark.decoration?.includes(name)) continue;
      pdf.rect(run.x, mark.y + drop * mark.size, run.width, DECORATION_WIDTH * mark.size).fill();
    }
  }
}

function inStandardFont({ text }: FontRun, typesetter: Typesetter): FontRun {
  typesetter.reportMissing(text.match(OUTSIDE_STANDARD_FONTS)?.join('') ?? '');
  return { text: text.replace(OUTSIDE_STANDARD_FONTS, '?') };
}
