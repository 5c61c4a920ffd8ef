// Tables as CSV that a spreadsheet neither runs nor rewrites.
import type { Cell } from '../../analysis/network/table';

const MONTH = '(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|o[ck]t|nov|de[cz]|mai|mär|mrz)\\p{L}{0,6}';
const AT_RISK = [
  // Formulas and error values; and the guard itself, so that taking one off is always right.
  /^[\t\r\n']|^\s*[=+\-@＝＋－＠−]|^#[\w/]+[!?]?$/,
  // Numbers, amounts, times and dates in figures
  /^[\s(\p{Sc}.,]*\d[\d\s.,:/%()'+\-\p{Sc}eT]*(?:[ap]m?|z)?\s*$/iu,
  new RegExp(`^\\s*(?:${MONTH}[\\s./-]*\\d[\\d\\s,./-]*|\\d+[\\s./-]*${MONTH}[\\d\\s,./-]*)$`, 'iu'),
  /^\s*(?:true|false)\s*$/i,
];

/**
 * Text is quoted and numbers are not. Unless `verbatim`, text at risk gets an apostrophe in front, and a byte-order
 * mark tells Excel of anything beyond ASCII.
 */
export function toCsv(rows: readonly (readonly Cell[])[], verbatim: boolean = false): string {
  const text = rows.map((row) => `${row.map((cell) => spellCell(cell, verbatim)).join(',')}\r\n`).join('');
  return !verbatim && /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

function spellCell(cell: Cell, verbatim: boolean): string {
  if (typeof cell !== 'string') return `${cell ?? ''}`;
  const guard = !verbatim && AT_RISK.some((pattern) => pattern.test(cell)) ? "'" : '';
  return `"${guard}${cell.replaceAll('"', '""')}"`;
}
