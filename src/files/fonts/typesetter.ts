// Chooses the installed fonts that draw a picture's text.
import type { Mark, TextMark } from '../../render/marks';
import type { Layer } from '../../render/scene';
import { visualPieces } from '../../render/text/bidi';
import { InstalledFonts, type Face } from './installed';
import type { FontRun } from './runs';

const GENERIC = new Map([
  ['sans-serif', ['Arimo', 'Nimbus Sans', 'FreeSans', 'Noto Sans', 'DejaVu Sans']],
  ['serif', ['Tinos', 'Nimbus Roman', 'FreeSerif', 'Noto Serif', 'DejaVu Serif']],
  ['monospace', ['Cousine', 'Nimbus Mono PS', 'FreeMono', 'Noto Sans Mono']],
]);
/** These all stand in for each other so well that nobody needs telling. */
const COMMON = /^(Arial|Times New Roman|Menlo|Courier New)$/;
/** Joiners and selectors have no look of their own, and many fonts lack them. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const MOST_EXAMPLES = 8;
/** Noto has a font of its own for each of these. */
const NOTO_SCRIPTS = `Arabic Armenian Bengali Devanagari Ethiopic Georgian Gujarati Gurmukhi Hebrew Kannada Khmer Lao
  Malayalam Myanmar Oriya Sinhala Tamil Telugu Thai`;
const SCRIPTS: [RegExp, string][] = [
  [/\p{Extended_Pictographic}|\p{Regional_Indicator}/u, 'Noto Emoji'],
  [/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u, 'Noto Sans CJK'],
  [/[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u, 'Liberation Sans'],
  ...NOTO_SCRIPTS.split(/\s+/).map((name): [RegExp, string] => [
    new RegExp(`\\p{sc=${name}}`, 'u'),
    `Noto Sans ${name}`,
  ]),
];

function textsOf(marks: readonly Mark[]): TextMark[] {
  return marks.flatMap((mark) =>
    mark.kind === 'group' ? textsOf(mark.marks) : mark.kind === 'text' ? mark : [],
  );
}

export class Typesetter {
  private readonly installed: InstalledFonts;
  private readonly chosen = new Map<string, Face | undefined>();
  private readonly fallbacks: Face[];
  private readonly substitutes = new Map<string, string>();
  private readonly missing = new Set<string>();

  constructor(layers: readonly Layer[], folders: readonly string[]) {
    this.installed = new InstalledFonts(folders);
    const lacking = new Set<number>();
    for (const mark of layers.flatMap((layer) => textsOf(layer.marks))) {
      const face = this.faceFor(mark);
      for (const character of mark.text) {
        if (!has(face, character) && !INVISIBLE.test(character)) lacking.add(character.codePointAt(0) ?? 0);
      }
    }
    this.fallbacks = this.installed.facesCovering(lacking);
  }

  /** The face nearest in style of the first installed family in the mark's list. */
  faceFor({ family, bold = false, italic = false }: TextMark): Face | undefined {
    const key = `${family} ${bold} ${italic}`;
    if (!this.chosen.has(key)) {
      const names = family.split(', ').flatMap((name) => GENERIC.get(name) ?? name.replaceAll("'", ''));
      const name = names.find((candidate) => this.installed.facesOf(candidate).length > 0);
      const mismatch = (face: Face): number =>
        2 * Number(face.bold !== bold) + Number(face.italic !== italic);
      this.chosen.set(
        key,
        name ? this.installed.facesOf(name).toSorted((a, b) => mismatch(a) - mismatch(b))[0] : undefined,
      );
      if (name && name !== names[0] && !COMMON.test(names[0])) this.substitutes.set(names[0], name);
    }
    return this.chosen.get(key);
  }

  /** From left to right. */
  runsOf(mark: TextMark): FontRun[] {
    const { bold = false, italic = false } = mark;
    const inStyle = (face: Face): Face[] =>
      bold || italic
        ? this.installed
            .facesOf(face.family)
            .filter((other) => other.bold === bold && other.italic === italic)
        : [];
    const faces = [this.faceFor(mark), ...this.fallbacks.flatMap((face) => [...inStyle(face), face])];
    return visualPieces(mark.text, mark.rightToLeft ?? false).flatMap(({ text, rightToLeft }) => {
      const runs = this.byFace(text, faces);
      return rightToLeft ? runs.reverse() : runs;
    });
  }

  private byFace(text: string, faces: readonly (Face | undefined)[]): FontRun[] {
    const runs: FontRun[] = [];
    for (const character of text) {
      const last = runs.at(-1);
      // Spaces and accents stay with the letters before them, so that a phrase is shaped as a whole.
      const follows = /[\s\p{M}\p{Cf}]/u.test(character) && has(last?.face, character);
      if (!follows && INVISIBLE.test(character)) continue;
      const face = follows ? last?.face : faces.find((candidate) => has(candidate, character));
      if (last && last.face === face) last.text += character;
      else runs.push({ text: character, face });
    }
    return runs;
  }

  /** Notes text that could not be drawn, for the warnings. */
  reportMissing(text: string): void {
    for (const character of text) if (/\S/.test(character)) this.missing.add(character);
  }

  warnings(): string[] {
    const warnings = [...this.substitutes].map(
      ([asked, used]) => `The font "${asked}" is not installed; "${used}" was used.`,
    );
    const byFont = new Map<string, string[]>();
    for (const character of this.missing) {
      const font = SCRIPTS.find(([script]) => script.test(character))?.[1] ?? 'Noto Sans';
      byFont.set(font, [...(byFont.get(font) ?? []), character].slice(0, MOST_EXAMPLES));
    }
    for (const [font, examples] of byFont) {
      warnings.push(
        `No installed font can draw ${examples.join(' ')}. Install a font such as ${font}, or export SVG.`,
      );
    }
    return warnings;
  }
}

function has(face: Face | undefined, character: string): boolean {
  return face?.font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) ?? false;
}
