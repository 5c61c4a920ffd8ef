import { mean } from '../../../model/lists';
import { pulse } from '../../../model/pulse';
import type { Random } from '../../../model/random';
import { zeroPositions, type Positions } from './positions';
import type { Pivots } from './terms';

const MAX_PIVOTS = 30;
const POWER_STEPS = 60;

/** Classical scaling from the distances to the pivots alone (Brandes and Pich). The result has no set scale. */
export function pivotMds(pivots: Pivots, random: Random): Positions {
  const columns = doubleCentred(pivots.rows.slice(0, MAX_PIVOTS));
  const gram = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  const positions = zeroPositions(columns[0].length);
  const found: Float64Array[] = [];
  for (const values of [positions.x, positions.y]) {
    const vector = leadingVector(gram, found, random);
    found.push(vector);
    columns.forEach((column, p) => {
      for (let i = 0; i < values.length; i++) values[i] += column[i] * vector[p];
    });
    // The product grows with the square of the spread along this axis.
    const excess = Math.sqrt(Math.sqrt(dot(values, values))) || 1;
    for (let i = 0; i < values.length; i++) values[i] /= excess;
  }
  return positions;
}

function doubleCentred(rows: readonly Float64Array[]): Float64Array[] {
  const squares = rows.map((row) => row.map((distance) => distance * distance));
  const nodeMeans = new Float64Array(rows[0].length);
  for (const row of squares) for (let i = 0; i < row.length; i++) nodeMeans[i] += row[i] / rows.length;
  const overall = mean(nodeMeans);
  for (const row of squares) {
    const rowMean = mean(row);
    pulse(row.length);
    for (let i = 0; i < row.length; i++) row[i] += overall - rowMean - nodeMeans[i];
  }
  return squares;
}

function leadingVector(matrix: Float64Array[], excluded: Float64Array[], random: Random): Float64Array {
  let vector = Float64Array.from(matrix, () => random.next() - 0.5);
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = new Float64Array(matrix.length);
    for (let i = 0; i < next.length; i++) next[i] = dot(matrix[i], vector);
    for (const other of excluded) {
      const shared = dot(next, other);
      for (let i = 0; i < next.length; i++) next[i] -= shared * other[i];
    }
    const norm = Math.sqrt(dot(next, next)) || 1;
    for (let i = 0; i < next.length; i++) next[i] /= norm;
    vector = next;
  }
  return vector;
}

function dot(a: Float64Array, b: Float64Array): number {
  pulse(a.length / 64);
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
