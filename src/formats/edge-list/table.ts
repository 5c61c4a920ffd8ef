// Finds in a sheet the rows that are edges, and the meaning of their columns.
import { isMissing, looksNumeric } from '../matrix/numbers';
import { filledWidth, type Row, type Sheet } from '../matrix/sheet';
import { endColumnsOf } from './header';

export interface EdgeTable {
  sheet: Sheet;
  header?: Row;
  /** Of the columns. Without a header, a third is the weight or the label. */
  names: string[];
  source: number;
  target: number;
  rows: Row[];
  /** Titles and footnotes. Comments are not among them. */
  skipped: Row[];
}

const MAX_TITLE_ROWS = 30;
const SAMPLE_ROWS = 2000;

export function findEdgeTable(sheet: Sheet): EdgeTable {
  const all = sheet.delimiter === ' ' ? sheet.rows.map(withoutEmptyCells) : sheet.rows;
  const lines = all.filter((row) => !isComment(row));
  const first = Math.max(
    0,
    lines.findIndex((row) => filledWidth(row) >= 2),
  );
  const headerAt = findHeader(lines, first);
  const header = headerAt === undefined ? undefined : lines[headerAt];
  const rows = lines
    .slice(headerAt === undefined ? first : headerAt + 1)
    .filter(({ cells }) => cells.length > 1 || !/\s/.test(cells[0]));
  const names = header
    ? namesIn(header, rows)
    : ['source', 'target', holdsNumbers(rows, 2) ? 'weight' : 'label'];
  // R and pandas number the rows in a column without a name.
  const shift = Number(names[0] === '' && names.length > 2);
  const { source, target } = endColumnsOf(names) ?? { source: shift, target: shift + 1 };
  const taken = new Set([header, ...rows]);
  return { sheet, header, names, source, target, rows, skipped: lines.filter((row) => !taken.has(row)) };
}

/** `first` is the first of the rows with two cells. Titles may have two as well. */
function findHeader(rows: readonly Row[], first: number): number | undefined {
  if (rows.length === 0) return undefined;
  const at = rows.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => endColumnsOf(cells));
  const ends = endColumnsOf(rows[at]?.cells ?? []);
  // A row such as `start,end` is an edge if the same names come again.
  const isNamed =
    ends &&
    ((ends.isCertain && at === first) ||
      !sharesNodes(rows[at], rows.slice(at + 1), ends.source, ends.target));
  if (isNamed) return at;
  return differsInKind(rows[first], rows.slice(first + 1, SAMPLE_ROWS)) ? first : undefined;
}

/** R's write.table leaves out the cell above the numbers of the rows. */
function namesIn({ cells: names }: Row, rows: readonly Row[]): string[] {
  const isNumbered = ({ cells }: Row, i: number): boolean =>
    cells.length === names.length + 1 && cells[0] === `${i + 1}`;
  return rows.length > 0 && rows.every(isNumbered) ? ['', ...names] : names;
}

/** A Markdown fence counts as one. `#general,#random` is an edge. */
function isComment({ cells }: Row): boolean {
  return /^([#%]+(\s|$)|\/\/|%%|```)/.test(cells[0]) || (cells.length === 1 && /^[#%]/.test(cells[0]));
}

/** Where spaces part the cells, several may stand in a row. */
function withoutEmptyCells({ cells, offsets }: Row): Row {
  return { cells: cells.filter(Boolean), offsets: offsets.filter((_, i) => cells[i] !== '') };
}

function sharesNodes({ cells }: Row, rows: readonly Row[], source: number, target: number): boolean {
  const own = [cells[source], cells[target]];
  return rows.some((row) => own.includes(row.cells[source]) || own.includes(row.cells[target]));
}

function holdsNumbers(rows: readonly Row[], column: number): boolean {
  const cells = rows.slice(0, SAMPLE_ROWS).map((row) => row.cells[column] ?? '');
  return cells.some(looksNumeric) && cells.every((cell) => looksNumeric(cell) || isMissing(cell));
}

/** A word above a column of numbers, or an empty corner, shows a header whose names we do not know. */
function differsInKind(first: Row, rows: readonly Row[]): boolean {
  if (first.cells[0] === '') return rows.length > 0;
  if (!holdsNumbers(rows, 1) && sharesNodes(first, rows, 0, 1) && first.cells.length <= 3) return false;
  const isName = (cell: string, column: number): boolean =>
    !looksNumeric(cell) && !isMissing(cell) && holdsNumbers(rows, column);
  return first.cells.some(isName) && !first.cells.slice(0, 2).some(looksNumeric);
}

/** Nothing shows whether the first row is a header, but it is the only one that is joined to no other. */
export function startsWithLoneEdge({ header, rows }: EdgeTable): boolean {
  if (header || rows.length < 3 || holdsNumbers(rows, 0) || holdsNumbers(rows, 2)) return false;
  return !sharesNodes(rows[0], rows.slice(1), 0, 1) && sharesNodes(rows[1], rows.slice(2), 0, 1);
}

/** Its rows have names that all differ, with nothing but measurements beside them. */
export function isMatrix({ header, names, rows }: EdgeTable): boolean {
  if (rows.length === 0 || (header && endColumnsOf(names))) return false;
  const width = filledWidth(header ?? rows[0]);
  if (!header)
    return (
      width >= 3 &&
      rows.length === width &&
      rows.every(({ cells }) => cells.every((cell) => /^[01]?$/.test(cell)))
    );
  const numeric = names.filter((_, column) => column > 0 && holdsNumbers(rows, column)).length;
  const areValues = rows.some(({ cells }) => looksNumeric(cells[1] ?? '') && !/^\d+$/.test(cells[1]));
  const isWide = width > 2 && (!holdsNumbers(rows, 0) || names[0] === '' || width > 4);
  const areNamed = new Set(rows.map(({ cells }) => cells[0])).size === rows.length;
  return (
    areNamed && (areValues || (isWide && holdsNumbers(rows, 1)) || (numeric > 3 && !endsShareNodes(rows)))
  );
}

function endsShareNodes(rows: readonly Row[]): boolean {
  const sources = new Set(rows.map(({ cells }) => cells[0]));
  return rows.some(({ cells }) => cells[1] !== cells[0] && sources.has(cells[1]));
}

/** Whether it could hardly be meant as a matrix. */
export function isPlainlyEdgeList(table: EdgeTable): boolean {
  const { header, names, rows } = table;
  if (header && endColumnsOf(names)?.isCertain) return true;
  if (rows.length < 2 || rows.some((row) => row.cells.length < 2) || isMatrix(table)) return false;
  if (header && endColumnsOf(names) && !holdsNumbers(rows, table.target)) return true;
  const isNarrow = rows.every((row) => filledWidth(row) <= 3);
  const areWhole = rows.every(({ cells }) => /^\d+$/.test(cells[0]) && /^\d+$/.test(cells[1] ?? ''));
  if (isNarrow && areWhole) return !header || endsShareNodes(rows);
  return (
    !rows.some(({ cells }) => looksNumeric(cells[1] ?? '')) && (endsShareNodes(rows) || (isNarrow && !header))
  );
}
