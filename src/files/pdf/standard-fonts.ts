// The fonts that every PDF reader has, for a machine with none installed. They hold Western European letters only.
import * as pdfkit from 'pdfkit';
import Courier from 'pdfkit/standard-fonts/Courier';
import CourierBold from 'pdfkit/standard-fonts/CourierBold';
import CourierBoldOblique from 'pdfkit/standard-fonts/CourierBoldOblique';
import CourierOblique from 'pdfkit/standard-fonts/CourierOblique';
import Helvetica from 'pdfkit/standard-fonts/Helvetica';
import HelveticaBold from 'pdfkit/standard-fonts/HelveticaBold';
import HelveticaBoldOblique from 'pdfkit/standard-fonts/HelveticaBoldOblique';
import HelveticaOblique from 'pdfkit/standard-fonts/HelveticaOblique';
import TimesBold from 'pdfkit/standard-fonts/TimesBold';
import TimesBoldItalic from 'pdfkit/standard-fonts/TimesBoldItalic';
import TimesItalic from 'pdfkit/standard-fonts/TimesItalic';
import TimesRoman from 'pdfkit/standard-fonts/TimesRoman';
import type { TextMark } from '../../render/marks';

interface Metrics {
  name: string;
}

/** Regular, bold, italic and bold italic. */
const SANS = [Helvetica, HelveticaBold, HelveticaOblique, HelveticaBoldOblique] as Metrics[];
const SERIF = [TimesRoman, TimesBold, TimesItalic, TimesBoldItalic] as Metrics[];
const MONO = [Courier, CourierBold, CourierOblique, CourierBoldOblique] as Metrics[];

export const OUTSIDE_STANDARD_FONTS = /[^ -~\u00a0-\u00ff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/gu;

/** Left alone, pdfkit reads these from its package, which a bundle does not have. */
export function registerStandardFonts(): void {
  const { registerStdFonts } = pdfkit as unknown as { registerStdFonts(...fonts: Metrics[]): void };
  registerStdFonts(...SANS, ...SERIF, ...MONO);
}

export function standardFontFor({ family, bold, italic }: TextMark): string {
  const faces = family.endsWith('monospace') ? MONO : family.endsWith(' serif') ? SERIF : SANS;
  return faces[(bold ? 1 : 0) + (italic ? 2 : 0)].name;
}
