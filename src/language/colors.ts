// The colours that a text names, and the ways to write another in their place.
import cssColors from 'color-name';
import { BREWER_SCHEMES, parseColor } from '../formats/color';
import { spell } from '../formats/dot/quote';
import { X11_COLORS, X11_SHADES } from '../formats/x11-colors';
import type { Color } from '../model/label';
import type { SourceRange } from '../model/source';
import { insideOf, piecesIn, settingOf, wordAt, type Structure, type TextSpan, type Word } from './structure';

export const MAX_SWATCHES = 2000;
const MAX_SCHEME_SIZE = 12;
const COLOR_ATTRIBUTE = /^(?:bg|fill|font|labelfont|pen)?color$/;
/** In `red;0.3:blue`, each colour without its share. */
const LIST_ITEM = /(?:^|:)\s*([^:;\s](?:[^:;]*[^:;\s])?)/dg;
const TAG = /(<[a-z][^<>]*)/dgi;
const COLOR_IN_TAG = /\s(?:bg)?color\s*=\s*(?:"([^"]*)"|'([^']*)')/dgi;

export interface Swatch<Range = SourceRange> {
  range: Range;
  color: Color;
}

export function takesColor(attribute: string): boolean {
  return COLOR_ATTRIBUTE.test(attribute);
}

export function schemeNames(): string[] {
  return ['x11', 'svg', ...BREWER_SCHEMES.keys()];
}

/** The numbers of a Brewer scheme, or else names, the plain ones first. */
export function colorNames(scheme: string): string[] {
  const numbers = counted(MAX_SCHEME_SIZE, 1).filter((number) => parseColor(number, scheme));
  if (numbers.length > 0) return numbers;
  const css = [...Object.keys(cssColors), 'transparent'];
  if (scheme.toLowerCase() === 'svg') return css;
  const shades = Object.keys(X11_SHADES).flatMap((name) => counted(4, 1).map((shade) => name + shade));
  const greys = counted(101, 0).map((level) => `gray${level}`);
  return [...new Set([...css, ...Object.keys(X11_COLORS), ...shades, ...greys])];
}

function counted(length: number, first: number): string[] {
  return Array.from({ length }, (_, index) => String(first + index));
}

export function swatchesOf({ graphs, text }: Structure): Swatch[] {
  const swatches: Swatch[] = [];
  for (const { words } of graphs) {
    const nodeSchemes = new Map<string, string>();
    let inherited: string | undefined;
    for (const word of words) {
      if (word.role === 'node' && word.statement?.element === 'node') {
        const own = settingOf(word.statement, 'colorscheme')?.text;
        if (own !== undefined) nodeSchemes.set(word.text, own);
        inherited = nodeSchemes.get(word.text);
      }
      if (word.role !== 'value' || !word.statement) continue;
      const isOfNode = word.statement.element === 'node' && !word.statement.isDefaults;
      const scheme = (isOfNode ? inherited : undefined) ?? word.statement.scheme;
      for (const piece of colorPieces(text, word)) {
        const color = parseColor(piece.text, scheme);
        if (color && swatches.push({ range: piece, color }) >= MAX_SWATCHES) return swatches;
      }
    }
  }
  return swatches;
}

/** A colour that is a whole value has the range of the value, quotes and all, as the next may need them. */
function colorPieces(text: string, word: Word): TextSpan[] {
  const inside = insideOf(word);
  if (word.isOpen) return [];
  if (takesColor(word.owner?.text ?? '')) {
    if (!/[:;]/.test(word.text)) return [word];
    return inside.end - inside.start === word.text.length ? [...piecesIn(text, inside, LIST_ITEM)] : [];
  }
  if (word.form !== 'html') return [];
  return [...piecesIn(text, inside, TAG)]
    .flatMap((tag) => [...piecesIn(text, tag, COLOR_IN_TAG)])
    .flatMap((list) => [...piecesIn(text, list, LIST_ITEM)]);
}

/** What may replace a swatch's range to give this colour. The notation that stands there comes first. */
export function spellingsOf(structure: Structure, range: SourceRange, color: Color): string[] {
  const word = wordAt(structure, range.start);
  const written = structure.text.slice(range.start, range.end).replace(/^["<]|[">]$/g, '');
  const isHsv = /^[\d.]+[\s,]/.test(written);
  const scheme = word?.statement?.scheme ?? '';
  const [, prefix = '', ownScheme] = /^(\/([^/]+)\/)/.exec(written) ?? [];
  const name = colorNames(ownScheme ?? scheme).find((each) => parseColor(prefix + each, scheme) === color);
  const numeric = isHsv ? [hsvOf(color), color] : [color, hsvOf(color)];
  const spellings = name === undefined ? numeric : [...numeric, prefix + name];
  return word?.start === range.start ? spellings.map(spell) : spellings;
}

function hsvOf(color: Color): string {
  const [red, green, blue, ...alpha] = (color.match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16) / 255);
  const value = Math.max(red, green, blue);
  const chroma = value - Math.min(red, green, blue);
  const [base, rise] =
    value === red ? [6, green - blue] : value === green ? [2, blue - red] : [4, red - green];
  const hue = chroma === 0 ? 0 : ((base + rise / chroma) % 6) / 6;
  return [hue, value === 0 ? 0 : chroma / value, value, ...alpha].map((part) => part.toFixed(3)).join(' ');
}
