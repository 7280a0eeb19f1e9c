/** The factorizations, each of which can solve any number of times. */

import { loadHermitian } from '../blas/hermitian.js';
import { multiplyTransposed } from '../blas/products.js';
import { readMatrix } from '../blas/read.js';
import { triangularSolve } from '../blas/triangular.js';
import { withWorkspace } from '../blas/workspace.js';
import { checkObject } from '../core/checks.js';
import { unitScale } from '../core/vector.js';
import { leastSquaresInverse } from '../eigen/least-squares.js';
import { factorCholesky } from '../factor/cholesky.js';
import { factorLDL, type LDL } from '../factor/ldl.js';
import { factorLU, inverseFromLU, solveWithFactors } from '../factor/lu.js';
import { factorQR } from '../factor/qr.js';
import {
  type ComplexSolve,
  checkNonsingular,
  type Inverse,
  SINGULAR_CONDITION,
  type Solve,
  singular,
  solveMethod,
} from '../factor/solver.js';
import { definiteInverse } from '../sparse/solve.js';
import { type AnyMatrix, checkSymmetric } from '../storage/any-matrix.js';
import { type BandedMatrix, isBanded } from '../storage/banded-matrix.js';
import { DenseEntries, largestRowSum } from '../storage/entries.js';
import { copyMatrix, type Matrix, type MatrixLike, matrixOf } from '../storage/matrix.js';
import {
  asDense,
  type ComplexMatrix,
  type ComplexMatrixLike,
  columnSizes,
  type Parts,
  pickPairedColumns,
  scaleColumns,
  unpaired,
} from '../storage/paired.js';
import {
  checkSquare,
  identityPermutation,
  invertPermutation,
  keepTriangle,
  pickRows,
  scaleRows,
} from '../storage/shape.js';
import { isSparse, type SparseMatrix } from '../storage/sparse-matrix.js';
import { structuredInverse } from './solve.js';

/** The factors of a banded or sparse matrix. They stay in an order and storage of their own. */
export interface Factorization {
  /** Solves Ax = b with the factors. */
  solve: Solve;
}

/** The factors of Gaussian elimination with row interchanges, PA = LU. */
export interface LU {
  /** Unit lower triangular. */
  L: Matrix;
  /** Upper triangular. */
  U: Matrix;
  /** Row i of LU is row `permutation[i]` of A. */
  permutation: Int32Array;
  /** Solves Ax = b, for a square and nonsingular A. */
  solve: Solve;
}

/** As `LU`, for a complex matrix. */
export interface ComplexLU {
  /** Unit lower triangular. */
  L: ComplexMatrix;
  /** Upper triangular. */
  U: ComplexMatrix;
  /** Row i of LU is row `permutation[i]` of A. */
  permutation: Int32Array;
  /** Solves Ax = b, for a square and nonsingular A. */
  solve: ComplexSolve;
}

/** The factor of a dense positive definite matrix, and a solver that reuses it. */
export interface Cholesky {
  /** Lower triangular, with A = LLᵀ. */
  L: Matrix;
  /** Solves Ax = b, unless A is singular to working precision. */
  solve: Solve;
}

/** Which form of the QR factorization to compute. */
export interface QROptions {
  /** Reorder the columns so that the diagonal of R falls in size and shows the rank. Default false. */
  pivoting?: boolean;
  /** Make Q square. By default it has min(m, n) columns. */
  full?: boolean;
}

/** The factors of AP = QR, where P reorders the columns only under `pivoting`. */
export interface QR {
  /** Orthonormal columns. */
  Q: Matrix;
  /** Upper triangular. */
  R: Matrix;
  /** Column j of QR is column `permutation[j]` of A. */
  permutation: Int32Array;
  /** The least-squares solution, or for a wide A the shortest one. A must have full rank. */
  solve: Solve;
}

/** As `QR`, for a complex matrix. */
export interface ComplexQR {
  /** Orthonormal columns. */
  Q: ComplexMatrix;
  /** Upper triangular, with a real diagonal. */
  R: ComplexMatrix;
  /** Column j of QR is column `permutation[j]` of A. */
  permutation: Int32Array;
  /** The least-squares solution, or for a wide A the shortest one. A must have full rank. */
  solve: ComplexSolve;
}

/**
 * The LU factorization with partial pivoting.
 * @param A A dense matrix of any shape and rank, real or complex, or a square banded or sparse one.
 * @returns The factors and a `solve`, which throws `SINGULAR` if A is so. Of a banded or sparse matrix, only
 *   `solve`.
 * @throws `NOT_FINITE` for NaN or infinity.
 * @example lu([[1, 2], [4, 4]]).permutation // [1, 0]
 */
export function lu(A: MatrixLike): LU;
/**
 * The LU factorization of a complex matrix, with partial pivoting.
 * @param A A dense matrix of any shape and rank, real or complex, or a square banded or sparse one.
 * @returns The factors and a `solve`, which throws `SINGULAR` if A is so. Of a banded or sparse matrix, only `solve`.
 * @throws `NOT_FINITE` for NaN or infinity.
 */
export function lu(A: ComplexMatrixLike): ComplexLU;
/**
 * Factors a banded or sparse matrix once, to solve with it often. A symmetric sparse matrix gets a symmetric
 * factorization, whether it is definite or not.
 * @param A A square banded or sparse matrix.
 * @returns An object with `solve`.
 * @throws `SINGULAR` if A is so to working precision; `LIMIT_EXCEEDED` for factors of over 2²⁸ entries.
 * @example lu(SparseMatrix.fromTriplets(2, 2, [0, 1], [1, 0], [2, 4])).solve([2, 8]) // [2, 1]
 */
export function lu(A: BandedMatrix | SparseMatrix): Factorization;
export function lu(A: AnyMatrix | ComplexMatrixLike): LU | ComplexLU | Factorization {
  if (isBanded(A) || isSparse(A)) {
    const inverse = structuredInverse(A);
    return { solve: solveMethod(A.rows, () => inverse) };
  }
  const { matrix: given, parts, rows, cols } = asDense('A', A, readMatrix);
  const matrix = copyMatrix(given);
  const factors = factorLU(matrix, parts);
  const { packed } = factors;
  const steps = Math.min(rows, cols);
  const L = keepTriangle(pickPairedColumns(packed, identityPermutation(steps), parts), 'lower', parts);
  for (let i = 0; i < steps; i++) {
    for (let part = 0; part < parts; part++) L.data[i * L.cols + part * steps + i] = 1 - part;
  }
  const U = keepTriangle(matrixOf(steps, packed.cols, packed.data.subarray(0, steps * packed.cols)), 'upper', parts);
  const solve = solveWithFactors(matrix, () => inverseFromLU(matrix, factors, parts), parts);
  return { L: unpaired(L, parts), U: unpaired(U, parts), permutation: factors.permutation.slice(), solve } as
    | LU
    | ComplexLU;
}

/**
 * The Cholesky factorization, A = LLᵀ, at half the cost of LU.
 * @param A A real symmetric positive definite matrix: dense, banded or sparse.
 * @returns L and a `solve`. Of a banded or sparse matrix, only `solve`.
 * @throws `NOT_POSITIVE_DEFINITE`; `INVALID_ARGUMENT` for asymmetry beyond 10⁻¹² of the largest entry.
 * @example cholesky([[4, 2], [2, 10]]).L.get(1, 1) // 3
 */
export function cholesky(A: MatrixLike): Cholesky;
/**
 * Factors a banded or sparse positive definite matrix once, to solve with it often.
 * @param A A symmetric positive definite banded or sparse matrix.
 * @returns An object with `solve`, which throws `SINGULAR` if A is so to working precision.
 * @throws `NOT_POSITIVE_DEFINITE`; `INVALID_ARGUMENT` for asymmetry; `LIMIT_EXCEEDED` for factors of over 2²⁸
 *   entries.
 * @example cholesky(BandedMatrix.generate(2, 2, 1, 1, (i, j) => (i === j ? 2 : -1))).solve([1, 1]) // [1, 1]
 */
export function cholesky(A: BandedMatrix | SparseMatrix): Factorization;
export function cholesky(A: AnyMatrix): Cholesky | Factorization {
  if (isBanded(A) || isSparse(A)) return { solve: solveMethod(A.rows, definiteInverse(checkSymmetric('A', A))) };
  const { L, prepare } = factorCholesky(checkSquare('A', readMatrix('A', A)));
  return { L, solve: solveMethod(L.rows, prepare) };
}

/**
 * The LDLᵀ factorization of a symmetric matrix, definite or not, and its inertia.
 * @param A A real symmetric dense matrix.
 * @returns The factors, the signs of the eigenvalues, and a `solve`, which throws `SINGULAR` if A is so.
 * @throws `INVALID_ARGUMENT` for asymmetry beyond 10⁻¹² of the largest entry; `NOT_FINITE` for NaN or infinity.
 * @example ldl([[0, 1], [1, 0]]).inertia.negative // 1
 */
export function ldl(A: MatrixLike): LDL {
  const matrix = checkSquare('A', readMatrix('A', A));
  return factorLDL(withWorkspace((space) => space.store(loadHermitian(space, 'A', matrix))));
}

/** B ↦ R⁺B for the factor R of an m × n matrix, which is refused unless its rank is full in some units. */
function trapezoidInverse(R: Matrix, m: number, parts: Parts): Inverse {
  const n = R.cols / parts;
  const rule = { rtol: 1 / SINGULAR_CONDITION, scaled: true };
  if (m < n) {
    const { rank, inverse } = leastSquaresInverse(R, parts, rule);
    if (rank < m) throw singular(`its rank is ${rank}`);
    return inverse;
  }
  // Only the columns may be scaled: a tiny row of R is exactly what shows a deficient rank.
  const scaled = matrixOf(n, R.cols, R.data.subarray(0, n * R.cols));
  const factors = columnSizes(scaled, parts).map(unitScale);
  const size = largestRowSum(new DenseEntries(scaleColumns(scaled, factors)));
  const inverse = checkNonsingular(n, size, (B) => triangularSolve(scaled, 'upper', B, false, parts), parts);
  return (B) => scaleRows(inverse(B), factors);
}

/**
 * The QR factorization, by Householder reflectors.
 * @param A A dense matrix of any shape and rank, real or complex.
 * @param options Whether to pivot the columns, and whether Q is square.
 * @returns The factors and a `solve`, which throws `SINGULAR` unless the rank is full.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for a Q of over 2²⁷ entries.
 * @example Math.abs(qr([[3], [4]]).R.get(0, 0)) // 5
 */
export function qr(A: MatrixLike, { pivoting, full }?: QROptions): QR;
/**
 * The QR factorization of a complex matrix.
 * @param A A dense matrix of any shape and rank, real or complex.
 * @param options Whether to pivot the columns, and whether Q is square.
 * @returns The factors and a `solve`, which throws `SINGULAR` unless the rank is full.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for a Q of over 2²⁷ entries.
 */
export function qr(A: ComplexMatrixLike, options?: QROptions): ComplexQR;
export function qr(A: MatrixLike | ComplexMatrixLike, options: QROptions = {}): QR | ComplexQR {
  const { pivoting = false, full = false } = checkObject('options', options);
  const { matrix, parts, rows, cols } = asDense('A', A, readMatrix);
  const { Q, R, permutation } = factorQR(matrix, parts, pivoting, full);
  const prepare = (): Inverse => {
    const inverse = trapezoidInverse(R, rows, parts);
    const range = pickPairedColumns(Q, identityPermutation(Math.min(rows, cols)), parts);
    return (B) => pickRows(inverse(multiplyTransposed(range, B, parts)), invertPermutation(permutation));
  };
  return { Q: unpaired(Q, parts), R: unpaired(R, parts), permutation, solve: solveMethod(rows, prepare, parts) } as
    | QR
    | ComplexQR;
}
