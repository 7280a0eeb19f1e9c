/** Least squares for dense and banded matrices. */

import { bandedLeastSquares } from '../banded/least-squares.js';
import { multiplyVector } from '../blas/matrix-vector.js';
import { multiply } from '../blas/products.js';
import { readMatrix } from '../blas/read.js';
import { checkObject } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { addMultiple, euclideanNorm } from '../core/vector.js';
import { denseLeastSquares } from '../eigen/least-squares.js';
import { columnFactors, isUniform, type RankRule, rankRule } from '../factor/rank-rule.js';
import { solveFor } from '../factor/solver.js';
import { entriesOf, toDense } from '../storage/any-matrix.js';
import { BandEntries, type BandedMatrix, isBanded } from '../storage/banded-matrix.js';
import { DenseEntries, forEachNonzero, multiplyColumns } from '../storage/entries.js';
import type { Matrix, MatrixLike } from '../storage/matrix.js';
import { asColumns, type Operand, type Result } from '../storage/operand.js';
import {
  asDense,
  type ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  widened,
} from '../storage/paired.js';
import type { RankOptions } from './rank.js';

/** The best fit of Ax to b, and how well it is determined. */
export interface LeastSquares<Solution = Float64Array> {
  /** Of all x that minimize ‖Ax − b‖, the shortest. */
  solution: Solution;
  /** How many independent columns A was found to have. */
  rank: number;
  /** ‖Ax − b‖, in the Frobenius norm for a matrix b. */
  residualNorm: number;
}

/** A banded matrix whose rank only the SVD can tell is made dense up to this many entries. */
const MAX_DENSE_FALLBACK = 1_000_000;

function bandedOrDense(A: BandEntries, B: Matrix, rule: RankRule): { X: Matrix; rank: number } {
  const sizes = new Float64Array(A.cols);
  forEachNonzero(A, (_, j, value) => {
    sizes[j] = Math.max(sizes[j], Math.abs(value));
  });
  const factors = columnFactors(sizes);
  const found = bandedLeastSquares(A, B, factors, rule);
  // The shortest solution among columns of unlike units needs the pivoting that a band has no room for.
  const isSmall = A.rows * A.cols <= MAX_DENSE_FALLBACK;
  if (found && !(isSmall && found.rank < A.cols && !isUniform(factors))) return found;
  if (isSmall) return denseLeastSquares(toDense(A), B, 1, rule);
  const cause = 'A is rank-deficient to working precision in a way that a banded factorization cannot resolve';
  throw new NumericalError('SINGULAR', `${cause}; add regularizing rows, or pass it as a dense matrix`);
}

/**
 * The shortest least-squares solution, at any shape and rank. Unless `rtol` is given, the rank does not depend on
 * the units of the columns.
 * @param A A dense or banded matrix, or a dense complex one.
 * @param b A vector, or a matrix with a right side in each column; real or complex.
 * @param options With `rtol`, singular values of A as it is given, up to that fraction of the largest, count as
 *   zero.
 * @returns The solution in the form of b, complex if A or b is, with the rank and the norm of the residual.
 * @throws `SHAPE_MISMATCH`; `NOT_FINITE` for NaN or infinity, or a solution that overflows; `SINGULAR` for a large
 *   banded matrix whose rank only an SVD could tell.
 * @example lstsq([[1, 1]], [2]).solution // [1, 1]
 */
export function lstsq(A: MatrixLike | BandedMatrix, b: ArrayLike<number>, options?: RankOptions): LeastSquares;
/**
 * The shortest least-squares solution for each column of a real matrix.
 * @param A A dense or banded matrix, or a dense complex one.
 * @param b A vector, or a matrix with a right side in each column; real or complex.
 * @param options With `rtol`, singular values of A as it is given, up to that fraction of the largest, count as zero.
 * @returns The solution in the form of b, complex if A or b is, with the rank and the norm of the residual.
 * @throws `SHAPE_MISMATCH`; `NOT_FINITE` for NaN or infinity, or a solution that overflows; `SINGULAR` for a large
 *   banded matrix whose rank only an SVD could tell.
 */
export function lstsq(A: MatrixLike | BandedMatrix, b: MatrixLike, options?: RankOptions): LeastSquares<Matrix>;
/**
 * The shortest least-squares solution, where A or b or both are complex.
 * @param A A dense or banded matrix, or a dense complex one.
 * @param b A vector, or a matrix with a right side in each column; real or complex.
 * @param options With `rtol`, singular values of A as it is given, up to that fraction of the largest, count as zero.
 * @returns The solution in the form of b, complex if A or b is, with the rank and the norm of the residual.
 * @throws `SHAPE_MISMATCH`; `NOT_FINITE` for NaN or infinity, or a solution that overflows; `SINGULAR` for a large
 *   banded matrix whose rank only an SVD could tell.
 */
export function lstsq(
  A: MatrixLike | BandedMatrix | ComplexMatrixLike,
  b: ArrayLike<number> | ComplexVectorLike,
  options?: RankOptions,
): LeastSquares<ComplexVector>;
/**
 * The shortest least-squares solution for each column, where A or b or both are complex.
 * @param A A dense or banded matrix, or a dense complex one.
 * @param b A vector, or a matrix with a right side in each column; real or complex.
 * @param options With `rtol`, singular values of A as it is given, up to that fraction of the largest, count as zero.
 * @returns The solution in the form of b, complex if A or b is, with the rank and the norm of the residual.
 * @throws `SHAPE_MISMATCH`; `NOT_FINITE` for NaN or infinity, or a solution that overflows; `SINGULAR` for a large
 *   banded matrix whose rank only an SVD could tell.
 */
export function lstsq(
  A: MatrixLike | BandedMatrix | ComplexMatrixLike,
  b: MatrixLike | ComplexMatrixLike,
  options?: RankOptions,
): LeastSquares<ComplexMatrix>;
export function lstsq(
  A: MatrixLike | BandedMatrix | ComplexMatrixLike,
  b: Operand,
  options: RankOptions = {},
): LeastSquares<Result> {
  const given = isBanded(A) ? (entriesOf('A', A) as BandEntries) : asDense('A', A, readMatrix);
  const parts = given instanceof BandEntries ? 1 : given.parts;
  const side = asColumns('b', b, given.rows);
  const B = widened(side, parts);
  const rule = rankRule(given, checkObject('options', options).rtol);
  const { X, rank } =
    given instanceof BandEntries ? bandedOrDense(given, B, rule) : denseLeastSquares(given.matrix, B, parts, rule);
  const solution = solveFor(side, parts, () => X);
  let fitted: Float64Array;
  if (given instanceof BandEntries) fitted = multiplyColumns(given, X).data;
  else if (X.cols === 1) fitted = multiplyVector(new DenseEntries(given.matrix), X.data);
  else fitted = multiply(given.matrix, X, parts).data;
  return { solution, rank, residualNorm: euclideanNorm(addMultiple(fitted, -1, B.data)) };
}
