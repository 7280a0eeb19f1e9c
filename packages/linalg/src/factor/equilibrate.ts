/**
 * Scaling of rows, then columns, by powers of two. It makes pivoting and the test for singularity independent
 * of the units of the equations and unknowns (Higham 2002, §7.3 and §9.8).
 */
import { unitScale } from '../core/vector.js';
import { type Entries, largestRowSum } from '../storage/entries.js';
import { copyMatrix } from '../storage/matrix.js';
import { scaleRows } from '../storage/shape.js';
import { checkNonsingular, type Inverse } from './solver.js';

/** The scaled matrix is diag(rows)·A·diag(cols). */
export interface Scaling {
  rows: Float64Array;
  cols: Float64Array;
}

/** Sizes within this ratio of each other need no scaling. */
const EVEN_RATIO = 16;

/** Replaces sizes with the factors that even them out, and says whether any factor is other than 1. */
function toFactors(sizes: Float64Array): boolean {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < sizes.length; i++) {
    least = Math.min(least, sizes[i]);
    most = Math.max(most, sizes[i]);
  }
  const even = most <= EVEN_RATIO * least && least > 1e-100 && most < 1e100;
  for (let i = 0; i < sizes.length; i++) sizes[i] = even ? 1 : unitScale(sizes[i]);
  return !even;
}

/** Scales A in place. Undefined where it is well scaled as it stands. */
export function equilibrate(A: Entries): Scaling | undefined {
  const { values } = A;
  const rows = new Float64Array(A.rows);
  const cols = new Float64Array(A.cols);
  for (let i = 0; i < A.rows; i++) {
    let largest = 0;
    for (let k = A.start(i), end = A.end(i); k < end; k++) {
      if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
    }
    rows[i] = largest;
  }
  const rowsUneven = toFactors(rows);
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start(i), end = A.end(i); k < end; k++) {
      const j = A.column(i, k);
      const size = rows[i] * Math.abs(values[k]);
      if (size > cols[j]) cols[j] = size;
    }
  }
  if (!toFactors(cols) && !rowsUneven) return undefined;
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start(i), end = A.end(i); k < end; k++) values[k] = rows[i] * values[k] * cols[A.column(i, k)];
  }
  return { rows, cols };
}

/** Scales A in place, lets `factor` factorize it, refuses it if singular, and returns the inverse of the original. */
export function equilibratedInverse(A: Entries, factor: () => Inverse): Inverse {
  const scaling = equilibrate(A);
  const inverse = checkNonsingular(A.rows, largestRowSum(A), factor());
  return scaling ? (B) => scaleRows(inverse(scaleRows(copyMatrix(B), scaling.rows)), scaling.cols) : inverse;
}
