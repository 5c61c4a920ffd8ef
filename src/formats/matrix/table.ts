// Finds in a sheet the table whose rows and columns have names.
import { counted } from '../../analysis/network/wording';
import { InputError } from '../../model/source';
import { mention } from '../dot/messages';
import { isMissing, looksNumeric } from './numbers';
import { errorAt, filledWidth, lineOf, mostFrequent, type Row, type Sheet } from './sheet';

export interface Column {
  name: string;
  /** Its place among a row's cells, and among the header's. */
  cell: number;
  headerCell: number;
}

export interface NamedTable {
  sheet: Sheet;
  header: Row;
  columns: Column[];
  rows: Row[];
  /** Composed (NFC), like the columns' names: macOS may write é as two characters. */
  rowNames: string[];
  /** The titles, comments and footnotes round it. */
  skipped: Row[];
}

/** With `text`, cells may hold anything, so numbers do not show where the titles end. */
export function findTable(sheet: Sheet, content: 'numbers' | 'text'): NamedTable {
  if (sheet.rows.length === 0) throw new InputError('The file is empty.', 1, 1);
  const width = mostFrequent(
    sheet.rows.map(({ cells }) => cells.length).filter((length) => length > 1),
  ).value;
  if (width === 0)
    throw errorAt(
      sheet,
      sheet.rows[0],
      0,
      'There is only one column. Put commas, semicolons or tabs between cells.',
    );
  const header =
    (content === 'numbers' ? headerAboveNumbers(sheet.rows) : undefined) ?? firstFullRow(sheet.rows);
  const rows = rowsBelow(header, sheet.rows);
  if (rows.length === 0) throw errorAt(sheet, header, 0, 'There are no rows below the names of the columns.');
  const columns = columnsOf(header, rows, sheet);
  const nameCell = isNumbered(header, rows) ? (columns.shift()?.cell ?? 0) : 0;
  const inTable = new Set(rows).add(header);
  const skipped = sheet.rows.filter((row) => !inTable.has(row));
  return { sheet, header, columns, rows, rowNames: namesOf(rows, nameCell, sheet), skipped };
}

function namesIn({ cells }: Row): number {
  return cells.filter((cell, i) => i > 0 && cell !== '').length;
}

function hasNumber({ cells }: Row): boolean {
  return cells.some((cell, i) => i > 0 && looksNumeric(cell));
}

function isComment(row: Row): boolean {
  return row.cells[0].startsWith('#') && !hasNumber(row);
}

function wordsIn({ cells }: Row): number {
  return cells.filter((cell, i) => i > 0 && !isMissing(cell)).length;
}

function usualNames(rows: readonly Row[]): number {
  return mostFrequent(rows.map(namesIn).filter((names) => names > 0)).value;
}

/** The wordiest row above the first full row of numbers, unless all are too short to be more than titles. */
function headerAboveNumbers(rows: readonly Row[]): Row | undefined {
  const usual = usualNames(rows);
  const first = rows.findIndex((row) => namesIn(row) >= usual && hasNumber(row));
  const above = rows.slice(0, Math.max(0, first)).filter((row) => !hasNumber(row));
  // Numbers may be names too, which an empty corner gives away.
  if (above.length === 0 || rows[first].cells[0] === '') return undefined;
  const wordiest = above.reduce((best, row) => (wordsIn(row) >= wordsIn(best) ? row : best));
  const namesOneColumn = wordiest.cells.length === 1 && rows[first].cells.length === 2;
  return namesOneColumn || 2 * namesIn(wordiest) >= usual ? wordiest : undefined;
}

function firstFullRow(rows: readonly Row[]): Row {
  const enough = Math.max(1, usualNames(rows) - 1);
  return rows.find((row) => namesIn(row) >= enough && !/^#\s/.test(row.cells[0])) ?? rows[0];
}

function rowsBelow(header: Row, all: readonly Row[]): Row[] {
  const rows = all.slice(all.indexOf(header) + 1).filter((row) => !isComment(row));
  // A row of units has neither a name nor a number.
  if (rows[0]?.cells[0] === '' && !hasNumber(rows[0])) rows.shift();
  const isFootnote = (row: Row): boolean =>
    namesIn(row) === 0 && (row.cells.length === 1 || row.cells[0].includes(' '));
  return rows.slice(0, rows.findLastIndex((row) => !isFootnote(row)) + 1);
}

function columnsOf(header: Row, rows: readonly Row[], sheet: Sheet): Column[] {
  const named = filledWidth(header);
  // R writes no cell above the names of the rows.
  const lacksCorner =
    header.cells[0] !== '' &&
    rows.every((row) => row.cells.length > named) &&
    2 * rows.filter((row) => filledWidth(row) === named + 1).length > rows.length;
  const shift = Number(lacksCorner);
  for (const row of rows) checkWidth(row, named + shift, sheet);
  const columns = header.cells
    .slice(0, named)
    .map((name, headerCell) => ({ name: name.normalize(), headerCell, cell: headerCell + shift }))
    .filter(({ name, cell }) => cell > 0 && (name !== '' || rows.some(({ cells }) => cells[cell] !== '')));
  const seen = new Map<string, number>();
  for (const { name, headerCell } of columns) {
    if (name === '') throw errorAt(sheet, header, headerCell, 'This column has no name.');
    const first = seen.get(name);
    if (first !== undefined)
      throw errorAt(
        sheet,
        header,
        headerCell,
        `Column ${first + 1} is named ${mention(name)} too. Rename or remove one.`,
      );
    seen.set(name, headerCell);
  }
  return columns;
}

function checkWidth(row: Row, width: number, sheet: Sheet): void {
  const filled = filledWidth(row);
  if (row.cells.length >= width && filled <= width) return;
  const isLong = filled > width;
  const cause = `This row has ${counted(isLong ? filled : row.cells.length, 'cell')}, but the header has ${width}.`;
  const longHint = sheet.delimiter === ',' ? ' A name or number with a comma needs quotes.' : '';
  throw errorAt(sheet, row, width, cause + (isLong ? longHint : ' Write NA for a missing value.'));
}

/** R and pandas write the rows' numbers in front of the column that names them. */
function isNumbered(header: Row, rows: readonly Row[]): boolean {
  const first = Number(rows[0].cells[0]);
  const names = rows.map(({ cells }) => cells[1]);
  return (
    header.cells[0] === '' &&
    filledWidth(header) > 2 &&
    (first === 0 || first === 1) &&
    rows.every(({ cells }, i) => cells[0] === String(first + i)) &&
    names.every((name) => !isMissing(name) && !looksNumeric(name)) &&
    new Set(names).size === names.length
  );
}

function namesOf(rows: readonly Row[], cell: number, sheet: Sheet): string[] {
  const seen = new Map<string, Row>();
  for (const row of rows) {
    const name = row.cells[cell].normalize();
    if (name === '') throw errorAt(sheet, row, cell, 'This row has no name.');
    const first = seen.get(name);
    if (first) {
      const cause = `The row in line ${lineOf(sheet, first)} is named ${mention(name)} too. Rename or remove one.`;
      throw errorAt(sheet, row, cell, cause);
    }
    seen.set(name, row);
  }
  return [...seen.keys()];
}
