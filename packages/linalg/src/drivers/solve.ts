/** Products and solves for every kind of storage. */

import { bandedLeastSquares } from '../banded/least-squares.js';
import { bandedInverse } from '../banded/lu.js';
import { multiply } from '../blas/products.js';
import { checkEntries, checkLength, checkNonNegative } from '../core/checks.js';
import { NumericalError } from '../core/errors.js';
import { addMultiple, euclideanNorm } from '../core/vector.js';
import { denseLeastSquares } from '../eigen/least-squares.js';
import { denseInverse } from '../factor/lu.js';
import { solveSmall } from '../factor/small.js';
import { asRightSide, type RightSide, shapedLike } from '../factor/solver.js';
import { sparseInverse } from '../sparse/solve.js';
import { type AnyMatrix, entriesOf } from '../storage/any-matrix.js';
import { type BandedMatrix, isBanded } from '../storage/banded-matrix.js';
import { multiplyColumns, multiplyVector } from '../storage/entries.js';
import { asMatrix, Matrix, type MatrixLike } from '../storage/matrix.js';
import { isSparse } from '../storage/sparse-matrix.js';
import type { RankOptions } from './rank.js';

export interface LeastSquares<Solution = Float64Array> {
  /** Of all x that minimize ‖Ax − b‖, the shortest. */
  solution: Solution;
  rank: number;
  /** ‖Ax − b‖, in the Frobenius norm for a matrix b. */
  residualNorm: number;
}

/** A banded matrix whose rank only the SVD can tell is made dense up to this many entries. */
const MAX_DENSE_FALLBACK = 1_000_000;

/**
 * The product of a dense, banded or sparse matrix with a vector.
 * @example matvec([[1, 2], [3, 4]], [1, 1]) // [3, 7]
 */
export function matvec(A: AnyMatrix, x: ArrayLike<number>): Float64Array {
  const entries = entriesOf('A', A);
  checkLength('x', x, entries.cols);
  checkEntries('x', x);
  return multiplyVector(entries, x);
}

/**
 * Solves Ax = b for a square dense, banded or sparse A, and a vector or a matrix b.
 * A matrix that is singular to working precision, even after scaling, gives `SINGULAR`.
 * @example solve([[2, 1], [1, 3]], [3, 4]) // [1, 1]
 */
export function solve(A: AnyMatrix, b: ArrayLike<number>): Float64Array;
export function solve(A: AnyMatrix, b: MatrixLike): Matrix;
export function solve(A: AnyMatrix, b: RightSide): Float64Array | Matrix {
  const quick = solveSmall(A as MatrixLike, b as ArrayLike<number>);
  if (quick) return quick;
  const matrix = isBanded(A) || isSparse(A) ? A : asMatrix('A', A);
  const B = asRightSide(b, matrix.rows);
  if (isBanded(matrix)) return shapedLike(b, bandedInverse(matrix)(B));
  return shapedLike(b, (isSparse(matrix) ? sparseInverse(matrix) : denseInverse(matrix))(B));
}

function bandedOrDense(A: BandedMatrix, B: Matrix, rtol: number): { X: Matrix; rank: number } {
  const found = bandedLeastSquares(A, B, rtol);
  if (found) return found;
  if (A.rows * A.cols <= MAX_DENSE_FALLBACK) return denseLeastSquares(Matrix.from(A.toArray()), B, rtol);
  const cause = 'A is rank-deficient to working precision in a way that a banded factorization cannot resolve';
  throw new NumericalError('SINGULAR', `${cause}; add regularizing rows, or pass it as a dense matrix`);
}

/**
 * The shortest least-squares solution for a dense or banded A of any shape and rank.
 * @example lstsq([[1, 1]], [2]).solution // [1, 1]
 */
export function lstsq(A: MatrixLike | BandedMatrix, b: ArrayLike<number>, options?: RankOptions): LeastSquares;
export function lstsq(A: MatrixLike | BandedMatrix, b: MatrixLike, options?: RankOptions): LeastSquares<Matrix>;
export function lstsq(
  A: MatrixLike | BandedMatrix,
  b: RightSide,
  options: RankOptions = {},
): LeastSquares<Float64Array | Matrix> {
  const matrix = isBanded(A) ? A : asMatrix('A', A);
  const B = asRightSide(b, matrix.rows);
  const rtol = checkNonNegative('rtol', options.rtol ?? Math.max(matrix.rows, matrix.cols) * Number.EPSILON);
  const { X, rank } = isBanded(matrix) ? bandedOrDense(matrix, B, rtol) : denseLeastSquares(matrix, B, rtol);
  const solution = shapedLike(b, X);
  const fitted = isBanded(matrix) ? multiplyColumns(entriesOf('A', matrix), X) : multiply(matrix, X);
  return { solution, rank, residualNorm: euclideanNorm(addMultiple(fitted.data, -1, B.data)) };
}
