// Numbers as spreadsheets and statistics programs of many countries write them.

export type DecimalMark = '.' | ',';

/** A logarithm of zero is no measurement either, so infinities count as missing. */
const MISSING =
  /^(?:|n\/?a|n\.[ad]\.?|nd|<na>|[-+−]?nan|[-+−]?inf(?:inity)?|null|none|missing|\\n|[-–—−]+|[?.]|#n\/a|#nv|#[\w/]+[!?])$/i;
/** Nearly all cells are of this form, which is quick to read. */
const PLAIN: Record<DecimalMark, RegExp> = { '.': /^-?\d+(?:\.\d+)?$/, ',': /^-?\d+(?:,\d+)?$/ };
const FORMS: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ',': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};
const GROUPING: Record<DecimalMark, RegExp> = { '.': /[,\s'’]/g, ',': /[.\s'’]/g };

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function looksNumeric(cell: string): boolean {
  return (readNumber(cell, '.') ?? readNumber(cell, ',')) !== undefined;
}

/** The cell's value if `mark` is the decimal mark, with thousands grouped by any other sign. */
export function readNumber(cell: string, mark: DecimalMark): number | undefined {
  const text = PLAIN[mark].test(cell) ? cell.replace(',', '.') : plainly(cell, mark);
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}

/** The decimal mark that the cell has beyond doubt, as 0,125 and 1,5 do but 1,250 does not. */
export function provenMark(cell: string): DecimalMark | undefined {
  const [point, comma] = [readNumber(cell, '.'), readNumber(cell, ',')];
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? ',' : '.';
}

function plainly(cell: string, mark: DecimalMark): string | undefined {
  const text = cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–‐‑]/g, '-')
    .replace(/^\((.*)\)$/, '-$1');
  return FORMS[mark].test(text) ? text.replace(GROUPING[mark], '').replace(',', '.') : undefined;
}
