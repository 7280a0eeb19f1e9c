/** Householder QR: by panels, or with the column pivoting of Businger and Golub (1965). */

import type { Block } from '../blas/block.js';
import { columnNorm, formOrthogonal, makeReflector, PANEL_WIDTH, reflect, reflectPanel } from '../blas/householder.js';
import { multiply, multiplyTransposed, transposed } from '../blas/products.js';
import { triangularSolve } from '../blas/triangular.js';
import { Workspace } from '../blas/workspace.js';
import { checkLimit, MAX_ENTRIES } from '../core/checks.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { DenseEntries, largestRowSum } from '../storage/entries.js';
import { asMatrix, type Matrix, type MatrixLike, matrixOf } from '../storage/matrix.js';
import {
  identityPermutation,
  invertPermutation,
  keepTriangle,
  pickRows,
  sliceColumns,
  swapEntries,
} from '../storage/shape.js';
import { checkNonsingular, type Inverse, type Solve, solveMethod } from './solver.js';

export interface QROptions {
  /** Reorder the columns so that the diagonal of R falls in size and shows the rank. Default false. */
  pivoting?: boolean;
  /** Make Q square. By default it has min(m, n) columns. */
  full?: boolean;
}

export interface QR {
  Q: Matrix;
  R: Matrix;
  /** Column j of QR is column `permutation[j]` of A. */
  permutation: Int32Array;
  /** The least-squares solution, or for a wide A the shortest one. A must have full rank. */
  solve: Solve;
}

/** A downdated column norm that has fallen below this fraction of its last exact value is computed anew. */
const STALE_NORM = 1e-4;

/** Zeroes column k below the diagonal, where its reflector stays, and updates the columns before `end`. */
function reduceColumn(space: Workspace, A: Block, taus: Float64Array, k: number, end: number): void {
  const v = A.column(k, k);
  const beta = makeReflector(space, v, taus, k);
  reflect(space, v, taus[k], A.part(k, k + 1, v.rows, end - k - 1));
  space.heap[v.at] = beta;
}

/** QR in place on a block with contiguous columns. Columns from `count` on are only multiplied by Qᵀ. */
export function reduceToTriangle(space: Workspace, A: Block, count = A.cols): Float64Array {
  const taus = new Float64Array(Math.min(A.rows, count));
  for (let start = 0; start < taus.length; start += PANEL_WIDTH) {
    const stop = Math.min(start + PANEL_WIDTH, taus.length);
    // A few columns more are cheaper to update one reflector at a time than through the WY form.
    const end = A.cols - stop < PANEL_WIDTH ? A.cols : stop;
    for (let k = start; k < stop; k++) reduceColumn(space, A, taus, k, end);
    const panel = A.part(start, start, A.rows - start, stop - start);
    reflectPanel(space, panel, taus.subarray(start, stop), A.part(start, end), true);
  }
  return taus;
}

function reduceWithPivoting(space: Workspace, A: Block, permutation: Int32Array): Float64Array {
  const taus = new Float64Array(Math.min(A.rows, A.cols));
  const norms = Float64Array.from(permutation, (j) => columnNorm(space, A.column(j)));
  const exactNorms = norms.slice();
  for (let k = 0; k < taus.length; k++) {
    let best = k;
    for (let j = k + 1; j < A.cols; j++) if (norms[j] > norms[best]) best = j;
    space.swapRows(A.T, k, best);
    for (const list of [permutation, norms, exactNorms]) swapEntries(list, k, best);
    reduceColumn(space, A, taus, k, A.cols);
    for (let j = k + 1; j < A.cols; j++) {
      if (norms[j] === 0) continue;
      norms[j] *= Math.sqrt(Math.max(0, 1 - (space.heap[A.index(k, j)] / norms[j]) ** 2));
      if (norms[j] < STALE_NORM * exactNorms[j]) norms[j] = exactNorms[j] = columnNorm(space, A.column(j, k + 1));
    }
  }
  return taus;
}

/** B ↦ R⁺B for the upper trapezoidal factor of a matrix of full rank. */
function trapezoidInverse(R: Matrix): Inverse {
  const n = Math.min(R.rows, R.cols);
  if (R.rows < R.cols) {
    const second = qr(transposed(R));
    const size = largestRowSum(new DenseEntries(R));
    const inverse = checkNonsingular(n, size, (B) => triangularSolve(second.R, 'upper', B, true));
    return (B) => multiply(second.Q, inverse(B));
  }
  // Only the columns may be scaled: a tiny row of R is exactly what shows a deficient rank.
  const columns = transposed(matrixOf(n, n, R.data.subarray(0, n * n)));
  checkFullRank(columns);
  return (B) => triangularSolve(columns, 'lower', B, true);
}

function checkFullRank(lower: Matrix): void {
  const n = lower.rows;
  const scaled = matrixOf(n, n, lower.data);
  for (let i = 0; i < n; i++) {
    const row = scaled.data.subarray(i * n, (i + 1) * n);
    const factor = unitScale(largestMagnitude(row));
    for (let j = 0; j <= i; j++) row[j] *= factor;
  }
  checkNonsingular(n, largestRowSum(new DenseEntries(scaled)), (B) => triangularSolve(scaled, 'lower', B));
}

/**
 * The QR factorization, of any shape and rank.
 * @example Math.abs(qr([[3], [4]]).R.get(0, 0)) // 5
 */
export function qr(A: MatrixLike, { pivoting = false, full = false }: QROptions = {}): QR {
  const matrix = asMatrix('A', A);
  const { rows: m, cols: n } = matrix;
  const steps = Math.min(m, n);
  const width = full ? m : steps;
  checkLimit('the number of entries of Q', m * width, MAX_ENTRIES);
  const factor = unitScale(largestMagnitude(matrix.data));
  const space = new Workspace();
  const block = space.loadColumns(matrix, factor);
  const permutation = identityPermutation(n);
  const taus = pivoting ? reduceWithPivoting(space, block, permutation) : reduceToTriangle(space, block);
  const R = keepTriangle(space.store(block.part(0, 0, width), 1 / factor), 'upper');
  const Q = space.store(formOrthogonal(space, block, taus, width));
  const solve = solveMethod(m, (): Inverse => {
    const inverse = trapezoidInverse(R);
    const range = sliceColumns(Q, 0, steps);
    return (B) => pickRows(inverse(multiplyTransposed(range, B)), invertPermutation(permutation));
  });
  return { Q, R, permutation, solve };
}
