import type { Metrics } from './typeface';
import table from './widths.json';

type FaceName = keyof typeof table.faces;

const TABLE_SIZE = table.ranges[table.ranges.length - 1][1] + 1;
const MONO_WIDTH = 0.602;
/** The widest of the common emoji fonts, Segoe UI Emoji, needs 1.37 em. */
const EMOJI_WIDTH = 1.38;
const ZERO_WIDTH_JOINER = 0x200d;
const EMOJI_SELECTOR = 0xfe0f;

const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\p{Emoji_Modifier}\u1160-\u11ff]/u;
const EMOJI = /[\p{Emoji_Presentation}\u{1f000}-\u{1faff}]/u;
const FLAG_HALF = /\p{Regional_Indicator}/u;
const HALF_WIDTH = /[\uff61-\uffdc]/u;
const EAST_ASIAN = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7af\uf900-\ufaff\ufe30-\uff60\u{20000}-\u{3ffff}]/u;
const NARROW_SCRIPT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}\p{sc=Lao}]/u;
const BOX_DRAWING = /[\u2500-\u259f]/u;
const LONG_ARROW = /[\u27f5-\u27ff]/u;

const decoded = new Map<FaceName, Uint16Array>();

/** Widths by code point, in thousandths of an em; 0 where the table has none. */
function widthsOf(face: FaceName): Uint16Array {
  let widths = decoded.get(face);
  if (widths) return widths;
  decoded.set(face, (widths = new Uint16Array(TABLE_SIZE)));
  let at = 0;
  for (const [first, last] of table.ranges) {
    for (let code = first; code <= last; code++, at += 2) {
      widths[code] = parseInt(table.faces[face].slice(at, at + 2), 36);
    }
  }
  return widths;
}

function faceName(metrics: Metrics, bold: boolean, italic: boolean): FaceName {
  if (metrics === 'serif') return `serif${bold ? 'Bold' : ''}${italic ? 'Italic' : ''}`;
  return `${metrics === 'wide' ? 'wide' : 'sans'}${bold ? 'Bold' : ''}`;
}

/** The width of a line in ems. It errs on the wide side for characters outside the tables. */
export function textWidth(text: string, metrics: Metrics, bold: boolean, italic: boolean): number {
  const widths = widthsOf(faceName(metrics, bold, italic));
  let total = 0;
  let last = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) ?? 0;
    if (code > 0xffff) i++;
    if (code < TABLE_SIZE && widths[code] > 0) last = metrics === 'mono' ? MONO_WIDTH : widths[code] / 1000;
    else if (code === EMOJI_SELECTOR) last = Math.max(0, EMOJI_WIDTH - last);
    else if (code === ZERO_WIDTH_JOINER) last = 0;
    else last = estimate(String.fromCodePoint(code), widths, metrics === 'mono');
    total += last;
  }
  return total;
}

/** A joined emoji counts as all its parts, since a font that lacks the joined glyph draws them all. */
function estimate(character: string, widths: Uint16Array, mono: boolean): number {
  if (NO_WIDTH.test(character)) return 0;
  if (FLAG_HALF.test(character)) return 0.75;
  if (EMOJI.test(character)) return EMOJI_WIDTH;
  if (HALF_WIDTH.test(character)) return 0.5;
  if (EAST_ASIAN.test(character)) return 1;
  if (LONG_ARROW.test(character)) return 1.45;
  if (BOX_DRAWING.test(character)) return mono ? MONO_WIDTH : 0.77;
  const base = widths[character.normalize('NFD').charCodeAt(0)];
  if (base > 0) return mono ? MONO_WIDTH : base / 1000 + 0.03;
  if (NARROW_SCRIPT.test(character)) return 0.68;
  return /[\p{Ll}\p{Lm}\p{No}\p{Mc}]/u.test(character) ? 0.72 : 1;
}
