/** Square systems in every kind of storage. */

import { bandedInverse } from '../banded/lu.js';
import { solveBandOnce } from '../banded/once.js';
import { readMatrix } from '../blas/read.js';
import type { Complex, ComplexVector } from '../core/complex.js';
import { determinantOf, invertDense, solveDense } from '../factor/lu.js';
import { solveSmall } from '../factor/small.js';
import { checkInRange, type Inverse, solveFor } from '../factor/solver.js';
import { sparseInverse } from '../sparse/solve.js';
import { type AnyMatrix, entriesOf } from '../storage/any-matrix.js';
import { BandEntries, type BandedMatrix, isBanded } from '../storage/banded-matrix.js';
import { type Matrix, type MatrixLike, matrixOn } from '../storage/matrix.js';
import { asColumns, type Operand, type Result } from '../storage/operand.js';
import {
  asDense,
  type ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  unpaired,
} from '../storage/paired.js';
import { checkSquare } from '../storage/shape.js';
import { isSparse, type SparseMatrix } from '../storage/sparse-matrix.js';

/** The checked inverse of a banded or sparse matrix. */
export function structuredInverse(A: BandedMatrix | SparseMatrix): Inverse {
  const entries = checkSquare('A', entriesOf('A', A));
  return entries instanceof BandEntries
    ? bandedInverse(new BandEntries(entries, entries.values.slice()))
    : sparseInverse(entries);
}

/**
 * Solves Ax = b. Rows and columns are scaled first, so their units do not matter. To solve with one matrix many
 * times, use `lu` or `cholesky`.
 * @param A A square dense, banded or sparse matrix, or a dense complex one.
 * @param b A vector, or a matrix with a right side in each column; real or complex.
 * @returns x in the form of b, complex if A or b is.
 * @throws `SINGULAR` if A is so to working precision; `SHAPE_MISMATCH`; `NOT_FINITE` for NaN or infinity, or a
 *   solution that overflows.
 * @example solve([[2, 1], [1, 3]], [3, 4]) // [1, 1]
 */
export function solve(A: AnyMatrix, b: ArrayLike<number>): Float64Array;
/**
 * Solves AX = B for each column of a real matrix.
 * @param A A square dense, banded or sparse matrix, or a dense complex one.
 * @param b A vector, or a matrix with a right side in each column; real or complex.
 * @returns x in the form of b, complex if A or b is.
 * @throws `SINGULAR` if A is so to working precision; `SHAPE_MISMATCH`; `NOT_FINITE` for NaN or infinity, or a solution
 *   that overflows.
 */
export function solve(A: AnyMatrix, b: MatrixLike): Matrix;
/**
 * Solves Ax = b, where A or b or both are complex.
 * @param A A square dense, banded or sparse matrix, or a dense complex one.
 * @param b A vector, or a matrix with a right side in each column; real or complex.
 * @returns x in the form of b, complex if A or b is.
 * @throws `SINGULAR` if A is so to working precision; `SHAPE_MISMATCH`; `NOT_FINITE` for NaN or infinity, or a solution
 *   that overflows.
 */
export function solve(A: AnyMatrix | ComplexMatrixLike, b: ArrayLike<number> | ComplexVectorLike): ComplexVector;
/**
 * Solves AX = B for each column, where A or B or both are complex.
 * @param A A square dense, banded or sparse matrix, or a dense complex one.
 * @param b A vector, or a matrix with a right side in each column; real or complex.
 * @returns x in the form of b, complex if A or b is.
 * @throws `SINGULAR` if A is so to working precision; `SHAPE_MISMATCH`; `NOT_FINITE` for NaN or infinity, or a solution
 *   that overflows.
 */
export function solve(A: AnyMatrix | ComplexMatrixLike, b: MatrixLike | ComplexMatrixLike): ComplexMatrix;
export function solve(A: AnyMatrix | ComplexMatrixLike, b: Operand): Result {
  const quick = solveSmall(A as MatrixLike, b as ArrayLike<number>);
  if (quick) return quick;
  if (!isBanded(A) && !isSparse(A)) {
    const { matrix, parts, rows } = checkSquare('A', asDense('A', A, readMatrix));
    return solveFor(asColumns('b', b, rows), parts, (B) => solveDense(matrix, B, parts));
  }
  const side = asColumns('b', b, checkSquare('A', A).rows);
  return solveFor(side, 1, (B) => {
    const x = isBanded(A) && B.cols === 1 && solveBandOnce(A, B.data);
    return x ? matrixOn(x.length, 1, x) : structuredInverse(A)(B);
  });
}

/**
 * The inverse of a matrix. To solve a system, `solve` is faster and more accurate.
 * @param A A square dense matrix, real or complex.
 * @returns A⁻¹, complex if A is.
 * @throws `SINGULAR` if A is so to working precision; `SHAPE_MISMATCH` unless it is square; `NOT_FINITE` for NaN or
 *   infinity.
 * @example inverse([[2, 0], [0, 4]]).get(1, 1) // 0.25
 */
export function inverse(A: MatrixLike): Matrix;
/**
 * The inverse of a square complex matrix.
 * @param A A square dense matrix, real or complex.
 * @returns A⁻¹, complex if A is.
 * @throws `SINGULAR` if A is so to working precision; `SHAPE_MISMATCH` unless it is square; `NOT_FINITE` for NaN or
 *   infinity.
 */
export function inverse(A: ComplexMatrixLike): ComplexMatrix;
export function inverse(A: MatrixLike | ComplexMatrixLike): Matrix | ComplexMatrix {
  const { matrix, parts } = checkSquare('A', asDense('A', A, readMatrix));
  return unpaired(checkInRange(invertDense(matrix, parts)), parts);
}

/**
 * The determinant, from the pivots of LU.
 * @param A A square dense matrix, real or complex.
 * @returns det A, complex if A is. It overflows or underflows only if the result itself does.
 * @throws `SHAPE_MISMATCH` unless A is square; `NOT_FINITE` for NaN or infinity.
 * @example determinant([[2, 1], [4, 5]]) // 6
 */
export function determinant(A: MatrixLike): number;
/**
 * The determinant of a square complex matrix.
 * @param A A square dense matrix, real or complex.
 * @returns det A, complex if A is. It overflows or underflows only if the result itself does.
 * @throws `SHAPE_MISMATCH` unless A is square; `NOT_FINITE` for NaN or infinity.
 */
export function determinant(A: ComplexMatrixLike): Complex;
export function determinant(A: MatrixLike | ComplexMatrixLike): number | Complex {
  const { matrix, parts } = checkSquare('A', asDense('A', A, readMatrix));
  const value = determinantOf(matrix, parts);
  return parts === 1 ? value.re : value;
}
