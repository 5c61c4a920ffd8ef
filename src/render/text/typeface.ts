// From a font's name, as authors write it, to what measures and draws it.

/** Which widths measure a font. `wide` stands for Verdana and DejaVu Sans. */
export type Metrics = 'sans' | 'serif' | 'mono' | 'wide';

export interface Typeface {
  metrics: Metrics;
  /** Its mean width over that of the metrics. */
  stretch: number;
  /** Every font in `family` has these very widths. If not, text must be fitted to its room when drawn. */
  exact: boolean;
  /** A CSS font list. */
  family: string;
  bold: boolean;
  italic: boolean;
}

const SANS = "Arial, Helvetica, 'Liberation Sans', sans-serif";
const COURIER = "'Courier New', Courier, 'Liberation Mono', monospace";
const FALLBACKS: Record<Metrics, string> = {
  sans: SANS,
  serif: "'Times New Roman', Times, 'Liberation Serif', serif",
  mono: "Menlo, 'DejaVu Sans Mono', 'Liberation Mono', 'Courier New', monospace",
  wide: `Verdana, 'DejaVu Sans', ${SANS}`,
};

const EXACT: [RegExp, Metrics][] = [
  [/^(helvetica|arial(mt)?|sans(serif)?|liberationsans|freesans|nimbussansl?|arimo|dialog|)$/, 'sans'],
  [/^(times(new)?|serif|liberationserif|freeserif|nimbus|tinos|symbol)$/, 'serif'],
  [/^(courier(new)?|mono(spaced?)?|liberationmono|freemono|dialoginput|menlo|dejavusansmono)$/, 'mono'],
];

/** The first that matches counts. Stretches are ratios of the widths of English text. */
const SIMILAR: [RegExp, Metrics, stretch: number][] = [
  [/consolas/, 'mono', 0.916],
  [/inconsolata|ubuntumono/, 'mono', 0.84],
  [/mono|courier|code|consol|monaco|typewriter|fixed|terminal|^hack/, 'mono', 1],
  [/narrow|condensed/, 'sans', 0.82],
  [/verdana|dejavusans|verasans/, 'wide', 1],
  [/calibri|carlito/, 'sans', 0.94],
  [/opensans|notosans|nunito|lucida|avantgarde|^inter$/, 'sans', 1.07],
  [/sans/, 'sans', 1],
  [/bookman|dejavuserif|veraserif/, 'serif', 1.2],
  [/georgia|palatino|century|cambria|antiqua/, 'serif', 1.09],
  [/chancery/, 'serif', 0.92],
  [/serif|times|garamond|baskerville|mincho|song/, 'serif', 1],
];

/** PostScript names that no system uses for the family. */
const INSTALLED_AS = new Map([
  ['palatino', "Palatino, 'Palatino Linotype', P052"],
  ['bookman', "'Bookman Old Style', 'URW Bookman'"],
  ['avantgarde', "'Century Gothic', 'URW Gothic'"],
  ['newcenturyschlbk', "'Century Schoolbook', C059"],
  ['zapfchancery', "'Apple Chancery', 'Monotype Corsiva', Z003"],
  ['helveticanarrow', "'Arial Narrow', 'Liberation Sans Narrow'"],
]);

const STYLE_WORDS =
  /[-\s:]+((semi|demi|extra)?bold|demi|italic|oblique|roman|regular|medium|light|book)+\b/gi;
const MAX_REMEMBERED = 1000;
const remembered = new Map<string, Typeface>();

export function typefaceOf(name: string = ''): Typeface {
  let typeface = remembered.get(name);
  if (!typeface) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(name, (typeface = identify(name)));
  }
  return typeface;
}

function identify(list: string): Typeface {
  const names = list.slice(0, 300).split(',');
  const styles = names[0].match(STYLE_WORDS)?.join('') ?? '';
  const style = { bold: /bold|demi/i.test(styles), italic: /italic|oblique/i.test(styles) };
  const families = names.map(familyName);
  const key = keyOf(families[0]);
  const exact = EXACT.find(([pattern]) => pattern.test(key))?.[1];
  if (exact) {
    const family = key.startsWith('courier') ? COURIER : FALLBACKS[exact];
    return { ...style, metrics: exact, stretch: 1, exact: true, family };
  }
  const resembles = (name: string): (typeof SIMILAR)[number] | undefined =>
    SIMILAR.find(([pattern]) => pattern.test(keyOf(name)));
  const [, metrics, stretch] = families.map(resembles).find(Boolean) ?? [undefined, 'sans', 1];
  const own = INSTALLED_AS.get(key) ?? quotedList(families);
  return { ...style, metrics, stretch, exact: false, family: `${own}, ${FALLBACKS[metrics]}` };
}

/** Keeps only characters that mean nothing to CSS. */
function familyName(name: string): string {
  return name
    .replace(STYLE_WORDS, '')
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .trim();
}

function keyOf(family: string): string {
  return family.toLowerCase().replace(/[ _-]/g, '');
}

function quotedList(families: string[]): string {
  return families
    .filter((family) => family && !/^(sans-serif|serif|monospace)$/i.test(family))
    .map((family) => `'${family}'`)
    .join(', ');
}
