// A matrix of numbers with named rows and columns, from CSV or TSV.
import { decodeText } from '../decode';
import { mention } from '../dot/messages';
import { findEdgeTable, isPlainlyEdgeList } from '../edge-list/table';
import { isMissing, looksNumeric, provenMark, readNumber, type DecimalMark } from './numbers';
import { errorAt, readSheet, type Row } from './sheet';
import { findTable, type Column, type NamedTable } from './table';

export interface Matrix extends NamedTable {
  /** Row by row, for `columns`; NaN where a value is missing. */
  values: Float64Array;
  /** The columns that hold words, and so describe the rows. They are not among `columns`. */
  textColumns: Column[];
}

const AN_EDGE_LIST =
  'This is a list of edges, not a matrix. It is a graph already: open its preview, or give it to "graphwright" alone.';

/** Throws an `InputError` if it cannot. */
export function readMatrix(bytes: Uint8Array, fileName: string): Matrix {
  const sheet = readSheet(decodeText(bytes, fileName));
  if (sheet.rows.length > 0 && isPlainlyEdgeList(findEdgeTable(sheet)))
    throw errorAt(sheet, sheet.rows[0], 0, AN_EDGE_LIST);
  const table = findTable(sheet, 'numbers');
  const textColumns = table.columns.filter((column) => holdsText(column, table.rows));
  const columns = table.columns.filter((column) => !textColumns.includes(column));
  if (columns.length === 0) throw errorAt(table.sheet, table.rows[0], 1, 'No column holds numbers.');
  checkNames(table);
  return { ...table, columns, textColumns, values: readValues({ ...table, columns }) };
}

/** Cells such as `12%` or `3 mg` are numbers that need mending, not words. */
function holdsText({ cell }: Column, rows: readonly Row[]): boolean {
  if (rows.some(({ cells }) => looksNumeric(cells[cell]))) return false;
  return rows.some(({ cells }) => !isMissing(cells[cell]) && /^\P{N}*\p{L}/u.test(cells[cell]));
}

/** Whole numbers do serve as names, of genes for one. Fractions are values where the names are lacking. */
function checkNames({ sheet, header, columns, rows, rowNames }: NamedTable): void {
  const areValues = (names: string[]): boolean =>
    names.every((name) => looksNumeric(name) || isMissing(name)) &&
    names.some((name) => looksNumeric(name) && !/^\d+$/.test(name));
  if (header.cells[0] !== '' && areValues(columns.map(({ name }) => name)))
    throw errorAt(sheet, header, 1, 'The first row must name the columns, but it holds values.');
  if (areValues(rowNames))
    throw errorAt(sheet, rows[0], 0, 'The first column must name the rows, but it holds values.');
}

function readValues(table: NamedTable): Float64Array {
  const { sheet, rows, columns } = table;
  const mark = decimalMarkOf(table);
  const values = new Float64Array(rows.length * columns.length);
  let next = 0;
  for (const row of rows) {
    for (const { cell } of columns) {
      const text = row.cells[cell];
      const value = readNumber(text, mark) ?? (isMissing(text) ? NaN : undefined);
      if (value === undefined) throw errorAt(sheet, row, cell, whyUnreadable(text, mark));
      values[next++] = value;
    }
  }
  return values;
}

function whyUnreadable(text: string, mark: DecimalMark): string {
  if (!looksNumeric(text)) return `${mention(text)} is not a number. Write NA for a missing value.`;
  const [own, other] = mark === '.' ? ['comma', 'point'] : ['point', 'comma'];
  return `${mention(text)} has a decimal ${own}, but other numbers have a decimal ${other}. Use one of them.`;
}

/** The first number that leaves no doubt decides for all. */
function decimalMarkOf({ sheet, rows, columns }: NamedTable): DecimalMark {
  let doubtful: { row: Row; cell: number } | undefined;
  for (const row of rows) {
    for (const { cell } of columns) {
      const text = row.cells[cell];
      if (!/[.,]/.test(text)) continue;
      const mark = provenMark(text);
      if (mark) return mark;
      if (text.includes(',') && looksNumeric(text)) doubtful ??= { row, cell };
    }
  }
  if (!doubtful) return '.';
  if (sheet.delimiter === ';') return ',';
  const { row, cell } = doubtful;
  const cause = `The comma in ${mention(row.cells[cell])} may mark decimals or thousands.`;
  throw errorAt(sheet, row, cell, `${cause} Write a decimal point, or leave the comma out.`);
}
