// Finds in a sheet the rows that are edges, and the meaning of their columns.
import { isMissing, looksNumeric } from '../matrix/numbers';
import { filledWidth, mostFrequent, type Row, type Sheet } from '../matrix/sheet';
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
  const namesEnds = (row: Row): boolean => !isComment(row) && endColumnsOf(row.cells) !== undefined;
  const named = all.slice(0, MAX_TITLE_ROWS).find(namesEnds);
  const usual = mostFrequent(
    all
      .slice(0, SAMPLE_ROWS)
      .map(filledWidth)
      .filter((width) => width > 1),
  ).value;
  const first = named ?? all.find((row) => !isComment(row) && filledWidth(row) >= 2) ?? all[0];
  const body = all.slice(all.indexOf(first)).filter((row) => !isComment(row));
  const ends = named && endColumnsOf(named.cells);
  // A first row such as `node1,node2` is an edge if the same names come again.
  const isNamed = ends && (ends.isCertain || !sharesNodes(first, body.slice(1), ends.source, ends.target));
  const header = isNamed || (!named && differsInKind(first, body.slice(1, SAMPLE_ROWS))) ? first : undefined;
  if (named && !header && named !== all.find((row) => !isComment(row)))
    return withColumns(
      sheet,
      all,
      undefined,
      all.filter((row) => !isComment(row)),
      [0, 1],
    );
  // R and pandas number the rows in a column without a name.
  const shift = Number(header?.cells[0] === '' && usual > 2);
  const columns = isNamed ? [ends.source, ends.target] : [shift, shift + 1];
  return withColumns(sheet, all, header, body.slice(header ? 1 : 0), columns);
}

function withColumns(
  sheet: Sheet,
  all: Row[],
  header: Row | undefined,
  body: Row[],
  columns: number[],
): EdgeTable {
  const rows = body.filter(({ cells }) => cells.length > 1 || !/\s/.test(cells[0]));
  // R's write.table leaves out the cell above the numbers of the rows.
  const lacksCorner =
    header &&
    rows.length > 0 &&
    rows.every(({ cells }, i) => cells.length === header.cells.length + 1 && cells[0] === `${i + 1}`);
  const names = header ? [...(lacksCorner ? [''] : []), ...header.cells] : namesByContent(rows);
  const [source, target] = columns.map((column) => column + Number(lacksCorner === true));
  const taken = new Set(rows);
  const skipped = all.filter((row) => row !== header && !taken.has(row) && !isComment(row));
  return { sheet, header, names, source, target, rows, skipped };
}

/** `#general,#random` is an edge. */
function isComment({ cells }: Row): boolean {
  return /^([#%]+(\s|$)|\/\/|%%)/.test(cells[0]) || (cells.length === 1 && /^[#%]/.test(cells[0]));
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
  const isName = (cell: string, column: number): boolean =>
    !looksNumeric(cell) && !isMissing(cell) && holdsNumbers(rows, column);
  return first.cells.some(isName) && !sharesNodes(first, rows, 0, 1);
}

function namesByContent(rows: readonly Row[]): string[] {
  return ['source', 'target', holdsNumbers(rows, 2) ? 'weight' : 'label'];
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
  if (rows.length === 0 || isMatrix(table)) return false;
  if (header && endColumnsOf(names) && !holdsNumbers(rows, table.target)) return true;
  const isNarrow = rows.every((row) => filledWidth(row) <= 3);
  const areWhole = rows.every(({ cells }) => /^\d+$/.test(cells[0]) && /^\d+$/.test(cells[1] ?? ''));
  if (isNarrow && areWhole) return !header || endsShareNodes(rows);
  return (
    !rows.some(({ cells }) => looksNumeric(cells[1] ?? '')) && (endsShareNodes(rows) || (isNarrow && !header))
  );
}
