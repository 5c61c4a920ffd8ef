// Delimited text as rows of cells that know their place.
import { dsvFormat } from 'd3-dsv';
import { SourceText, type InputError } from '../../model/source';
import { looksNumeric } from './numbers';

export interface Row {
  /** Without the white space round them. */
  cells: string[];
  /** Where each cell starts in the text, and then where the row ends. */
  offsets: Int32Array;
}

export interface Sheet {
  source: SourceText;
  delimiter: string;
  /** Those that hold anything. */
  rows: Row[];
}

/** On a tie the first wins: a comma may as well be a decimal mark or part of a name. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 60;
const DECLARATION = /^"?sep=(.)"?[\t;,]*(?:\r\n?|\n)/i;

export function readSheet(text: string): Sheet {
  const source = new SourceText(text);
  const declaration = DECLARATION.exec(text);
  const start = declaration?.[0].length ?? 0;
  // Old DOS programs end a file with Ctrl+Z.
  const body = text.slice(start, text.endsWith('\x1a') ? -1 : undefined);
  const delimiter = declaration?.[1] ?? guessDelimiter(body);
  const rows: Row[] = [];
  let offset = start;
  dsvFormat(delimiter).parseRows(`${body}\n`, (cells) => {
    const offsets = locateCells(cells, offset, delimiter, source);
    const end = offsets[cells.length];
    offset = end + (text.startsWith('\r\n', end) ? 2 : 1);
    const row = {
      cells: cells.map((cell, i) => (text[offsets[i]] === '"' ? cell.trim() : bare(cell))),
      offsets,
    };
    if (row.cells.some(Boolean)) rows.push(row);
    return null;
  });
  return { source, delimiter, rows: withoutMargin(rows) };
}

/** A cell past the row's last stands at its end. */
export function errorAt({ source }: Sheet, row: Row, cell: number, message: string): InputError {
  const start = row.offsets[Math.min(cell, row.cells.length)];
  return source.error(message, { start, end: start + (row.cells[cell]?.length ?? 0) });
}

export function lineOf({ source }: Sheet, row: Row): number {
  return source.locate(row.offsets[0]).line;
}

/** The number of cells up to the last that holds anything. */
export function filledWidth({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** The greatest of the most frequent values, and how often it occurs. */
export function mostFrequent(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [[value, count] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { value, count };
}

/** The one that cuts the first lines into the most rows of one width and the most numbers. */
function guessDelimiter(text: string): string {
  const lines = text.split(/[\r\n]+/, SAMPLE_LINES).filter((line) => !line.startsWith('#'));
  const merits = DELIMITERS.map((delimiter) => {
    const format = dsvFormat(delimiter);
    const rows = lines.flatMap((line) => (line.includes(delimiter) ? format.parseRows(line) : []));
    const numbers = rows.flatMap((cells) => cells.slice(1)).filter((cell) => looksNumeric(bare(cell)));
    return (
      mostFrequent(rows.map(({ length }) => length).filter((length) => length > 1)).count + numbers.length
    );
  });
  const best = Math.max(...merits);
  // R's write.table puts spaces between cells.
  return best > 0 ? DELIMITERS[merits.indexOf(best)] : ' ';
}

/** The parser gives no places, and takes a stray quote in silence. Laying its cells along the text makes up for both. */
function locateCells(cells: string[], start: number, delimiter: string, source: SourceText): Int32Array {
  const { text } = source;
  const offsets = new Int32Array(cells.length + 1);
  let end = start - 1;
  cells.forEach((cell, i) => {
    const at = (offsets[i] = end + 1);
    end = at + cell.length;
    if (text[at] !== '"') return;
    const written = `"${cell.replaceAll('"', '""')}"`;
    end = at + written.length;
    if (text.startsWith(written, at) && `${delimiter}\r\n\x1a`.includes(text.charAt(end))) return;
    throw source.error('This quote is not closed at the end of its cell.', { start: at, end: at + 1 });
  });
  offsets[cells.length] = end;
  return offsets;
}

/** After a space, the parser takes quotes for part of the cell. */
function bare(cell: string): string {
  const text = cell.trim();
  return text[0] === '"' && /^"[^"]*"$/.test(text) ? text.slice(1, -1).trim() : text;
}

/** A table need not start in a spreadsheet's first column. */
function withoutMargin(rows: Row[]): Row[] {
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  if (margin === 0 || rows.length < 2) return rows;
  return rows.map(({ cells, offsets }) => ({
    cells: cells.slice(margin),
    offsets: offsets.subarray(margin),
  }));
}
