import { alphaOf, opaque } from '../../render/contrast';
import type { TextMark } from '../../render/marks';
import { decorationsOf, placeRuns, type FontRun } from '../fonts/runs';
import type { Typesetter } from '../fonts/typesetter';
import { OUTSIDE_STANDARD_FONTS, standardFontFor } from './standard-fonts';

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
    for (const { top, height } of decorationsOf(mark)) pdf.rect(run.x, top, run.width, height).fill();
  }
}

function inStandardFont({ text }: FontRun, typesetter: Typesetter): FontRun {
  typesetter.reportMissing(text.match(OUTSIDE_STANDARD_FONTS)?.join('') ?? '');
  return { text: text.replace(OUTSIDE_STANDARD_FONTS, '?') };
}
