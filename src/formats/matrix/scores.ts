// The numbers that decide where arcs stand, after Rung, Schlitt, Brazma, Freivalds and Vilo (2002).
import { counted, someOf } from '../../analysis/network/wording';
import { partitionPoint } from '../binary-search';
import { mention } from '../dot/messages';
import type { Matrix } from './read';
import { errorAt } from './sheet';

export interface Scores {
  /** What was disrupted, and what responded. */
  sources: string[];
  targets: string[];
  /** Target by target; NaN where there is none. */
  values: Float64Array;
  /** Their absolute values, ascending. */
  strengths: Float64Array;
  /** The rows of which a quarter or more is missing. */
  leftOut: string[];
}

const DIGITS = 6;

/** `values` stand for the matrix's own, in the same order. */
export function scoresOf(matrix: Matrix, values: Float64Array): Scores {
  const width = matrix.columns.length;
  const [targets, leftOut]: string[][] = [[], []];
  const kept = new Float64Array(values.length);
  matrix.rowNames.forEach((name, i) => {
    const row = values.subarray(i * width, (i + 1) * width);
    if (isSparse(row)) return void leftOut.push(name);
    kept.set(row, targets.length * width);
    targets.push(name);
  });
  if (targets.length === 0) throw errorAt(matrix.sheet, matrix.header, 0, whyAllAreSparse(matrix));
  const own = kept.subarray(0, targets.length * width);
  const strengths = own
    .filter((value) => !Number.isNaN(value))
    .map(Math.abs)
    .sort();
  return { sources: matrix.columns.map(({ name }) => name), targets, values: own, strengths, leftOut };
}

/** Each value over the deviation of the same names. The place of an error is in `deviations`. */
export function standardised(matrix: Matrix, deviations: Matrix): { values: Float64Array; notes: string[] } {
  const width = matrix.columns.length;
  const columns = matchColumns(matrix, deviations);
  const rowOf = new Map(deviations.rowNames.map((name, i) => [name, i]));
  const values = new Float64Array(matrix.values.length).fill(NaN);
  let zeros = 0;
  matrix.rowNames.forEach((name, i) => {
    const row = rowOf.get(name);
    if (row === undefined) return;
    columns.forEach((column, j) => {
      const deviation = deviationAt(deviations, row, column);
      if (deviation === 0) zeros++;
      else values[i * width + j] = shortened(matrix.values[i * width + j] / deviation);
    });
  });
  const lacking = matrix.rowNames.filter((name) => !rowOf.has(name));
  if (lacking.length === matrix.rowNames.length)
    throw errorAt(
      deviations.sheet,
      deviations.rows[0],
      0,
      `No row is named as in the matrix, which starts with ${mention(lacking[0])}.`,
    );
  const notes = [
    lacking.length > 0 &&
      `There are no deviations for ${counted(lacking.length, 'row')}: ${someOf(lacking)}.`,
    zeros > 0 && `Took ${counted(zeros, 'value')} with a deviation of 0 for missing.`,
  ];
  return { values, notes: notes.filter((note) => note !== false) };
}

export function arcsAt({ strengths }: Scores, threshold: number): number {
  return strengths.length - partitionPoint(strengths, (strength) => strength < threshold);
}

function isSparse(row: Float64Array): boolean {
  return 4 * row.reduce((missing, value) => missing + Number(Number.isNaN(value)), 0) >= row.length;
}

function whyAllAreSparse({ columns, rows, values }: Matrix): string {
  const empty = columns.filter((_, j) => rows.every((_, i) => Number.isNaN(values[i * columns.length + j])));
  const cure = ` Remove the columns without values: ${someOf(empty.map(({ name }) => name))}.`;
  return `Every row has a quarter or more of its values missing.${empty.length > 0 ? cure : ''}`;
}

function matchColumns(matrix: Matrix, { sheet, header, columns }: Matrix): number[] {
  const columnOf = new Map(columns.map(({ name }, j) => [name, j]));
  return matrix.columns.map(({ name }) => {
    const column = columnOf.get(name);
    if (column !== undefined) return column;
    throw errorAt(
      sheet,
      header,
      0,
      `The matrix has a column ${mention(name)}, but the deviations have none.`,
    );
  });
}

function deviationAt({ sheet, rows, columns, values }: Matrix, row: number, column: number): number {
  const deviation = values[row * columns.length + column];
  if (deviation < 0)
    throw errorAt(sheet, rows[row], columns[column].cell, 'A standard deviation cannot be negative.');
  return deviation;
}

/** Cut, not rounded, so that it never rises to a threshold; but 0.6 / 0.2 is 3, not a hair below. */
function shortened(quotient: number): number {
  if (!Number.isFinite(quotient)) return NaN;
  const exponent = Math.floor(Math.log10(Math.abs(quotient) || 1)) + 1 - DIGITS;
  const scale = 10 ** Math.abs(exponent);
  const digits = Math.trunc((exponent < 0 ? quotient * scale : quotient / scale) * (1 + 1e-13));
  return exponent < 0 ? digits / scale : digits * scale;
}
